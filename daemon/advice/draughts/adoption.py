"""Adopting what is unexplained into the entry ends its findings, so it must never give a pass."""

from collections.abc import Iterator
from itertools import product

from daemon.advice.draughts.comparison import Comparison
from daemon.advice.draughts.unexplained import worst_cases
from daemon.advice.draughts.what_if import assess_with
from stability.assess import assess
from stability.condition import Condition
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment


def would_give_a_pass(
    ship: Ship, compared: Comparison, live: Condition, adopted: Assessment, shown: Assessment | None
) -> bool:
    """Now or at sea. `shown` is her live assessment, if a finding that would end takes a pass away.

    The adopted weights are one explanation of the mismatch. Liquid in a tank or lost GM is another,
    and she has no pass to keep unless she passes with each of them.
    """
    passes = _passes(adopted)
    return bool(passes) and any(
        not passes <= _passes(each) for each in _without_adopting(ship, compared, live, shown)
    )


def _passes(found: Assessment) -> set[str]:
    verdicts = {"now": found.verdict, "at sea": found.sea_verdict}
    return {when for when, verdict in verdicts.items() if verdict == "pass"}


def _without_adopting(
    ship: Ship, compared: Comparison, live: Condition, shown: Assessment | None
) -> Iterator[Assessment]:
    if shown:
        yield shown
    yield assess(ship, live)
    # These are worked out here, since the monitor may not have judged a new mismatch yet.
    cases = [
        [(), *worst_cases(ship, compared, subject)]
        for subject, check in compared.checks.items()
        if check.evidence_ratio > 1
    ]
    for parts in product(*cases):
        if weights := tuple(weight for part in parts for weight in part):
            yield assess_with(ship, live, weights)
