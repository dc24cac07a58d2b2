"""Läser en notebook som data: cellernas text och svarsposterna i deras utdata.

Filen kan vara ändrad för hand, så ingenting i den antas ha rätt form.
"""

import hashlib
import html
import json
import re
from dataclasses import dataclass
from typing import Any

from kursmodul.grund.fel import Fel
from kursmodul.uppgifter.egna_tal import namnnyckel
from kursmodul.uppgifter.post import LÄNGSTA_NAMN, Post

from .post import SKADAD, läs_post

FLEST_CELLER = 5000
FLEST_TECKEN = 1_000_000

_POST = re.compile(r'data-kursmodul="([^"]*)"')
_ELEV = re.compile(
    rf"""^[^#\n]*?\belev\(\s*(?:namn\s*=\s*)?(["'])(.{{0,{LÄNGSTA_NAMN}}}?)\1\s*\)""", re.M
)
_EGET_BLAD = re.compile(rf'^km\.eget_blad\("((?:[^"\\\n]|\\.){{1,{LÄNGSTA_NAMN}}})"', re.M)
_BE_OM = "Be om filen som slutar på .ipynb, eller den som Spara mina svar ger."


@dataclass(frozen=True)
class Inlämning:
    """Det som står i en notebook. `poster` står i den ordning som de kördes.

    `byggda` har för varje cell den början som bevisligen kommer från ett manus, om någon.
    """

    celler: tuple[str, ...]
    kod: str
    poster: tuple[Post, ...]
    postfel: tuple[str, ...]
    byggda: tuple[str, ...]

    @property
    def elev(self) -> str:
        """Namnet i km.elev, och annars det senaste som ett svar har sparats under."""
        skrivna = [namn.replace("\\", "") for _, namn in _ELEV.findall(self.kod)]
        namnen = [*(post.elev for post in self.poster), *skrivna]
        return next((" ".join(namn.split()) for namn in reversed(namnen) if namnnyckel(namn)), "")

    @property
    def blad(self) -> str:
        """Titeln, om filen är en lärares eget blad. Facit i samma cell läses aldrig."""
        titlar = [re.sub(r"\\(.)", r"\1", titel) for titel in _EGET_BLAD.findall(self.kod)]
        titlar += [post.blad for post in self.poster if post.blad]
        return titlar[-1] if titlar else ""

    @property
    def besvarade(self) -> set[str]:
        """Numren på de uppgifter som har ett sparat svar."""
        return {post.uppgift for post in self.poster if post.svar is not None}


def läs_inlämning(innehåll: bytes) -> Inlämning:
    """Läser filen, eller säger varför det inte går.

    >>> läs_inlämning(b'''{"cells": [{"cell_type": "code", "source": "km.elev('Bo')"}]}''').elev
    'Bo'
    """
    celler = _celler(innehåll)
    texter = [_text(cell.get("source")) for cell in celler]
    if len(celler) > FLEST_CELLER or sum(map(len, texter)) > FLEST_TECKEN:
        raise Fel(f"Filen har fler än {FLEST_CELLER} celler eller mer än en miljon tecken i dem.")
    poster, postfel = [], []
    for utdata in (utdata for cell in celler for utdata in _objekt(cell.get("outputs"))):
        data = utdata.get("data")
        for post in _POST.findall(_text(data.get("text/html")) if isinstance(data, dict) else ""):
            try:
                poster.append(läs_post(html.unescape(post)))
            except Fel as fel:
                postfel.append(str(fel))
            except ValueError:  # html.unescape vägrar en teckenkod med tusentals siffror.
                postfel.append(SKADAD)
    kod = [t for cell, t in zip(celler, texter, strict=True) if cell.get("cell_type") == "code"]
    # Cellernas nummer börjar om när kärnan startas om, så det är klockan som avgör ordningen.
    poster.sort(key=lambda post: post.tid)
    felen, byggda = tuple(dict.fromkeys(postfel)), tuple(map(_byggd_början, celler, texter))
    return Inlämning(tuple(texter), "\n".join(kod), tuple(poster), felen, byggda)


def _byggd_början(cell: dict[str, Any], text: str) -> str:
    """I varje utgåva är en byggd cells id en kontrollsumma för dess text."""
    metadata = cell.get("metadata")  # Colab flyttar dit det.
    id_ = cell.get("id") or (metadata.get("id") if isinstance(metadata, dict) else None)
    summa, längd = hashlib.sha256(), 0
    for rad in re.split("(?=\n)", text):
        summa.update(rad.encode(errors="replace"))
        längd += len(rad)
        if summa.hexdigest()[:8] == id_:
            return text[:längd]
    return ""


def _celler(innehåll: bytes) -> list[dict[str, Any]]:
    try:
        notebook = json.loads(innehåll.decode(json.detect_encoding(innehåll), "replace"))
    except (ValueError, RecursionError):
        raise Fel(_vad_det_är(innehåll[:1000].strip().lower())) from None
    if not isinstance(notebook, dict) or not isinstance(notebook.get("cells"), list):
        raise Fel(f"Filen är ingen notebook. {_BE_OM}")
    return _objekt(notebook["cells"])


def _vad_det_är(början: bytes) -> str:
    if not början:
        return "Filen är tom. Be om den igen."
    if början.startswith(b"{"):
        return "Filen är trasig eller bara halv. Be om den igen."
    slag = {b"%pdf": "en PDF", b"<": "en webbsida", b"pk": "ett Officedokument eller en zipfil"}
    for tecken, namn in slag.items():
        if början.startswith(tecken):
            return f"Filen är {namn} och ingen notebook. {_BE_OM}"
    return f"Filen är ingen notebook. {_BE_OM}"


def _objekt(lista: object) -> list[dict[str, Any]]:
    return [del_ for del_ in lista if isinstance(del_, dict)] if isinstance(lista, list) else []


def _text(text: object) -> str:
    """Notebookformatet tillåter både en text och en lista av rader."""
    rader = text if isinstance(text, list) else [text]
    return "".join(rad for rad in rader if isinstance(rad, str)).replace("\r\n", "\n")
