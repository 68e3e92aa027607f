"""Keeps the damage cases worked out in the background. The cycle waits for them only briefly."""

import math
import threading
from collections import deque
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from threading import Event

from daemon.clocks import Moment
from stability.condition import Condition
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment
from stability.verdict.damage_cover import covered_m, lever_change_m
from stability.verdict.with_damage import Results, damage_set, has_damage_cases, with_damage
from stability.words import sentence

RERUN = 0.5
"""The share of a material move, or of the move that her margins cover, at which the cases are run again.

The other half is for the time that they take. No sooner start would keep up with a faster transfer.
"""
REFRESH_S = 15.0
"""How long a smaller change waits. No margin shows how near a case is to being judged another way,
as when it comes within 1° of upright and is then judged to both sides."""
WAIT_S = 0.6
"""Of the one-second cycle. Only a cycle whose verdict lacks nothing else waits."""
KEPT = 10
LIVE = ""
WORKING = NotKnown("the damage cases are being worked out")
MOVED = NotKnown("the loading has moved since the damage cases were worked out")


@dataclass(frozen=True)
class _Run:
    at_s: float
    condition: Condition
    intact: Assessment
    results: Results | NotKnown = WORKING
    covered_m: float = math.inf
    """Finite only if every case passes."""


class DamageWatch:
    """For her live loading, and for any other that she might really have, each under a name."""

    def __init__(self, ship: Ship, clock: Callable[[], Moment]) -> None:
        self._ship, self._clock = ship, clock
        self._wanted: dict[str, _Run] = {}
        self._done: dict[str, _Run] = {}
        self._passed: deque[_Run] = deque(maxlen=KEPT)
        self._merged: dict[str, tuple[Assessment, _Run, Assessment]] = {}
        self._wake, self._finished = Event(), threading.Condition()
        self._is_running = False

    def included(
        self, condition: Condition, intact: Assessment, name: str = LIVE
    ) -> tuple[Assessment, float | None]:
        """The assessment with the latest results, and their age. Asks for new ones if they are due."""
        if not has_damage_cases(self._ship, condition):
            return intact, None
        now_s = self._clock().monotonic_s
        move, done = self._nearest(name, intact)
        is_due = done is None or move > RERUN
        if done and name == LIVE and now_s - done.at_s > REFRESH_S:
            is_due = is_due or _loading_of(condition) != done.condition
        if is_due and intact.displacement_t:
            self._wanted[name] = _Run(now_s, _loading_of(condition), intact)
            self._wake.set()
            if move > 1 and self._has_caught_up(name, intact):
                move, done = self._nearest(name, intact)
        elif name != LIVE:
            self._wanted.pop(name, None)
        if done is None or isinstance(done.results, NotKnown):
            gap = done.results if done and isinstance(done.results, NotKnown) else WORKING
            return with_damage(self._ship, intact, (), gap), None
        merged = self._merged.get(name)
        if not (merged and merged[0] is intact and merged[1] is done):
            found = with_damage(self._ship, intact, done.results, MOVED if move > 1 else None)
            merged = self._merged[name] = intact, done, found
        return merged[2], now_s - done.at_s

    def _has_caught_up(self, name: str, intact: Assessment) -> bool:
        """Rather than give no verdict for a cycle, it waits a little for her live loading's cases."""
        wanted = self._wanted[name]
        if name != LIVE or not self._is_running:
            return False
        if intact.verdict != "pass" or not with_damage(self._ship, intact, ()).damage_decides:
            return False
        with self._finished:
            return self._finished.wait_for(
                lambda: LIVE in self._done and self._done[LIVE].condition == wanted.condition,
                WAIT_S,
            )

    def _nearest(self, name: str, intact: Assessment) -> tuple[float, _Run | None]:
        """A loading is often near one that has passed already, as when a tank rolls wet and dry."""
        own = self._done.get(name)
        move = self._move(own, intact) if own else math.inf
        if move <= RERUN:
            return move, own
        moves = [(move, own), *((self._move(run, intact), run) for run in list(self._passed))]
        return min(moves, key=lambda each: each[0])

    def want_only(self, names: Collection[str]) -> None:
        """Of the other loadings, so that a doubt that has ended never delays her live one."""
        self._wanted = {k: run for k, run in self._wanted.items() if k == LIVE or k in names}

    def _move(self, done: _Run, now: Assessment) -> float:
        """Over 1, the results are no longer in force."""
        change_m = lever_change_m(self._ship, done.intact, now)
        share = change_m / max(done.covered_m, 1e-7) if change_m < math.inf else math.inf
        return max(movement(done.intact, now), share)

    def work(self) -> None:
        """Her live loading goes first, and again between each two others."""
        self._work_out(LIVE)
        for name in [*self._wanted]:
            if name != LIVE:
                self._work_out(name)
                self._work_out(LIVE)

    def _work_out(self, name: str) -> None:
        wanted, done = self._wanted.get(name), self._done.get(name)
        if wanted is None or (done and done.condition == wanted.condition):
            return
        results = damage_set(self._ship, wanted.condition)
        reach_m = math.inf if isinstance(results, NotKnown) else covered_m(self._ship, results)
        done = self._done[name] = replace(wanted, results=results, covered_m=reach_m)
        if reach_m < math.inf:
            self._passed.append(done)
        with self._finished:
            self._finished.notify_all()

    def run(self, stop: Event) -> None:
        self._is_running = True
        while not stop.is_set():
            if self._wake.wait(0.5):
                self._wake.clear()
                self.work()


def is_catching_up(found: Assessment) -> bool:
    """Whether her verdict waits for the damage cases, and for nothing else."""
    waits = {sentence(gap.reason) for gap in (WORKING, MOVED)}
    return found.verdict == "unknown" and waits.issuperset(found.reasons)


def _loading_of(condition: Condition) -> Condition:
    return replace(condition, measured_draughts=(), doubts=())


def movement(before: Assessment, now: Assessment) -> float:
    """How far the loading has moved, where 1 is material.

    That is a tolerance of Annex U1.2.2 Table 1 in draught, GM or heel; or, since a breached tank
    loses what it holds, a quarter of a percent of the displacement in any one space.
    """
    if before is now:
        return 0.0
    moves = [abs(before.sea_density_t_m3 - now.sea_density_t_m3) / 0.005]
    for name, material in (
        ("draught_aft_m", 0.05),
        ("draught_fore_m", 0.05),
        ("gm_m", 0.05),
        ("heel_deg", 1.0),
    ):
        old, new = getattr(before, name), getattr(now, name)
        if old is None or new is None:
            return float("inf")
        moves.append(abs(new - old) / material)
    old_t, new_t = ({row.id: row.mass_t or 0.0 for row in each.spaces} for each in (before, now))
    material_t = 0.0025 * (now.displacement_t or 1.0)
    return max(
        moves
        + [abs(new_t.get(id_, 0.0) - old_t.get(id_, 0.0)) / material_t for id_ in old_t | new_t]
    )
