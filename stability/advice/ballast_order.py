"""Puts the pumping in an order whose stages break nothing."""

from collections.abc import Callable, Iterator
from itertools import combinations

from stability.condition import Condition
from stability.criteria import Criterion, slack
from stability.planning.trial import (
    Checks,
    Volumes,
    critical_volumes_m3,
    newly_broken,
    tried,
    volumes_of,
    with_volumes,
)
from stability.progress import Progress, unwatched
from stability.ship.model import Ship

Move = dict[str, float]
"""The tanks that are pumped together, at even rates, and the volumes at which they stop."""

MOST_STEPS_TRIED = 150


def stages(ship: Ship, condition: Condition, move: Move, steps: int = 4) -> Iterator[Condition]:
    """Even steps to the end, and wherever a tank's free surface is at its worst."""
    held_m3 = volumes_of(condition, move)
    shares = {i / steps for i in range(1, steps + 1)} | {
        (each - held_m3[id_]) / (to_m3 - held_m3[id_])
        for id_, to_m3 in move.items()
        for each in critical_volumes_m3(ship.spaces[id_])
    }
    for share in sorted((each for each in shares if 0 < each < 1), reverse=True):
        yield with_volumes(
            condition, {id_: m3 + share * (move[id_] - m3) for id_, m3 in held_m3.items()}
        )
    yield with_volumes(condition, move)


def ordered(
    ship: Ship,
    start: Condition,
    end_m3: Volumes,
    full_check: Callable[[Condition, Move], Criterion | None],
    progress: Progress = unwatched,
) -> list[Move] | Criterion:
    """One tank at a time where that is safe, else two, else all; or the check that prevents it.

    `full_check` is slow, so it is asked only about a step that has passed the intact checks.
    """
    before, held_m3 = tried(ship, start).checks, volumes_of(start, end_m3)
    moving = {id_: m3 for id_, m3 in end_m3.items() if m3 != held_m3[id_]}
    obstacles: list[Criterion] = []
    dead_ends: set[frozenset[str]] = set()

    def onward(condition: Condition, left: Move) -> list[Move] | None:
        """A depth-first search for an order of the tanks that are left."""
        if not left:
            return []
        if frozenset(left) in dead_ends:
            return None
        for size in sorted({1, min(2, len(left)), len(left)}):
            moves = [{id_: left[id_] for id_ in ids} for ids in combinations(left, size)]
            moves.sort(
                key=lambda move: -_margin_score(tried(ship, with_volumes(condition, move)).checks)
            )
            for move in moves:
                progress(1 - len(left) / len(moving))
                if len(obstacles) > MOST_STEPS_TRIED:
                    return None
                found = (
                    newly_broken(before, tried(ship, s).checks)
                    for s in stages(ship, condition, move)
                )
                if obstacle := next(filter(None, found), None) or full_check(condition, move):
                    obstacles.append(obstacle)
                    continue
                rest = {id_: m3 for id_, m3 in left.items() if id_ not in move}
                if (later := onward(with_volumes(condition, move), rest)) is not None:
                    return [move, *later]
        dead_ends.add(frozenset(left))
        return None

    found = onward(start, moving)
    return max(obstacles, key=slack) if found is None else found


def _margin_score(checks: Checks) -> float:
    """The safest step is tried first. A check that is not met weighs far more than a spare margin."""
    return sum(min(slack(each), 1.0) + 10 * min(slack(each), 0.0) for each in checks.values())
