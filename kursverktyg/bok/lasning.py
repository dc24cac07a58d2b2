"""Det som skiljer ett kapitel i boken från samma kapitel i en notebook. Se docs/bidra.md."""

import re
from collections.abc import Iterable, Iterator

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from kursmodul.grund.svenska import med_decimalkomma

from .. import colab
from ..manus import HOPFÄLLD

_RUBRIK = re.compile(r"(#+) (.*)")
_STYCKE = r"(?ms)^\*\*{}\.\*\*.*?(?:\n\n|\Z)"
_BARA_I_NOTEBOOKEN = re.compile(_STYCKE.format("I notebooken"))
_GISSNING = re.compile(_STYCKE.format("Gissa först"))


def för_läsaren(celler: Iterable[NotebookNode]) -> list[NotebookNode]:
    """Cellerna utan det som kräver en notebook, med decimalkomma och med hopfällda svar."""
    return list(_med_gissningar(_utan_notebook(celler)))


def _nivå(cell: NotebookNode) -> int:
    """Nivån på den rubrik som cellen börjar med, eller 0."""
    rubrik = _RUBRIK.match(cell.source) if cell.cell_type == "markdown" else None
    return len(rubrik[1]) if rubrik else 0


def _utan_notebook(celler: Iterable[NotebookNode]) -> Iterator[NotebookNode]:
    utelämnad_nivå = 0
    for cell in celler:
        if (nivå := _nivå(cell)) and (nivå <= utelämnad_nivå or not utelämnad_nivå):
            utelämnad_nivå = nivå * cell.source.lstrip("# ").startswith("I notebooken:")
        taggar = cell.metadata.get("tags", [])
        if utelämnad_nivå or {colab.TAGG, "notebook"} & {*taggar}:
            continue
        if HOPFÄLLD in taggar:
            taggar.append("hide-input")
        if cell.cell_type == "markdown":
            cell.source = _BARA_I_NOTEBOOKEN.sub("", cell.source)
        for utdata in cell.get("outputs", []):
            if utdata.output_type == "stream":
                utdata.text = med_decimalkomma(utdata.text)
        yield cell


def _med_gissningar(celler: Iterable[NotebookNode]) -> Iterator[NotebookNode]:
    avsnitt: list[NotebookNode] = []
    for cell in celler:
        if _nivå(cell):
            yield from _fäll_ihop(avsnitt)
            avsnitt = []
        avsnitt.append(cell)
    yield from _fäll_ihop(avsnitt)


def _fäll_ihop(avsnitt: list[NotebookNode]) -> Iterator[NotebookNode]:
    """Allt efter avsnittets första gissning fälls ihop. Nästa gissning hamnar inuti."""
    for k, cell in enumerate(avsnitt):
        gissning = _GISSNING.search(cell.source) if cell.cell_type == "markdown" else None
        if not gissning:
            yield cell
            continue
        före, efter = cell.source[: gissning.end()], cell.source[gissning.end() :].strip()
        svaret = [new_markdown_cell(efter)] * bool(efter) + avsnitt[k + 1 :]
        yield new_markdown_cell(före)
        if svaret:
            yield new_markdown_cell('<details class="gissning"><summary>Jag har gissat</summary>')
            yield from _fäll_ihop(svaret)
            yield new_markdown_cell("</details>")
        return
