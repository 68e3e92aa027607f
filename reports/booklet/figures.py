"""Works out everything that the booklet prints."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from stability.assess import assess
from stability.booklet.tabulation import HullRow, hull_rows, table_draughts_m, table_trims_m
from stability.condition import Condition
from stability.ship.booklet_figures import service_draughts_m
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment
from stability.verdict.coverage import not_checked
from stability.verdict.limit_curves import LimitPoint, limit_points
from stability.verdict.subjects import Omission

Track = Callable[[Sequence[Any], str], Iterable[Any]]
"""Goes through the items while it shows the progress."""


@dataclass(frozen=True)
class Figures:
    ship: Ship
    conditions: list[tuple[Condition, Assessment]]
    hull: dict[float, list[HullRow]]
    """By trim."""
    limits: list[LimitPoint]

    @property
    def not_checked(self) -> tuple[Omission, ...]:
        """For any loading, or in one of the standard conditions."""
        more = (each for _, found in self.conditions for each in found.not_checked)
        return tuple(dict.fromkeys((*not_checked(self.ship), *more)))

    @property
    def in_harbour_only(self) -> list[Assessment]:
        return [
            found
            for _, found in self.conditions
            if found.state == "harbour" and found.verdict == "pass" != found.sea_verdict
        ]


def work_out(ship: Ship, conditions: Sequence[Condition], track: Track) -> Figures:
    assessed = [(each, assess(ship, each)) for each in track(conditions, "Standard conditions")]
    sound_m = [found.trim_m or 0.0 for _, found in assessed if found.verdict == "pass"]
    trims_m, draughts_m = table_trims_m(ship, sound_m), table_draughts_m(ship)
    hull = {
        trim_m: list(hull_rows(ship, draughts_m, trim_m))
        for trim_m in track(trims_m, "Hydrostatics and cross curves")
    }
    service_m = service_draughts_m(ship)
    limits = [
        point
        for trim_m in track(trims_m, "Limit curves")
        for point in limit_points(ship, service_m, [trim_m])
    ]
    return Figures(
        ship, sorted(assessed, key=lambda pair: pair[1].displacement_t or 0.0), hull, limits
    )
