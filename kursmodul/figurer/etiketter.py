"""Sätter varje kurvas namn intill kurvan, där det finns plats."""

import itertools
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from scipy.spatial import KDTree

from ..grund.vektorer import Vektor
from . import stil

_GLAPP = 5  # bildpunkter mellan kurvan och dess namn
_MÄRKE = "kursmodul-etikett"


def sätt_ut_namn(ax: Axes) -> None:
    """Namnger alla linjer i diagrammet. Ritas fler dit senare placeras namnen om."""
    for text in [text for text in ax.texts if text.get_gid() == _MÄRKE]:
        text.remove()
    linjer = [linje for linje in ax.lines if str(linje.get_label()).strip()[:1] not in "_"]
    if not linjer or (len(ax.lines) == 1 and ax.lines[0].get_linestyle() == "None"):
        return
    if [str(linje.get_label()).split()[0] for linje in linjer] == ax.get_ylabel().split()[-1:]:
        return  # Axeln säger redan vad den enda kurvan är.
    figur: Any = ax.figure
    if figur.get_layout_engine():
        figur.get_layout_engine().execute(figur)
    spår = {linje: _spår(ax, linje) for linje in ax.lines}
    upptaget = [np.array(text.get_window_extent().extents) for text in ax.texts]
    for linje in sorted(linjer, key=lambda linje: len(spår[linje])):
        if len(spår[linje]) == 0:
            continue
        text = ax.annotate(
            stil.ordagrant(linje.get_label()),
            (0, 0),
            xycoords="axes fraction",
            xytext=(0, 0),
            textcoords="offset points",
            ha="center",
            va="center",
            size=stil.TEXT,
            color=stil.tona(str(linje.get_color()), -0.2),
            path_effects=[withStroke(linewidth=3, foreground="white")],
            gid=_MÄRKE,
            in_layout=False,
        )
        halva = np.array(text.get_window_extent().size) / 2
        andra = [punkter for annan, punkter in spår.items() if annan is not linje]
        fäste, mitt = _bästa_plats(ax, halva, spår[linje], andra, upptaget)
        text.xycoords, text.xy = "data", tuple(ax.transData.inverted().transform(fäste))
        text.xyann = tuple((mitt - fäste) * 72 / figur.dpi)
        upptaget.append(np.concatenate([mitt - halva, mitt + halva]))


def _spår(ax: Axes, linje: Line2D) -> Vektor:
    """Linjens synliga del, som tätt liggande bildpunkter."""
    ax.get_xlim(), ax.get_ylim()  # Axlarnas gränser räknas ut först när någon frågar efter dem.
    with np.errstate(all="ignore"):
        punkter = linje.get_transform().transform(np.asarray(linje.get_xydata()))
    punkter = np.clip(punkter[np.isfinite(punkter).all(axis=1)], -1e4, 1e4)
    if linje.get_linestyle() != "None" and len(punkter) > 1:
        sträcka = np.append(0, np.hypot(*np.diff(punkter, axis=0).T).cumsum())
        jämnt = np.linspace(0, sträcka[-1], min(int(sträcka[-1] / 5) + 2, 1000))
        punkter = np.column_stack([np.interp(jämnt, sträcka, rad) for rad in punkter.T])
    nere, uppe = ax.bbox.get_points()
    synliga = ((punkter >= nere - 1) & (punkter <= uppe + 1)).all(axis=1)
    return np.asarray(punkter[synliga][:: len(punkter) // 1001 + 1])


def _bästa_plats(
    ax: Axes, halva: Vektor, eget: Vektor, andra: list[Vektor], upptaget: list[Vektor]
) -> tuple[Vektor, Vektor]:
    """Prövar åtta lägen kring ett antal punkter på kurvan och väljer det tydligaste."""
    riktningar = np.array([r for r in itertools.product((0, 1, -1), (1, -1, 0)) if any(r)])
    fästen = np.repeat(eget[:: len(eget) // 50 + 1], len(riktningar), axis=0)
    riktning = np.tile(riktningar, (len(fästen) // len(riktningar), 1))
    mitt = fästen + riktning * (halva + _GLAPP + (2 if len(eget) < 40 else 0))

    def avstånd(punkter: Vektor, marginal: Any = 0) -> Vektor:
        dx, dy = (np.abs(mitt[:, [k]] - punkter[:, k]) - (halva + marginal)[k] for k in (0, 1))
        kvadrat = np.maximum(dx, 0) ** 2 + np.maximum(dy, 0) ** 2
        return np.asarray(np.sqrt(kvadrat.min(axis=1, initial=1e6)))

    till_andra = avstånd(np.concatenate([np.empty((0, 2)), *andra]))
    poäng = np.minimum(till_andra, 24)  # Långt från andra kurvor syns det vems namnet är.
    poäng -= 100 * (till_andra < 4) + 80 * (avstånd(eget) < _GLAPP - 1.5)
    for punkter in filter(len, andra):  # Där två kurvor går ihop syns det inte vems namnet är.
        poäng -= 20 * (KDTree(punkter).query(fästen)[0] < 6)
    for ruta in upptaget:
        poäng -= 300 * (avstånd((ruta[None, :2] + ruta[2:]) / 2, (ruta[2:] - ruta[:2]) / 2) < 4)
    nere, uppe = ax.bbox.get_points()
    utanför = np.maximum(nere + 3 - (mitt - halva), mitt + halva - uppe - (0, 6))
    poäng -= 500 * (utanför > 0).any(axis=1)
    poäng += 14 * (fästen[:, 1] - eget[:, 1].min()) / max(np.ptp(eget[:, 1]), 20)
    poäng += 3 * (riktning[:, 1] > 0) + 2 * (riktning[:, 0] == 0)  # Helst rakt ovanför.
    bäst = np.argmax(poäng.round(3))
    return fästen[bäst], mitt[bäst]
