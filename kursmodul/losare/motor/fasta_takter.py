"""Delar tiden i intervall där takterna bara beror på grupperna, som Gillespies algoritm kräver."""

import math
from dataclasses import dataclass

import numpy as np

from ...grund.fel import Fel
from ...grund.framsteg import Framsteg
from ...grund.vektorer import Vektor
from ..system import System
from ..tider import kräv_plats
from .brytpunkter import PROV_PER_DAG, brytpunkter, tidsfaktorer

STÖRSTA_ÄNDRING = 0.02  # Inom ett intervall, som andel av faktorns största värde.
STÖRSTA_FEL = 1e-4  # I det väntade antalet händelser.
FLEST_HALVERINGAR = 40
FLEST_EXTRA = 300_000


@dataclass(frozen=True)
class Intervall:
    """När varje intervall slutar, och en rad per intervall med parametrarna och sist tiden."""

    slut: Vektor
    värden: Vektor


def dela_i_intervall(system: System, dagar: float, framsteg: Framsteg) -> Intervall:
    """Ett språng börjar ett nytt intervall, och det är exakt.

    Det som ändras jämnt får sitt värde mitt i intervall på högst 1/20 dag. De halveras där det
    ändras fort, så att noggrannheten inte beror på vilken tidsenhet modellen har.
    """
    antal = math.ceil(dagar * PROV_PER_DAG) if system.ändras_jämnt else 1
    kräv_plats(antal * (len(system.parametrar) + 2))
    språng, toppar = brytpunkter(system, dagar)
    gränser = np.union1d(np.linspace(0, dagar, antal + 1), språng)
    for _ in range(FLEST_HALVERINGAR * system.ändras_jämnt):
        framsteg.öka(0)
        if len(gränser) > antal + FLEST_EXTRA:
            raise Fel(
                "En takt ändras för fort med tiden för att slumpen ska kunna följa den. "
                "Ta färre dagar, eller byt takten mot dess medelvärde."
            )
        if not len(nya := _där_det_går_fort(system, gränser, np.array(toppar))):
            break
        gränser = np.union1d(gränser, nya)
    mitt = (gränser[:-1] + gränser[1:]) / 2
    värden = np.array([[*system.parametrar_vid(t), t] for t in mitt.tolist()])
    if "t" in system.struktur.i_takterna:
        return Intervall(gränser[1:], värden)
    byter = np.append((värden[1:, :-1] != värden[:-1, :-1]).any(axis=1), True)
    return Intervall(gränser[1:][byter], värden[byter])


@np.errstate(all="ignore")
def _där_det_går_fort(system: System, gränser: Vektor, toppar: Vektor) -> Vektor:
    """De nya gränser som behövs: mittpunkter, och toppar som mittpunkten missar."""
    a, b = gränser[:-1], np.nextafter(gränser[1:], -np.inf)
    mitt, nya = (a + b) / 2, [np.empty(0)]
    for faktor in tidsfaktorer(system):
        fa, fm, fb, ft = (system.räkna_ut(faktor, tider) for tider in (a, mitt, b, toppar))
        alla = np.abs(np.concatenate([fa, fm, fb, ft]))
        tillåten = STÖRSTA_ÄNDRING * alla.max(where=np.isfinite(alla), initial=0)
        medel = np.nansum(np.abs(fm) * (b - a)) / gränser[-1]
        fel = np.abs(fa - 2 * fm + fb) / 6  # Simpsons formel minus mittpunktsmetoden.
        fort = (np.abs(fb - fa) > tillåten) | (fel > STÖRSTA_FEL * (np.abs(fm) + medel))
        nya += [mitt[fort], toppar[np.abs(ft - fm[np.searchsorted(a, toppar) - 1]) > tillåten]]
    return np.setdiff1d(np.concatenate(nya), gränser)
