"""Kursen som text: stavning, länkar och skrivsätt."""

import ast
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROT = Path(__file__).parents[2]
MANUS = sorted(ROT.glob("*/manus/*.md"))
TEXTER = [ROT / "README.md", *sorted(ROT.glob("docs/*.md")), *MANUS]
EGNA_ORD = Path(__file__).with_name("egna_ord.txt")

KOD = r"^(`{3,})[^\n]*\n.*?^\1$|`[^`\n]+`"
MATEMATIK = r"\$\$.*?\$\$|\$[^$\n]+\$"
ENGELSKA = r"(?<!\*)\*[a-z][a-z -]+\*(?!\*)|#+ In English\n\n.*?\n\n"
REFERENSER = r"^## Böcker, artiklar.*?(?=^# )|^#### Referenser.*?(?=^#)"

varje_text = pytest.mark.parametrize("fil", TEXTER, ids=lambda fil: str(fil.relative_to(ROT)))


def utan(text, *mönster):
    for uttryck in mönster:
        text = re.sub(uttryck, " 0 ", text, flags=re.S | re.M)
    return text


def meningar_i_koden():
    """Figurernas texter, ledtrådarna och paketets meddelanden."""
    block = [
        kod
        for f in MANUS
        for kod in re.findall(
            r"\{code-cell\}\n(?::tags:.*?\n)?(.*?)```", f.read_text("utf-8"), re.S
        )
    ]
    for kod in [*block, *(fil.read_text("utf-8") for fil in ROT.glob("kurs*/**/*.py"))]:
        for nod in ast.walk(ast.parse(kod)):
            text = getattr(nod, "value", None)
            if isinstance(text, str) and re.match(r"[A-ZÅÄÖ][a-zåäö]+ [a-zåäö]+ ", text):
                yield utan(text, r">>>.*", r"\S*[._(\[=]\w\S*")


def okända_ord():
    text = "\n".join([*(fil.read_text("utf-8") for fil in TEXTER), *meningar_i_koden()])
    text = utan(text, KOD, MATEMATIK, REFERENSER, r"\]\([^)]*\)", r"\w*\d\w*")
    text = utan(text, ENGELSKA, r"</?(?:details|summary)>")
    kommando = ["hunspell", "-i", "utf-8", "-d", "sv_SE", "-l"]
    miljö = os.environ | {"LC_ALL": "C.UTF-8"}
    ord = "\n".join(sorted(set(re.findall(r"[^\W\d_]{3,}", text))))
    svar = subprocess.run(kommando, input=ord, capture_output=True, encoding="utf-8", env=miljö)
    if svar.returncode:
        pytest.skip("Hunspells svenska ordlista saknas, så stavningen kontrolleras inte.")
    return {ord.casefold() for ord in svar.stdout.split()}


@pytest.mark.skipif(not shutil.which("hunspell"), reason="Hunspell saknas.")
def test_stavningen():
    assert not sorted(okända_ord() - set(EGNA_ORD.read_text("utf-8").split()))


@varje_text
def test_länkarna_leder_någonstans(fil):
    mapp = fil.parent.parent if fil in MANUS else fil.parent
    for länk in re.findall(r"\]\(([^)]+)\)", utan(fil.read_text("utf-8"), KOD, MATEMATIK)):
        if not länk.startswith("https://"):
            mål, _, avsnitt = länk.partition("#")
            assert (mapp / mål).exists(), länk
            if avsnitt:
                rubriker = re.findall(
                    "^#+ (.*)", (mapp / mål if mål else fil).read_text("utf-8"), re.M
                )
                assert avsnitt in [
                    re.sub(r"[^\w -]", "", r).lower().replace(" ", "-") for r in rubriker
                ]


@varje_text
def test_formlerna_har_decimalkomma_och_luft_omkring_sig(fil):
    text = utan(fil.read_text("utf-8"), KOD)
    assert not [f for f in re.findall(MATEMATIK, text, re.S) if re.search(r"\d\.\d", f)]
    assert "\n$$\n" not in re.sub(r"(?<=\n)\n\$\$\n[^$]*\n\$\$\n(?=\n|\Z)", "", text)


@pytest.mark.parametrize("fil", sorted(ROT.glob("notebooks/manus/*.md")), ids=lambda fil: fil.stem)
def test_kapitlet_står_i_readme_och_länkar_till_sina_övningar(fil):
    assert f"notebooks/{fil.stem}.ipynb" in (ROT / "README.md").read_text("utf-8")
    assert f"../exercises/{fil.stem}.ipynb" in fil.read_text("utf-8")


@pytest.mark.parametrize("fil", sorted(ROT.glob("notebooks/manus/*.md")), ids=lambda fil: fil.stem)
def test_kapitlet_har_samma_form_som_de_andra(fil):
    text = fil.read_text("utf-8")
    assert re.search(r"## Läs vidare\n\n(- .*\n)+\nFullständiga uppgifter står i \[källf", text)
    lektioner = {"två": 2, "tre": 3}.get("".join(re.findall(r"Räkna med (\w+) lektioner", text)), 1)
    pauser = re.findall(r"\n\n\*\*Här slutar den \w+ lektionen\.\*\*", text)
    assert len(pauser) == lektioner - 1
