"""Vilka grupper som hör ihop, och om N är summan av det som användaren tror."""

import functools
from collections.abc import Iterable

from ..grund.svenska import korta, räkna_upp
from .fingeravtryck import PRIMTAL, fingeravtryck
from .struktur import Struktur
from .uttryck import Operation, Uttryck, namn_i


def nåbara(start: Iterable[str], steg: list[tuple[str, str]]) -> set[str]:
    """Grupperna som går att nå från start med hur många steg (från, till) som helst."""
    nådda = set(start)
    while nya := {till for från, till in steg if från in nådda} - nådda:
        nådda |= nya
    return nådda


def utan_nämnare(uttryck: Uttryck) -> Uttryck:
    """Uttrycket med varje nämnare struken. Det som står där driver inget flöde."""
    match uttryck:
        case Operation("/", (täljare, _)):
            return utan_nämnare(täljare)
        case Operation("^", (_, Operation("neg"))):
            return 1.0
        case Operation(tecken, delar):
            return Operation(tecken, tuple(map(utan_nämnare, delar)))
    return uttryck


@functools.lru_cache(maxsize=64)
def befolkningar(struktur: Struktur) -> list[tuple[str, ...]]:
    """Grupperna, delade så att ingen går mellan delarna: människor för sig och myggor för sig.

    >>> import kursmodul as km
    >>> befolkningar(km.Modell("S -> I: b*S*M \\n M -> : mu*M").struktur)
    [('S', 'I'), ('M',)]
    """
    steg = [(f.från, f.till) for f in struktur.flöden if f.från and f.till]
    # Vaccinerade nyfödda hör till föräldrarnas befolkning, fast inget flöde går däremellan.
    födslar = [(f.till, {*namn_i(utan_nämnare(f.takt))}) for f in struktur.flöden if not f.från]
    föräldrar = [(barn, namn) for barn, namn in födslar if namn & {barn, "N"}]
    steg += [(a, b) for a, namn in föräldrar for b, _ in föräldrar if namn & {b, "N"}]
    return _sammanhängande(struktur.grupper, steg)


@functools.lru_cache(maxsize=256)
def bevarar_antalet(struktur: Struktur, bara: tuple[str, ...] | None = None) -> bool:
    """Sant om det alltid kommer lika många som det försvinner, i alla grupper eller i vissa."""
    flöden = [(f.ändrar(*bara or struktur.grupper), f.takt) for f in struktur.flöden]
    netto = sum(tecken * fingeravtryck(takt, struktur.grupper) for tecken, takt in flöden if tecken)
    return netto % PRIMTAL == 0


@functools.lru_cache(maxsize=64)
def tvivel_om_N(struktur: Struktur, N_är_givet: bool) -> str:
    """Vad användaren bör veta om N, när det inte är definierat och kan betyda två saker."""
    flöden, grupper = struktur.flöden, struktur.grupper
    i_takterna = "N" in struktur.i_takterna
    if "N" in struktur.definitioner or not (i_takterna or N_är_givet):
        return ""
    delar = _sammanhängande(grupper, [(f.från, f.till) for f in flöden if f.från and f.till])
    # Nyfödda som inte påverkar någon annan, som de vaccinerade, räknas självklart in i N.
    nyfödda = {f.till for f in flöden if not f.från and "N" in namn_i(utan_nämnare(f.takt))}
    drivande = {namn for f in flöden for namn in namn_i(f.takt) if namn != f.från}
    främmande = [g for del_ in delar[1:] for g in del_ if {*del_} & drivande or g not in nyfödda]
    if främmande:
        return (
            f"N är summan av alla grupper, också {korta(räkna_upp(främmande))}, som inget flöde "
            f"förbinder med {grupper[0]}. Ska de inte räknas in lägger du till raden "
            f"`N = {korta(' + '.join(delar[0]), 200)}`. Ska de det skriver du hela summan där."
        )
    if struktur.ekvationer and i_takterna and not bevarar_antalet(struktur):
        return (
            "N är summan av grupperna, och i de här ekvationerna ändras den. Är det meningen "
            f"lägger du till raden `N = {korta(' + '.join(grupper), 200)}`. Är N en konstant i din "
            "källa skriver du ut ekvationen som saknas, eller ger N ett annat namn."
        )
    return ""


def _sammanhängande(grupper: tuple[str, ...], steg: list[tuple[str, str]]) -> list[tuple[str, ...]]:
    steg = steg + [(till, från) for från, till in steg]
    delar = (nåbara([grupp], steg) for grupp in grupper)
    return list(dict.fromkeys(tuple(g for g in grupper if g in del_) for del_ in delar))
