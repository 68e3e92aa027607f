"""The quick solver: floodings of one loading, worked out in compiled batches on every core.

It only measures. A stage that it leaves unsolved, or finds close to any limit, goes to the
straightforward solver, so that no verdict rests on the small difference between the two.
"""

import math
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from stability.cores import MOST_CORES, side_by_side, usable_cores
from stability.damage.batches import Layout, Wanted
from stability.damage.flooding import Flooding
from stability.damage.measured import FINAL_BEYOND_DEG, STAGES, FinalFigures, Measured, Residual
from stability.damage.survival import LEAST_AREA_M_RAD, LEAST_GZ_M, RANGE_DEG
from stability.geometry import quick_stage as figure
from stability.geometry.hull_lattice import Lattice, empty_lattice
from stability.geometry.quick_floodings import Answers, empty_answers, follow_floodings
from stability.geometry.quick_heeling import empty_traces
from stability.geometry.slack_tanks import ShiftTable, empty_table
from stability.geometry.solid import Solid, packed
from stability.geometry.waterplane import Waterplane
from stability.loading.breach import rule_of
from stability.loading.masses import Loading
from stability.maths.curve import GzPoint
from stability.quantities import Floats
from stability.ship.damage_layout import Connection, Spaces
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt

CLOSE_M, CLOSE_DEG, CLOSE_M_RAD = 0.005, 0.05, 0.001
"""Five times as much as the two solvers should ever differ."""
CASES_A_CORE = 12
"""Each core levels the slack tanks for itself, which fewer cases do not repay."""
_SPARE_LATTICES: WeakKeyDictionary[Solid, deque[Lattice]] = WeakKeyDictionary()
_CURVE_HEELS_DEG = [float(heel) for heel in range(-90, 91, 5)]


class _Solved(NamedTuple):
    """One flooding's part of the answers."""

    answers: Answers
    number: int


class QuickSolver:
    def __init__(self, ship: Ship, loading: Loading, sea_density_t_m3: float) -> None:
        self.layout = Layout(ship, loading, sea_density_t_m3)
        self._solved: dict[Wanted, _Solved | None] = {}
        self._tables: list[ShiftTable] = []

    def flooding(self, spaces: Spaces) -> "QuickFlooding":
        layout = self.layout
        return QuickFlooding(layout.ship, layout.loading, layout.sea_density_t_m3, spaces, self)

    @cached_property
    def of_type_holds(self) -> "QuickSolver":
        layout = self.layout
        ship = replace(layout.ship, damage_ship_type="holds")
        return QuickSolver(ship, layout.loading, layout.sea_density_t_m3)

    def prepare(self, breaches: Iterable[Spaces]) -> None:
        """Solves them all at once, as they will be asked for if no water runs on from them."""
        self._solve([self.flooding(spaces).usual for spaces in dict.fromkeys(breaches)])

    def solved(self, wanted: Wanted) -> _Solved | None:
        if wanted not in self._solved:
            self._solve([wanted])
        return self._solved[wanted]

    def has_solved(self, wanted: Wanted) -> bool:
        return wanted in self._solved

    def _solve(self, every: Sequence[Wanted]) -> None:
        self._solved |= dict.fromkeys(every)
        layout = self.layout
        wanted = [each for each in every if self._can_flood(each.spaces)]
        if not wanted or isinstance(batch := attempt(lambda: layout.batch(wanted)), NotKnown):
            return
        answers, pack = empty_answers(batch), packed(layout.ship.solids)
        cores = max(min(usable_cores(), len(wanted) // CASES_A_CORE), 1)
        liquids = len(layout.slack_tanks.tanks) + len(layout.ship.spaces)
        self._tables += [empty_table(layout.slack_tanks) for _ in range(cores - len(self._tables))]

        def follow(part: int) -> None:
            with _lattice_of(layout.ship) as lattice:
                traces, numbers = (
                    empty_traces(liquids, lattice),
                    np.arange(part, len(wanted), cores),
                )
                follow_floodings(pack, self._tables[part], traces, batch, numbers, answers)

        side_by_side([partial(follow, part) for part in range(cores)])
        answers.rests[_is_close_call(layout.ship, answers), 0, figure.SIGN] = 0
        for i, each in enumerate(wanted):
            self._solved[each] = _Solved(answers, i)

    def _can_flood(self, spaces: Spaces) -> bool:
        return not isinstance(attempt(lambda: list(map(self.layout.breach, spaces))), NotKnown)


@contextmanager
def _lattice_of(ship: Ship) -> Iterator[Lattice]:
    """Lends one of her hull's lattices, so that no two threads ever write to the same."""
    assert ship.hull.solid
    spare = _SPARE_LATTICES.setdefault(ship.hull.solid, deque(maxlen=MOST_CORES))
    try:
        lattice = spare.pop()
    except IndexError:
        lattice = empty_lattice(ship.hull.solid.extent)
    yield lattice
    spare.append(lattice)


def _is_close_call(ship: Ship, answers: Answers) -> NDArray[np.bool_]:
    """By flooding and stage. A heel over the lower limit also counts, if her deck edge is awash."""
    rule, rests = rule_of(ship), np.moveaxis(answers.rests, -1, 0)
    heel_deg = np.abs(rests[figure.REST_HEEL])
    start_deg = np.maximum(rests[figure.SIGN] * rests[figure.REST_HEEL], 0.0)
    is_close = (
        (np.abs(rests[figure.HEIGHT]) < CLOSE_M)
        | (np.abs(rests[figure.GREATEST] - LEAST_GZ_M) < CLOSE_M)
        | (np.abs(rests[figure.AREA] - LEAST_AREA_M_RAD) < CLOSE_M_RAD)
        | (np.abs(rests[figure.END] - start_deg - RANGE_DEG) < CLOSE_DEG)
        | (np.abs(heel_deg - rule.heel_deg) < CLOSE_DEG)
        | (np.abs(heel_deg - rule.dry_deck_heel_deg) < CLOSE_DEG)
    )
    for at in np.argwhere((heel_deg > rule.heel_deg) & (heel_deg < rule.dry_deck_heel_deg)):
        plane = _plane(answers.rests[tuple(at)].tolist())
        is_close[tuple(at)] |= abs(plane.heights_m(ship.hull.deck_edge_m).min()) < CLOSE_M
    by_stage: NDArray[np.bool_] = (
        (is_close & (rests[figure.SIGN] != 0)).any(axis=-1)
        | (rule.needs_gm & (np.abs(answers.gms_m) < CLOSE_M))
        | (answers.dipped < 0).any(axis=-1)
    )
    return by_stage


def _plane(rest: Sequence[float]) -> Waterplane:
    return Waterplane(rest[figure.REST_HEEL], rest[figure.REST_PITCH], rest[figure.REST_OFFSET])


@dataclass(frozen=True, eq=False)
class QuickFlooding(Flooding):
    solver: QuickSolver
    _at_rest: dict[Wanted, Measured | None] = field(default_factory=dict)

    @cached_property
    def usual(self) -> Wanted:
        """As a breach from which no water runs on."""
        return Wanted(self.spaces, self.inner_openings(self.spaces), FINAL_BEYOND_DEG, frozenset())

    @property
    def waterplanes(self) -> tuple[Waterplane, ...]:
        found = self._final_stage(self.spaces, FINAL_BEYOND_DEG)
        if found is None:
            return super().waterplanes
        return tuple(dict.fromkeys(each.waterplane for each in found.residuals))

    def at_rest(self, last: Spaces, beyond_deg: float) -> Measured:
        return self._final_stage(last, beyond_deg) or super().at_rest(last, beyond_deg)

    def on_the_way(self, step: int, plane: int, already: Spaces, last: Spaces) -> Measured:
        wanted = Wanted(self.spaces, self.inner_openings(last), FINAL_BEYOND_DEG, already)
        found = self._measured(wanted, plane * (STAGES - 1) + step)
        return found or super().on_the_way(step, plane, already, last)

    def final_figures(self, last: Spaces) -> FinalFigures:
        solved = self.solver.solved(self._wanted_at_rest(last, FINAL_BEYOND_DEG))
        if not (solved and solved.answers.rests[solved.number, 0, 0, figure.SIGN]):
            return super().final_figures(last)
        liquids = self.solver.layout.liquids
        outflow_t = sum(liquids[id_].mass_t for id_ in sorted(self.spaces) if id_ in liquids)
        levers_m: Floats = solved.answers.curves_m[solved.number]
        return FinalFigures(
            self.loading.displacement_t - outflow_t,
            outflow_t,
            float(solved.answers.flood_m3[solved.number]) * self.sea_density_t_m3,
            tuple(
                GzPoint(heel_deg, gz_m)
                for heel_deg, gz_m in zip(_CURVE_HEELS_DEG, levers_m.tolist(), strict=True)
                if not math.isnan(gz_m)
            ),
        )

    def _wanted_at_rest(self, last: Spaces, beyond_deg: float) -> Wanted:
        wanted = Wanted(self.spaces, self.inner_openings(last), beyond_deg, frozenset())
        return wanted if self.solver.has_solved(wanted) else wanted._replace(already=None)

    def _final_stage(self, last: Spaces, beyond_deg: float) -> Measured | None:
        wanted = self._wanted_at_rest(last, beyond_deg)
        if wanted not in self._at_rest:
            self._at_rest[wanted] = self._measured(wanted, 0)
        return self._at_rest[wanted]

    def _measured(self, wanted: Wanted, stage: int) -> Measured | None:
        solved = self.solver.solved(wanted)
        rests = solved.answers.rests[solved.number, stage].tolist() if solved else []
        if not (solved and rests[0][figure.SIGN]):
            return None
        points, residuals = self.solver.layout.points, []
        lowest, lowest_m = None, math.inf
        for rest in rests:
            sign, heel_deg, _, _, end_deg, ending, greatest_m, area, opening, height_m = rest
            if not sign:
                break
            if height_m < lowest_m:
                lowest, lowest_m = points[int(opening)], height_m
            residuals.append(
                Residual(
                    int(sign),
                    _plane(rest),
                    max(sign * heel_deg, 0.0),
                    end_deg,
                    ending == figure.GOES_ON,
                    points[int(ending)].id if ending >= 0 else None,
                    greatest_m,
                    area,
                )
            )
        gm_m = solved.answers.gms_m.item(solved.number, stage)
        reached = frozenset(w.id for w in self.ways if self._dips(w, solved, stage, residuals))
        return Measured(
            tuple(residuals), lowest, lowest_m, None if math.isnan(gm_m) else gm_m, reached
        )

    def _dips(self, way: Connection, solved: _Solved, stage: int, sides: list[Residual]) -> bool:
        if way.point_m is None:
            return False
        point = self.solver.layout.point_numbers[way]
        return bool(solved.answers.dipped[solved.number, stage, point]) or any(
            side.waterplane.height_m(way.point_m) <= 0 for side in sides
        )
