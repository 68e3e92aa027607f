"""A sequence of loading steps, checked between its steps as well as at them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np

from stability.assess import assess, assess_without_damage_cases, not_assessed
from stability.condition import Condition
from stability.cores import mapped
from stability.criteria import Criterion, Status, slack, verdict_of
from stability.planning.leg import Leg
from stability.planning.leg_search import (
    EDGES,
    critical_shares,
    margins_of,
    possible_dips,
    searched,
)
from stability.planning.trial import Trial, checks_of, of_damage
from stability.progress import Progress, part_of, unwatched
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment
from stability.verdict.subjects import Omission
from stability.verdict.with_damage import has_damage_cases, with_damage

SHARES = (0.03, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0.97)
"""The moments of every leg that are assessed in full."""
MOST_BREACHES = 4
"""The most moments that are added to a leg because the search finds a check unmet there."""
MOST_CRITICAL = 4
"""The damage cases are slow, so of the critical moments only those with least GM get them."""
DAMAGE_REFINEMENTS = 12
"""The most moments that are added to a leg where a damage margin could dip."""
HALVINGS = 3
"""How often the gaps on each side of the worst moment are halved."""
APART = 1e-3
"""Moments that are nearer than this share of a leg count as the same."""


@dataclass(frozen=True)
class Passage:
    """A moment of the sequence. Step 1.5 is half way from the second step to the third."""

    step: float
    condition: Condition
    assessment: Assessment

    @property
    def rank(self) -> tuple[int, float]:
        """Sorts the worst first: by verdict, then by how far G could rise."""
        found = self.assessment
        order = ("fail", "unknown", "pass").index(found.verdict)
        broken = [slack(each) for each in found.limits if each.decides and each.status == "fail"]
        margin_m = -1e9 if found.kg_margin_m is None else found.kg_margin_m
        return order, min([margin_m, *broken])


@dataclass(frozen=True)
class SequenceResult:
    verdict: Status
    passages: tuple[Passage, ...]
    worst: Passage
    not_checked: tuple[Omission, ...] = ()
    """What the verdict of any of its moments says nothing about."""
    sea_verdict: Status = "unknown"
    """What its last step would get at sea."""
    sea_reasons: tuple[str, ...] = ()


def check_sequence(
    ship: Ship, steps: Sequence[Condition], progress: Progress = unwatched
) -> SequenceResult:
    """Between two steps everything that changes is taken to change together, at a steady rate."""
    legs = [Leg.of(ship, first, second) for first, second in pairwise(steps)]
    others = [(i, other) for i, leg in enumerate(legs) for other in leg.other_ways()]

    def at_step(i: int) -> Passage:
        progress(0.07 * i / len(steps))
        return Passage(float(i), steps[i], _assessed(ship, steps[i]))

    passages = mapped(at_step, range(len(legs)))
    last = assess(ship, steps[-1])
    passages.append(Passage(float(len(legs)), steps[-1], last))
    shares = np.linspace(0.07, 0.98, len(legs) + len(others) + 1).tolist()
    parts = (part_of(progress, *each) for each in pairwise(shares))
    for i, leg in enumerate(legs):
        passages += _passages(leg, i, next(parts))
    for _ in range(HALVINGS):
        progress(shares[len(legs)])
        passages += _beside_the_worst(legs, passages)
    for i, other in others:
        found = _passages(other, i, next(parts))
        passages += [each for each in found if each.assessment.verdict != "pass"]
    passages.sort(key=lambda each: each.step)
    omissions = {each.id: each for at in passages for each in at.assessment.not_checked}
    return SequenceResult(
        verdict_of(each.assessment.verdict for each in passages),
        tuple(passages),
        min(passages, key=lambda each: each.rank),
        tuple(omissions.values()),
        last.sea_verdict,
        last.sea_reasons,
    )


def _beside_the_worst(legs: Sequence[Leg], passages: Iterable[Passage]) -> list[Passage]:
    """The moments half way from the worst one to its neighbours."""
    in_order = sorted(passages, key=lambda each: each.step)
    worst = min(in_order, key=lambda each: each.rank).step
    before = [each.step for each in in_order if each.step < worst - APART]
    after = [each.step for each in in_order if each.step > worst + APART]
    halves = [divmod((step + worst) / 2, 1) for step in before[-1:] + after[:1]]
    return [_passage(legs[int(leg)], int(leg), share) for leg, share in halves]


def _passages(leg: Leg, number: int, progress: Progress) -> list[Passage]:
    """The moments of a leg that are worth a full assessment, which alone gives a verdict."""
    progress(0.0)
    done = count()

    def passage(share: float) -> Passage:
        progress(next(done) / (len(SHARES) + MOST_CRITICAL))
        return _passage(leg, number, share)

    def passages(shares: Sequence[float]) -> dict[float, Passage]:
        return dict(zip(shares, mapped(passage, shares), strict=True))

    trials = {} if leg.doubts else searched(leg, SHARES)
    found = passages(sorted({*SHARES, *_breaches(trials)}))
    results = [each.assessment for each in found.values()]
    if any(each.damage_decides for each in results) and all(r.verdict != "fail" for r in results):
        found |= passages(_with_least_gm(leg, trials, found))
        for _ in range(DAMAGE_REFINEMENTS):
            if any(each.assessment.verdict == "fail" for each in found.values()):
                break
            if not (
                dips := possible_dips({at: _damage_margins(each) for at, each in found.items()})
            ):
                break
            found[dips[0]] = passage(dips[0])
    return list(found.values())


def _breaches(trials: Mapping[float, Trial]) -> list[float]:
    """The worst moment of each check that is not met, the worst check first."""

    def worst_first(found: tuple[float, str, Criterion]) -> tuple[bool, float]:
        return found[2].status != "fail", slack(found[2])

    unmet = [
        (share, key, check)
        for share, trial in trials.items()
        for key, check in trial.checks.items()
        if check.status != "pass"
    ]
    worst: dict[str, float] = {}
    for share, key, _ in sorted(unmet, key=worst_first):
        worst.setdefault(key, share)
    return list(dict.fromkeys(worst.values()))[:MOST_BREACHES]


def _with_least_gm(leg: Leg, trials: Mapping[float, Trial], done: Iterable[float]) -> list[float]:
    """The critical moments with the least GM, leaving out any that is too near another."""
    critical = {*critical_shares(leg), *EDGES}.difference(done)
    gms_m = {share: state.gm_m for share in critical if (state := trials[share].state)}
    chosen: list[float] = []
    for share in sorted(gms_m, key=gms_m.__getitem__):
        if all(abs(share - other) > APART for other in chosen):
            chosen.append(share)
    return chosen[:MOST_CRITICAL]


def _damage_margins(passage: Passage) -> dict[str, float]:
    return margins_of(of_damage(checks_of(passage.assessment)))


def _passage(leg: Leg, number: int, share: float) -> Passage:
    condition = leg.at(share)
    found = not_assessed(leg.ship, condition) if leg.doubts else _assessed(leg.ship, condition)
    return Passage(number + share, condition, found)


def _assessed(ship: Ship, condition: Condition) -> Assessment:
    """Where the damage cases are shown only, they cannot change the verdict and are left out."""
    in_harbour = condition.state == "harbour" and not ship.sea_criteria_in_harbour
    if in_harbour and has_damage_cases(ship, condition):
        skipped = NotKnown("the damage cases are not worked out on the way through a sequence")
        found = with_damage(ship, assess_without_damage_cases(ship, condition), (), skipped)
        if not found.damage_decides:
            return found
    return assess(ship, condition)
