"""Hur kursens figurer ser ut: färger, namn och axlar."""

import itertools
import math
import textwrap
from collections.abc import Iterator
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from ..grund.fel import Fel
from ..grund.svenska import skriv_tal, tiopotens
from ..modeller.modell import Modell

STORLEK = (5.8, 4.0)  # Tum. I en bredare figur blir texten för liten på en telefon.
UPPLÖSNING = 115
TEXT = 11.5
BLÄCK, GRÅ, LJUSGRÅ = "#222222", "#666666", "#999999"

# Okabe och Itos färger, som går att skilja åt även för den som är färgblind.
_GRUPPER = {
    "S": ("mottagliga", "#0072B2"),
    "E": ("exponerade", "#E69F00"),
    "I": ("smittsamma", "#D55E00"),
    "R": ("immuna", "#009E73"),
    "D": ("döda", "#444444"),
    "V": ("vaccinerade", "#CC79A7"),
    "Im": ("varaktigt immuna", "#56B4E9"),
}
# Paul Tols dämpade färger, till allt annat. Då betyder en grupps färg alltid just den gruppen.
_ÖVRIGA = ("#332288", "#AA4499", "#999933", "#44AA99", "#882255", "#777777")
_STRECK: tuple[Any, ...] = ("-", (0, (5, 1.5)), (0, (1, 1.2)), (0, (5, 1.5, 1, 1.5)))


def gruppnamn(grupp: str, modell: Modell | None = None) -> str:
    """Gruppens namn i en figur.

    >>> gruppnamn("S"), gruppnamn("Q"), gruppnamn("V", Modell('V -> : V \\n V = "virus"'))
    ('mottagliga (S)', 'Q', 'virus (V)')
    """
    namn, är_del = betydelse(grupp, modell), _helheten(grupp, modell) != grupp
    return f"{namn} ({grupp})" if namn and not är_del else namn or grupp


def betydelse(grupp: str, modell: Modell | None = None) -> str:
    """Vad gruppen står för, i modellen eller annars i kursen. Är det okänt blir texten tom."""
    hel = _helheten(grupp, modell)
    egen = modell and modell.struktur.etiketter.get(modell.delade.get(hel, (hel,))[0])
    namn = egen or _GRUPPER.get(hel, ("",))[0]
    return f"{namn}, {grupp.removeprefix(hel + '_')}" if namn and hel != grupp else namn


def gruppfärger(grupper: tuple[str, ...], modell: Modell | None = None) -> dict[str, str]:
    """Varje grupps färg. Andelen s har samma som antalet S, och en del en nyans av helhetens."""
    lediga = övriga_färger()
    fasta = {grupp.casefold(): färg for grupp, (_, färg) in _GRUPPER.items()}
    hela = dict.fromkeys(_helheten(grupp, modell) for grupp in grupper)
    färger = {hel: fasta.get(hel.casefold()) or next(lediga) for hel in hela}
    for hel, delar in modell.delade.items() if modell else ():
        for k, del_ in enumerate(delar if hel in färger else ()):
            färger[del_] = tona(färger[hel], 0.3 - 0.9 * k / (len(delar) - 1))
    return färger


def delens_streck(grupp: str, modell: Modell | None) -> Any:
    """Linjetypen som skiljer en del av befolkningen från de andra."""
    delar = modell.delade.get(_helheten(grupp, modell), ()) if modell else ()
    return streck(delar.index(grupp) if grupp in delar else 0)


def _helheten(grupp: str, modell: Modell | None) -> str:
    delade = modell.delade if modell else {}
    return next((hel for hel, delar in delade.items() if grupp in delar), grupp)


def övriga_färger() -> Iterator[str]:
    """Färger till kurvor som inte är någon av kursens grupper."""
    return itertools.cycle(_ÖVRIGA)


def streck(nummer: int) -> Any:
    """Linjetypen för ett av flera scenarier."""
    return _STRECK[nummer % len(_STRECK)]


def tona(färg: str, ljushet: float) -> str:
    """Färgen blandad med vitt (ljushet över 0) eller med svart (under 0)."""
    mål = 1.0 if ljushet > 0 else 0.0
    r, g, b = (kanal + (mål - kanal) * abs(ljushet) for kanal in to_rgb(färg))
    return mpl.colors.to_hex((r, g, b))


def ordagrant(text: object) -> str:
    """Hindrar matplotlib från att läsa ett dollartecken i en text som början på en formel."""
    return str(text).replace("$", r"\$")


class Diagram(Axes):
    """Ett vanligt diagram, som Jupyter visar som sin figur i stället för som raden <Axes: ...>."""

    def _ipython_display_(self) -> None:
        import matplotlib.pyplot as plt
        from IPython.display import display

        # En öppen figur visar Jupyter självt när cellen är klar. En stängd kommer från en tidigare.
        if not plt.fignum_exists(getattr(self.figure, "number", 0)):
            display(self.figure)


def ny_yta(ax: Axes | None, storlek: tuple[float, float] = STORLEK) -> Axes:
    """Ytan att rita på: den givna, eller en i en ny figur."""
    import matplotlib.pyplot as plt

    if ax is None:
        figur = plt.figure(figsize=storlek, dpi=UPPLÖSNING, layout="constrained")
        return figur.add_subplot(axes_class=Diagram)
    if not isinstance(ax, Axes):
        raise Fel("ax ska vara ett enda diagram, till exempel det som km.rita gav tillbaka.")
    return ax


def sätt_titel(ax: Axes, titel: str | None, luft: float = 12, underrubrik: str = "") -> None:
    """Rubriken står till vänster, som i en text."""
    bredd = ax.bbox.width / ax.figure.dpi + 0.3  # Tum. Texterna får gå en bit förbi diagrammet.
    if underrubrik and bredd > 4:
        underrubrik = underrubrik.replace(". Band", ".\nBand")
        läge: dict[str, Any] = {"xycoords": "axes fraction", "textcoords": "offset points"}
        ax.annotate(underrubrik, (0, 1), (0, 9), size=TEXT - 1.5, color=GRÅ, **läge)
        luft += 2 + 12 * len(underrubrik.splitlines())
    if titel:
        titel = ordagrant(_bryt(str(titel), max(bredd / 0.12, 30)))
        ax.set_title(titel, loc="left", size=TEXT + 1.5, weight="bold", pad=luft)


def _bryt(text: str, tecken: float) -> str:
    """Texten på ungefär lika långa rader, om den är längre än så här många tecken."""
    if (rader := math.ceil(len(text) / tecken)) < 2 or "\n" in text:
        return text
    return textwrap.fill(text, min(int(tecken), len(text) // rader + 8), break_on_hyphens=False)


def ordna_axlar(ax: Axes, xetikett: str | None, yetikett: str | None, log: bool = False) -> None:
    """Svenska tal på axlarna, ett svagt rutnät och inga onödiga ramar."""
    if log:
        ax.set_yscale("log", nonpositive="mask")
    else:
        ax.yaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
    ax.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10]))
    for axel, etikett in ((ax.xaxis, xetikett), (ax.yaxis, yetikett)):
        axel.set_major_formatter(FuncFormatter(lambda tal, _: skriv_tal(float(f"{tal:.12g}"))))
        axel.set_minor_formatter(NullFormatter())
        if etikett is not None:
            axel.set_label_text(ordagrant(etikett), size=TEXT)
    ax.tick_params(labelsize=TEXT - 0.5, color=GRÅ)
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GRÅ)
    ax.grid(color="#E8E8E8")
    ax.set_axisbelow(True)


def ordna_logaxel(ax: Axes) -> None:
    """Ger en kort logaritmisk axel fler tal, och skriver en lång med tiopotenser."""
    if ax.get_yscale() != "log":
        return
    lägst, högst = ax.get_ylim()
    if högst < 50 * lägst:
        ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if högst > 4 * lägst else "all"))
    elif högst >= 1e8:
        ax.yaxis.set_major_formatter(
            FuncFormatter(lambda tal, _: tiopotens(round(math.log10(tal))))
        )
