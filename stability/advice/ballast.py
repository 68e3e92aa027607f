"""Ballast advice: the least water to pump for a target, in a safe order, verified by `assess`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import accumulate

from stability.advice.ballast_order import Move, ordered
from stability.advice.ballast_search import Candidate, Search
from stability.advice.ballast_target import Target, tried_with_target
from stability.assess import assess, assess_without_margin
from stability.condition import Condition
from stability.criteria import Criterion, Status, severity
from stability.damage.comparison import cases_of
from stability.planning.leg_search import Margins, margins_of, possible_dips
from stability.planning.trial import (
    breach_words,
    by_volume,
    checks_of,
    newly_broken,
    of_damage,
    volumes_of,
    with_volumes,
)
from stability.progress import Progress, part_of, unwatched
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment
from stability.verdict.subjects import Omission

MOST_SEARCHES = 4
CASES_ADDED = 3
"""How many of the damage cases that fail are brought into the next search."""
MOST_MOMENTS = 15
"""At how many moments of one step the damage cases may be worked out."""
MOST_ORDERED = 4
"""For how many of a search's answers a safe order of pumping is sought."""


@dataclass(frozen=True)
class TankMove:
    space: str
    from_percent: float
    to_percent: float
    volume_m3: float
    """Positive into the tank."""


@dataclass(frozen=True)
class Step:
    """Its tanks are pumped together, to finish together. The figures are those at its end."""

    tanks: tuple[TankMove, ...]
    verdict: Status
    reasons: tuple[str, ...]
    gm_m: float | None
    heel_deg: float | None
    trim_m: float | None
    state: str
    not_checked: tuple[Omission, ...]
    sea_verdict: Status
    sea_reasons: tuple[str, ...]


@dataclass(frozen=True)
class Proposal:
    pumped_t: float
    """In and out together, so a transfer counts twice."""
    steps: tuple[Step, ...]
    stages: tuple[Condition, ...]
    """At the start and after each step."""
    condition: Condition
    """The last of them, in the state in which it was judged."""
    assessment: Assessment


@dataclass(frozen=True)
class NoSolution:
    limit: Criterion
    reason: str


def ballast_advice(
    ship: Ship,
    condition: Condition,
    tanks: Sequence[str],
    target: Target,
    progress: Progress = unwatched,
) -> Proposal | NoSolution:
    """Raises NotKnown if the loading is not known.

    Damage cases are slow, so only those found to fail are brought into the search.
    """
    start = by_volume(ship, condition)
    judged_as = replace(start, state="sea") if target.for_sea else start
    assessed = cache(partial(assess_without_margin, ship))
    before = checks_of(assessed(start))

    def full_check(stage: Condition, move: Move) -> Criterion | None:
        """What the full assessment finds broken at a step's end or middle, or where a case could dip."""
        held_m3, shares = volumes_of(stage, move), [1.0, 0.5, 0.0]
        margins: dict[float, Margins] = {}
        while shares and len(margins) < MOST_MOMENTS:
            share = shares.pop(0)
            volumes_m3 = {id_: (1 - share) * m3 + share * move[id_] for id_, m3 in held_m3.items()}
            checks = checks_of(assessed(with_volumes(stage, volumes_m3)))
            if broken := newly_broken(before, checks):
                return broken
            margins[share] = margins_of(of_damage(checks))
            shares = shares or (possible_dips(margins)[:1] if margins[share] else [])
        return None

    cases: frozenset[str] = frozenset()
    for number in range(MOST_SEARCHES):
        # The first search usually ends it.
        round_ = part_of(progress, 1 - 0.2**number, 1 - 0.2 ** (number + 1))
        judge = partial(tried_with_target, ship, target=target, cases=cases)
        breached = frozenset(s for case in cases_of(ship) if case.id in cases for s in case.spaces)
        candidates = Search(ship, judged_as, tuple(tanks), judge, breached).candidates(
            part_of(round_, 0.0, 0.5)
        )
        if candidates[0].shortfall:
            limit = min(candidates[0].checks.values(), key=severity)
            return _no_solution(
                limit, "With the damage cases met as far as can be" if cases else "At best"
            )
        refusal, failing = None, []
        for candidate in _distinct(candidates)[:MOST_ORDERED]:
            end = with_volumes(judged_as, candidate.volumes_m3)
            found = assessed(end)
            if found.verdict != "pass":
                failing = sorted(checks_of(found).values(), key=severity)
                refusal = refusal or _no_solution(failing[0], "At best")
                break
            moves = ordered(
                ship, start, candidate.volumes_m3, full_check, part_of(round_, 0.5, 1.0)
            )
            if isinstance(moves, list):
                stages = tuple(accumulate(moves, with_volumes, initial=start))
                steps = tuple(
                    _step(ship, stages[i], move, assessed(stages[i + 1]))
                    for i, move in enumerate(moves)
                )
                return Proposal(candidate.pumped_t, steps, stages, end, assess(ship, end))
            refusal = refusal or _no_solution(moves, "The target can be met, but on the way")
        more = [
            each.id
            for each in failing
            if each.rule == "damage" and each.status != "pass" and each.id not in cases
        ]
        if not more:
            break
        cases |= frozenset(more[:CASES_ADDED])
    assert refusal
    return refusal


def _distinct(candidates: list[Candidate]) -> list[Candidate]:
    """Of those that meet the target, the best of each group that are much alike."""
    found: dict[tuple[int, ...], Candidate] = {}
    for each in candidates:
        if not each.shortfall:
            found.setdefault(tuple(round(m3 / 50) for m3 in each.volumes_m3.values()), each)
    return list(found.values())


def _no_solution(limit: Criterion, when: str) -> NoSolution:
    return NoSolution(limit, f"No way was found with these tanks. {when}: {breach_words(limit)}.")


def _step(ship: Ship, before: Condition, move: Move, after: Assessment) -> Step:
    tanks = tuple(
        TankMove(
            id_,
            100 * held_m3 / ship.spaces[id_].shape.capacity_m3,
            100 * move[id_] / ship.spaces[id_].shape.capacity_m3,
            move[id_] - held_m3,
        )
        for id_, held_m3 in volumes_of(before, move).items()
    )
    return Step(
        tanks,
        after.verdict,
        after.reasons,
        after.gm_m,
        after.heel_deg,
        after.trim_m,
        after.state,
        after.not_checked,
        after.sea_verdict,
        after.sea_reasons,
    )
