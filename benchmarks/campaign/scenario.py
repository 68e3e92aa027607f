"""The facts of one trial, all fixed by its seed: what is true, what goes wrong, and when."""

import math
import random
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from benchmarks.campaign.gear import RAISED_M, Gear, drawn_gear
from benchmarks.campaign.kinds import INCLINED, KINDS, Family, Kind, go_together
from benchmarks.campaign.ships import CARGO, HULLS, WING_LEVEL_M, Loading, Vessel, vessel

PAIRS = 0.6
WORD_S = 2
"""When the officer gives any word that he gives beforehand."""
DOWN_S = 2
STAND_S = 72
"""Long enough for the first stand of an inclining test."""
MOVES = {
    "fine": ((0.015, 0.03), (0.003, 0.015)),
    "small": ((0.05, 0.2), (0.03, 0.15)),
    "large": ((0.5, 0.8), (0.2, 0.45)),
    "gross": ((0.3, 0.8), (0.6, 1.0)),
}
"""How far within her limit she starts, and how far beyond doubt she ends, as shares of a large move."""

Path = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Scenario:
    seed: int
    early: tuple[Kind, ...]
    late: tuple[Kind, ...]
    vessel: Vessel
    gear: Gear
    onset_s: float
    """Of the early faults."""
    move_s: int
    path: Path
    """The key figure at some times. It is straight between them."""
    state: str
    """`harbour`, `sea` with no way on, `under way`, or `sails` as she turns."""
    reads_marks: bool
    size: float
    """How grave its wrong figures are, from 0 to 1."""
    late_s: float = math.inf
    end_s: int = 0

    @property
    def kinds(self) -> tuple[Kind, ...]:
        return self.early + self.late

    @cached_property
    def _names(self) -> frozenset[str]:
        return frozenset(each.name for each in self.kinds)

    def has(self, *names: str) -> bool:
        return not self._names.isdisjoint(names)

    def of(self, family: Family) -> Kind | None:
        return next((each for each in self.kinds if each.family == family), None)

    def begins_s(self, kind: Kind | None) -> float:
        return math.inf if kind is None else self.late_s if kind in self.late else self.onset_s

    def chance(self, purpose: str) -> random.Random:
        return random.Random(f"{self.seed} {purpose}")

    @property
    def first(self) -> float:
        return self.path[0][1]

    @property
    def last(self) -> float:
        return self.path[-1][1]

    @property
    def moved_s(self) -> float:
        return self.path[-1][0]

    @property
    def jump_s(self) -> float:
        return self.moved_s + 0.7

    @property
    def sounded_s(self) -> int:
        return math.ceil(self.moved_s)

    @property
    def marks_s(self) -> int:
        """Once her gauges have settled, and after any restart."""
        return math.ceil(self.moved_s + self.gear.filter_s) + 3

    @property
    def stop_s(self) -> float:
        restart = self.of("restart")
        return self.move_s + 1 if restart in self.early else self.begins_s(restart)

    @property
    def max_rate_per_s(self) -> float:
        """A little above what her pumps really do."""
        rates = [abs(b - a) / (to_s - at_s) for (at_s, a), (to_s, b) in pairwise(self.path)]
        return max(1.3 * max(rates), 0.01)

    @property
    def is_under_way(self) -> bool:
        return self.state in ("under way", "sails")

    @property
    def fails_s(self) -> float:
        """From when she fails beyond doubt."""
        is_a_step = self.state == "sails" or self.vessel.key == CARGO
        return self.move_s if is_a_step else self.reaches_s(self.vessel.beyond_doubt)

    def reaches_s(self, figure: float) -> float:
        (from_s, low), (to_s, high) = self.path[:2]
        if figure > high:
            return math.inf
        return from_s + (to_s - from_s) * (figure - low) / (high - low) if figure > low else from_s

    def figure(self, at_s: float) -> float:
        times_s, figures = zip(*self.path, strict=True)
        return float(np.interp(at_s, times_s, figures))

    def speed_kn(self, at_s: float) -> float:
        return 8.0 * (self.state == "under way" or (self.state == "sails" and at_s > self.move_s))

    def truth(self, at_s: float) -> Loading:
        is_in_harbour = self.state == "harbour" or (self.state == "sails" and at_s <= self.move_s)
        loading = self.vessel.loading.with_figure(self.vessel.key, self.figure(at_s))
        return replace(loading, state="harbour" if is_in_harbour else "sea")

    def entered(self, at_s: float) -> Loading:
        """The truth, with the officer's mistakes."""
        found, size = self.truth(at_s), self.size
        if self.has("undeclared-weight"):
            found = found.with_figure(CARGO, found.figures[CARGO] - 20 - 90 * size)
        if self.has("wrong-density"):
            found = replace(found, key_density_t_m3=0.85 - 0.3 * size)
        if self.has("wrong-vcg", INCLINED):
            found = replace(found, cargo_vcg_m=found.cargo_vcg_m - 2 - 2 * size)
        return replace(found, state="harbour") if self.has("harbour-under-way") else found

    def shown(self, at_s: float) -> float:
        """The key figure as its gauge has it, but for a spike."""
        true = self.figure(at_s)
        if self.has("jump") and at_s >= self.jump_s:
            return self.first * (1.0 if self.size < 0.3 else 0.2)
        if self.has("drift"):
            return self.first - 0.1 * self.size * (true - self.first)
        return self.first if self.has("stuck", "freeze") else true

    def shown_heel_deg(self, heel_deg: float) -> float:
        """A wrong inclinometer is stuck upright, mounted the wrong way round, or knocked askew."""
        if not self.has("wrong-inclinometer"):
            return heel_deg
        return (0.0, -heel_deg, heel_deg + 4, heel_deg - 4)[int(4 * self.size)]


def drawn_kinds(seed: int) -> list[Kind]:
    chance = random.Random(f"{seed} kinds")
    kinds = chance.choices(KINDS, [each.weight for each in KINDS])
    if chance.random() < PAIRS:
        others = [each for each in KINDS if go_together(kinds[0], each)]
        kinds += chance.choices(others, [each.weight for each in others])
    return kinds


def drawn(seed: int, kinds: list[Kind]) -> Scenario:
    """The time of its late faults and of its end are still to be set."""
    chance, names = random.Random(seed), {each.name for each in kinds}
    hazards = sorted(frozenset.intersection(*(each.hazards for each in kinds)))
    ship = vessel(chance.choice(hazards), chance.randrange(HULLS))
    gear = drawn_gear(chance, ship, kinds)
    late = tuple(each for each in kinds if _is_late(chance, each, kinds))
    state = _state(chance, ship, kinds)
    if state in ("under way", "sails") and not gear.has_log:
        gear = replace(gear, has_draughts=False)  # The flow would falsify them unnoticed.
    move_s = WORD_S + 2 + 3 * (ship.hazard == "damage") + 2 * ("seaway" in names)
    if names & {"jump", "spike"}:
        move_s = max(move_s, math.ceil(gear.filter_s))
    move_s = STAND_S if INCLINED in names else move_s
    return Scenario(
        seed,
        tuple(each for each in kinds if each not in late),
        late,
        ship,
        gear,
        move_s - chance.random(),
        move_s,
        _path(chance, ship, kinds, move_s, gear.filter_s, sails=state == "sails"),
        state,
        reads_marks=state in ("harbour", "sea") and INCLINED not in names and chance.random() < 0.5,
        size=chance.random(),
    )


def _is_late(chance: random.Random, kind: Kind, kinds: list[Kind]) -> bool:
    """A gauge that is lost from the start would leave a misleading figure nothing to hide."""
    others = [each for each in kinds if each is not kind]
    if kind.timing != "either":
        return kind.timing == "late"
    if any(each.name in (INCLINED, "stripped-then-wet") for each in others):
        return True
    if kind.family in ("line", "dead gauge"):
        return any(each.misleads and each.timing == "early" for each in others) or (
            kind.family == "line" and any(each.name == "spike" for each in others)
        )
    return chance.random() < 0.65


def _state(chance: random.Random, ship: Vessel, kinds: list[Kind]) -> str:
    names = {each.name for each in kinds}
    is_about_the_gauge = any(
        each.family in ("line", "dead gauge", "lying gauge", "word") for each in kinds
    )
    if "seaway" in names:
        return "under way"
    may_sail = ship.hazard in ("top-weight", "damage") and not is_about_the_gauge
    if "harbour-under-way" in names:
        return "sails" if may_sail and chance.random() < 0.6 else "under way"
    states = ["sea"] * 4 + ["under way"] * (ship.hazard != "crane") + ["sails"] * may_sail
    states += ["harbour"] * 2 * (ship.hazard in ("list", "overload", "crane"))
    return "harbour" if INCLINED in names else chance.choice(states)


def _path(
    chance: random.Random,
    ship: Vessel,
    kinds: list[Kind],
    move_s: int,
    filter_s: float,
    *,
    sails: bool,
) -> Path:
    names = {each.name for each in kinds}
    moves = ["small", "large"] + ["fine"] * ("seaway" not in names)
    # Only a gross error shows in her draughts, and those checks must have their trials too.
    moves += ["gross"] * 3 * any(each.misleads for each in kinds)
    within, beyond = (ship.unit * chance.uniform(*each) for each in MOVES[chance.choice(moves)])
    first, last = max(ship.limit - within, 0.0), ship.beyond_doubt + beyond
    moved_s = move_s + (1e-3 if ship.key == CARGO or sails else chance.uniform(2.0, 3.0))
    if ship.hazard == "slack":
        first, last = 0.0, chance.uniform(0.05, 0.75)
    if names & {"water-below-the-sensor", "wrongly-stripped", "stripped-then-wet"}:
        last = chance.uniform(0.05, RAISED_M - 0.05)
    if "stripped-then-wet" in names:
        wet_m, drains_s = RAISED_M + 0.2, moved_s + filter_s + 2
        return (move_s, 0.0), (moved_s, wet_m), (drains_s, wet_m), (drains_s + 3, last)
    if INCLINED in names:
        first, last = 0.6 * WING_LEVEL_M + 0.4 * ship.limit, ship.beyond_doubt + 0.05
    return (move_s, last if sails else first), (moved_s, last)
