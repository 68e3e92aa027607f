"""The way from one step of a sequence to the next, and the condition at any moment of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from stability.afloat.equilibrium import settled_loading
from stability.condition import Condition, Filling, Lift, Weight
from stability.loading.masses import Contents, Loading
from stability.ship.hulls.interface import Founders
from stability.ship.model import Ship
from stability.unknown import NotKnown


@dataclass(frozen=True, eq=False)
class Leg:
    """Everything that changes is taken to change together, at a steady rate."""

    ship: Ship
    first: Condition
    second: Condition
    loadings: tuple[Loading, Loading]
    weights_travel: bool = False
    """Whether a weight that is moved goes along her whole, and not a little at a time."""
    slews_to_starboard: bool = False
    """Which way a boom makes a half turn."""

    @classmethod
    def of(cls, ship: Ship, first: Condition, second: Condition) -> "Leg":
        return cls(ship, first, second, (_settled(ship, first), _settled(ship, second)))

    def other_ways(self) -> Iterator["Leg"]:
        """Where the steps do not say how she gets from one to the other, she must pass each way."""
        data = self.ship.strength
        going, coming = _changes(self.first.weights, self.second.weights)[1:]
        is_moved = any(_is_moved(old, new) for old in going for new in coming)
        if is_moved and (data.readouts or data.hold_limits):
            yield replace(self, weights_travel=True)
        if any(_turn_deg(*pair) == -180 for pair in self.lifts):
            yield replace(self, slews_to_starboard=True)

    @cached_property
    def doubts(self) -> tuple[str, ...]:
        gaps = (gap.reason for each in self.loadings for gap in each.gaps)
        return (*self.first.doubts, *self.second.doubts, *gaps)

    @cached_property
    def contents(self) -> list[tuple[Contents | None, Contents | None]]:
        before, after = ({each.space.id: each for each in end.contents} for end in self.loadings)
        return [(before.get(id_), after.get(id_)) for id_ in before | after]

    @cached_property
    def lifts(self) -> list[tuple[Lift, Lift]]:
        before, after = (
            {each.crane: each for each in end.lifts} for end in (self.first, self.second)
        )
        return [
            (before.get(id_, crane.stowed), after.get(id_, crane.stowed))
            for id_ in before | after
            if (crane := self.ship.cranes.get(id_))
        ]

    def turn_deg(self, before: Lift, after: Lift) -> float:
        """A boom slews the shorter way round."""
        turn_deg = _turn_deg(before, after)
        return 180.0 if turn_deg == -180 and self.slews_to_starboard else turn_deg

    def at(self, share: float) -> Condition:
        """She is in harbour only if she is at both ends. What has no half way changes at the middle."""
        first, second = self.first, self.second
        name = f"{share:.0%} of the way from {first.name} to {second.name}"
        name += ", with what is moved travelling whole" if self.weights_travel else ""
        name += ", judged as at sea" if first.state != second.state else ""
        name += ", slewing the other way" if self.slews_to_starboard else ""
        return replace(
            first if share < 0.5 else second,
            name=name,
            state="harbour" if first.state == second.state == "harbour" else "sea",
            sea_density_t_m3=_interpolated(first.sea_density_t_m3, second.sea_density_t_m3, share),
            icing=_interpolated(first.icing, second.icing, share),
            weights=self._weights(share),
            fillings=tuple(_filling(before, after, share) for before, after in self.contents),
            lifts=tuple(self._lift(before, after, share) for before, after in self.lifts),
            sounded_heel_deg=None,
            sounded_trim_m=None,
            doubts=self.doubts,
        )

    def _weights(self, share: float) -> tuple[Weight, ...]:
        """A weight that is in both stays. Any other goes off, or comes on, by degrees."""
        weights, going, coming = _changes(self.first.weights, self.second.weights)
        for old in going:
            new = next((each for each in coming if _is_moved(old, each)), None)
            if new and self.weights_travel:
                coming.remove(new)
                weights.append(_part_way(old, new, share))
            else:
                weights.append(_part(old, 1 - share))
        # A tank that is entered as a weight in both steps has the greater free surface, not both.
        counted_tm = {each.name: each.fsm_tm for each in going}
        coming = [
            replace(each, fsm_tm=max(each.fsm_tm - counted_tm.pop(each.name, 0.0), 0.0))
            for each in coming
        ]
        return (*weights, *(_part(each, share) for each in coming))

    def _lift(self, before: Lift, after: Lift, share: float) -> Lift:
        """It carries the greater load all the way."""
        return replace(
            max(before, after, key=lambda lift: lift.hook_load_t or 0.0),
            slew_deg=(before.slew_deg or 0.0) + share * self.turn_deg(before, after),
            outreach_m=_interpolated(before.outreach_m or 0.0, after.outreach_m or 0.0, share),
        )


def _settled(ship: Ship, condition: Condition) -> Loading:
    try:
        return settled_loading(ship, condition)
    except (NotKnown, Founders) as cause:
        return Loading(ship.lightship, (), (), (NotKnown(str(cause)),))


def _interpolated(a: float, b: float, share: float) -> float:
    return a + share * (b - a)


def _turn_deg(before: Lift, after: Lift) -> float:
    return ((after.slew_deg or 0.0) - (before.slew_deg or 0.0) + 180) % 360 - 180


def _changes(
    first: Sequence[Weight], second: Sequence[Weight]
) -> tuple[list[Weight], list[Weight], list[Weight]]:
    """The weights that stay, those that go, and those that come."""
    staying, going, coming = [], [], list(second)
    for weight in first:
        if weight in coming:
            coming.remove(weight)
            staying.append(weight)
        else:
            going.append(weight)
    return staying, going, coming


def _is_moved(old: Weight, new: Weight) -> bool:
    return (old.name, old.mass_t) == (new.name, new.mass_t) and old.lcg_m != new.lcg_m


def _part(weight: Weight, share: float) -> Weight:
    """Its free surface moment stays whole, since a tank has that as soon as its bottom is covered."""
    return replace(weight, mass_t=share * weight.mass_t)


def _part_way(old: Weight, new: Weight, share: float) -> Weight:
    near = old if share < 0.5 else new
    x_m, y_m, z_m = (
        _interpolated(a, b, share) for a, b in zip(old.centre, new.centre, strict=True)
    )
    forward_m, up_m = x_m - near.lcg_m, z_m - near.vcg_m
    return replace(
        near,
        lcg_m=x_m,
        tcg_m=y_m,
        vcg_m=z_m,
        aft_m=None if near.aft_m is None else near.aft_m + forward_m,
        fore_m=None if near.fore_m is None else near.fore_m + forward_m,
        top_m=None if near.top_m is None else near.top_m + up_m,
        profile_m=near.profile_m and tuple((x + forward_m, z + up_m) for x, z in near.profile_m),
    )


def _filling(before: Contents | None, after: Contents | None, share: float) -> Filling:
    if before and after and before.mass_t and after.mass_t and before.is_liquid != after.is_liquid:
        # Liquid and dry cargo are not mixed: the space is empty half way.
        if share < 0.5:
            return _filling(before, None, 2 * share)
        return _filling(None, after, 2 * share - 1)
    parts = [(weight, each) for weight, each in ((1 - share, before), (share, after)) if each]
    volume_m3 = sum(weight * each.volume_m3 for weight, each in parts)
    mass_t = sum(weight * each.mass_t for weight, each in parts)
    most = max(parts, key=lambda pair: pair[0] * pair[1].volume_m3)[1]
    filling = replace(most.filling, measure="volume_m3", value=volume_m3, position_m=None)
    if not mass_t:
        return filling
    if not most.is_liquid:
        is_moving = len(parts) < 2 or parts[0][1].volume_m3 != parts[1][1].volume_m3
        grain = "partly-filled" if filling.grain and is_moving else filling.grain
        return replace(filling, stowage_factor_m3_t=volume_m3 / mass_t, grain=grain)
    return replace(
        filling, density_t_m3=mass_t / volume_m3, density_15c_t_m3=None, temperature_c=None
    )
