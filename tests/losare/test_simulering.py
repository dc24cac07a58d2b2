"""Slumpade körningar mot exakta resultat. Gränsen för en avvikelse är fyra standardfel."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import kursmodul as km
from kursmodul.grund import framsteg
from kursmodul.losare import simulering

SKOLAN = km.SIR.med(N=1000, I=5, beta=0.3, gamma=1 / 7)


@pytest.fixture(params=["samtidigt", "en i taget"])
def båda_sätten(request, monkeypatch):
    monkeypatch.setattr(simulering, "MÅNGA_KÖRNINGAR", 1 if request.param == "samtidigt" else 10**9)


def avviker(värden, medel, varians):
    return abs(np.mean(värden) - medel) > 4 * np.sqrt(varians / len(värden))


@pytest.mark.usefixtures("båda_sätten")
class TestBådaSätten:
    @pytest.mark.parametrize(("takt", "fel"), [(0.1, False), (0.105, True), (0.095, True)])
    def test_ren_död_är_binomial_och_fem_procents_fel_märks(self, takt, fel):
        kvar = km.simulera(km.Modell(f"I -> : {takt}*I").med(I=100), 10, 1000, frö=1)["I"]
        for dag in (3, 10):
            assert avviker(kvar[:, dag], *stats.binom(100, np.exp(-0.1 * dag)).stats()) == fel

    def test_ankomster_är_poissonfördelade(self):
        nya = km.simulera(km.Modell("-> I: 3").med(I=0), 10, 1000, frö=2).nya("-> I").ravel()
        väntade = np.diff([0, *stats.poisson(3).cdf(range(8)), 1]) * len(nya)
        assert stats.chisquare(np.bincount(np.minimum(nya, 8)), väntade).pvalue > 0.001

    def test_slutstorleken_bland_tre_personer(self):
        slut = km.simulera(km.SIR.med(N=3, I=1, beta=2, gamma=1), 99, 10_000, frö=3, steg=99)
        väntade = np.array([3 / 7, 36 / 175, 64 / 175]) * 10_000
        assert stats.chisquare(np.bincount(2 - slut["S"][:, -1]), väntade).pvalue > 0.001

    @pytest.mark.parametrize("v", [km.styckvis({0: 0, 10: 2}), lambda t: 2 * (t >= 10)])
    def test_takten_noll_avslutar_inte_körningen(self, v):
        I = km.simulera(km.Modell("-> I: v").med(I=0, v=v), 20, 1000, frö=4)["I"]
        assert not I[:, :11].any() and not avviker(I[:, -1], 20, 20)

    @pytest.mark.parametrize(
        "modell",
        [km.Modell("-> I: t"), km.Modell("-> I: v").med(v=km.styckvis({0: 0, 5: 5}, linjär=True))],
    )
    def test_en_takt_som_ändras_jämnt(self, modell):
        I = km.simulera(modell.med(I=0), 5, 1000, frö=5)["I"]
        assert not avviker(I[:, 2], 2, 2) and not avviker(I[:, 5], 12.5, 12.5)

    def test_en_puls_mellan_två_tider(self):
        puls = km.styckvis({0: 0, 100.2: 70, 100.21: 0})
        kvar = km.simulera(km.Modell("S -> V: nu*S").med(S=50, nu=puls), 200, 500, 6, 50)["S"]
        assert not avviker(kvar[:, -1], *stats.binom(50, np.exp(-0.7)).stats())

    @pytest.mark.parametrize("tillbaka", ["", "V -> S: 0.01*V"])
    def test_ett_konstant_flöde_stannar_vid_en_tom_grupp(self, tillbaka):
        körningar = km.simulera(km.Modell("S -> V: 20\n" + tillbaka).med(S=50), 30, 20, frö=7)
        assert körningar["S"].min() == 0 and (körningar["N"] == 50).all()
        assert körningar["S"][:, 10:].mean() < 0.1

    def test_utan_smittsamma_är_linjen_rak(self):
        körningar = km.simulera(SKOLAN.med(I=0), 2.3, 2, steg=0.1)
        assert körningar["S"].tolist() == [[1000] * 24] * 2 and körningar.t[-1] == 2.3

    def test_alla_kan_dö_utan_att_något_delas_med_noll(self):
        modell = km.Modell("S -> I: 5*S*I/N\nI -> : I\nS -> : S").med(S=5, I=1)
        assert not km.simulera(modell, 100, 20, frö=8)["N"][:, -1].any()

    def test_samma_frö_ger_samma_körningar_vad_steget_än_är(self):
        a, b, c = (
            km.simulera(SKOLAN, 40, 3, frö, steg)["I"] for frö, steg in [(1, 1), (1, 5), (2, 1)]
        )
        assert (a[:, ::5] == b).all() and (a != c).any()

    @pytest.mark.parametrize(
        ("rad", "råd"),
        [("S -> I: 5 - t", "negativt dag 5"), ("S -> I: 1/(3 - I)", "delar med noll dag"),
         ("S -> I: sqrt(2.5 - I)", "rot")],
    )  # fmt: skip
    def test_en_omöjlig_takt_nämner_flödet(self, rad, råd):
        with pytest.raises(km.Fel, match=f"S -> I.*{råd}"):
            km.simulera(km.Modell(rad).med(S=100), 100, 3, frö=1)


def test_skolans_slutstorlek():
    nya = 995 - km.simulera(SKOLAN, 1000, 5000, frö=1, steg=1000)["S"][:, -1]
    assert not avviker(nya, 795.394, nya.var())
    assert not avviker(nya < 200, 0.025706, 0.025706 * (1 - 0.025706))


def test_en_miljon_personer_följer_ekvationerna():
    landet = km.SIR.med(N=1_000_000, I=1000, beta=0.5, gamma=0.2)
    assert km.simulera(landet, 100, frö=1)["R"][0] == pytest.approx(
        km.lös(landet, 100)["R"], abs=1e4
    )


def test_topp_och_tabell_har_en_rad_per_körning():
    körningar = km.simulera(SKOLAN, 60, 3, frö=1)
    assert körningar.topp("I").höjd.tolist() == körningar["I"].max(axis=1).tolist()
    assert körningar.tabell().loc[(2, 60), "S"] == körningar["S"][2, 60]


@pytest.mark.parametrize(
    ("modell", "argument", "råd"),
    [
        (SKOLAN.med(I=2.5), {}, "I är 2,5.*hela personer"),
        (SKOLAN.med(S=0.999, I=0.001), {}, "hela personer"),
        (SKOLAN, {"antal": 10**9}, "högst"), (SKOLAN, {"antal": 10**6}, "gränsen"),
        (SKOLAN.med(N=1e10, beta=3), {}, "händelser.*gränsen"), (SKOLAN, {"frö": -1}, "frö"),
        (km.Modell("-> I: 10*I").med(I=5), {}, "händelser.*gränsen"),
        (SKOLAN, {"antal": 2.5}, "heltal"), (SKOLAN, {"dagar": 1e9}, "högst"),
    ],
)  # fmt: skip
def test_det_orimliga_vägras(modell, argument, råd):
    with pytest.raises(km.Fel, match=råd):
        km.simulera(modell, **{"dagar": 120} | argument)


def test_långt_arbete_visar_framsteg_och_går_att_avbryta(monkeypatch):
    visat = []

    def avbryt(text, slut):
        visat.append(text.strip())
        if len(visat) == 1:
            raise KeyboardInterrupt

    monkeypatch.delenv("KURSMODUL_TYST")
    monkeypatch.setattr(framsteg, "TÅLAMOD", 0)
    monkeypatch.setattr(framsteg, "skriv", avbryt)
    with pytest.raises(KeyboardInterrupt):
        km.simulera(SKOLAN.med(N=1e8), 365, frö=1)
    assert len(visat) == 2 and visat[0].endswith("% klart.") and visat[1] == ""


@settings(max_examples=25)
@given(st.lists(st.permutations("ABC"), min_size=1, max_size=5), st.sampled_from([2, 150]))
def test_ingen_försvinner_och_inget_blir_negativt(pilar, antal):
    takter = ["2", "0.3*{0}", "{0}*{2}/N"]
    rader = [f"{a} -> {b}: {takter[k % 3].format(a, b, b)}" for k, (a, b, _) in enumerate(pilar)]
    körningar = km.simulera(km.Modell("\n".join(rader)).med(N=20), 10, antal, frö=0)
    assert (körningar["N"] == 20).all() and körningar.tabell().min().min() >= 0


@pytest.mark.parametrize("antal", [1, 200])
def test_en_modell_som_skenar_stoppas_långt_före_gränsen_för_händelser(antal, monkeypatch):
    monkeypatch.setattr(simulering, "FLEST_NÄR_DET_SKENAR", 50_000)
    with pytest.raises(km.Fel, match="-> I: I.I” skenar omkring dag") as fel:
        km.simulera(km.Modell("-> I: I*I").med(I=10), 100, antal, frö=1)
    dag = re.search(r"dag (\d+,\d+)", str(fel.value))[1]
    assert float(dag.replace(",", ".")) == pytest.approx(1 / 10, rel=0.01)  # I = 10/(1 − 10t)


def test_slumpen_får_hejda_det_som_skenar_i_ekvationerna():
    modell = km.Modell("-> I: I*(I - 1) \n I -> : 3*I").med(I=5)
    with pytest.raises(km.Fel, match="skenar"):
        km.lös(modell, 100)
    assert km.simulera(modell, 100, frö=4)["I"][0, -1] == 0
