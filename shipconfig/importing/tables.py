"""Makes finished tables of what was extracted: converted, joined, sorted and checked."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.importing.axes import Datum
from shipconfig.importing.extraction import Extract
from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import TableKeys, TableKind
from shipconfig.tables.rows import require_between, require_rising, sorted_by, split
from shipconfig.text.csv_file import Sheet
from stability.quantities import SEA_WATER_T_M3, Floats

END_SLACK_M = 0.01
"""How far apart two tables of one space or hull may end, for rounding."""

_KEYS = ("draught_m", "displacement_t", "sounding_m", "ullage_m")


def sheet_of(found: Extract, entry: TableKeys, datum: Datum) -> Sheet:
    columns = dict(found.figures)
    ratio = SEA_WATER_T_M3 / (entry.water_density_t_m3 or SEA_WATER_T_M3)
    for name in columns.keys() & {"displacement_t", "tpc_t_cm", "mct_tm_cm"}:
        columns[name] = columns[name] * ratio
    if (area_m2 := columns.pop("waterplane_area_m2", None)) is not None:
        columns.setdefault("tpc_t_cm", area_m2 * SEA_WATER_T_M3 / 100)
    if entry.assumed_kg_m and "kn_m" in columns:
        sines = np.sin(np.radians(columns["heel_deg"]))
        columns["kn_m"] = columns["kn_m"] + entry.assumed_kg_m * sines
    if entry.slice_length_m and "area_m2" in columns:
        columns["area_m2"] = columns["area_m2"] / entry.slice_length_m
    if "aft_m" in columns and "fore_m" in columns:
        columns["aft_m"], columns["fore_m"] = np.sort([columns["aft_m"], columns["fore_m"]], axis=0)
    sheet = Sheet(found.page.place, columns, found.lines)
    if entry.kind == "offsets":
        sheet = sheet.rows(~np.isnan(columns["half_breadth_m"]))
    for name, values in sheet.columns.items():
        for i in np.flatnonzero(~np.isfinite(values)).tolist():
            raise sheet.error(i, f"{name}: the cell is empty. Enter the figure, or set lines.")
    for name in ("draught_m", "sounding_m", "ullage_m", "z_m", "vcb_m"):
        require_between(sheet, name, -datum.depth_m, 4 * datum.depth_m)
    require_between(sheet, "trim_m", -0.2 * datum.lpp_m, 0.2 * datum.lpp_m)
    require_between(sheet, "lcb_m", 0, datum.lpp_m)
    return sheet


def key_of(sheet: Sheet) -> str | None:
    return next((name for name in _KEYS if name in sheet.columns), None)


def stacked(sheets: Sequence[Sheet]) -> Sheet:
    """Pages of one table, such as a sheet for each trim."""
    first = sheets[0]
    for other in sheets[1:]:
        if odd := other.columns.keys() ^ first.columns.keys():
            problem = f"only one of this and {first.path} has {', '.join(sorted(odd))}."
            raise BadInput(other.path, f"{problem} To add columns to a table, set merge = true.")
    columns = {name: np.concatenate([s.columns[name] for s in sheets]) for name in first.columns}
    places = list(dict.fromkeys(str(each.path) for each in sheets))
    place = places[0] if len(places) == 1 else f"{places[0]} (or one joined to it)"
    return Sheet(place, columns, np.concatenate([each.lines for each in sheets]))


def merged(base: Sheet, parts: Sequence[Sheet]) -> Sheet:
    """The table with further columns, read off another table or summed over several."""
    key = key_of(parts[0])
    if key is None or key not in base.columns:
        raise BadInput(parts[0].path, f"{base.path} has no {key} to merge it by. Check both.")
    columns = dict(base.columns)
    for name in sorted(parts[0].columns.keys() - base.columns.keys() - {"trim_m"}):
        if len(parts) > 1 and not name.endswith(("_m3", "_m4")):
            continue
        columns[name] = np.sum([_read_off(base, part, key, name) for part in parts], axis=0)
    if columns.keys() == base.columns.keys():
        raise BadInput(parts[0].path, f"it has no column that {base.path} lacks. Check columns.")
    return replace(base, columns=columns)


def _read_off(base: Sheet, part: Sheet, key: str, name: str) -> Floats:
    part.one_of(name)
    part.one_of(key)
    values = np.full(len(base.lines), np.nan)
    trims = base.columns.get("trim_m", np.zeros(len(values)))
    for trim_m, rows in split(part, "trim_m"):
        here = trims == trim_m if "trim_m" in part.columns else np.ones(len(values), bool)
        if not here.any():
            continue
        rows = sorted_by(rows, key)
        keys, column, wanted = rows.columns[key], rows.columns[name], base.columns[key][here]
        if wanted.min() < keys[0] - END_SLACK_M or wanted.max() > keys[-1] + END_SLACK_M:
            raise BadInput(
                part.path,
                f"its {key} runs from {keys[0]:g} to {keys[-1]:g}, and that of {base.path} from "
                f"{wanted.min():g} to {wanted.max():g}. It must cover them to be merged.",
            )
        values[here] = np.interp(wanted, keys, column)
        if name == "grain_moment_m4" and values[here].max() < 0.99 * column.max():
            problem = f"the rows of {base.path} are too far apart to carry its greatest moment."
            raise BadInput(part.path, f"{problem} Add rows there.")
    if np.isnan(values).any():
        raise BadInput(part.path, f"it lacks some trims of {base.path}. Add them.")
    return values


def _require_order(table: Sheet, key: str, rising: Sequence[str]) -> None:
    if key == "ullage_m":
        table, key = table.rows(np.arange(len(table.lines))[::-1]), "level_m"
    for name in rising:
        require_rising(table, key, name, strictly=name != "volume_m3")


def table_text(sheet: Sheet, kind: TableKind) -> str:
    """Checked here, so that a message can point into the source and not into the copy."""
    groups = [name for name in ("trim_m", "heel_deg", "x_m") if name in sheet.columns]
    if key := key_of(sheet):
        rising = [name for name in ("displacement_t", "volume_m3") if name in sheet.columns]
        for _, rows in split(sheet, "x_m" if kind == "bonjean" else "heel_deg"):
            for _, table in split(rows, "trim_m"):
                _require_order(sorted_by(table, key), key, rising)
        sheet = sheet.rows(
            np.lexsort([sheet.columns[name] for name in (*groups[:0:-1], key, *groups[:1])])
        )
    if kind == "soundings":
        for name in ("lcg_m", "tcg_m", "vcg_m"):
            if name not in sheet.columns:
                raise BadInput(
                    sheet.path,
                    f"no column is known as {name}. Give columns.{name}, one figure as "
                    f"values.{name}, or another entry with merge = true.",
                )
    names = [n for n in dict.fromkeys(groups[:1] + KINDS[kind].columns) if n in sheet.columns]
    rows_ = np.round([sheet.columns[name] for name in names], 7).T + 0.0
    lines = (",".join(f"{value:.12g}" for value in row) for row in rows_.tolist())
    return "".join(f"{line}\n" for line in (",".join(names), *lines))
