"""Takes the whole monitor through a stretch of the voyage, on a turned clock."""

import tempfile
from collections.abc import Callable, Mapping
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch

from benchmarks.voyage.afloat import TICK_S, Afloat
from benchmarks.voyage.gauges import SoundGauges
from benchmarks.voyage.officer import Officer
from benchmarks.voyage.plan import Plan
from benchmarks.voyage.spared import SparedDamage, SparedMargin
from benchmarks.voyage.tally import Tally, named
from benchmarks.voyage.workers import workers_of
from daemon.alerts.causes import causes_in
from daemon.alerts.kinds import Cause
from daemon.clocks import Moment
from daemon.commands.monitoring import Commands
from daemon.log.writer import BATCH_S, LogWriter
from daemon.monitor import Monitor
from drivers.settings import GaugeSettings
from stability.advice.forecast import first_breach
from stability.assess import assess, assess_without_damage_cases

LEAD_IN_S = 45
"""The service has been running for this long before a stretch. These cycles are not counted."""
INTACT_EVERY_S, DAMAGE_EVERY_S = 60, 1800
EARLY = 1.25
"""A forecast that is this much too early is still no needless one."""


@dataclass(frozen=True)
class Stretch:
    from_s: int
    to_s: int
    weight: float = 1.0


class Horn:
    """Finds the alerts that sound anew: raised, raised again, or grown by a new member."""

    def __init__(self) -> None:
        self.active: dict[int, Cause] = {}

    def anew(self, monitor: Monitor) -> list[Cause]:
        before = self.active
        self.active = {each.id: each.cause for each in monitor.alerts.listed() if each.is_active}
        return [
            cause
            for id_, cause in self.active.items()
            if id_ not in before
            or cause.priority != before[id_].priority
            or not cause.members <= before[id_].members
        ]


def sail(
    plan: Plan,
    settings: GaugeSettings,
    stretch: Stretch,
    tallies: Mapping[str, Tally],
    seed: int = 0,
    lead_in_s: int = LEAD_IN_S,
    each_cycle: Callable[[int, Monitor], None] = lambda at_s, monitor: None,
) -> None:
    start_s, clock_s = stretch.from_s - lead_in_s, 0.0

    def clock() -> Moment:
        return Moment(clock_s, 1.8e9 + clock_s)

    afloat = Afloat(plan, start_s, seed + stretch.from_s)
    gauges = SoundGauges(settings, seed, seed + stretch.from_s + 1)
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        log = stack.enter_context(closing(LogWriter(folder, clock)))
        stack.enter_context(patch("daemon.monitor.assess_without_damage_cases", SparedMargin()))
        monitor = Monitor(plan.ship, settings, log, clock)
        workers = stack.enter_context(workers_of(monitor, SparedDamage(clock)))
        officer, horn = Officer(Commands(monitor), plan), Horn()
        for at_s in range(start_s, stretch.to_s):
            is_counted, phase = at_s >= stretch.from_s, plan.phase_at(at_s)
            tally = tallies[phase.name] if is_counted else Tally()
            into_s, lost, confirmed = at_s - phase.from_s, gauges.lost, officer.confirmations
            if at_s == stretch.from_s:
                for cause in horn.active.values():
                    findings = tally.cautions if cause.priority == "caution" else tally.standing
                    findings.add(named(cause), into_s)
            officer.keep_orders(at_s)
            for tick in range(round(1 / TICK_S)):
                for reading in gauges.polled(afloat, at_s - start_s + tick * TICK_S):
                    clock_s = reading.at_s
                    monitor.board.report(reading)
                afloat.tick()
                tally.most_roll_deg = max(tally.most_roll_deg, abs(afloat.roll_deg))
            clock_s = at_s - start_s + 1.0
            monitor.cycle()
            for worker in workers:
                worker.turn(clock_s)
            tally.verdict(monitor.current().assessment, into_s, stretch.weight)
            for cause in horn.anew(monitor):
                if is_deserved(plan, at_s, cause):
                    tally.deserved.add(named(cause), into_s)
                else:
                    tally.alert(cause, into_s, stretch.weight)
            officer.acknowledge()
            if asked := officer.answer(at_s, at_once=not is_counted):
                tally.prompts += stretch.weight
                tally.asked.add({id_: id_ for id_ in asked}, into_s)
            tally.confirmations += stretch.weight * (officer.confirmations - confirmed)
            tally.lost_replies += gauges.lost - lost
            if is_counted and (at_s - stretch.from_s) % INTACT_EVERY_S == 0:
                check_truth(plan, at_s, tally, (at_s - stretch.from_s) % DAMAGE_EVERY_S == 0)
            if at_s % BATCH_S == 0:
                log.flush()
            each_cycle(at_s, monitor)


def is_deserved(plan: Plan, at_s: float, cause: Cause) -> bool:
    """Whether she really would break a limit that soon if nobody stopped the pumps, as in topping off."""
    if cause.code != "limit-ahead" or not (rates_m3_s := plan.rates_m3_s(at_s)):
        return False
    breach = first_breach(plan.ship, plan.truth(at_s), rates_m3_s)
    return bool(breach and breach.in_s <= EARLY * 60 * plan.ship.limits.warn_ahead_min)


def check_truth(plan: Plan, at_s: float, tally: Tally, with_damage: bool) -> None:
    """She must pass, and not be so near a limit that a warning is deserved."""
    truth = plan.truth(at_s)
    judge = assess if with_damage and truth.state == "sea" else assess_without_damage_cases
    found = judge(plan.ship, truth)
    into_s = at_s - plan.phase_at(at_s).from_s
    if found.verdict != "pass":
        tally.untrue.add({found.verdict: " ".join(found.reasons)}, into_s)
    for cause in causes_in(plan.ship, found, ()):
        tally.untrue.add(named(cause), into_s)
