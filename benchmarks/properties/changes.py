"""The changes to a ship's or a condition's keys that the properties compare across."""

from dataclasses import replace
from random import Random
from typing import Any

from benchmarks.properties.folders import Folder, Keys, csv_text, without
from benchmarks.properties.hulls import Size
from benchmarks.properties.ships import hold_limit, random_opening, ship_limits
from benchmarks.properties.trades import own_criteria

_POINTS = ("point_m", "pedestal_m", "centre_m", "towing_point_m", "propulsion_m")
_DAMAGE = ("damage_rule", "damage_cases", "damage_ship_type", "damage_calculation")
_SIDE_VIEW = ("profile_m", "top_m")


def mirror_image(value: Any, key: str = "") -> Any:
    """Of a geometry ship's keys, or a condition's."""
    if value is None:
        return None
    if key in ("tcg_m", "slew_deg", "stowed_slew_deg"):
        return -value
    if key in _POINTS:
        return [value[0], -value[1], value[2]]
    if key == "box_m":
        return [*value[:2], -value[3], -value[2], *value[4:]]
    if isinstance(value, dict):
        return {name: mirror_image(each, name) for name, each in value.items()}
    if isinstance(value, list):
        return [mirror_image(each, "point_m" if key == "floods_at_m" else "") for each in value]
    return value


def less_a_subject(folder: Folder) -> dict[str, Folder]:
    """Her file without each whole subject that it has."""
    found = {
        name: folder.without(*keys)
        for name, keys in (
            ("windage", ("windage",)),
            ("strength", ("strength",)),
            ("her damage rule", _DAMAGE),
            ("her summer draught", ("summer_draught_m",)),
        )
        if keys[0] in folder.keys
    }
    if _has_flooding_data(folder):
        hull = without(folder.keys["hull"], "flooding_angles")
        found["flooding data"] = folder.without("openings").but(hull=hull)
    return found


def less_a_ship_key(folder: Folder) -> dict[str, Folder]:
    if "connections" not in folder.keys:
        return {}
    timeless = [without(each, "seconds") for each in folder.keys["connections"]]
    return {"a duct's time": folder.but(connections=timeless)}


def less_a_condition_key(chance: Random, condition: Keys) -> dict[str, Keys]:
    found = {}
    for name, section, keys in (
        ("a weight's ends", "weights", ("aft_m", "fore_m", "top_m")),
        ("a weight's side view", "weights", _SIDE_VIEW),
        ("a hook load's area", "lifts", ("load_area_m2",)),
    ):
        items = condition.get(section, ())
        if having := [each for each in items if each.keys() & set(keys)]:
            chosen = chance.choice(having)
            rest = [without(each, *keys) if each is chosen else each for each in items]
            found[name] = condition | {section: rest}
    return found


def with_more(chance: Random, folder: Folder, size: Size) -> dict[str, Folder]:
    """Her file with one more thing that she can fail by."""
    keys = folder.keys

    def added(section: str, item: Keys) -> Folder:
        return folder.but(**{section: [*keys.get(section, ()), item]})

    limits = sorted(without(ship_limits(chance, size), *keys.get("limits", ())).items())
    tank_limit = chance.choice(({"max_percent": 90}, {"barred_percent": [45, 55]}))
    spaces = [each | tank_limit if each["id"] == "TANK" else each for each in keys["spaces"]]
    others = {
        "a tank's limit": folder.but(spaces=spaces),
        "a criterion": added("criteria", chance.choice(own_criteria(chance, size)) | {"id": "new"}),
    }
    if "hold_limits" not in keys:
        others["a hold's limit"] = added("hold_limits", hold_limit(chance, size))
    found = dict([chance.choice(list(others.items()))])
    found["a limit"] = folder.but(limits=keys.get("limits", {}) | dict([chance.choice(limits)]))
    if "damage_rule" in keys:
        case = {"id": "New", "spaces": chance.sample(("WBP", "WBS", "TANK"), chance.randint(1, 2))}
        found["a damage case"] = added("damage_cases", case)
    if _has_flooding_data(folder):
        opening = random_opening(chance, size, chance.choice((-1, 1)), "New")
        found["an opening"] = added("openings", opening)
        if "flooding_angles" in keys["hull"]:
            found["a flooding table"] = _with_flooding_table(chance, folder, size)
    return found


def _has_flooding_data(folder: Folder) -> bool:
    return "openings" in folder.keys or "flooding_angles" in folder.keys["hull"]


def _with_flooding_table(chance: Random, folder: Folder, size: Size) -> Folder:
    angle_deg, reach_m = chance.uniform(20, 70), 0.03 * size.length_m
    rows: list[tuple[float, ...]] = [
        (trim_m, draught_m, angle_deg)
        for trim_m in (-reach_m, reach_m)
        for draught_m in (0.0, size.depth_m)
    ]
    hull = folder.keys["hull"]
    table = {"table": "new.csv", "opening": "New", "side": chance.choice(("both", "port"))}
    return Folder(
        folder.keys | {"hull": hull | {"flooding_angles": [*hull["flooding_angles"], table]}},
        {**folder.files, "new.csv": csv_text("trim_m,draught_m,angle_deg", rows)},
    )


def thinned(tables: Folder) -> Folder:
    """With KN at every 10° only, as many booklets give it."""
    header, *rows = tables.files["cross_curves.csv"].splitlines(keepends=True)
    column = header.split(",").index("heel_deg")
    kept = [row for row in rows if float(row.split(",")[column]) % 10 == 0]
    return replace(tables, files={**tables.files, "cross_curves.csv": "".join([header, *kept])})
