"""The booklet's tables of the hull: hydrostatics, cross curves, immersion angles and windage."""

from pathlib import Path

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.schema.ship import ShipKeys
from shipconfig.tables.rows import require_between, sorted_by, split, table_of, table_set
from shipconfig.text.csv_file import Sheet, read_sheet
from stability.maths.tables import Table, TableSet
from stability.quantities import PORT, STARBOARD
from stability.ship.hulls.table_hull import FloodingTable, TableHull

_KEYS = ("draught_m", "displacement_t")
_SIDES = {"both": (STARBOARD, PORT), "port": (PORT,), "starboard": (STARBOARD,)}


def table_hull(folder: Path, ship: ShipKeys) -> TableHull:
    hull = ship.hull
    assert hull.hydrostatics and hull.cross_curves
    deck_edge = hull.deck_edge_angles
    return TableHull(
        _hydrostatics(folder / hull.hydrostatics, ship),
        _cross_curves(folder / hull.cross_curves, ship),
        ship.lpp_m,
        ship.breadth_m,
        ship.depth_m,
        tuple(
            FloodingTable(
                each.opening,
                _angles(folder / each.table, "flooding angles"),
                _SIDES[each.side],
                each.trim_range_m,
            )
            for each in hull.flooding_angles or ()
        ),
        _angles(folder / deck_edge, "deck-edge angles") if deck_edge else None,
        tuple(each.opening() for each in ship.openings),
        hull.deck_edge_m or (),
        _cross_curves(folder / hull.timber_cross_curves, ship)
        if hull.timber_cross_curves
        else None,
        hull.timber_top_m or 0.0,
        hull.least_flooding_angle_deg,
    )


def _hydrostatics(path: Path, ship: ShipKeys) -> TableSet:
    sheet = read_sheet(
        path,
        ("draught_m", "displacement_t", "lcb_m", "vcb_m", "kmt_m"),
        ("trim_m", "lcf_m", "kml_m", "tpc_t_cm", "mct_tm_cm", "lwl_m"),
    )
    require_between(sheet, "draught_m", -ship.depth_m, 2 * ship.depth_m)
    require_between(sheet, "mct_tm_cm", 1e-6, 1e6)
    tables = table_set(sheet, "hydrostatic table", "draught_m", rising=["displacement_t"])
    if abs(np.median(sheet.columns["lcb_m"]) / ship.lpp_m - 0.5) > 0.25:
        problem = "lcb_m is far from amidships. Measure it in metres from the aft perpendicular."
        raise BadInput(path, problem)
    if len(tables.stations) == 1:
        if not {"lcf_m", "mct_tm_cm"} <= sheet.columns.keys():
            raise BadInput(
                path, "a table of one trim needs lcf_m and mct_tm_cm. Add them, or more trims."
            )
        return tables
    displacement_t = float(np.median(sheet.columns["displacement_t"]))
    head, stern = (
        t.extended("displacement_t", displacement_t)
        for t in tables.tables[:: len(tables.tables) - 1]
    )
    if stern["lcb_m"] >= head["lcb_m"]:
        problem = "lcb_m does not move aft as trim_m grows. Trim must be positive by the stern."
        raise BadInput(path, problem)
    return tables


def _cross_curves(path: Path, ship: ShipKeys) -> TableSet:
    sheet = read_sheet(path, ("heel_deg", "kn_m"), ("trim_m", *_KEYS))
    key = sheet.one_of(*_KEYS)
    require_between(sheet, "heel_deg", -180, 180)
    reach_m = ship.breadth_m + 2 * ship.depth_m
    require_between(sheet, "kn_m", -reach_m, reach_m)
    heels, kn = sheet.columns["heel_deg"], sheet.columns["kn_m"]
    for i in np.flatnonzero(
        (heels * kn < 0) & (np.abs(heels) >= 10) & (np.abs(heels) <= 60)
    ).tolist():
        raise sheet.error(i, "kn_m must have the sign of heel_deg. Check both.")
    if not (heels > 0).any():
        raise BadInput(path, "there is no heel to starboard. Give heel_deg as positive angles.")
    parts = split(sheet, "trim_m")
    tables = tuple(_kn_by_heel(rows, key, np.unique(heels).tolist()) for _, rows in parts)
    return TableSet("trim_m", tuple(trim_m for trim_m, _ in parts), tables)


def _kn_by_heel(sheet: Sheet, key: str, heels_deg: list[float]) -> Table:
    keys = np.unique(sheet.columns[key])
    columns = {key: keys}
    for heel_deg in heels_deg:
        rows = sheet.rows(sheet.columns["heel_deg"] == heel_deg)
        for value in np.setdiff1d(keys, rows.columns[key]).tolist():
            row = int(np.argmax(sheet.columns[key] == value))
            raise sheet.error(row, f"{key} {value:g} has no row for {heel_deg:g}° of heel. Add it.")
        columns[repr(heel_deg)] = sorted_by(rows, key).columns["kn_m"]
    return Table("cross curves", key, columns)


def _angles(path: Path, title: str) -> TableSet:
    sheet = read_sheet(path, ("angle_deg",), ("trim_m", *_KEYS))
    require_between(sheet, "angle_deg", 0, 180)
    return table_set(sheet, f"table of {title}", sheet.one_of(*_KEYS))


def windage_table(path: Path) -> Table:
    sheet = read_sheet(
        path, ("draught_m", "area_m2"), ("centre_m", "lever_m", "underwater_centre_m", "lcg_m")
    )
    require_between(sheet, "area_m2", 0, 1e6)
    require_between(sheet, sheet.one_of("centre_m", "lever_m"), 0, 200)
    return table_of(sheet, "windage table", "draught_m")
