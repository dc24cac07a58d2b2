"""Läser en modelltext. Varje rad är en av fyra saker:

    S -> I: kraft * S           ett flöde
    dI/dt = kraft * S - I / 7   en ekvation, som görs om till flöden
    kraft = beta * I / N        en definition, som sätts in där namnet står
    V = "virus"                 vad en grupp kallas i figurerna

Allt som paketet sedan gör med modellen utgår från flödena.
"""

import contextlib
import functools
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from ..grund.fel import Fel
from ..grund.svenska import korta, skriv_tal
from .ekvationer import till_flöden
from .floden import MALL, PIL, UPPTAGNA, Flöde, kräv_gruppnamn, leta_hopskrivet, läs_flöde
from .tolk import NAMN, rent_namn, räkna_led, tolka
from .uttryck import Uttryck, beräkna, byt_namn, namn_i, som_text, termer

FLEST_FLÖDEN = 200
FLEST_RADER = 400
FLEST_TECKEN = 50_000
FLEST_LED = 50_000  # I hela modellen, med definitionerna insatta.
STÖRSTA_DJUP = 90

_DERIVATA = re.compile(rf"d({NAMN})(?:\(t\))? */ *dt|({NAMN}) *['′’](?:\(t\))?")
_ETIKETT = re.compile(r"""["'”“](.{1,40})["'”“]""")


@dataclass(frozen=True, eq=False)
class Struktur:
    """Det som står i en modelltext. Står N kvar i en takt är det summan av alla grupper."""

    rader: tuple[str, ...]
    grupper: tuple[str, ...]
    parametrar: tuple[str, ...]
    flöden: tuple[Flöde, ...]
    definitioner: Mapping[str, Uttryck]  # Med de tidigare insatta.
    skrivna: Mapping[str, Uttryck]  # Samma definitioner, så som de står.
    ekvationer: Mapping[str, Uttryck]
    summor: Mapping[str, tuple[str, ...]]  # N, och de definitioner som bara är en summa av grupper.
    tal: Mapping[str, float]  # Det som texten själv ger ett värde, som gamma = 1/7.
    etiketter: Mapping[str, str]

    @functools.cached_property
    def i_takterna(self) -> set[str]:
        """Alla namn som står i någon takt."""
        return {namn for flöde in self.flöden for namn in namn_i(flöde.takt)}


@functools.lru_cache(maxsize=64)
def läs_struktur(text: str) -> Struktur:
    """Modellen i texten. Ett fel anger raden och vad som troligen var meningen.

    >>> läs_struktur("ut = I / 7 \\n I -> R: ut").flöden[0].takt
    Operation(tecken='/', delar=('I', 7.0))
    """
    if len(text) > FLEST_TECKEN:
        raise Fel(f"Modellen är för lång. Den får ha högst {FLEST_TECKEN} tecken.")
    rader = (rad.partition("#")[0].strip() for rad in text.strip().splitlines())
    läsare = _Läsare({nummer: rad for nummer, rad in enumerate(rader, start=1) if rad})
    if len(läsare.rader) > FLEST_RADER:
        raise Fel(f"Modellen har för många rader. Den får ha högst {FLEST_RADER}.")
    for steg in (läsare.sortera, läsare.definiera, läsare.granska):
        for nummer in sorted(läsare.rader, key=lambda nummer: not läsare.får_stå_sist(nummer)):
            with _på_rad(nummer, läsare.rader[nummer]):
                steg(nummer)
    return läsare.struktur()


@contextlib.contextmanager
def _på_rad(nummer: int, rad: str) -> Iterator[None]:
    try:
        yield
    except Fel as fel:
        raise Fel(f"Rad {nummer}, ”{korta(rad)}”: {fel}") from None


@dataclass
class _Läsare:
    """Går igenom raderna tre gånger, eftersom en rad kan använda det som står längre ner."""

    rader: dict[int, str]
    flöden: dict[int, Flöde] = field(default_factory=dict)
    likheter: dict[int, tuple[str, Uttryck]] = field(default_factory=dict)
    ekvationer: dict[str, Uttryck] = field(default_factory=dict)
    etiketter: dict[int, tuple[str, str]] = field(default_factory=dict)
    grupper: list[str] = field(default_factory=list)
    skrivna: dict[str, Uttryck] = field(default_factory=dict)
    insatta: dict[str, Uttryck] = field(default_factory=dict)
    tal: dict[str, float] = field(default_factory=dict)
    led: int = 0

    def sortera(self, nummer: int) -> None:
        """Avgör vad raden är, och noterar dess grupper."""
        vänster, likhet, höger = (del_.strip() for del_ in self.rader[nummer].partition("="))
        namn, nya = rent_namn(vänster), []
        if not likhet or re.search(f":|{PIL}", vänster):
            flöde = self.flöden[nummer] = läs_flöde(self.rader[nummer])
            nya = [grupp for grupp in (flöde.från, flöde.till) if grupp]
        elif etikett := _ETIKETT.fullmatch(höger):
            self.etiketter[nummer] = namn, etikett[1]
        elif derivata := _DERIVATA.fullmatch(namn):
            kräv_gruppnamn(grupp := derivata[1] or derivata[2])
            if grupp in self.ekvationer:
                raise Fel(f"{grupp} har redan en ekvation.")
            self.ekvationer[grupp], nya = tolka(höger), [grupp]
            self.likheter[nummer] = grupp, self.ekvationer[grupp]
        elif re.fullmatch(NAMN, namn):
            if namn in self.skrivna:
                raise Fel(f"{namn} har redan en definition.")
            self.skrivna[namn] = tolka(höger)
            self.likheter[nummer] = namn, self.skrivna[namn]
        else:
            raise Fel("Före = ska det stå ett namn, som i N = S + I, eller en derivata, som dS/dt.")
        self.grupper += [grupp for grupp in nya if grupp not in self.grupper]

    def får_stå_sist(self, nummer: int) -> bool:
        """Sant för N = S + I + R, som gäller var raden än står."""
        namn, formel = self.likheter.get(nummer, ("", 0.0))
        return namn == "N" and not self.skrivna.keys() & {*namn_i(formel)}

    def definiera(self, nummer: int) -> None:
        """Sätter in de tidigare definitionerna i radens. Ett rent tal blir en parameters värde."""
        namn, formel = self.likheter.get(nummer, ("", 0.0))
        if self.skrivna.get(namn) is not formel:
            return
        if namn in self.grupper:
            raise Fel(f"{namn} är en grupp. Dess startvärde ger du med .med({namn}=…).")
        if namn in UPPTAGNA and namn != "N":
            raise Fel(f"{namn} betyder redan {UPPTAGNA[namn]}.")
        for senare in namn_i(formel):
            if senare in self.skrivna.keys() - self.insatta.keys() - self.tal.keys():
                raise Fel(f"En definition kan bara använda dem ovanför sig, och inte {senare}.")
        with contextlib.suppress(KeyError, ArithmeticError, ValueError):
            if 0 <= (tal := beräkna(formel, {})) < 1e300:
                self.tal[namn] = tal
        if namn not in self.tal or namn == "N":
            self.insatta[namn] = self.sätt_in(formel)

    def granska(self, nummer: int) -> None:
        """Letar efter skrivfel som bara syns när alla namn är kända."""
        definierade = set(self.skrivna)
        if flöde := self.flöden.get(nummer):
            leta_hopskrivet(flöde.takt, flöde.från, self.grupper, definierade)
            if båda := {flöde.från, flöde.till} & self.ekvationer.keys():
                raise Fel(f"{min(båda)} har en ekvation. Skriv flödet som en term i den.")
            self.flöden[nummer] = replace(flöde, takt=self.sätt_in(flöde.takt))
        elif nummer in self.likheter:
            namn, formel = self.likheter[nummer]
            for _, term in termer(formel):
                leta_hopskrivet(term, namn * (namn in self.grupper), self.grupper, definierade)
            self.sätt_in(formel)
        elif (grupp := self.etiketter[nummer][0]) not in self.grupper:
            raise Fel(f"Bara en grupp kan få ett namn inom citattecken, och {grupp} är ingen.")

    def sätt_in(self, formel: Uttryck) -> Uttryck:
        insatt = byt_namn(formel, self.insatta)
        self.led += räkna_led(insatt, STÖRSTA_DJUP)
        if self.led > FLEST_LED:
            raise Fel(f"Utskriven får modellen ha högst {skriv_tal(FLEST_LED)} led.")
        return insatt

    def struktur(self) -> Struktur:
        flöden = list(self.flöden.values())
        for från, till, takt in till_flöden(self.ekvationer, self.insatta, self.grupper):
            flöden.append(Flöde(från, till, byt_namn(takt, self.insatta), som_text(takt)))
        if not flöden:
            raise Fel(f"Modellen har inga flöden. {MALL}")
        if len(flöden) > FLEST_FLÖDEN:
            raise Fel(f"Modellen har för många flöden. Den får ha högst {FLEST_FLÖDEN}.")
        formler = [*(flöde.takt for flöde in flöden), *self.insatta.values()]
        namnen = dict.fromkeys(
            [*(namn for formel in formler for namn in namn_i(formel)), *self.tal]
        )
        return Struktur(
            rader=tuple(self.rader.values()),
            grupper=tuple(self.grupper),
            parametrar=tuple(namn for namn in namnen if namn not in (*self.grupper, "t", "N")),
            flöden=tuple(flöden),
            definitioner=self.insatta,
            skrivna={namn: self.skrivna[namn] for namn in self.insatta},
            ekvationer=self.ekvationer,
            summor=self.summor(),
            tal=self.tal,
            etiketter=dict(self.etiketter.values()),
        )

    def summor(self) -> dict[str, tuple[str, ...]]:
        summor = {"N": tuple(self.grupper)} if "N" in self.tal or "N" not in self.insatta else {}
        for namn, formel in self.insatta.items():
            delar = tuple(grupp for grupp in self.grupper if (1, grupp) in termer(formel))
            if len(delar) == len(termer(formel)):
                summor[namn] = delar
        return dict(sorted(summor.items(), key=lambda par: len(par[1])))
