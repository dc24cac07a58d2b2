"""Vad som händer med ett kapitels celler på vägen in i boken."""

from nbformat.v4 import new_code_cell, new_output
from nbformat.v4 import new_markdown_cell as text

from kursverktyg.bok.lasning import för_läsaren

ÖPPNA, STÄNG = '<details class="gissning"><summary>Jag har gissat</summary>', "</details>"


def kod(källa, *taggar):
    return new_code_cell(källa, metadata={"tags": list(taggar)})


def boken(*celler):
    return [cell.source.strip() for cell in för_läsaren(celler)]


def test_svaret_på_en_gissning_är_hopfällt_fram_till_nästa_rubrik():
    celler = text("## A\n\n**Gissa först.** Hur\nmånga?\n\nTre."), kod("3"), text("## B")
    assert boken(*celler) == [
        "## A\n\n**Gissa först.** Hur\nmånga?",
        ÖPPNA,
        "Tre.",
        "3",
        STÄNG,
        "## B",
    ]


def test_en_andra_gissning_ligger_inuti_den_första_och_en_utan_svar_fäller_inget():
    a, b, c = (f"**Gissa först.** {fråga}" for fråga in "abc")
    celler = text(a), kod("1"), text(b), kod("# 2"), text(c)
    assert boken(*celler) == [a, ÖPPNA, "1", b, ÖPPNA, "# 2", c, STÄNG, STÄNG]


def test_det_som_kräver_en_notebook_är_borta():
    assert boken(
        text("## A\n\n**I notebooken.** Kör\ncellen.\n\nKvar."),
        kod("borta", "notebook"),
        text("## I notebooken: celler"),
        kod("borta"),
        text("### Under"),
        text("## B"),
        text("### I notebooken: mer"),
        text("### C"),
    ) == ["## A\n\nKvar.", "## B", "### C"]


def test_utskrifterna_får_decimalkomma_men_inte_koden():
    cell = kod("print(1.5)")
    cell.outputs = [new_output("stream", text="R₀ = 1.24. Utgåva 0.2.0, dag 3. 4 fall")]
    (cell,) = för_läsaren([cell])
    assert cell.source == "print(1.5)"
    assert cell.outputs[0].text == "R₀ = 1,24. Utgåva 0.2.0, dag 3. 4 fall"
