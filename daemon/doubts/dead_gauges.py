"""Keeps a verdict when a tank's gauge is lost, if she passes with all that the tank could hold."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from daemon.entry import Entry
from daemon.gauges.accuracy import accuracy_aboard
from daemon.gauges.attitude import Attitudes
from daemon.gauges.board import Gauge
from daemon.gauges.cycle_result import CycleResult
from daemon.gauges.hand_soundings import sounded_attitude
from daemon.gauges.live_condition import live_condition
from daemon.gauges.volumes import gauged_m3
from daemon.workers.damage_watch import RERUN
from daemon.workers.lost_ranges import Bounds, share_used
from daemon.workers.worker import Worker
from drivers.settings import CONTENTS
from stability.advice.lost_tanks import Cleared, Doubted, Ranges, covers, envelope, weightiest
from stability.condition import Condition
from stability.planning.trial import with_volumes
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment, SpaceRow
from stability.words import listed

AHEAD_S = 120.0
"""A range is cleared for at least this far ahead, so that the answer outlasts its calculation."""
AGAIN_S, RETRY_S = 5.0, 60.0
"""The least time between calculations: after a pass, and after a doubt."""


@dataclass(frozen=True)
class _Believed:
    at_s: float
    gauge: Gauge
    result: CycleResult


@dataclass(frozen=True, eq=False)
class _Question:
    at_s: float
    entry: Entry
    condition: Condition
    ranges: Ranges
    others: Mapping[str, float]


class DeadGauges:
    def __init__(self, ship: Ship, assessed: Callable[[Condition], Assessment]) -> None:
        """`assessed` is the cycle's own quick assessment."""
        self._ship, self._assessed = ship, assessed
        self._believed: dict[str, _Believed] = {}
        self._worded: tuple[Assessment, str, Assessment] | None = None
        self._words = ""
        self._bounded: tuple[str, ...] = ()
        self.bounds: Bounds | None = None
        """Of this cycle, if gauges are lost and she passes all the same."""
        self.worker = Worker[_Question, Cleared | Doubted](
            lambda asked: envelope(
                ship, asked.condition, asked.ranges, lambda: self.worker.asked is asked
            )
        )

    def remember(self, result: CycleResult) -> None:
        for gauge in result.gauges:
            # Its last level bounds nothing once the tank may have outrun its rate, or has been sounded.
            if gauge.override or gauge.has_jumped:
                self._believed.pop(gauge.sensor.id, None)
        if result.assessment.heel_deg is None or self._bounded:
            return
        for gauge in result.gauges:
            if gauge.status == "ok" and gauge.sensor.measures in CONTENTS:
                at_s = result.at.monotonic_s - (gauge.age_s or 0.0)
                self._believed[gauge.sensor.id] = _Believed(at_s, gauge, result)

    def resolved(
        self, now_s: float, entry: Entry, gauges: tuple[Gauge, ...], attitudes: Attitudes
    ) -> tuple[tuple[Gauge, ...], Condition, Assessment]:
        """With every possibility cleared: the least favourable one, and its gauges marked."""
        ship = self._ship
        condition = live_condition(ship, entry.condition, gauges, attitudes)
        lost = [
            each
            for each in gauges
            if each.is_lost and each.sensor.measures in CONTENTS
            if each.sensor.space not in condition.flooded
        ]
        self._words, self._bounded, self.bounds = "", (), None
        ranges = self._ranges(lost, now_s, looks_ahead=False)
        marked = tuple(replace(each, is_bounded=True) if each in lost else each for each in gauges)
        if lost and attitudes.pitches is None:
            # Each possible filling has its own trim, at which the other tanks must then be read.
            marked = tuple(
                replace(each, volume_m3=None) if each.volume_m3 and not each.head_m else each
                for each in marked
            )
        hopeful = live_condition(ship, entry.condition, marked, attitudes) if lost else condition
        if not lost or hopeful.doubts or hopeful.flooded:
            self.worker.ask(None)
            if lost:
                self._words = Doubted(weightiest(ship, ranges), "it can move G the most").in_words()
            return gauges, condition, self._assessed(condition)

        asked, answer = self.worker.done or (None, None)
        fits = asked is not None and asked.entry is entry and covers(asked.ranges, ranges)
        if asked and fits and isinstance(answer, Cleared):
            worst = with_volumes(hopeful, answer.worst_m3)
            found = self._assessed(worst)
            if (move := share_used(ship, answer, found)) <= 1:
                soon = self._ranges(lost, now_s + AHEAD_S / 2, looks_ahead=False)
                if move > RERUN or not covers(asked.ranges, soon):
                    self._ask(now_s, entry, hopeful, lost, found)
                self._bounded, self._words = tuple(ranges), _notice(asked.ranges)
                self.bounds = Bounds(now_s, entry, ranges, asked.ranges, answer)
                return marked, worst, found
        found = self._assessed(condition)
        if asked and fits and isinstance(answer, Doubted):
            self._words = answer.in_words()
        else:
            self._words = Doubted(weightiest(ship, ranges), "it can move G the most").in_words()
        if (
            not (asked and asked is self.worker.asked and asked.entry is entry)
            or asked.ranges.keys() != ranges.keys()
            or isinstance(answer, Cleared)
            or (now_s - asked.at_s > RETRY_S and _has_moved(asked.others, found))
        ):
            self._ask(now_s, entry, hopeful, lost, found)
        return gauges, condition, found

    def _ask(
        self, now_s: float, entry: Entry, condition: Condition, lost: list[Gauge], found: Assessment
    ) -> None:
        ranges, asked = self._ranges(lost, now_s, looks_ahead=True), self.worker.asked
        is_same = asked and asked.entry is entry and asked.ranges.keys() == ranges.keys()
        if not (asked and is_same and (self.worker.is_busy or now_s - asked.at_s < AGAIN_S)):
            self.worker.ask(_Question(now_s, entry, condition, ranges, _masses_t(found)))

    def _ranges(self, lost: list[Gauge], now_s: float, *, looks_ahead: bool) -> Ranges:
        """Only max_rate_per_s says how fast a level can move. Without it, any level is possible."""
        found = {}
        for gauge in lost:
            sensor, last = gauge.sensor, self._believed.get(gauge.sensor.id)
            assert sensor.space
            found[sensor.space] = 0.0, self._ship.spaces[sensor.space].shape.capacity_m3
            if last and sensor.max_rate_per_s and not gauge.has_jumped:
                # A frozen gauge was believed for a while after it stuck, and a filter lags.
                since_s = now_s - last.at_s + (sensor.freeze_after_s or 0) + (sensor.filter_s or 0)
                since_s += max(AHEAD_S, since_s / 4) * looks_ahead
                reach = sensor.max_rate_per_s * since_s + accuracy_aboard(self._ship, sensor)
                then = last.result
                attitude = sounded_attitude(self._ship, then.condition, then.assessment)
                low_m3, high_m3 = (
                    gauged_m3(
                        self._ship, then.entry.condition, last.gauge, then.gauges, by, attitude
                    )
                    for by in (-reach, reach)
                )
                is_low = low_m3 <= last.gauge.hidden_m3
                found[sensor.space] = 0.0 if is_low else low_m3, max(high_m3, last.gauge.hidden_m3)
        return found

    def worded(self, found: Assessment) -> Assessment:
        """With the tank to sound first; or with a notice, and no level shown for a tank in doubt."""
        if not self._words:
            return found
        if not (self._worded and self._worded[0] is found and self._worded[1] == self._words):
            plain = found
            rows = tuple(
                SpaceRow(row.id, row.kind, row.gauge) if row.id in self._bounded else row
                for row in found.spaces
            )
            if self._bounded and found.verdict == "fail":
                # Only a damage case can fail here, and of a filling that is merely possible.
                found = replace(found, verdict="unknown", damage_verdict="unknown")
            found = self._with_words_at_sea(found)
            worded = (
                replace(found, notices=(self._words, *found.notices), spaces=rows)
                if self._bounded
                else replace(found, reasons=(*found.reasons, self._words))
            )
            self._worded = plain, self._words, worded
        return self._worded[2]

    def _with_words_at_sea(self, found: Assessment) -> Assessment:
        """In harbour the possibilities are cleared for harbour alone."""
        if not self._bounded:
            return replace(found, sea_reasons=(*found.sea_reasons, self._words))
        if found.state == "sea":
            return replace(found, sea_verdict=found.verdict)
        why = f"A gauge is lost. Sound {listed(self._bounded)} before she sails."
        if found.sea_verdict == "fail" and self.bounds and self.bounds.cleared.fails_at_sea:
            return replace(found, sea_reasons=(*found.sea_reasons, why))
        reasons = () if found.sea_verdict == "pass" else found.sea_reasons
        return replace(found, sea_verdict="unknown", sea_reasons=(*reasons, why))


def _masses_t(found: Assessment) -> dict[str, float]:
    rows = [(row.id, row.mass_t or 0.0) for row in found.spaces]
    return dict(rows + [(row.name, row.mass_t) for row in found.weights])


def _has_moved(before_t: Mapping[str, float], found: Assessment) -> bool:
    now_t = _masses_t(found)
    least_t = 0.001 * sum(now_t.values())
    return any(abs(mass_t - before_t.get(id_, 0.0)) > least_t for id_, mass_t in now_t.items())


def _notice(ranges: Ranges) -> str:
    held = " and ".join(f"{a:.0f} to {b:.0f} m³ in {id_}" for id_, (a, b) in ranges.items())
    return f"A gauge is lost, but she passes with {held}. The figures are the least favourable."
