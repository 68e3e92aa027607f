"""Writes a ship's tables as CSV. For a geometry ship they make a ship folder of tables."""

import re
import shutil
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from shipconfig.schema.ship import MeshKeys
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import write_csv, write_toml, writing
from stability.booklet.tabulation import (
    SOUNDING_STEP_M,
    HullRow,
    SoundingRow,
    bonjean_rows,
    cross_curve_heels_deg,
    shifting_rows,
    sounding_rows,
    spread_rows,
    volume_correction_m3,
    windage_rows,
)
from stability.geometry.waterplane import Waterplane
from stability.quantities import PORT, STARBOARD
from stability.ship.booklet_figures import HydrostaticRow
from stability.ship.model import Ship
from stability.ship.spaces.space import Space
from stability.unknown import attempt

Keys = dict[str, Any]
_OF_SHAPE = (
    *MeshKeys.model_fields,
    "box_m",
    "corners_m",
    "less",
    "use",
    "table",
    "trim_corrections",
    "heel_corrections",
    "shifting_moments",
    "spread",
    "aft_m",
    "fore_m",
)
_KEPT = (
    "id",
    "kind",
    "name",
    "density_t_m3",
    "permeability",
    "max_density_t_m3",
    "max_percent",
    "barred_percent",
    "pair",
    "grain_filled_m4",
    "grain_untrimmed_m4",
)
_GIVEN_FILES = (
    ("lightship", "distribution", "lightship.csv"),
    ("limit_curve", "table", "limit_curve.csv"),
    ("windage", "table", "windage_given.csv"),
)
_SPACE_FILES = ("table", "trim_corrections", "heel_corrections", "shifting_moments", "spread")
_COMMENT = """Tables worked out by Keelwatch from her geometry. They are not approved.
Damage cases need the geometry: where a damage rule applies, the verdict from these tables is unknown."""


def export_tables(source: Path, ship: Ship, rows: Sequence[HullRow], target: Path) -> None:
    trims_m = sorted({row.hydrostatics.trim_m for row in rows})
    is_geometry = ship.hull.solid is not None
    hull = write_hull_tables(target, rows, cross_curve_heels_deg(rows, refined=is_geometry), ship)
    spaces = [write_space_table(target, ship, space, trims_m) for space in ship.spaces.values()]
    draughts_m = sorted({row.hydrostatics.draught_m for row in rows})
    if areas := [row[:3] for row in windage_rows(ship, draughts_m)]:
        write_csv(target / "windage.csv", ("draught_m", "area_m2", "centre_m"), areas)
    if not is_geometry:
        return
    keys = dict(Document.read(source / "ship.toml").data)
    with writing(target / "ship.toml"):
        spaces = [
            _space_keys(source, target, space, given, written)
            for space, given, written in zip(
                ship.spaces.values(), keys.get("spaces", ()), spaces, strict=True
            )
        ]
        for section, key, copy in _GIVEN_FILES:
            if name := keys.get(section, {}).get(key):
                shutil.copyfile(source / name, target / copy)
                keys[section] = {**keys[section], key: copy}
        for path in source.glob("conditions/*.toml"):
            (target / "conditions").mkdir(exist_ok=True)
            shutil.copyfile(path, target / "conditions" / path.name)
    if _has_more_in_the_wind(ship, draughts_m):
        keys["windage"] = {"table": "windage.csv"}
    keys |= {
        "hull": hull | {"deck_edge_m": _deck_edge_m(ship)},
        "spaces": spaces or None,
        "superstructures": None,
        "free_surface_method": ship.free_surface_method,
    }
    if "strength" in keys:
        keys["strength"] = {**keys["strength"], "bonjean": write_bonjean(target, ship)}
    write_toml(target / "ship.toml", keys, _COMMENT)


def _has_more_in_the_wind(ship: Ship, draughts_m: Sequence[float]) -> bool:
    """Than her file says. Her tables will not know of the superstructures that were added."""
    model = ship.windage
    planes = (Waterplane(0.0, 0.0, draught_m) for draught_m in draughts_m)
    return model is not None and any(
        attempt(partial(model.leaves_out_the_hull, plane, ship.lpp_m)) is True for plane in planes
    )


def _space_keys(source: Path, target: Path, space: Space, given: Keys, written: Keys) -> Keys:
    """All that her file says of the space, with tables for its shape.

    One that is given by tables keeps them: written afresh they would lose what a column means by
    its absence.
    """
    kept = {key: value for key, value in given.items() if key not in _OF_SHAPE}
    if space.shape.solid:
        name = written["table"].replace(".csv", "-shift.csv")
        header = "heel_deg", "volume_m3", "moment_m4"
        write_csv(target / name, header, shifting_rows(space.shape.solid), 5)
        kept |= written | {"shifting_moments": name}
        if along := spread_rows(space.shape.solid):
            kept["spread"] = written["table"].replace(".csv", "-spread.csv")
            write_csv(target / kept["spread"], ("x_m", "volume_m3", "aft_m3"), along)
        return kept
    for key in filter(given.get, _SPACE_FILES):
        kept[key] = written["table"].replace(".csv", f"-given-{key}.csv")
        shutil.copyfile(source / given[key], target / kept[key])
    return kept | {"aft_m": space.aft_m, "fore_m": space.fore_m}


def _deck_edge_m(ship: Ship) -> list[list[float]]:
    """Both edges as one, since the key gives one side. Without it tables take a flat deck."""
    x_m, y_m, z_m = ship.hull.deck_edge_m.T
    points: list[list[float]] = np.unique(
        np.array([x_m, np.abs(y_m), z_m]).T.round(3), axis=0
    ).tolist()
    return points


def write_bonjean(folder: Path, ship: Ship) -> str:
    write_csv(folder / "bonjean.csv", ("x_m", "draught_m", "area_m2"), bonjean_rows(ship))
    return "bonjean.csv"


def write_hull_tables(
    folder: Path,
    rows: Sequence[HullRow],
    heels_deg: Sequence[float] = (),
    ship: Ship | None = None,
) -> Keys:
    """Gives the keys of [hull] that name them. KN is by default at the booklet's heels."""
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
    heels = np.array(heels_deg or cross_curve_heels_deg(rows, refined=False))
    levers = (
        (*row.hydrostatics[:2], heel_deg, kn_m)
        for row in rows
        for heel_deg, kn_m in zip(heels.tolist(), row.kn_at(heels).tolist(), strict=True)
    )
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
    # A table of 90° says that her openings were tried. No table would say that they were not.
    can_flood = any(angle_deg < 90 for found in sides.values() for *_, angle_deg in found) or (
        ship and any(each.closure == "unprotected" for each in ship.hull.openings)
    )
    keys["flooding_angles"] = [
        {
            "table": angles(
                "flooding_angles.csv" if side == "both" else f"flooding_angles_{side}.csv",
                list(found),
            ),
            "side": side,
        }
        for side, found in sides.items()
        if found and can_flood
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
        # Where her file says that its tables have the factor of B 1.5, this one must have it too.
        factor = 1.12 if ship.particulars.grain.factors_included else 1.0
        table = [(*row, factor * shape.grain_shift_m4(row.volume_m3)) for row in rows]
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
