"""What a document is made of. The same parts become a PDF or the panel's print view."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from reportlab.graphics.shapes import Drawing

from reports.wording import Sheet
from stability.criteria import Status
from stability.ship.model import Ship
from stability.ship.seal import GAUGES_LEFT_OUT


class Heading(NamedTuple):
    words: str
    level: Literal[1, 2] = 2
    """Level 1 starts a page, and is listed in the contents."""


class Banner(NamedTuple):
    """A result that must not be missed."""

    status: Status
    words: str
    lines: tuple[str, ...] = ()
    is_minor: bool = False
    """It qualifies another result, and is set smaller."""


class Beside(NamedTuple):
    left: Sheet | Drawing
    right: Sheet | Drawing


class Contents(NamedTuple):
    """The place for the table of contents."""


Part = str | Heading | Banner | Sheet | Drawing | Beside | Contents


@dataclass(frozen=True)
class Paper:
    ship: Ship
    title: str
    time: str
    parts: list[Part]

    @property
    def heading(self) -> str:
        return f"{self.ship.name}{' (fictitious ship)' * self.ship.fictitious}"

    @property
    def footing(self) -> tuple[str, str]:
        seal = self.ship.seal
        sealed = {
            "changed": "CHANGED SINCE SEALING",
            "other-version": f"sealed with ANOTHER VERSION, {seal.sealed_version}",
        }.get(seal.status, seal.status)
        sealed += f". {GAUGES_LEFT_OUT}" * seal.leaves_gauges_out
        return (
            f"{self.time} · Keelwatch {seal.version} · ship data {seal.checksum}, {sealed}",
            "Keelwatch is not class-approved. It supplements the approved stability booklet.",
        )
