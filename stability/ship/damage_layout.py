"""A ship's damage cases, and the ways by which water can pass between her spaces."""

from dataclasses import dataclass
from typing import Literal

from stability.quantities import Point

INSTANT_S = 60.0
"""Cross-flooding that takes no longer counts as immediate: MSC.1/Circ.1461 9.2."""

Spaces = frozenset[str]


@dataclass(frozen=True)
class DamageCase:
    id: str
    spaces: tuple[str, ...]


@dataclass(frozen=True)
class AddedCase(DamageCase):
    """One that her rule's extents give, and that her file does not list."""

    for_want_of: tuple[str, ...] = ()
    """The keys that could show that she need not survive it."""


@dataclass(frozen=True)
class Connection:
    """A cross-flooding duct, or an opening through which water rises or runs on."""

    id: str
    spaces: tuple[str, str]
    kind: Literal["cross-flooding", "opening"]
    point_m: Point | None = None
    """Water passes once this is under the waterline. A duct without one always passes it."""
    seconds: float | None = None
    """How long a duct takes to level her. Without it she is judged both as quick and as slow."""
    needs_valves: bool = False

    @property
    def is_untimed(self) -> bool:
        return self.kind == "cross-flooding" and self.seconds is None

    @property
    def may_be_instant(self) -> bool:
        return self.kind == "cross-flooding" and (self.seconds or 0.0) <= INSTANT_S

    def leads_from(self, flooded: Spaces) -> str | None:
        """The dry space on its other side, if one side is flooded. Valves earn no credit."""
        dry = [space for space in self.spaces if space not in flooded]
        return dry[0] if len(dry) == 1 and not self.needs_valves else None
