"""Beskriver en uppgift för läxsidans rättare, bedomning.js. Formatet står i docs/svar.md."""

import math
import random
from typing import Any

from kursmodul.grund.fel import Fel
from kursmodul.uppgifter.egna_tal import Givet
from kursmodul.uppgifter.formel import STICKPROV, Formel
from kursmodul.uppgifter.lista import Lista
from kursmodul.uppgifter.papper import städa, till_formel
from kursmodul.uppgifter.svarsslag import Obesvarad, Svarsslag
from kursmodul.uppgifter.tal import Tal
from kursmodul.uppgifter.uppgift import Uppgift
from kursmodul.uppgifter.val import Val

from .avskrift import som_läst


def går_att_skriva(slag: Svarsslag) -> bool:
    """Sant om svaret kan skrivas i ett textfält och rättas utan Python."""
    if isinstance(slag, Lista):
        return all(map(går_att_skriva, slag.delar))
    return type(slag) in (Tal, Formel, Val)


def beskriv(uppgift: Uppgift, p: Givet) -> dict[str, Any] | None:
    """Allt som behövs för att rätta uppgiften med de här talen, eller None om den kräver Python."""
    if not går_att_skriva(uppgift.slag):
        return None
    slag, (rätt, misstagen) = uppgift.slag, uppgift.facit(p)
    slump = random.Random(0)  # Samma följd som i formel.stickprov.
    return {
        "slag": _slag(slag),
        "facit": _facit(slag, rätt),
        "misstag": [{"text": text, "svar": _facit(slag, svar)} for text, svar in misstagen.items()],
        "slumptal": [slump.random() for _ in range(STICKPROV * _flest_namn(slag))],
    }


def bedöm_text(uppgift: Uppgift, p: Givet, text: str) -> dict[str, Any]:
    """Samma utslag som `bedöm` i bedomning.js ger för det som står i ett textfält."""
    utslag = {"läge": "obesvarad", "kommentar": "", "misstag": False, "läst": ""}
    try:
        sparat = uppgift.slag.läs(text, p)
    except Obesvarad:
        return utslag
    except Fel as råd:
        return utslag | {"läge": "oläsligt", "kommentar": str(råd)}
    dom = uppgift.bedöm(sparat, p)
    return {
        "läge": "rätt" if dom.rätt else "fel",
        "kommentar": dom.kommentar,
        "misstag": dom.misstag,
        "läst": som_läst(uppgift.slag, sparat),
    }


def _slag(slag: Svarsslag) -> dict[str, Any]:
    if isinstance(slag, Lista):
        return {"typ": "lista", "delar": [_slag(del_) for del_ in slag.delar], "namn": slag.namn}
    if isinstance(slag, Tal):
        ungefär = bool(slag.inom or slag.procent)
        return {"typ": "tal", "enhet": slag.enhet, "andel": slag.andel, "ungefär": ungefär}
    if isinstance(slag, Formel):
        korta = {namn: _facit(slag, formel) for namn, formel in slag.förkortningar.items()}
        return {"typ": "formel", "namn": slag.namn, "förkortningar": korta}
    assert isinstance(slag, Val)
    return {"typ": "val", "alternativ": slag.alternativ, "flera": slag.flera}


def _facit(slag: Svarsslag, svar: Any) -> Any:
    if isinstance(slag, Lista):
        return [_facit(*par) for par in zip(slag.delar, svar, strict=False)]
    if isinstance(slag, Tal):
        ändligt = math.isfinite(svar)  # JSON har varken nan eller oändligheten.
        return {"värde": float(svar), "marginal": float(slag.marginal(svar))} if ändligt else None
    if isinstance(slag, Formel):
        return till_formel(städa(str(svar)), [*slag.namn, *slag.förkortningar])
    return "".join(sorted(svar))


def _flest_namn(slag: Svarsslag) -> int:
    if isinstance(slag, Lista):
        return max(map(_flest_namn, slag.delar))
    return len(slag.namn) if isinstance(slag, Formel) else 0
