"""Jacobimatrisen, och vad dess egenvärden säger om en jämvikt."""

import math
import reprlib
from collections.abc import Mapping
from typing import Any

import numpy as np
import sympy as sp
from scipy.linalg import matrix_balance

from ..grund.fel import Fel
from ..grund.indata import flyttal
from ..grund.svenska import korta, räkna_upp
from ..modeller.modell import Modell, kräv_grupp, kräv_modell
from ..modeller.struktur import Struktur
from ..modeller.symbolisk import sätt_in, värde_till_sympy
from ..modeller.tolk import räkna_led
from ..modeller.uttryck import namn_i
from .ekvationer import N, konstanter, ändring
from .smittmatriser import AVRUNDNING
from .storlek import FÖRENKLA, förenkla, kräv_liten

STÖRSTA_ARBETE = 60_000  # Led i takterna, gånger antalet grupper som de deriveras med avseende på.
FLEST_RADER = 400


def jacobian(modell: Modell, vid: Mapping[str, Any] | None = None) -> sp.Matrix:
    """Jacobimatrisen, med rader och kolumner i samma ordning som modellens grupper.

    `vid` ger grupperna värden, till exempel en av `km.jämvikter(modell)`. N är en konstant om
    modellen bevarar antalet personer.

    >>> import kursmodul as km
    >>> jacobian(km.SIS, vid={"S": km.symboler("N"), "I": 0})
    Matrix([
    [0, -beta + gamma],
    [0,  beta - gamma]])
    """
    grupper = kräv_modell(modell, "km.jacobian").grupper
    kräv_deriverbar(modell.struktur, grupper, FÖRENKLA)
    läge = _som_läge(modell, {} if vid is None else vid)
    värden = konstanter(modell)
    summa = sp.Add(*läge.values())
    if len(läge) == len(grupper) and summa.is_number and summa.is_positive:
        värden.setdefault(N, summa)
    derivator = sp.Matrix([ändring(modell.struktur, grupp) for grupp in grupper])
    for villkor in derivator.atoms(sp.Rel) if läge else ():
        if sätt_in(sätt_in(sp.Tuple(villkor.lhs - villkor.rhs), läge), värden)[0].is_zero:
            raise Fel(
                f"Där slår villkoret {villkor} om, så derivatorna finns inte. Välj en punkt intill."
            )
    J = jacobimatris(derivator, [sp.Symbol(grupp) for grupp in grupper])
    J = sätt_in(sätt_in(J, läge).applyfunc(förenkla) if läge else J, värden)
    if J.has(sp.nan, sp.zoo, sp.oo):
        raise Fel("Jacobimatrisen delar med noll där. Välj en annan punkt eller andra värden.")
    return J


def jacobimatris(funktioner: sp.Matrix, x: list[sp.Symbol]) -> sp.Matrix:
    """Som `funktioner.jacobian(x)`, men snabbare: termer som saknar variabeln deriveras inte."""
    funktioner = funktioner.replace(sp.Abs, lambda a: sp.Max(a, -a))  # Abs antar komplexa tal.
    termer = [sp.Add.make_args(f) for f in funktioner]
    return sp.Matrix([[sp.Add(*(t.diff(v) for t in rad if t.has(v))) for v in x] for rad in termer])


def kräv_deriverbar(struktur: Struktur, grupper: tuple[str, ...], råd: str) -> None:
    """Vägrar en modell som är för stor för att derivera som formler."""
    arbete = sum(
        räkna_led(f.takt, 100) * len({*namn_i(f.takt)} & {*grupper}) for f in struktur.flöden
    )
    kräv_liten(arbete <= STÖRSTA_ARBETE, "derivera den som formler", råd)


def _som_läge(modell: Modell, vid: Any) -> dict[sp.Symbol, sp.Expr]:
    if not isinstance(vid, Mapping):
        raise Fel(
            'vid ska vara en ordbok, som {"S": 1000, "I": 0}. '
            "Välj en enda ur listan av jämvikter med km.jämvikter(modell)[0]."
        )
    läge = {}
    for namn, värde in vid.items():
        grupp = kräv_grupp(modell, namn)
        if not isinstance(värde, sp.Expr):
            tal = flyttal(värde)
            if tal is None or not math.isfinite(tal):
                raise Fel(
                    f"{grupp} är {reprlib.repr(värde)}, men ska vara ett tal eller ett uttryck i "
                    "symboler från km.symboler."
                )
            värde = värde_till_sympy(tal, grupp)
        läge[sp.Symbol(grupp)] = värde
    return läge


def stabilitet(matris: Any) -> str:
    """Vad egenvärdenas största realdel säger: "asymptotiskt stabil", "instabil" eller "obestämd".

    Svaret är "obestämd" när den är 0, eller så nära 0 att avrundning kan ha avgjort tecknet.

    >>> stabilitet([[-1, 2], [0, -3]]), stabilitet([[0, 1], [-1, 0]])
    ('asymptotiskt stabil', 'obestämd')
    """
    A, _ = matrix_balance(_som_matris(matris))
    A = A / (np.abs(A).max() or 1.0)
    svar = "asymptotiskt stabil"
    for egenvärde in np.sort_complex(np.linalg.eigvals(A))[::-1]:
        if not _realdelen_kan_vara_noll(A, egenvärde):
            return "instabil" if egenvärde.real > 0 else svar
        svar = "obestämd"
    return svar


def _realdelen_kan_vara_noll(A: Any, egenvärde: complex) -> bool:
    # Ett fel på 10⁻¹⁶ i matrisen kan flytta ett dubbelt egenvärde 10⁻⁸. Därför prövas också om
    # A − z är singulär, så när som på avrundning, på vägen från egenvärdet till imaginära axeln.
    vägen = (egenvärde - andel * egenvärde.real for andel in (1, 0.5))
    return abs(egenvärde.real) <= AVRUNDNING or all(
        np.linalg.norm(A - z * np.eye(len(A)), -2) <= AVRUNDNING for z in vägen
    )


def _som_matris(matris: Any) -> Any:
    mall = "km.stabilitet vill ha en kvadratisk matris av tal, som [[-1, 2], [0, -3]]."
    try:
        element = np.asarray(matris)
    except ValueError:
        raise Fel(f"Raderna är olika långa. {mall}") from None
    if element.ndim != 2 or not 0 < len(element) == element.shape[1]:
        raise Fel(f"{mall} En modells matris får du med km.jacobian(modell, vid=jämvikt).")
    if len(element) > FLEST_RADER:
        raise Fel(f"Matrisen har {len(element)} rader, men får ha högst {FLEST_RADER}.")
    if okända := {str(s) for x in element.flat for s in getattr(x, "free_symbols", ())}:
        raise Fel(
            f"Stabiliteten kan bero på {korta(räkna_upp(sorted(okända)))}. Sätt in värden med "
            ".med(…) i modellen eller med .subs(…) i matrisen."
        )
    A = np.array([flyttal(x) for x in element.flat], dtype=float).reshape(element.shape)
    if not np.isfinite(A).all():
        raise Fel(f"Något element är inte ett vanligt, reellt tal. {mall}")
    return A
