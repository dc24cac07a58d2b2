"""Svar som är ett tal."""

import math
import re
import reprlib
from dataclasses import dataclass
from typing import Any

from ..grund.fel import Fel
from ..grund.indata import flyttal
from ..grund.svenska import korta
from ..modeller.tolk import TAL, dela_namn, rent_namn, tolka
from ..modeller.uttryck import beräkna, förklara
from .egna_tal import Givet
from .enheter import STAVNINGAR, samma_enhet
from .papper import ANROP, dela_av_namn, städa, till_formel
from .svarsslag import Obesvarad, Sparat, Svarsslag
from .uppackning import packa_upp

_UNGEFÄR = r"(?i)^(?:(?:cirka|c:a|ca\.?|ungefär|omkring|runt|minst|efter|[~=]) *)+"
_RÄKNEORD = {"tusen": "1e3", "miljon": "1e6", "miljard": "1e9"}


@dataclass(frozen=True)
class Tal(Svarsslag):
    """Ett tal med så här många decimaler eller värdesiffror.

    Där metoden inte ger ett exakt svar får det i stället ligga `inom` en marginal, eller vara fel
    med högst så här många `procent`. Har svaret en `enhet`, som "dagar" eller "personer per dag",
    får eleven skriva ut den.
    """

    decimaler: int = 0
    siffror: int | None = None
    inom: float | None = None
    procent: float | None = None
    andel: bool = False
    enhet: str = ""

    def läs(self, svar: Any, p: Givet) -> Sparat:
        return repr(läs_tal(svar, self.enhet))

    def stämmer(self, sparat: Sparat, facit: Any, p: Givet) -> bool:
        return abs(sparat_tal(sparat) - float(facit)) <= self.marginal(facit)

    def kommentar(self, sparat: Sparat, facit: Any, p: Givet) -> str:
        tal, marginal = sparat_tal(sparat), self.marginal(facit)
        if self.andel and tal > 1 and abs(tal / 100 - facit) <= max(marginal, 0.005):
            return "Du har nog svarat i procent. En andel är ett tal mellan 0 och 1: 7 % är 0,07."
        if self.andel and not 0 <= tal <= 1:
            return "En andel är ett tal mellan 0 och 1."
        if self.enhet == "procent" and abs(100 * tal - facit) <= max(marginal, 0.5):
            return "Du har nog svarat med en andel. Här ska svaret vara i procent: 0,07 är 7 %."
        if abs(tal + facit) <= marginal:
            return "Se över tecknet."
        if (self.inom or self.procent) and abs(tal - facit) <= 2 * marginal:
            return "Du är nära, men inte riktigt så nära som uppgiften ber om."
        if abs(tal - facit) <= 0.02 * abs(facit):
            return "Du är nära. Avrunda först på slutet, och så noga som uppgiften ber om."
        return ""

    def marginal(self, facit: Any) -> float:
        """Så långt från facit får svaret ligga."""
        if self.inom:
            return self.inom * (1 + 1e-9)
        if self.procent:
            return self.procent / 100 * abs(float(facit))
        decimaler = self.decimaler
        if self.siffror and facit:
            decimaler = self.siffror - 1 - math.floor(math.log10(abs(facit)))
        return 0.5 * 10.0**-decimaler * (1 + 1e-9)


def läs_tal(svar: Any, enhet: str = "") -> float:
    """Svaret som ett ändligt tal.

    >>> läs_tal("2,1"), läs_tal("−1 000"), läs_tal("52 %"), läs_tal("3/4")
    (2.1, -1000.0, 0.52, 0.75)
    >>> läs_tal("T ≈ 3,7 dygn", enhet="dagar")
    3.7
    """
    if (svar := packa_upp(svar)) is ...:
        raise Obesvarad
    tal = _ur_text(svar, enhet) if isinstance(svar, str) else flyttal(svar)
    if tal is None:
        raise Fel(_råd(svar))
    if math.isnan(tal):
        raise Fel("Svaret är nan, alltså inte ett tal. Saknas ett värde, eller delar du 0 med 0?")
    if math.isinf(tal):
        raise Fel("Svaret är oändligt stort. Har uträkningen delat med 0?")
    return tal


def sparat_tal(sparat: Sparat) -> float:
    """Ett sparat tal. Det som inte är ett blir nan, som aldrig stämmer med något."""
    try:
        return float(sparat) if isinstance(sparat, str) else math.nan
    except ValueError:
        return math.nan


def _ur_text(text: str, enhet: str) -> float:
    text = re.sub(_UNGEFÄR, "", städa(text))
    text = re.sub(_UNGEFÄR, "", dela_av_namn(text)[1])
    if "=" in text:
        raise Fel("Skriv bara svaret, utan uträkningen före.")
    räkning, skriven = _dela_av_enhet(re.sub("(?<=[0-9]) *x *(?=10\\^)", "*", text))
    if räkneord := re.match(r"(tusen|miljon|miljard)(?:er)?(?: +|$)", skriven):
        räkning, skriven = f"{räkning}*{_RÄKNEORD[räkneord[1]]}", skriven[räkneord.end() :]
    hundradelar = not enhet and samma_enhet(skriven, "procent")
    if skriven and not hundradelar and not samma_enhet(skriven, enhet):
        if enhet:
            raise Fel(f"Svarets enhet är {enhet}, men du har skrivit ”{korta(skriven)}”.")
        raise Fel(f"Skriv bara talet, utan enhet. Nu står det också ”{korta(skriven)}”.")
    uttryck = tolka(till_formel(re.sub("^,(?=[0-9])|,$", ".", räkning)))
    try:
        return float(beräkna(uttryck, {"e": math.e})) / (100 if hundradelar else 1)
    except (ArithmeticError, ValueError) as fel:
        raise Fel(f"Svaret {förklara(fel)}.") from None


def _dela_av_enhet(text: str) -> tuple[str, str]:
    """Talet och enheten. Enheten börjar vid det första ordet som inte är matematik."""
    if (dag := re.fullmatch(r"(\w+) ([0-9.,]+)", text)) and dag[1].lower() in STAVNINGAR:
        return dag[2], dag[1]
    for ord in re.finditer(rf"(?: 1/|/ *)?(om |[^\W\d]+|%)|{TAL}", text):
        matte = [*ANROP, "e", "pi"]
        if ord[1] and rent_namn(ord[1]) not in matte and not dela_namn(rent_namn(ord[1]), matte):
            räkning = text[: ord.start()].strip()
            if re.search(r"[0-9.)|]$", räkning):
                return räkning, text[ord.start() :].removesuffix(".").strip()
            break
    return text, ""


def _råd(svar: Any) -> str:
    """Vad eleven troligen har gjort, när svaret inte är ett tal."""
    if svar is None:
        return "Svaret är None, alltså ingenting. Har du sparat resultatet av print?"
    if isinstance(svar, bool) or getattr(svar, "dtype", None) == "bool":
        return "Svaret är sant eller falskt, men ska vara ett tal. Har du skrivit == eller <?"
    if hasattr(svar, "höjd"):
        return "Toppen består av två tal. Välj ett av dem med `.dag` eller `.höjd`."
    if isinstance(svar, tuple):
        return (
            "Python läser ett komma som ”och”, så ditt svar blev flera tal. "
            "Skriv decimalpunkt: 2.5, inte 2,5."
        )
    if symboler := getattr(svar, "free_symbols", None):
        return (
            f"Svaret innehåller {min(map(str, symboler))}. Sätt in värden, så att det blir ett tal."
        )
    if isinstance(svar, complex) or getattr(svar, "is_number", None) is True:
        return "Svaret är inte ett reellt tal. Har du tagit roten ur något negativt?"
    if callable(svar):
        return "Svaret är en funktion, men ska vara ett tal. Anropa den, med parenteser."
    if hasattr(svar, "__len__"):
        return "Svaret är en lista, men ska vara ett enda tal. Det sista i en lista är `lista[-1]`."
    return f"Svaret ska vara ett tal, men är {korta(reprlib.repr(svar))}."
