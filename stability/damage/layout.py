"""A ship's damage cases, and the ways by which water can pass between her spaces."""

from dataclasses import dataclass
from typing import Literal

from stability.quantities import Point

INSTANT_S = 60.0
"""Cross-flooding that takes no longer counts as immediate: MSC.1/Circ.1461 9.2."""


@dataclass(frozen=True)
class DamageCase:
    id: str
    spaces: tuple[str, ...]


@dataclass(frozen=True)
class Connection:
    """A cross-flooding duct, or an opening through which water rises or runs on."""

    id: str
    spaces: tuple[str, str]
    kind: Literal["cross-flooding", "opening"]
    point_m: Point | None = None
    """Water passes once this is under the waterline. A duct without one always passes it."""
    seconds: float = 0.0
    needs_valves: bool = False

    def leads_from(self, flooded: frozenset[str]) -> str | None:
        """The dry space on its other side, if one side is flooded. Valves earn no credit."""
        dry = [space for space in self.spaces if space not in flooded]
        return dry[0] if len(dry) == 1 and not self.needs_valves else None
