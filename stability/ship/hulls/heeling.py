"""A set of solids with one load in it, heeled to any angle at free trim."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stability.geometry import flotation
from stability.geometry.flotation import AFLOAT, GZ, GZ_SLOPE, HEEL, OFFSET, PITCH, STATUS, UPENDS
from stability.geometry.solid import Solid, numbered, packed
from stability.geometry.waterplane import Waterplane
from stability.maths.curve import Curve
from stability.maths.roots import root_between
from stability.quantities import PORT, STARBOARD, Floats
from stability.ship.hulls.interface import Founders, Load
from stability.unknown import NotKnown


class Fineness(NamedTuple):
    step_deg: float
    tolerance_m: float
    """The error allowed halfway between two knots, before the stretches beside it are halved."""


INTACT = Fineness(2.5, 5e-5)


class Heeling:
    """Keeps the solutions it has found, as starting points for the next."""

    def __init__(
        self,
        buoyant: Sequence[tuple[Solid, float]],
        load: Load,
        fineness: Fineness = INTACT,
        among: tuple[Solid, ...] = (),
    ) -> None:
        """`among` holds every solid used, for callers that try many loads on the same ones."""
        sea, flowing = load.sea_density_t_m3, load.flowing
        greatest_t = sea * sum(solid.volume_m3 * share for solid, share in buoyant)
        if load.displacement_t >= greatest_t:
            raise Founders(
                f"she sinks: she weighs {load.displacement_t:.0f} t and can displace only {greatest_t:.0f} t"
            )
        among = among or (*(solid for solid, _ in buoyant), *(liquid.solid for liquid in flowing))
        self._pack, numbers, self._fineness = packed(among), numbered(among), fineness
        liquids = np.array(
            [
                (each.volume_m3, each.density_t_m3 / sea, *each.centre, each.surface_m)
                for each in flowing
            ]
        ).reshape(-1, 6)
        volume = float(load.displacement_t / sea)
        self._body = flotation.Body(
            buoyant=np.array([numbers[solid] for solid, _ in buoyant], np.int64),
            shares=np.array([share for _, share in buoyant], np.float64),
            volume=volume,
            fixed_moment=np.array(load.centre) * volume
            - (liquids[:, 0] * liquids[:, 1]) @ liquids[:, 2:5],
            tanks=np.array([numbers[each.solid] for each in flowing], np.int64),
            liquid_volumes=liquids[:, 0].copy(),
            liquid_shares=liquids[:, 1].copy(),
            surfaces=np.ascontiguousarray(liquids[:, (2, 3, 5)]),
        )
        self._traced: dict[int, Floats] = {}
        self._solved: dict[float, Floats] = {}
        self._reach_deg = {STARBOARD: 0.0, PORT: 0.0}

    @property
    def upright_gz_m(self) -> float:
        return float(self._upright[GZ])

    @property
    def upright_slope(self) -> float:
        return float(self._upright[GZ_SLOPE])

    def curve(self, reach_deg: float) -> Curve:
        return self.curve_over(reach_deg, reach_deg)

    def curve_over(self, port_deg: float, starboard_deg: float) -> Curve:
        port, starboard = self._side(PORT, port_deg), self._side(STARBOARD, starboard_deg)
        rows = np.concatenate([port[:0:-1], starboard])
        if len(rows) < 2:
            raise NotKnown("no equilibrium in trim was found once she heels")
        return Curve(rows[:, HEEL].copy(), rows[:, GZ].copy(), rows[:, GZ_SLOPE].copy())

    def levers_m(self, heels_deg: Floats) -> Floats:
        if len(heels_deg) == 1:
            row = self._solve(float(heels_deg[0]), self._nearest(heels_deg[0]))
            return np.array([row[GZ] if row[STATUS] == AFLOAT else np.nan])
        levers_m = np.full(len(heels_deg), np.nan)
        outwards = np.argsort(np.abs(heels_deg))
        for side in (outwards[heels_deg[outwards] >= 0], outwards[heels_deg[outwards] < 0]):
            if len(side):
                near = self._nearest(heels_deg[side[0]])
                rows = flotation.sweep(self._pack, self._body, heels_deg[side], near)
                levers_m[side] = np.where(rows[:, STATUS] == AFLOAT, rows[:, GZ], np.nan)
        return levers_m

    def waterplane(self, heel_deg: float) -> Waterplane:
        row = self._solve(heel_deg, self._nearest(heel_deg)) if heel_deg else self._upright
        if row[STATUS] != AFLOAT:
            raise NotKnown(f"no equilibrium in trim was found at {abs(heel_deg):.1f}° of heel")
        return Waterplane(heel_deg, float(row[PITCH]), float(row[OFFSET]))

    def immersion(
        self, points: Floats, sign: int, from_deg: float = 0.0, reach_deg: float = 90.0
    ) -> tuple[float, int] | None:
        """The least heel to one side that puts any of the points in the water, and which one."""
        if not len(points):
            return None
        rows = self._side(sign, reach_deg)
        if from_deg:
            start = self._solve(sign * from_deg, self._nearest(sign * from_deg))
            rows = np.concatenate([start[None], rows[sign * rows[:, HEEL] > from_deg]])
        heel, pitch = np.radians(rows[:, HEEL]), rows[:, PITCH]
        up = np.array([np.sin(pitch), np.cos(pitch) * np.sin(heel), np.cos(pitch) * np.cos(heel)])
        wet = np.flatnonzero((points @ up).min(axis=0) <= rows[:, OFFSET])
        if not len(wet):
            return None

        def clearance_m(heel_deg: float) -> float:
            return float(self.waterplane(heel_deg).heights_m(points).min())

        heel_deg = float(rows[wet[0], HEEL])
        if wet[0]:
            dry_deg = float(rows[wet[0] - 1, HEEL])
            # Either knot may lie on the crossing itself, to within rounding.
            if clearance_m(dry_deg) <= 0:
                heel_deg = dry_deg
            elif clearance_m(heel_deg) < 0:
                heel_deg = root_between(clearance_m, dry_deg, heel_deg, 1e-7)
        return abs(heel_deg), int(self.waterplane(heel_deg).heights_m(points).argmin())

    @cached_property
    def _upright(self) -> Floats:
        row = self._solve(0.0, np.zeros(flotation.COLUMNS))
        if row[STATUS] == UPENDS:
            raise Founders("she founders: no trim brings her buoyancy under her weight")
        if row[STATUS] != AFLOAT:
            raise NotKnown("the search for her draught and trim did not converge")
        return row

    def _side(self, sign: int, reach_deg: float) -> Floats:
        rows = self._traced.get(sign, self._upright[None])
        if reach_deg > self._reach_deg[sign]:
            further = flotation.trace(
                self._pack, self._body, rows[-1], float(sign * reach_deg), *self._fineness
            )
            rows = self._traced[sign] = np.concatenate([rows, further[1:]])
            self._reach_deg[sign] = reach_deg
        return rows

    def _nearest(self, heel_deg: float) -> Floats:
        rows = self._traced.get(STARBOARD if heel_deg > 0 else PORT)
        if rows is None:
            return self._upright
        nearest: Floats = rows[np.abs(rows[:, HEEL] - heel_deg).argmin()]
        return nearest

    def _solve(self, heel_deg: float, near: Floats) -> Floats:
        if heel_deg not in self._solved:
            row = self._solved[heel_deg] = np.zeros(flotation.COLUMNS)
            flotation.settle(self._pack, self._body, float(heel_deg), near, row)
        return self._solved[heel_deg]
