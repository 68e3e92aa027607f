"""The subjects that a ship can be checked for, and how each is accounted for in a result."""

from dataclasses import dataclass
from typing import Literal

TITLES = {
    "intact": "Intact criteria",
    "flooding-angle": "Flooding angle",
    "weather": "Wind and rolling",
    "ice": "Ice on her sides",
    "load-line": "Load line",
    "damage": "Damage stability",
    "damage-spaces": "Damage outside her listed spaces",
    "strength": "Hull girder strength",
    "passengers": "Crowding and turning",
    "lifting": "Stability while lifting",
    "lifting-limits": "Operating limits of the lift",
    "load-windage": "Wind on the boom and its load",
}

CoverageStatus = Literal[
    "checked", "bounded", "shown-only", "unknown", "not-checked", "not-applicable"
]


@dataclass(frozen=True)
class Omission:
    """A subject that was left out of a verdict, and why."""

    id: str
    title: str
    why: str


@dataclass(frozen=True)
class Account:
    """How one subject entered a verdict."""

    id: str
    title: str
    status: CoverageStatus


def omission(id_: str, why: str) -> Omission:
    return Omission(id_, TITLES[id_], why)
