"""En levande figur i en notebook: widgeten, stillbilden och det som sparas åt boken."""

import base64
import io
import json
import os
import textwrap
from collections.abc import Callable
from typing import Any

import anywidget
import traitlets
from IPython.core.getipython import get_ipython
from IPython.display import display
from matplotlib.figure import Figure

from ..figurer import stil
from .skript import JS, som_skript

WIDGET = "application/vnd.jupyter.widget-view+json"

# JupyterLab väljer widgeten också när den har försvunnit med sin kärna, och skriver då ett fel.
# Den här regeln sparas efter figuren, och lägger stillbilden där tills figuren har ritats.
_RESERV = """<style class="km-{id}">
.jp-OutputArea-child:has(+ * .km-{id}) .jp-OutputArea-output:not(:has(.km)) {{
  content: url(data:image/png;base64,{bild}); display: block; width: auto; max-width: 100%;
}}</style>"""

_i_cellen: dict[str, list[tuple[str, "Instrument"]]] = {}


class Instrument(anywidget.AnyWidget):
    """`figur` är allt som webbläsaren behöver. Om en funktions kurvor frågar den `svara`."""

    _esm = f"export default {som_skript(JS / 'notebook.js')};"
    _css = (JS / "figur.css").read_text(encoding="utf-8")
    figur = traitlets.Dict().tag(sync=True)

    def __init__(
        self,
        figur: dict[str, Any],
        text: str,
        rita: Callable[[Figure], object],
        svara: Callable[[list[float]], dict[str, Any]] | None = None,
    ) -> None:
        self._text, self._rita = text, rita
        super().__init__(figur=figur)
        if svara:
            self.on_msg(lambda _, f, __: self.send({"id": f["id"], "bild": svara(f["läge"])}))
        self._stäng_cellens_tidigare()

    def __repr__(self) -> str:
        return self._text

    def _repr_mimebundle_(self, **val: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        vy = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        innehåll = {WIDGET: vy, "text/plain": self._text, "image/png": self._stillbild()}
        if not bygger():
            return innehåll, {}
        figur = json.dumps(self.figur, ensure_ascii=False, separators=(",", ":"))
        return innehåll, {"kursmodul": {"figur": figur}}

    def _ipython_display_(self, **val: Any) -> None:
        innehåll, metadata = self._repr_mimebundle_()
        display(innehåll, metadata=metadata, raw=True)
        if "JPY_SESSION_NAME" in os.environ and not bygger():  # Kärnan hör till JupyterLab.
            reserv = _RESERV.format(id=self.model_id, bild=innehåll["image/png"])
            display({"text/html": reserv}, raw=True)

    def _stillbild(self) -> str:
        rader = ["Stillbild. Figuren rör sig när cellen körs.", *textwrap.wrap(self._text, 100)]
        storlek = 7.6, 4.2 + 0.17 * len(rader)  # Tum. Prickarna och kurvan ska rymmas i bredd.
        bild, fil = Figure(storlek, 100, layout="constrained"), io.BytesIO()
        bild.supxlabel(stil.ordagrant("\n".join(rader)), x=0.01, ha="left", size=10, c=stil.GRÅ)
        self._rita(bild)
        bild.savefig(fil, format="png", dpi=bild.dpi, metadata={"Software": None})
        return base64.b64encode(fil.getvalue()).decode()

    def _stäng_cellens_tidigare(self) -> None:
        """En widget lever tills den stängs, också när cellen har körts om och fått en ny."""
        fråga = getattr(get_ipython(), "parent_header", None) or {}
        metadata = fråga.get("metadata", {})
        if cell := metadata.get("cellId") or metadata.get("colab", {}).get("cell_id"):
            körning, figurer = fråga["header"]["msg_id"], _i_cellen.setdefault(cell, [])
            while figurer and figurer[0][0] != körning:
                _, gammal = figurer.pop(0)
                gammal.layout.close()
                gammal.close()
            figurer.append((körning, self))


def bygger() -> bool:
    """Sant under `kursmodul bygg`. Då sparas det som en sida behöver för att klara sig själv."""
    return bool(os.environ.get("KURSMODUL_BYGGE"))
