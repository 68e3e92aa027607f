"""Keeps the KG margin with damage worked out in the background. No verdict waits for it."""

import math
from dataclasses import dataclass, replace

from daemon.workers.damage_watch import RERUN, movement
from daemon.workers.worker import Worker
from stability.afloat.equilibrium import settled_loading
from stability.condition import Condition
from stability.damage.survival import RANGE_DEG
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment
from stability.verdict.damage_cover import lever_change_m
from stability.verdict.damage_margin import DamageMargin, damage_margin

SOONEST_S, LATEST_S = 10.0, 120.0
"""After a change. It costs several sets of damage cases, so it is not asked for more often."""
KG_FOR_A_LEVER = 1 / math.tan(math.radians(RANGE_DEG / 2))
"""The rise of G that takes as much from the area over her range as a steady heeling lever of 1 m."""
LEAST_DOUBT_M, DOUBT_SHARE = 0.01, 0.05
"""It is worked out again once more than both of these may have been lost."""


@dataclass(frozen=True, eq=False)
class _Question:
    at_s: float
    condition: Condition
    found: Assessment


class DamageMarginWatch:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self.worker = Worker[_Question, DamageMargin](self._margin)
        self._last: tuple[Assessment, object, Assessment] | None = None

    def _margin(self, asked: _Question) -> DamageMargin:
        loading = settled_loading(self._ship, asked.condition)
        return damage_margin(self._ship, asked.condition, loading, progress=self.worker.progress)

    def included(self, now_s: float, condition: Condition, found: Assessment) -> Assessment:
        """With the last margin, less what may have been lost since."""
        if found.damage_verdict not in ("pass", "fail"):
            return found
        done = self.worker.done
        if not self.worker.is_busy and (
            done is None
            or (now_s - done[0].at_s >= SOONEST_S and self._is_due(*done, found, now_s))
        ):
            self.worker.ask(_Question(now_s, condition, found))
        if not (self._last and self._last[0] is found and self._last[1] is done):
            self._last = found, done, self._with_margin(*done, found) if done else found
        return self._last[2]

    def _is_due(
        self, then: _Question, margin: DamageMargin | NotKnown, now: Assessment, now_s: float
    ) -> bool:
        if now_s - then.at_s > LATEST_S and movement(then.found, now) > 0:
            return True
        if movement(then.found, now) > RERUN or then.found.damage_verdict != now.damage_verdict:
            return True
        if isinstance(margin, NotKnown):
            return False
        unsure_m = self._unsure_m(then.found, now) + _risen_m(now, then.found)
        return unsure_m > max(LEAST_DOUBT_M, DOUBT_SHARE * margin.rise_m)

    def _unsure_m(self, then: Assessment, now: Assessment) -> float:
        """What her list, her draughts and her tanks' contents may have cost, apart from the height of G."""
        as_high = replace(now, vcg_m=then.vcg_m, free_surface_m=then.free_surface_m)
        return KG_FOR_A_LEVER * lever_change_m(self._ship, then, as_high)

    def _with_margin(
        self, then: _Question, margin: DamageMargin | NotKnown, now: Assessment
    ) -> Assessment:
        before, passes = then.found, now.damage_verdict == "pass"
        if isinstance(margin, NotKnown) or movement(before, now) > 1:
            return now
        rise_m = margin.rise_m - _risen_m(before, now) - self._unsure_m(before, now)
        if passes != (margin.rise_m >= 0) or (rise_m >= 0 and not passes):
            return now
        rise_m = max(rise_m, 0.0) if passes else rise_m
        return replace(now, damage_kg_margin_m=rise_m, damage_kg_margin_case=margin.case)


def _risen_m(then: Assessment, now: Assessment) -> float:
    """A fall earns nothing, since it may be that of a tank which the damage empties anyway."""
    pairs = (now.vcg_m, then.vcg_m), (now.free_surface_m, then.free_surface_m)
    return sum(max((new or 0.0) - (old or 0.0), 0.0) for new, old in pairs)
