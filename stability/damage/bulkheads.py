"""Which damages a rule assumes, going by the bulkheads that each would breach."""

import math
from collections.abc import Iterable, Iterator
from itertools import accumulate

from stability.damage.subdivision import Subdivision
from stability.quantities import Extent, Stretch
from stability.ship.damage_layout import Spaces
from stability.ship.damage_standards import Standard, damage_length_m

SAME_M = 0.05
"""Ends of spaces that are this close stand on one bulkhead."""


def assumed(
    ship: Subdivision, standard: Standard, step_m: float, damages: set[Spaces]
) -> Iterator[Spaces]:
    """`damages` are all those from one direction, so they show which spaces are within its reach."""
    keels = _duct_keels(ship)
    within_reach = frozenset().union(*damages) - keels
    main = [
        (aft, _short_tanks(ship, within_reach, place_m))
        for aft, place_m in _main_bulkheads(ship, within_reach, step_m)
    ]
    engine_room = _engine_room(ship)
    ends_m = ship.extents[engine_room][:2] if engine_room else ()
    for spaces in damages:
        if engine_room in spaces and not standard.floods_engine_room:
            continue
        if not standard.breaches_engine_room_ends and any(_across(ship, spaces, x) for x in ends_m):
            continue
        breached = sum(
            bool(spaces & aft and spaces - aft - keels) for aft, short in main if not spaces & short
        )
        if breached <= standard.bulkheads:
            yield spaces


def _duct_keels(ship: Subdivision) -> Spaces:
    """Narrow dry passages along her keel. A bulkhead that one runs through is still a bulkhead."""
    return frozenset(
        space.id
        for space in ship.spaces
        if space.kind in ("void", "other") and (box := space.shape.extent)
        if box.starboard_m < 0 < box.port_m and box.breadth_m <= ship.breadth_m / 5
        if box.top_m <= ship.depth_m / 4
    )


def _short_tanks(ship: Subdivision, within_reach: Spaces, place_m: Stretch) -> Spaces:
    """Those at a bulkhead whose other end is the next bulkhead at their height, and too near.

    A tank in the corner of a longer space is not one, unless another begins where it ends.
    """
    boxes, found = [ship.extents[space] for space in within_reach], set()
    for space in within_reach:
        box = ship.extents[space]
        if box.fore_m - box.aft_m >= damage_length_m(ship.length_m):
            continue
        in_line = [each for each in boxes if each is not box and _are_in_line(box, each)]
        for near_m, far_m in (box[:2], box[1::-1]):
            is_at_it = place_m[0] - SAME_M < near_m < place_m[1] + SAME_M
            is_passed = any(e.aft_m + SAME_M < far_m < e.fore_m - SAME_M for e in in_line)
            is_followed = any(abs(e[far_m < near_m] - far_m) < SAME_M for e in in_line)
            if is_at_it and (is_followed or not is_passed):
                found.add(space)
    return frozenset(found)


def _are_in_line(one: Extent, other: Extent) -> bool:
    """Whether they overlap as seen from ahead."""
    return all(min(one[i + 1], other[i + 1]) - max(one[i], other[i]) > SAME_M for i in (2, 4))


def _across(ship: Subdivision, spaces: Iterable[str], x_m: float) -> bool:
    extents = [ship.extents[space] for space in spaces]
    return any(each.fore_m < x_m + SAME_M for each in extents) and any(
        each.aft_m > x_m - SAME_M for each in extents
    )


def _engine_room(ship: Subdivision) -> str | None:
    """The largest machinery space, if it is aft."""
    spaces = [each for each in ship.spaces if each.kind == "machinery" and each.shape.extent]
    if not spaces:
        return None
    largest = max(spaces, key=lambda space: space.shape.capacity_m3)
    is_aft = largest.shape.level(largest.shape.capacity_m3).centre[0] < ship.lpp_m / 3
    return largest.id if is_aft else None


def _main_bulkheads(
    ship: Subdivision, within_reach: Spaces, step_m: float
) -> Iterator[tuple[Spaces, Stretch]]:
    """For each bulkhead that counts, the spaces aft of it, and where it stands with its steps.

    No space within reach passes through it by more than a step, and the next bulkhead each way is
    a damage's length off. The ends of her hull are not bulkheads, but those of her spaces are.
    """
    order = sorted(within_reach, key=lambda space: ship.extents[space][:2])
    if not order:
        return
    starts_m = [ship.extents[space].aft_m for space in order]
    ends_m = list(accumulate((ship.extents[space].fore_m for space in order), max))
    hull = ship.hull.extent
    first_m = starts_m[0] if starts_m[0] > max(hull.aft_m, 0.0) + SAME_M else -math.inf
    last_m = ends_m[-1] if ends_m[-1] < min(hull.fore_m, ship.lpp_m) - SAME_M else math.inf
    # For each: how many spaces are aft of it, where they end, and where the rest start.
    bulkheads = [
        (0, first_m, first_m),
        *(
            (count, ends_m[count - 1], starts_m[count])
            for count in range(1, len(order))
            if starts_m[count] > starts_m[count - 1] + SAME_M
            and ends_m[count - 1] - starts_m[count] <= step_m
            and ship.extents[order[count]].fore_m > ends_m[count - 1] + SAME_M
        ),
        (len(order), last_m, last_m),
    ]
    for (_, _, before_m), (count, end_m, start_m), (_, after_m, _) in zip(
        bulkheads, bulkheads[1:], bulkheads[2:], strict=False
    ):
        is_one = start_m < end_m + SAME_M  # Otherwise two, with hull that is in no space between.
        clear_m = min(min(start_m, end_m) - before_m, after_m - max(start_m, end_m))
        if is_one and clear_m >= damage_length_m(ship.length_m):
            yield frozenset(order[:count]), (min(start_m, end_m), max(start_m, end_m))
