"""Talen som texten i kapitel 9–12 bygger sina slutsatser på."""

from pathlib import Path
from unittest.mock import MagicMock

import numpy as np
import pytest
from pytest import approx
from scipy.signal import find_peaks

import kursmodul as km
from kursverktyg import manus

MANUS = Path(__file__).parents[2] / "notebooks" / "manus"


def kör(nummer):
    """Kör ett kapitel utan figurer, och ger dess namn."""
    namn = {}
    with pytest.MonkeyPatch.context() as byte:
        for figur in ("rita", "utforska", "fasplan"):
            byte.setattr(km, figur, lambda *_, **__: MagicMock())
        for cell in manus.kapitel(next(MANUS.glob(f"{nummer:02}_*.md"))).cells:
            if cell.cell_type == "code":
                exec(cell.source, namn)
    return namn


def test_mässlingen():
    namn = kör(9)
    assert namn["egenvärde"] == approx(-1.9511e-4 + 7.08016e-3j, abs=1e-8)

    år, fall = namn["kurvor"]["β₁ = 10 %"]
    toppar = find_peaks(fall, height=4 * namn["kurvor"]["β₁ = 0"][1].max())[0]
    assert len(toppar) >= 7 and np.diff(år[toppar]) == approx(2, abs=0.03)

    otakt = namn["otakt"]
    assert 5 < otakt.t[np.argmax(otakt["I"] < 1)] / 365 < 6
    assert otakt["I"].min() == approx(1e-4, rel=0.2)


def test_utdöendet():
    namn = kör(10)
    rot, R0, k = namn["minsta_rot"], namn["R0"], namn["k"]
    assert rot(namn["g_fast"].subs(R0, 2)) == approx(0.203188, abs=1e-6)
    assert rot(namn["g_super"].subs({R0: 2.5, k: 0.1})) == approx(0.860685, abs=1e-6)


def test_vem_som_ska_få_doserna():
    namn = kör(11)
    döda, äldst_först, mot_smittan = namn["döda"], namn["äldst_först"], namn["mot_smittan"]
    invånare = namn["invånare"]
    assert namn["smittade"]([0, 0, 0]) / invånare == approx(
        [0.929282, 0.872712, 0.594448], abs=1e-5
    )

    assert [döda(äldst_först(2e6)), döda(mot_smittan(2e6))] == approx([12_000, 55_000], abs=500)
    assert döda(äldst_först(5.5e6)) == approx(2600, abs=50) and döda(mot_smittan(5.5e6)) < 15
    assert döda(äldst_först(4.85e6)) < döda(mot_smittan(4.85e6))
    assert döda(äldst_först(4.95e6)) > döda(mot_smittan(4.95e6))
    assert döda(äldst_först(0.48 * invånare.sum())) == approx(3500, abs=50)


def test_topparna_och_slutet():
    sjukdomar = kör(12)["sjukdomar"].values()
    assert [f.topp("I").höjd for f in sjukdomar] == approx([156, 103, 156.852], abs=0.5)
    assert [f["S"][-1] for f in sjukdomar] == approx([201.4843] * 3, abs=0.05)
