"""En modells ekvationer i sympy."""

import functools
import re
from collections.abc import Iterable
from typing import Any

import sympy as sp

from ..grund.fel import Fel
from ..grund.svenska import korta
from ..modeller.befolkningar import bevarar_antalet
from ..modeller.modell import Modell, kräv_modell
from ..modeller.struktur import Struktur
from ..modeller.symbolisk import sätt_in, till_sympy, värde_till_sympy
from ..modeller.tolk import NAMN, rent_namn

N = sp.Symbol("N")


def symboler(namn: str) -> Any:
    """Samma symboler som modellerna använder. Ett namn ger en symbol, flera ger en tupel.

    >>> S, I, beta = symboler("S I β")
    >>> beta * S * I
    I*S*beta
    """
    namnen = rent_namn(namn).replace(",", " ").split() if isinstance(namn, str) else []
    if not namnen:
        raise Fel('Skriv namnen i en enda text, som i km.symboler("S I beta").')
    for ord in namnen:
        if not re.fullmatch(NAMN, ord):
            raise Fel(
                f"”{korta(ord)}” duger inte som namn. Börja med en bokstav, utan tecken emellan."
            )
    funna = tuple(map(sp.Symbol, namnen))
    return funna[0] if len(funna) == 1 else funna


def högerled(modell: Modell) -> dict[str, sp.Expr]:
    """Varje grupps derivata, som sympyuttryck i grupperna. Givna parametrar är insatta.

    Där ingen föds eller försvinner är N en konstant. Annars står summan av grupperna i dess ställe.
    Modellens egna definitioner är insatta.

    >>> import kursmodul as km
    >>> högerled(km.SIR)["S"]
    -I*S*beta/N
    """
    struktur = kräv_modell(modell, "km.högerled").struktur
    insatta = konstanter(modell)
    return {grupp: sätt_in(ändring(struktur, grupp), insatta) for grupp in modell.grupper}


def konstanter(modell: Modell) -> dict[sp.Symbol, sp.Expr]:
    """N och de parametrar som har fått ett värde, redo att sättas in i ett uttryck."""
    return {
        sp.Symbol(namn): värde_till_sympy(värde, namn)
        for namn, värde in modell.värden.items()
        if namn not in modell.grupper
    }


def ändring(struktur: Struktur, grupp: str, bara: Iterable[int] | None = None) -> sp.Expr:
    """Det som flödar in i gruppen minus det som flödar ut, med alla flöden eller bara vissa."""
    flöden, takt = struktur.flöden, takter(struktur)
    numren = range(len(flöden)) if bara is None else bara
    return sp.Add(*(flöden[j].ändrar(grupp) * takt[j] for j in numren if flöden[j].ändrar(grupp)))


@functools.lru_cache(maxsize=64)
def takter(struktur: Struktur) -> tuple[sp.Expr, ...]:
    """Flödenas takter. N är utbytt mot summan av grupperna om summan kan ändras."""
    byte = {} if bevarar_antalet(struktur) else {N: sp.Add(*map(sp.Symbol, struktur.grupper))}
    return tuple(till_sympy(flöde.takt).xreplace(byte) for flöde in struktur.flöden)
