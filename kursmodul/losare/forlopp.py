"""Resultatet av en körning."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..grund.fel import Fel, menade_du
from ..grund.svenska import korta, räkna_upp, skriv_tal
from ..grund.vektorer import Vektor
from ..modeller.floden import läs_pil
from ..modeller.modell import Modell
from ..modeller.tolk import rent_namn
from .system import System

if TYPE_CHECKING:
    import pandas as pd


class Topp(NamedTuple):
    """När en grupp är som störst, och hur stor den är då."""

    dag: Any
    höjd: Any


@dataclass(frozen=True, eq=False, repr=False)
class Förlopp:
    """Hur grupperna ändras med tiden. `förlopp["I"]` har ett värde för varje tid i `förlopp.t`.

    Det går lika bra med N och med modellens egna definitioner. Från `simulera` har allt
    en rad per körning, och toppen består av två vektorer.

    >>> import kursmodul as km
    >>> förlopp = km.lös(km.SIR.med(N=1000, I=5, beta=0.3, gamma=1 / 7), dagar=120)
    >>> print(förlopp["I"][:3].round(1))
    [5.  5.8 6.8]
    """

    t: Vektor
    _antal: Mapping[str, Vektor]
    _passerade: Mapping[str, Vektor]  # För varje pil: hur många som har tagit den sedan start.
    _tätare: Förlopp | None = None
    _sök_topp: Callable[[tuple[str, ...]], Topp] | None = None
    _utan_slump: Förlopp | None = None
    _system: System | None = None

    @property
    def grupper(self) -> tuple[str, ...]:
        """Gruppernas namn."""
        return tuple(self._antal)

    def __getitem__(self, grupp: str) -> Vektor:
        if grupper := self._grupperna(grupp):
            return np.asarray(sum(self._antal[del_] for del_ in grupper))
        assert self._system
        formel = self._system.struktur.definitioner[rent_namn(grupp)]
        return self._system.räkna_ut(formel, self.t, **self._antal)

    def nya(self, flöde: str) -> Vektor:
        """Hur många som tog flödet mellan varje tid och nästa.

        >>> import kursmodul as km
        >>> förlopp = km.lös(km.Modell("-> I: 2").med(I=0), dagar=3)
        >>> print(förlopp.nya("-> I").round(6))
        [2. 2. 2.]
        """
        try:
            pil = " -> ".join(läs_pil(str(flöde))).strip()
        except Fel:
            pil = str(flöde)
        delade = self._system.modell.delade if self._system else {}
        antal_delar = len(delade.get("N", ()))
        pilar = [pil] + [
            " ".join(delade[ord][k] if ord in delade else ord for ord in pil.split())
            for k in range(antal_delar)
        ]
        funna = [self._passerade[p] for p in dict.fromkeys(pilar) if p in self._passerade]
        if not funna:
            finns = korta(räkna_upp(f'"{känd}"' for känd in self._passerade), 300)
            raise Fel(f"Flödet {korta(pil)} finns inte i modellen. Det som finns är {finns}.")
        return np.diff(sum(funna))

    def topp(self, grupp: str = "I") -> Topp:
        """Paret (dag, höjd) där gruppen är som störst. Från `lös` även mellan två tider.

        >>> import kursmodul as km
        >>> dag, höjd = km.lös(km.SIR.med(N=1000, I=5, beta=0.3, gamma=1 / 7), 120).topp("I")
        >>> round(dag, 2), round(höjd, 2)
        (33.39, 172.89)
        """
        if self._sök_topp and (grupper := self._grupperna(grupp)):
            return self._sök_topp(grupper)
        tätt = i_fler_punkter(self)
        antal = tätt[grupp]
        dag, höjd = tätt.t[antal.argmax(axis=-1)], antal.max(axis=-1)
        return Topp(dag, höjd) if antal.ndim > 1 else Topp(float(dag), float(höjd))

    def tabell(self) -> pd.DataFrame:
        """Förloppet som en tabell, med en rad för varje tid och en kolumn för varje grupp.

        >>> import kursmodul as km
        >>> km.euler(km.Modell("I -> R: I / 2").med(I=8), dagar=2).tabell()["I"].tolist()
        [8.0, 4.0, 2.0]
        """
        import pandas as pd

        dagar = self.t.astype(int) if np.all(self.t % 1 == 0) else self.t
        rader = pd.Index(dagar, name="dag")
        if antal_körningar(self):
            rader = pd.MultiIndex.from_product(
                [pd.RangeIndex(antal_körningar(self), name="körning"), rader]
            )
        return pd.DataFrame({grupp: antal.ravel() for grupp, antal in self._antal.items()}, rader)

    def _grupperna(self, namn: object) -> tuple[str, ...]:
        """Grupperna som namnet är summan av. En definition av annat slag har inga."""
        if not isinstance(namn, str):
            första = self.grupper[0]
            raise Fel(f'Välj grupp med namnet inom citattecken, som i förlopp["{första}"].')
        kända = {grupp: (grupp,) for grupp in self.grupper} | {"N": self.grupper}
        if modell := modellen_i(self):
            kända |= {hel: delar for hel, delar in modell.delade.items() if delar[0] in kända}
            kända |= {d: modell.struktur.summor.get(d, ()) for d in modell.struktur.definitioner}
        if rent_namn(namn) not in kända:
            raise Fel(f"Gruppen {korta(namn)} finns inte i förloppet. {menade_du(namn, kända)}")
        return kända[rent_namn(namn)]

    def __repr__(self) -> str:
        antal = f", {skriv_tal(antal_körningar(self))} körningar" * (antal_körningar(self) > 1)
        return f"<Förlopp för {räkna_upp(self.grupper)} under {skriv_tal(self.t[-1])} dagar{antal}>"


def antal_körningar(förlopp: Förlopp) -> int:
    """Antalet slumpade körningar, eller 0 om förloppet inte är slumpat."""
    antal = förlopp._antal[förlopp.grupper[0]]
    return len(antal) if antal.ndim > 1 else 0


def i_fler_punkter(förlopp: Förlopp) -> Förlopp:
    """Samma förlopp så tätt som lösaren har det, att rita jämna kurvor av."""
    return förlopp._tätare or förlopp


def utan_slump(förlopp: Förlopp) -> Förlopp | None:
    """Ekvationernas lösning bakom slumpade körningar, om den finns."""
    return förlopp._utan_slump


def modellen_i(förlopp: Förlopp) -> Modell | None:
    """Modellen som förloppet kommer från, om det finns någon."""
    return förlopp._system.modell if förlopp._system else None


def ur_tillstånd(system: System, tider: Vektor, tillstånd: Any) -> Förlopp:
    """Ett förlopp av en lösares tabell: en rad för varje grupp och sedan en för varje flöde."""
    modell, rader = system.modell, iter(tillstånd)
    antal = {grupp: next(rader) for grupp in modell.grupper}
    passerade: dict[str, Vektor] = {}
    for flöde in modell.flöden:
        rad = next(rader)
        passerade[flöde.pil] = passerade[flöde.pil] + rad if flöde.pil in passerade else rad
    return Förlopp(tider, antal, passerade, _system=system)
