"""Det i en modell som mätvärdena jämförs med: en grupp, en formel eller ett flöde."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..grund.fel import Fel
from ..grund.framsteg import Framsteg
from ..grund.svenska import korta
from ..grund.vektorer import Vektor
from ..losare.differentialekvationer import lös, lös_system
from ..losare.forlopp import Förlopp
from ..losare.system import System
from ..losare.tider import tidpunkter
from ..modeller.floden import läs_pil, är_flöde
from ..modeller.modell import Modell
from ..modeller.tolk import tolka
from ..modeller.uttryck import beräkna, förklara, namn_i
from ..modeller.varden import värde_vid

GROV, FIN = 1e-7, 1e-10  # Lösarens tolerans för att hitta rätt dal, och för att söka i den.

_tolka = functools.lru_cache(maxsize=64)(tolka)


@dataclass(frozen=True, eq=False)
class Modellkurva:
    """Modellens värden för varje kolumn och dess dagar, efter varandra i en enda vektor.

    Ett flöde summeras över rapportintervallen, som slutar på de dagarna och har sina `längder`.
    """

    mot: Mapping[Any, str]
    dagar: Mapping[Any, Vektor]
    längder: Mapping[Any, Vektor]
    tolerans: float = System.tolerans

    def __call__(self, modell: Modell, andelar: Mapping[Any, float]) -> Vektor:
        tider = np.concatenate(list(self.dagar.values()))
        längder = np.concatenate(list(self.längder.values()))
        if any(map(är_flöde, self.mot.values())):
            tider = np.append(tider, längder)
        # Mellan hela dagar interpoleras det i ett nät som är tätt nog för att felet inte ska synas.
        täthet = 1 if np.all(tider % 1 == 0) else min(längder.min(), 1) / 100
        nät = tidpunkter(tider.max(), max(täthet, tider.max() / 500_000))
        system = replace(System.av(modell), tolerans=self.tolerans)
        with Framsteg("Löser", nät[-1]) as framsteg:
            förlopp = lös_system(system, nät, framsteg, punkter=30)
        kurvor = [
            andelar.get(kolumn, andelar.get(None, 1.0))
            * _avläs(modell, förlopp, mot, self.dagar[kolumn], self.längder[kolumn])
            for kolumn, mot in self.mot.items()
        ]
        return np.concatenate(kurvor)


def som_mot(modell: Modell, mot: object) -> str:
    """Gruppen, formeln eller flödet, prövat mot en kort körning av modellen."""
    if not isinstance(mot, str):
        raise Fel(
            'mot ska vara en grupp eller ett flöde, inom citattecken, som "I", "I + R" eller '
            '"S -> I". För en tabell är det en ordbok, som mot={"fall": "S -> I", "döda": "D"}.'
        )
    förlopp = lös(modell, 1e-3)
    if är_flöde(mot):
        förlopp.nya(mot)
        return " -> ".join(läs_pil(mot)).strip()
    try:
        formel = _tolka(mot)
    except Fel as fel:
        raise Fel(f'mot="{korta(mot)}" är varken ett flöde eller en formel. {fel}') from None
    if not [förlopp[namn] for namn in namn_i(formel) if namn not in ("t", *modell.parametrar)]:
        raise Fel(f'mot="{korta(mot)}" innehåller ingen grupp. Skriv till exempel mot="I + R".')
    return formel if isinstance(formel, str) else " ".join(mot.split())


def _avläs(modell: Modell, förlopp: Förlopp, mot: str, dagar: Vektor, steg: Vektor) -> Vektor:
    if är_flöde(mot):
        totalt = np.append(0, förlopp.nya(mot).cumsum())
        efter, före = (np.interp(tider, förlopp.t, totalt) for tider in (dagar, dagar - steg))
        return np.asarray(np.maximum(efter - före, 0))

    def värden(namn: str) -> Any:
        if namn in modell.parametrar:
            return [värde_vid(modell.värden[namn], t, namn) for t in dagar.tolist()]
        return (dagar if namn == "t" else np.interp(dagar, förlopp.t, förlopp[namn])).tolist()

    formel = _tolka(mot)
    if isinstance(formel, str):
        return np.array(värden(formel))
    namnen = namn_i(formel)
    rader = zip(*map(värden, namnen), strict=True)
    try:
        return np.array([beräkna(formel, dict(zip(namnen, rad, strict=True))) for rad in rader])
    except (ArithmeticError, ValueError) as fel:
        raise Fel(f'Formeln mot="{korta(mot)}" {förklara(fel)}.') from None
