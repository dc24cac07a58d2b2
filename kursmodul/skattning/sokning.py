"""Söker de värden som passar bäst, utifrån en grov gissning."""

import dataclasses
import functools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import optimize, stats

from ..grund.fel import Fel
from ..grund.vektorer import Vektor
from ..modeller.modell import Modell
from .felmodell import Felmodell
from .fria import Fria

FLEST_STEG = 100
OMÖJLIGT = 1e30
STÖRSTA_MINNE = 200_000  # tal

Kurva = Callable[[Modell, Mapping[Any, float]], Vektor]


@dataclass(frozen=True, eq=False)
class Problem:
    """Det som får ändras, det som modellen då ger och det som är uppmätt."""

    fria: Fria
    kurva: Kurva
    felmodell: Felmodell
    _minne: dict[bytes, Vektor] = dataclasses.field(default_factory=dict, init=False)

    def beräknat(self, x: Vektor) -> Vektor:
        """Modellens värden. Där den inte går att lösa, som när I > N, blir de orimligt stora."""
        if (nyckel := x.tobytes()) not in self._minne:
            if len(self._minne) * len(self.felmodell.y) > STÖRSTA_MINNE:
                self._minne.clear()
            try:
                self._minne[nyckel] = np.minimum(self.kurva(*self.fria.vid(x)), OMÖJLIGT)
            except Fel:
                self._minne[nyckel] = np.full(len(self.felmodell.y), OMÖJLIGT)
        return self._minne[nyckel]

    def avvikelser(self, x: Vektor) -> Vektor:
        mu = self.beräknat(x)
        return mu if mu.max() >= OMÖJLIGT else self.felmodell.avvikelser(mu)

    def kvadratsumma(self, x: Vektor) -> float:
        return float(np.sum(self.avvikelser(x) ** 2))


def minimera(
    avvikelser: Callable[[Vektor], Vektor],
    start: Vektor,
    ramar: Vektor,
    tolerans: float,
    h: float = 1e-5,
) -> optimize.OptimizeResult:
    """Går utför från `start` tills kvadratsumman ändras med mindre än andelen `tolerans`.

    Derivatorna tas med steget `h`, som måste vara mycket större än kurvans räknefel.
    """
    start = np.clip(start, ramar[:, 0] + 1e-3, ramar[:, 1] - 1e-3)

    summa, kolumner = math.inf, list[Vektor]()

    @functools.lru_cache(maxsize=1)
    def vid(*steg: float) -> Vektor:
        return avvikelser(start + np.array(steg))

    def derivator(steg: Vektor) -> Vektor:
        nonlocal summa, kolumner
        här = vid(*steg)
        # scipy frågar också efter det sista steget, fast svaret inte behövs.
        if not här @ här > (1 - tolerans) * summa:
            summa = float(här @ här)
            kolumner = [derivata(steg, här, knuff) for knuff in h * np.eye(len(steg))]
        return np.transpose(kolumner)

    def derivata(steg: Vektor, här: Vektor, knuff: Vektor) -> Vektor:
        ändring = vid(*(steg + knuff)) - här
        return (här - vid(*(steg - knuff)) if np.abs(ändring).max() > OMÖJLIGT / 2 else ändring) / h

    # Från origo blir scipys första steg lagom långt, vilken enhet värdena än har.
    with np.errstate(all="ignore"):
        svar = optimize.least_squares(
            lambda steg: vid(*steg),
            np.zeros(len(start)),
            derivator,
            bounds=ramar.T - start,
            ftol=tolerans,
            gtol=1e-14,
            max_nfev=FLEST_STEG,
        )
    svar.x = start + svar.x
    return svar


def dalar(problem: Problem) -> list[Vektor]:
    """Lokala minimum från flera startpunkter, med det bästa först."""
    y, serie, gissning = problem.felmodell.y, problem.felmodell.serie, problem.fria.gissning
    toppar = np.array([np.abs(y[serie == nummer]).max() for nummer in np.unique(serie)])
    golv = toppar[serie.astype(int)] / 100

    def på_logskala(x: Vektor) -> Vektor:
        # Här märks det åt vilket håll en våg ska flyttas, även om den missar data helt.
        mu = problem.beräknat(x)
        kvot = (np.maximum(y, 0) + golv) / (np.maximum(mu, 0) + golv)
        return mu if mu.max() >= OMÖJLIGT else np.log(kvot)

    antal = len(gissning)
    spridda = stats.qmc.Halton(antal, scramble=False).random(30 * antal)
    prov = gissning + math.log(30) * (2 * spridda - 1)
    lovande = sorted(prov, key=lambda x: np.sum(på_logskala(x) ** 2))[: antal + 1]
    starter = [gissning]
    for x in (gissning, *lovande):
        x = minimera(på_logskala, x, problem.fria.ramar, 1e-3, h=1e-4).x
        if all(np.abs(x - tidigare).max() > 0.1 for tidigare in starter):
            starter.append(x)
    funna = [minimera(problem.avvikelser, x, problem.fria.ramar, 1e-5, h=1e-4).x for x in starter]

    def mått(x: Vektor) -> float:
        mu = problem.beräknat(x)
        return problem.felmodell.med_spridning(mu).missanpassning(mu)

    # Av dalar som är lika djupa vinner den som ligger närmast gissningen.
    djup = np.array([mått(x) for x in funna])
    djup = np.maximum(djup, djup.min() + 1e-5 * max(len(y), abs(djup.min())))
    avstånd = [np.linalg.norm(x - gissning) for x in funna]
    return [funna[k] for k in np.lexsort((avstånd, djup))]


def finslipa(problem: Problem, x: Vektor) -> tuple[Problem, optimize.OptimizeResult]:
    """Dalens botten, och problemet med den spridning som passar där."""
    for _ in range(20):
        felmodell = problem.felmodell.med_spridning(problem.beräknat(x))
        samma = np.allclose(felmodell.spridning, problem.felmodell.spridning, rtol=1e-3, atol=0)
        problem = dataclasses.replace(problem, felmodell=felmodell)
        svar = minimera(problem.avvikelser, x, problem.fria.ramar, 1e-9)
        x = svar.x
        if samma:
            break
    return problem, svar
