"""Skriver takterna som Pythonkod, eftersom lösarna räknar ut dem tusentals gånger.

Ingenting ur modelltexten hamnar i koden. Den byggs av det tolkade trädet, där grupperna har döpts
om till y0, y1, … och parametrarna till p0, p1, …
"""

import functools
import math
import struct
from collections.abc import Callable
from typing import Any

from ...modeller.struktur import Struktur
from ...modeller.uttryck import FUNKTIONER, JÄMFÖRELSER, MED_FLYTTAL, Räkneregler, beräkna
from ..vektorregler import MED_VEKTORER

_ANROP = [namn for namn in (*FUNKTIONER, "abs") if namn != "log"]
FÖR_TAL: Räkneregler = {"potens": math.pow, **{namn: MED_FLYTTAL[namn] for namn in _ANROP}}
_FÖR_VEKTORER: Räkneregler = {**MED_VEKTORER, "potens": MED_VEKTORER["^"]}


def _anrop(funktion: str, *delar: str) -> str:
    return f"{funktion}({', '.join(delar)})"


def _blanda(andel: float, ja: Callable[[], float], nej: Callable[[], float]) -> float:
    return ja() if andel >= 1 else nej() if andel <= 0 else andel * ja() + (1 - andel) * nej()


_SOM_KOD: Räkneregler = {
    **{funktion: functools.partial(_anrop, funktion) for funktion in _ANROP},
    **{tecken: f"({{}} {tecken} {{}})".format for tecken in (*"+-*/", *JÄMFÖRELSER)},
    "^": "potens({}, {})".format,
    "neg": "(-{})".format,
    "om": "({1} if {0} else {2})".format,
    "blanda": "blanda({}, lambda: {}, lambda: {})".format,
    "pi": lambda: repr(math.pi),
    "tal": repr,
}
_SOM_VEKTORKOD: Räkneregler = {
    **_SOM_KOD,
    **{n: functools.partial(_anrop, n) for n in ("om", "blanda")},
}


def taktkod(struktur: Struktur, regler: Räkneregler = _SOM_KOD) -> list[str]:
    """Varje flödes takt som ett Pythonuttryck.

    >>> import kursmodul as km
    >>> taktkod(km.SIR.struktur)
    ['(((p0 * y0) * y1) / N)', '(p1 * y1)']
    """
    namn = {grupp: f"y{k}" for k, grupp in enumerate(struktur.grupper)} | {"t": "t", "N": "N"}
    namn |= {parameter: f"p{k}" for k, parameter in enumerate(struktur.parametrar)}
    return [beräkna(flöde.takt, namn, regler) for flöde in struktur.flöden]


def packa_upp(lista: str, antal: int, källa: str = "") -> list[str]:
    """Raderna y0 = y[0], y1 = y[1] och så vidare."""
    return [f"{lista}{k} = {källa or lista}[{k}]" for k in range(antal)]


def summan(antal_grupper: int) -> str:
    """Raden som räknar ut N."""
    return "N = " + " + ".join(f"y{k}" for k in range(antal_grupper))


def fyll_i(mall: str, block: dict[str, list[str]], **ord: object) -> list[str]:
    """Mallens rader. Ett {namn} ensamt på sin rad byts mot ett block, och andra mot ett ord."""
    rader = []
    for rad in mall.splitlines():
        if (namn := rad.strip(" {}")) in block:
            rader += [rad[: rad.index("{")] + innehåll for innehåll in block[namn]]
        else:
            rader.append(rad.format(**ord))
    return rader


def källkod(argument: str, rader: list[str]) -> str:
    """Raderna som en funktion med namnet `skriven`."""
    return f"def skriven({argument}):\n    " + "\n    ".join(rader)


def funktion(
    argument: str, rader: list[str], regler: Räkneregler = FÖR_TAL, fil: str = "<modell>"
) -> Callable[..., Any]:
    """Gör en funktion av raderna."""
    namnrymd: dict[str, Any] = {"__name__": __name__, "blanda": _blanda, **regler}
    exec(compile(källkod(argument, rader), fil, "exec"), namnrymd)
    skriven: Callable[..., Any] = namnrymd["skriven"]
    return skriven


def summerade_takter(struktur: Struktur) -> list[str]:
    """Raderna för Gillespies algoritm. f0 är det första flödets takt, s0 summan dit, total allt."""
    grupp = {namn: f"y{k}" for k, namn in enumerate(struktur.grupper)}
    sluten = all(flöde.från and flöde.till for flöde in struktur.flöden)
    rader = [summan(len(grupp))] * ("N" in struktur.i_takterna and not sluten)
    for j, (flöde, takt) in enumerate(zip(struktur.flöden, taktkod(struktur), strict=True)):
        if sluten:  # Varje händelse väntar på takten, och en division tar längre tid än resten.
            takt = takt.replace("/ N)", "* per_N)")
        summa = "total" if j == len(struktur.flöden) - 1 else f"s{j}"
        rader += [f"f{j} = {takt}" + (f" if {grupp[flöde.från]} else 0.0" if flöde.från else "")]
        rader += [f"{summa} = {f's{j - 1} + ' * (j > 0)}f{j}"]
    negativ = " or ".join(f"f{j} < -1e-9" for j in range(len(struktur.flöden)))
    return [*rader, f"orimlig = {negativ} or not total < 1e300"]


def valet(struktur: Struktur) -> list[str]:
    """Raden som ger numret på det flöde där lotten hamnar."""
    return ["val = 0" + "".join(f" + (lott >= s{j})" for j in range(len(struktur.flöden) - 1))]


@functools.lru_cache(maxsize=64)
def derivata(struktur: Struktur, golv: bool) -> Callable[..., Any]:
    """Funktionen (t, y, p) → gruppernas derivator, följda av flödenas takter."""
    antal, (takter, lutningar) = len(struktur.grupper), _lutningar(struktur)
    rader = packa_upp("y", antal) + packa_upp("p", len(struktur.parametrar))
    rader += [f"if y{k} < 0.0: y{k} = 0.0" for k in range(antal * golv)]
    return funktion("t, y, p", [*rader, *takter, f"return [{', '.join(lutningar)}]"])


@functools.lru_cache(maxsize=256)
def vektorderivata(struktur: Struktur, logaritmiska: tuple[int, ...]) -> Callable[..., Any]:
    """Ger en funktion som `derivata` med golv, men mellan vektorer och med tiden från `start`.

    För de `logaritmiska` grupperna är y logaritmen av hur många gånger större gruppen är än i
    `först`. När `klocka` ger sant får `rapportera` veta hur långt lösaren har kommit.
    """
    takter, lutningar = _lutningar(struktur)
    inre = [f"{', '.join(f'y{k}' for k in range(len(lutningar)))} = y.tolist()"]
    inre += ["t = min(start + t, senast)"] * ("t" in struktur.i_takterna)
    for k in range(len(struktur.grupper)):
        if k in logaritmiska:
            # Aldrig 0, så att den går att dela med.
            inre += [f"y{k} = först{k} * exp(y{k}) + 1e-300"]
            lutningar[k] = f"({lutningar[k]}) / y{k}"
        else:
            inre += [f"if y{k} < 0.0: y{k} = 0.0"]
    inre += [*takter, f"fyll(ut, 0, {', '.join(lutningar)})", "return ut"]
    rader = packa_upp("p", len(struktur.parametrar)) + packa_upp("först", len(struktur.grupper))
    rader += ["def högerled(t, y):", "    if next(klocka): rapportera(start + t)"]
    rader += [*(f"    {rad}" for rad in inre), "return högerled"]
    fyll = struct.Struct(f"{len(lutningar)}d").pack_into  # Fortare än att göra en ny vektor.
    argument = "start, senast, p, först, ut, klocka, rapportera"
    return funktion(argument, rader, {**FÖR_TAL, "fyll": fyll})


def _lutningar(struktur: Struktur) -> tuple[list[str], list[str]]:
    """Raderna som räknar ut takterna, och ett uttryck för varje derivata."""
    grupper, flöden = struktur.grupper, struktur.flöden
    rader = [summan(len(grupper)), *(f"f{j} = {a}" for j, a in enumerate(taktkod(struktur)))]
    ändringar = [
        "".join(
            f"{'+' if flöde.till == grupp else '-'}f{j}"
            for j, flöde in enumerate(flöden)
            if grupp in (flöde.från, flöde.till)
        )
        or "0.0"
        for grupp in grupper
    ]
    return rader, ändringar + [f"f{j}" for j in range(len(flöden))]


@functools.lru_cache(maxsize=64)
def vektortakter(struktur: Struktur) -> Callable[..., Any]:
    """Funktionen (t, y, p) → flödenas takter, där allt får vara vektorer."""
    antal = len(struktur.grupper)
    rader = [*packa_upp("y", antal), *packa_upp("p", len(struktur.parametrar)), summan(antal)]
    rader += [f"return [{', '.join(taktkod(struktur, _SOM_VEKTORKOD))}]"]
    return funktion("t, y, p", rader, _FÖR_VEKTORER)
