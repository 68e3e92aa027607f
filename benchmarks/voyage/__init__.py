"""An ordinary voyage of the example tanker with sound gauges: how steady is the live verdict?"""

import argparse
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from benchmarks.voyage.plan import FOLDER, Phase, Plan
from benchmarks.voyage.sailing import (
    DAMAGE_EVERY_S,
    INTACT_EVERY_S,
    LEAD_IN_S,
    Stretch,
    check_truth,
    sail,
)
from benchmarks.voyage.tally import Outcome, Tally
from daemon.monitor import Monitor
from shipconfig.readers.sensors_file import load_sensors
from shipconfig.readers.ship_folder import load_ship


def sampled(plan: Plan, phase: Phase, count: int, length_s: int, seed: int) -> Iterator[Stretch]:
    """One stretch at random from each of `count` equal parts, weighted to stand for that part.

    A change between sea and harbour comes only once, so it is always run and stands for itself.
    """
    from_s = phase.from_s
    if plan.phase_at(from_s - 1).state != phase.state:
        from_s = min(from_s + length_s, phase.to_s)
        yield Stretch(phase.from_s, from_s)
    if phase.to_s - from_s <= count * length_s:
        yield from [Stretch(from_s, phase.to_s)] * (from_s < phase.to_s)
        return
    chance = np.random.default_rng([seed, phase.from_s])
    for first_s, last_s in pairwise(np.linspace(from_s, phase.to_s, count + 1, dtype=int).tolist()):
        start_s = int(chance.integers(first_s, last_s - length_s + 1))
        yield Stretch(start_s, start_s + length_s, (last_s - first_s) / length_s)


def _options(plan: Plan, arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks.voyage", description=__doc__)
    add = parser.add_argument
    add("--phase", nargs="+", choices=[each.name for each in plan.phases], help="only these")
    add("--sample", type=int, metavar="N", help="only N short stretches of each phase")
    add("--at", type=int, metavar="S", help="only one stretch, from this second of each phase")
    add("--stretch", type=int, default=60, metavar="S", help="the length of a stretch (60)")
    add("--lead-in", type=int, default=LEAD_IN_S, metavar="S", help="uncounted cycles before it")
    add("--seed", type=int, default=0, help="for the gauges' errors, the waves and the sample")
    add("--trace", action="store_true", help="print every cycle")
    add("--truth", action="store_true", help="only check that the hidden truth passes")
    return parser.parse_args(arguments)


def _stretches(plan: Plan, phase: Phase, options: argparse.Namespace) -> list[Stretch]:
    if options.at is not None:
        from_s = min(phase.from_s + options.at, phase.to_s - 1)
        return [Stretch(from_s, min(from_s + options.stretch, phase.to_s))]
    if options.sample:
        return list(sampled(plan, phase, options.sample, options.stretch, options.seed))
    return [Stretch(phase.from_s, phase.to_s)]


def _joined(stretches: Sequence[Stretch]) -> list[Stretch]:
    """The service runs on from one phase into the next."""
    found: list[Stretch] = []
    for each in stretches:
        from_s = found.pop().from_s if found and found[-1].to_s == each.from_s else each.from_s
        found.append(Stretch(from_s, each.to_s))
    return found


def _truth_passes(plan: Plan, phases: Sequence[Phase]) -> bool:
    """With damage cases at even steps, and wherever a pump starts or stops."""
    tally = Tally()
    turns_s = {round(at_s) for course in plan.percents.values() for at_s in course.times_s}
    for phase in phases:
        for at_s in range(phase.from_s, phase.to_s):
            into_s = at_s - phase.from_s
            if at_s in turns_s or into_s % INTACT_EVERY_S == 0:
                check_truth(plan, at_s, tally, at_s in turns_s or into_s % DAMAGE_EVERY_S == 0)
        print(f"{phase.name}: checked", *tally.untrue.lines("does not pass"), sep="\n", flush=True)
        if tally.untrue.counts:
            return False
    return True


def main(arguments: Sequence[str] = ()) -> bool:
    ship = load_ship(FOLDER)
    plan, settings = Plan(ship), load_sensors(FOLDER, ship)
    options = _options(plan, arguments)
    phases = [each for each in plan.phases if each.name in (options.phase or [each.name])]
    if options.truth:
        return _truth_passes(plan, phases)
    stretches = [each for phase in phases for each in _stretches(plan, phase, options)]
    if not options.sample and options.at is None:
        stretches = _joined(stretches)
    tallies = {each.name: Tally() for each in phases}
    last_cycles = {
        max(min(each.to_s, phase.to_s) for each in stretches if each.from_s < phase.to_s) - 1: name
        for name, phase in zip(tallies, phases, strict=True)
    }

    def tell(at_s: int, monitor: Monitor) -> None:
        if options.trace:
            found, phase = monitor.snapshot.assessment, plan.phase_at(at_s)
            alerts = [each.cause.description for each in monitor.alerts.listed() if each.is_active]
            print(phase.name, at_s - phase.from_s, found.verdict, *found.reasons, *alerts)
        if name := last_cycles.pop(at_s, None):
            print(*tallies[name].lines(name), sep="\n", flush=True)

    for stretch in stretches:
        sail(plan, settings, stretch, tallies, options.seed, options.lead_in, tell)
    outcome = Outcome(tallies)
    print(*outcome.lines(is_sampled=bool(options.sample)), sep="\n")
    return outcome.is_met


def run() -> bool:
    return main()
