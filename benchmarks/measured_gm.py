"""GM by inclining and by the period of roll, against the simulator's hidden truth."""

from collections import Counter
from dataclasses import replace

import numpy as np

from benchmarks.advised_ship import CONDITIONS, ROLL_COEFFICIENT, AdvisedShip, entry_of, tanker
from drivers.settings import Sensor
from simulator.scenario import Pumping, Scenario
from simulator.sea import Sea
from stability.advice.measured_gm import MeasuredGm
from stability.advice.roll_period import RECORD_S
from stability.afloat.equilibrium import floated
from stability.condition import Weight

Outcome = tuple[MeasuredGm | str, float]
ANEMOMETER = Sensor.model_validate({"id": "wind", "bus": "inclinometer", "measures": "wind-speed"})


def _hidden(chance: np.random.Generator, name: str, most_rise_m: float) -> tuple[Weight, ...]:
    """Up to 3 % more weight, and cargo stowed higher than was entered."""
    total_t = floated(tanker()[0], entry_of(name).condition).displacement_t
    rise_m = chance.uniform(0, most_rise_m)
    return (
        Weight("More", chance.uniform(0, 0.03) * total_t, 85.0, 0.0, 12.0),
        Weight("Higher", total_t, 85.0, 0.0, rise_m),
        Weight("Higher", -total_t, 85.0, 0.0, 0.0),
    )


def inclined(seed: int) -> Outcome:
    chance, ship, entry = np.random.default_rng([2, seed]), tanker()[0], entry_of("part-load")
    hidden = _hidden(chance, "part-load", 2.6)
    state = floated(ship, replace(entry.condition, weights=entry.condition.weights + hidden))
    number = chance.integers(2, 6)
    tanks = f"WB{number}P", f"WB{number}S"
    moment_tm = state.displacement_t * state.gm_m * np.radians(chance.uniform(0.7, 3))
    percent = 100 * moment_tm / 23 / ship.spaces[tanks[0]].shape.capacity_m3
    sign = chance.choice([-1, 1])
    pumpings = tuple(
        Pumping(tank, ((80, 50), (140, 50 + way * sign * percent)))
        for tank, way in zip(tanks, (-1, 1), strict=True)
    )
    sea = Sea(chance.uniform(0, 0.4), chance.uniform(3, 9), chance.uniform(0, 360))
    scenario = Scenario(
        "",
        "",
        pumpings,
        hidden=hidden,
        sea=replace(sea, wind_m_s=chance.uniform(0, 7)),
        is_noisy=True,
        sag_m=chance.normal(0, 0.05),
        density_error_t_m3=chance.normal(0, 0.002),
    )
    run = AdvisedShip(scenario, seed, entry, tanks, (ANEMOMETER,))
    for _ in range(230):
        run.adviser.observe(run.step(), 0.0)
    watch = run.adviser.inclining
    return watch.result[
        1
    ] if watch.result else watch.waiting or watch.declined, run.truth.state.gm_m


def rolled(seed: int) -> Outcome:
    """A quarter of the seas are regular swells, which force her."""
    chance, name = np.random.default_rng([3, seed]), CONDITIONS[seed % len(CONDITIONS)]
    sea = Sea(
        chance.uniform(0.5, 4),
        chance.uniform(5, 15),
        chance.uniform(0, 360),
        float(chance.choice([1, 3.3, 3.3, 30])),
        chance.uniform(0, 14),
        0.0,
        chance.uniform(0, 15),
    )
    entry = entry_of(name, "sea")
    scenario = Scenario(
        "",
        "",
        hidden=_hidden(chance, name, 1.5),
        sea=sea,
        is_noisy=True,
        gyradius_share=ROLL_COEFFICIENT * chance.uniform(0.97, 1.03),
    )
    run = AdvisedShip(scenario, seed, entry, gauged=())
    watch = run.adviser.roll
    for _ in range(RECORD_S + 5):
        watch.observe(run.step())
    return watch.result[1] if watch.result else watch.declined, run.truth.state.gm_m


def _summary(
    title: str, outcomes: list[Outcome], share: float, floor_m: float
) -> tuple[bool, float]:
    """Whether every answer was near enough, and the share that its uncertainty covered."""
    answers = [(found, true_m) for found, true_m in outcomes if isinstance(found, MeasuredGm)]
    near = sum(abs(found.gm_m - gm_m) <= max(share * gm_m, floor_m) for found, gm_m in answers)
    covered = sum(abs(found.gm_m - gm_m) <= found.uncertainty_m for found, gm_m in answers)
    worst = max(abs(found.gm_m / gm_m - 1) for found, gm_m in answers) if answers else 0.0
    print(
        f"{title}: {len(answers)} of {len(outcomes)} runs answered, {near} within {share:.0%} "
        f"(worst {worst:.1%}), {covered} covered by their uncertainty"
    )
    reasons = Counter(
        "".join(c for c in found if not c.isdigit())
        for found, _ in outcomes
        if isinstance(found, str)
    )
    for reason, count in reasons.most_common():
        print(f"  {count} declined: {reason}")
    return 0 < near == len(answers), covered / max(len(answers), 1)


def run(runs: int = 100) -> bool:
    is_near, covered = _summary("Inclining", [inclined(seed) for seed in range(runs)], 0.05, 0.05)
    rolls = [rolled(seed) for seed in range(2 * runs)]
    return _summary("Roll period", rolls, 0.15, 0.0)[0] and is_near and covered >= 0.9
