"""How she and the liquid in her tanks really move, and what a perfect gauge would see of it.

The instrument's corrections are not used. Only the geometry of the tanks and her hydrostatics are
shared with it.
"""

import math

import numpy as np

from benchmarks.voyage.plan import SPEED_KN, Plan
from drivers.settings import Sensor
from simulator.sea import KNOT_M_S, Motion, Sea
from stability.afloat.equilibrium import floated
from stability.geometry.solid import Solid
from stability.geometry.waterplane import Waterplane
from stability.quantities import GRAVITY_M_S2, Floats, Point
from stability.ship.hulls.geometry_hull import GeometryHull

TICK_S, SETTLE_TICKS = 0.1, 50
SEA = Sea(height_m=3.5, period_s=10.0, from_deg=100.0, speed_kn=SPEED_KN)
MOST_ROLL_DEG = 10.0
SPIN_UP_S, CALIBRATION_S = 120.0, 1200
SLOSH_DAMPING = {"cargo": 0.08, "ballast": 0.3}
"""As a share of critical. A cargo tank is smooth inside, and a ballast tank is full of structure."""
OTHER_DAMPING = 0.15
SAG_M = 0.03
FLOW_AT_ENDS, FLOW_AMIDSHIPS = 0.03, -0.04
"""What the flow adds to a draught gauge, as a share of the velocity head. Both are assumed."""


class Rolling:
    """An irregular roll at her own period, scaled so that it nears its greatest every 20 minutes."""

    def __init__(self, plan: Plan, gm_m: float, seed: int) -> None:
        ship = plan.ship
        gyradius_m = (ship.limits.roll_coefficient or 0.38) * ship.breadth_m
        trial, self._motion = (
            Motion(SEA, ship.lpp_m, gyradius_m, np.random.default_rng(seed)) for _ in range(2)
        )
        peak_deg = max(abs(trial.advance(s + 1, gm_m, 0.0)[0]) for s in range(CALIBRATION_S))
        self._scale, self._at_s = 1.2 * MOST_ROLL_DEG / peak_deg, SPIN_UP_S
        self._motion.advance(self._at_s, gm_m, 0.0)

    def tick(self, gm_m: float) -> tuple[float, float, float]:
        self._at_s += TICK_S
        roll_deg, pitch_deg, rise_m = self._motion.advance(self._at_s, gm_m, 0.0)
        share = self._scale * roll_deg / MOST_ROLL_DEG
        return MOST_ROLL_DEG * share / (1 + share**8) ** (1 / 8), pitch_deg, rise_m


class Afloat:
    """Each liquid's surface is a plane that swings in its first mode, across and along the tank.

    It is driven by her tilt and by the sideways acceleration of a tank above or below her axis of
    roll. So it does not lie level, as the instrument must assume that it does.
    """

    def __init__(self, plan: Plan, from_s: float, seed: int) -> None:
        self._plan, self._seed, self.at_s = plan, seed, from_s
        spaces = plan.ship.spaces
        self._rows = {id_: row for row, id_ in enumerate(plan.percents)}
        self._solids: dict[str, Solid] = {
            id_: solid for id_ in self._rows if (solid := spaces[id_].shape.solid)
        }
        self._dampings = np.array(
            [[SLOSH_DAMPING.get(spaces[id_].kind, OTHER_DAMPING)] for id_ in self._rows]
        )
        hull = plan.ship.hull
        assert isinstance(hull, GeometryHull)
        self._air_pipes = {each.space: each.point_m for each in hull.openings if each.space}
        self._omegas, self._arms_m = np.ones((len(self._rows), 2)), np.zeros((len(self._rows), 1))
        self._volumes_m3: dict[str, float] = {}
        self._moving: list[str] = []
        self._ticks = 0
        self._settle()
        self._rolling = Rolling(plan, self._state.gm_m, seed)
        self._swings = [np.zeros(2)] * 3
        self.plane = self._state.waterplane
        self._slopes = np.tile(self._tilt(np.zeros(2)), (len(self._rows), 1))
        self._rates = np.zeros_like(self._slopes)
        self.roll_deg = 0.0

    def tick(self) -> None:
        plan = self._plan
        self.at_s += TICK_S
        self._ticks += 1
        if self._ticks % SETTLE_TICKS == 0:
            self._settle()
        elif self._ticks % 5 == 0:
            self._volumes_m3 |= {id_: self._volume_m3(id_) for id_ in self._moving}
        phase = plan.phase_at(self.at_s)
        if phase.name.endswith("departure") and self.at_s - TICK_S < phase.from_s:
            self._rolling = Rolling(plan, self._state.gm_m, self._seed + 1)
        # She is eased into her motion, or the first step would set every tank sloshing.
        seaway = plan.seaway.at(self.at_s) * min(self._ticks * TICK_S / 10, 1.0)
        self.roll_deg, pitch_deg, rise_m = (
            seaway * each for each in self._rolling.tick(self._state.gm_m)
        )
        swing = np.radians([self.roll_deg, pitch_deg])
        older, old, _ = self._swings = [*self._swings[1:], swing]
        tilt, middle_m = self._tilt(swing), plan.ship.lpp_m / 2
        felt = tilt - self._arms_m * (swing - 2 * old + older) / TICK_S**2 / GRAVITY_M_S2
        self._rates += TICK_S * self._omegas**2 * (felt - self._slopes)
        self._rates /= 1 + 2 * TICK_S * self._dampings * self._omegas
        self._slopes += TICK_S * self._rates
        draught_m = self._state.waterplane.draught_m(middle_m) + rise_m
        self.plane = _through((middle_m, 0.0, draught_m), *tilt)

    def seen_by(self, sensor: Sensor) -> float:
        match sensor.measures:
            case "heel":
                return self.plane.heel_deg
            case "pitch":
                return math.degrees(self.plane.pitch_rad)
            case "speed":
                return self._plan.speed_kn.at(self.at_s)
            case "draught":
                return self._draught_m(sensor)
            case "sounding" | "ullage":
                return self._level_m(sensor)
        raise NotImplementedError(f"The voyage has no model of a {sensor.measures} gauge.")

    def _tilt(self, swing: Floats) -> Floats:
        rest = self._state.waterplane
        tilt: Floats = swing + np.array([math.radians(rest.heel_deg), rest.pitch_rad])
        return tilt

    def _settle(self) -> None:
        """Her rest, and each liquid's natural frequencies, for what she now holds."""
        state = self._state = floated(self._plan.ship, self._plan.truth(self.at_s))
        rest = state.waterplane
        axis_m = (state.kg_m + rest.draught_m(self._plan.ship.lpp_m / 2)) / 2
        before_m3, self._volumes_m3 = self._volumes_m3, {i: self._volume_m3(i) for i in self._rows}
        self._moving = [id_ for id_, m3 in self._volumes_m3.items() if m3 != before_m3.get(id_)]
        for id_ in self._moving:
            row, solid, volume_m3 = self._rows[id_], self._solids[id_], self._volumes_m3[id_]
            liquid = solid.holding(min(max(volume_m3, 0.1), 0.999 * solid.volume_m3), rest)
            inertias_m4 = np.array([liquid.transverse_inertia_m4, liquid.longitudinal_inertia_m4])
            numbers = math.pi / np.maximum(np.sqrt(12 * inertias_m4 / liquid.area_m2), 1.0)
            depth_m = liquid.volume_m3 / liquid.area_m2
            self._omegas[row] = np.sqrt(GRAVITY_M_S2 * numbers * np.tanh(numbers * depth_m))
            self._arms_m[row] = liquid.centre[2] - axis_m

    def _volume_m3(self, id_: str) -> float:
        return self._solids[id_].volume_m3 * self._plan.percents[id_].at(self.at_s) / 100

    def _draught_m(self, sensor: Sensor) -> float:
        assert sensor.position_m
        x_m, y_m, zero_m = sensor.position_m
        out = (2 * x_m / self._plan.ship.lpp_m - 1) ** 2
        velocity_head_m = (self._plan.speed_kn.at(self.at_s) * KNOT_M_S) ** 2 / (2 * GRAVITY_M_S2)
        flow_m = velocity_head_m * (FLOW_AMIDSHIPS + out * (FLOW_AT_ENDS - FLOW_AMIDSHIPS))
        return self.plane.draught_m(x_m, y_m) + SAG_M * (2 / 3 - out) + flow_m - zero_m

    def _level_m(self, sensor: Sensor) -> float:
        """A radar sees the liquid or the bottom. A sounding is a head, so no tank top limits it."""
        assert sensor.space
        id_, solid = sensor.space, self._solids[sensor.space]
        zero = sensor.position_m or self._plan.ship.spaces[id_].shape.pipe_m
        assert zero
        extent, volume_m3 = solid.extent, self._volumes_m3[id_]
        heel_rad, pitch_rad = self._slopes[self._rows[id_]].tolist()
        head = self._plan.heads_m.get(id_)
        if volume_m3 <= 0:
            height_m = extent.bottom_m
        elif head and volume_m3 >= solid.volume_m3 * (1 - 1e-9):
            pipe = (*self._air_pipes[id_][:2], extent.top_m + head.at(self.at_s))
            height_m = _through(pipe, heel_rad, pitch_rad).draught_m(*zero[:2])
        else:
            lie = Waterplane(math.degrees(heel_rad), pitch_rad, 0.0)
            offset_m = solid.holding(min(volume_m3, solid.volume_m3 * (1 - 1e-6)), lie).offset_m
            height_m = Waterplane(lie.heel_deg, pitch_rad, offset_m).draught_m(*zero[:2])
        if sensor.measures == "ullage":
            return zero[2] - min(max(height_m, extent.bottom_m), extent.top_m)
        return max(height_m - zero[2], 0.0)


def _through(point: Point, heel_rad: float, pitch_rad: float) -> Waterplane:
    lie = Waterplane(math.degrees(heel_rad), pitch_rad, 0.0)
    return Waterplane(lie.heel_deg, pitch_rad, lie.height_m(point))
