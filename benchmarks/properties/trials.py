"""A trial is one property on one ship and condition, all of which its seed gives."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from random import Random

from benchmarks.properties.cases import Loading, Vessel
from benchmarks.properties.claims import PROPERTIES, Outcome

CONDITIONS = 24
SEEDS_A_SHIP = CONDITIONS * len(PROPERTIES)


@dataclass(frozen=True)
class Trial:
    seed: int
    claim: str
    change: str
    hull_model: str
    verdict: str
    """Of the unchanged case."""
    counts: bool
    differs: bool
    """Whether the change altered her verdict, either way."""
    fault: str | None
    reasons: tuple[str, ...]
    """For a fault, what each case was told."""

    def in_words(self) -> str:
        head = f"Seed {self.seed}, {self.claim}, {self.hull_model} {self.change}: {self.fault}"
        return "\n  ".join((head, *self.reasons))


def seed_of(ship: int, condition: int, claim: str) -> int:
    return ship * SEEDS_A_SHIP + condition * len(PROPERTIES) + list(PROPERTIES).index(claim)


def run_trials(seeds: Iterable[int], folder: Path | None = None) -> Iterator[Trial]:
    """Neighbouring seeds share a ship and a condition. The files of a fault go in the folder."""
    for number, of_ship in groupby(seeds, lambda seed: seed // SEEDS_A_SHIP):
        vessel = Vessel(number)
        for condition, alike in groupby(of_ship, lambda seed: seed // len(PROPERTIES)):
            loading = Loading(vessel, condition % CONDITIONS)
            for seed in alike:
                yield _trial(seed, loading, folder)


def _trial(seed: int, loading: Loading, folder: Path | None) -> Trial:
    claim = list(PROPERTIES)[seed % len(PROPERTIES)]
    try:
        outcome = PROPERTIES[claim](Random(f"trial {seed}"), loading)
    except Exception as error:
        fault = f"it raised {type(error).__name__}"
        return Trial(seed, claim, "", "", "unknown", True, False, fault, (str(error),))
    fault_found, reasons = outcome.fault or _crash(outcome), []
    for name, case in outcome.cases.items() if fault_found else ():
        reasons.append(" ".join((f"{name}: {case.found.verdict}.", *case.found.reasons[:3])))
        if folder:
            case.write(folder / f"{claim}-{seed}" / name)
    first = next(iter(outcome.cases.values())).found
    return Trial(
        seed,
        claim,
        outcome.change,
        first.hull_model,
        first.verdict,
        outcome.counts,
        len({case.found.verdict for case in outcome.cases.values()}) > 1,
        fault_found,
        tuple(reasons),
    )


def _crash(outcome: Outcome) -> str | None:
    """`assess` turns an error into an unknown, which would satisfy most of the properties."""
    reasons = (reason for case in outcome.cases.values() for reason in case.found.reasons)
    return next((reason for reason in reasons if "calculation failed" in reason), None)
