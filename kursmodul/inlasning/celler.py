"""Det som alla delar av `läs` arbetar med: valen, cellerna och hur stora tabellerna får bli."""

import re
import sys
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any, TypeAlias

import pandas as pd

from ..grund.fel import Fel, menade_du
from ..grund.svenska import korta, skriv_tal

Cell = str | float | datetime  # En tom cell är "".
Rader = dict[int, list[Cell]]  # Nyckeln är radens nummer i filen, så att ett fel kan peka på den.
Kolumn: TypeAlias = pd.Series  # Celler eller färdiga tal. I en vänd tabell är index negativt.

FLEST_MEGABYTE = 250
FLEST_CELLER = 5_000_000
FLEST_KOLUMNER = 16_384  # Lika många som i Excel.

_OSYNLIGT = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")


@dataclass
class Val:
    """Argumenten till `läs`, och det som läsaren ska få veta när filen är läst."""

    datumordning: str | None = None
    decimaltecken: str | None = None
    tid: list[str] = field(default_factory=list)
    tidsenhet: str | None = None
    år: int | None = None
    veckor: str | None = None
    räkna: bool = False
    kolumner: list[str] = field(default_factory=list)
    rader: Mapping[str, list[str]] | range | None = None
    noter: list[str] = field(default_factory=list)


def kontrollera_storlek(byte: int, vad: str) -> None:
    """Avvisar en fil som är för stor, innan den har tagit något minne."""
    if byte > FLEST_MEGABYTE * 10**6:
        raise Fel(f"{vad} är större än gränsen, {FLEST_MEGABYTE} MB. Spara en del av den för sig.")


def kontrollera_antal(celler: float, kolumner: int = 1, råd: str = "") -> None:
    """Avvisar en tabell som är för stor."""
    if celler > FLEST_CELLER or kolumner > FLEST_KOLUMNER:
        raise Fel(
            f"Tabellen är större än gränsen, {skriv_tal(FLEST_CELLER)} celler eller "
            f"{skriv_tal(FLEST_KOLUMNER)} kolumner. {råd or 'Spara en del av den i en ny fil.'}"
        )


def städa(värde: object) -> Cell:
    """Cellen utan osynliga tecken, och med vanliga mellanslag."""
    if isinstance(värde, date):
        return värde if isinstance(värde, datetime) else datetime(*värde.timetuple()[:3])
    if isinstance(värde, int) and abs(värde) > sys.float_info.max:
        return str(värde)
    if isinstance(värde, int | float) and not isinstance(värde, bool):
        return float(värde) if värde == värde else ""
    text = str(värde)
    if not text.isascii():
        text = unicodedata.normalize("NFC", _OSYNLIGT.sub("", text))
    return " ".join(text.split())


def per_cell(funktion: Callable[[Any], Any], kolumn: Kolumn) -> Kolumn:
    """Funktionens värde för varje cell. Den anropas en enda gång för celler som är lika."""
    koder, olika = pd.factorize(kolumn.to_numpy(), use_na_sentinel=False)
    celler = olika if olika.dtype == object else map(städa, olika.tolist())
    värden = pd.Series([funktion(cell) for cell in celler], dtype=object).to_numpy()
    return pd.Series(värden[koder], kolumn.index, dtype=object, name=kolumn.name)


def stickprov(kolumn: Kolumn) -> list[Cell]:
    """Olika ifyllda celler ur hela kolumnen, lagom många för att se vad den innehåller."""
    olika = pd.unique(kolumn.to_numpy()[:: len(kolumn) // 1000 + 1])
    return ifyllda(map(städa, olika[:: len(olika) // 20 + 1].tolist()))


def ifyllda(celler: Iterable[Cell]) -> list[Cell]:
    """De celler som inte är tomma."""
    return [cell for cell in celler if cell != ""]


def som_text(cell: Cell) -> str:
    """Cellen så som den skulle stå i en textfil.

    >>> som_text(2020.0), som_text(datetime(2020, 3, 1))
    ('2020', '2020-03-01')
    """
    if isinstance(cell, datetime):
        return str(cell).removesuffix(" 00:00:00")
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def förenkla(namn: object) -> str:
    """Ett namn utan de skillnader som ingen menar något med."""
    return som_text(städa(namn)).casefold()


def slå_upp(namn: object, kända: Iterable[str], inget: str = "Ingen kolumn") -> str:
    """Det av de kända namnen som är menat."""
    kända = list(kända)
    lika = [k for k in kända if k == namn] or [k for k in kända if förenkla(k) == förenkla(namn)]
    if lika:
        return lika[0]
    raise Fel(f"{inget} heter {korta(str(namn))}. {korta(menade_du(str(namn), kända), 300)}")


def citera(*celler: Cell) -> str:
    """En cell eller en rad inom citattecken, lagom lång för ett meddelande."""
    return f"”{korta(' '.join(map(som_text, ifyllda(celler))), 40)}”"


def peka(kolumn: Kolumn, cell: Cell) -> str:
    """Början på ett meddelande om det första stället där cellen står."""
    rad, namn = kolumn.index[list(map(städa, kolumn)).index(cell)], korta(kolumn.name)
    if rad < 0:
        return f"I kolumn {-rad} står det {citera(cell)} på raden {namn}"
    return f"På rad {rad} står det {citera(cell)} i kolumnen {namn}"
