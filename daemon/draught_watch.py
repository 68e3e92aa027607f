"""The continuous draught survey: whether she floats as her entered condition says."""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from daemon.accuracy import accuracy_of
from daemon.alert_kinds import Cause
from daemon.averages import mean_and_error
from daemon.errand import Errand
from daemon.live_condition import value_of
from daemon.observation import Observation
from daemon.outline import outline
from drivers.settings import DRAUGHTS
from stability.advice.cross_check import ListCheck, WeightCheck, corrections, weight_check
from stability.advice.draught_survey import MarkReadings, heel_from, marked_draughts
from stability.advice.trial import by_volume
from stability.assess import assess, not_assessed
from stability.assessment import Assessment
from stability.condition import Condition, Weight
from stability.quantities import GRAVITY_M_S2
from stability.serialise import as_json
from stability.ship import Ship
from stability.unknown import NotKnown, attempt, or_none
from stability.words import sentence

WINDOW_S, LEAST_READINGS, EVERY_S = 60.0, 20, 5.0
CLEARS_AT = 0.8
"""The share of the threshold under which a mismatch is over."""
MARK_ERROR_M = 0.02
WHAT_IF_EVERY_S = 60.0
_HEEL = ""
"""No gauge has this id."""


@dataclass(frozen=True, eq=False)
class Comparison:
    source: str
    seen: Observation
    weight: WeightCheck | None
    heel: ListCheck | None

    @property
    def is_credible(self) -> bool:
        weight = self.weight
        return bool(
            (weight and abs(weight.unexplained_t) > weight.uncertainty_t)
            or (self.heel and self.heel.is_credible)
        )


@dataclass(frozen=True)
class WhatIf:
    weights: tuple[Weight, ...]
    assessment: Assessment


def unexplained_weights(ship: Ship, found: Comparison) -> tuple[Weight, ...]:
    """They are no deck cargo with a side to the wind, and the draughts do not say how far they are spread."""
    placed = corrections(ship, by_volume(ship, found.seen.condition), found.weight, found.heel)
    return tuple(replace(each, aft_m=None, fore_m=None, enclosed=True) for each in placed)


def what_if(ship: Ship, found: Comparison, live: Condition) -> WhatIf:
    """The ship with what is unexplained put where it does most harm."""
    weights = unexplained_weights(ship, found)
    condition = replace(by_volume(ship, live), measured_draughts=live.measured_draughts)
    return WhatIf(weights, assess(ship, replace(condition, weights=condition.weights + weights)))


class DraughtWatch:
    """It averages what the gauges read less what is computed, so that loading does not blur it."""

    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._window: deque[tuple[float, dict[str, float]]] = deque()
        self._basis: object = None
        self._is_edited = False
        self._judged_s = -math.inf
        self._is_gathering = True
        self.declined = ""
        self.by_gauges: Comparison | None = None
        """It outlasts the gauges' use: a weight found in harbour is still aboard at sea."""
        self.by_marks: Comparison | None = None
        self.what_if = Errand[Comparison, WhatIf](
            lambda found: what_if(ship, found, found.seen.condition)
        )

    def observe(self, seen: Observation) -> None:
        if seen.basis != self._basis:
            self._is_edited, self._basis = self._basis is not None, seen.basis
            self._window.clear()
            self.by_gauges = None
        if self.by_marks and self.by_marks.seen.basis != seen.basis:
            self.by_marks = None
        residuals = self._residuals(seen)
        if isinstance(residuals, str):
            self.declined, self._is_gathering = residuals, False
        else:
            self._window.append((seen.at_s, residuals))
            while seen.at_s - self._window[0][0] >= WINDOW_S:
                self._window.popleft()
            self._is_gathering = len(self._window) < LEAST_READINGS
            if self._is_gathering:
                self.declined = "readings are being gathered"
            elif seen.at_s - self._judged_s >= EVERY_S:
                self._judged_s = seen.at_s
                self._judge(seen, set(residuals))
        self._ask_what_if(seen.at_s)

    def _residuals(self, seen: Observation) -> dict[str, float] | str:
        if seen.computed is None:
            return "her loading or her floating position is not known"
        unusable = [each.fault for each in seen.gauges if each.status == "unusable"]
        if seen.is_under_way or unusable:
            return unusable[0] if unusable else "she is under way"
        plane = seen.computed.plane
        found = {
            each.gauge: each.draught_m - plane.draught_m(each.x_m, each.y_m)
            for each in seen.condition.measured_draughts
            if each.draught_m is not None
        }
        # A typed heel is no measurement while the inclinometer works.
        read_deg = (
            g.value for g in seen.gauges if g.sensor.measures == "heel" and g.value is not None
        )
        heel_deg = next(read_deg, value_of(seen.gauges, "heel"))
        if heel_deg is None:
            heel_deg = heel_from(self._ship, seen.condition.measured_draughts)
        if heel_deg is not None:
            found[_HEEL] = heel_deg - plane.heel_deg
        return found or "no draught gauge or inclinometer is working"

    def _judge(self, seen: Observation, working: set[str]) -> None:
        assert seen.computed
        ship, plane, condition = self._ship, seen.computed.plane, seen.condition
        series = {id_: [each[id_] for _, each in self._window if id_ in each] for id_ in working}
        means = {id_: mean_and_error(s) for id_, s in series.items() if len(s) >= LEAST_READINGS}
        draughts = [
            replace(each, draught_m=plane.draught_m(each.x_m, each.y_m) + means[each.gauge][0])
            for each in condition.measured_draughts
            if each.gauge in means
        ]
        errors_m = {
            gauge.sensor.id: math.hypot(
                accuracy_of(gauge.sensor)
                / (GRAVITY_M_S2 if gauge.sensor.measures == "draught-pressure" else 1),
                means[gauge.sensor.id][1],
            )
            for gauge in seen.gauges
            if gauge.sensor.measures in DRAUGHTS and gauge.sensor.id in means
        }
        heel = None
        if _HEEL in means:
            inclinometer = seen.working("heel")
            error_deg = (
                accuracy_of(inclinometer.sensor)
                if inclinometer
                else self._across_deg(max(errors_m.values(), default=MARK_ERROR_M))
            )
            heel = self._list_check(
                seen, plane.heel_deg + means[_HEEL][0], math.hypot(error_deg, means[_HEEL][1])
            )
        densities, computed = (condition.sea_density_t_m3,) * 2, seen.computed
        heel_deg = heel.measured_deg if heel else None
        weight = attempt(
            lambda: weight_check(ship, computed, draughts, errors_m, densities, heel_deg)
        )
        self.declined = weight.reason if isinstance(weight, NotKnown) else ""
        before = self.by_gauges.weight if self.by_gauges else None
        self.by_gauges = Comparison("gauges", seen, or_none(weight) or before, heel)

    def _across_deg(self, error_m: float) -> float:
        return math.degrees(math.sqrt(2) * error_m / self._ship.breadth_m)

    def _list_check(self, seen: Observation, heel_deg: float, error_deg: float) -> ListCheck | None:
        assert seen.computed
        if seen.computed.gm_m <= 0:
            return None  # A loll can fall to either side.
        threshold_deg = self._ship.limits.list_mismatch_deg
        return ListCheck(heel_deg, seen.computed.plane.heel_deg, error_deg, threshold_deg)

    def read_marks(self, seen: Observation, readings: MarkReadings, density_t_m3: float) -> None:
        """It stands until the entered condition changes. Raises NotKnown."""
        if seen.computed is None:
            raise NotKnown("there is nothing to compare them with while her loading is not known")
        draughts = marked_draughts(self._ship, readings)
        heel_deg = heel_from(self._ship, draughts)
        weight = weight_check(
            self._ship,
            seen.computed,
            draughts,
            {each.gauge: MARK_ERROR_M for each in draughts},
            (density_t_m3, seen.condition.sea_density_t_m3),
        )
        error_deg = self._across_deg(MARK_ERROR_M)
        heel = None if heel_deg is None else self._list_check(seen, heel_deg, error_deg)
        self.by_marks = Comparison("marks", seen, weight, heel)

    @property
    def governing(self) -> Comparison | None:
        """Of the gauges and the marks, whichever disagrees more with the entry."""
        return max(
            filter(None, (self.by_marks, self.by_gauges)),
            key=lambda each: max((c.excess for c in (each.weight, each.heel) if c), default=0.0),
            default=None,
        )

    def _ask_what_if(self, now_s: float) -> None:
        found, asked = self.governing, self.what_if.asked
        if not (found and found.is_credible):
            self.what_if.ask(None)
        elif (
            asked is None
            or (asked.source, asked.seen.basis) != (found.source, found.seen.basis)
            or (found.source == "marks" and asked is not found)
            or (now_s - asked.seen.at_s >= WHAT_IF_EVERY_S and _has_moved(asked, found))
        ):
            self.what_if.ask(found)

    def _answer(self) -> WhatIf | NotKnown | None:
        asked, done = self.what_if.asked, self.what_if.done
        return done[1] if asked and done and done[0].seen.basis == asked.seen.basis else None

    def causes(self) -> Iterator[Cause]:
        answer = self._answer()
        at_worst = _at_worst(answer.assessment) if isinstance(answer, WhatIf) else ""
        for subject in ("weight", "list"):
            check = max(self._checks(subject), key=lambda each: each.excess, default=None)
            if check and check.excess > 1:
                yield Cause("draught-mismatch", f"Advice: {check.in_words()}{at_worst}", subject)

    def lingers(self, cause: Cause) -> bool:
        """Without a result it stands, unless the entry has been changed and cannot be checked."""
        checks = self._checks(cause.subject)
        if not checks:
            return self._is_gathering or not self._is_edited
        return any(each.excess > CLEARS_AT for each in checks)

    def _checks(self, subject: str) -> list[WeightCheck | ListCheck]:
        found = filter(None, (self.by_gauges, self.by_marks))
        return [c for each in found if (c := each.weight if subject == "weight" else each.heel)]

    def to_dict(self, now_s: float) -> dict[str, Any]:
        asked, answer = self.what_if.asked, self._answer()
        return {
            "declined": sentence(self.declined) if self.declined else None,
            "gauges": self.by_gauges and _comparison(self.by_gauges, now_s),
            "marks": self.by_marks and _comparison(self.by_marks, now_s),
            "what_if": answer and asked and _what_if(self._ship, asked, answer),
        }


def _at_worst(found: Assessment) -> str:
    words = f" At worst the verdict would be {found.verdict}"
    if found.state == "harbour":
        words += f" in harbour, and {found.sea_verdict} at sea"
    if found.not_checked:
        words += f". Not checked: {'; '.join(each.title for each in found.not_checked)}"
    return f"{words}."


def _has_moved(before: Comparison, now: Comparison) -> bool:
    old, new = before.seen.computed, now.seen.computed
    assert old and new
    if abs(new.gm_m - old.gm_m) > 0.02 or abs(new.displacement_t / old.displacement_t - 1) > 0.002:
        return True
    return any(
        (a is None) != (b is None) or (a and b and abs(a.excess - b.excess) > 0.1)
        for a, b in ((before.weight, now.weight), (before.heel, now.heel))
    )


def _comparison(found: Comparison, now_s: float) -> dict[str, Any]:
    checks = {
        name: check and as_json(check) | {"words": check.in_words(), "mismatch": check.excess > 1}
        for name, check in (("weight", found.weight), ("list", found.heel))
    }
    return {"age_s": round(now_s - found.seen.at_s), **checks}


def _what_if(ship: Ship, asked: Comparison, answer: WhatIf | NotKnown) -> dict[str, Any]:
    if isinstance(answer, NotKnown):
        found = not_assessed(ship, replace(asked.seen.condition, doubts=(answer.reason,)))
        return outline(found) | {"weights": []}
    weights = [weight_keys(each) for each in answer.weights]
    return outline(answer.assessment, "gm_m", "kg_margin_m") | {"weights": weights}


def weight_keys(weight: Weight) -> dict[str, Any]:
    names = ("name", "mass_t", "lcg_m", "tcg_m", "vcg_m", "aft_m", "fore_m", "enclosed")
    return {name: as_json(getattr(weight, name)) for name in names}
