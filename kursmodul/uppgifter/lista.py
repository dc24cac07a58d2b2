"""Svar som är en lista eller en matris."""

import re
from collections.abc import Iterator
from typing import Any

from ..grund.fel import Fel
from ..grund.svenska import räkna_upp
from ..modeller.tolk import rent_namn
from .egna_tal import Givet
from .papper import dela_av_namn, som_känt, städa
from .svarsslag import Obesvarad, Sparat, Svarsslag

# Det första av dem som ger rätt antal delar gäller. Ett komma mellan siffror är ett decimalkomma.
_SKILJETECKEN = [
    r"\n",
    ";",
    " och |,(?![0-9])|(?<![0-9,])(?<! och ),",
    r"(?<=[0-9)]) +(?=-?[0-9]|[^ =]+ ?=)",
]
_MELLAN_RADER = r"(?<=[)\]]) *(?=[(\[])"


class Lista(Svarsslag):
    """Flera svar i en bestämd ordning. En matris är en lista av rader.

    Med `namn="s i"` får eleven sätta namn på delarna, och då spelar ordningen ingen roll.
    """

    def __init__(self, *delar: Svarsslag, namn: str = "") -> None:
        self.delar, self.namn = delar, namn.split()
        self.är_matris = isinstance(delar[0], Lista)

    def läs(self, svar: Any, p: Givet) -> Sparat:
        if svar is ...:
            raise Obesvarad
        if isinstance(svar, str):
            svar = self._ur_text(städa(svar))
        if hasattr(svar, "tolist"):
            svar = svar.tolist()
        antal, sort = len(self.delar), "rader" if self.är_matris else "värden"
        if antal > 1 and isinstance(svar, list) and len(svar) == 1:  # solve ger [lösningen].
            svar = svar[0] if isinstance(svar[0], list | tuple | dict) else svar
        if isinstance(svar, dict):
            svar = self._ur_ordbok(svar)
        if not isinstance(svar, list | tuple):
            exempel = "[[1, 2], [3, 4]]" if self.är_matris else "[1.5, 2]"
            raise Fel(f"Svaret ska vara en lista med {antal} {sort}, skriven som `{exempel}`.")
        if len(svar) != antal:
            delat = len(svar) > antal and any(isinstance(x, int) for x in svar)
            komma = " Har du skrivit decimalkomma i stället för punkt?" * delat
            raise Fel(f"Listan ska ha {antal} {sort}, men din har {len(svar)}.{komma}")
        return [slag.läs(del_, p) for slag, del_ in zip(self.delar, svar, strict=True)]

    def stämmer(self, sparat: Sparat, facit: Any, p: Givet) -> bool:
        hel = isinstance(sparat, list) and len(sparat) == len(self.delar)
        return hel and not any(self._felen(sparat, facit, p))

    def kommentar(self, sparat: Sparat, facit: Any, p: Givet) -> str:
        felen = list(self._felen(sparat, facit, p))
        if not felen:
            return ""
        råden = [self.delar[k - 1].kommentar(sparat[k - 1], facit[k - 1], p) for k in felen]
        # ”Du är nära” får inte sägas om två värden när det bara gäller det ena.
        mer = råden[0] if self.är_matris or len(set(råden)) == 1 else ""
        if self.är_matris:
            return f"Se över rad {felen[0]}. {mer}".strip()
        return f"Se över värde nummer {räkna_upp(map(str, felen))}. {mer}".strip()

    def _ur_ordbok(self, svar: dict[Any, Any]) -> list[Any]:
        värden = {rent_namn(str(namn)).replace("_", ""): värde for namn, värde in svar.items()}
        if sorted(värden) != sorted(self.namn):
            raise Fel("Svaret är en ordbok. Gör en lista av dess värden, i uppgiftens ordning.")
        return [värden[namn] for namn in self.namn]

    def _ur_text(self, text: str) -> list[Any]:
        antal, rad = len(self.delar), self.delar[0]
        kolumner = len(rad.delar) if isinstance(rad, Lista) else 0
        for delar in _delningar(text, [*_SKILJETECKEN, *[_MELLAN_RADER] * self.är_matris]):
            if len(delar) == antal:
                return self._i_ordning(delar)
            if kolumner and len(delar) == antal * kolumner:
                return [delar[k : k + kolumner] for k in range(0, len(delar), kolumner)]
        if kolumner:
            raise Fel(
                f"Matrisen ska ha {antal} rader med {kolumner} värden i varje. "
                "Skriv en rad i taget, som i (1; 2); (3; 4)."
            )
        raise Fel(f"Svaret ska ha {antal} värden. Skilj dem åt med semikolon, som i 1,5; 2.")

    def _i_ordning(self, delar: list[str]) -> list[str]:
        namnen = [som_känt(dela_av_namn(del_)[0], self.namn) for del_ in delar]
        if sorted(namnen) == sorted(self.namn):
            return [delar[namnen.index(namn)] for namn in self.namn]
        if any(a in self.namn and a != b for a, b in zip(namnen, self.namn, strict=False)):
            raise Fel(f"Skriv värdena i ordningen {räkna_upp(self.namn)}.")
        return delar

    def _felen(self, sparat: Sparat, facit: Any, p: Givet) -> Iterator[int]:
        for nummer, (slag, del_, rätt) in enumerate(
            zip(self.delar, sparat, facit, strict=False), 1
        ):
            if not slag.stämmer(del_, rätt, p):
                yield nummer


def _delningar(text: str, skiljetecken: list[str]) -> list[list[str]]:
    """Texten delad vid vart och ett av skiljetecknen, utom där de står inom en parentes."""
    if (resten := dela_av_namn(text)[1]) and re.fullmatch(r"[(\[]#*[)\]]", _dölj(resten)):
        text = resten[1:-1]
        skiljetecken = [*skiljetecken, *[","] * (resten[0] == "[")]  # Som i Python: [1,2].
    if re.search(r"[0-9]\.[0-9]", text):  # Då är kommat inget decimaltecken.
        skiljetecken = [*skiljetecken, ","]
    delningar = []
    for tecken in skiljetecken:
        gränser = [0, *(k for m in re.finditer(tecken, _dölj(text)) for k in m.span()), len(text)]
        delar = [text[a:b].strip() for a, b in zip(gränser[::2], gränser[1::2], strict=True)]
        delningar.append([del_ for del_ in delar if del_])
    return delningar


def _dölj(text: str) -> str:
    """Texten med # i stället för allt som står inom en parentes."""
    dold, djup = "", 0
    for tecken in text:
        djup -= tecken in ")]"
        dold += "#" if djup > 0 else tecken
        djup += tecken in "(["
    return dold


def matris(slag: Svarsslag, rader: int, kolumner: int) -> Lista:
    """En matris där alla element är av samma slag."""
    return Lista(*[Lista(*[slag] * kolumner)] * rader)
