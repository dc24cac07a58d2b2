"""Löser en modells differentialekvationer: varje grupps derivata är inflödet minus utflödet.

`enkel_lösning` är hela idén. `lös` ger samma svar, men klarar också språng, korta pulser och
grupper som töms. Hur det går till står i motor/.
"""

import dataclasses
import functools
import math

import numpy as np
from scipy.integrate import solve_ivp

from ..grund.framsteg import Framsteg
from ..grund.vektorer import Vektor
from ..modeller.modell import Modell, kräv_modell
from ..modeller.uttryck import beräkna
from .forlopp import Förlopp, ur_tillstånd
from .motor.brytpunkter import brytpunkter
from .motor.glidning import med_ramper
from .motor.integrering import hitta_topp, integrera
from .system import System
from .tider import kräv_plats, tidpunkter


def enkel_lösning(modell: Modell, tider: Vektor) -> dict[str, Vektor]:
    """Gruppernas storlek vid tiderna, för en modell med fasta parametrar.

    >>> import kursmodul as km
    >>> print(enkel_lösning(km.Modell("I -> R: I").med(I=1), np.array([0, 1]))["I"].round(4))
    [1.     0.3679]
    """
    värden = modell.värden

    def derivator(t: float, y: Vektor) -> list[float]:
        nu = värden | dict(zip(modell.grupper, y, strict=True)) | {"t": t, "N": y.sum()}
        ändring = dict.fromkeys(("", *modell.grupper), 0.0)
        for flöde in modell.flöden:
            takt = beräkna(flöde.takt, nu)
            ändring[flöde.från] -= takt
            ändring[flöde.till] += takt
        return [ändring[grupp] for grupp in modell.grupper]

    start = [värden[grupp] for grupp in modell.grupper]
    lösning = solve_ivp(derivator, (0, tider[-1]), start, "LSODA", tider, rtol=1e-10, atol=1e-12)
    return dict(zip(modell.grupper, lösning.y, strict=True))


def lös(modell: Modell, dagar: float, steg: float = 1) -> Förlopp:
    """Löser modellens differentialekvationer från dag 0, med ett relativt fel under 10⁻⁷.

    `steg` är bara avståndet mellan tiderna i svaret och påverkar inte noggrannheten. Ett flöde
    tar aldrig mer än vad som finns i gruppen. I en svängning som aldrig dämpas växer felet
    för varje varv.

    >>> import kursmodul as km
    >>> förlopp = lös(km.SIR.med(N=1000, I=5, beta=0.3, gamma=1 / 7), dagar=120)
    >>> print(förlopp["S"][-1].round(3))
    176.634
    """
    system = System.av(kräv_modell(modell, "km.lös"))
    tider = tidpunkter(dagar, steg)
    with Framsteg("Löser", float(tider[-1])) as framsteg:
        return lös_system(system, tider, framsteg)


def lös_system(system: System, tider: Vektor, framsteg: Framsteg, punkter: int = 400) -> Förlopp:
    """Lösningen vid tiderna. Den granskas varje halvdag, och i minst så många `punkter`."""
    system = dataclasses.replace(system, struktur=med_ramper(system.struktur))
    slut = float(tider[-1])
    kontroller = np.linspace(0, slut, max(math.ceil(2 * slut), punkter) + 1)
    kräv_plats((len(tider) + len(kontroller)) * len(system.start))
    språng, toppar = brytpunkter(system, slut)
    brott = sorted(språng + toppar)

    # Lösningen granskas tätare än den redovisas, så att `steg` inte kan dölja något.
    alla = np.unique(np.concatenate([tider, kontroller, brott]))
    start = np.array(system.start)
    tillstånd = integrera(system, alla, start, brott, lambda t: framsteg.öka(t - framsteg.gjort))
    return dataclasses.replace(
        ur_tillstånd(system, tider, tillstånd[np.searchsorted(alla, tider)].T),
        _tätare=ur_tillstånd(system, alla, tillstånd.T),
        _sök_topp=functools.partial(hitta_topp, system, alla, tillstånd, brott),
    )
