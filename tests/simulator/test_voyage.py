"""The ordinary voyage is a yardstick that can fail, and its parts are as it says."""

import math
from dataclasses import replace

import pytest

from benchmarks.voyage import sampled
from benchmarks.voyage.afloat import Afloat
from benchmarks.voyage.plan import FOLDER, Course, Plan
from benchmarks.voyage.sailing import Stretch, sail
from benchmarks.voyage.tally import Outcome, Tally
from benchmarks.voyage.workers import PacedWorker
from daemon.workers.worker import Worker
from shipconfig.readers.sensors_file import load_sensors
from shipconfig.readers.ship_folder import load_ship


@pytest.fixture(scope="module")
def ship():
    """Without her damage cases, which take seconds each time."""
    return replace(load_ship(FOLDER), damage_rule=None, damage_cases=())


def alongside(plan, **changes) -> Outcome:
    """Four seconds at her last berth, with these settings of the first radar changed."""
    settings = load_sensors(FOLDER, plan.ship)
    first, *others = settings.sensors
    settings = settings.model_copy(update={"sensors": (first.model_copy(update=changes), *others)})
    phase = plan.phases[-1]
    tallies = {phase.name: Tally()}
    sail(plan, settings, Stretch(phase.to_s - 4, phase.to_s), tallies, lead_in_s=5)
    return Outcome(tallies)


def test_quiet_berth_meets_the_targets(ship):
    assert alongside(Plan(ship)).is_met


def test_gauge_that_goes_stale_between_polls_misses_both_targets(ship):
    outcome = alongside(Plan(ship), stale_after_s=0.001)
    assert outcome.truth_passes and not outcome.is_met
    assert outcome.share("unknown") > 0.5 and outcome.a_day("warnings") > 1
    assert "CO1P" in "".join(outcome.tallies["laden-berthed"].lines("laden-berthed"))


def test_voyage_whose_truth_fails_is_no_success(ship):
    plan = Plan(ship)
    plan.percents["CO3P"] = Course(99.5)
    outcome = alongside(plan)
    assert not outcome.truth_passes and not outcome.is_met


def test_samples_stand_for_the_whole_of_each_phase(ship):
    plan = Plan(ship)
    for phase in plan.phases:
        stretches = list(sampled(plan, phase, 3, 60, seed=1))
        assert all(phase.from_s <= each.from_s < each.to_s <= phase.to_s for each in stretches)
        seconds = sum(each.weight * (each.to_s - each.from_s) for each in stretches)
        assert seconds == pytest.approx(phase.to_s - phase.from_s)


def test_worker_answers_late_and_the_question_that_it_began_with():
    worker = Worker(lambda asked: 2 * asked)
    paced, answers = PacedWorker("the damage cases", worker, 3), []
    worker._calculate = paced.slowed(worker._calculate)
    for second in range(7):
        worker.ask(second + 1)
        paced.turn(second)
        answers.append(worker.done)
    paced.close()
    assert answers == [None] * 3 + [(1, 2)] * 3 + [(4, 8)]


def test_radar_in_a_wall_sided_tank_matches_the_closed_form(ship):
    plan = Plan(ship)
    plan.percents["CO3P"] = Course(50.0)
    afloat = Afloat(plan, 0.0, seed=0)
    radar = next(each for each in load_sensors(FOLDER, ship).sensors if each.space == "CO3P")
    # The tank is 19 by 12 m at the surface, whose centre is 0.1 m outboard of the radar.
    level_m = 15.6 - ship.spaces["CO3P"].shape.capacity_m3 / 2 / (19 * 12)
    level_m += 0.1 * math.tan(math.radians(afloat.plane.heel_deg))
    assert afloat.seen_by(radar) == pytest.approx(16.1 - level_m, abs=1e-4)
