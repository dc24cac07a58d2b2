"""En modell med alla värden, i den form som lösarna räknar med."""

import contextlib
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NoReturn

import numpy as np

from ..grund.fel import Fel
from ..grund.svenska import räkna_upp
from ..grund.vektorer import Vektor
from ..modeller.floden import Flöde
from ..modeller.modell import Modell
from ..modeller.struktur import Struktur
from ..modeller.uttryck import Uttryck, beräkna, förklara, namn_i
from ..modeller.varden import Värde, skriv_dag, värde_vid
from .motor import kodskrivare
from .vektorregler import MED_VEKTORER

Derivata = Callable[[float, Sequence[float], Sequence[float]], list[float]]


class Skenar(Fel):
    """Ett flöde växer över alla gränser, omkring en viss dag."""

    dag = 0.0


@dataclass(frozen=True)
class System:
    """Tillståndet är en lista: först grupperna, sedan hur många som har tagit varje flöde."""

    modell: Modell
    start: tuple[float, ...]
    parametrar: Mapping[str, Värde]
    struktur: Struktur  # Modellens, eller en som lösaren har skrivit om.
    tolerans: float = 1e-11  # Det relativa felet i ett steg, när ekvationerna löses.

    @classmethod
    def av(cls, modell: Modell) -> "System":
        """Systemet för en modell, eller ett fel som säger vilka värden som saknas."""
        värden = modell.värden
        saknas = [namn for namn in modell.parametrar if namn not in värden]
        if saknas:
            hela = {del_: namn for namn, delar in modell.delade.items() for del_ in delar}
            saknas = list(dict.fromkeys(hela.get(namn, namn) for namn in saknas))
            gemena = {grupp.casefold(): grupp for grupp in ("N", *modell.grupper)}
            lika = [f" Menade du {gemena[n]} där det står {n}?" for n in saknas if n in gemena]
            exempel = ", ".join(f"{'λ' if namn == 'lambda' else namn}=…" for namn in saknas)
            raise Fel(
                f"Modellen saknar värde på {räkna_upp(saknas)}. "
                f"Ge det med .med({exempel}).{''.join(lika)}"
            )
        if modell.grupper[0] not in värden and all(flöde.från for flöde in modell.flöden):
            raise Fel("Modellen saknar startvärden. Ge dem med till exempel .med(N=1000, I=5).")
        start = [värden.get(grupp, 0.0) for grupp in modell.grupper] + [0.0] * len(modell.flöden)
        parametrar = {namn: värden[namn] for namn in modell.parametrar}
        return cls(modell, tuple(start), parametrar, modell.struktur)

    def parametrar_vid(self, t: float) -> list[float]:
        """Parametrarnas värden vid tiden t."""
        return [värde_vid(värde, t, namn) for namn, värde in self.parametrar.items()]

    def derivata(self, golv: bool) -> Derivata:
        """Funktionen (t, tillstånd, parametrar) → derivator. Med golv läses negativt som 0."""
        return kodskrivare.derivata(self.struktur, golv)

    def takter(self, tider: Vektor, grupper: Vektor) -> Vektor:
        """Alla flödens takter i många punkter på en gång: en rad per punkt."""
        parametrar = [self._parameter(namn, tider) for namn in self.parametrar]
        takter = np.empty((len(tider), len(self.modell.flöden)))
        funktion = kodskrivare.vektortakter(self.struktur)
        with np.errstate(all="ignore"):
            for j, takt in enumerate(funktion(tider, grupper.T, parametrar)):
                takter[:, j] = takt
        return takter

    def räkna_ut(self, formel: Uttryck, tider: Vektor, /, **grupper: Vektor) -> Vektor:
        """Formelns värde vid var och en av tiderna."""
        värden = {
            namn: self._parameter(namn, tider) for namn in namn_i(formel) if namn in self.parametrar
        }
        värden |= {**grupper, "t": tider, "N": sum(grupper.values(), np.zeros_like(tider))}
        with np.errstate(all="ignore"):
            return np.asarray(beräkna(formel, värden, MED_VEKTORER) + np.zeros_like(värden["N"]))

    def _parameter(self, namn: str, tider: Vektor) -> Vektor:
        if callable(värde := self.parametrar[namn]):
            return np.array([värde_vid(värde, t, namn) for t in tider.tolist()])
        return np.array(värde)

    @property
    def ändringar(self) -> Vektor:
        """Hur varje grupp (rad) ändras när en person tar ett flöde (kolumn)."""
        flöden, grupper = self.modell.flöden, self.modell.grupper
        return np.array([[f.ändrar(g) for f in flöden] for g in grupper], float)

    @property
    def ändras_jämnt(self) -> bool:
        """Sant om en takt kan ändras med tiden på något annat sätt än i kända steg."""
        return "t" in self.struktur.i_takterna or any(
            callable(värde) and getattr(värde, "linjär", True) for värde in self.parametrar.values()
        )

    def haveri(
        self,
        t: float,
        tillstånd: Sequence[float],
        parametrar: Sequence[float],
        hela_personer: bool = False,
    ) -> NoReturn:
        """Säger vilket flöde som inte går att räkna ut, och vilken dag."""
        värden = dict(zip(self.modell.grupper, tillstånd, strict=False))
        värden |= {"t": t, "N": sum(värden.values())}
        värden |= zip(self.parametrar, parametrar, strict=True)
        rubbade = {namn: värde * (1 + 1e-6) for namn, värde in värden.items()}
        utslag = {}  # Det skyldiga flödet är störst, eller känsligast för en liten rubbning.
        for flöde in self.modell.flöden:
            if hela_personer and flöde.från and not värden[flöde.från]:
                continue
            try:
                takt = beräkna(flöde.takt, värden)
            except (ArithmeticError, ValueError) as fel:
                tom = " Alla grupper är 0, och då är N = 0." if värden["N"] == 0 else ""
                raise Fel(f"Flödet ”{flöde}” {förklara(fel)} dag {skriv_dag(t)}.{tom}") from None
            if takt < -1e-9 and hela_personer:
                raise negativ_takt(flöde, t)
            utslag[flöde] = math.inf
            with contextlib.suppress(ArithmeticError, ValueError):
                if math.isfinite(ändring := beräkna(flöde.takt, rubbade) - takt):
                    utslag[flöde] = abs(ändring) + 1e-6 * abs(takt)
        skenar = Skenar(
            f"Flödet ”{max(utslag, key=utslag.__getitem__)}” skenar omkring dag {skriv_dag(t)}. "
            "Det delar med något som går mot noll, blir för stort eller ändras för häftigt."
        )
        skenar.dag = t
        raise skenar


def negativ_takt(flöde: Flöde, t: float) -> Fel:
    """Felet för ett flöde som går baklänges."""
    return Fel(
        f"Flödet ”{flöde}” blir negativt dag {skriv_dag(round(t, 1))}. En takt räknas i pilens "
        "riktning. Ett flöde åt andra hållet skrivs på en egen rad."
    )
