"""Keeps the KG margin with damage worked out in the background. No verdict waits for it."""

from dataclasses import dataclass, replace

from daemon.workers.damage_watch import RERUN, movement
from daemon.workers.worker import Worker
from stability.afloat.equilibrium import settled_loading
from stability.condition import Condition
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment
from stability.verdict.damage_margin import DamageMargin, damage_margin

SOONEST_S = 10.0
"""It costs several sets of damage cases, so it is not asked for more often."""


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
        """With the last margin, less what G has risen since. That holds as long as damage results do."""
        if found.damage_verdict not in ("pass", "fail"):
            return found
        asked, done = self.worker.asked, self.worker.done
        if not self.worker.is_busy and (
            asked is None or (now_s - asked.at_s >= SOONEST_S and _has_moved(asked.found, found))
        ):
            self.worker.ask(_Question(now_s, condition, found))
        if not (self._last and self._last[0] is found and self._last[1] is done):
            self._last = found, done, _with_margin(found, done[0].found, done[1]) if done else found
        return self._last[2]


def _has_moved(then: Assessment, now: Assessment) -> bool:
    return movement(then, now) > RERUN or then.damage_verdict != now.damage_verdict


def _kg_m(found: Assessment) -> float:
    return (found.vcg_m or 0.0) + (found.free_surface_m or 0.0)


def _with_margin(now: Assessment, then: Assessment, margin: DamageMargin | NotKnown) -> Assessment:
    if isinstance(margin, NotKnown) or movement(then, now) > 1:
        return now
    rise_m = margin.rise_m - (_kg_m(now) - _kg_m(then))
    if (rise_m >= 0) != (now.damage_verdict == "pass"):
        return now
    return replace(now, damage_kg_margin_m=rise_m, damage_kg_margin_case=margin.case)
