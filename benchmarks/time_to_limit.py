"""The forecast from noisy gauges, against when the simulated ship really breaks a limit."""

import numpy as np

from benchmarks.advised_ship import AdvisedShip, entry_of, tanker
from simulator.scenario import Pumping, Scenario, by_volume
from simulator.sea import Sea
from stability.assess import assess_without_damage_cases

WATCHED_S = 90


def _true_s(scenario: Scenario, state: str, end_s: float) -> float | None:
    """By stepping the hidden truth through `assess`, and halving the step in which she fails."""
    ship = tanker()[0]
    start = by_volume(ship, entry_of("part-load", state).condition)

    def passes(at_s: float) -> bool:
        return assess_without_damage_cases(ship, scenario.truth(start, at_s)).verdict == "pass"

    steps_s = np.linspace(0, end_s, 11).tolist()
    high_s = next((each for each in steps_s[1:] if not passes(each)), None)
    if high_s is None:
        return None
    low_s = high_s - steps_s[1]
    for _ in range(7):
        middle_s = (low_s + high_s) / 2
        low_s, high_s = (middle_s, high_s) if passes(middle_s) else (low_s, middle_s)
    return float(high_s)


def outcome(seed: int) -> tuple[float | None, float | None]:
    """The forecast and the true time left, once every gauge has been wet for 90 s."""
    chance, ship = np.random.default_rng([4, seed]), tanker()[0]
    side, other = chance.permutation(["P", "S"])
    held = {f"WB{n}{s}": 50.0 * (2 <= n <= 5) for n in range(1, 7) for s in "PS"} | {"FPT": 0.0}
    ends = {f"WB{n}{side}": 100.0 for n in chance.choice(range(1, 7), 2, replace=False)}
    ends[chance.choice([f"WB3{other}", "FPT"])] = 0.0
    ends |= {"FPT": 100.0} if "FPT" in ends else {}
    pumpings = []
    for tank, end in ends.items():
        volume_m3 = abs(end - held[tank]) / 100 * ship.spaces[tank].shape.capacity_m3
        lasts_s = 3600 * volume_m3 / chance.uniform(300, 1200)
        pumpings.append(Pumping(str(tank), ((0, held[tank]), (lasts_s, end))))
    sea = Sea(chance.uniform(0, 0.4), chance.uniform(3, 9), chance.uniform(0, 360))
    scenario = Scenario("", "", tuple(pumpings), sea=sea, is_noisy=True)
    state = ("harbour", "sea")[seed % 2]
    run = AdvisedShip(scenario, seed, entry_of("part-load", state), tuple(ends))
    levels = run.adviser.levels
    wet_s = 0
    while wet_s < WATCHED_S or run.at_s % 5 != 1:
        levels.observe(seen := run.step())
        wet_s = (wet_s + 1) * all(seen.volumes_m3.values())
    levels.forecast.intact.work()
    found = levels.forecast.countdown(run.at_s)
    true_s = _true_s(scenario, state, max(each.course[-1][0] for each in pumpings))
    return found[0] if found else None, None if true_s is None else true_s - run.at_s


def run(runs: int = 50) -> bool:
    outcomes = [outcome(seed) for seed in range(runs)]
    errors = [abs(found / true - 1) for found, true in outcomes if found and true]
    wrong = sum((found is None) != (true is None) for found, true in outcomes)
    print(
        f"{len(errors)} of {runs} runs led to a limit: the time was out by {np.median(errors):.1%} "
        f"at the median and {max(errors):.1%} at worst. {wrong} were missed or false"
    )
    return max(errors) <= 0.1 and not wrong
