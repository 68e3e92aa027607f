"""A space's sounding or ullage table, with its corrections for trim and heel."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.schema.ship import SpaceKeys
from shipconfig.tables.rows import require_between, table_set
from shipconfig.text.csv_file import Sheet, read_sheet
from stability.maths.tables import TableSet
from stability.quantities import Extent
from stability.ship.spaces.table_shape import TableShape

_LEVELS = ("sounding_m", "ullage_m")
_DRY_KINDS = ("hold", "stores", "machinery", "void", "accommodation")


def table_shape(folder: Path, space: SpaceKeys, lpp_m: float) -> TableShape:
    assert space.table
    path = folder / space.table
    required = ["volume_m3", "lcg_m", "tcg_m", "vcg_m"]
    optional = ["trim_m", "grain_moment_m4", *_LEVELS]
    (optional if space.kind in _DRY_KINDS else required).append("inertia_m4")
    sheet = read_sheet(path, required, optional)
    require_between(sheet, "volume_m3", 0, 1e6)
    require_between(sheet, "inertia_m4", 0, 1e9)
    require_between(sheet, "grain_moment_m4", 0, 1e9)
    for column in ("lcg_m", "tcg_m", "vcg_m", *_LEVELS):
        require_between(sheet, column, -1000, 1000)
    reference_m = space.ullage_reference_m or _reference_m(sheet)
    tables = table_set(
        _by_sounding(sheet, reference_m), "sounding table", "sounding_m", rising=["volume_m3"]
    )
    if 0 not in tables.stations:
        raise BadInput(path, "the table has no rows for trim_m 0. Add the even-keel figures.")
    even_keel = tables.at(0.0)
    # It is also read backwards, from volume to sounding, so it must not dip at all.
    volumes_m3 = even_keel.columns["volume_m3"]
    rising_m3 = np.minimum(np.maximum.accumulate(volumes_m3), volumes_m3[-1])
    even_keel = replace(even_keel, columns={**even_keel.columns, "volume_m3": rising_m3})
    if even_keel.columns["volume_m3"][-1] <= 0:
        raise BadInput(path, "every volume is zero. Enter the volumes.")
    if len(tables.stations) > 1 and space.trim_corrections:
        raise BadInput(
            path, "the table is already over trim. Remove trim_corrections from ship.toml."
        )
    corrections = (("trim_m", space.trim_corrections), ("heel_deg", space.heel_corrections))
    return TableShape(
        even_keel,
        lpp_m,
        tables if len(tables.stations) > 1 else None,
        tuple(_corrections(folder / name, by, reference_m) for by, name in corrections if name),
        Extent(*space.extent_m) if space.extent_m else None,
        space.sounding_pipe_m,
        reference_m,
        space.nominally_full_inertia_m4,
        _shifting_moments(folder / space.shifting_moments) if space.shifting_moments else None,
        _spread(folder / space.spread) if space.spread else None,
    )


def _shifting_moments(path: Path) -> TableSet:
    sheet = read_sheet(path, ("heel_deg", "volume_m3", "moment_m4"))
    require_between(sheet, "heel_deg", -90, 90)
    require_between(sheet, "moment_m4", 0, 1e9)
    heels_deg = sheet.columns["heel_deg"]
    if not (heels_deg > 0).any():
        raise BadInput(path, "there is no heel to starboard. Give heel_deg as positive angles.")
    title = "table of shifting moments"
    return table_set(sheet.rows(heels_deg != 0), title, "volume_m3", "heel_deg")


def _spread(path: Path) -> TableSet:
    sheet = read_sheet(path, ("x_m", "volume_m3", "aft_m3"))
    require_between(sheet, "aft_m3", 0, 1e6)
    tables = table_set(sheet, "table of its spread", "volume_m3", "x_m")
    if len(tables.stations) < 2:
        raise BadInput(path, "the table needs at least two stations of x_m. Add more.")
    return tables


def _reference_m(sheet: Sheet) -> float | None:
    if "ullage_m" not in sheet.columns:
        return None
    return float((sheet.columns["ullage_m"] + sheet.columns.get("sounding_m", 0.0)).max())


def _by_sounding(sheet: Sheet, reference_m: float | None) -> Sheet:
    if sheet.one_of(*_LEVELS) == "sounding_m":
        return sheet
    if reference_m is None:
        raise BadInput(
            sheet.path, "a table by ullage needs the space's ullage_reference_m. Add it."
        )
    columns = {**sheet.columns, "sounding_m": reference_m - sheet.columns["ullage_m"]}
    if "correction_m" in columns:
        columns["correction_m"] = -columns["correction_m"]
    return replace(sheet, columns=columns)


def _corrections(path: Path, across: str, reference_m: float | None) -> TableSet:
    sheet = read_sheet(path, (across,), (*_LEVELS, "correction_m", "correction_m3"))
    column = sheet.one_of("correction_m", "correction_m3")
    title = f"{across.partition('_')[0]} corrections"
    tables = table_set(_by_sounding(sheet, reference_m), title, "sounding_m", across)
    by_station = dict(zip(tables.stations, tables.tables, strict=True))
    first = tables.tables[0]
    # Booklets leave out the column of zeros.
    by_station.setdefault(
        0.0, replace(first, columns={**first.columns, column: np.zeros_like(first.keys)})
    )
    stations = tuple(sorted(by_station))
    return TableSet(across, stations, tuple(by_station[station] for station in stations))
