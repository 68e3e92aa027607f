"""Six properties of the verdict, tried on random ships, rule sets and conditions."""

import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import groupby
from pathlib import Path

from benchmarks.properties.claims import PROPERTIES, RANK
from benchmarks.properties.trials import SEEDS_A_SHIP, Trial, run_trials

SHOWN = 3
"""How many faults of one kind are printed in full."""


def run(
    count: int = 100_000,
    first_seed: int = 0,
    processes: int | None = None,
    folder: Path | None = None,
) -> bool:
    started_s, done = time.monotonic(), []
    kinds: Counter[tuple[str, ...]] = Counter()
    seeds = range(first_seed, first_seed + count)
    by_ship = [list(part) for _, part in groupby(seeds, lambda seed: seed // SEEDS_A_SHIP)]
    with ProcessPoolExecutor(processes) as pool:
        for part in pool.map(partial(_listed, folder=folder), by_ship):
            done += part
            for trial in part:
                if trial.fault:
                    kinds[kind := (trial.claim, trial.change, trial.fault)] += 1
                    if kinds[kind] <= SHOWN:
                        print(trial.in_words(), flush=True)
    for (claim, change, fault), times in sorted(kinds.items()):
        print(f"{times} times, {claim}, {change}: {fault}")
    print(f"{count} trials on {len(by_ship)} ships took {time.monotonic() - started_s:.0f} s")
    for claim in PROPERTIES:
        if found := [trial for trial in done if trial.claim == claim]:
            print(f"{claim}: {_summary(found)}")
    return not kinds


def _listed(seeds: list[int], folder: Path | None) -> list[Trial]:
    return list(run_trials(seeds, folder))


def _summary(found: Sequence[Trial]) -> str:
    verdicts = Counter(trial.verdict for trial in found)
    shares = ", ".join(f"{verdicts[each] / len(found):.0%} {each}" for each in reversed(RANK))
    on_tables = sum(trial.hull_model == "tables" for trial in found) / len(found)
    shares += f"; {on_tables:.0%} on tables" if on_tables else ""
    return (
        f"{sum(bool(trial.fault) for trial in found)} faults in {len(found)} trials, of which "
        f"{sum(trial.counts for trial in found)} could have shown one, and in "
        f"{sum(trial.differs for trial in found)} the verdict changed ({shares})"
    )
