"""Läser en svarspost ur en inlämning. Den kan vara skadad eller ändrad för hand."""

import json

from kursmodul.grund.fel import Fel
from kursmodul.uppgifter.post import FORMAT, LÄNGSTA_NAMN, Post

LÄNGSTA_POST = 100_000
STÖRSTA_DJUP = 5
SKADAD = "Ett sparat svar är skadat eller ändrat för hand, och räknas inte."


def läs_post(text: str) -> Post:
    """Läser en sparad post, eller säger varför det inte går.

    >>> läs_post(Post("Bo", "3.2", "", ["2.1"]).som_json())
    Post(elev='Bo', uppgift='3.2', tid='', svar=['2.1'], blad='', avtryck='')
    """
    if len(text) > LÄNGSTA_POST:
        raise Fel(f"Ett sparat svar är längre än {LÄNGSTA_POST} tecken, och räknas inte.")
    try:
        fält = json.loads(text)
    except (ValueError, RecursionError):
        raise Fel(SKADAD) from None
    version = fält.get("format") if isinstance(fält, dict) else None
    if type(version) is not int or version < 1:
        raise Fel(SKADAD)
    if version > FORMAT:
        raise Fel("Det finns svar från en nyare utgåva av kursen. Uppdatera den och rätta igen.")
    namnen = ["elev", "uppgift", "tid"] + (["blad", "avtryck"] if version == 2 else [])
    texter, svar = [fält.get(namn) for namn in namnen], fält.get("svar", ...)
    if not all(isinstance(del_, str) and len(del_) <= LÄNGSTA_NAMN for del_ in texter):
        raise Fel(SKADAD)
    if svar is not None and not _är_sparat(svar, STÖRSTA_DJUP):
        raise Fel(SKADAD)
    return Post(svar=svar, **{namn: fält[namn] for namn in namnen})


def _är_sparat(svar: object, djup: int) -> bool:
    if isinstance(svar, list):
        return djup > 0 and all(_är_sparat(del_, djup - 1) for del_ in svar)
    return isinstance(svar, str)
