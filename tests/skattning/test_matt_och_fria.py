"""Formler, tabeller, andelar och styckvisa parametrar i anpassa."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize

import kursmodul as km

STADEN = km.SIR.med(N=50_000, I=20, beta=0.4, gamma=0.2)
GISSNING = STADEN.med(beta=0.3, gamma=0.15)
FÖRLOPP = km.lös(STADEN, 60)
NYA, I, R = FÖRLOPP.nya("S -> I"), FÖRLOPP["I"][1:], FÖRLOPP["R"][1:]
DAGAR = pd.date_range("2021-01-04", periods=60)
TABELL = pd.DataFrame({"fall": 0.3 * NYA, "sjuka": 0.05 * I, "annat": "text"}, DAGAR)
MOT = {"fall": "S -> I", "sjuka": "I"}


@pytest.mark.parametrize(
    ("mot", "data"),
    [("I + R", I + R), ("100 * I / N", I / 500), ("γ·I", 0.2 * I), ("N - S - R", I)],
)
def test_en_formel_i_grupperna(mot, data):
    anpassning = km.anpassa(GISSNING, data, mot, "beta gamma")
    assert anpassning.värden == approx({"beta": 0.4, "gamma": 0.2}, rel=1e-5)
    assert km.rita(anpassning).lines[0].get_ydata()[-1] == approx(data[-1], rel=1e-4)


@pytest.mark.parametrize("gissning", [None, 1, 0.01])
def test_andelen_anpassas_när_den_är_fri(gissning):
    anpassning = km.anpassa(GISSNING, 0.3 * NYA, "S -> I", "beta gamma andel", andel=gissning)
    assert anpassning.värden == approx({"beta": 0.4, "gamma": 0.2, "andel": 0.3}, rel=1e-5)
    assert anpassning.prognos(0).tolist() == approx(0.3 * NYA, rel=1e-4)


def test_en_fast_andel_skalar_kurvan_och_figuren():
    anpassning = km.anpassa(GISSNING, I / 4, "I", "beta gamma", andel=0.25)
    assert anpassning.värden == approx({"beta": 0.4, "gamma": 0.2}, rel=1e-5)
    assert max(km.rita(anpassning).lines[0].get_ydata()) == approx(max(I) / 4, rel=0.01)


def test_andelen_blir_aldrig_större_än_1():
    fall = np.random.default_rng(1).poisson(NYA)
    anpassning = km.anpassa(STADEN, fall, "S -> I", "beta andel", "poisson")
    låg, hög = anpassning.intervall["andel"]
    assert 0.98 < låg < anpassning.värden["andel"] <= hög == 1


def test_bara_produkten_av_andel_och_befolkning_syns(capsys):
    km.anpassa(STADEN, 0.3 * NYA, "S -> I", "N I andel")
    assert "räcker inte för att bestämma N, I(0) och andel" in capsys.readouterr().out


def test_en_parameter_får_heta_andel():
    modell = km.Modell("I -> R: andel * I").med(I=100, andel=1)
    anpassning = km.anpassa(modell, 100 * np.exp(-2 * np.arange(1, 4)), "I", "andel")
    assert anpassning.modell.värden["andel"] == approx(2)


def test_varje_kolumn_har_sitt_mått_sin_andel_och_sina_luckor():
    tabell = TABELL.assign(sjuka=TABELL["sjuka"].iloc[6::7])
    andel = {"fall": 0.5, "sjuka": 0.5}
    anpassning = km.anpassa(GISSNING, tabell, MOT, "beta gamma andel", andel=andel)
    assert anpassning.värden["andel"] == approx({"fall": 0.3, "sjuka": 0.05}, rel=1e-5)
    assert anpassning.intervall["andel"]["sjuka"] == approx((0.05, 0.05), rel=1e-3)
    assert anpassning.residualer.count().to_dict() == {"fall": 60, "sjuka": 8}
    assert anpassning.medelfel.max() < 1e-3
    assert "68 värden mot S -> I och I" in repr(anpassning) and "andel för fall" in repr(anpassning)
    band = anpassning.prognos(3, band=True)
    assert band["sjuka"]["väntat"].tolist() == approx(anpassning.prognos(3)["sjuka"].tolist())
    assert len(km.rita(band).patches) == 2
    linjer = km.rita(anpassning).lines
    assert [linje.get_color() for linje in linjer[:2]] == [
        linje.get_color() for linje in linjer[2:]
    ]


def test_en_kolumn_med_små_tal_väger_efter_sin_egen_spridning():
    slump = np.random.default_rng(1)
    tabell = pd.DataFrame({"fall": slump.normal(NYA, 200), "sjuka": slump.normal(I / 1000, 0.05)})
    tabell.index += 1

    def minus_ln_l(x):
        förlopp = km.lös(STADEN.med(beta=x[0], gamma=x[1]), 60)
        mu = np.transpose([förlopp.nya("S -> I"), förlopp["I"][1:] / 1000])
        return np.log(((tabell - mu) ** 2).sum()).sum()

    anpassning = km.anpassa(GISSNING, tabell, MOT, "beta gamma", andel={"sjuka": 0.001})
    bäst = optimize.fmin(minus_ln_l, [0.4, 0.2], xtol=1e-7, disp=False)
    assert list(anpassning.värden.values()) == approx(bäst, rel=1e-4)
    band = anpassning.prognos(0, band=True)
    bredd = [(band[k]["övre"] - band[k]["nedre"]).median() / 4 for k in MOT]
    assert bredd == approx([200, 0.05], rel=0.2)


@pytest.mark.parametrize(("linjär", "rad"), [(False, "β från dag 20"), (True, "β dag 20")])
def test_varje_nivå_i_styckvis_anpassas(linjär, rad):
    sant = km.styckvis({0: 0.4, 20: 0.15, 40: 0.3}, linjär)
    fall = km.lös(STADEN.med(beta=sant), 60).nya("S -> I")
    gissning = STADEN.med(beta=km.styckvis({0: 0.3, 20: 0.3, 40: 0.3}, linjär))
    anpassning = km.anpassa(gissning, fall, "S -> I", "beta")
    assert anpassning.värden["beta"](range(60)) == approx(sant(range(60)), rel=1e-5)
    assert anpassning.modell == gissning.med(**anpassning.värden)
    assert anpassning.intervall["beta"][20] == approx((0.15, 0.15), rel=1e-3)
    assert rad in repr(anpassning)


def test_en_nivå_efter_data_är_obestämd(capsys):
    gissning = STADEN.med(beta=km.styckvis({0: 0.3, 70: 0.3}))
    anpassning = km.anpassa(gissning, NYA.round(), "S -> I", "beta")
    assert anpassning.intervall["beta"][70] == (0, np.inf)
    assert "räcker inte för att bestämma beta" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("ändring", "råd"),
    [
        ({"mot": "I + r"}, "Menade du R"), ({"mot": "I +"}, "varken ett flöde eller en formel"),
        ({"mot": "2 * beta"}, "ingen grupp"), ({"mot": "I / (R - R)"}, "delar med noll"),
        ({"mot": "__import__('os')"}, "varken"), ({"mot": {}}, "ordbok"),
        ({"mot": MOT}, "data vara en tabell"),
        ({"mot": {"fal": "I"}, "data": TABELL}, "Menade du fall"),
        ({"mot": {"annat": "I"}, "data": TABELL}, "annat.*ska vara ett tal"),
        ({"andel": 30}, "högst 1"), ({"andel": 0}, "större än 0"),
        ({"andel": {"fall": 0.3}}, "står inte i mot"), ({"fria": "andl"}, "Menade du andel"),
        ({"modell": STADEN.med(beta=km.styckvis({0: 1, 9: 0}))}, "beta är 0 dag 9"),
        ({"modell": STADEN.med(beta=km.styckvis(dict.fromkeys(range(13), 1)))}, "Högst 12"),
    ],
)  # fmt: skip
def test_det_som_inte_går_att_anpassa_stoppas(ändring, råd):
    with pytest.raises(km.Fel, match=råd):
        km.anpassa(**{"modell": STADEN, "data": I, "mot": "I", "fria": "beta"} | ändring)
