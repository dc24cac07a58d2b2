"""En tidsaxel med svenska datum, eller med nummer på veckor, månader eller år."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.dates import DayLocator, MonthLocator, YearLocator
from matplotlib.ticker import Formatter, Locator, MaxNLocator

from ..grund.besked import påpeka
from ..grund.tidsaxel import OKÄND, Perioder
from ..grund.vektorer import Vektor
from .kurva import Kurva

MÅNADER = ("jan", "feb", "mar", "apr", "maj", "jun", "jul", "aug", "sep", "okt", "nov", "dec")


def dag_noll(kurvor: Sequence[Kurva]) -> float | None:
    """Det datum som är modellens dag 0: ett mätintervall före det första, som i `anpassa`."""
    daterade = [kurva for kurva in kurvor if kurva.datum]
    if not daterade:
        return None
    if isinstance(månader := daterade[-1].tid, Perioder):
        return float(månader.etiketter(0).astype("datetime64[D]").astype(int))
    dagar = np.unique(daterade[-1].x)
    return float(dagar[0] - (np.diff(dagar).min() if len(dagar) > 1 else 1))


def datera(kurvor: Sequence[Kurva], noll: float | None) -> list[Kurva]:
    """Flyttar de kurvor som räknas i dagar, så att de hamnar rätt på en datumaxel."""
    return [k if k.datum or noll is None else replace(k, x=k.x + noll, datum=True) for k in kurvor]


def i_perioder(ax: Axes, kurvor: list[Kurva]) -> tuple[list[Kurva], str]:
    """Kurvorna och axelns text. Räknas någon serie i veckor, månader eller år följer alla den."""
    egna = [k.tid for k in kurvor if isinstance(k.tid, Perioder) and not k.datum]
    perioder: Perioder | None = vars(ax).get("_perioder") or next(iter(egna), None)
    vars(ax)["_perioder"] = perioder
    if any(kurva.tid == "okänd" for kurva in kurvor):
        påpeka(f"Tabellen har ingen tidsaxel, så figuren följer radernas nummer. {OKÄND}", OKÄND)
        return kurvor, "Rad"
    if not perioder:
        return kurvor, ""

    def läge(kurva: Kurva) -> Vektor:
        if kurva.tid == "modell":
            return perioder.läge(kurva.x)
        if perioder.varv and kurva.tid:  # Vårens veckor hamnar efter höstens.
            efter_nyår = bool(kurva.x.max() < perioder.första - perioder.varv / 3)
            return kurva.x + perioder.varv * efter_nyår
        return kurva.x

    flyttade = [replace(kurva, x=läge(kurva)) for kurva in kurvor]
    if perioder.varv and max(kurva.x.max() for kurva in flyttade) > perioder.varv:
        vars(ax)["_varv"] = perioder.varv
    return flyttade, perioder.enhet.capitalize()


def i_dagar(mätdata: list[Kurva]) -> list[Kurva]:
    """Mätvärden för veckor, månader eller år, flyttade till modellens dagar som i `anpassa`."""
    return [
        replace(k, x=k.tid.slut(k.x - k.tid.första + 1), tid="modell")
        if isinstance(k.tid, Perioder) and not k.datum
        else k
        for k in mätdata
    ]


def ordna_periodaxel(ax: Axes) -> None:
    """Hela nummer, som börjar om på 1 efter ett nyår."""
    if vars(ax).get("_perioder"):
        ax.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))
        varv = vars(ax).get("_varv")
        ax.xaxis.set_major_formatter(lambda x, _: f"{(x - 1) % varv + 1 if varv else x:.0f}")


def ordna_datumaxel(ax: Axes) -> None:
    """Skriver ut dagar, månader eller år, alltefter hur lång tid axeln visar."""
    första, sista = ax.get_xlim()
    dagar = (sista - första) * 5.4 * ax.figure.dpi / max(ax.bbox.width, 1)  # Smalt rymmer färre.
    ax.xaxis.set_major_locator(_markeringar(dagar))
    ax.xaxis.set_major_formatter(_Datum(bara_år=dagar > 1500))


class _Datum(Formatter):
    """Skriver årtalet under det första datumet som syns, och sedan vid varje nytt år."""

    def __init__(self, bara_år: bool) -> None:
        self.bara_år, self.lägen = bara_år, list[float]()

    def set_locs(self, locs: list[float]) -> None:
        self.lägen = locs

    def __call__(self, x: float, pos: int | None = None) -> str:
        datum = datetime.date(1970, 1, 1) + datetime.timedelta(round(x))
        if self.bara_år:
            return str(datum.year)
        text = f"{datum.day} {MÅNADER[datum.month - 1]}"
        tidigare = [läge for läge in self.lägen if läge < x]
        nytt_år = not tidigare or x - tidigare[-1] >= datum.timetuple().tm_yday
        return f"{text}\n{datum.year}" if nytt_år else text


def _markeringar(dagar: float) -> Locator:
    if dagar <= 40:
        return DayLocator(interval=int(dagar / 8) + 1)
    if dagar <= 110:
        return DayLocator((1, 15))
    if dagar <= 1500:
        return MonthLocator(range(1, 13, min(n for n in (1, 2, 3, 6) if dagar / 30.5 / n <= 9.5)))
    return YearLocator(next((n for n in (1, 2, 5, 10, 20) if dagar / 365 / n <= 12), 50))
