"""Svarsposten: det som `kolla` sparar i notebooken. Formatet beskrivs i docs/uppgifter.md."""

import json
from dataclasses import asdict, dataclass

from .svarsslag import Sparat

FORMAT = 2
LÄNGSTA_NAMN = 200


@dataclass(frozen=True)
class Post:
    """Vem som svarade vad, och när. Ett svar som saknas eller inte gick att läsa är None.

    Ett svar på en lärares blad har också bladets titel och uppgiftens avtryck. Bara då används
    format 2, så att en äldre utgåva kan rätta kursens blad men aldrig tar lärarens för ett av dem.
    """

    elev: str
    uppgift: str
    tid: str
    svar: Sparat | None
    blad: str = ""
    avtryck: str = ""

    def som_json(self) -> str:
        """Posten som text.

        >>> print(Post("Bo", "3.2", "", "2.1").som_json())
        {"format": 1, "elev": "Bo", "uppgift": "3.2", "tid": "", "svar": "2.1"}
        """
        fält = asdict(self)
        if not self.blad:
            del fält["blad"], fält["avtryck"]
        return json.dumps({"format": FORMAT if self.blad else 1, **fält})
