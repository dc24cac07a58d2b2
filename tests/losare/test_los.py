import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.linalg import expm

import kursmodul as km
from kursmodul.losare.motor import lsoda

SKOLAN = km.SIR.med(N=1000, I=5, beta=0.3, gamma=1 / 7)
SIR = "S -> I: beta*S*I/N\nI -> R: gamma*I\n"


def test_skolan():
    förlopp = km.lös(SKOLAN, 120)
    assert förlopp.topp("I") == approx((33.389443, 172.892951), abs=1e-6)
    assert förlopp["S"][-1] == approx(176.633929, abs=1e-6)
    assert förlopp.nya("S -> I") == approx(-np.diff(förlopp["S"]), rel=1e-7)
    assert förlopp.tabell().loc[120, "S"] == förlopp["S"][-1]


def test_sverige():
    förlopp = km.lös(km.SIR.med(S=10_230_000, I=5, beta=0.5, gamma=0.2), 365)
    assert förlopp.topp("I").dag == approx(49.803318, abs=2e-6)
    assert (förlopp.topp("I").höjd, förlopp["S"][-1]) == approx((2388541.49, 1098243.97), abs=0.01)


def test_andelar():
    förlopp = km.lös(km.SIR.med(S=0.999, I=0.001, beta=1.5, gamma=0.5), 100)
    assert förlopp.tabell().min().min() >= 0
    assert förlopp.topp("I") == approx((7.671062, 0.3007961), abs=1e-6)


def test_ett_mycket_litet_utbrott_tappas_inte_bort():
    # Dagen är integralen av ds/(βsi) längs banan, räknad med 30 siffror.
    förlopp = km.lös(km.SIR.med(N=1, I=1e-10, beta=0.5, gamma=0.25), 200)
    assert förlopp.topp("I").dag == approx(91.556427, abs=2e-6)


def test_smittan_kommer_tillbaka_ur_en_djup_dal():
    beta = km.styckvis({0: 0, 200: 1})
    förlopp = km.lös(km.SIR.med(N=1000, I=1, beta=beta, gamma=0.5), 500)
    assert förlopp["I"][200] == approx(np.exp(-100), rel=1e-7, abs=0)
    assert förlopp.topp("I").höjd > 150


@pytest.mark.parametrize(
    "nu", [km.styckvis({0: 0, 100: 0.7, 101: 0}), lambda t: 0.7 if 100 <= t < 101 else 0]
)
def test_en_puls_hoppas_inte_över(nu):
    modell = km.Modell(SIR + "S -> V: nu*S").med(N=10_000, I=1, beta=0.15, gamma=0.1, nu=nu)
    förlopp = km.lös(modell, 600, steg=50)
    assert (förlopp.topp("I").höjd, förlopp["V"][-1]) == approx((132.4567, 4824.386), rel=1e-6)


@pytest.mark.parametrize("tillbaka", ["", "R -> S: 0.01*R"])
def test_ett_konstant_flöde_stannar_vid_en_tom_grupp(tillbaka):
    modell = km.Modell(SIR + "S -> V: 20\n" + tillbaka).med(N=1000, I=5, beta=0.3, gamma=0.1)
    förlopp = km.lös(modell, 120)
    assert (förlopp["S"][60:] == 0).all()
    assert förlopp["N"] == approx(1000, rel=1e-9)


def test_ett_styvt_system():
    styvt = km.lös(km.SEIR.med(N=1000, I=5, beta=0.3, gamma=1 / 7, alpha=10_000), 120)
    assert styvt["I"] == approx(km.lös(SKOLAN, 120)["I"], abs=0.02)


@pytest.mark.parametrize("lösare", [km.lös, km.euler])
class TestBådaLösarna:
    def test_sista_tiden_är_precis_dagar(self, lösare):
        tider = lösare(SKOLAN, dagar=2.3, steg=0.1).t
        assert (len(tider), tider[-1]) == (24, 2.3)

    @pytest.mark.parametrize(
        ("dagar", "steg", "råd"),
        [(1e9, 1, "högst 100"), (10, 1e-9, "gränsen"), (-1, 1, "dagar"), (10, 0, "steg")],
    )
    def test_orimliga_tider_vägras(self, lösare, dagar, steg, råd):
        with pytest.raises(km.Fel, match=råd):
            lösare(SKOLAN, dagar, steg)

    def test_ett_värde_som_saknas_nämns(self, lösare):
        with pytest.raises(km.Fel, match="saknar värde på gamma"):
            lösare(km.SIR.med(N=10, I=1, beta=1), 5)

    def test_division_med_noll_nämner_flödet_och_dagen(self, lösare):
        with pytest.raises(km.Fel, match="I -> R: I/R.*delar med noll dag 0"):
            lösare(km.Modell("I -> R: I/R").med(I=5), 5)


def test_en_negativ_takt_nämner_flödet_och_dagen():
    with pytest.raises(km.Fel, match="S -> I.*negativt dag 5"):
        km.lös(km.Modell("S -> I: 5 - t").med(S=100), 10)


def test_euler_följer_ekvationerna_även_under_noll():
    assert km.euler(km.Modell("I -> R: I/2").med(I=8), 6, steg=3)["I"].tolist() == [8, -4, 2]


def test_eulers_fel_halveras_med_steget():
    rätt = km.lös(SKOLAN, 10)["I"][-1]
    grovt, fint = (km.euler(SKOLAN, 10, steg)["I"][-1] - rätt for steg in (0.02, 0.01))
    assert grovt / fint == approx(2, rel=0.01)


@st.composite
def slutna_modeller(dra):
    grupp, rader = st.sampled_from("ABCD"), []
    for _ in range(dra(st.integers(1, 6))):
        från, till = dra(st.lists(grupp, min_size=2, max_size=2, unique=True))
        form = dra(st.sampled_from(["", f"*{från}", f"*{från}*{till}/N", f"*min({från}, 3)"]))
        rader.append(f"{från} -> {till}: {dra(st.integers(0, 300)) / 100}{form}")
    modell = km.Modell("\n".join(rader))
    start = {namn: dra(st.integers(0, 100)) for namn in modell.grupper}
    return modell.med(**start | {modell.grupper[0]: start[modell.grupper[0]] + 1})


@given(slutna_modeller())
def test_ingen_försvinner_och_inget_blir_negativt(modell):
    förlopp = km.lös(modell, 30)
    assert förlopp["N"] == approx(modell.värden["N"], rel=1e-7)
    assert förlopp.tabell().min().min() >= 0
    assert all(förlopp.nya(flöde.pil).min() >= 0 for flöde in modell.flöden)


@given(slutna_modeller())
def test_steget_påverkar_inte_svaret(modell):
    glest, tätt = (km.lös(modell, 10, steg).tabell().iloc[-1].tolist() for steg in (10, 0.3))
    assert glest == approx(tätt, abs=1e-7 * modell.värden["N"])


def test_felet_pekar_ut_flödet_som_ändras_för_häftigt_och_inte_det_största():
    modell = km.Modell("S -> I: 1 + sin(1e7*t)\nI -> R: I").med(N=1000, I=500)
    with pytest.raises(km.Fel, match="S -> I.*häftigt"):
        km.lös(modell, dagar=5)


def test_en_tom_grupp_som_fylls_fort_får_sedan_minska():
    kedja = km.Modell("A -> B: k*A \n B -> A: k*B/3 \n B -> C: B/9").med(A=100, k=50_000)
    matris = np.array([[-50_000, 50_000 / 3, 0], [50_000, -50_000 / 3 - 1 / 9, 0], [0, 1 / 9, 0]])
    exakt = (expm(1.25 * matris) @ [100, 0, 0])[2]
    assert km.lös(kedja, 50, 1.25)["C"][1] == pytest.approx(exakt, rel=1e-7)


def test_en_kedja_av_tömda_grupper_löses_i_få_sträckor(monkeypatch):
    monkeypatch.setattr("kursmodul.losare.motor.integrering.FLEST_STRÄCKOR", 100)
    kön = km.Modell("S -> V: 3 \n V -> Im: min(5, V)").med(S=100)
    assert km.lös(kön, 20_000, steg=10_000)["Im"].tolist() == pytest.approx([0, 100, 100])


@pytest.mark.parametrize("modell", [km.SIR, km.SEIR.med(alpha=0.3)], ids=["SIR", "SEIR"])
def test_antalet_bevaras_så_när_som_på_avrundning(modell):
    förlopp = km.lös(modell.med(N=10_000_000, I=5, beta=0.5, gamma=0.2), 365)
    assert förlopp["N"] == approx(10_000_000, rel=1e-14)


def test_en_orörd_grupp_står_helt_stilla():
    modell = km.Modell("S -> I: S*I/N \n I -> R: I/3 \n V -> S: 0*V").med(N=1000, I=5, V=300)
    assert set(km.lös(modell, 100)["V"]) == {300}


def test_så_få_smittade_att_de_mottagliga_inte_märker_dem_växer_ändå():
    förlopp = km.lös(km.SIR.med(S=1000, I=1e-150, beta=0.5, gamma=0.2), 300)
    assert förlopp["I"] == approx(1e-150 * np.exp(0.3 * förlopp.t), rel=1e-7, abs=0)


def test_en_grupp_som_klingar_av_under_flyttalens_gräns_blir_noll():
    förlopp = km.lös(km.SIR.med(N=1000, I=5, beta=0.5, gamma=0.2), 10_000)
    assert förlopp["I"][-1] == 0
    assert förlopp["S"][-1] == approx(995 - 1000 * km.slutstorlek(2.5, 0.995, 0.005), rel=1e-7)


@pytest.fixture
def anrop(monkeypatch):
    """Hur många gånger takterna räknas ut, för varje start av lösaren."""
    anrop, odeint = [], lsoda.odeint

    def räknad(*argument, **val):
        rader, rapport = odeint(*argument, **val)
        anrop.append(rapport["nfe"].max())
        return rader, rapport

    monkeypatch.setattr(lsoda, "odeint", räknad)
    return anrop


def test_ett_fast_flöde_genom_en_grupp_som_klingar_av_tar_få_steg(anrop):
    modell = km.Modell("B -> A: 2.5*B \n D -> B: 0.01 \n B -> D: 0.01").med(B=1, D=17)
    assert km.lös(modell, 30)["B"] == approx(np.exp(-2.5 * np.arange(31)), rel=1e-7, abs=1e-15)
    assert sum(anrop) < 5000


def test_felet_läggs_inte_på_hög_under_trettio_år_med_djupa_dalar():
    mu, dagar = 1 / 25550, np.arange(10951)
    modell = km.Modell("-> S: mu*1e6 \n S -> I: 3*S*I/1e6 \n I -> : (0.2 + mu)*I \n S -> : mu*S")

    def logaritmerna(t, u):
        return [mu * np.exp(-u[0]) - 3 * np.exp(u[1]) - mu, 3 * np.exp(u[0]) - 0.2 - mu]

    noga = {"rtol": 3e-14, "atol": 1e-13, "max_step": 20}
    rätt = solve_ivp(logaritmerna, (0, 10950), np.log([1 - 1e-6, 1e-6]), "DOP853", dagar, **noga)
    förlopp = km.lös(modell.med(N=1e6, I=1, mu=mu), 10950)
    assert förlopp["I"] == approx(1e6 * np.exp(rätt.y[1]), rel=1e-7, abs=0)


def test_en_lång_rad_av_nästan_tomma_delar_tar_få_steg(anrop):
    kontakter = 10 * np.eye(16) + np.eye(16, k=1) + np.eye(16, k=-1)
    modell = km.SEIR.dela([f"d{k}" for k in range(16)], kontakter=kontakter.tolist())
    km.lös(modell.med(N=1e5, I=[1] + [0] * 15, beta=0.1, gamma=0.3, alpha=0.5), 200)
    assert 0 < sum(anrop) < 10_000
