import itertools

import numpy as np
import pandas as pd
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.text import Text

import kursmodul as km

SKOLAN = km.SIR.med(N=1000, I=5, beta=0.3, gamma=1 / 7)
TVÅ_DOSER = km.Modell("""
    S -> E: beta * S * I / N
    E -> I: alpha * E
    I -> R: gamma * I
    I -> D: mu * I
    S -> V: v
    R -> S: delta * R
    R -> Im: zeta * R
    V -> S: (1 - epsilon) * V
    V -> Im: min(v2, V)
""")


def överlappande(ax):
    ax.figure.draw_without_rendering()
    rutor = [(text.get_text(), Text.get_window_extent(text)) for text in ax.texts]
    return [
        (a, b) for (a, r), (b, s) in itertools.combinations(rutor, 2) if r.padded(-3).overlaps(s)
    ]


def test_ett_förlopp_får_en_namngiven_kurva_per_grupp():
    ax = km.rita(km.lös(SKOLAN, 120))
    assert {text.get_text() for text in ax.texts} == {
        "mottagliga (S)",
        "smittsamma (I)",
        "immuna (R)",
    }
    assert ax.lines[1].get_ydata().max() == pytest.approx(172.89, abs=0.02)
    assert not överlappande(ax)


def test_data_är_punkter_och_börjar_dag_ett():
    modell, data = km.rita([1, 2, 4], data=[2, 5]).lines
    assert (modell.get_xdata()[0], data.get_xdata()[0]) == (0, 1)
    assert (data.get_linestyle(), data.get_marker()) == ("None", "o")


def test_figuren_har_decimalkomma():
    ax = km.rita({f"β = {b}": km.lös(SKOLAN.med(N=1, I=0.01, beta=b), 99) for b in (0.3, 0.5)})
    ax.figure.draw_without_rendering()
    assert {text.get_text() for text in ax.texts} == {"β = 0,3", "β = 0,5"}
    assert "0,1" in [text.get_text() for text in ax.get_yticklabels()]


def test_ingen_rad_om_axes_under_figuren():
    assert DisplayFormatter().format(km.rita([1, 2])) == ({}, {})


@pytest.mark.parametrize("modell", [km.SIR, km.SIS, km.SEIRD, TVÅ_DOSER])
def test_flödesschemat_går_att_läsa(modell):
    ax = km.rita(modell)
    assert len(ax.patches) == len(modell.grupper) + len(modell.flöden)
    assert not överlappande(ax)


@pytest.mark.parametrize(
    ("argument", "råd"),
    [((), "ingenting"), (("hej",), "går inte att rita"), ((([1, 2], [1]),), "2 x-värden"),
     (([1, 2], [3, 4]), "som ett par"), ((km.lös(SKOLAN, 5), "X"), "X finns inte")],
)  # fmt: skip
def test_det_som_inte_går_att_rita_förklaras(argument, råd):
    with pytest.raises(km.Fel, match=råd):
        km.rita(*argument)


def test_fasplanet_hittar_jämvikterna_och_följer_banan():
    födslar = km.Modell("""
        -> S: mu*N
        S -> I: beta*S*I/N
        I -> R: gamma*I
        S -> : mu*S
        I -> : mu*I
        R -> : mu*R
    """).med(N=1, I=0.01, beta=1, gamma=0.2, mu=0.05)
    linjer = {
        linje.get_label(): linje.get_xydata() for linje in km.fasplan(födslar, "S", "I").lines
    }
    assert np.array(sorted(linjer["jämviktspunkt"].tolist())) == pytest.approx(
        np.array([[0.25, 0.15], [1, 0]]), abs=1e-6
    )
    assert linjer["bana"][-1] == pytest.approx([0.25, 0.15], abs=1e-6)


def test_många_körningar_blir_en_solfjäder_med_ekvationerna_överst():
    körningar = km.simulera(SKOLAN, 120, 200, frö=1)
    ax = km.rita(körningar, "I")
    (band,) = ax.patches
    *tunna, tjock = ax.lines
    assert band.get_xy()[:, 1].max() == np.percentile(körningar["I"], 95, axis=0).max()
    assert [linje.get_ydata().tolist() for linje in tunna] == körningar["I"][:4].tolist()
    assert tjock.get_ydata().max() == pytest.approx(172.89, abs=0.02)


def test_ett_histogram_över_heltal_har_en_stapel_per_tal():
    x, y = km.rita(histogram=[3, 3, 3, 5]).patches[0].get_xy().T
    assert {round(mitt): höjd for mitt, höjd in zip(x, y, strict=True) if höjd} == {
        3: 0.75,
        5: 0.25,
    }


def test_datum_skrivs_på_svenska_och_dag_noll_är_ett_intervall_före():
    veckor = pd.Series(range(30), pd.date_range("2020-09-06", periods=30, freq="7D"))
    ax = km.rita([0, 1, 2], data=veckor)
    ax.figure.draw_without_rendering()
    assert ax.lines[1].get_xdata()[0] - ax.lines[0].get_xdata()[0] == 7
    assert {"1 sep\n2020", "1 okt", "1 jan\n2021"} <= {t.get_text() for t in ax.get_xticklabels()}


VIRUS = km.Modell("""
    N = S + I
    kraft = om(V > 500, 0.05, 0.5) * abs(V) / (K + V)
    S -> I: kraft * S
    -> V: 3 * I
    V -> : V
    V = "virus"
""").med(N=1000, I=3, K=400)
ÅLDRAR = km.SIR.dela(["unga", "äldre"], [[8, 2], [4, 1]]).med(
    N=[200, 100], I=1, beta=0.1, gamma=0.2
)


def texter(ax):
    ax.figure.draw_without_rendering()
    return {text.get_text() for text in ax.texts}


def test_en_grupp_får_det_namn_som_modellen_ger_den():
    förlopp = km.lös(VIRUS, 5)
    assert "virus (V)" in texter(km.rita(förlopp)) and "virus" in texter(km.rita(VIRUS))
    assert km.rita(förlopp).get_ylabel() == "Antal"
    assert km.rita(förlopp, "V").get_ylabel() == "Antal virus"
    assert km.fasplan(VIRUS, "I", "V", dagar=5).get_ylabel() == "Antal virus, V"


def test_schemat_visar_definitionerna_som_de_är_skrivna():
    ax = km.rita(VIRUS)
    assert {r"$\mathrm{kraft}\,S$", "$N = S + I$"} <= texter(ax) and not överlappande(ax)


def test_en_delad_modell_ritas_som_summor_eller_som_de_delar_som_väljs():
    förlopp = km.lös(ÅLDRAR, 20)
    linjer = {linje.get_label(): linje for linje in km.rita(förlopp).lines}
    assert list(linjer) == ["mottagliga (S)", "smittsamma (I)", "immuna (R)"]
    assert linjer["mottagliga (S)"].get_ydata()[0] == 298
    unga, äldre = km.rita(förlopp, "I_unga I_äldre").lines
    assert (unga.get_label(), äldre.get_label()) == ("smittsamma, unga", "smittsamma, äldre")
    assert unga.get_color() != äldre.get_color() and unga.get_ls() != äldre.get_ls()


def test_varje_del_får_en_egen_rad_i_schemat():
    höjder = {ruta.get_y() for ruta in km.rita(ÅLDRAR).patches if hasattr(ruta, "get_y")}
    assert len(höjder) == 2


@pytest.mark.parametrize("ord_", [3, 8, 20])
def test_rubriken_ryms_och_texten_går_att_läsa_på_en_telefon(ord_):
    ax = km.rita([0, 2_500_000], titel=" ".join(["Mässlingen"] * ord_))
    ax.figure.draw_without_rendering()
    assert ax.get_title("left").split() == ["Mässlingen"] * ord_
    assert ax.get_tightbbox().x1 <= ax.figure.bbox.x1
    bildpunkter = ax.xaxis.label.get_size() / 72 * 375 / ax.figure.get_figwidth()
    assert bildpunkter > 10
