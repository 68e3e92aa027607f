"""Reads a ship folder into a Ship."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from shipconfig.errors import BadInput, suggestion
from shipconfig.readers.approved_file import APPROVED_FILE
from shipconfig.readers.particulars import particulars_of
from shipconfig.readers.seal import seal_of
from shipconfig.schema.damage import ship_type_problem
from shipconfig.schema.ship import HullKeys, ShipKeys, SpaceKeys
from shipconfig.tables.hull import table_hull, windage_table
from shipconfig.tables.spaces import table_shape
from shipconfig.tables.strength import strength_data
from shipconfig.text.files import MAX_TEXT_BYTES, read_bytes, recording_digests
from shipconfig.text.toml_file import Document, Key, require_unique
from stability.condition import Weight
from stability.rules.catalogue import RULE_SETS
from stability.ship.cranes import Crane
from stability.ship.damage_layout import Connection, DamageCase
from stability.ship.hulls.interface import Hull
from stability.ship.model import DraughtMark, Limits, Ship
from stability.ship.spaces.space import Shape, Space
from stability.ship.windage import WindageModel

if TYPE_CHECKING:
    from shipconfig.meshes.solids import Solids


def folder_of(path: str | PathLike[str]) -> Path:
    """The ship's folder, given either it or its ship.toml."""
    path = Path(path)
    if not path.exists():
        raise BadInput(path, "there is no such ship folder. Check the name.")
    if path.is_file() and path.name != "ship.toml":
        raise BadInput(path, "this is a file. Give the folder that holds ship.toml.")
    return path.parent if path.is_file() else path


def load_ship(path: str | PathLike[str]) -> Ship:
    """Reads the ship in a folder. Raises BadInput, naming the file and the mend."""
    folder = folder_of(path)
    with recording_digests() as digests:
        ship = _read_ship(folder)
        if (folder / APPROVED_FILE).exists():  # A survey is only as good as what it compares with.
            read_bytes(folder / APPROVED_FILE, MAX_TEXT_BYTES)
    return replace(ship, seal=seal_of(folder, digests))


def _read_ship(folder: Path) -> Ship:
    document = Document.read(folder / "ship.toml")
    keys = in_use(document.validated(ShipKeys))
    _check_references(document, keys)

    @cache
    def solids() -> "Solids":
        # Imported here so that a ship made of tables alone loads no compiler or mesh library.
        from shipconfig.meshes.solids import Solids  # noqa: PLC0415

        return Solids(folder, document, keys)

    hull: Hull = table_hull(folder, keys) if keys.hull.hydrostatics else solids().hull()
    spaces = {
        space.id: _space(
            space, table_shape(folder, space, keys.lpp_m) if space.table else solids().shape(i)
        )
        for i, space in enumerate(keys.spaces)
    }
    return Ship(
        **keys.model_dump(include=_PARTICULARS),
        lightship=Weight("Lightship", **keys.lightship.model_dump(exclude={"distribution"})),
        damage_cases=tuple(DamageCase(**each.model_dump()) for each in keys.damage_cases),
        connections=tuple(Connection(**each.model_dump()) for each in keys.connections),
        strength=strength_data(folder, keys),
        not_applicable=keys.not_applicable.model_dump(by_alias=True, exclude_none=True)
        if keys.not_applicable
        else {},
        hull=hull,
        particulars=particulars_of(folder, keys),
        cranes={crane.id: Crane(**crane.model_dump()) for crane in keys.cranes},
        spaces=spaces,
        windage=_windage(folder, keys, hull),
        marks=tuple(DraughtMark(**mark.model_dump()) for mark in keys.marks),
        limits=Limits(**keys.limits.model_dump()) if keys.limits else Limits(),
        free_surface_method=keys.free_surface_method
        or ("inertia" if hull.model == "tables" else "shift"),
    )


def in_use(keys: ShipKeys, prefer: str | None = None) -> ShipKeys:
    """Where she has both tables and geometry, with only the one in use or preferred."""
    unused: dict[str, tuple[str, ...]] = {
        "tables": ("box_m", "corners_m", "mesh", "offsets"),
        "geometry": ("hydrostatics", "table", "aft_m", "fore_m"),
    }

    def chosen(part: HullKeys | SpaceKeys) -> HullKeys | SpaceKeys:
        dropped = unused[prefer or part.use] if part.use else ()
        return part.model_copy(update={key: None for key in dropped if hasattr(part, key)})

    return keys.model_copy(
        update={"hull": chosen(keys.hull), "spaces": tuple(map(chosen, keys.spaces))}
    )


_PARTICULARS = {
    "name",
    "fictitious",
    "lpp_m",
    "breadth_m",
    "depth_m",
    "summer_draught_m",
    "bilge",
    "bilge_keel_area_m2",
    "rules",
    "ignore_small_tanks",
    "credit_past_flooding",
    "sea_criteria_in_harbour",
    "damage_rule",
    "damage_ship_type",
    "damage_calculation",
}


def _space(keys: SpaceKeys, shape: Shape) -> Space:
    return Space(shape=shape, **keys.model_dump(include=set(Space.__dataclass_fields__)))


def _windage(folder: Path, keys: ShipKeys, hull: Hull) -> WindageModel | None:
    if keys.windage is None:
        return None
    if keys.windage.profile_m:
        return WindageModel(profiles=(keys.windage.profile_m,), structure=hull.side_views)
    return WindageModel(
        table=windage_table(folder / str(keys.windage.table)), structure=hull.side_views
    )


def _check_references(document: Document, keys: ShipKeys) -> None:
    ids = [space.id for space in keys.spaces]
    require_unique(document, "spaces", ids)
    require_unique(document, "openings", [opening.id for opening in keys.openings])
    require_unique(document, "marks", [mark.id for mark in keys.marks])
    require_unique(document, "cranes", [crane.id for crane in keys.cranes])
    require_unique(document, "criteria", [criterion.id for criterion in keys.criteria])
    if keys.hull.hydrostatics and keys.superstructures:
        problem = "a tables ship has her superstructures in her cross curves. Remove this."
        raise document.error(("superstructures", 0), problem)
    require_unique(document, "rules", keys.rules)
    for rule in keys.rules:
        if rule not in RULE_SETS:
            raise document.error(
                ("rules",), f'there is no rule set "{rule}". {suggestion(rule, RULE_SETS)}'
            )
    require_unique(document, "damage_cases", [case.id for case in keys.damage_cases])
    for place, names in _named_spaces(keys):
        for name in filter(None, names):
            if name not in ids:
                raise document.error(place, f'there is no space "{name}". {suggestion(name, ids)}')
    if keys.damage_cases and not keys.damage_rule:
        raise document.error(
            ("damage_cases", 0), "there is no damage_rule to judge it by. Add one."
        )
    if mismatch := ship_type_problem(keys.damage_rule, keys.damage_ship_type):
        raise document.error(("damage_ship_type",), mismatch)
    if keys.summer_draught_m and keys.summer_draught_m > keys.depth_m:
        raise document.error(("summer_draught_m",), "it is greater than depth_m. Check both.")
    unprotected = any(opening.closure == "unprotected" for opening in keys.openings)
    if keys.hull.use == "geometry" and keys.hull.flooding_angles and not unprotected:
        problem = (
            "geometry takes its flooding angle from [[openings]]. Add them, or use the tables."
        )
        raise document.error(("hull", "flooding_angles"), problem)


def _named_spaces(keys: ShipKeys) -> Iterator[tuple[Key, Sequence[str | None]]]:
    for i, space in enumerate(keys.spaces):
        yield ("spaces", i, "pair"), [space.pair]
    for i, opening in enumerate(keys.openings):
        yield ("openings", i, "space"), [opening.space]
    for i, case in enumerate(keys.damage_cases):
        yield ("damage_cases", i, "spaces"), case.spaces
    for i, connection in enumerate(keys.connections):
        yield ("connections", i, "spaces"), connection.spaces
    for i, limit in enumerate(keys.hold_limits):
        yield ("hold_limits", i), limit.holds + limit.double_bottom
