"""Gör om allt som går att rita till en och samma sak: en lista av kurvor."""

import itertools
import reprlib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..grund.fel import Fel
from ..grund.indata import flyttal
from ..grund.svenska import räkna_upp
from ..grund.tidsaxel import Perioder, tidsenhet
from ..grund.vektorer import Vektor
from ..losare.forlopp import Förlopp, antal_körningar, i_fler_punkter, modellen_i, utan_slump
from ..modeller.floden import läs_pil, är_flöde
from ..modeller.tolk import rent_namn
from . import stil
from .kurva import Kurva
from .slump import band_mellan, solfjäder

Urval = str | Iterable[str] | None


def som_kurvor(innehåll: Any, grupper: Urval = None) -> list[Kurva]:
    """Kurvorna i ett förlopp, en serie av tal eller en ordbok med namngivna sådana."""
    if innehåll is None:
        return []
    if isinstance(innehåll, Förlopp):
        valda = valda_namn(grupper) or hela_grupper(innehåll)
        return [kurva for namn in valda for kurva in _ur_förlopp(innehåll, namn, valda)]
    serier = _namngivna(innehåll)
    valda = valda_namn(grupper)
    antal_förlopp = sum(isinstance(serie, Förlopp) for serie in serier.values())
    färger = stil.gruppfärger(tuple(n for n, s in serier.items() if not isinstance(s, Förlopp)))
    kurvor, scenario = [], 0
    for namn, serie in serier.items():
        if _har_band(serie):
            mitt, *kanter = (_ur_serie(serie[k], namn, färger[namn], 0) for k in serie.columns)
            kurvor += [*band_mellan(*kanter), mitt]
            continue
        if not isinstance(serie, Förlopp):
            kurva = _ur_serie(serie, stil.gruppnamn(namn), färger[namn], första_dag=0, rader=True)
            kurvor += [kurva] if kurva.y.ndim == 1 else solfjäder(kurva, None)
            continue
        # Scenarierna behåller gruppens färg, och skiljs åt med ljushet och linjetyp.
        ljushet = np.interp(
            scenario, [0, max(antal_förlopp - 1, 1)], [0.25 * (antal_förlopp > 2), -0.75]
        )
        ritade = valda or [_huvudgrupp(serie)]
        for grupp in ritade:
            etikett = namn if len(ritade) == 1 else f"{grupp}, {namn}"
            for kurva in _ur_förlopp(serie, grupp, ritade):
                färg, streck = stil.tona(kurva.färg, float(ljushet)), stil.streck(scenario)
                kurvor.append(replace(kurva, namn=kurva.namn and etikett, färg=färg, streck=streck))
        scenario += 1
    return kurvor


def som_mätdata(data: Any) -> list[Kurva]:
    """Mätpunkterna i en serie eller tabell. En vanlig lista gäller dag 1, 2, 3, …"""
    if data is None:
        return []
    färger = itertools.chain([stil.BLÄCK, stil.LJUSGRÅ], stil.övriga_färger())
    return [
        replace(_ur_serie(serie, namn or "data", next(färger), första_dag=1), slag="mätdata")
        for namn, serie in _namngivna(dict(data.items()) if _har_band(data) else data).items()
    ]


def ytterligare_nivåer(nivåer: Any) -> dict[str, float]:
    """De vågräta hjälplinjerna, kontrollerade."""
    if nivåer is None:
        return {}
    if isinstance(nivåer, Mapping):
        tal = {str(namn): flyttal(nivå) for namn, nivå in nivåer.items()}
        giltiga = {
            namn: nivå for namn, nivå in tal.items() if nivå is not None and np.isfinite(nivå)
        }
        if len(giltiga) == len(tal):
            return giltiga
    raise Fel('nivåer ska vara namn och tal, som i nivåer={"vårdens kapacitet": 100}.')


def standardetikett(innehåll: Any, grupper: Urval) -> str:
    """Texten på y-axeln när ingen annan har getts."""
    förloppen = innehåll.values() if isinstance(innehåll, Mapping) else [innehåll]
    förlopp = next((f for f in förloppen if isinstance(f, Förlopp)), None)
    if förlopp is None:
        return "Rt" if _har_band(innehåll) and "Rt" in innehåll else "Antal"
    valda = valda_namn(grupper) or ([] if förlopp is innehåll else [_huvudgrupp(förlopp)])
    mått, modell = "Andel" if np.allclose(förlopp["N"], 1) else "Antal", modellen_i(förlopp)
    if valda and all(map(är_flöde, valda)):
        return f"{mått} nya per dag"
    if len(valda) == 1 and stil.betydelse(valda[0], modell):
        return f"{mått} {stil.betydelse(valda[0], modell)}"
    if modell and modell.struktur.etiketter.keys() & {*(valda or förlopp.grupper)}:
        return mått  # En grupp med eget namn behöver inte bestå av människor.
    return "Andel av befolkningen" if mått == "Andel" else "Antal personer"


def valda_namn(grupper: Urval) -> list[str]:
    """De grupper och flöden som har valts."""
    if grupper is None:
        return []
    if isinstance(grupper, str):
        return [grupper] if är_flöde(grupper) else rent_namn(grupper).replace(",", " ").split()
    if isinstance(grupper, list | tuple) and all(isinstance(grupp, str) for grupp in grupper):
        return [rent_namn(grupp) for grupp in grupper]
    raise Fel(
        'Välj grupper med deras namn, som "I" eller ["S", "I"]. '
        "Egna värden på båda axlarna ritas som ett par: km.rita((x, y))."
    )


def hela_grupper(förlopp: Förlopp) -> list[str]:
    """Förloppets grupper. I en delad modell är det summorna över delarna."""
    delade = modell.delade if (modell := modellen_i(förlopp)) else {}
    hela = [hel for hel, delar in delade.items() if delar[0] in förlopp.grupper]
    return hela or list(förlopp.grupper)


def _huvudgrupp(förlopp: Förlopp) -> str:
    for grupp in ("I", "i"):
        if grupp in hela_grupper(förlopp):
            return grupp
    if len(förlopp.grupper) == 1:
        return förlopp.grupper[0]
    raise Fel(f"Välj vad som ska jämföras med grupper=. Det finns {räkna_upp(förlopp.grupper)}.")


def _ur_förlopp(förlopp: Förlopp, namn: str, valda: list[str]) -> list[Kurva]:
    """Kurvan för en grupp eller ett flöde. Slumpade körningar blir flera."""
    tätt, modell = i_fler_punkter(förlopp), modellen_i(förlopp)
    färger = stil.gruppfärger((*förlopp.grupper, "N", "", *valda), modell)
    if är_flöde(namn):
        nya, längd = tätt.nya(namn), np.diff(tätt.t)
        från, till = läs_pil(namn)
        lång = längd > 1e-6 * längd.max()
        mitt, takt = (tätt.t[1:] - längd / 2)[lång], nya[..., lång] / längd[lång]
        pil = f"{från} → {till}".strip()
        etikett = f"nya fall per dag ({pil})" if från == "S" and till in ("E", "I") else pil
        kurva = Kurva(etikett, mitt, takt, färger[till], stil.streck(till in valda))
    else:
        streck = stil.delens_streck(namn, modell)
        kurva = Kurva(stil.gruppnamn(namn, modell), tätt.t, tätt[namn], färger[namn], streck)
    kurvor, jämn = [kurva], utan_slump(förlopp)
    if antal_körningar(förlopp):
        kurvor = solfjäder(kurva, _ur_förlopp(jämn, namn, valda)[0] if jämn else None)
    return [replace(kurva, tid="modell") for kurva in kurvor]


def _har_band(tabell: Any) -> bool:
    kolumner = list(getattr(tabell, "columns", ()))
    return kolumner in (["väntat", "nedre", "övre"], ["Rt", "nedre", "övre"])


def _namngivna(innehåll: Any) -> dict[str, Any]:
    if _har_band(innehåll):
        return {innehåll.columns[0]: innehåll}
    if getattr(getattr(innehåll, "columns", None), "nlevels", 1) == 2:
        delar = {str(namn): innehåll[namn] for namn in innehåll.columns.unique(0)}
        if all(map(_har_band, delar.values())):
            return delar
    if isinstance(innehåll, Mapping) or hasattr(innehåll, "columns"):
        return {str(namn): serie for namn, serie in innehåll.items()}
    return {str(getattr(innehåll, "name", None) or ""): innehåll}


def _ur_serie(serie: Any, namn: str, färg: str, första_dag: int, rader: bool = False) -> Kurva:
    vad = f"”{namn}”" if namn else "Det här"
    try:
        if hasattr(serie, "to_numpy") and hasattr(serie, "index"):
            (x, datum), y = _som_tid(serie.index), serie.to_numpy(float, na_value=np.nan)
        elif isinstance(serie, tuple) and len(serie) == 2 and np.ndim(serie[0]) == 1:
            (x, datum), y = _som_tid(serie[0]), np.asarray(serie[1], dtype=float)
        else:
            y = np.asarray(serie, dtype=float)
            x, datum = np.arange(y.shape[-1], dtype=float) + första_dag, False
        if not 1 <= y.ndim <= 1 + rader or y.size == 0:
            raise TypeError
    except (TypeError, ValueError, OverflowError, IndexError):
        raise Fel(
            f"{vad} går inte att rita: {reprlib.repr(serie)}. En kurva är ett förlopp från km.lös, "
            "en lista av tal eller ett par av listor, (x, y)."
        ) from None
    if len(x) != (antal := y.shape[-1]):
        raise Fel(f"{vad} går inte att rita: det finns {len(x)} x-värden men {antal} y-värden.")
    kurva = Kurva(namn, x, np.where(np.isfinite(y), y, np.nan), färg, datum=datum)
    if not hasattr(serie, "attrs"):
        return kurva
    if perioder := Perioder.av(serie):
        if perioder.varv:  # En prognos kan vara längre än ett år, så raderna får avgöra.
            x = x + perioder.varv * np.cumsum(np.diff(x, prepend=0) < -perioder.varv / 3)
            perioder = replace(perioder, första=int(x.min()))
        return replace(kurva, x=x, tid=perioder)
    return replace(kurva, tid="okänd") if tidsenhet(serie) == "okänd" else kurva


def _som_tid(tider: Any) -> tuple[Vektor, bool]:
    """Tiderna som tal, och om de var datum."""
    tider = np.asarray(tider)
    if tider.dtype.kind == "M":
        return np.asarray((tider - np.datetime64("1970-01-01")) / np.timedelta64(1, "D")), True
    return np.asarray(tider, dtype=float), False
