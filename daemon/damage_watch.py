"""Keeps the damage cases worked out in the background, so that they never delay the cycle."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from threading import Event

from daemon.clocks import Moment
from stability.assessment import Assessment
from stability.condition import Condition
from stability.damage.verdict import Results, damage_set, has_damage_cases, with_damage
from stability.ship import Ship
from stability.unknown import NotKnown

RERUN = 0.2
"""The share of a material move at which the cases are run again at once."""
REFRESH_S = 60.0
"""How long a smaller change waits, so that a gauge's last digit does not keep a core busy."""


@dataclass(frozen=True)
class _Run:
    at_s: float
    condition: Condition
    intact: Assessment
    results: Results | NotKnown | None = None


class DamageWatch:
    def __init__(self, ship: Ship, clock: Callable[[], Moment]) -> None:
        self._ship, self._clock = ship, clock
        self._wanted: _Run | None = None
        self._done: _Run | None = None
        self._merged: tuple[Assessment, _Run, Assessment] | None = None
        self._wake = Event()

    def included(self, condition: Condition, intact: Assessment) -> tuple[Assessment, float | None]:
        """The assessment with the latest results, and their age. Asks for new ones if they are due."""
        if not has_damage_cases(self._ship, condition):
            return intact, None
        now_s, done = self._clock().monotonic_s, self._done
        move = movement(done.intact, intact) if done else float("inf")
        changed = done is not None and _loading_of(condition) != done.condition
        if intact.displacement_t and (
            not done or move > RERUN or (changed and now_s - done.at_s > REFRESH_S)
        ):
            self._wanted = _Run(now_s, _loading_of(condition), intact)
            self._wake.set()
        if done is None or done.results is None:
            return with_damage(
                self._ship, intact, (), NotKnown("the damage cases are being worked out")
            ), None
        if isinstance(done.results, NotKnown):
            return with_damage(self._ship, intact, (), done.results), None
        gap = (
            NotKnown("the loading has moved since the damage cases were worked out")
            if move > 1
            else None
        )
        if not (self._merged and self._merged[0] is intact and self._merged[1] is done):
            self._merged = intact, done, with_damage(self._ship, intact, done.results, gap)
        return self._merged[2], now_s - done.at_s

    def work(self) -> None:
        wanted, done = self._wanted, self._done
        if wanted and not (done and done.condition == wanted.condition):
            self._done = replace(wanted, results=damage_set(self._ship, wanted.condition))

    def run(self, stop: Event) -> None:
        while not stop.is_set():
            if self._wake.wait(0.5):
                self._wake.clear()
                self.work()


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
