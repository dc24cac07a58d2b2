"""`km.simulera`: kontrollerar indata och väljer den snabbaste formen av gillespie.py."""

import dataclasses

import numpy as np

from ..grund.fel import Fel
from ..grund.framsteg import Framsteg
from ..grund.indata import som_heltal
from ..grund.svenska import skriv_tal
from ..modeller.modell import Modell, kräv_modell
from .differentialekvationer import lös_system
from .forlopp import Förlopp, ur_tillstånd
from .motor.fasta_takter import dela_i_intervall
from .motor.gillespie_kompilerad import kör_en_i_taget
from .motor.gillespie_vektoriserad import kör_samtidigt
from .system import Skenar, System
from .tider import kräv_plats, slumpkälla, tidpunkter

FLEST_KÖRNINGAR = 1_000_000
FLEST_HÄNDELSER = 1_000_000_000
FLEST_NÄR_DET_SKENAR = 5_000_000  # Slumpen kan hejda det som skenar i ekvationerna, men sällan.
MÅNGA_KÖRNINGAR = 150  # Därifrån går det fortare att ta alla körningar samtidigt.


def simulera(
    modell: Modell, dagar: float, antal: int = 1, frö: int | None = None, steg: float = 1
) -> Förlopp:
    """Slumpar fram `antal` körningar, en händelse i taget, med Gillespies algoritm.

    I svaret har varje grupp en rad per körning. Samma argument och samma `frö` ger samma
    körningar. Algoritmen är exakt när parametrarna är fasta eller ändras i steg. Det som ändras
    jämnt med tiden hålls fast i korta intervall, med ett fel kring 10⁻⁴ i antalet händelser.

    >>> import kursmodul as km
    >>> körningar = simulera(km.SIR.med(N=1000, I=5, beta=0.3, gamma=1 / 7), 120, antal=10, frö=1)
    >>> körningar["I"].shape
    (10, 121)
    """
    system = System.av(kräv_modell(modell, "km.simulera"))
    antal = som_heltal(antal, "antal", minst=1, högst=FLEST_KÖRNINGAR)
    tider, slump = tidpunkter(dagar, steg), slumpkälla(frö)
    start = _hela_personer(system)
    kräv_plats(antal * len(tider) * len(system.start))

    with Framsteg("Förbereder", float(tider[-1])) as framsteg:
        intervall = dela_i_intervall(system, float(tider[-1]), framsteg)
        ekvationerna, per_körning, fel = _utan_slump(system, float(tider[-1]), framsteg)
        väntat = antal * (per_körning + len(intervall.slut))
        _kräv_rimligt_arbete(väntat)
        framsteg.byt_till("Simulerar", väntat)

        def räkna(händelser: int) -> None:
            _kräv_rimligt_arbete(framsteg.öka(händelser) / 2)
            if isinstance(fel, Skenar) and framsteg.gjort > max(FLEST_NÄR_DET_SKENAR, 10 * väntat):
                raise fel

        kör = kör_samtidigt if antal >= MÅNGA_KÖRNINGAR else kör_en_i_taget
        händelser = kör(system, intervall, tider, antal, slump, räkna, väntat)

    tillstånd = np.zeros((len(system.start), antal, len(tider)), dtype=np.int64)
    grupper, passerade = tillstånd[: len(start)], tillstånd[len(start) :]
    np.cumsum(händelser, axis=2, out=passerade[:, :, 1:])
    grupper += np.array(start)[:, None, None]
    for (k, j), ändring in np.ndenumerate(system.ändringar):
        if ändring:
            grupper[k] += int(ändring) * passerade[j]
    return dataclasses.replace(ur_tillstånd(system, tider, tillstånd), _utan_slump=ekvationerna)


def _hela_personer(system: System) -> list[int]:
    start = dict(zip(system.modell.grupper, system.start, strict=False))
    for grupp, värde in reversed(start.items()):
        if abs(värde - round(värde)) > 1e-12 * värde or värde > 1e15:
            raise Fel(
                f"{grupp} är {skriv_tal(värde)}, men km.simulera behöver hela personer, högst "
                "10¹⁵. Ge startvärdena som antal och inte som andelar, som N=1000, I=5."
            )
    return [round(värde) for värde in start.values()]


def _utan_slump(
    system: System, dagar: float, framsteg: Framsteg
) -> tuple[Förlopp | None, float, Fel | None]:
    """Ekvationernas lösning, antalet händelser så långt som de går att lösa, och felet där."""
    stopp = None
    for _ in range(9):
        try:
            förlopp = lös_system(system, tidpunkter(dagar, 1), framsteg)
        except Fel as fel:  # En takt som I·(I − 1) duger bara för hela personer.
            stopp, dagar = stopp or fel, getattr(fel, "dag", dagar) / 2
            continue
        händelser = sum(float(passerade[-1]) for passerade in förlopp._passerade.values())
        return None if stopp else förlopp, händelser, stopp
    return None, 0.0, stopp


def _kräv_rimligt_arbete(händelser: float) -> None:
    if händelser > FLEST_HÄNDELSER:
        raise Fel(
            f"Simuleringen skulle behöva omkring {skriv_tal(händelser, siffror=2)} händelser, och "
            f"gränsen är {skriv_tal(FLEST_HÄNDELSER)}. Ta färre körningar, dagar eller personer, "
            "eller använd km.lös."
        )
