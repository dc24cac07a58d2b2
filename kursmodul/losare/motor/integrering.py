"""Löser differentialekvationerna sträcka för sträcka, utan att någon grupp blir negativ."""

import bisect

import numpy as np

from ...grund.fel import Fel
from ...grund.vektorer import Vektor
from ..forlopp import Topp
from ..system import System, negativ_takt
from .lsoda import Rapport, Sträcka

FLEST_STRÄCKOR = 200_000


def integrera(
    system: System, tider: Vektor, y: Vektor, brott: list[float], rapportera: Rapport = bool
) -> Vektor:
    """Tillstånden vid tiderna. En ny sträcka börjar vid varje språng och när en grupp töms."""
    n = len(system.modell.grupper)
    tillstånd = np.empty((len(tider), len(y)), order="F")
    tillstånd[0] = y
    t, klara, grov, räckvidd = float(tider[0]), 1, False, len(tider)
    for _ in range(FLEST_STRÄCKOR):
        if klara == len(tider):
            # Avrundningsfel får inte göra att antalet nya fall blir negativt.
            tillstånd[:, n:] = np.maximum.accumulate(tillstånd[:, n:])
            return tillstånd
        k = bisect.bisect_right(brott, t)
        slut = min([float(tider[-1]), *brott[k : k + 1]])
        mål = tider[klara : np.searchsorted(tider, slut, side="right")][:räckvidd]
        nådda, rader, fast = _nästa_sträcka(system, np.append(t, mål), y, slut, grov, rapportera)
        if fast and grov:
            _kör_fast(system, t, y, float(mål[0]))
        nya = int(np.searchsorted(mål, nådda[-1], side="right"))
        tillstånd[klara : klara + nya] = rader[1 : nya + 1]
        t, y, klara, grov = float(nådda[-1]), rader[-1], klara + nya, fast
        # Det som räknades efter en händelse kastas. Efter en sådan tas därför kortare sträckor.
        räckvidd = 16 if nya < len(mål) and t != mål[0] else min(2 * räckvidd, len(tider))
    raise Fel(f"Modellen byter läge fler än {FLEST_STRÄCKOR} gånger. Ta färre dagar.")


def _nästa_sträcka(
    system: System, tider: Vektor, y: Vektor, slut: float, grov: bool, rapportera: Rapport
) -> tuple[Vektor, Vektor, bool]:
    """Löser tills en grupp töms eller en tom grupp fylls. Säger också om lösaren körde fast."""
    n = len(system.modell.grupper)
    sträcka = Sträcka(system, float(tider[0]), y, slut, grov, rapportera)
    if grov or sträcka.fylls_en_tom_grupp(float(tider[0]), y):
        tider = tider[:2]
    rader = sträcka.kör(tider, y)
    brus = 10 * sträcka.tolerans[:n]

    tömd = (rader[:, :n] < -brus).any(axis=1)
    fylld = (rader[:, sträcka.tomma] > brus[sträcka.tomma]).any(axis=1)
    händelse = tömd | fylld
    fast = len(rader) < len(tider) and not händelse.any()
    sista = int(np.argmax(händelse)) if händelse.any() else len(rader) - 1
    tider, rader = tider[: sista + 1].copy(), rader[: sista + 1]
    if tömd[sista]:
        _kontrollera_takter(system, tider, np.maximum(rader[:, :n], 0), sträcka.senast)
        tider[-1], rader[-1] = _tömningen(sträcka, tider[-2:], rader[-2:], brus)
    for k in sträcka.tomma:
        if sträcka.lutning[k] < 0:
            rader[rader[:, k] <= brus[k], k] = 0.0
    rader = np.maximum(rader, 0)
    _kontrollera_takter(system, tider, rader[:, :n], sträcka.senast)
    return tider, rader, fast


def _tömningen(
    sträcka: Sträcka, tider: Vektor, rader: Vektor, brus: Vektor
) -> tuple[float, Vektor]:
    """Ögonblicket mellan två tider då den första gruppen når 0, och tillståndet just då."""
    n = len(brus)
    for _ in range(4):
        tätare = np.linspace(tider[0], tider[1], 33)
        nya = sträcka.kör(tätare, rader[0])
        k = np.argmax((nya[:, :n] < -brus).any(axis=1))
        if k == 0:
            break
        tider, rader = tätare[k - 1 : k + 1], nya[k - 1 : k + 1]
    före, efter = rader
    andelar = {k: max(före[k], 0) / (före[k] - efter[k]) for k in range(n) if efter[k] < -brus[k]}
    grupp = min(andelar, key=andelar.__getitem__)
    y = före + andelar[grupp] * (efter - före)
    y[grupp] = 0.0
    return float(tider[0] + andelar[grupp] * (tider[1] - tider[0])), y


def _kontrollera_takter(system: System, tider: Vektor, grupper: Vektor, senast: float) -> None:
    """Stoppar en takt som är mer negativ än vad lösarens eget fel kan förklara."""
    tider = np.minimum(tider, senast)
    takter = system.takter(tider, grupper)
    if not (takter < 0).any():
        return
    with np.errstate(all="ignore"):
        spelrum = np.abs(system.takter(tider * (1 - 1e-9), grupper) - takter)
        for rubbning in 1 + 1e-7 * np.eye(grupper.shape[1]):
            spelrum += np.abs(system.takter(tider, grupper * rubbning) - takter)
    for k, j in np.argwhere(takter < -spelrum)[:1]:
        dag = np.interp(0, takter[[k, k - 1], j], tider[[k, k - 1]]) if k else tider[0]
        raise negativ_takt(system.modell.flöden[j], float(dag))


def _kör_fast(system: System, t: float, y: Vektor, senast: float) -> None:
    """Går så nära stoppet som det går, och säger vilket flöde som orsakar det."""
    for _ in range(2):
        tider = np.linspace(t, senast, 33)
        rader = Sträcka(system, t, y, senast, grov=True).kör(tider, y)
        t, y = float(tider[len(rader) - 1]), np.maximum(rader[-1], 0)
        senast = float(tider[min(len(rader), 32)])
    system.haveri(t, y.tolist(), system.parametrar_vid(t))


def hitta_topp(
    system: System, tider: Vektor, tillstånd: Vektor, brott: list[float], grupper: tuple[str, ...]
) -> Topp:
    """Zoomar in kring den högsta punkten, tre gånger och hundra gånger närmare varje gång."""
    kolumner = [system.modell.grupper.index(grupp) for grupp in grupper]
    k = int(tillstånd[:, kolumner].sum(axis=1).argmax())
    for _ in range(3):
        före, efter = max(k - 1, 0), min(k + 1, len(tider) - 1)
        inom = [t for t in brott if tider[före] < t < tider[efter]]
        tider = np.union1d(np.linspace(tider[före], tider[efter], 201), inom)
        tillstånd = integrera(system, tider, tillstånd[före], brott)
        k = int(tillstånd[:, kolumner].sum(axis=1).argmax())
    return Topp(float(tider[k]), float(tillstånd[k, kolumner].sum()))
