"""Joins tables: with more rows from further pages, or with more columns from another table."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.tables.rows import sorted_by, split
from shipconfig.text.csv_file import Sheet
from stability.quantities import Floats

_END_TOLERANCE_M = 0.01
"""How far apart two tables of one space or hull may end, for rounding."""

_KEYS = ("draught_m", "displacement_t", "sounding_m", "ullage_m")


def key_of(sheet: Sheet) -> str | None:
    """The column that the table is looked up by."""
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
        # The volumes and moments of a hold's parts add up. Their centres do not.
        if len(parts) > 1 and not name.endswith(("_m3", "_m4")):
            continue
        columns[name] = np.sum([_interpolated(base, part, key, name) for part in parts], axis=0)
    if columns.keys() == base.columns.keys():
        raise BadInput(parts[0].path, f"it has no column that {base.path} lacks. Check columns.")
    return replace(base, columns=columns)


def _interpolated(base: Sheet, part: Sheet, key: str, name: str) -> Floats:
    """The part's column at each row of the base. A part with no trims serves for all of them."""
    # Each of these refuses a part that lacks the column.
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
        if wanted.min() < keys[0] - _END_TOLERANCE_M or wanted.max() > keys[-1] + _END_TOLERANCE_M:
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
