"""Svar som är ett val mellan alternativ."""

import re
from dataclasses import dataclass
from typing import Any

from ..grund.fel import Fel
from ..grund.svenska import räkna_upp
from .egna_tal import Givet
from .papper import städa
from .svarsslag import Obesvarad, Sparat, Svarsslag


@dataclass(frozen=True)
class Val(Svarsslag):
    """En av bokstäverna i `alternativ`, eller med `flera` alla som passar."""

    alternativ: str = "abcd"
    flera: bool = False

    def läs(self, svar: Any, p: Givet) -> Sparat:
        if svar is ...:
            raise Obesvarad
        if isinstance(svar, list | tuple | set) and all(isinstance(del_, str) for del_ in svar):
            svar = " ".join(svar)
        text = städa(svar).lower() if isinstance(svar, str) else ""
        valda = set(re.sub(r"alternativ(?:en|et)?|svar:?|och|[\s,;.()\[\]&+\"'“”]", "", text))
        if not valda or not valda <= set(self.alternativ):
            citat = "" if isinstance(svar, str) else ", inom citattecken"
            flera = " Flera skriver du som ”a, b”." * self.flera
            raise Fel(f"Svara med {räkna_upp(self.alternativ, 'eller')}{citat}.{flera}")
        if len(valda) > 1 and not self.flera:
            raise Fel("Välj ett enda alternativ.")
        return "".join(sorted(valda))

    def stämmer(self, sparat: Sparat, facit: Any, p: Givet) -> bool:
        return sparat == "".join(sorted(facit))

    def kommentar(self, sparat: Sparat, facit: Any, p: Givet) -> str:
        return "Pröva ett alternativ i taget, och ta med alla som frågan gäller." * self.flera
