"""En funktion med reglage. Webbläsaren får dess kurvor, ett läge i taget eller alla på en gång."""

import inspect
import itertools
import json
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..figurer.kurva import Kurva
from ..grund.fel import Fel, menade_du
from ..grund.svenska import med_decimalkomma, skriv_tal
from .packning import Packad
from .reglage import Läge, Reglage

FLEST_LÄGEN = 2500
STÖRSTA_TABELL = 1_000_000  # tecken

Bild = dict[str, Any]  # Kurvorna och texten i ett läge.


def med_reglage(
    funktion: Callable[..., Any], gränser: Mapping[str, Any], dagar: Any
) -> tuple[list[Reglage], Callable[[Läge], Any]]:
    """Reglagen, och en funktion som ger det som ska ritas i ett läge."""
    fasta = {}
    if isinstance(dagar, tuple | list):
        gränser = {"dagar": dagar, **gränser}
    elif dagar is not None:
        fasta = {"dagar": dagar}
    argument = inspect.signature(funktion).parameters
    tar_allt = any(a.kind is a.VAR_KEYWORD for a in argument.values())
    for namn in [*gränser, *fasta]:
        if namn not in argument and not tar_allt:
            raise Fel(
                f"Funktionen har inget argument som heter {namn}. {menade_du(namn, argument)}"
            )
    reglage = []
    for namn, par in gränser.items():
        start = argument[namn].default if namn in argument else None
        reglage.append(Reglage.av(namn, par, start, får_vara_heltal=not isinstance(start, float)))

    def beräkna(läge: Läge) -> Any:
        try:
            innehåll = funktion(**läge, **fasta)
        except Fel:
            raise
        except Exception as fel:
            raise Fel(f"Funktionen gav ett fel ({type(fel).__name__}: {fel}).") from None
        if innehåll is None:
            raise Fel("Funktionen ger ingenting att rita. Saknas ett return?")
        return innehåll

    return reglage, beräkna


def i_ord(kurvor: list[Kurva], i_dagar: bool) -> str:
    """Vad de första kurvorna visar.

    >>> i_ord([Kurva("", np.arange(3), np.array([1, 5.5, 2]), "")], i_dagar=True)
    'Som högst 5,5 dag 1.'
    """
    kurvor = [kurva for kurva in kurvor if np.isfinite(kurva.y).any()]
    if tunna := [np.nanmax(kurva.y) for kurva in kurvor if kurva.slag == "tunn"]:
        return f"De tunna linjernas toppar ligger mellan {_tal(min(tunna))} och {_tal(max(tunna))}."
    delar = []
    for kurva in [kurva for kurva in kurvor if kurva.slag == "linje"][:2]:
        x, y = (axel[np.isfinite(kurva.y)] for axel in (kurva.x, kurva.y))
        y = np.where(abs(y) < 1e-9 * abs(y).max(), 0, y)
        text = f"från {_tal(y[0])} till {_tal(y[-1])}"
        if y.max() > max(y[0], y[-1]):
            var = f" {'dag' if i_dagar else 'nära'} {skriv_tal(x[y.argmax()], siffror=2)}"
            text = f"som högst {_tal(y.max())}{'' if kurva.datum else var}"
        text = f"{med_decimalkomma(kurva.namn)} – {text}." if kurva.namn else f"{text}."
        delar.append(text[0].upper() + text[1:] if text[:3].isalpha() else text)
    return " ".join(delar)


def _tal(tal: float) -> str:
    return skriv_tal(float(tal), siffror=3)


def tabell(reglage: list[Reglage], bild: Callable[[Läge], Bild]) -> dict[str, Any]:
    """Bilden i varje läge, åt en sida utan kärna. Lika kurvor sparas en gång."""
    råd = "Ge reglagen längre steg, som i a=(0, 1, 0.1), eller skriv funktionen som en modell."
    if (antal := math.prod(r.antal + 1 for r in reglage)) > FLEST_LÄGEN:
        raise Fel(
            f"Reglagen har {skriv_tal(antal)} lägen tillsammans, och en webbsida rymmer "
            f"{skriv_tal(FLEST_LÄGEN)}. {råd}"
        )
    lägen, bilder, storlek = [r.lägen() for r in reglage], [], 0
    kurvor: dict[Packad, int] = {}
    for värden in itertools.product(*lägen):
        ny = bild({r.namn: värde for r, värde in zip(reglage, värden, strict=True)})
        storlek += len(json.dumps([ny["text"], *({*ny["kurvor"]} - kurvor.keys())]))
        if storlek > STÖRSTA_TABELL:
            raise Fel(f"Kurvorna för alla lägen tar mer än 1 MB på en webbsida. {råd}")
        nummer = [kurvor.setdefault(kurva, len(kurvor)) for kurva in ny["kurvor"]]
        bilder.append([ny["text"], None if ny.get("fel") else nummer])
    return {"lägen": lägen, "kurvor": list(kurvor), "bilder": bilder}
