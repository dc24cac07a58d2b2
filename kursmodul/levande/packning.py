"""Axlar och kurvor, i den form som webbläsaren ritar dem.

En kurva blir punkter i ett rutnät över diagrammet, utan dem som ändå ligger på linjen. Varje
koordinat skrivs som steget från den förra, med tecknet i lägsta biten och fem bitar i varje tecken
(kod 63 och uppåt, plus 32 om fler följer). Ett mellanslag bryter kurvan. js/axlar.js läser det.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.path import Path

from ..figurer import stil
from ..figurer.datumaxel import dag_noll, datera
from ..figurer.kurva import Kurva
from ..figurer.rita import TID
from ..grund.fel import Fel
from ..grund.svenska import med_decimalkomma

UPPLÖSNING = 2000

Packad = tuple[str, str, str, tuple[float, ...], str]  # Namn, färg, slag, streck och bana.


@dataclass(frozen=True)
class Axlar:
    """De står stilla medan man drar."""

    x: tuple[float, float]
    y: tuple[float, float]
    log: bool
    dagNoll: float | None

    @classmethod
    def kring(
        cls, kurvor: list[Kurva], nivåer: dict[str, float], tak: float | None, log: bool
    ) -> "Axlar":
        """Axlar som rymmer alla kurvorna."""
        noll = dag_noll(kurvor)
        x = np.concatenate([[], *(kurva.x for kurva in datera(kurvor, noll))])
        y = np.concatenate([list(nivåer.values()), *(kurva.y for kurva in kurvor)])
        x, y = x[np.isfinite(x)], y[y > 0 if log else np.isfinite(y)]
        if not (x.size and y.size):
            raise Fel("Det finns inga värden att rita" + " på en logaritmisk axel" * log + ".")
        luft = 0.02 * np.ptp(x) * any(k.slag == "mätdata" for k in kurvor) if np.ptp(x) else 1
        if log:
            topp = tak or 2 * y.max()
            botten = min(max(y.min(), topp * 1e-12), topp) / 1.5
        else:
            topp = tak or 1.05 * max(y.max(), 0) or 1
            botten = min(1.05 * y.min(), -0.015 * topp)
        vågrät = float(x.min() - luft), float(x.max() + luft)
        return cls(vågrät, (float(botten), float(topp)), bool(log), noll)

    def som_data(self, xetikett: str | None, yetikett: str) -> dict[str, Any]:
        xetikett = xetikett or (TID if self.dagNoll is None else "")
        return vars(self) | {"xetikett": str(xetikett), "yetikett": str(yetikett)}

    def packa(self, kurvor: list[Kurva]) -> list[Packad]:
        return [(*stil_för(kurva), self._bana(kurva)) for kurva in datera(kurvor, self.dagNoll)]

    def packa_nivåer(self, nivåer: dict[str, float]) -> list[Packad]:
        banor = (
            self._bana(Kurva("", np.array(self.x), np.full(2, y), "")) for y in nivåer.values()
        )
        return [(n, stil.GRÅ, "nivå", (4, 3), bana) for n, bana in zip(nivåer, banor, strict=True)]

    def _bana(self, kurva: Kurva) -> str:
        with np.errstate(all="ignore"):
            skala = np.log if self.log else np.asarray
            y, (botten, topp) = skala(kurva.y), skala(self.y)
            x = (kurva.x - self.x[0]) / (self.x[1] - self.x[0])
            y = np.where(np.isfinite(y), (y - botten) / (topp - botten), np.nan)
        bana = Path(UPPLÖSNING * np.clip(np.column_stack([x, y]), -50, 50))
        bana.simplify_threshold, bana.should_simplify = 0.6, True
        tecken, förra = [], np.zeros(2, int)
        for punkt, kod in bana.iter_segments(simplify=kurva.slag != "mätdata"):
            if kod == Path.MOVETO:
                tecken.append(" ")
                förra = np.zeros(2, int)
            ruta = np.round(punkt).astype(int)
            tecken += map(_koda, (ruta - förra).tolist())
            förra = ruta
        return "".join(tecken).strip()


def stil_för(kurva: Kurva) -> tuple[str, str, str, tuple[float, ...]]:
    """Kurvans namn, färg, slag och streckning."""
    streck = () if isinstance(kurva.streck, str) else tuple(kurva.streck[1])
    return med_decimalkomma(kurva.namn), kurva.färg, kurva.slag, streck


def _koda(steg: int) -> str:
    tal, text = 2 * steg if steg >= 0 else -2 * steg - 1, ""
    while tal >= 32:
        tal, rest = divmod(tal, 32)
        text += chr(63 + 32 + rest)
    return text + chr(63 + tal)
