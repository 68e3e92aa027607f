"""Sorts a sheet's rows into tables, and refuses rows that cannot be right."""

from collections.abc import Sequence

import numpy as np

from shipconfig.text.csv_file import Sheet
from stability.maths.tables import Table, TableSet

DIP = 0.005
"""The share by which a tank's volume may fall back. Yards' tables do so just under the top."""


def _words(column: str) -> str:
    return column.rpartition("_")[0]


def sorted_by(sheet: Sheet, key: str) -> Sheet:
    sheet = sheet.rows(np.argsort(sheet.columns[key], kind="stable"))
    keys = sheet.columns[key]
    if len(keys) < 2:
        raise sheet.error(0, f"a table needs at least two rows of {key}. Add another.")
    for i in np.flatnonzero(np.diff(keys) == 0).tolist():
        problem = f"{key} {keys[i]:g} is already on line {sheet.lines[i]}. Remove or correct one."
        raise sheet.error(i + 1, problem)
    return sheet


def require_rising(sheet: Sheet, key: str, column: str, *, strictly: bool) -> None:
    values = sheet.columns[column]
    steps, highest = np.diff(values), np.maximum.accumulate(values)
    for i in np.flatnonzero(
        steps <= 0 if strictly else values[1:] < (1 - DIP) * highest[:-1]
    ).tolist():
        raise sheet.error(
            i + 1,
            f"{_words(column)} goes from {values[i]:g} to {values[i + 1]:g} while the "
            f"{_words(key)} rises. Check for a missing digit.",
        )


def require_between(sheet: Sheet, column: str, low: float, high: float) -> None:
    values = sheet.columns.get(column, np.zeros(0))
    for i in np.flatnonzero((values < low) | (values > high)).tolist():
        problem = f"{column} {values[i]:g} is not between {low:g} and {high:g}."
        raise sheet.error(i, f"{problem} Check the figure, its unit and its origin.")


def split(sheet: Sheet, across: str) -> list[tuple[float, Sheet]]:
    """The rows for each value of a column. Without the column, they are all for zero."""
    values = sheet.columns.get(across, np.zeros(len(sheet.lines)))
    return [(value, sheet.rows(values == value)) for value in np.unique(values).tolist()]


def table_of(sheet: Sheet, title: str, key: str, rising: Sequence[str] = ()) -> Table:
    sheet = sorted_by(sheet, key)
    for column in rising:
        require_rising(sheet, key, column, strictly=column != "volume_m3")
    return Table(title, key, sheet.columns)


def table_set(
    sheet: Sheet, title: str, key: str, across: str = "trim_m", rising: Sequence[str] = ()
) -> TableSet:
    parts = split(sheet, across)
    tables = tuple(table_of(rows, title, key, rising) for _, rows in parts)
    return TableSet(across, tuple(station for station, _ in parts), tables)
