"""How water spreads from a breach, through ducts and through openings between spaces."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from stability.damage.stage import Flooding, Stage
from stability.damage.survival import RANGE_DEG
from stability.quantities import Point
from stability.ship.damage_layout import Connection, Spaces
from stability.ship.hulls.interface import Founders
from stability.unknown import NotKnown


@dataclass(frozen=True)
class Spreading:
    flooded: Callable[[Spaces], Flooding]
    connections: tuple[Connection, ...]
    _floodings: dict[Spaces, Flooding] = field(default_factory=dict)
    _at_once: dict[Spaces, tuple[Spaces, ...]] = field(default_factory=dict)

    def flooding(self, spaces: Spaces) -> Flooding:
        if spaces not in self._floodings:
            self._floodings[spaces] = self.flooded(spaces)
        return self._floodings[spaces]

    def ways(self, spaces: Spaces) -> list[Connection]:
        """From these to a space that is still dry."""
        return [each for each in self.connections if each.leads_from(spaces)]

    def at_once(self, spaces: Spaces) -> tuple[Spaces, ...]:
        """What may be flooded as soon as these are. The first takes no untimed duct as quick."""
        if spaces not in self._at_once:
            quick = [w for w in self.ways(spaces) if w.may_be_instant and self._fills(spaces, w)]
            found = [] if any(not way.is_untimed for way in quick) else [spaces]
            for way in sorted(quick, key=lambda way: way.is_untimed):
                found += self.at_once(spaces.union(way.spaces))
            self._at_once[spaces] = tuple(dict.fromkeys(found))
        return self._at_once[spaces]

    def in_the_end(self, spaces: Spaces) -> Spaces:
        """With each space that is sure to fill."""
        while ways := [way for way in self.ways(spaces) if self._fills(spaces, way)]:
            spaces = self.at_once(spaces.union(*(way.spaces for way in ways)))[0]
        return spaces

    def reached(self, spaces: Spaces, stages: Sequence[Stage]) -> list[Connection]:
        """The ways by which any water may pass in these stages.

        A duct that dips within her range is among them, so she must survive with its space flooded.
        """
        return [
            way
            for way in self.ways(spaces)
            if way.point_m is None
            or any(
                _dips(stage, way.point_m, RANGE_DEG if way.kind == "cross-flooding" else 0.0)
                for stage in stages
            )
        ]

    def next_after(self, spaces: Spaces, ways: Sequence[Connection]) -> list[Spaces]:
        """What is flooded once any one of these ways has passed its water, or all at a time."""
        each = [spaces.union(way.spaces) for way in ways]
        sure = [way.spaces for way in ways if self._fills(spaces, way)]
        every = [
            step for step in (*each, spaces.union(*sure), spaces.union(*each)) if step != spaces
        ]
        return list(dict.fromkeys(more for step in every for more in self.at_once(step)))

    def _fills(self, spaces: Spaces, way: Connection) -> bool:
        """Not if she would lift it clear of the water on the way: the far side then only part fills."""
        if way.point_m is None:
            return True
        return self._is_under(spaces, way.point_m) and self._is_under(
            spaces.union(way.spaces), way.point_m
        )

    def _is_under(self, spaces: Spaces, point_m: Point) -> bool:
        try:
            planes = self.flooding(spaces).final.waterplanes
        except Founders:
            return True
        except NotKnown:
            return False
        return all(plane.height_m(point_m) <= 0 for plane in planes)


def _dips(stage: Stage, point_m: Point, within_deg: float) -> bool:
    for rest in stage.rests:
        if rest.waterplane.height_m(point_m) <= 0:
            return True
        if within_deg:
            end_deg = min(rest.start_deg + within_deg, 90.0)
            dips = stage.heeling.immersion(np.array([point_m]), rest.sign, rest.start_deg, end_deg)
            if dips and dips[0] <= end_deg:
                return True
    return False
