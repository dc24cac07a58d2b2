"""Säger till när R₀ gäller ett läge som modellen inte stannar i."""

import contextlib
import math
from dataclasses import replace

import numpy as np

from ..grund.besked import påpeka, är_påpekat
from ..grund.fel import Fel
from ..grund.svenska import korta, räkna_upp, skriv_tal
from ..modeller.uttryck import beräkna, namn_i
from ..modeller.varden import värde_vid
from .matriser import största_egenvärdet
from .utgangslage import Utgångsläge

LÅNG_TID = 20_000  # dagar
_ÅRET = [5 * k + 2.5 for k in range(73)]


def påpeka_antaganden(läge: Utgångsläge) -> None:
    """Visar de besked som gäller modellen, första gången."""
    for undersök in (_om_tiden, _om_läget):
        ämne = undersök.__name__, läge.modell.flöden
        with contextlib.suppress(Fel, ArithmeticError, ValueError):
            if not är_påpekat(ämne) and (text := undersök(läge)):
                påpeka(text, ämne)


def har_förbehåll(läge: Utgångsläge) -> bool:
    """Sant om det finns något att påpeka. Inget visas."""
    try:
        return bool(_om_tiden(läge) or _om_läget(läge))
    except (Fel, ArithmeticError, ValueError):
        return True


def _om_tiden(läge: Utgångsläge) -> str:
    funktioner = {namn: värde for namn, värde in läge.modell.värden.items() if callable(värde)}
    flöden = [f for f in läge.struktur.flöden if {f.från, f.till} & {*läge.smittade}]
    namnen = {namn for f in flöden for namn in namn_i(f.takt)} & {"t", *funktioner}
    if not namnen:
        return ""
    text = (
        f"Smittan ändras med tiden, genom {räkna_upp(sorted(namnen))}. Svaret gäller "
        "takterna dag 0. För en annan dag ger du modellen den dagens värden, som fasta tal."
    )
    with contextlib.suppress(Fel):
        if läge.är_tal:
            dagar = (
                {n: värde_vid(f, t, n) for n, f in funktioner.items()} | {"t": t} for t in _ÅRET
            )
            matriser = [replace(läge, värden={**läge.värden, **dag}).T_och_Sigma() for dag in dagar]
            R0 = största_egenvärdet(läge.K_stor(*np.mean(matriser, axis=0)))
            text += f" Med takternas medelvärden över 365 dagar är R₀ = {skriv_tal(R0, siffror=2)}."
    return text


def _om_läget(läge: Utgångsläge) -> str:
    """Kör modellen utan smitta, och ser om R₀ ändras."""
    modell, given = läge.modell, läge.är_tal
    if läge.vid or all({f.från, f.till} & {*läge.smittade} for f in modell.flöden):
        return ""
    if not given:  # Om läget står stilla beror sällan på värdena, så några på måfå får duga.
        saknas = [
            namn for namn in (*modell.grupper, *modell.parametrar) if namn not in modell.värden
        ]
        modell = modell.med(**{namn: 0.01 * math.sqrt(k + 2) for k, namn in enumerate(saknas)})
        läge = Utgångsläge.av(modell, läge.smittade, None)
    if _står_stilla(läge):
        return ""
    from ..losare.differentialekvationer import lös

    start = {grupp: läge.värden[grupp] for grupp in modell.grupper}
    förlopp = lös(modell.med(**start), LÅNG_TID, LÅNG_TID / 2)
    halvvägs, slut = ({grupp: float(förlopp[grupp][k]) for grupp in start} for k in (1, 2))
    nu, på_vägen, sedan = (_R0(läge, grupper) for grupper in (start, halvvägs, slut))
    if math.isclose(nu, sedan, rel_tol=1e-3):
        return ""
    text = "Svaret gäller när alla är mottagliga, men modellen lämnar det läget också utan smitta."
    if not (given and math.isclose(på_vägen, sedan, abs_tol=1e-4 * nu)):
        return f"{text} Ett annat läge väljer du med `vid=`."
    antal = {g: round(x / sum(slut.values()), 6) * sum(slut.values()) for g, x in slut.items()}
    vid = ", ".join(
        f'"{grupp}": {x:.6g}' for grupp, x in antal.items() if grupp not in läge.smittade
    )
    return (
        f"{text} I den smittfria jämvikten är R₀ = {skriv_tal(round(sedan, 4), siffror=3)}. "
        f"Det läget väljer du med `vid={{{korta(vid, 200)}}}`."
    )


def _står_stilla(läge: Utgångsläge) -> bool:
    grupper = läge.struktur.grupper
    värden = {**läge.värden, "N": sum(läge.värden[grupp] for grupp in grupper)}
    takter = [(f, beräkna(f.takt, värden)) for f in läge.struktur.flöden if värden.get(f.från) != 0]
    brutto = sum(abs(takt) for _, takt in takter)
    return all(abs(sum(f.ändrar(g) * takt for f, takt in takter)) <= 1e-9 * brutto for g in grupper)


def _R0(läge: Utgångsläge, grupper: dict[str, float]) -> float:
    läge = replace(läge, värden={**läge.värden, **grupper})
    return float(största_egenvärdet(läge.K_stor(*läge.T_och_Sigma())))
