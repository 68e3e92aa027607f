"""The first criterion or limit to be broken if the tanks go on filling and emptying as they are."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from stability.assess import assess_without_margin
from stability.condition import Condition
from stability.criteria import Criterion
from stability.planning.trial import (
    Checks,
    by_volume,
    checks_of,
    critical_volumes_m3,
    newly_broken,
    of_damage,
    tried,
    volumes_of,
    with_volumes,
)
from stability.progress import Progress, unwatched
from stability.ship.model import Ship
from stability.words import figure_words

HORIZON_S = 12 * 3600.0


@dataclass(frozen=True)
class Breach:
    in_s: float
    check: Criterion
    tank: str
    """The fastest of those that are still moving by then."""
    is_filling: bool

    def in_words(self, since_s: float = 0.0) -> str:
        check, left_s = self.check, max(self.in_s - since_s, 0.0)
        if check.status == "unknown":
            what = f"No verdict ({check.note})"
        elif check.rule == "equilibrium":
            what = "No equilibrium"
        elif check.rule == "damage" or check.limit is None:
            what = f"{check.title} fails"
        else:
            beyond = "above" if check.sense == "at-most" else "below"
            what = f"{check.title} {beyond} {figure_words(check.limit, check.unit)}"
        when = f"{left_s:.0f} s" if left_s < 90 else f"{left_s / 60:.0f} min"
        return f"{what} in {when}; {self.tank} is {'filling' if self.is_filling else 'emptying'}."


def first_breach(
    ship: Ship,
    condition: Condition,
    rates_m3_s: Mapping[str, float],
    *,
    damage: bool = False,
    progress: Progress = unwatched,
) -> Breach | None:
    """Each tank stops when full or empty. What fails already is not forecast. Raises NotKnown.

    With `damage` it is the first damage case to fail, and otherwise the first intact check.
    """
    start = by_volume(ship, condition)
    held_m3 = volumes_of(start, rates_m3_s)
    full_m3 = {id_: max(ship.spaces[id_].shape.capacity_m3, m3) for id_, m3 in held_m3.items()}

    def checks_at(at_s: float) -> Checks:
        later = with_volumes(
            start,
            {
                id_: min(max(held_m3[id_] + rate * at_s, 0.0), full_m3[id_])
                for id_, rate in rates_m3_s.items()
            },
        )
        if not damage:
            return tried(ship, later).checks
        return of_damage(checks_of(assess_without_margin(ship, later)))

    checks_now = checks_at(0.0)

    def broken_at(at_s: float) -> Criterion | None:
        progress(at_s / end_s)
        return newly_broken(checks_now, checks_at(at_s))

    stops_s = {
        id_: ((full_m3[id_] if rate > 0 else 0.0) - held_m3[id_]) / rate
        for id_, rate in rates_m3_s.items()
    }
    end_s = min(max(stops_s.values()), HORIZON_S)
    # Each tank's run is divided up, so that a slow tank does not hide the course of a quick one.
    ends_s = sorted({0.0, *(min(each, end_s) for each in stops_s.values())})
    moments_s = {
        at_s
        for before_s, stop_s in pairwise(ends_s)
        for at_s in np.linspace(0, stop_s, 9 if damage else 13).tolist()
        if at_s > before_s
    }
    moments_s |= {
        (volume_m3 - held_m3[id_]) / rate
        for id_, rate in rates_m3_s.items()
        for volume_m3 in critical_volumes_m3(ship.spaces[id_])
    }
    ahead_s = sorted({round(each, 3) for each in moments_s if 0 < each <= end_s})
    found = _first_broken(broken_at, ahead_s, precision=0.01 if damage else 0.005)
    if found is None:
        return None
    in_s, check = found
    tank = max(rates_m3_s, key=lambda id_: (stops_s[id_] >= in_s, abs(rates_m3_s[id_])))
    return Breach(in_s, check, tank, rates_m3_s[tank] > 0)


def _first_broken(
    broken_at: Callable[[float], Criterion | None], moments_s: list[float], precision: float
) -> tuple[float, Criterion] | None:
    """The last moment known to be clear, so that the error is on the early side."""
    clear_s = 0.0
    for broken_s in moments_s:
        if check := broken_at(broken_s):
            while broken_s - clear_s > max(precision * broken_s, 1.0):
                middle_s = (clear_s + broken_s) / 2
                if earlier := broken_at(middle_s):
                    broken_s, check = middle_s, earlier
                else:
                    clear_s = middle_s
            return clear_s, check
        clear_s = broken_s
    return None
