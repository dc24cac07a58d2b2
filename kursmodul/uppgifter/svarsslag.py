"""Det som alla slags svar har gemensamt."""

from abc import ABC, abstractmethod
from typing import Any, TypeAlias

from .egna_tal import Givet

Sparat: TypeAlias = str | list["Sparat"]


class Obesvarad(Exception):
    """Det står fortfarande ..., eller ingenting, där svaret ska stå."""


class Svarsslag(ABC):
    """Hur ett svar läses och jämförs med facit.

    Svaret görs först om till text, och det är texten som bedöms. Samma text sparas i notebooken,
    så lärarens rättning ger alltid samma utslag som eleven såg.
    """

    @abstractmethod
    def läs(self, svar: Any, p: Givet) -> Sparat:
        """Svaret som text eller listor av text. Går det inte att läsa blir det ett Fel med råd."""

    @abstractmethod
    def stämmer(self, sparat: Sparat, facit: Any, p: Givet) -> bool:
        """Sant om det sparade svaret är samma sak som facit."""

    def kommentar(self, sparat: Sparat, facit: Any, p: Givet) -> str:
        """Det som går att säga om ett fel svar utan att avslöja det rätta."""
        return ""
