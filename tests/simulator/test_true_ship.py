import math

import numpy as np
import pytest
from pytest import approx

from benchmarks.advised_ship import AdvisedShip, entry_of
from keelwatch.commands.demo import SCENARIO_NAMES
from simulator.catalogue import SCENARIOS
from simulator.sea import Motion, Sea


def test_the_demo_offers_every_scenario():
    assert tuple(SCENARIOS) == SCENARIO_NAMES


def test_let_go_by_a_gust_she_rolls_at_the_period_of_a_pendulum():
    motion = Motion(Sea(), 100, 8.0, np.random.default_rng(0))
    motion.advance(2.0, 1.5, 0.05)
    rolls = np.array([motion.advance(2 + i / 10, 1.5, 0)[0] for i in range(1, 600)])
    crossings = np.flatnonzero(np.diff(np.sign(rolls)))
    assert 0.2 * np.diff(crossings).mean() == approx(
        2 * math.pi * 8 / math.sqrt(9.81 * 1.5), rel=0.02
    )


@pytest.mark.parametrize(
    ("name", "seconds", "expected"),
    [
        ("heavy-cargo", 30, ("draught-mismatch", "weight")),
        ("missing-ballast", 30, ("draught-mismatch", "weight")),
        ("stuck-gauge", 110, ("draught-mismatch", "list")),
    ],
)
def test_the_hidden_truth_shows_through_the_gauges(name, seconds, expected):
    run = AdvisedShip(SCENARIOS[name], 0, entry_of("part-load"), gauged=("WB3P", "WB3S"))
    for _ in range(seconds):
        run.adviser.observe(run.step(), 0.0)
    assert [cause.key for cause in run.adviser.causes] == [expected]
