"""Svar som är en formel. Två formler är samma om de ger samma värden."""

import cmath
import math
import random
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..grund.fel import Fel
from ..grund.indata import flyttal
from ..grund.svenska import korta, räkna_upp
from ..modeller.tolk import dela_namn, tolka
from ..modeller.uttryck import RÄKNESÄTT, Räkneregler, Uttryck, beräkna
from .egna_tal import Givet
from .papper import dela_av_namn, städa, till_formel
from .svarsslag import Obesvarad, Sparat, Svarsslag
from .uppackning import OLÖST, packa_upp, som_formeltext

STICKPROV = 40

# + 0j gör −0 till 0, så att ett negativt tal alltid får vinkeln π.
_MED_KOMPLEXA: Räkneregler = {
    **{tecken: RÄKNESÄTT[tecken] for tecken in ("+", "-", "*", "/", "neg")},
    **{namn: getattr(cmath, namn) for namn in ("exp", "sin", "cos", "sinh", "cosh", "tanh")},
    "tal": float,
    "pi": lambda: math.pi,
    "^": lambda bas, exponent: (bas + 0j) ** exponent,
    "ln": lambda z: cmath.log(z + 0j),
    "sqrt": lambda z: cmath.sqrt(z + 0j),
}


class Formel(Svarsslag):
    """En formel i de här namnen. Med `R0="beta/gamma"` får svaret också innehålla R0."""

    def __init__(self, namn: str, **förkortningar: str) -> None:
        self.namn = namn.split()
        self.förkortningar = förkortningar

    def läs(self, svar: Any, p: Givet) -> Sparat:
        text = städa(_som_text(packa_upp(svar, self.namn)))
        namn, text = dela_av_namn(re.sub(r"^(?:[^ =]{1,5}'|d[^ =/]{1,5}/dt) *= *", "", text))
        text = text.replace("≤", "<=").replace("≥", ">=")
        if re.search("[<>]", text) and "om(" not in text:
            raise Fel("Skriv bara gränsen, utan olikhetstecken.")
        if namn in self.namn or re.search("(?<![<>])=", text):
            raise Fel(OLÖST)
        formel = till_formel(text, [*self.namn, *self.förkortningar])
        tolka(formel)
        return formel

    def stämmer(self, sparat: Sparat, facit: Any, p: Givet) -> bool:
        return lika(self._värden(sparat, facit, p))

    def kommentar(self, sparat: Sparat, facit: Any, p: Givet) -> str:
        nära = lika(self._värden(sparat, facit, p), tolerans=0.02)
        return "Du är nära. Skriv konstanterna exakt, som ln(5) eller 1/3." * nära

    def _värden(self, sparat: Sparat, facit: Any, p: Givet) -> list[tuple[float, float]]:
        svar, rätt = tolka(str(self.läs(sparat, p))), tolka(str(facit))
        förkortningar = {namn: tolka(formel) for namn, formel in self.förkortningar.items()}
        par = []
        for punkt in stickprov(self.namn):
            punkt |= {namn: värde(uttryck, punkt) for namn, uttryck in förkortningar.items()}
            par.append((_svarets_värde(svar, punkt), värde(rätt, punkt)))
        return par


def stickprov(namnen: Iterable[str]) -> Iterator[dict[str, float]]:
    """Punkter att jämföra i. Värdena är positiva, både under och över 1, och alltid desamma."""
    slump, namnen = random.Random(0), sorted(namnen)
    for _ in range(STICKPROV):
        yield {"e": math.e} | {namn: 4 ** (2 * slump.random() - 1) for namn in namnen}


def värde(uttryck: Uttryck, punkt: Mapping[str, float]) -> float:
    """Formelns värde i punkten, eller nan om den inte är definierad där."""
    try:
        return float(beräkna(uttryck, punkt))
    except (ArithmeticError, ValueError):
        return math.nan


def _svarets_värde(uttryck: Uttryck, punkt: Mapping[str, float]) -> float:
    """Som `värde`, men svaret får gå genom komplexa tal på vägen till ett reellt."""
    if not math.isnan(reellt := värde(uttryck, punkt)):
        return reellt
    try:
        z = complex(beräkna(uttryck, punkt, _MED_KOMPLEXA))
    except (ArithmeticError, ValueError, KeyError):  # min, max och om gäller bara reella tal.
        return math.nan
    return z.real if abs(z.imag) <= 1e-9 * abs(z.real) else math.nan


def lika(par: Iterable[tuple[float, float]], tolerans: float = 1e-8) -> bool:
    """Sant om svaret och facit är lika i alla punkter där facit är definierat."""
    prövade = [(svar, rätt) for svar, rätt in par if math.isfinite(rätt)]
    return bool(prövade) and all(
        math.isclose(*två, rel_tol=tolerans, abs_tol=1e-11) for två in prövade
    )


def kräv_kända_namn(namnen: Iterable[str], kända: list[str]) -> None:
    """Stoppar ett namn som uppgiften inte har, och säger vad som troligen var meningen."""
    for namn in namnen:
        if namn in kända:
            continue
        if delar := dela_namn(namn, kända):
            raise Fel(f"{korta(namn)} läses som ett enda namn. Menade du {korta('*'.join(delar))}?")
        raise Fel(f"Svaret innehåller {korta(namn)}, men ska skrivas med {räkna_upp(kända)}.")


def _som_text(svar: Any) -> str:
    if svar is ...:
        raise Obesvarad
    if isinstance(svar, str):
        return svar
    if getattr(svar, "free_symbols", None) and not getattr(svar, "is_FiniteSet", False):
        return som_formeltext(svar)
    if (tal := flyttal(svar)) is not None and math.isfinite(tal):
        return repr(tal)
    if isinstance(svar, list) or getattr(svar, "is_FiniteSet", False):
        raise Fel("Svaret är en lista, men ska vara en enda formel. Den första är `lista[0]`.")
    raise Fel('Svaret ska vara en formel, inom citattecken som "2*x + 1" eller från sympy.')
