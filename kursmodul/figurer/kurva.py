"""Det minsta som går att rita: en linje, en rad mätpunkter eller en färgad yta."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from ..grund.svenska import med_decimalkomma
from ..grund.tidsaxel import Perioder
from ..grund.vektorer import Vektor

_GLESA = {"ms": 7, "zorder": 3, "mew": 0.7, "alpha": 1}  # Mätpunkter, när de är få.
_TÄTA = {"ms": 3.5, "zorder": 1.9, "mew": 0, "alpha": 0.55}


@dataclass(frozen=True)
class Kurva:
    """För en yta är x och y dess kant. Är `datum` sant räknas x i dagar sedan 1970."""

    namn: str
    x: Vektor
    y: Vektor
    färg: str
    streck: Any = "-"
    slag: Literal["linje", "tunn", "mätdata", "band", "staplar"] = "linje"
    datum: bool = False
    tid: Perioder | Literal["modell", "okänd", ""] = ""  # Vad x räknas i, när det inte är datum.

    def rita(self, ax: Axes) -> Line2D | Polygon:
        if self.slag in ("band", "staplar"):
            täthet = 0.16 if self.slag == "band" else 0.55
            yta = Polygon(np.column_stack([self.x, self.y]), color=self.färg, alpha=täthet, lw=0)
            ax.add_patch(yta)
            return yta
        utseende: dict[str, Any] = {"ls": self.streck, "lw": 2.4}
        if self.slag == "tunn":
            utseende = {"lw": 0.9, "alpha": 0.75, "zorder": 1.8}
        elif self.slag == "mätdata":
            gles = len(self.x) < 60
            utseende = {"ls": "", "marker": "o", "mec": "white", **(_GLESA if gles else _TÄTA)}
        namn = med_decimalkomma(self.namn)
        return ax.plot(self.x, self.y, color=self.färg, label=namn, **utseende)[0]
