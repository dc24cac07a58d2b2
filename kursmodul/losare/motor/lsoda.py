"""En sträcka av en lösning, där inga parametrar hoppar och inga grupper töms."""

import contextlib
import functools
import itertools
import math
import warnings
from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from scipy.integrate import odeint

from ...grund.vektorer import Vektor
from ...modeller.befolkningar import bevarar_antalet
from ...modeller.struktur import Struktur
from ...modeller.uttryck import faktorer, namn_i
from ...modeller.varden import Styckvis
from ..system import System
from . import kodskrivare

Rapport = Callable[[float], object]  # Får då och då veta vilken dag lösaren har kommit till.
Utflöde = Literal["inget", "proportionellt", "annat"]  # Bara det sista kan tömma en grupp.
# Logaritmerna gör nästan tomma grupper styva, och i en stor modell kostar det mer än det ger.
FLEST_FÖR_LOGARITMER = 12
_klocka = itertools.cycle([False] * 999 + [True])


class Sträcka:
    """Integrerar från ett tillstånd med LSODA, som själv byter metod när systemet är styvt.

    Felet mäts i förhållande till varje grupps egen storlek, så att inte ens 10⁻¹⁰⁰ smittsamma
    avrundas bort. Det går inte för en grupp som är tom när sträckan börjar. Den får en absolut
    tolerans, och dess utflöden hålls nere så att de aldrig tar mer än vad som kommer in.
    """

    def __init__(
        self,
        system: System,
        t: float,
        y: Vektor,
        slut: float,
        grov: bool,
        rapportera: Rapport = bool,
    ) -> None:
        self.system, self.rapportera = system, rapportera
        self.senast = math.nextafter(slut, -math.inf)  # Vid `slut` gäller redan nästa värde.
        funktioner = list(filter(callable, system.parametrar.values()))
        self.varierar = any(getattr(funktion, "linjär", True) for funktion in funktioner)
        # Kan en takt ändras utan förvarning får lösaren inte ta långa steg.
        self.kan_överraska = (
            system.struktur is not system.modell.struktur
            or "t" in system.struktur.i_takterna
            or not all(isinstance(funktion, Styckvis) for funktion in funktioner)
        )
        n, self.utflöden = len(system.modell.grupper), _utflöden(system.struktur)
        self.lutning = np.array(self._högerled(t, [])(0.0, y)[:n])
        # En grupp som fylls på och saknar utflöden behöver inte bevakas. En skiss bevakar färre än
        # så, och låter den absoluta toleransen gälla också när grupperna har fyllts.
        växer = (self.lutning > 0) & [utflöde == "inget" for utflöde in self.utflöden]
        self.tomma = [k for k in range(n) if y[k] == 0 and not växer[k]]
        if system.tolerans > System.tolerans:
            self.tomma = [k for k in self.tomma if self.utflöden[k] == "annat"]

        with np.errstate(over="ignore"):
            skala = y[:n].sum() or np.abs(self.lutning).max() or 1.0
        self.nästan_tom = 1e-9 * skala  # En tom grupp kan hinna fyllas under sträckan.
        self.tolerans = np.full(len(y), 1e-2 * system.tolerans * skala)
        if not grov:
            försumbar = y[:n] <= 1e-18 * np.abs(self.lutning)
            golv = np.full(n, 1e-7 * system.tolerans * skala)
            golv = np.where(växer, np.minimum(1e-14 * self.lutning, golv), golv)
            self.tolerans[:n] = np.maximum(np.where(försumbar, golv, 0), 1e-280)
        if "annat" in self.utflöden:
            # Ett utflöde som fortsätter ur en tom grupp dränker små antal i sitt avrundningsfel.
            takter = system.takter(np.full(n, t), y[:n] * (1 - np.eye(n)))
            ut = np.abs(takter).sum(axis=1, where=np.isfinite(takter) & (system.ändringar < 0))
            self.tolerans[:n] = np.maximum(self.tolerans[:n], 1e-15 * ut)

    def fylls_en_tom_grupp(self, t: float, y: Vektor) -> bool:
        """Sant om den får in något på riktigt, och inte bara skulle få det från en annan tom."""
        if not any(self.lutning[k] > 0 for k in self.tomma):
            return False
        lutning = self._högerled(t, self.tomma)(0.0, y)
        return any(lutning[k] > 0 for k in self.tomma)

    def kör(self, tider: Vektor, y: Vektor) -> Vektor:
        """Tillstånden vid tiderna, från y vid den första. Ger färre rader om lösaren kör fast."""
        start = float(tider[0])
        if not self.varierar and all(self.utflöden[k] != "annat" for k in self.tomma):
            # Utan något att ransonera får lösaren anropa takterna direkt. Ett fel förklaras nedan.
            logaritmiska = tuple(
                k
                for k, utflöde in enumerate(self.utflöden)
                if utflöde == "proportionellt" and y[k] > 1e-3 * abs(self.lutning[k])
            )
            if self.kan_överraska or len(self.utflöden) > FLEST_FÖR_LOGARITMER:
                logaritmiska = ()
            with contextlib.suppress(ArithmeticError, ValueError):
                rader = self._direkt(tider, y, logaritmiska)
                if len(rader) == len(tider):
                    return rader
        return self._lsoda(self._högerled(start, self.tomma), tider, y, [])

    @np.errstate(all="raise", under="ignore")
    def _direkt(self, tider: Vektor, y: Vektor, logaritmiska: tuple[int, ...]) -> Vektor:
        """Där en grupp växer eller avtar exponentiellt är dess logaritm rak, och stegen långa."""
        struktur, start, log = self.system.struktur, float(tider[0]), list(logaritmiska)
        fasta = self.system.parametrar_vid(min(start, self.senast))
        övrigt = start, self.senast, fasta, y.tolist(), np.empty(len(y)), _klocka, self.rapportera
        u = y.copy()
        u[log] = 0
        derivata = kodskrivare.vektorderivata(struktur, logaritmiska)(*övrigt)
        rader = self._lsoda(derivata, tider, u, log)
        rader[:, log] = y[log] * np.exp(rader[:, log])
        if log and bevarar_antalet(struktur):  # Då ska inte ens lösarens fel ändra antalet.
            (rörliga,) = np.nonzero((rader != y).any(axis=0)[: len(struktur.grupper)])
            kvot = y[rörliga].sum() / rader[:, rörliga].sum(axis=1, keepdims=True)
            # En stor kvot är inget fel. Den betyder att de få har kommit från en mycket stor grupp.
            rader[:, rörliga] *= kvot if np.abs(kvot - 1).max() < 1e-9 else 1
        return rader

    def _lsoda(
        self, högerled: Callable[..., Any], tider: Vektor, y: Vektor, log: list[int]
    ) -> Vektor:
        relativ, absolut = np.full(len(y), self.system.tolerans), self.tolerans.copy()
        # Ett fel i logaritmen är redan relativt. Det läggs på hög under en lång körning.
        relativ[log], absolut[log] = 1e-15, relativ[log] * max(400 / max(tider[-1], 400), 0.03)
        # Klockan nollställs, eftersom flyttal bara medger mycket korta steg nära noll.
        sedan_start = tider - tider[0]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            rader, rapport = odeint(
                högerled,
                y,
                sedan_start,
                tfirst=True,
                rtol=relativ,
                atol=absolut,
                tcrit=sedan_start[-1:],
                hmax=0.5 if self.kan_överraska else 0.0,
                mxstep=20_000,
                full_output=True,
            )
        rader = np.asfortranarray(rader)  # Allt som följer går igenom en grupp i taget.
        lyckade = np.isfinite(rader).all(axis=1)
        lyckade[1:] &= rapport["tcur"] >= sedan_start[1:] * (1 - 1e-12)
        return np.asarray(rader if lyckade.all() else rader[: max(np.argmin(lyckade), 1)])

    def _högerled(self, start: float, tomma: list[int]) -> Callable[[float, Vektor], list[float]]:
        system, senast = self.system, self.senast
        derivata = system.derivata(golv=True)
        fasta = system.parametrar_vid(min(start, senast))

        def högerled(sedan_start: float, y: Vektor) -> list[float]:
            t = min(start + sedan_start, senast)
            if next(_klocka):
                self.rapportera(t)
            parametrar = system.parametrar_vid(t) if self.varierar else fasta
            try:
                lutningar = derivata(t, y.tolist(), parametrar)
            except (ArithmeticError, ValueError):
                system.haveri(t, np.maximum(y, 0).tolist(), parametrar)
            for k in tomma:
                if lutningar[k] < 0 and y[k] <= self.nästan_tom:
                    return self._ransonera(lutningar, [j for j in tomma if y[j] <= self.nästan_tom])
            return lutningar

        return högerled

    def _ransonera(self, lutningar: list[float], tomma: list[int]) -> list[float]:
        """Minskar utflödena ur varje tom grupp, alla i samma proportion, till det som kommer in."""
        grupper, flöden = self.system.modell.grupper, self.system.modell.flöden
        takter = dict(enumerate(lutningar[len(grupper) :]))
        ransonerade = set()
        for _ in range(100):  # En tom grupp kan mata en annan, så det kan behövas flera varv.
            före = dict(takter)
            for grupp in (grupper[k] for k in tomma):
                utflöden = [j for j, flöde in enumerate(flöden) if flöde.från == grupp]
                in_ = sum(takter[j] for j, flöde in enumerate(flöden) if flöde.till == grupp)
                ut = sum(takter[j] for j in utflöden)
                if ut > max(in_, 0) * (1 + 1e-14):
                    ransonerade.add(grupp)
                    takter |= {j: takter[j] * max(in_, 0) / ut for j in utflöden}
            if takter == före:
                break
        ändring = dict.fromkeys(("", *grupper), 0.0)
        for j, flöde in enumerate(flöden):
            ändring[flöde.från] -= takter[j]
            ändring[flöde.till] += takter[j]
        return [0.0 if g in ransonerade else ändring[g] for g in grupper] + list(takter.values())


@functools.lru_cache(maxsize=64)
def _utflöden(struktur: Struktur) -> list[Utflöde]:
    """Hur man lämnar var och en av grupperna."""
    slag: dict[str, Utflöde] = dict.fromkeys(struktur.grupper, "inget")
    for flöde in struktur.flöden:
        över, under = faktorer(flöde.takt)
        faktor = flöde.från in över and not any(flöde.från in namn_i(led) for led in under)
        if slag.get(flöde.från, "annat") != "annat":
            slag[flöde.från] = "proportionellt" if faktor else "annat"
    return list(slag.values())
