"""Talen i kapitel 21–23 mot värden som är uträknade på annat håll."""

from unittest.mock import MagicMock

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from pytest import approx

import kursmodul as km
from tests.notebooks.test_kontrollvarden import kör  # noqa: F401

# ruff: noqa: F811 (kör är en fixtur)


@pytest.fixture(autouse=True)
def utan_egna_figurer(monkeypatch):
    monkeypatch.setattr(plt, "subplots", lambda **_: (None, MagicMock()))


def test_myggorna(kör):
    namn = kör(21, "def efter_kampanjen(")
    värden, mu, tau = namn["värden"], namn["mu"], namn["tau"]
    assert float(namn["Rv"].subs(värden)) == approx(22.5)
    assert km.R0(namn["byn"]) == approx(4.743416, abs=1e-6)
    assert float(namn["x_jämvikt"].subs(värden)) == approx(0.895833, abs=1e-6)
    assert (namn["x"], namn["y"]) == approx((0.895833, 0.573333), abs=1e-6)

    for dödlighet, besprutning, varvtal in [(0.1, 0, 8.277287), (0.2, 0.5, 1.522522)]:
        formeln = namn["macdonald"].subs(värden | {"mu": dödlighet, "tau": 10})
        modellen = km.R0(namn["kampanj"].med(besprutning=besprutning)) ** 2
        assert (float(formeln), modellen) == approx((varvtal, varvtal), abs=1e-6)

    assert namn["elasticiteter"] == [1, 2, -(1 + mu * tau)]
    assert namn["index"] == approx([0.10, 0.39, 0.10, 0.41], abs=0.005)
    assert namn["varvtal"][[0, 80, 100]] == approx([3.05, 0.88, 1.12], abs=0.005)


def fart_vid_nivån(i, nivå, dag):
    """Farten hos den främsta punkt där andelen sjuka är `nivå`, mätt över tjugo dagar."""

    def läge(y):
        by = np.flatnonzero(y > nivå)[-1]
        return by + np.log(y[by] / nivå) / np.log(y[by] / y[by + 1])

    return (läge(i[:, dag + 10]) - läge(i[:, dag - 10])) / 20


def test_rummet(kör):
    namn = kör(22, "smittdagar =")
    (först, formel_först), (sedan, formel_sedan) = map(namn["ankomst"], (1e-3, 1e-4))
    assert (först, sedan) == approx((29.309, 39.242), abs=5e-4)
    tumregeln = formel_sedan - formel_först + np.log(formel_sedan / formel_först) / 0.2
    assert tumregeln == approx(11.51, abs=0.005)
    assert namn["chans"] == approx(0.45, abs=0.005)

    diffusion = namn["fart_för"].subs({namn["D"]: 1, namn["r"]: 0.25})
    assert min(diffusion.subs(namn["lam"], k / 20) for k in range(1, 40)) == approx(1)
    assert namn["bäst"].fun == approx(1.010045, abs=1e-6)
    assert namn["bäst"].x == approx(0.49, abs=0.005)

    # Dag 100 ändrar vågen ännu form, så farten beror på vilken punkt man följer. Kapitlet följer
    # summan av de smittade, och kontrollvärdena passar en punkt långt fram i vågen.
    fart = dict(zip(namn["dagar"], namn["fart"], strict=True))
    assert (fart[100], fart[300], fart[990]) == approx((0.979, 1.000, 1.007), abs=5e-4)
    for nivå in (0.01, 0.001):
        tidigt, *sent = (fart_vid_nivån(namn["i"], nivå, dag) for dag in (100, 300, 990))
        assert tidigt == approx(0.986, abs=0.003)
        assert sent == approx([1.001, 1.007], abs=5e-4)

    assert namn["andel"] == approx(1 / 2, abs=0.03)
    kom_över = np.interp([1 / 3, 0.4, 0.5, 0.6], *namn["kurvor"]["24 rader"])
    assert kom_över == approx([0, 0, 0.5, 1], abs=0.05)
    assert [max(dagar.values()) for dagar in namn["smittdagar"]] == [198, 62]

    # Figuren till beviset ska visa en mur som går hela vägen.
    murar = nx.connected_components(namn["murar"])
    assert any({-0.5, 3.5} <= {y for _, y in mur} for mur in murar)


def test_bayes(kör):
    namn = kör(23, "def träffar(")
    assert namn["p"] @ namn["vikt"] == approx(0.012611, abs=1e-6)
    assert (namn["nedre"], namn["övre"]) == approx((0.00217, 0.02562), abs=1e-5)
    assert (namn["y"], namn["n"], namn["efteråt"].mean()) == approx((64, 27, 65 / 27.2))

    beta, gamma, i_säng, intervall = (namn[n] for n in ("beta", "gamma", "i_säng", "intervall"))
    tabellen = {
        "Poisson": ([(1.690, 0.015), (0.476, 0.011), (3.55, 0.08)], 5),
        "negativ binomial": ([(1.732, 0.045), (0.542, 0.039), (3.21, 0.24)], 1),
    }
    for felmodell, (rad, utanför) in tabellen.items():
        w, band = namn["vikter"][felmodell], namn["banden"][felmodell]
        for x, väntat, marginal in zip(
            (beta, gamma, beta / gamma), rad, (5e-4, 5e-4, 5e-3), strict=True
        ):
            assert (w @ x, np.sqrt(w @ (x - w @ x) ** 2)) == approx(väntat, abs=marginal)
        assert ((i_säng < band["nedre"]) | (i_säng > band["övre"])).sum() == utanför
        skolan = namn["skolan"].med(beta=w @ beta, gamma=w @ gamma)
        assert 763 - km.lös(skolan, dagar=14)["S"][-1] > 700

    profil = namn["bäst"].intervall
    assert (*profil["beta"], *profil["gamma"]) == approx((1.66, 1.72, 0.46, 0.50), abs=0.005)
    assert namn["inkörda"].mean(axis=(0, 1)) == approx([1.732, 0.542], abs=0.005)
    assert namn["R_hatt"].max() == approx(1.002, abs=5e-4)

    toppar = [
        intervall(
            namn["alla"].max(axis=1), namn["aposteriori"](i_säng[:n], 10, namn["log_apriori"]), 0.95
        )
        for n in (4, 5, 6, 14)
    ]
    assert np.all(np.diff([högst - lägst for lägst, högst in toppar]) < 0)
    assert (*toppar[0], toppar[-1][1], i_säng.max()) == approx((164, 348, 289, 298), abs=0.5)

    assert np.mean(namn["egna"]) == approx(0.9, abs=0.015)
    utbrott = km.simulera(namn["skolan"], dagar=14, antal=60, frö=1)
    stora = utbrott["I"][utbrott["R"][:, -1] > 100, 1:]
    assert np.mean(namn["träffar"](stora, np.full(len(stora), 3.4))) < 0.7
