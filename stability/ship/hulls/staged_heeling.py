"""Heeling with superstructures, each buoyant until the sea reaches its openings: U2.1.2-1(5)."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stability.geometry.solid import Solid
from stability.geometry.waterplane import Waterplane
from stability.maths.curve import Curve, joined
from stability.quantities import PORT, STARBOARD, Floats, Point
from stability.ship.hulls.heeling import Heeling
from stability.ship.hulls.interface import Load

Buoyant = tuple[tuple[Solid, float], ...]


@dataclass(frozen=True, eq=False)
class Superstructure:
    id: str
    solid: Solid
    floods_at_m: tuple[Point, ...] = ()


class _Stage(NamedTuple):
    from_deg: float
    heeling: Heeling
    unflooded: tuple[Superstructure, ...]


@dataclass(frozen=True, eq=False)
class StagedHeeling:
    """Without a superstructure that can flood there is one stage, for both sides."""

    always: Buoyant
    superstructures: tuple[Superstructure, ...]
    load: Load

    @property
    def buoyant_upright(self) -> Buoyant:
        return self._buoyant(self._first.unflooded)

    def curve(self, reach_deg: float) -> Curve:
        if len(self._stages[PORT]) == len(self._stages[STARBOARD]) == 1:
            return self._first.heeling.curve(reach_deg)
        port, starboard = (joined(self._pieces(sign)).towards(sign) for sign in (PORT, STARBOARD))
        return joined([port, starboard], step_deg=0.0)

    def levers_m(self, heels_deg: Floats) -> Floats:
        if not self.superstructures:
            return self._first.heeling.levers_m(heels_deg)
        return np.array([self._at(heel).levers_m(np.array([heel]))[0] for heel in heels_deg])

    def waterplane(self, heel_deg: float) -> Waterplane:
        return self._at(heel_deg).waterplane(heel_deg)

    def immersion(self, points: Floats, sign: int) -> tuple[float, int] | None:
        for stage, end_deg in self._spans(sign):
            found = stage.heeling.immersion(points, sign, stage.from_deg)
            if found and found[0] <= end_deg + 1e-6:
                return found
        return None

    def _at(self, heel_deg: float) -> Heeling:
        stages = self._stages[STARBOARD if heel_deg > 0 else PORT]
        return next(stage for stage in stages[::-1] if stage.from_deg <= abs(heel_deg)).heeling

    def _spans(self, sign: int) -> list[tuple[_Stage, float]]:
        stages = self._stages[sign]
        return list(zip(stages, [stage.from_deg for stage in stages[1:]] + [90.0], strict=True))

    def _pieces(self, sign: int) -> list[Curve]:
        pieces = []
        for stage, end_deg in self._spans(sign):
            curve = stage.heeling.curve(90.0).towards(sign)
            if curve.last_deg <= stage.from_deg:
                break
            if end_deg - stage.from_deg > 1e-4:
                pieces.append(curve.between(stage.from_deg, min(end_deg, curve.last_deg)))
        return pieces

    @cached_property
    def _first(self) -> _Stage:
        stage = self._stage(0.0, self.superstructures)
        while wet := [
            each
            for each in stage.unflooded
            if any(stage.heeling.waterplane(0.0).height_m(point) <= 0 for point in each.floods_at_m)
        ]:
            stage = self._stage(0.0, tuple(each for each in stage.unflooded if each not in wet))
        return stage

    @cached_property
    def _stages(self) -> dict[int, list[_Stage]]:
        found = {STARBOARD: [self._first], PORT: [self._first]}
        for sign, stages in found.items():
            while True:
                from_deg, heeling, unflooded = stages[-1]
                owners = [each for each in unflooded for _ in each.floods_at_m]
                points = np.array([point for each in unflooded for point in each.floods_at_m])
                dips = heeling.immersion(points, sign, from_deg)
                if dips is None:
                    break
                stages.append(
                    self._stage(dips[0], tuple(s for s in unflooded if s is not owners[dips[1]]))
                )
        return found

    def _buoyant(self, unflooded: tuple[Superstructure, ...]) -> Buoyant:
        return (*self.always, *((each.solid, 1.0) for each in unflooded))

    def _stage(self, from_deg: float, unflooded: tuple[Superstructure, ...]) -> _Stage:
        return _Stage(from_deg, Heeling(self._buoyant(unflooded), self.load), unflooded)
