"""The one-second cycle."""

import logging
from collections.abc import Callable, Iterator
from dataclasses import replace
from threading import Event
from typing import Any

from daemon.advice.adviser import Adviser
from daemon.advice.evidence import Evidence
from daemon.alerts.alert_list import AlertList
from daemon.alerts.causes import causes_in, lingers
from daemon.alerts.kinds import Cause
from daemon.clocks import Moment
from daemon.doubts.changed_installation import check_installation
from daemon.doubts.check import Doubt, DoubtCheck
from daemon.doubts.dead_gauges import DeadGauges
from daemon.doubts.dry_sensors import DrySensors
from daemon.doubts.typed_figures import TypedFigures
from daemon.doubts.under_way import UnderWay
from daemon.gauges.believed import BelievedGauges
from daemon.gauges.board import GaugeBoard
from daemon.gauges.hand_soundings import HandSoundings
from daemon.gauges.live_condition import live_condition, pressed_up
from daemon.log.writer import LogWriter
from daemon.snapshot import Snapshot
from daemon.storage.distrust import Distrust
from daemon.workers.damage_margin_watch import DamageMarginWatch
from daemon.workers.damage_watch import DamageWatch
from daemon.workers.worker import Worker
from drivers.settings import GaugeSettings
from stability.assess import assess_without_damage_cases, not_assessed
from stability.condition import Condition
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment
from stability.verdict.followed_margin import FollowedMargin
from stability.words import sentence

CYCLE_S = 1.0
STALLED_S = 3.0
"""A result older than this is withdrawn: the cycle has stopped."""

ENTRIES_LOST = "entries-lost"

_log = logging.getLogger(__name__)


class Monitor:
    def __init__(
        self, ship: Ship, settings: GaugeSettings, log: LogWriter, clock: Callable[[], Moment]
    ) -> None:
        self.ship, self.settings, self.log, self.clock = ship, settings, log, clock
        self.entry = log.restored.entry
        self.board = GaugeBoard(settings, clock().monotonic_s)
        # The first release kept neither a mark nor a record of distrust.
        was_kept = self.entry.expects_distrust or log.restored.mark.revision > 0
        self.distrust = distrust = Distrust(log.folder, was_kept=was_kept)
        check_installation(ship, settings, self.entry, log.restored.alerts, distrust)
        self.gauges = BelievedGauges(ship, settings, self.board, distrust)
        self.alerts = AlertList(log.alert, log.restored.last_alert_id, log.restored.alerts)
        self.damage = DamageWatch(ship, clock)
        self.damage_margin = DamageMarginWatch(ship)
        self._margin = FollowedMargin()
        self.dead_gauges = DeadGauges(ship, self._intact_assessment)
        self.adviser = Adviser(ship, settings.under_way_kn)
        self.adviser.levels.rising.resume(distrust.get("levels"))
        self.evidence = Evidence(ship, distrust)
        self.dry_sensors = DrySensors(ship, distrust)
        self.typed_figures = TypedFigures(ship, distrust, settings.under_way_kn)
        self._soundings = HandSoundings(ship, settings.sensors, self.entry, distrust)
        self._under_way = UnderWay(settings.under_way_kn, distrust)
        self._doubt_check = DoubtCheck(ship, self.damage)
        self.workers: dict[str, Worker[Any, Any]] = {
            "the dead gauges": self.dead_gauges.worker,
            "the doubts with dead gauges": self._doubt_check.lost_ranges.worker,
            **self.adviser.workers,
        }
        self.other_causes: dict[tuple[str, str], Cause | None] = {}
        """What the slow threads and the outputs have found wrong."""
        self._intact: tuple[Condition, Assessment] | None = None
        self.snapshot = self._without_result(0, "the first calculation is under way")

    def run(
        self, stop: Event, advanced: Callable[[], None] = lambda: None, cycle_s: float = CYCLE_S
    ) -> None:
        due_s = self.clock().monotonic_s
        while not stop.is_set():
            self.cycle()
            advanced()
            due_s = max(due_s + cycle_s, self.clock().monotonic_s + cycle_s / 20)
            stop.wait(due_s - self.clock().monotonic_s)

    def cycle(self) -> None:
        number = self.snapshot.cycle + 1
        try:
            snapshot = self._assessed(number)
            causes = list(self._causes(snapshot))
        except Exception as error:
            _log.exception("The monitoring cycle failed")
            snapshot = self._without_result(number, f"the monitoring cycle failed ({error!r})")
            causes = [Cause("stability-unknown", " ".join(snapshot.assessment.reasons))]
        advised = [each for each in self.adviser.causes if not self.evidence.is_dismissed(each)]
        self.alerts.update(
            [*causes, *advised, *self._system_causes()],
            lambda each: self._lingers(each, snapshot),
            snapshot.at,
        )
        self.snapshot = snapshot
        self.log.sample(snapshot)
        self.log.note_unwritten(is_lacking=bool(self.distrust.fault))
        # Last, so that it cannot delay the verdict. Its alerts are raised by the next cycle.
        self.adviser.update(snapshot)
        self._keep_evidence()
        self.distrust.put("levels", self.adviser.levels.rising.baselines_m3)

    def _keep_evidence(self) -> None:
        try:
            self.evidence.observe(self.adviser)
        except Exception as error:
            if not self.distrust.get("lost"):
                _log.exception("A finding could not be kept")
                why = f"a finding against the entered condition could not be kept ({error!r})"
                self.distrust.put("lost", {"why": why})

    def current(self) -> Snapshot:
        """The last result, unless it is too old to stand for the ship as she is.

        A cycle that has stopped cannot raise its own alert, so whoever asks raises it.
        """
        snapshot, at = self.snapshot, self.clock()
        age_s = at.monotonic_s - snapshot.at.monotonic_s
        if age_s <= STALLED_S:
            return snapshot
        why = f"no calculation has finished for {age_s:.0f} s"
        self.alerts.update([Cause("stability-unknown", sentence(why))], lambda _: True, at)
        return replace(self._without_result(snapshot.cycle, why), is_stalled=True)

    def _assessed(self, number: int) -> Snapshot:
        at, entry = self.clock(), self.entry
        now_s, ship = at.monotonic_s, self.ship
        overrides = self._soundings.fixed(entry.overrides_at(now_s))
        gauges = self.gauges.at(now_s, entry.condition, overrides, self.snapshot)
        attitudes = self.gauges.attitudes
        self._under_way.observe(gauges)
        if entry.data is None:
            # Her light ship's figures are not hers, so there are none.
            condition = live_condition(ship, entry.condition, gauges, attitudes)
            found = not_assessed(ship, replace(condition, doubts=entry.condition.doubts))
            return Snapshot(number, at, entry, gauges, condition, found)
        gauges, condition, intact = self.dead_gauges.resolved(now_s, entry, gauges, attitudes)
        found, age_s = self.damage.included(condition, intact)
        if not self.dead_gauges.bounds:  # Its margin at one filling would not be the least.
            found = self.damage_margin.included(now_s, condition, found)
        found = self.dead_gauges.worded(found)
        bounds, typed = self.dead_gauges.bounds, self.typed_figures
        spread = bounds.cleared.spread if bounds else None
        by_hand_m3 = self._soundings.read(gauges, condition, intact, attitudes.steady, spread)
        of_typed = list(typed.doubts(now_s, entry.condition, gauges, attitudes))
        could_lie = [*attitudes.unmeasured(intact, spread), *filter(None, [typed.attitude])]
        doubts = [
            *self._lost_entries(),
            *self.dry_sensors.doubts(at, condition, gauges, by_hand_m3, could_lie),
            *of_typed,
            *self.evidence.doubts(),
        ]
        found, weighed = self._doubt_check.weighed(
            condition, intact, found, doubts, pressed_up(gauges), bounds=bounds
        )
        found = self._under_way.weighed(found)
        snapshot = Snapshot(
            number,
            at,
            entry,
            gauges,
            condition,
            found,
            age_s,
            doubts=weighed,
            spread=spread,
            disputed=typed.disputed,
        )
        self.dead_gauges.remember(snapshot)
        return snapshot

    def _lost_entries(self) -> Iterator[Doubt]:
        reasons = self.log.entries_doubt, self.distrust.get("lost").get("why")
        if why := "; ".join(filter(None, reasons)):
            mend = "Check the live condition, and that each gauge reads true. Then confirm it or enter it again."
            yield Doubt(ENTRIES_LOST, sentence(why), mend, "The live condition is right")

    def _causes(self, snapshot: Snapshot) -> Iterator[Cause]:
        found = snapshot.assessment
        yield from causes_in(self.ship, found, snapshot.gauges)
        yield from (
            Cause(ENTRIES_LOST, f"{each.words} {each.mend}") for each in self._lost_entries()
        )
        yield from self.typed_figures.causes(snapshot.doubts)
        yield from filter(None, [self._under_way.cause(found)])

    def _lingers(self, cause: Cause, snapshot: Snapshot) -> bool:
        if self.evidence.is_dismissed(cause):
            return False
        return (
            lingers(cause, self.ship, snapshot.assessment, snapshot.gauges)
            or self.adviser.lingers(cause)
            or self.evidence.keeps(cause)
        )

    def _intact_assessment(self, condition: Condition) -> Assessment:
        if self._intact is None or self._intact[0] != condition:
            found = assess_without_damage_cases(self.ship, condition, search=self._margin)
            self._intact = condition, found
        return self._intact[1]

    def _system_causes(self) -> Iterator[Cause]:
        yield from filter(None, list(self.other_causes.values()))
        if fault := self.log.fault_to_report() or self.distrust.fault:
            yield Cause("log-fault", fault)

    def _without_result(self, number: int, why: str) -> Snapshot:
        entered = self.entry.condition
        blank = Condition(entered.name, state=entered.state, doubts=(why,))
        return Snapshot(number, self.clock(), self.entry, (), blank, not_assessed(self.ship, blank))
