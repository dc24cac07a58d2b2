"""De smittades ekvationer nära det smittfria läget: x′ = (T + Σ)x.

T innehåller de nya fallen och Σ alla andra övergångar. Kolumn j är derivatan med avseende på grupp
j. Här räknas de med tal. Saknas något värde blir de formler, i smittformler.py.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..grund.fel import Fel
from ..grund.svenska import korta, räkna_upp
from ..grund.vektorer import Vektor
from ..losare.vektorregler import MED_VEKTORER
from ..modeller.struktur import Struktur
from ..modeller.uttryck import Uttryck, beräkna, som_text
from .smittvagar import nya_fall

AVRUNDNING = 1e-13
DELAR_MED_NOLL = (
    "Smittspridningen går inte att räkna ut med de här värdena, eftersom en formel delar med noll "
    "eller saknar värde när ingen är smittad. Är en parameter eller en hel befolkning 0?"
)
SLUTAR_ALDRIG = (
    "De smittade slutar aldrig att smitta i den här modellen, så R₀ är oändligt. Från varje "
    "smittad grupp måste det finnas en väg ut, med en takt som är större än 0."
)


def T_och_Sigma(
    struktur: Struktur, smittade: tuple[str, ...], värden: Mapping[str, Any]
) -> tuple[Vektor, Vektor]:
    """Matriserna, när `värden` har parametrarna, tiden och det smittfria lägets grupper.

    >>> import kursmodul as km
    >>> värden = {"S": 100, "I": 0, "R": 0, "beta": 0.5, "gamma": 0.2, "t": 0}
    >>> T_och_Sigma(km.SIR.struktur, ("I",), värden)
    (array([[0.5]]), array([[-0.2]]))
    """
    T, Sigma = np.zeros((2, len(smittade), len(smittade)))
    läcka = np.zeros(len(smittade))
    for j, flöde in enumerate(struktur.flöden):
        # Flödet ger +1 i raden för gruppen som det går till, och −1 där det går från.
        tecken = np.array([flöde.ändrar(grupp) for grupp in smittade])
        if tecken.any():
            takt, derivator = _derivera(flöde.takt, struktur.grupper, smittade, värden)
            matris = T if j in nya_fall(struktur, smittade) else Sigma
            matris += np.outer(tecken, derivator)
            läcka += tecken * takt
    kräv_smittfritt([grupp for grupp, takt in zip(smittade, läcka, strict=True) if takt])
    return kräv_rimliga(T, Sigma)


def kräv_rimliga(T: Vektor, Sigma: Vektor) -> tuple[Vektor, Vektor]:
    """Matriserna själva, om inget flöde in i en smittad grupp är negativt."""
    inflöden = np.array([T, Sigma - np.diag(np.diag(Sigma))])
    if inflöden.min() < -AVRUNDNING * np.abs([T, Sigma]).max():
        raise Fel(
            "Med de här värdena blir ett flöde till en smittad grupp negativt. "
            "Är en andel större än 1?"
        )
    return T, Sigma


def kräv_smittfritt(läckande: list[str]) -> None:
    """Stoppar en modell där de här smittade grupperna fylls på av sig själva."""
    if läckande:
        raise Fel(
            f"Antalet i {räkna_upp(läckande)} ändras även när ingen är smittad, så modellen har "
            "inget smittfritt läge. Ta bort det flödet, eller ange andra grupper med smittade=[…]."
        )


@np.errstate(all="ignore")
def _derivera(
    formel: Uttryck, grupper: tuple[str, ...], smittade: tuple[str, ...], värden: Mapping[str, Any]
) -> tuple[float, Vektor]:
    """Formelns värde, och dess derivata med avseende på var och en av de smittade grupperna.

    Ett litet imaginärt steg ger f(x + ih) ≈ f(x) + ih·f′(x) (Squire och Trapp, 1998). Ingenting
    subtraheras, så h kan vara så litet att derivatan blir rätt i alla siffror.
    """

    def räkna(h: complex) -> Any:
        steg = dict(zip(smittade, h * np.eye(len(smittade)), strict=True))
        nu = {namn: np.float64(värde) for namn, värde in värden.items()} | steg
        nu["N"] = sum(nu[grupp] for grupp in grupper)
        return beräkna(formel, nu, MED_VEKTORER) + np.zeros(len(smittade))

    takt = räkna(0)
    grov, fin = (räkna(1j * h).imag / h for h in (2.0**-150, 2.0**-200))
    if not np.isfinite([takt, fin]).all():
        raise Fel(DELAR_MED_NOLL)
    if not np.allclose([grov, räkna(1e-60j).real], [fin, takt], rtol=1e-9, atol=1e-15):
        raise Fel(
            f"Takten {korta(som_text(formel))} är inte proportionell mot antalet smittade när "
            "de är få. Då har modellen varken ett R₀ eller en tillväxttakt. "
            "Undersök den med km.lös."
        )
    return float(takt[0]), fin
