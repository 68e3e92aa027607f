"""The damage cases that a rule's extents give."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache, partial

from stability.damage.bulkheads import assumed
from stability.damage.reach import DOWN, Reach
from stability.damage.subdivision import Subdivision, Y, Z, subdivision_of
from stability.ship.damage_layout import DamageCase, Spaces
from stability.ship.damage_standards import (
    FORWARD_SHARE,
    RAKING_SHARES,
    SURVIVAL_RULES,
    Size,
    SurvivalRule,
    side_damage,
)
from stability.ship.model import Ship

KINDS = "ABLRHT"
"""Side, bottom, local and raking damage; a hold; a table's space that could be anywhere."""
WAYS = (-1, 1)
HOLDS = ("hold", "cargo")

Damages = Mapping[Spaces, str]
"""Each set of spaces, with the first kind of damage that opens it."""


def generated_cases(ship: Ship, rule: str, ship_type: str | None = None) -> list[DamageCase]:
    """Without a type, for the first that the rule has. Without a summer draught, for any."""
    subdivision = subdivision_of(ship)
    found = [
        damages(subdivision, SURVIVAL_RULES[rule], ship_type, draught_m)
        for draught_m in subdivision.summer_draughts_m
    ]
    return named(subdivision, together(found))


def together(found: list[Damages]) -> Damages:
    every = sorted((item for each in found for item in each.items()), key=lambda item: item[1])
    return dict(reversed(every))


def named(ship: Subdivision, found: Damages) -> list[DamageCase]:
    """Ids are S, P or C for the side, then the kind of damage, then a number from aft."""
    order = {space.id: i for i, space in enumerate(ship.spaces)}
    shapes = {space.id: space.shape for space in ship.spaces}
    moments = {
        id_: shape.capacity_m3 * shape.level(shape.capacity_m3).centre[1]
        for id_, shape in shapes.items()
    }

    def side_of(spaces: Spaces) -> str:
        y_m = sum(moments[id_] for id_ in spaces) / sum(shapes[id_].capacity_m3 for id_ in spaces)
        return "C" if abs(y_m) < ship.breadth_m / 1000 else "P" if y_m > 0 else "S"

    def place(spaces: Spaces) -> tuple[object, ...]:
        ends_m = [ship.extents[id_][:2] for id_ in spaces if id_ in ship.extents] or [(0.0, 0.0)]
        return (
            KINDS.index(found[spaces]),
            "SPC".index(side_of(spaces)),
            round(min(aft_m for aft_m, _ in ends_m), 2),
            round(max(fore_m for _, fore_m in ends_m), 2),
            sorted(order[id_] for id_ in spaces),
        )

    counts: Counter[str] = Counter()
    cases = []
    for spaces in sorted(found, key=place):
        prefix = side_of(spaces) + found[spaces]
        counts[prefix] += 1
        listed = tuple(sorted(spaces, key=order.__getitem__))
        cases.append(DamageCase(f"{prefix}{counts[prefix]:02}", listed))
    return cases


@lru_cache(maxsize=64)
def damages(
    ship: Subdivision, rule: SurvivalRule, ship_type: str | None, draught_m: float
) -> Damages:
    """For one type of ship and one summer draught."""
    if ship_type == "holds":
        return {frozenset([space.id]): "H" for space in ship.spaces if space.kind in HOLDS}
    standard = rule.standard(ship.length_m, ship_type)
    kept = partial(assumed, ship, standard, rule.step_m)
    sides = [_side(ship, way, draught_m) for way in WAYS]
    found: list[Damages] = [dict.fromkeys(kept(side), "A") for side in sides]
    found.append(dict.fromkeys(kept(bottom := _bottom(ship, rule)), "B"))
    if rule.local_m:
        for whole, local in zip((*sides, bottom), _local(ship, rule, ship_type), strict=True):
            found.append(dict.fromkeys(local.intersection(kept(whole | local)), "L"))
    if rule.raking and (
        size := rule.raking(ship.length_m, ship.breadth_m, ship.deadweight_t(draught_m))
    ):
        found.append(dict.fromkeys(_raking(ship, size), "R"))
    found.append({frozenset([each.id]): "T" for each in ship.spaces if not each.shape.extent})
    return together(found)


@lru_cache(maxsize=4)
def _reach(ship: Subdivision) -> Reach:
    shares = (FORWARD_SHARE, *RAKING_SHARES)
    return Reach(ship, tuple(ship.lpp_m - share * ship.length_m for share in shares))


@lru_cache(maxsize=16)
def _side(ship: Subdivision, way: int, draught_m: float) -> set[Spaces]:
    return _reach(ship).side(way, side_damage(ship.length_m, ship.breadth_m), draught_m)


@lru_cache(maxsize=4)
def _bottom(ship: Subdivision, rule: SurvivalRule) -> set[Spaces]:
    if rule.bottom is None:
        return set()
    reach, (forward, elsewhere) = _reach(ship), rule.bottom(ship.length_m, ship.breadth_m)
    from_m = ship.lpp_m - FORWARD_SHARE * ship.length_m
    return reach.bottom(forward, from_m) | reach.bottom(elsewhere)


@lru_cache(maxsize=4)
def _raking(ship: Subdivision, size: Size) -> set[Spaces]:
    return _reach(ship).raking(size)


def _local(ship: Subdivision, rule: SurvivalRule, ship_type: str | None) -> Iterator[set[Spaces]]:
    """From starboard, from port and from below."""
    assert rule.local_m and rule.bottom
    area = [each for each in ship.spaces if each.kind in ("cargo", "hold") and each.shape.extent]
    tanks = [each for each in area if each.kind == "cargo"] or area
    depths_m = tuple((each.id, rule.local_m(each.shape.capacity_m3, ship_type)) for each in tanks)
    ends_m = [x_m for each in area for x_m in ship.extents[each.id][:2]]
    between_m = min(ends_m, default=0.0), max(ends_m, default=0.0)
    side = side_damage(ship.length_m, ship.breadth_m)
    _, bottom = rule.bottom(ship.length_m, ship.breadth_m)
    for axis, way, size in (*((Z, way, side) for way in WAYS), (Y, DOWN, bottom)):
        yield _local_from(ship, axis, way, size, between_m, depths_m)


@lru_cache(maxsize=16)
def _local_from(
    ship: Subdivision,
    axis: int,
    way: int,
    size: Size,
    between_m: tuple[float, float],
    depths_m: tuple[tuple[str, float], ...],
) -> set[Spaces]:
    def deep_m(x_m: float) -> float:
        """That of the largest tank in way, or of the largest of all where there is none."""
        if not between_m[0] < x_m < between_m[1]:
            return 0.0
        in_way_m = [
            depth_m
            for tank, depth_m in depths_m
            if ship.extents[tank].aft_m < x_m < ship.extents[tank].fore_m
        ]
        return max(in_way_m or [depth_m for _, depth_m in depths_m])

    return _reach(ship).local(axis, way, size, deep_m)
