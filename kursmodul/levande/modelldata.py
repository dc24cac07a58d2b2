"""En modell med reglage, som data åt webbläsarens lösare. Formen står i js/typer.js."""

import contextlib
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from operator import mul
from statistics import fmean
from typing import Any

from ..figurer.omvandling import Urval, hela_grupper, som_kurvor, valda_namn
from ..grund.fel import Fel
from ..losare.forlopp import Förlopp
from ..modeller.floden import läs_pil, är_flöde
from ..modeller.modell import Modell
from ..modeller.tolk import rent_namn
from ..modeller.uttryck import Operation, Uttryck
from ..modeller.varden import Styckvis
from ..teori.antaganden import har_förbehåll
from ..teori.matriser import största_egenvärdet
from ..teori.smittvagar import nya_fall, välj_smittade
from ..teori.utgangslage import Utgångsläge
from .packning import stil_för
from .reglage import Läge, Reglage, startläge, ytterlägen


@dataclass(frozen=True)
class Styrd:
    """En modell och reglagen som ändrar den."""

    modell: Modell
    reglage: list[Reglage]

    @classmethod
    def av(cls, modell: Modell, gränser: Mapping[str, Any]) -> "Styrd":
        """I en delad modell ger ett reglage samma värde åt alla delar, som i `.med`."""
        reglage, värden = [], modell.värden
        for skrivet, par in gränser.items():
            namn = rent_namn(skrivet)
            delar = modell.delade.get(namn, (namn,))
            givna = [värden[del_] for del_ in delar if isinstance(värden.get(del_), float)]
            start = None if not givna else fmean(givna) if len({*givna}) > 1 else givna[0]
            är_antal = delar[0] not in modell.parametrar
            r = Reglage.av(namn, par, start, är_antal and värden.get("N", 0) > 1)
            if delar[1:] and (är_antal or len({*givna}) > 1):
                r = replace(r, etikett=f"{r.etikett} i varje del")
            reglage.append(r)
        return cls(modell, reglage)

    def vid(self, läge: Läge) -> Modell:
        return self.modell.med(**läge)

    @property
    def i_början(self) -> Modell:
        return self.vid(startläge(self.reglage))

    @property
    def egna_funktioner(self) -> list[str]:
        """Parametrarna som är funktioner i Python. Dem kan webbläsaren inte räkna ut."""
        värden = self.i_början.värden.items()
        return [namn for namn, v in värden if callable(v) and not isinstance(v, Styckvis)]

    def som_data(self, dagar: float) -> dict[str, Any]:
        grupper, värden = self.modell.grupper, self.i_början.värden
        nummer = {"": -1} | {grupp: k for k, grupp in enumerate(grupper)}
        styckvisa = {namn: vars(v) for namn, v in värden.items() if isinstance(v, Styckvis)}
        tal = [namn for namn in (*grupper, *self.modell.parametrar) if namn not in styckvisa]
        return {
            "grupper": grupper,
            "flöden": [
                {"från": nummer[f.från], "till": nummer[f.till], "takt": _träd(f.takt)}
                | {"text": str(f)}
                for f in self.modell.flöden
            ],
            "värden": [*self._linjära(tal, lambda m: m.värden).items(), *styckvisa.items()],
            "dagar": dagar,
            "smitta": self._smitta(),
        }

    def serier(self, förlopp: Förlopp, grupper: Urval) -> list[dict[str, Any]]:
        """Varje kurvas utseende, och de grupper eller flöden som den är summan av."""
        serier, namnen = [], valda_namn(grupper) or hela_grupper(förlopp)
        for namn, kurva in zip(namnen, som_kurvor(förlopp, grupper), strict=True):
            pil = läs_pil(namn) if är_flöde(namn) else ()
            sidor = [self.modell.delade.get(sida, (sida,)) for sida in pil] or [(), ()]
            flöden = enumerate(self.modell.flöden)
            valda = [j for j, f in flöden if f.från in sidor[0] and f.till in sidor[1]]
            utseende = dict(zip(("namn", "färg", "slag", "streck"), stil_för(kurva), strict=True))
            serier.append(utseende | {"grupper": self.nummer(namn), "flöden": valda})
        return serier

    def nummer(self, namn: str) -> list[int]:
        """Platserna för de grupper som namnet är summan av."""
        delar = self.modell.struktur.summor.get(namn) or self.modell.delade.get(namn, (namn,))
        return [k for k, grupp in enumerate(self.modell.grupper) if grupp in delar]

    def _linjära(
        self, namnen: list[str], läs: Callable[[Modell], Any]
    ) -> dict[str, dict[str, Any]]:
        """Värdena som linjära funktioner av reglagen. Med N givet är till exempel S = N − I."""
        start = startläge(self.reglage)
        värden = dict.fromkeys(namnen, 0.0) | läs(self.i_början)
        svar: dict[str, Any] = {n: {"konstant": värden[n], "lutningar": []} for n in namnen}
        for r in self.reglage:
            h, rubbade = (r.högst - r.lägst) / 1000, värden
            for steg in (-h, h):
                with contextlib.suppress(Fel):
                    rubbade, h = värden | läs(self.vid(start | {r.namn: r.start + steg})), steg
            for namn in namnen:
                lutning = (rubbade[namn] - värden[namn]) / h
                lutning = round(lutning) if abs(lutning - round(lutning)) < 1e-3 else lutning
                svar[namn]["lutningar"].append(lutning)
                svar[namn]["konstant"] -= lutning * r.start
        return svar

    def _smitta(self) -> dict[str, Any] | None:
        try:
            smittade = välj_smittade(self.modell, None)
            fall = sorted(nya_fall(self.modell.struktur, smittade))
        except Fel:
            return None
        platser = [self.modell.grupper.index(grupp) for grupp in smittade]
        return {"smittade": platser, "nyaFall": fall, "smittfritt": self._smittfritt()}

    def _smittfritt(self) -> list[dict[str, Any]] | None:
        """Läget där R₀ räknas ut, om talet går att visa utan förbehåll var reglagen än står."""
        if R0_utan_förbehåll(self.i_början) is None:
            return None
        linjära = self._linjära([*self.modell.grupper], lambda m: _utgångsläge(m).värden)
        for läge in ytterlägen(self.reglage):
            with contextlib.suppress(Fel):  # Ett sådant läge har inget R₀ i webbläsaren heller.
                rätt = _utgångsläge(self.vid(läge))
                for grupp, v in linjära.items():
                    antal = v["konstant"] + math.fsum(map(mul, v["lutningar"], läge.values()))
                    if not math.isclose(antal, rätt.värden[grupp], rel_tol=1e-6, abs_tol=1e-6):
                        return None
                if har_förbehåll(rätt):
                    return None
        return list(linjära.values())


def R0_utan_förbehåll(modell: Modell) -> float | None:
    """R₀, om modellen har ett och `km.R0` inte hade haft något att påpeka om det."""
    with contextlib.suppress(Fel):
        läge = _utgångsläge(modell)
        if läge.är_tal and not har_förbehåll(läge):
            return float(största_egenvärdet(läge.K_stor(*läge.T_och_Sigma())))
    return None


def _utgångsläge(modell: Modell) -> Utgångsläge:
    return Utgångsläge.av(modell, None, None)


def _träd(uttryck: Uttryck) -> Any:
    if isinstance(uttryck, Operation):
        return [uttryck.tecken, *map(_träd, uttryck.delar)]
    return uttryck
