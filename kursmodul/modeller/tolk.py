"""Tolkar formler, både i modeller och i elevernas svar. Texten körs aldrig som kod.

Grammatiken, med en metod för varje rad:

    summa   = produkt (("+" | "-") produkt)*
    produkt = faktor (("*" | "/") faktor)*
    faktor  = ("+" | "-") faktor | atom ("^" faktor)?
    atom    = tal | namn | funktion "(" summa ("," summa)* ")" | "(" summa ")"
            | "om" "(" summa (jämförelse summa)+ "," summa "," summa ")"
"""

import math
import re
import unicodedata
from collections.abc import Iterable

from ..grund.fel import Fel
from ..grund.svenska import GREKISKA, korta, räkna_upp
from .uttryck import FUNKTIONER, JÄMFÖRELSER, Operation, Uttryck, beräkna, förklara, namn_i

FLEST_TECKEN = 1000
STÖRSTA_DJUP = 60
FLEST_LED = 5000

NAMN = r"[^\W\d_]\w*"
TAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_BOKSTÄVER = str.maketrans({tecken: namn for namn, tecken in GREKISKA.items()})
_TECKEN = str.maketrans("−–·⋅×∙÷", "--****/")


def rent_namn(namn: str) -> str:
    """Ger ett namn dess enda stavning.

    >>> rent_namn("β"), rent_namn("R₀")
    ('beta', 'R0')
    """
    return unicodedata.normalize("NFKC", namn).translate(_BOKSTÄVER)


def tolka(text: str) -> Uttryck:
    """Gör en formel till ett träd, eller säger vad som är fel i den.

    >>> tolka("γ·I")
    Operation(tecken='*', delar=('gamma', 'I'))
    """
    if len(text) > FLEST_TECKEN:
        raise Fel(f"Formeln är för lång. Den får ha högst {FLEST_TECKEN} tecken.")
    läsare = _Läsare(_dela_i_ord(text))
    uttryck = läsare.summa()
    läsare.vänta("")
    räkna_led(uttryck)
    return uttryck


def räkna_led(uttryck: Uttryck, största_djup: int = STÖRSTA_DJUP) -> int:
    """Trädets storlek. Är det för stort eller för djupt avbryts räkningen med ett fel."""
    nivå, antal = [uttryck], 0
    for _ in range(största_djup + 1):
        antal += len(nivå)
        if antal > FLEST_LED:
            raise Fel(f"Formeln är för stor. Utskriven får den ha högst {FLEST_LED} led.")
        nivå = [del_ for led in nivå if isinstance(led, Operation) for del_ in led.delar]
        if not nivå:
            return antal
    raise Fel(f"Formeln är för invecklad. Den får ha högst {största_djup} led i rad.")


def dela_namn(namn: str, kända: Iterable[str]) -> list[str]:
    """Delar ett namn som är hopskrivet av kända namn. Går det inte blir listan tom.

    >>> dela_namn("betaSI", ["S", "I", "beta"])
    ['beta', 'S', 'I']
    """
    kända = sorted(set(kända) - {namn})
    vägar: dict[int, list[str]] = {0: []}
    for plats in range(len(namn)):
        for känt in kända:
            if plats in vägar and namn.startswith(känt, plats):
                vägar.setdefault(plats + len(känt), [*vägar[plats], känt])
    return vägar.get(len(namn), [])


def _dela_i_ord(text: str) -> list[str]:
    # Upphöjda siffror måste tas först: normaliseringen skulle göra x² till x2.
    text = re.sub("⁻?[⁰¹²³⁴-⁹]+", r"^(\g<0>)", text)
    text = unicodedata.normalize("NFKC", text).translate(_TECKEN).replace("**", "^")
    text = text.replace("≤", "<=").replace("≥", ">=")
    return [rent_namn(ord) for ord in re.findall(rf"{TAL}|{NAMN}|[<>]=|\S", text)]


def _är_värde(ord: str) -> bool:
    return re.fullmatch(f"{TAL}|{NAMN}", ord) is not None


def _operation(tecken: str, *delar: Uttryck) -> Operation:
    """Bygger ett led. Potenser av rena tal prövas genast, så att 9^9^9 aldrig når sympy."""
    led = Operation(tecken, delar)
    if tecken in ("^", "exp", "sinh", "cosh") and räkna_led(led) and not namn_i(led):
        try:
            beräkna(led, {})
        except (ArithmeticError, ValueError) as fel:
            raise Fel(f"Formeln {förklara(fel)}.") from None
    return led


class _Läsare:
    """Läser orden från vänster till höger."""

    def __init__(self, ord: list[str]) -> None:
        self.ord = [*ord, ""]
        self.plats = 0
        self.djup = 0

    @property
    def nästa(self) -> str:
        return self.ord[self.plats]

    def ta(self) -> str:
        self.plats += 1
        return self.ord[self.plats - 1]

    def vänta(self, ord: str) -> None:
        if self.nästa != ord:
            raise Fel(self.förklaring())
        self.ta()

    def summa(self) -> Uttryck:
        uttryck = self.produkt()
        while self.nästa in ("+", "-"):
            uttryck = _operation(self.ta(), uttryck, self.produkt())
        return uttryck

    def produkt(self) -> Uttryck:
        uttryck = self.faktor()
        while self.nästa in ("*", "/"):
            uttryck = _operation(self.ta(), uttryck, self.faktor())
        return uttryck

    def faktor(self) -> Uttryck:
        self.djup += 1
        if self.djup > STÖRSTA_DJUP:
            raise Fel(f"Formeln är för invecklad. Den får ha högst {STÖRSTA_DJUP} nivåer.")
        if self.nästa in ("+", "-"):
            uttryck = _operation("neg", self.faktor()) if self.ta() == "-" else self.faktor()
        else:
            uttryck = self.atom()
            if self.nästa == "^":
                uttryck = _operation(self.ta(), uttryck, self.faktor())
        self.djup -= 1
        return uttryck

    def atom(self) -> Uttryck:
        if self.nästa != "(" and not _är_värde(self.nästa):
            raise Fel(self.förklaring())
        ord = self.ta()
        if ord == "(":
            uttryck = self.summa()
            self.vänta(")")
            return uttryck
        # Utan parentes efter är om och abs vanliga namn.
        if ord == "om" and self.nästa == "(":
            return self.om()
        if ord in FUNKTIONER or (ord == "abs" and self.nästa == "("):
            return self.anrop(ord)
        if re.fullmatch(TAL, ord):
            if not math.isfinite(float(ord)):
                raise Fel(f"Talet {korta(ord)} är för stort.")
            return float(ord)
        return _operation("pi") if ord == "pi" else ord

    def anrop(self, funktion: str) -> Uttryck:
        if self.ta() != "(":
            raise Fel(f"Efter {funktion} ska det stå en parentes, som i {funktion}(x).")
        delar = [self.summa()]
        while funktion in ("min", "max") and self.nästa == ",":
            self.ta()
            delar.append(self.summa())
        self.vänta(")")
        if funktion in ("min", "max") and len(delar) < 2:
            raise Fel(f"{funktion} behöver minst två värden, som i {funktion}(a, b).")
        return _operation("ln" if funktion == "log" else funktion, *delar)

    def om(self) -> Uttryck:
        mall = "Ett villkor skrivs som om(I > 500, 0.05, 0.5), med <, <=, > eller >=."
        self.ta()
        sidor, villkoren = [self.summa()], []
        while self.nästa in JÄMFÖRELSER:  # Flera i rad, som 10 <= t < 20, ska alla gälla.
            tecken = self.ta()
            sidor.append(self.summa())
            villkoren.append(Operation(tecken, (sidor[-2], sidor[-1])))
        grenar = []
        while self.nästa == ",":
            self.ta()
            grenar.append(self.summa())
        if not villkoren or len(grenar) != 2 and self.nästa == ")":
            raise Fel(f"{mall} Tal skrivs med decimalpunkt." if len(grenar) > 2 else mall)
        self.vänta(")")
        uttryck, nej = grenar
        for villkor in reversed(villkoren):
            uttryck = Operation("om", (villkor, uttryck, nej))
        return uttryck

    def förklaring(self) -> str:
        """Vad som är fel där läsaren har fastnat, och vad som troligen var meningen."""
        förra, nästa = self.ord[self.plats - 1], self.nästa
        if not nästa:
            if not förra:
                return "Formeln är tom."
            if _är_värde(förra) or förra == ")":
                return "Det saknas en högerparentes."
            return f"Formeln slutar med {förra}. Något mer ska följa."
        if nästa == "," and förra.isdigit() and self.ord[self.plats + 1][:1].isdigit():
            return f"Skriv decimalpunkt i formler: {förra}.{self.ord[self.plats + 1]}."
        if nästa == "(" and re.fullmatch(NAMN, förra):
            if self.ord[self.plats + 1 : self.plats + 3] == ["t", ")"]:
                return f"Skriv bara {förra}, utan (t). Menade du en produkt skriver du {förra}*t."
            return (
                f"{korta(förra)} är ingen av funktionerna {räkna_upp([*FUNKTIONER, 'abs', 'om'])}. "
                f"Är det en produkt skriver du {korta(förra)}*(…)."
            )
        if förra.isdigit() and re.fullmatch("[0-9]{3}", nästa):
            return f"Skriv talet utan mellanslag: {förra}{nästa}."
        if _är_värde(nästa) or nästa == "(":
            return f"Det saknas ett gångertecken. Menade du {korta(self.med_gångertecken())}?"
        if nästa == ")" and self.ord.count(")") > self.ord.count("("):
            return "Det finns en högerparentes för mycket."
        if nästa in JÄMFÖRELSER:
            return f"En jämförelse ska stå först i om, som i om(I {nästa} 500, 0.05, 0.5)."
        if nästa in "*/^)":
            return f"Det saknas ett tal eller ett namn före {nästa}."
        return f"Tecknet {nästa} hör inte hemma där i en formel."

    def med_gångertecken(self) -> str:
        text = ""
        for ord, nästa in zip(self.ord, self.ord[1:], strict=False):
            slutar = ord == ")" or (_är_värde(ord) and ord not in (*FUNKTIONER, "abs", "om"))
            text += ord + ("*" if slutar and (nästa == "(" or _är_värde(nästa)) else "")
        return text
