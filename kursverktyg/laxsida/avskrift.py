"""Skriver ut ett svar så som det blev läst, med en parentes överallt där läsaren kunde tveka."""

from kursmodul.grund.svenska import räkna_upp, skriv_namn, skriv_tal
from kursmodul.modeller.tolk import tolka
from kursmodul.modeller.uttryck import Operation, Uttryck
from kursmodul.uppgifter.formel import Formel
from kursmodul.uppgifter.lista import Lista
from kursmodul.uppgifter.svarsslag import Sparat, Svarsslag
from kursmodul.uppgifter.tal import Tal, sparat_tal
from kursmodul.uppgifter.val import Val

SIFFROR = 10
_SUMMA, _KVOT, _PRODUKT, _POTENS, _ENSAM = range(5)  # Hur hårt ett led håller ihop.
_UPPHÖJT = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MELLAN = {"+": "+", "-": "−", "<": "<", ">": ">", "<=": "≤", ">=": "≥"}


def som_läst(slag: Svarsslag, sparat: Sparat) -> str:
    """Det som `slag.läs` gav, skrivet som i en bok. Tomt om det inte finns något att visa."""
    match slag:
        case Tal():
            return skriv_av(sparat_tal(sparat))
        case Formel():
            return skriv_av(tolka(str(sparat)))
        case Val():
            return räkna_upp(str(sparat))
        case Lista():
            delar = map(som_läst, slag.delar, sparat)
            return "; ".join(f"({del_})" if slag.är_matris else del_ for del_ in delar)
    return ""


def skriv_av(uttryck: Uttryck, minst: int = _SUMMA) -> str:
    """Formeln med matematikens tecken. Ett led som håller ihop sämre än `minst` får en parentes.

    >>> skriv_av(tolka("1 - 1/R0*s^2 + exp(-0.5*gamma)"))
    '1 − (1/R₀)·s² + e^(−0,5·γ)'
    """
    text, styrka = _led(uttryck)
    return text if styrka >= minst else f"({text})"


def _led(uttryck: Uttryck) -> tuple[str, int]:
    if isinstance(uttryck, str):
        return skriv_namn(uttryck), _ENSAM
    if not isinstance(uttryck, Operation):
        vanligt = uttryck == 0 or 1e-4 <= abs(uttryck) < 1e10
        return skriv_tal(uttryck, siffror=SIFFROR), _ENSAM if vanligt else _PRODUKT
    match uttryck.tecken, uttryck.delar:
        case "pi", _:
            return "π", _ENSAM
        case "neg", (a,):
            return f"−{skriv_av(a, _KVOT)}", _SUMMA
        case tecken, (a, b) if tecken in _MELLAN:
            return f"{skriv_av(a)} {_MELLAN[tecken]} {skriv_av(b, _KVOT)}", _SUMMA
        case "*" | "/" as tecken, (Operation("neg", (a,)), b):
            return _led(Operation("neg", (Operation(tecken, (a, b)),)))
        case "*", (a, b):
            return f"{skriv_av(a, _PRODUKT)}·{skriv_av(b, _PRODUKT)}", _PRODUKT
        case "/", (a, b):
            return f"{skriv_av(a, _PRODUKT)}/{skriv_av(b, _POTENS)}", _KVOT
        case "exp", (a,):
            return _led(Operation("^", ("e", a)))
        case "^", (a, b):
            bas, exponent = skriv_av(a, _ENSAM), skriv_av(b)
            if exponent.isascii() and exponent.isdigit():
                return bas + exponent.translate(_UPPHÖJT), _POTENS
            return f"{bas}^({exponent})", _POTENS
        case "sqrt", (Operation("^", (a, 2)),):
            return f"|{skriv_av(a)}|", _ENSAM
    namn = "√" if uttryck.tecken == "sqrt" else uttryck.tecken
    return f"{namn}({'; '.join(map(skriv_av, uttryck.delar))})", _ENSAM
