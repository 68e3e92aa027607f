"""Compares her damage cases with those that her rule's extents give, and adds what is missing."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from stability.damage.extents import damages, named, together
from stability.damage.subdivision import Subdivision, subdivision_of
from stability.loading.breach import rule_of, rule_permeability
from stability.ship.damage_layout import AddedCase, DamageCase
from stability.ship.damage_standards import SurvivalRule
from stability.ship.model import Ship

ADDED = "-added"
"""How the id of a case ends when it is not from her file."""


def cases_of(ship: Ship) -> tuple[DamageCase, ...]:
    """All that she is judged by. The first call for a ship takes up to a second or so."""
    return ship.damage_cases + added_cases(ship)


def added_cases(ship: Ship) -> tuple[AddedCase, ...]:
    if not ship.damage_rule or ship.damage_calculation or ship.hull.solid is None:
        return ()
    return _added(subdivision_of(ship), rule_of(ship), ship.damage_ship_type, ship.damage_cases)


def with_only(ship: Ship, cases: Iterable[DamageCase]) -> Ship:
    """Her with just these cases and none added, for a trial. It never gives the ship a verdict."""
    return replace(ship, damage_cases=tuple(cases), damage_calculation="a trial of chosen cases")


def table_gap(ship: Ship, spaces: Iterable[str]) -> str | None:
    """Why damage to these spaces cannot be worked out, if any of them is given by a table."""
    tabled = [space for space in spaces if ship.spaces[space].shape.solid is None]
    if not tabled:
        return None
    if ship.spaces[tabled[0]].shape.extent is None:
        return (
            f"{tabled[0]} is given by a table with no extent_m, so damage may reach it. Give its "
            "geometry or its extent_m, or name her approved damage_calculation"
        )
    return (
        f"damage can reach {tabled[0]}, which is given by a table and so cannot be flooded. "
        "Give its geometry, or name her approved damage_calculation"
    )


def damage_notices(ship: Ship) -> Iterator[str]:
    """Quick once her cases have been worked out."""
    if not ship.damage_rule:
        return
    if ship.damage_calculation:
        yield (
            f"Her damage cases are those of {ship.damage_calculation.rstrip('.')}. "
            f"They are not compared with the extents of {ship.damage_rule}."
        )
    if added := added_cases(ship):
        count = "1 damage case" if len(added) == 1 else f"{len(added)} damage cases"
        yield (
            f"The extents of {ship.damage_rule} give {count} that her file does not list. Each is "
            f"judged too, with an id that ends in {ADDED}. List them, or name her approved "
            "damage_calculation."
        )
    low = [
        space.id
        for space in ship.spaces.values()
        if space.permeability is not None
        and space.permeability < rule_permeability(ship, space.kind, space.kind == "hold")
    ]
    if low:
        yield f"Her file gives {', '.join(low)} a lower permeability than {ship.damage_rule} does."


@lru_cache(maxsize=8)
def _added(
    ship: Subdivision, rule: SurvivalRule, ship_type: str | None, listed: tuple[DamageCase, ...]
) -> tuple[AddedCase, ...]:
    """For every type and summer draught that she could have, where her file gives none."""
    types = _possible_types(ship, rule, ship_type)
    found = [
        [damages(ship, rule, each, draught_m) for draught_m in ship.summer_draughts_m]
        for each in types
    ]
    own, ids = {frozenset(case.spaces) for case in listed}, {case.id for case in listed}
    added = []
    for case in named(ship, together([each for row in found for each in row])):
        if (spaces := frozenset(case.spaces)) in own:
            continue
        needed = [[spaces in each for each in row] for row in found]
        keys = (
            ("damage_ship_type", any(row != needed[0] for row in needed)),
            ("summer_draught_m", any(any(row) and not all(row) for row in needed)),
        )
        id_ = case.id + ADDED
        while id_ in ids:
            id_ += ADDED
        added.append(AddedCase(id_, case.spaces, tuple(key for key, matters in keys if matters)))
    return tuple(added)


def _possible_types(
    ship: Subdivision, rule: SurvivalRule, ship_type: str | None
) -> list[str | None]:
    if ship_type in rule.ship_types:
        return [ship_type]
    has_holds = any(space.kind == "hold" for space in ship.spaces)
    return [each for each in rule.ship_types if has_holds or each != "holds"] or [None]
