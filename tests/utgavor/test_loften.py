"""Kursens två löften: det som är skrivet mot en utgåva, eller sparat med den, fungerar i nästa.

Varje mapp här bredvid är gjord med den utgåva som den heter som, och får aldrig ändras.
"""

import csv
import html
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

import kursmodul as km
from tests.utgavor import avtryck

ROT = Path(__file__).parents[2]


def utgåvor_med(fil):
    """En utgåva sparar bara det som är nytt sedan den förra, och har därför inte varje fil."""
    mappar = sorted(väg.parent for väg in Path(__file__).parent.glob(f"[0-9]*/{fil}"))
    assert mappar, fil
    return pytest.mark.parametrize("utgåva", mappar, ids=lambda mapp: mapp.name)


def läs(utgåva, namn):
    return json.loads((utgåva / f"{namn}.json").read_bytes())


def kursmodul(*argument):
    kommando = [sys.executable, "-X", "utf8", "-m", "kursmodul", *argument]
    svar = subprocess.run(kommando, capture_output=True, encoding="utf-8")
    assert svar.returncode == 0, svar.stdout + svar.stderr
    return svar.stdout


def rätta(mapp):
    """Raderna i flikarna med poäng och med skrivna svar."""
    kursmodul("rätta", mapp, "--ut", mapp / "ark.csv")
    for namn in ("ark.csv", "ark_skrivna_svar.csv"):
        with (mapp / namn).open(encoding="utf-8-sig") as fil:
            yield list(csv.DictReader(fil, delimiter=";"))


def poäng(rad):
    return {nummer: int(p) for nummer, p in rad.items() if nummer[0].isdigit() and p}


@utgåvor_med("namn.json")
def test_varje_namn_finns_kvar_med_sina_argument(utgåva):
    föremål = avtryck.föremål()
    for väg, då in läs(utgåva, "namn").items():
        ägare, _, namn = väg.rpartition(".")
        nu = avtryck.argument(getattr(föremål[ägare], namn))
        if då is None:
            continue
        i_ordning = [a for a in då if a[1].startswith("POSITIONAL")]
        assert nu[: len(i_ordning)] == i_ordning and all(a in nu for a in då), väg
        assert all(a in då or a[2] or a[1].startswith("VAR") for a in nu), väg


@utgåvor_med("kommandon.json")
def test_varje_kommando_finns_kvar_med_sina_flaggor(utgåva):
    for kommando, flaggor in läs(utgåva, "kommandon").items():
        assert set(flaggor) <= set(re.findall(r"-[-\w]+", kursmodul(kommando, "--hjälp")))


@utgåvor_med("arbetskopia.json")
def test_varje_notebook_finns_kvar(utgåva):
    assert not [fil for fil in läs(utgåva, "arbetskopia")["filer"] if not (ROT / fil).exists()]


@utgåvor_med("egna_tal.json")
def test_ett_namn_ger_samma_tal(utgåva):
    for nummer, då in läs(utgåva, "egna_tal").items():
        for variabel, nu in avtryck.egna_tal(nummer, då).items():
            assert nu == pytest.approx(då[variabel], rel=1e-7), (nummer, variabel)


@utgåvor_med("korningar.json")
def test_ett_frö_ger_samma_körningar(utgåva):
    for *argument, summa in läs(utgåva, "korningar"):
        assert avtryck.körningar(*argument) == summa, argument


@utgåvor_med("poang.json")
def test_inlämningarna_får_samma_poäng(utgåva, tmp_path):
    for fil in (utgåva / "inlamningar").iterdir():
        shutil.copy(fil, tmp_path / f"{fil.stem}.ipynb")
    rader, skrivna = rätta(tmp_path)
    då = läs(utgåva, "poang")
    assert {rad["fil"]: [rad["elev"], poäng(rad)] for rad in rader} == då["poäng"]
    assert [[r["fil"], r["uppgift"], r["svar"]] for r in skrivna if r["svar"]] == då["skrivna"]


@utgåvor_med("svarsposter.json")
def test_svar_på_varje_uppgift_får_samma_poäng(utgåva, tmp_path):
    """För varje uppgift finns två svarsposter: en som gav 0 poäng och en som gav 1."""
    svaren = läs(utgåva, "svarsposter")
    for p in (0, 1):
        rutor = [f'<div data-kursmodul="{html.escape(json.dumps(s[p]))}">' for s in svaren.values()]
        celler = [{"outputs": [{"data": {"text/html": ruta}}]} for ruta in rutor]
        (tmp_path / f"{p}.ipynb").write_text(json.dumps({"cells": celler}))
    rader, _ = rätta(tmp_path)
    assert {rad["fil"]: poäng(rad) for rad in rader} == {
        f"{p}.ipynb": dict.fromkeys(svaren, p) for p in (0, 1)
    }


@utgåvor_med("orord.json")
def test_arbetskopian_förnyas_utan_att_något_svar_försvinner(utgåva, tmp_path):
    orörd, besvarad = "larare/ratta.ipynb", "exercises/03_troskelsatsen.ipynb"
    filer = {".kursmodul.json": "arbetskopia", orörd: "orord", besvarad: "inlamningar/lista"}
    for mål, källa in filer.items():
        (tmp_path / mål).parent.mkdir(exist_ok=True)
        shutil.copy(utgåva / f"{källa}.json", tmp_path / mål)
    kursmodul("start", tmp_path, "--bara-kopiera")
    assert (tmp_path / besvarad).read_bytes() == (utgåva / "inlamningar/lista.json").read_bytes()
    for fil in läs(utgåva, "arbetskopia")["filer"].keys() - {besvarad}:
        nu, ny = (json.loads((mapp / fil).read_bytes()) for mapp in (tmp_path, ROT))
        assert nu["cells"] == ny["cells"], fil


@utgåvor_med("kod.txt")
def test_koden_i_utgåvans_notebooks_går_att_köra(utgåva, tmp_path, monkeypatch):
    """Cellerna är valda så att de tillsammans gör varje slags anrop som utgåvans notebooks gör."""
    monkeypatch.chdir(tmp_path)
    try:
        km.data.sverige(), km.data.land("Italien"), km.data.land("USA")
    except km.Fel:
        pytest.skip("Data saknas. Kör: python kurs.py hämta")
    _, *delar = re.split(r"(?m)^# %% (.*)\n", (utgåva / "kod.txt").read_text("utf-8"))
    assert delar
    for notebook, kod in zip(delar[::2], delar[1::2], strict=True):
        exec(compile(kod, f"<{notebook}>", "exec"), {})
        plt.close("all")
