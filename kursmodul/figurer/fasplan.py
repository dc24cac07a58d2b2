"""Fasplanet: en grupp på varje axel, och tiden som en rörelse längs en bana."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from scipy.optimize import least_squares

from ..grund.besked import GUL, visa
from ..grund.fel import Fel
from ..grund.indata import som_tal
from ..grund.svenska import räkna_upp
from ..grund.vektorer import Vektor
from ..losare.differentialekvationer import lös
from ..losare.system import System
from ..modeller.befolkningar import bevarar_antalet
from ..modeller.modell import Modell, kräv_grupp, kräv_modell
from ..modeller.uttryck import namn_i
from . import stil

Fält = Callable[[Vektor], Vektor]  # Punkter (x, y) på var sin rad → derivatorna i dem.


def fasplan(
    modell: Modell,
    x: str,
    y: str,
    *,
    starter: Iterable[Mapping[str, float]] = ({},),
    dagar: float = 365,
    xmin: float = 0,
    xmax: float | None = None,
    ymax: float | None = None,
    titel: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Ritar riktningsfält, nollkliner, banor och jämviktspunkter i planet för grupperna x och y.

    Det blir en bana från modellens startvärden, eller en för varje ordbok i `starter`.

    >>> import kursmodul as km
    >>> modell = km.SIR.med(N=1000, I=5, beta=0.5, gamma=0.2)
    >>> fasplan(modell, "S", "I", starter=[{"I": 5}, {"I": 5, "R": 300}]).get_xlabel()
    'Antal mottagliga, S'
    """
    kräv_modell(modell, "km.fasplan")
    x, y = kräv_grupp(modell, x), kräv_grupp(modell, y)
    if x == y:
        raise Fel(f"Ett fasplan behöver två olika grupper, men båda axlarna är {x}.")
    starter = list(starter) if isinstance(starter, Iterable) else [starter]
    if not starter or not all(isinstance(start, Mapping) for start in starter):
        raise Fel('starter ska vara en lista med startvärden, som [{"I": 5}, {"I": 50}].')
    modeller = [modell.med(**start) for start in starter]
    förloppen = [lös(m, dagar, som_tal(dagar, "dagar", positivt=True) / 8000) for m in modeller]
    banor = [np.column_stack([f[x], f[y]]) for f in förloppen]
    hörn = np.array([som_tal(xmin, "xmin"), 0.0])
    störst = hörn + (np.concatenate(banor).max(axis=0) - hörn) * (1.05, 1.2)
    störst = np.where(störst > 0, störst, störst.max() or 1.0)
    for k, (namn, tak) in enumerate((("xmax", xmax), ("ymax", ymax))):
        störst[k] = störst[k] if tak is None else som_tal(tak, namn, positivt=True)
    if störst[0] <= hörn[0]:
        raise Fel("xmin måste vara mindre än xmax och än banornas största värde.")
    ram = np.array([hörn, störst - hörn])

    ax = stil.ny_yta(ax, (5.8, 5.0))
    mått = "Andel" if np.allclose(förloppen[0]["N"], 1) or np.max(banor) <= 1 else "Antal"
    betyder = {g: stil.betydelse(g, modell) or stil.betydelse(g.capitalize()) for g in (x, y)}
    namnen = [f"{mått} {namn}, {g}" if namn else f"{mått} i {g}" for g, namn in betyder.items()]
    stil.ordna_axlar(ax, namnen[0], namnen[1])
    stil.sätt_titel(ax, titel)
    ax.grid(False)
    ax.set(xlim=(hörn[0], störst[0]), ylim=(-0.025 * störst[1], störst[1]))
    förklaring = [_rita_bana(ax, bana, ram[1]) for bana in banor][:1]
    if fält := _fält(modeller[0], x, y):
        färger = stil.gruppfärger(modell.grupper, modell)
        _rita_riktningar(ax, fält, ram)
        förklaring += _rita_nollkliner(ax, fält, ram, (x, y), färger)
        förklaring += _rita_jämvikter(ax, fält, ram)
    ax.legend(
        handles=förklaring,
        loc="upper center",
        bbox_to_anchor=(0.5, -0.16),
        ncols=2,
        frameon=False,
        fontsize=stil.TEXT - 0.5,
    )
    return ax


def _fält(modell: Modell, x: str, y: str) -> Fält | None:
    """Derivatorna som funktion av x och y, om de två grupperna räcker för att bestämma dem."""
    system = System.av(modell)
    grupper = modell.grupper
    övriga = [grupp for grupp in grupper if grupp not in (x, y)]
    sluten = bevarar_antalet(modell.struktur)
    tecken = system.ändringar[[grupper.index(x), grupper.index(y)]].T
    berörda = {n for f in modell.flöden if {f.från, f.till} & {x, y} for n in namn_i(f.takt)}
    dolda = [g for g in övriga if g in berörda or ("N" in berörda and not sluten)]
    if sluten and len(övriga) == 1:
        dolda = []
    if "t" in berörda or any(callable(system.parametrar.get(namn)) for namn in berörda):
        dolda.append("tiden")
    if dolda:
        text = f"Riktningen beror också på {räkna_upp(dolda)}, så bara banorna går att rita."
        visa("Obs!", text, GUL)
        return None

    def fält(punkter: Vektor) -> Vektor:
        tillstånd = np.zeros((len(punkter), len(grupper)))
        tillstånd[:, [grupper.index(x), grupper.index(y)]] = punkter
        resten = sum(system.start) - punkter.sum(axis=1)
        if sluten and övriga:
            tillstånd[:, grupper.index(övriga[0])] = resten
        takter = system.takter(np.zeros(len(punkter)), tillstånd)
        derivator = np.where(np.isfinite(takter), takter, np.nan)[:, tecken.any(axis=1)]
        derivator = derivator @ tecken[tecken.any(axis=1)]
        if sluten and övriga:
            derivator[resten < -1e-9 * sum(system.start)] = np.nan  # Så många finns inte.
        return np.asarray(derivator)

    return fält


def _rutnät(andelar: Vektor) -> Vektor:
    return np.asarray(np.stack(np.meshgrid(andelar, andelar), axis=-1).reshape(-1, 2))


def _i_ramen(andelar: Vektor, ram: Vektor) -> Vektor:
    """Punkter i enhetskvadraten flyttade till ramen, som är sitt hörn och sin storlek."""
    return np.asarray(ram[0] + andelar * ram[1])


def _rita_bana(ax: Axes, bana: Vektor, storlek: Vektor) -> Line2D:
    sträcka = np.append(0, np.hypot(*np.diff(bana / storlek, axis=0).T).cumsum())
    if sträcka[-1] > 0.05:
        lägen = min(sträcka[-1], 1.5) * 0.3 + np.array([0, 0.005])
        före, efter = np.column_stack([np.interp(lägen, sträcka, rad) for rad in bana.T])
        pil = {
            "arrowstyle": "-|>",
            "color": stil.BLÄCK,
            "mutation_scale": 20,
            "shrinkA": 0,
            "shrinkB": 0,
        }
        ax.annotate("", tuple(efter), tuple(före), arrowprops=pil)
    return ax.plot(*bana.T, color=stil.BLÄCK, lw=2.2, label="bana")[0]


def _rita_riktningar(ax: Axes, fält: Fält, ram: Vektor) -> None:
    punkter = _i_ramen(_rutnät(np.linspace(0.04, 0.96, 16)), ram)
    derivator = fält(punkter)
    fart = np.hypot(*(derivator / ram[1] * (1.7, 1)).T)
    syns = fart > 0
    pilar = derivator[syns] / fart[syns, None] * 0.05
    utseende: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 1, "pivot": "mid"}
    ax.quiver(*punkter[syns].T, *pilar.T, color="#B4B4B4", width=0.003, **utseende)


def _rita_nollkliner(
    ax: Axes, fält: Fält, ram: Vektor, axlar: tuple[str, str], färger: dict[str, str]
) -> list[Line2D]:
    # Rutnätet börjar strax utanför axlarna, så att en nollklin längs en axel också hittas.
    punkter = _i_ramen(_rutnät(np.linspace(-0.003, 1, 200)), ram)
    X, Y = punkter.T.reshape(2, 200, 200)
    linjer = []
    for grupp, derivata in zip(axlar, fält(punkter).T, strict=True):
        Z, färg = derivata.reshape(X.shape), färger[grupp]
        if (Z[1:, 1:] > 0).any() and (Z[1:, 1:] < 0).any():  # Enbart längs axlarna syns den inte.
            ax.contour(X, Y, Z, [0], colors=färg, linestyles="--", linewidths=1.8, zorder=1.5)
            linjer.append(Line2D([], [], color=färg, ls="--", lw=1.8, label=f"{grupp}′ = 0"))
    return linjer


def _rita_jämvikter(ax: Axes, fält: Fält, ram: Vektor) -> list[Line2D]:
    """Söker nollställen från många gissningar. En hel linje av jämvikter blir en rad av punkter."""
    gissningar = _rutnät(np.linspace(0.02, 0.98, 7))
    gissningar = np.vstack([gissningar, np.column_stack([np.linspace(0, 1, 26), np.zeros(26)])])
    skala = np.nanmax(np.abs(fält(_i_ramen(gissningar, ram))), axis=0, initial=1e-300)

    def rest(punkt: Vektor) -> Vektor:
        return np.asarray(np.nan_to_num(fält(_i_ramen(punkt[None], ram))[0] / skala, nan=1.0))

    funna: list[Vektor] = []
    for gissning in gissningar[::-1]:
        punkt = gissning
        if rest(gissning).any():
            punkt = least_squares(
                rest, gissning, method="lm", xtol=1e-14, ftol=1e-14, max_nfev=60
            ).x
        inom = (punkt > -1e-6).all() and (punkt < 1 + 1e-6).all()
        ny = all(np.hypot(*(punkt - annan)) > 0.03 for annan in funna)
        if inom and ny and np.abs(rest(punkt)).max() < 1e-11:
            funna.append(punkt)
    if not funna:
        return []
    utseende: dict[str, Any] = {"mfc": "white", "mec": stil.BLÄCK, "mew": 1.4, "clip_on": False}
    return ax.plot(*_i_ramen(np.array(funna), ram).T, "o", ms=6, label="jämviktspunkt", **utseende)
