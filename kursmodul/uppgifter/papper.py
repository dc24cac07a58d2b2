"""Gör matematik som den skrivs på papper till den vanliga formeltext som tolken läser.

Det som går att läsa på två sätt, som 1/2r, gissas aldrig. Eleven får sätta ut parenteser.
Bokens läxsida gör samma sak i kursverktyg/laxsida/papper.js.
"""

import re
import unicodedata
from collections.abc import Sequence

from ..grund.fel import Fel
from ..grund.svenska import GREKISKA, korta, räkna_upp
from ..modeller.tolk import FLEST_TECKEN, NAMN, TAL, dela_namn, rent_namn
from ..modeller.uttryck import FUNKTIONER
from .svarsslag import Obesvarad

ANROP = (*FUNKTIONER, "abs", "om", "lg")
_TECKEN = str.maketrans("−–·⋅×∙÷′’≈", "--****/''=")
_GÅNGER = "och skriv * före en faktor som följer."
_OMSKRIVNA = {"abs": ("sqrt((", ")^2)"), "lg": ("(ln(", ")/ln(10))")}
_STAVNINGAR = {"alfa": "alpha", "my": "mu"}


def städa(text: str) -> str:
    """Texten med en enda stavning av varje tecken.

    >>> städa(" 10 000·R₀² ")
    '10000*R0^(2)'
    """
    if len(text) <= FLEST_TECKEN:
        # Inklistrad text kan ha osynliga tecken, och många slags mellanrum.
        text = "".join(t for t in text if unicodedata.category(t) != "Cf")
        text = re.sub(r"[^\S\n]", " ", text)
        text = re.sub("[⁰¹²³⁴-⁻ⁿⁱʰ-ʸˡ-ˣᵃ-ᵡ]+", r"^(\g<0>)", text.strip().strip('"“”').strip())
        if text in ("", "...", "…"):
            raise Obesvarad
        text = unicodedata.normalize("NFKC", text).translate(_TECKEN).replace("**", "^")
    if len(text) > FLEST_TECKEN:
        raise Fel(f"Svaret är för långt. Det får ha högst {FLEST_TECKEN} tecken.")
    text = re.sub(r"(^|\W)(?:np|sp|math)\.", r"\1", text).replace("_", "")  # Som i np.log(x).
    return re.sub(r"(?<=[0-9]) (?=[0-9]{3}(?![0-9]))", "", text)


def dela_av_namn(text: str) -> tuple[str, str]:
    """Namnet före ett likhetstecken, om det står något där, och resten.

    >>> dela_av_namn("i(t) = 2t"), dela_av_namn("2t = 4")
    (('i', '2t'), ('', '2t = 4'))
    """
    träff = re.match(rf"({NAMN})[*'∞+-]?(?:\([\w ,.]*\))? *[=:] *", text)
    return (rent_namn(träff[1]), text[träff.end() :]) if träff else ("", text)


def som_känt(namn: str, kända: Sequence[str]) -> str:
    """En grekisk bokstavs namn får stavas på svenska, och börja med en telefons versal.

    >>> som_känt("My", ["mu"]), som_känt("Beta", ["beta"]), som_känt("S", ["s"])
    ('mu', 'beta', 'S')
    """
    grekiskt = _STAVNINGAR.get(namn.lower(), namn.lower())
    return grekiskt if namn not in kända and grekiskt in kända and grekiskt in GREKISKA else namn


def till_formel(text: str, kända: Sequence[str] = ()) -> str:
    """En städad text som vanlig formeltext. De kända namnen avgör hur ett ord ska delas.

    >>> till_formel("0,25βSI/N + ln2", ["beta", "S", "I", "N"])
    '0.25*beta*S*I/N+ln(2)'
    """
    if not re.search(r"min|max|om\(", text):  # Där skiljer kommat två argument åt.
        text = re.sub("(?<=[0-9]),(?=[0-9])", ".", text)
    funktioner = [namn for namn in ANROP if namn not in kända]
    orden = _byt_lodstreck(_dela_i_ord(text, kända), funktioner)
    for plats in reversed(range(len(orden))):
        if orden[plats] in (*funktioner, "/", "^"):
            _avgränsa(orden, plats, funktioner)
    formel = ""
    for plats, (ord, nästa) in enumerate(zip(orden, [*orden[1:], ""], strict=False)):
        formel += ord
        if ord == nästa == "*":  # Hopskrivna skulle de bli en potens.
            raise Fel("Det står två gångertecken i rad.")
        if _slutar_värde(ord, funktioner) and _börjar_värde(nästa):
            if re.fullmatch(TAL, nästa):
                raise Fel(f"Det saknas ett räknetecken före {korta(nästa)}.")
            if ord in kända and orden[plats + 1 : plats + 4] == ["(", "t", ")"]:
                raise Fel(f"Skriv bara {ord}, utan (t). Menade du en produkt skriver du {ord}*t.")
            formel += "*"
    return _skriv_om(formel)


def _dela_i_ord(text: str, kända: Sequence[str]) -> list[str]:
    text = text.replace("√", " sqrt ").replace("log10(", "lg(")
    text = re.sub("^(Ln|Lg|Log|Exp|Sqrt)", lambda m: m[0].lower(), text)  # En telefons versal.
    if "E0" in kända:  # Annars är 2E0 talet 2·10⁰.
        text = re.sub("(?<=[0-9])E0", " E0", text)
    före_tal = rf"({'|'.join(ANROP)})(?=[0-9])"
    text = re.sub(NAMN, lambda m: m[0] if m[0] in kända else re.sub(före_tal, r"\1 ", m[0]), text)
    tillåtna, orden = [*kända, *ANROP, "e", "pi"], []
    for ord in map(rent_namn, re.findall(rf"{TAL}|{NAMN}|[<>]=|\S", text)):
        if not re.fullmatch(rf"{TAL}|{NAMN}|[-+*/^(),|]|[<>]=?", ord):
            raise Fel(f"Tecknet {korta(ord)} hör inte hemma där i en formel.")
        if (känt := som_känt(ord, kända)) in tillåtna or not re.fullmatch(NAMN, ord):
            orden.append(känt)
        elif delar := dela_namn(ord, tillåtna):
            orden += delar
        else:
            krav = f"skrivas med {räkna_upp(kända)}" if kända else "vara ett tal"
            raise Fel(f"Svaret innehåller {korta(ord)}, men ska {krav}.")
    return orden


def _börjar_värde(ord: str) -> bool:
    return re.fullmatch(rf"{TAL}|{NAMN}|\(", ord) is not None


def _slutar_värde(ord: str, funktioner: list[str]) -> bool:
    return re.fullmatch(rf"{TAL}|{NAMN}|\)", ord) is not None and ord not in funktioner


def _byt_lodstreck(orden: list[str], funktioner: list[str]) -> list[str]:
    """Gör |x| till abs(x). Ett streck efter ett värde stänger, om det finns något att stänga."""
    nya: list[str] = []
    öppna = 0
    for ord in orden:
        if ord != "|":
            nya.append(ord)
        elif öppna and _slutar_värde(nya[-1], funktioner):
            nya.append(")")
            öppna -= 1
        else:
            nya += ["abs", "("]
            öppna += 1
    if öppna:
        raise Fel("Ett absolutbelopp har ett lodrätt streck på var sida, som i |x|.")
    return nya


def _efter_parentes(tecknen: Sequence[str], plats: int) -> int:
    """Platsen efter det som börjar här: ett enda ord eller en hel parentes."""
    djup = 0
    for slut in range(plats, len(tecknen)):
        djup += (tecknen[slut] == "(") - (tecknen[slut] == ")")
        if djup <= 0:
            return slut + 1
    return len(tecknen)


def _avgränsa(orden: list[str], plats: int, funktioner: list[str]) -> None:
    """Ser var ett argument, en nämnare eller en exponent tar slut, och gör ln x till ln(x)."""
    tecken, slut = orden[plats], plats
    if tecken in funktioner and orden[plats + 1 : plats + 2] == ["("]:
        return
    if tecken in funktioner and orden[plats + 1 : plats + 2] in (["^"], []):
        raise Fel(f"Efter {tecken} ska det stå en parentes, som i {tecken}(x).")
    while slut == plats or orden[slut : slut + 1] == ["^"]:
        slut += 1
        while slut < len(orden) and orden[slut] in ("+", "-", *funktioner):
            slut += 1
        slut = _efter_parentes(orden, slut)
    nästa, sist = "".join(orden[slut : slut + 1]), orden[slut - 1]
    # r^2N är r²·N för alla, men den som skriver e^2t menar oftast e^(2t).
    tydlig = tecken == "^" and (sist == ")" or (sist.isdigit() and orden[plats - 1] != "e"))
    if _slutar_värde(sist, funktioner) and _börjar_värde(nästa) and not tydlig:
        led = {"/": "nämnaren", "^": "exponenten"}.get(tecken, f"argumentet till {tecken}")
        raise Fel(f"Det syns inte var {led} tar slut. Sätt parentes om hela {led}, {_GÅNGER}")
    if tecken in funktioner:
        orden[plats + 1 : slut] = ["(", *orden[plats + 1 : slut], ")"]


def _skriv_om(formel: str) -> str:
    """Skriver abs och lg med funktioner som varje utgåva av kursen kan rätta."""
    while träff := re.search(r"(?<!\w)(abs|lg)\(", formel):
        (före, efter), slut = _OMSKRIVNA[träff[1]], _efter_parentes(formel, träff.end() - 1)
        inuti = formel[träff.end() : slut]
        if inuti.count(")") <= inuti.count("("):
            raise Fel("Det saknas en högerparentes.")
        formel = formel[: träff.start()] + före + inuti[:-1] + efter + formel[slut:]
    return formel
