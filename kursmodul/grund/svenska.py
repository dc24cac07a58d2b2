"""Tal, namn och uppräkningar så som de skrivs i svensk text."""

import math
import re
from collections.abc import Iterable

GREKISKA = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ",
    "eta": "η", "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ",
    "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ",
    "omega": "ω", "Delta": "Δ", "Lambda": "Λ",
}  # fmt: skip

_UPPHÖJT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_NEDSÄNKT = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SKILJETECKEN = str.maketrans({",": "\N{NO-BREAK SPACE}", ".": ",", "-": "−"})


def skriv_tal(tal: float, decimaler: int | None = None, siffror: int = 6) -> str:
    """Skriver talet med decimalkomma, med ett visst antal decimaler eller värdesiffror.

    >>> skriv_tal(-0.25), skriv_tal(2 / 3, decimaler=2), skriv_tal(1.5e-7)
    ('−0,25', '0,67', '1,5·10⁻⁷')
    """
    if not math.isfinite(tal):
        return str(tal)
    if decimaler is not None and abs(tal) < 1e15:
        return f"{tal:z,.{decimaler}f}".translate(_SKILJETECKEN)
    if tal != 0 and not 1e-4 <= abs(tal) < 1e10:
        faktor, exponent = f"{tal:.{siffror - 1}e}".split("e")
        potens = tiopotens(int(exponent))
        return (
            potens if float(faktor) == 1 else f"{skriv_tal(float(faktor), None, siffror)}·{potens}"
        )
    heltalssiffror = math.floor(math.log10(abs(tal))) + 1 if tal else 1
    text = skriv_tal(tal, max(0, siffror - heltalssiffror))
    return text.rstrip("0").rstrip(",") if "," in text else text


def med_decimalkomma(text: str) -> str:
    """Byter punkten mot ett komma i talen i en text, som i f"β = {beta}"."""
    return re.sub(r"(?<![\d.])(\d+)\.(\d+)(?!\.?\d)", r"\1,\2", text)


def tiopotens(exponent: int) -> str:
    """Tio upphöjt till exponenten, som 10⁻⁷."""
    return "10" + str(exponent).translate(_UPPHÖJT)


def skriv_namn(namn: str) -> str:
    """Skriver ett namn ur koden så som det ser ut i matematiken.

    >>> skriv_namn("beta"), skriv_namn("R0"), skriv_namn("första_dagen")
    ('β', 'R₀', 'första dagen')
    """
    stam = namn.rstrip("0123456789")
    index = namn[len(stam) :].translate(_NEDSÄNKT)
    return " ".join(GREKISKA.get(ord, ord) for ord in stam.split("_") if ord) + index


def räkna_upp(delar: Iterable[str], bindeord: str = "och") -> str:
    """Binder ihop en uppräkning.

    >>> räkna_upp(["S", "I", "R"])
    'S, I och R'
    """
    lista = list(delar)
    if len(lista) < 2:
        return "".join(lista)
    return f"{', '.join(lista[:-1])} {bindeord} {lista[-1]}"


def korta(text: str, längd: int = 60) -> str:
    """Kortar av en text som ska citeras i ett meddelande."""
    return text if len(text) <= längd else text[: längd - 1] + "…"
