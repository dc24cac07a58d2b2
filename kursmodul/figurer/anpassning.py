"""Det som ritas av en anpassning."""

from typing import Any

from ..modeller.floden import är_flöde
from ..skattning.resultat import Anpassning, jämn_kurva, mätserie_i
from . import stil


def ur_anpassning(anpassning: Anpassning, data: Any) -> tuple[dict[str, Any], Any]:
    """Modellens kurva och mätvärdena. En grupp ritas jämnt, också mellan mätningarna."""
    data = anpassning.data if data is None else data
    if isinstance(anpassning.mot, dict):
        return dict(anpassning.prognos(0).items()), data
    perioder, steg = mätserie_i(anpassning).perioder, mätserie_i(anpassning).steg
    if är_flöde(anpassning.mot) or perioder and steg > 1:
        return {"modell": anpassning.prognos(0)}, data
    dagar, värden = jämn_kurva(anpassning)
    if perioder and not perioder.daterad:
        dagar = perioder.läge(dagar)
    return {"modell": (dagar, värden)}, data


def vad_som_mäts(anpassning: Anpassning) -> str:
    mot, modell = anpassning.mot, anpassning.modell
    if isinstance(mot, dict):
        return "Antal"
    if mot in modell.struktur.definitioner.keys() - modell.struktur.summor.keys():
        return mot
    if not är_flöde(mot):
        return f"Antal {stil.betydelse(mot, modell) or f'i {mot}'}"
    return f"Antal nya per {mätserie_i(anpassning).per}"
