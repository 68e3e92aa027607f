"""Gathers the tables, which become CSV files: those of the hull, and those of each space."""

from collections.abc import Iterator

import numpy as np

from shipconfig.importing.axes import Dimensions
from shipconfig.importing.extraction.extract import Extract
from shipconfig.importing.gathering.gathered import Gathered, file_name, space_id
from shipconfig.importing.gathering.joining import merged, stacked
from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import EntryPlace, TableKeys
from shipconfig.importing.sources.pages import is_wanted
from shipconfig.tables.rows import require_between, require_rising, sorted_by
from shipconfig.text.csv_file import Sheet
from stability.quantities import SEA_WATER_T_M3, Floats

_SPACE_KEYS = {
    "soundings": "table",
    "trim-corrections": "trim_corrections",
    "heel-corrections": "heel_corrections",
}
"""The key by which a space names each kind of table."""


def add_tables(
    into: Gathered, extracts: list[Extract], entry: TableKeys, place: EntryPlace, ship: Dimensions
) -> None:
    files: dict[str, list[Sheet]] = {}
    for found in extracts:
        for id_, sheet in _by_space(found, entry, _sheet_of(found, entry, ship)):
            name = file_name(entry.to or str(KINDS[entry.kind].file), id_, place)
            files.setdefault(name, []).append(sheet)
            if id_ and entry.kind in _SPACE_KEYS:
                into.add_to_space(
                    id_, {_SPACE_KEYS[entry.kind]: name, **found.labels, **entry.keys}
                )
    for name, sheets in files.items():
        kind, earlier = into.tables.get(name, (entry.kind, None))
        if kind != entry.kind or (entry.merge and earlier is None):
            problem = f"no earlier entry makes {name} as {entry.kind}. Check to, space and merge."
            raise place.error(problem)
        if earlier is None:
            table = stacked(sheets)
        elif entry.merge:
            table = merged(earlier, sheets if entry.add_parts else [stacked(sheets)])
        else:
            table = stacked([earlier, *sheets])
        into.tables[name] = kind, table


def frame_table(
    extracts: list[Extract], entry: TableKeys, ship: Dimensions
) -> tuple[Floats, Floats]:
    """Frame numbers, and their distances from the aft perpendicular."""
    frames = sorted_by(stacked([_sheet_of(each, entry, ship) for each in extracts]), "frame")
    require_rising(frames, "frame_number", "x_m", strictly=True)
    return frames.columns["frame"], frames.columns["x_m"]


def _by_space(found: Extract, entry: TableKeys, sheet: Sheet) -> Iterator[tuple[str | None, Sheet]]:
    """The rows of each space, where several share a table. A table of the hull has no id."""
    if "id" not in found.texts:
        yield space_id(entry, found.page.fields.get("id")), sheet
        return
    ids = found.texts["id"]
    for id_ in dict.fromkeys(ids):
        if not id_:
            raise sheet.error(ids.index(id_), "the space's id is empty. Enter it on every row.")
        if is_wanted(entry, id_):
            yield space_id(entry, id_), sheet.rows(np.array(ids) == id_)


def _sheet_of(found: Extract, entry: TableKeys, ship: Dimensions) -> Sheet:
    sheet = Sheet(found.page.place, _in_own_terms(found.figures, entry), found.lines)
    if entry.kind == "offsets":
        # A table of offsets is blank where a waterline misses the station.
        sheet = sheet.rows(~np.isnan(sheet.columns["half_breadth_m"]))
    _require_possible(sheet, ship)
    return sheet


def _in_own_terms(figures: dict[str, Floats], entry: TableKeys) -> dict[str, Floats]:
    """For sea water, with TPC for the waterplane's area, KN for GZ, and areas for slices."""
    columns = dict(figures)
    to_sea_water = SEA_WATER_T_M3 / (entry.water_density_t_m3 or SEA_WATER_T_M3)
    for name in columns.keys() & {"displacement_t", "tpc_t_cm", "mct_tm_cm"}:
        columns[name] = columns[name] * to_sea_water
    if (area_m2 := columns.pop("waterplane_area_m2", None)) is not None:
        columns.setdefault("tpc_t_cm", area_m2 * SEA_WATER_T_M3 / 100)
    if entry.assumed_kg_m and "kn_m" in columns:
        sines = np.sin(np.radians(columns["heel_deg"]))
        columns["kn_m"] = columns["kn_m"] + entry.assumed_kg_m * sines
    if entry.slice_length_m and "area_m2" in columns:
        columns["area_m2"] = columns["area_m2"] / entry.slice_length_m
    if "aft_m" in columns and "fore_m" in columns:
        columns["aft_m"], columns["fore_m"] = np.sort([columns["aft_m"], columns["fore_m"]], axis=0)
    return columns


def _require_possible(sheet: Sheet, ship: Dimensions) -> None:
    """The ranges are wide: they are there to catch a wrong unit or origin."""
    for name, values in sheet.columns.items():
        for i in np.flatnonzero(~np.isfinite(values)).tolist():
            raise sheet.error(i, f"{name}: the cell is empty. Enter the figure, or set lines.")
    for name in ("draught_m", "sounding_m", "ullage_m", "z_m", "vcb_m"):
        require_between(sheet, name, -ship.depth_m, 4 * ship.depth_m)
    require_between(sheet, "trim_m", -0.2 * ship.lpp_m, 0.2 * ship.lpp_m)
    require_between(sheet, "lcb_m", 0, ship.lpp_m)
