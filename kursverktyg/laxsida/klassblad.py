"""`kursmodul klassblad`: ett pappersblad till varje elev, med olika tal, och lärarens facit."""

import html
import math
from pathlib import Path
from typing import Any

from kursmodul.grund.besked import skriv
from kursmodul.grund.fel import Fel
from kursmodul.grund.svenska import räkna_upp, skriv_tal
from kursmodul.uppgifter.egna_tal import Givet
from kursmodul.uppgifter.lista import Lista
from kursmodul.uppgifter.post import LÄNGSTA_NAMN
from kursmodul.uppgifter.svarsslag import Svarsslag
from kursmodul.uppgifter.tal import Tal
from kursmodul.uppgifter.uppgift import Uppgift

from ..kursfiler import skriv_fil
from . import sida
from .avskrift import som_läst
from .fristaende import dokument, kräv_ledig, som_html
from .laxa import Avsnitt, Läxa
from .svarsfil import avkoda
from .uppsattning import UPPSÄTTNINGAR, rättas_på_sidan, som_namn, uppsättning_för

FLEST_ELEVER = 200

_STIL = """\
article + article { margin-top: 4em; break-before: page; }
section { break-inside: avoid; }
header { display: flex; gap: 1em; }
header p:first-child { flex: 1; }
.linje { border-bottom: 1px solid; }
.svar { margin-top: 4em; }
.ruta { height: 10em; border: 1px solid gray; }
section img { max-width: min(100%, 14cm); height: auto; }
td, th { text-align: left; vertical-align: top; }
@media print { article + article { margin-top: 0; } table { display: table; font-size: 9pt; } }
"""


def läs_namn(fil: Path) -> list[str]:
    """Klassens namn, ett på varje rad."""
    if not fil.is_file():
        raise Fel(f"Namnlistan {fil} finns inte.")
    with fil.open("rb") as ström:
        text = avkoda(ström.read(4 * (FLEST_ELEVER + 1) * LÄNGSTA_NAMN))
    namnen = [" ".join(rad.split()) for rad in text.splitlines() if rad.strip()]
    if "\0" in text or not 0 < len(namnen) <= FLEST_ELEVER or max(map(len, namnen)) > LÄNGSTA_NAMN:
        raise Fel(f"{fil} ska vara en textfil med ett namn på varje rad, högst {FLEST_ELEVER}.")
    return namnen


def spara_klassblad(läxa: Läxa, namnen: list[str], stam: Path) -> None:
    """Skriver två webbsidor att skriva ut. Utan namn blir det ett blad för varje uppsättning."""
    elever = [(namn, uppsättning_för(namn)) for namn in namnen] or [("", n) for n in UPPSÄTTNINGAR]
    texter = [som_html(a.text, stam.parent, stilla=True) for a in läxa.avsnitt]
    bladen = "\n".join(_blad(läxa, texter, *elev) for elev in elever)
    sidor = {
        "klassblad": dokument(läxa.titel, bladen, _STIL),
        "facit": dokument(f"Facit: {läxa.titel}", _facit(läxa, elever, stam.parent), _STIL),
    }
    filer = {stam.with_name(f"{stam.name}_{slag}.html"): text for slag, text in sidor.items()}
    for fil in filer:
        kräv_ledig(fil)
    for fil, text in filer.items():
        skriv_fil(fil, text.encode())
        skriv(f"Sparade {fil.resolve()}")
    skriv("Öppna filerna i en webbläsare och skriv ut dem.")


def rätt_svar(slag: Svarsslag, svar: Any, p: Givet) -> str:
    """Svaret så som det skrivs i ett facit, avrundat som uppgiften ber om.

    >>> p = Givet("1.1", {})
    >>> rätt_svar(Tal(decimaler=2), 2 / 3, p), rätt_svar(Tal(inom=0.25), 1.8123, p)
    ('0,67', '1,81 (±0,25)')
    """
    if isinstance(slag, Lista):
        delar = [rätt_svar(*par, p) for par in zip(slag.delar, svar, strict=True)]
        return "; ".join(f"({del_})" if slag.är_matris else del_ for del_ in delar)
    if not isinstance(slag, Tal) or not (marginal := slag.marginal(svar)):
        return som_läst(slag, slag.läs(svar, p))
    ungefär = bool(slag.inom or slag.procent)
    decimaler = -math.floor(math.log10(marginal / 10 if ungefär else 2 * marginal))
    if ungefär:
        tal = skriv_tal(round(float(svar), decimaler), siffror=12)
        return f"{tal} (±{skriv_tal(marginal, siffror=2)})"
    return skriv_tal(round(float(svar), decimaler), max(decimaler, 0))


def _blad(läxa: Läxa, texter: list[str], namn: str, uppsättning: int) -> str:
    delar = [
        f'<header><p class="{"" if namn else "linje"}">Namn: {html.escape(namn)}</p>'
        f"<p>{som_namn(uppsättning)}</p></header>"
    ]
    med_kod = []
    for avsnitt, text in zip(läxa.avsnitt, texter, strict=True):
        if rättas_på_sidan(fråga := avsnitt.fråga):
            text += sida.egna_tal(avsnitt, uppsättning, stilla=True)
            text += '<p class="svar linje">Svar:</p>'
        elif isinstance(fråga, Uppgift):
            med_kod.append(fråga.nummer)
            continue
        elif fråga:
            text += '<div class="ruta"></div>'
        delar.append(f"<section>{text}</section>")
    if med_kod:
        delar.append(f"<p>Uppgift {räkna_upp(med_kod)} löser du i notebooken.</p>")
    return f"<article>{''.join(delar)}</article>"


def _facit(läxa: Läxa, elever: list[tuple[str, int]], mapp: Path) -> str:
    svaren = {a.fråga.nummer: _svaren(a) for a in läxa.avsnitt if a.fråga}
    olika = {nummer: svar for nummer, svar in svaren.items() if len(set(svar.values())) > 1}
    lika = [[nummer, svar[1]] for nummer, svar in svaren.items() if svar and nummer not in olika]
    delar = [f"<h1>Facit: {html.escape(läxa.titel)}</h1>"]
    if olika:
        rader = [
            [f"{namn} ({n})" if namn else str(n), *(svar[n] for svar in olika.values())]
            for namn, n in elever
        ]
        delar.append(
            _tabell(["Elev (uppsättning)" if elever[0][0] else "Uppsättning", *olika], rader)
        )
    if lika:
        delar += ["<h2>Samma för alla</h2>", _tabell(["Uppgift", "Svar"], lika)]
    for a in läxa.avsnitt:
        if a.fråga and not isinstance(a.fråga, Uppgift):
            delar += [f"<h2>{html.escape(a.fråga.rubrik)}</h2>", som_html(a.lösning, mapp, True)]
    return "\n".join(delar)


def _svaren(avsnitt: Avsnitt) -> dict[int, str]:
    if not isinstance(uppgift := avsnitt.fråga, Uppgift) or not rättas_på_sidan(uppgift):
        return {}
    givna = {n: uppgift.givet(som_namn(n)) for n in UPPSÄTTNINGAR}
    return {n: rätt_svar(uppgift.slag, uppgift.facit(p)[0], p) for n, p in givna.items()}


def _tabell(rubriker: list[str], rader: list[list[str]]) -> str:
    def rad(tagg: str, texter: list[str]) -> str:
        return f"<tr>{''.join(f'<{tagg}>{html.escape(text)}</{tagg}>' for text in texter)}</tr>"

    return (
        f"<table><thead>{rad('th', rubriker)}</thead>{''.join(rad('td', r) for r in rader)}</table>"
    )
