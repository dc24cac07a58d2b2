"""Resultatet av en anpassning."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..grund.besked import BLÅ, ruta
from ..grund.indata import som_tal
from ..grund.svenska import räkna_upp, skriv_namn, skriv_tal
from ..losare.tider import tidpunkter
from ..modeller.modell import Modell
from .band import band as sök_band
from .fria import Obekant
from .matserie import Mätserie
from .modellkurva import FIN, Modellkurva
from .profil import Svar


@dataclass(frozen=True, eq=False, repr=False)
class Anpassning:
    """De värden som passar bäst, deras 95-procentiga intervall och modellen med dem insatta.

    Ett intervall som är öppet går till 0 eller till math.inf. En styckvis parameter har ett
    intervall för varje dag där den byter värde. Gäller anpassningen flera kolumner blir det som
    annars är en serie en tabell.

    >>> import kursmodul as km
    >>> gissning = km.SIR.med(N=763, I=1, beta=1, gamma=0.5)
    >>> anpassning = km.anpassa(gissning, km.data.internatskola(), "I", "beta gamma")
    >>> round(km.R0(anpassning.modell), 2), round(anpassning.medelfel, 1)
    (3.76, 17.2)
    """

    värden: dict[str, Any]
    intervall: dict[str, Any]
    modell: Modell
    mot: str | dict[Any, str]
    metod: str
    _serier: Mapping[Any, Mätserie]  # En ensam serie har kolumnen None.
    _svar: Svar

    @property
    def data(self) -> Any:
        """Mätvärdena i tidsordning, utan de rader där värdet saknas."""
        return mätserie_i(self).som_i_tabellen(self._data)

    @property
    def _data(self) -> Any:
        if None in self._serier:
            return self._serier[None].serie.dropna()
        return pd.DataFrame({k: m.serie for k, m in self._serier.items()}).dropna(how="all")

    @property
    def beräknat(self) -> Any:
        """Modellens värde för varje mätvärde."""
        return mätserie_i(self).som_i_tabellen(self._vid(self._data.index))

    @property
    def residualer(self) -> Any:
        """Mätvärdena minus modellens värden."""
        skillnad = self.data - self.beräknat
        return skillnad.rename("residual") if None in self._serier else skillnad

    @property
    def medelfel(self) -> Any:
        """Roten ur medelvärdet av residualernas kvadrater."""
        kvadrater = (self.residualer**2).mean()
        return math.sqrt(kvadrater) if None in self._serier else np.sqrt(kvadrater)

    def prognos(self, dagar: float, band: bool = False) -> Any:
        """Modellens värden från det första mätvärdet till så här många dagar efter det sista.

        Med `band=True` blir det en tabell med `väntat`, `nedre` och `övre`, som km.rita ritar som
        ett band. Där hamnar 95 % av mätvärdena. Bandet räknar med osäkerheten i de fria värdena
        och med mätvärdenas slump. Det räknar inte med att modellen eller de fasta värdena kan vara
        fel, att felen kan hänga ihop från dag till dag eller att något ändras i framtiden.

        >>> import kursmodul as km
        >>> gissning = km.Modell("I -> R: gamma * I").med(I=80, gamma=1)
        >>> anpassning = km.anpassa(gissning, [40, 20, 10], "I", "gamma", "poisson")
        >>> anpassning.prognos(2).round(1).tolist()
        [40.0, 20.0, 10.0, 5.0, 2.5]
        >>> anpassning.prognos(2, band=True).loc[4].round(1).to_dict()
        {'väntat': 5.0, 'nedre': 1.0, 'övre': 11.0}
        """
        mätserie = mätserie_i(self)
        if som_tal(dagar, "dagar"):
            tidpunkter(dagar, mätserie.steg)  # Vägrar det orimliga innan något minne har tagits.
        index = replace(mätserie, serie=self._data).utan_luckor(float(dagar))
        return mätserie.som_i_tabellen(self._med_band(index) if band else self._vid(index))

    def _kurva(self, index: pd.Index) -> Modellkurva:
        mot = self.mot if isinstance(self.mot, dict) else {None: self.mot}
        mätserie = mätserie_i(self)
        dagar, längder = mätserie.dagar(index), mätserie.längder(index)
        return Modellkurva(mot, dict.fromkeys(mot, dagar), dict.fromkeys(mot, längder))

    def _vid(self, index: pd.Index) -> Any:
        mu = self._kurva(index)(*self._svar.problem.fria.vid(self._svar.x))
        if None in self._serier:
            return pd.Series(mu, index, name=self.mot)
        return pd.DataFrame(mu.reshape(-1, len(index)).T, index, list(self._serier))

    def _med_band(self, index: pd.Index) -> pd.DataFrame:
        alla, problem = index.union(self._data.index), self._svar.problem
        y = np.array([m.serie.reindex(alla) for m in self._serier.values()])
        _, första = np.unique(problem.felmodell.serie, return_index=True)
        felmodell = replace(problem.felmodell.urval(första.repeat(len(alla))), y=y.ravel())
        sista = alla.get_loc(self._data.index[-1])
        # Bandet ändrar form fortast strax efter data, så där undersöks det tätast.
        framåt = sista + (len(alla) - 1 - sista) * np.linspace(0, 1, 8) ** 1.5
        dagar = np.unique(np.append(np.linspace(0, sista, 4), framåt).round().astype(int))
        nedre, övre = sök_band(
            replace(problem, kurva=replace(self._kurva(alla), tolerans=FIN), felmodell=felmodell),
            [self._svar.x, *self._svar.ytterst],
            [serie * len(alla) + dag for serie in range(len(y)) for dag in dagar],
        )
        if not (problem.felmodell.y % 1).any() and problem.felmodell.y.min() >= 0:
            nedre = np.maximum(nedre, 0)  # Ett antal är aldrig negativt.
        väntat = self._vid(alla).to_numpy().T.ravel()
        delar = np.transpose([väntat, nedre, övre]).reshape(len(y), len(alla), 3)
        tabeller = [
            pd.DataFrame(d, alla, ["väntat", "nedre", "övre"]).reindex(index) for d in delar
        ]
        if None in self._serier:
            return tabeller[0]
        return pd.concat(tabeller, axis=1, keys=list(self._serier))

    def _besked(self) -> tuple[str, list[list[str]]]:
        rader, svar = [["namn", "värde", "95 % intervall"]], self._svar
        for obekant, x, (låg, hög) in zip(
            svar.problem.fria.obekanta, svar.x, svar.intervall, strict=True
        ):
            # I ett öppet intervall avgör avrundningsfel var sökningen stannar.
            bestämt = låg > 0 and hög < math.inf
            rader.append(
                [
                    self._rubrik(obekant),
                    _tre_siffror(obekant.värde(x)) if bestämt else "obestämt",
                    f"{_tre_siffror(låg)} till {_tre_siffror(hög)}",
                ]
            )
        # Ett fel som är mindre än lösarens eget skiljer sig mellan datorer.
        fel = np.ravel(self.medelfel * (self.medelfel > 1e-6 * self.data.abs().max()))
        mot = räkna_upp(self.mot.values()) if isinstance(self.mot, dict) else self.mot
        text = f"{skriv_tal(len(svar.problem.felmodell.y))} värden mot {mot}, {self.metod}."
        return f"{text} Medelfel: {räkna_upp(map(_tre_siffror, fel))}.", rader

    def _rubrik(self, obekant: Obekant) -> str:
        namn, del_ = obekant.namn, obekant.del_
        delar = self.modell.delade.get(namn, [namn])
        text = f"{namn}(0)" if delar[0] in self.modell.grupper else skriv_namn(namn)
        if isinstance(self.värden[namn], list):
            text = f"största {text}"
        if obekant.är_andel or del_ is None:
            return text if del_ is None else f"{text} för {del_}"
        linjär = self.modell.värden[delar[0]].linjär
        return f"{text} {'dag' if linjär else 'från dag'} {skriv_tal(del_)}"

    def __repr__(self) -> str:
        text, rader = self._besked()
        bredd = max(len(cell) for rad in rader for cell in rad[:2])
        tabell = (f"  {namn:{bredd}}  {värde:{bredd}}  {spann}" for namn, värde, spann in rader)
        return "\n".join([f"Anpassning. {text}", *tabell])

    def _repr_html_(self) -> str:
        text, rader = self._besked()
        return ruta("Anpassning.", text, BLÅ, rader)


def mätserie_i(anpassning: Anpassning) -> Mätserie:
    """Den första serien av mätvärden. Alla har samma tider."""
    return next(iter(anpassning._serier.values()))


def jämn_kurva(anpassning: Anpassning) -> tuple[Any, Any]:
    """Modellens värden från dag 0 och också mellan mätningarna, som ett par (dagar, värden)."""
    mätserie = mätserie_i(anpassning)
    slut = mätserie.dagar(anpassning._data.index)[-1]
    dagar = np.linspace(0, slut, 401)
    kurva = Modellkurva({None: str(anpassning.mot)}, {None: dagar}, {None: dagar[100:101]})
    värden = kurva(*anpassning._svar.problem.fria.vid(anpassning._svar.x))
    return dagar, värden


def _tre_siffror(tal: float) -> str:
    if tal == math.inf:
        return "∞"
    tal = float(f"{tal:.3g}")
    if 1e-4 <= tal < 100:  # Här behövs nollorna på slutet: 0,250 säger mer än 0,25.
        return skriv_tal(tal, decimaler=2 - math.floor(math.log10(tal)))
    return skriv_tal(tal, siffror=3)
