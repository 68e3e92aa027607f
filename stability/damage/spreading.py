"""How water spreads from a breach, through ducts and through openings between spaces."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from stability.damage.flooding import Flooding
from stability.damage.measured import Measured
from stability.quantities import Point
from stability.ship.damage_layout import Connection, Spaces
from stability.ship.hulls.interface import Founders
from stability.unknown import NotKnown


@dataclass(frozen=True)
class Spreading:
    flooded: Callable[[Spaces], Flooding]
    _floodings: dict[Spaces, Flooding] = field(default_factory=dict)
    _at_once: dict[Spaces, tuple[Spaces, ...]] = field(default_factory=dict)

    def flooding(self, spaces: Spaces) -> Flooding:
        if spaces not in self._floodings:
            self._floodings[spaces] = self.flooded(spaces)
        return self._floodings[spaces]

    def ways(self, spaces: Spaces) -> list[Connection]:
        return self.flooding(spaces).ways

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

    def reached(self, spaces: Spaces, stages: Sequence[Measured]) -> list[Connection]:
        """The ways by which any water may pass in these stages.

        A duct that dips within her range is among them, so she must survive with its space flooded.
        """
        return [
            way
            for way in self.ways(spaces)
            if way.point_m is None or any(way.id in stage.reached for stage in stages)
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
            planes = self.flooding(spaces).waterplanes
        except Founders:
            return True
        except NotKnown:
            return False
        return all(plane.height_m(point_m) <= 0 for plane in planes)
