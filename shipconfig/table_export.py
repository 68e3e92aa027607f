"""Writes a ship's tables as CSV. For a geometry ship they make a ship folder of tables."""

import math
import re
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from shipconfig.toml_file import Document
from shipconfig.writing import write_csv, write_toml, writing
from stability.booklet_data import HydrostaticRow
from stability.quantities import PORT, STARBOARD
from stability.ship import Ship
from stability.spaces.space import Space
from stability.tabulation import (
    HEELS_DEG,
    SOUNDING_STEP_M,
    HullRow,
    SoundingRow,
    bonjean_rows,
    sounding_rows,
    volume_correction_m3,
    windage_rows,
)

Keys = dict[str, Any]
_OF_GEOMETRY = (
    "superstructures",
    "openings",
    "connections",
    "damage_cases",
    "free_surface_method",
)
_KEPT = (
    "id", "kind", "name", "density_t_m3", "permeability", "max_density_t_m3", "max_percent",
    "barred_percent", "pair", "grain_filled_m4", "grain_untrimmed_m4",
)  # fmt: skip
_COMMENT = """Tables worked out by Keelwatch from her geometry. They are not approved.
Free surface is by upright inertia. Damage cases need the geometry, so they are left out:
where a damage rule applies, the verdict from these tables is unknown."""


def export_tables(source: Path, ship: Ship, rows: Sequence[HullRow], target: Path) -> None:
    trims_m = sorted({row.hydrostatics.trim_m for row in rows})
    hull = write_hull_tables(target, rows)
    spaces = [write_space_table(target, ship, space, trims_m) for space in ship.spaces.values()]
    draughts_m = sorted({row.hydrostatics.draught_m for row in rows})
    if areas := [row[:3] for row in windage_rows(ship, draughts_m)]:
        write_csv(target / "windage.csv", ("draught_m", "area_m2", "centre_m"), areas)
    if ship.hull.solid is None:
        return
    keys = {
        key: value
        for key, value in Document.read(source / "ship.toml").data.items()
        if key not in _OF_GEOMETRY
    }
    keys |= {
        "hull": hull | {"deck_edge_m": keys["hull"].get("deck_edge_m")},
        "spaces": spaces or None,
    }
    if "table" in keys.get("windage", {}):
        keys["windage"] = {"table": "windage.csv"}
    if "strength" in keys:
        keys["strength"] = {**keys["strength"], "bonjean": write_bonjean(target, ship)}
    with writing(target / "ship.toml"):
        for section, key in (("lightship", "distribution"), ("limit_curve", "table")):
            if name := keys.get(section, {}).get(key):
                shutil.copyfile(source / name, target / f"{section}.csv")
                keys[section] = {**keys[section], key: f"{section}.csv"}
        for path in source.glob("conditions/*.toml"):
            (target / "conditions").mkdir(exist_ok=True)
            shutil.copyfile(path, target / "conditions" / path.name)
    write_toml(target / "ship.toml", keys, _COMMENT)


def write_bonjean(folder: Path, ship: Ship) -> str:
    write_csv(folder / "bonjean.csv", ("x_m", "draught_m", "area_m2"), bonjean_rows(ship), 2)
    return "bonjean.csv"


def write_hull_tables(folder: Path, rows: Sequence[HullRow]) -> Keys:
    """Gives the keys of [hull] that name them."""
    names = [
        name
        for name in HydrostaticRow._fields
        if all(getattr(row.hydrostatics, name) is not None for row in rows)
    ]
    write_csv(
        folder / "hydrostatics.csv",
        names,
        ([getattr(row.hydrostatics, name) for name in names] for row in rows),
    )
    reached = [i for i in range(len(HEELS_DEG)) if all(math.isfinite(row.kn_m[i]) for row in rows)]
    levers = ((*row.hydrostatics[:2], HEELS_DEG[i], row.kn_m[i]) for row in rows for i in reached)
    write_csv(folder / "cross_curves.csv", ("trim_m", "draught_m", "heel_deg", "kn_m"), levers)
    keys: Keys = {"hydrostatics": "hydrostatics.csv", "cross_curves": "cross_curves.csv"}

    def angles(name: str, found: list[tuple[float, ...]]) -> str:
        write_csv(folder / name, ("trim_m", "draught_m", "angle_deg"), found, 2)
        return name

    if edge := [
        (*row.hydrostatics[:2], row.deck_edge_deg) for row in rows if row.deck_edge_deg is not None
    ]:
        keys["deck_edge_angles"] = angles("deck_edge_angles.csv", list(edge))
    sides = {
        side: [
            (*row.hydrostatics[:2], round(row.flooding[sign].heel_deg, 2))
            for row in rows
            if sign in row.flooding
        ]
        for side, sign in (("starboard", STARBOARD), ("port", PORT))
    }
    if sides["port"] == sides["starboard"]:
        sides = {"both": sides["port"]}
    keys["flooding_angles"] = [
        {
            "table": angles(
                "flooding_angles.csv" if side == "both" else f"flooding_angles_{side}.csv",
                list(found),
            ),
            "side": side,
        }
        for side, found in sides.items()
        if any(angle_deg < 90 for *_, angle_deg in found)
    ] or None
    return keys


def write_space_table(
    folder: Path,
    ship: Ship,
    space: Space,
    trims_m: Sequence[float] = (),
    step_m: float = SOUNDING_STEP_M,
) -> Keys:
    """Gives the space's keys. With trims, its corrections for trim and heel are written too."""
    shape, rows = space.shape, sounding_rows(space, step_m)
    is_plain = re.fullmatch(r"[A-Z0-9][A-Z0-9_]*", space.id)
    stem = f"spaces/{space.id if is_plain else f'space-{list(ship.spaces).index(space.id) + 1}'}"
    header: tuple[str, ...] = SoundingRow._fields
    table: list[tuple[float, ...]] = list(rows)
    if space.kind == "hold" and shape.solid:
        header += ("grain_moment_m4",)
        table = [(*row, shape.grain_shift_m4(row.volume_m3)) for row in rows]
    write_csv(folder / f"{stem}.csv", header, table)
    keys: Keys = {key: value for key in _KEPT if (value := getattr(space, key)) not in (None, "")}
    keys |= {
        "table": f"{stem}.csv",
        "extent_m": shape.extent and [round(each, 3) for each in shape.extent],
    }
    if shape.solid and shape.pipe_m and shape.ullage_reference_m:
        keys["sounding_pipe_m"] = [round(each, 3) for each in shape.pipe_m]
        keys["ullage_reference_m"] = round(shape.ullage_reference_m, 3)
        keys["nominally_full_inertia_m4"] = round(shape.nominally_full_inertia_m4, 1)
    if trims_m and shape.solid:
        soundings_m = [row.sounding_m for row in (*rows[:-1:3], rows[-1])]
        for name, across, attitudes in (
            ("trim", "trim_m", {trim_m: (0.0, trim_m) for trim_m in trims_m}),
            (
                "heel",
                "heel_deg",
                {heel_deg: (heel_deg, 0.0) for heel_deg in (-6.0, -3.0, 0.0, 3.0, 6.0)},
            ),
        ):
            corrections = (
                (station, sounding_m, volume_correction_m3(ship, space, sounding_m, *attitude))
                for station, attitude in attitudes.items()
                for sounding_m in soundings_m
            )
            keys[f"{name}_corrections"] = f"{stem}-{name}.csv"
            write_csv(
                folder / f"{stem}-{name}.csv", (across, "sounding_m", "correction_m3"), corrections
            )
    return keys
