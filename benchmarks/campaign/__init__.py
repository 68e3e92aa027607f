"""Seeded faults against the whole monitor, while a hidden truth goes from passing to failing."""

from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from functools import partial
from traceback import format_exc

from benchmarks.campaign.report import summary
from benchmarks.campaign.scenario import drawn_kinds
from benchmarks.campaign.trial import Trial, run_trial, without_kg_margin


def run(
    count: int = 10_000,
    first_seed: int = 0,
    processes: int | None = None,
    *,
    trace: bool = False,
    kg_margin: bool = False,
) -> bool:
    """`count` is of faults, and a pair is two."""
    trials, broken, work = [], 0, partial(_trial, trace=trace, kg_margin=kg_margin)
    with ProcessPoolExecutor(processes) as pool:
        for trial in pool.map(work, seeds_for(count, first_seed), chunksize=10):
            if isinstance(trial, str):
                broken += 1
                print(trial, flush=True)
                continue
            trials.append(trial)
            if trace:
                print(f"Seed {trial.seed}", *trial.trace, sep="\n")
            if trial.false_pass:
                print(
                    f"FALSE PASS, seed {trial.seed}: {trial.story}: {trial.false_pass}", flush=True
                )
    print(*summary(trials), sep="\n")
    if broken:
        print(f"{broken} more trials could not be run")
    return not (broken or any(each.false_pass for each in trials))


def seeds_for(count: int, first_seed: int) -> range:
    seed = first_seed
    while count > 0:
        count -= len(drawn_kinds(seed))
        seed += 1
    return range(first_seed, seed)


def _trial(seed: int, *, trace: bool, kg_margin: bool) -> Trial | str:
    """One that cannot be run fails the campaign, but does not cost it the others."""
    with nullcontext() if kg_margin else without_kg_margin():
        try:
            return run_trial(seed, trace=trace)
        except Exception:
            return f"NOT RUN, seed {seed}: {format_exc()}"
