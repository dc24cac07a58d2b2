"""Anpassar en modell till mätvärden, och säger till när svaret inte går att lita på."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..grund.besked import GUL, visa
from ..grund.fel import Fel, menade_du
from ..grund.indata import som_tal
from ..grund.svenska import korta, räkna_upp, skriv_tal
from ..grund.tidsaxel import OKÄND, tidsenhet
from ..grund.vektorer import Vektor
from ..losare.system import System
from ..modeller.floden import är_flöde
from ..modeller.modell import Modell, kräv_modell
from .felmodell import Felmodell, som_metod
from .fria import som_fria
from .matserie import Mätserie, som_mätserie
from .modellkurva import FIN, GROV, Modellkurva, som_mot
from .profil import Svar, bästa_med_intervall
from .resultat import Anpassning
from .sokning import Problem

FLEST_DAGAR = 10_000
BRETT = 10  # Ett intervall är brett när den övre gränsen är så här många gånger den nedre.


def anpassa(
    modell: Modell,
    data: Any,
    mot: str | Mapping[Any, str],
    fria: str | Sequence[str],
    metod: str = "minsta kvadrat",
    *,
    andel: float | Mapping[Any, float] | None = None,
) -> Anpassning:
    """Söker de värden på namnen i `fria` som får modellen att passa data bäst.

    Modellens egna värden är startgissningen. Parametrar, startvärden och N kan vara fria, och i en
    styckvis parameter anpassas varje nivå. `data` är en lista för dag 1, 2, … eller en Series med
    tiden som index. Med datum, veckor, månader eller år ligger dag 0 ett rapportintervall före det
    första värdet. Takterna är alltid per dag.

    | mot | Data är |
    |---|---|
    | "I" eller "I + R" | hur många som finns i en grupp, eller en formel i grupperna |
    | "S -> I" | nya fall under varje rapportintervall |
    | {"fall": "S -> I", "döda": "I -> D"} | en tabell, där varje kolumn mäter sitt |

    `andel` är den andel som rapporteras, för en tabell gärna som {"fall": 0.3}. Den anpassas om
    "andel" står i `fria`. `metod` kan också vara "poisson" eller "negativ binomial". Intervallen
    förutsätter att modellen stämmer och att felen är oberoende av varandra.

    >>> import kursmodul as km
    >>> gissning = km.SIR.med(N=763, I=1, beta=1, gamma=0.5)
    >>> anpassa(gissning, km.data.internatskola(), mot="I", fria=["beta", "gamma"])
    Anpassning. 14 värden mot I, minsta kvadrat. Medelfel: 17,2.
      namn   värde  95 % intervall
      β      1,67   1,62 till 1,72
      γ      0,443  0,412 till 0,479
    """
    modell = System.av(kräv_modell(modell, "km.anpassa")).modell
    if isinstance(mot, Mapping) and mot:
        mått = {kolumn: som_mot(modell, vad) for kolumn, vad in mot.items()}
        serier = {k: som_mätserie(_kolumn(data, k), f"Kolumnen {korta(str(k))}") for k in mot}
    else:
        mått, serier = {None: som_mot(modell, mot)}, {None: som_mätserie(data, "data")}
    sökta, metod = som_fria(modell, fria, _som_andelar(andel, mått)), som_metod(metod)
    mätta = {kolumn: mätserie.serie.dropna() for kolumn, mätserie in serier.items()}
    if (antal := sum(map(len, mätta.values()))) <= len(sökta.obekanta):
        raise Fel(
            f"{antal} mätvärden räcker inte till {len(sökta.obekanta)} fria tal. Det behövs fler "
            "mätvärden än så. Ta en längre period eller färre fria."
        )
    for kolumn, mätserie in serier.items():
        _kräv_användbara_data(mätserie, mått[kolumn], metod)
    dagar = {kolumn: mätserie.dagar(serie.index) for kolumn, serie in mätta.items()}
    kurva = Modellkurva(mått, dagar, {k: serier[k].längder(s.index) for k, s in mätta.items()})
    kurva(modell, sökta.andelar)  # Går redan gissningen inte att lösa ska lösaren få säga varför.
    mätserie.berätta_om_tiden()
    for kolumn, mätserie in serier.items():
        _varna_för_data(mätserie, modell, mått[kolumn], metod)

    felmodell = Felmodell.av(metod, [serie.to_numpy() for serie in mätta.values()])
    grov, fin = (replace(kurva, tolerans=tolerans) for tolerans in (GROV, FIN))
    svar = bästa_med_intervall(Problem(sökta, fin, felmodell), grov)
    bäst, intervall = sökta.vid(svar.x)[0], sökta.per_namn(svar.intervall)
    anpassning = Anpassning(
        _värden(svar), intervall, bäst, mått.get(None, mått), metod, serier, svar
    )
    _varna_för_svaret(anpassning, svar)
    return anpassning


def _kolumn(data: Any, kolumn: Any) -> Any:
    if not isinstance(data, pd.DataFrame):
        raise Fel("När mot är en ordbok ska data vara en tabell, som den från km.läs.")
    if kolumn not in data.columns:
        förslag = menade_du(str(kolumn), map(str, data.columns))
        raise Fel(f"Kolumnen {korta(str(kolumn))} finns inte i data. {korta(förslag, 200)}")
    return data[kolumn]


def _som_andelar(andel: Any, mått: Mapping[Any, str]) -> dict[Any, float]:
    andelar = andel if isinstance(andel, Mapping) else {} if andel is None else {None: andel}
    for kolumn, tal in andelar.items():
        if kolumn is not None and kolumn not in mått:
            raise Fel(f"andel nämner kolumnen {korta(str(kolumn))}, men den står inte i mot.")
        if som_tal(tal, "andel", positivt=True) > 1:
            raise Fel(f"andel är {skriv_tal(tal)}, men får vara högst 1. Skriv 30 % som 0.3.")
    return {kolumn: float(tal) for kolumn, tal in andelar.items()}


def _värden(svar: Svar) -> dict[str, Any]:
    """De anpassade värdena, i den form som .med och andel= tar emot."""
    fria = svar.problem.fria
    modell = fria.vid(svar.x)[0]
    värden = fria.per_namn([o.värde(x) for o, x in zip(fria.obekanta, svar.x, strict=True)])
    for namn in {obekant.namn for obekant in fria.obekanta if not obekant.är_andel}:
        delar = [modell.värden[del_] for del_ in modell.delade.get(namn, [namn])]
        värden[namn] = delar[0] if len(set(delar)) == 1 else delar
    return värden


def _kräv_användbara_data(mätserie: Mätserie, mot: str, metod: str) -> None:
    dagar = mätserie.dagar(mätserie.serie.dropna().index)
    if dagar[-1] > FLEST_DAGAR:
        raise Fel(
            f"Data slutar dag {skriv_tal(dagar[-1])}, men en anpassning får gälla högst "
            f"{skriv_tal(FLEST_DAGAR)} dagar. Välj ut en period och räkna dagarna från dess början."
        )
    if not mätserie.serie.max() > 0:
        raise Fel("Inget värde i data är större än 0. Har du valt rätt kolumn och rätt datum?")
    if metod != "minsta kvadrat":
        mätserie.kräv_antal(f"metoden {metod}")
    if är_flöde(mot) and not mätserie.är_jämn():
        raise Fel(
            "Raderna i data ligger ojämnt, så det går inte att veta hur lång tid varje värde "
            "gäller. Ett flöde behöver ett fast rapportintervall, som en dag eller en vecka. "
            'Gäller varje rad en månad säger du det med `tidsenhet="månad"` i km.läs.'
        )
    if är_flöde(mot) and dagar[0] < mätserie.steg * (1 - 1e-9):
        if tidsenhet(mätserie.serie) == "okänd":
            raise Fel(f"Tabellen har ingen tidsaxel, och det behöver ett flöde. {OKÄND}")
        raise Fel(
            f"Det första värdet gäller tiden fram till dag {skriv_tal(dagar[0])}, och den "
            "börjar före modellens dag 0. Numrera om dagarna så att den första är dag "
            f"{skriv_tal(mätserie.steg)}, eller använd datum."
        )


def _varna_för_data(mätserie: Mätserie, modell: Modell, mot: str, metod: str) -> None:
    delar = {**modell.delade, **modell.struktur.summor}.get(mot, (mot,))
    if är_flöde(mot) or any(f.från in delar and f.till not in delar for f in modell.flöden):
        mätserie.varna_om_kumulativ(
            "Är den en löpande summa får du de nya fallen med `.diff()`, och de anpassas mot ett "
            "flöde. Är den bara början av en våg blir prognosen osäker."
        )
    else:
        mätserie.varna_om_kumulativ(
            f"Det passar {mot}, men i en löpande summa följer varje fel med till nästa dag, och "
            "då blir intervallen för smala. Anpassa hellre `.diff()` mot ett flöde."
        )
    mätta = mätserie.serie.dropna()
    saknas = len(Mätserie(mätta, mätserie.steg).utan_luckor()) - len(mätta)
    if är_flöde(mot) and saknas:
        tid = {"dag": "en ", "vecka": "en ", "månad": "en ", "år": "ett "}.get(mätserie.per, "")
        visa(
            "Luckor.",
            f"Värdet saknas för {skriv_tal(saknas)} rapportintervall, som inte räknas med. "
            f"Vart och ett av de andra jämförs med modellens nya fall under {tid}{mätserie.per}.",
        )
    if metod != "minsta kvadrat" and (mätta % 1).any():
        _varna(f"Metoden {metod} gäller antal, men data har decimaler. Lita inte på intervallen.")


def _varna_för_svaret(anpassning: Anpassning, svar: Svar) -> None:
    felmodell, mu = svar.problem.felmodell, svar.problem.beräknat(svar.x)
    gränser = zip(svar.problem.fria.obekanta, svar.intervall, strict=True)
    breda = list(dict.fromkeys(o.namn for o, (låg, hög) in gränser if hög > BRETT * låg))
    breda = [f"{namn}(0)" if namn in anpassning.modell.grupper else namn for namn in breda]
    serier = [felmodell.serie == nummer for nummer in np.unique(felmodell.serie)]
    if any(_inte_bättre_än_vågrät(felmodell.metod, felmodell.y[s], mu[s]) for s in serier):
        _varna(
            "Sökningen hittade ingen kurva som följer data nämnvärt bättre än en vågrät linje. "
            "Pröva en annan gissning, fler fria namn eller en annan modell."
        )
    elif not svar.framme:
        _varna(
            "Sökningen hittade inget säkert minimum. Pröva en annan gissning eller färre fria namn."
        )
    if breda:
        _varna(
            f"Data räcker inte för att bestämma {räkna_upp(breda)}: helt andra värden passar "
            "nästan lika bra. Ta med en längre del av förloppet, eller ge något av de fria "
            "namnen ett fast värde."
        )
    elif len(svar.x) > 1 and _växer_allt_fortare(anpassning):
        _varna(
            "Data visar bara början av en våg. Där syns hur fort den växer, men inte var den "
            "vänder, så värdena och prognosen är osäkrare än intervallen ger sken av."
        )
    if felmodell.är_för_snäv(mu, len(svar.x)):
        _varna(
            "Data avviker mer från kurvan än Poissonfördelningen tillåter, så intervallen är för "
            'smala. Pröva `metod="negativ binomial"`.'
        )


def _inte_bättre_än_vågrät(metod: str, y: Vektor, mu: Vektor) -> bool:
    felmodell = Felmodell.av(metod, [y])
    kurvan, linjen = (np.sum(felmodell.avvikelser(m) ** 2) for m in (mu, np.full(len(y), y.mean())))
    return bool(kurvan > 0.9 * linjen and np.ptp(y))


def _växer_allt_fortare(anpassning: Anpassning) -> bool:
    ökning = np.diff(pd.DataFrame(anpassning.prognos(0)).iloc[:, 0])
    andra_halvan = ökning[len(ökning) // 2 - 1 :]
    return bool(ökning[-1] > 1.1 * abs(andra_halvan[0]) and ökning[-1] == ökning.max())


def _varna(text: str) -> None:
    visa("Varning.", text, GUL)
