"""Svar som är en modell. Två modeller är samma om alla grupper har samma derivata."""

from typing import Any

from ..grund.fel import Fel
from ..grund.svenska import räkna_upp
from ..modeller.floden import Flöde
from ..modeller.modell import Modell
from ..modeller.tolk import tolka
from ..modeller.uttryck import som_text
from .egna_tal import Givet
from .formel import kräv_kända_namn, lika, stickprov, värde
from .svarsslag import Obesvarad, Sparat, Svarsslag

FLEST_TECKEN = 2000  # Annars kan ett enda svar ta en halv minut att bedöma.


class Modellsvar(Svarsslag):
    """En modell med de här grupperna och parametrarna."""

    def __init__(self, grupper: str, parametrar: str) -> None:
        self.grupper, self.parametrar = grupper.split(), parametrar.split()

    def läs(self, svar: Any, p: Givet) -> Sparat:
        if svar is ...:
            raise Obesvarad
        modell = Modell(_kort_nog(svar)) if isinstance(svar, str) else svar
        if not isinstance(modell, Modell):
            raise Fel('Svaret ska vara en modell, gjord med `km.Modell("""…""")`.')
        kräv_kända_namn(modell.grupper, self.grupper)
        kräv_kända_namn(modell.parametrar, [*self.grupper, "N", *self.parametrar])
        return _kort_nog("\n".join(map(_fristående, modell.flöden)))

    def stämmer(self, sparat: Sparat, facit: Any, p: Givet) -> bool:
        return not self._avvikande(sparat, facit, p)

    def kommentar(self, sparat: Sparat, facit: Any, p: Givet) -> str:
        return f"Se över flödena till och från {räkna_upp(self._avvikande(sparat, facit, p))}."

    def _avvikande(self, sparat: Sparat, facit: Any, p: Givet) -> list[str]:
        svar, rätt = Modell(str(self.läs(sparat, p))), Modell(facit)
        punkter = list(stickprov([*self.grupper, *self.parametrar, "t"]))
        for punkt in punkter:
            punkt["N"] = sum(punkt[grupp] for grupp in self.grupper)
        return [
            grupp
            for grupp in self.grupper
            if not lika((_derivata(svar, grupp, x), _derivata(rätt, grupp, x)) for x in punkter)
        ]


def _fristående(flöde: Flöde) -> str:
    """Flödet så som det skrevs, eller med modellens definitioner insatta om det använder några."""
    if tolka(flöde.formel) == flöde.takt:
        return str(flöde)
    return f"{flöde.pil}: {som_text(flöde.takt)}"


def _kort_nog(text: str) -> str:
    if len(text) > FLEST_TECKEN:
        raise Fel(f"Modellen är för lång. Ett svar får ha högst {FLEST_TECKEN} tecken.")
    return text


def _derivata(modell: Modell, grupp: str, punkt: dict[str, float]) -> float:
    return sum(f.ändrar(grupp) * värde(f.takt, punkt) for f in modell.flöden if f.ändrar(grupp))
