"""A ship's strength data: read-outs, the lightship's distribution and Bonjean tables."""

from pathlib import Path

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.schema.ship import ShipKeys
from shipconfig.tables.rows import require_between, split, table_of
from shipconfig.text.csv_file import read_sheet
from stability.maths.tables import Table
from stability.quantities import Floats
from stability.ship.strength_data import HoldLimit, Readout, StrengthData


def strength_data(folder: Path, keys: ShipKeys) -> StrengthData:
    readouts = keys.strength.readouts if keys.strength else ()
    bonjean, blocks = keys.strength and keys.strength.bonjean, keys.lightship.distribution
    return StrengthData(
        tuple(Readout(**each.model_dump()) for each in readouts),
        _blocks(folder / blocks, keys) if blocks else None,
        _bonjean(folder / bonjean) if bonjean else (),
        tuple(HoldLimit(**each.model_dump()) for each in keys.hold_limits),
    )


def _blocks(path: Path, keys: ShipKeys) -> Floats:
    sheet = read_sheet(path, ("aft_m", "fore_m", "mass_t"))
    require_between(sheet, "mass_t", 0, 1e6)
    aft_m, fore_m, mass_t = (sheet.columns[name] for name in ("aft_m", "fore_m", "mass_t"))
    for i in np.flatnonzero(aft_m >= fore_m).tolist():
        raise sheet.error(i, "aft_m must be less than fore_m. Correct it.")
    light, total_t = keys.lightship, float(mass_t.sum())
    if abs(total_t / light.mass_t - 1) > 0.02 or np.ptp((aft_m + fore_m)[mass_t > 0]) == 0:
        problem = f"it adds up to {total_t:.1f} t, and the lightship is {light.mass_t:g} t."
        raise BadInput(path, f"{problem} Give two or more blocks that agree within 2 %.")
    lcg_m = float(np.average((aft_m + fore_m) / 2, weights=mass_t))
    if abs(lcg_m - light.lcg_m) > 0.01 * keys.lpp_m:
        raise BadInput(
            path,
            f"its centre is at {lcg_m:.2f} m, and the lightship's at {light.lcg_m:g} m. Check the origin.",
        )
    return np.array([aft_m, fore_m, mass_t]).T


def _bonjean(path: Path) -> tuple[tuple[float, Table], ...]:
    sheet = read_sheet(path, ("x_m", "draught_m", "area_m2"))
    require_between(sheet, "area_m2", 0, 1e5)
    stations = tuple(
        (x_m, table_of(rows, "Bonjean table", "draught_m")) for x_m, rows in split(sheet, "x_m")
    )
    if len(stations) < 2:
        raise BadInput(path, "the table needs at least two stations of x_m. Add more.")
    for x_m, table in stations:
        if table.columns["area_m2"][0] > 0.1 * table.columns["area_m2"][-1] + 0.1:
            raise BadInput(
                path,
                f"the station at {x_m:g} m does not start from its keel. Add a row with no area.",
            )
    return stations
