"""Ett flöde: personer som går från en grupp till en annan, skrivet `FRÅN -> TILL: takt`."""

import re
from dataclasses import dataclass, field

from ..grund.fel import Fel
from ..grund.svenska import GREKISKA, korta
from .tolk import NAMN, dela_namn, rent_namn, tolka
from .uttryck import FUNKTIONER, Uttryck, namn_i

MALL = "Ett flöde skrivs FRÅN -> TILL: takt, till exempel I -> R: gamma * I."
PIL = "[-−–]>|→"
UPPTAGNA = {
    "t": "tiden",
    "N": "summan av alla grupper",
    "pi": "talet π",
    **dict.fromkeys(FUNKTIONER, "en funktion"),
}


@dataclass(frozen=True)
class Flöde:
    """En tom sida ligger utanför befolkningen.

    `formel` är takten så som den skrevs. I en modells `takt` är alla definitioner insatta.
    """

    från: str
    till: str
    takt: Uttryck
    formel: str = field(compare=False)

    @property
    def pil(self) -> str:
        return f"{self.från} -> {self.till}".strip()

    def ändrar(self, *grupper: str) -> int:
        """Hur antalet i de här grupperna ändras när en person tar flödet: med 1, −1 eller 0."""
        return (self.till in grupper) - (self.från in grupper)

    def __str__(self) -> str:
        return f"{self.från} -> {self.till}: {self.formel}".strip()


def läs_flöde(rad: str) -> Flöde:
    """Flödet på en rad.

    >>> läs_flöde("→ S: 10").pil
    '-> S'
    """
    pil, kolon, formel = rad.partition(":")
    från, till = läs_pil(pil)
    if not kolon:
        raise Fel(f"Kolonet före takten saknas. {MALL}")
    if re.search("->|→", formel):
        raise Fel("Skriv varje flöde på en egen rad.")
    for grupp in filter(None, (från, till)):
        kräv_gruppnamn(grupp)
    if från == till:
        raise Fel(f"Flödet måste gå från ett ställe till ett annat. {MALL}")
    return Flöde(från, till, tolka(formel), formel.strip())


def är_flöde(text: str) -> bool:
    """Sant för en text som "S -> I", till skillnad från en grupp eller en formel."""
    return re.search(PIL, text) is not None


def läs_pil(text: str) -> tuple[str, str]:
    """De två sidorna i en text som "S -> I"."""
    sidor = re.split(PIL, text)
    if len(sidor) != 2:
        orsak = "Pilen -> saknas." if len(sidor) == 1 else "Ett flöde har bara en pil."
        raise Fel(f"{orsak} {MALL}")
    return rent_namn(sidor[0]).strip(), rent_namn(sidor[1]).strip()


def kräv_gruppnamn(grupp: str) -> None:
    """Stoppar ett namn som en grupp inte kan ha."""
    if not re.fullmatch(NAMN, grupp):
        raise Fel(f"”{korta(grupp)}” duger inte som gruppnamn. Skriv ett enda ord. {MALL}")
    if grupp in UPPTAGNA:
        raise Fel(f"En grupp kan inte heta {grupp}, för det betyder {UPPTAGNA[grupp]}.")


def leta_hopskrivet(formel: Uttryck, från: str, grupper: list[str], definierade: set[str]) -> None:
    """Stoppar SI och gammaI, som annars skulle bli parametrar. betaI*S*I går däremot bra."""
    namnen = namn_i(formel)
    for namn in namnen:
        if namn in grupper or namn in definierade:
            continue
        delar = dela_namn(namn, [*grupper, "N"])
        if not delar and från not in namnen:
            delar = dela_namn(namn, [*grupper, "N", *GREKISKA])
            if not {från, "N"} & set(delar) or delar[-1] in GREKISKA:
                continue
        if delar:
            raise Fel(
                f"{korta(namn)} läses som ett enda namn. Menade du {korta('*'.join(delar))}? "
                "Är det en parameter får du ge den ett annat namn."
            )
