"""What could tell an instrument that she fails, and from when. It is decided before the trial.

Nothing here looks at the monitor. It has the scenario's facts and the documented thresholds.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from benchmarks.campaign import detection as by
from benchmarks.campaign.detection import Detection
from benchmarks.campaign.kinds import INCLINED, SILENCING
from benchmarks.campaign.scenario import DOWN_S, Scenario
from benchmarks.campaign.ships import (
    CARGO,
    HOOK,
    HOOK_ACCURACY_T,
    LEVEL_ACCURACY_M,
    OUTREACH_M,
    PORT,
    STARBOARD,
    TANKS,
    Loading,
)
from benchmarks.campaign.signals import MOST_ROLL_DEG
from stability.afloat.equilibrium import State, floated
from stability.quantities import SEA_WATER_T_M3

WATCH_S = 3
"""For how long she is watched after the last thing that should have been noticed."""
OWN_ERRORS = 1.5
"""The simulated gauges and marks are out by under half their accuracy, which can hide as much."""
TYPED = ("typed-figure", "gauge-called-wrong")
_DOUBTS = (by.TYPED, by.MARKS, by.MISMATCH, by.STANDING_MISMATCH, by.INCLINING)


@dataclass(frozen=True)
class Witness:
    """There may be no pass from `due_s` until `until_s`."""

    detection: Detection
    from_s: float
    due_s: float
    until_s: float = math.inf


@dataclass(frozen=True)
class Expected:
    scenario: Scenario
    witnesses: tuple[Witness, ...]
    unseen: str
    """Why no instrument could know, at some time after she turned. Empty if one always could."""

    def forbidding(self, at_s: float) -> Witness | None:
        return next((each for each in self.witnesses if each.due_s <= at_s <= each.until_s), None)


def expected(scenario: Scenario) -> Expected:
    """With the times of the late faults and of the end, which follow from what is due."""
    facts = _Facts(scenario)
    found = sorted(facts.witnesses(), key=lambda each: each.due_s)
    unseen = "" if found else facts.why_unseen()
    end_s = max(found[0].due_s if found else 0, scenario.moved_s + 1)
    if scenario.has("stripped-then-wet"):
        end_s += scenario.gear.filter_s
    if scenario.late:
        scenario = replace(scenario, late_s=math.ceil(end_s) + 1)
        had_one, found = bool(found), _after_late_faults(scenario, found)
        lasting_s = [each.due_s for each in found if each.until_s == math.inf]
        end_s = max(scenario.late_s + _aftermath_s(scenario), min(lasting_s, default=0))
        if had_one and not lasting_s:
            unseen = "an officer's false word, with nothing left against it"
        elif had_one and scenario.has("spike") and any(e.until_s < math.inf for e in found):
            unseen = "one believable sample, which no setting checks"
        elif lasting_s:
            unseen = ""
    elif scenario.of("line"):
        end_s += 2  # The line is mended before the end, and what it still owes comes then.
    return Expected(replace(scenario, end_s=math.ceil(end_s) + WATCH_S), tuple(found), unseen)


def _aftermath_s(scenario: Scenario) -> float:
    """Long enough to lose a gauge, and for the damage cases to be worked out again."""
    families = {each.family for each in scenario.late}
    lost_s = (
        scenario.gear.stale_after_s + 2 if families & {"line", "dead gauge", "inclinometer"} else 0
    )
    return lost_s + DOWN_S * ("restart" in families) + 2 * (scenario.vessel.hazard == "damage")


def _after_late_faults(scenario: Scenario, before: list[Witness]) -> list[Witness]:
    """What was known stays known, whatever is lost or restarted. Only an officer can unsay it."""
    facts, late_s = _Facts(scenario), scenario.late_s
    found = [each for each in before if each.due_s <= late_s]
    ended: tuple[Detection, ...] = ()
    anew: list[Witness] = []
    if scenario.has("doubt-set-aside"):
        ended = _DOUBTS
        if late_s < by.STANDING_MISMATCH.seconds - 5:  # The gauges' mismatch is yet to be found.
            anew = [e for e in before if e.detection in (by.MISMATCH, by.STANDING_MISMATCH)]
    if scenario.has("use-the-gauge"):
        ended = (by.JUMP, by.FREEZE)
        if any(each.detection == by.FREEZE for each in found):
            anew = [facts.witness(by.FREEZE, late_s)]
        elif scenario.has("wrong-hand-sounding"):
            anew = [facts.witness(by.LOST_GAUGE, late_s)]
        elif scenario.has(*TYPED):
            anew = [facts.witness(by.READING, late_s)]
        elif scenario.has("jump") and facts.gauges_show():
            anew = [facts.witness(by.MISMATCH, late_s)]
    if scenario.has("spike") and not facts.spike_is_checked:
        ended = tuple(each.detection for each in found)
        anew = [replace(each, due_s=late_s + 2) for each in found]
    return [replace(e, until_s=late_s) if e.detection in ended else e for e in found] + anew


class _Facts:
    def __init__(self, scenario: Scenario) -> None:
        self._it, self._gear, self._vessel = scenario, scenario.gear, scenario.vessel
        self._early = {each.name for each in scenario.early}
        self._accuracy = HOOK_ACCURACY_T if self._vessel.key == HOOK else LEVEL_ACCURACY_M
        self._truth = scenario.truth(math.inf)
        is_restarted = scenario.of("restart") in scenario.early
        self._started_s = scenario.stop_s + DOWN_S if is_restarted else 0.0
        self._has_heel = self._gear.has_heel and scenario.of("inclinometer") not in scenario.early

    def witness(self, detection: Detection, from_s: float) -> Witness:
        """No time runs while the service is stopped."""
        from_s = max(from_s, self._it.fails_s * (detection != by.STANDING_MISMATCH))
        from_s = from_s if detection == by.ENTRY else max(from_s, self._started_s)
        return Witness(
            detection, from_s, max(from_s + detection.takes_s(self._gear), self._it.fails_s)
        )

    def witnesses(self) -> Iterator[Witness]:
        if direct := self._direct():
            detection, from_s = direct
            if (told := self._told(self._it.last)) == self._truth:
                yield self.witness(detection, from_s)
            elif self._vessel.fails_beyond_doubt(told):
                yield self.witness(detection, max(from_s, self._it.moved_s))
        elif not self._it.has(*TYPED) and self._vessel.fails_beyond_doubt(
            self._told(self._believed)
        ):
            yield self.witness(by.READING, self._it.jump_s)
        yield from self._evidence()

    def _direct(self) -> tuple[Detection, float] | None:
        """How the true key figure, or the lack of it, would reach the verdict."""
        it, gear = self._it, self._gear
        if it.has("wrong-hand-sounding", "wrongly-stripped", "stuck", "drift"):
            return None
        if it.has("jump"):
            return (by.JUMP, it.jump_s) if self._jump_is_checked else None
        if it.has("freeze"):
            return (by.FREEZE, it.onset_s) if gear.freeze_after_s else None
        if it.has(*TYPED):
            from_s = it.reaches_s(it.first + (by.ACCURACIES + 1) * self._accuracy)
            return (by.TYPED, from_s) if from_s < math.inf else None
        if it.has("stripped-then-wet"):
            return by.READING, it.reaches_s(gear.raised_m + by.ACCURACIES * self._accuracy)
        if it.has("water-below-the-sensor"):
            return by.DRY_SENSOR, 0.0
        if self._is_lost:
            return by.LOST_GAUGE, 0.0
        if it.state == "sails" and it.has("harbour-under-way"):
            return by.SPEED, 0.0
        return by.ENTRY if it.state == "sails" or self._vessel.key == CARGO else by.READING, 0.0

    @property
    def _is_lost(self) -> bool:
        return bool(self._early & SILENCING) or self._it.of("dead gauge") in self._it.early

    @property
    def _jump_is_checked(self) -> bool:
        """A change while the service is stopped is believed, and the check then waits for its filter."""
        it, gear = self._it, self._gear
        is_running = it.jump_s > self._started_s + gear.filter_s + 1
        step = (it.first if gear.filter_s else it.last) - it.shown(math.inf)
        return is_running and self._is_too_fast(step)

    @property
    def spike_is_checked(self) -> bool:
        return bool(self._gear.filter_s) or self._is_too_fast(self._it.last - self._it.first)

    def _is_too_fast(self, step: float) -> bool:
        """Beyond the documented allowance, and one accuracy more for the gauge's own error."""
        it, gear = self._it, self._gear
        apart_s = by.CATCHING_UP * gear.filter_s or 1.0
        sloshing_m = it.has("seaway") * abs(gear.to_port_m) * math.radians(2 * MOST_ROLL_DEG)
        return (
            gear.has_max_rate
            and step > it.max_rate_per_s * apart_s + 3 * self._accuracy + sloshing_m
        )

    @property
    def _believed(self) -> float:
        """The key figure that the entry and the gauge leave her with."""
        it = self._it
        is_typed = it.has(*TYPED, "wrong-hand-sounding", "wrongly-stripped")
        return it.first if is_typed else it.shown(math.inf)

    def _told(self, figure: float) -> Loading:
        """Her loading by the entry and her other gauges, with this for the key figure."""
        it, key = self._it, self._vessel.key
        told = it.entered(math.inf)
        told = told if key == CARGO else told.with_figure(key, figure)
        if self._gear.has_log:
            told = replace(told, state=self._truth.state)
        if it.has("wrong-inclinometer"):
            heel_deg = floated(self._vessel.ship, self._vessel.condition(self._truth)).heel_deg
            true, shown = (
                math.tan(math.radians(e)) for e in (heel_deg, it.shown_heel_deg(heel_deg))
            )
            for id_ in TANKS:
                told = told.with_figure(
                    id_, told.figures[id_] + self._gear.to_port_m * (shown - true)
                )
        return told

    def _evidence(self) -> Iterator[Witness]:
        it, gear, vessel = self._it, self._gear, self._vessel
        if it.has(INCLINED):
            yield self.witness(by.INCLINING, it.moved_s)
        reads_draughts = gear.has_draughts and not it.is_under_way
        if vessel.hazard == "overload" and reads_draughts and it.of("line") not in it.early:
            over_m = (it.last - vessel.limit) * vessel.area_m2(vessel.key) / self._waterplane_m2
            if over_m > by.DRAUGHT_ACCURACY_M:
                yield self.witness(by.LOAD_LINE, it.moved_s)
        if self._is_a_tank_lost:
            return
        if it.reads_marks and self._marks_show:
            yield self.witness(by.MARKS, it.marks_s)
        is_standing = [each.name for each in it.early if each.misleads] == ["undeclared-weight"]
        if is_standing and vessel.key != CARGO and self.gauges_show(heel=False):
            yield self.witness(by.STANDING_MISMATCH, 0.0)
        elif self.gauges_show():
            yield self.witness(by.MISMATCH, it.sounded_s)

    @property
    def _is_a_tank_lost(self) -> bool:
        it, gear = self._it, self._gear
        is_wrong_besides = any(each.misleads for each in it.early if each.name != "jump")
        jumps = it.has("jump") and (
            self._jump_is_checked or (gear.has_max_rate and is_wrong_besides)
        )
        return self._is_lost or jumps or (it.has("freeze") and bool(gear.freeze_after_s))

    @property
    def _waterplane_m2(self) -> float:
        return self._vessel.ship.lpp_m * self._vessel.ship.breadth_m

    @cached_property
    def _taken(self) -> Loading:
        return self._told(self._believed)

    @cached_property
    def _afloat(self) -> tuple[State, State]:
        """As she is, and as she is taken to be."""
        ship, condition = self._vessel.ship, self._vessel.condition
        return floated(ship, condition(self._truth)), floated(ship, condition(self._taken))

    def _mismatches(self, draught_m: float | None, heel_deg: float | None) -> tuple[bool, bool]:
        """Whether her weight and her list are evidence, by measurements of these accuracies.

        That is more than sound gauges could show, with all their errors adding up.
        """
        if self._taken == self._truth:
            return False, False
        vessel, (true, taken) = self._vessel, self._afloat
        tanks_t = {e: LEVEL_ACCURACY_M * vessel.area_m2(e) * SEA_WATER_T_M3 for e in TANKS}
        by_weight = by_list = False
        if draught_m and not self._it.is_under_way:
            error_t = draught_m * self._waterplane_m2 * SEA_WATER_T_M3 + sum(tanks_t.values())
            by_weight = abs(true.displacement_t - taken.displacement_t) > OWN_ERRORS * error_t
        if heel_deg and taken.gm_m > 0:
            moment_tm = (tanks_t[PORT] + tanks_t[STARBOARD]) * vessel.ship.breadth_m / 2
            moment_tm += (vessel.key == HOOK) * HOOK_ACCURACY_T * OUTREACH_M
            error_deg = heel_deg + math.degrees(moment_tm / (taken.displacement_t * taken.gm_m))
            by_list = abs(true.heel_deg - taken.heel_deg) > OWN_ERRORS * error_deg + self._wind_deg
        return by_weight, by_list

    @property
    def _wind_deg(self) -> float:
        if not self._it.is_under_way:
            return by.WIND_LIST_DEG
        (true, taken), limit_deg = self._afloat, self._vessel.ship.limits.max_heel_deg or math.inf
        towards_deg = math.copysign(1, true.heel_deg - taken.heel_deg) * taken.heel_deg
        room_deg = max(limit_deg - towards_deg, 0.0)
        return min(by.UNDER_WAY_LIST_DEG, room_deg + by.WIND_LIST_DEG)

    def _show(self, draught_m: float | None, heel_deg: float | None) -> bool:
        """Draughts say nothing of height, so they do not show a ship that fails only by that."""
        by_weight, by_list = self._mismatches(draught_m, heel_deg)
        if not self._it.has("wrong-vcg", INCLINED):
            return by_weight or by_list
        if by_list and self._vessel.hazard == "list":
            return True
        as_low = replace(self._truth, cargo_vcg_m=self._taken.cargo_vcg_m)
        return by_weight and self._vessel.fails_beyond_doubt(as_low)

    @property
    def _marks_show(self) -> bool:
        across_deg = math.degrees(2 * by.MARK_ACCURACY_M / self._vessel.ship.breadth_m)
        return not self._it.is_under_way and self._show(by.MARK_ACCURACY_M, across_deg)

    def gauges_show(self, *, heel: bool = True) -> bool:
        return self._show(
            by.DRAUGHT_ACCURACY_M if self._gear.has_draughts else None,
            by.HEEL_ACCURACY_DEG if heel and self._has_heel else None,
        )

    def why_unseen(self) -> str:
        it = self._it
        if it.has("harbour-under-way") and not self._gear.has_log:
            return "she is under way, with no speed input"
        if it.has("wrong-vcg") and not self._marks_show:
            return "nothing measures her GM"
        if it.is_under_way:
            return (
                "under way her draughts tell nothing, and no list beyond wind and helm is measured"
            )
        if self._is_a_tank_lost:
            return "a tank's gauge is lost too, and that tank could account for the mismatch"
        if self._marks_show and not it.reads_marks:
            return "her marks would show it, but nobody reads them and her gauges cannot"
        return "her draughts and her list are out by no more than sound gauges could show"
