"""Enheter, så som de skrivs efter ett tal."""

import re

# Det första ordet i varje rad står för dem alla.
_PERSONER = [
    "personer person pers människor människa individer individ invånare elever elev st stycken",
    "sjuka sjuk smittsamma smittsam smittade smittad fall sjukdomsfall",
    "döda död dödsfall avlidna avliden",
    "mottagliga mottaglig",
    "resenärer resenär resande",
    "immuna immun",
    "vaccinerade vaccinerad vaccinationer sprutor spruta doser dos",
]
_ANDRA = [
    "dagar dag dagen dagars dygn dygnet d",
    "veckor vecka veckan",
    "månader månad månaden mån",
    "år året års",
    "timmar timme timmen tim h",
    "kontakter kontakt möten möte",
    "körningar körning simuleringar simulering",
    "km kilometer",
    "procent %",
]
STAVNINGAR = {ord: rad.split()[0] for rad in _PERSONER + _ANDRA for ord in rad.split()}
PERSONER = [rad.split()[0] for rad in _PERSONER]
UTFYLLNAD = ["nya", "nytt", "ny", "fler", "senare", "till", "totalt", "sammanlagt"]


def samma_enhet(skriven: str, enhet: str) -> bool:
    """Sant om det skrivna är ett sätt att skriva enheten.

    >>> samma_enhet("nya fall/dygn", "personer per dag"), samma_enhet("per dag", "dagar")
    (True, False)
    """
    (täljare, nämnare), (rätt_täljare, rätt_nämnare) = _bråk(skriven), _bråk(enhet)
    # Det som räknas behöver inte stå med i en takt: 46 per dag.
    hel = bool(täljare or nämnare) and nämnare == rätt_nämnare
    return hel and all(any(_samma_ord(a, b) for b in rätt_täljare) for a in täljare)


def _samma_ord(a: str, b: str) -> bool:
    return a == b or (a in PERSONER and b in PERSONER and "personer" in (a, b))


def _bråk(enhet: str) -> tuple[list[str], list[str]]:
    text = re.sub(r"([^ *]+)\^(?:-1|\(-1\))$", r"/\1", enhet.lower())
    text = re.sub(r"(?:^| )(?:per|om|i) |^1/", "/", text)
    över, _, under = text.partition("/")
    täljare, nämnare = (
        [STAVNINGAR.get(ord, ord) for ord in led.split() if ord not in UTFYLLNAD]
        for led in (över, under)
    )
    return täljare, nämnare
