"""Booklet tables: linear interpolation that refuses to go beyond the rows it has."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from stability.quantities import Floats
from stability.unknown import NotKnown
from stability.words import figure_words, heel_words, trim_words

EDGE = 5e-4
"""Half of a table's last printed digit. A figure this close to the end of a table is on it."""

_UNITS = {"m": "m", "t": "t", "m3": "m³", "deg": "deg"}


def _words(column: str, value: float) -> str:
    if column == "trim_m":
        return trim_words(value)
    if column == "heel_deg":
        return heel_words(value)
    return figure_words(value, _UNITS[column.rpartition("_")[2]])


def require_within(table: str, column: str, value: float, first: float, last: float) -> None:
    if not first - EDGE <= value <= last + EDGE:
        raise NotKnown(
            f"the {column.rpartition('_')[0]}, {_words(column, value)}, is outside the {table} "
            f"({_words(column, first)} to {_words(column, last)})"
        )


@dataclass(frozen=True, eq=False)
class Table:
    """Named columns over one rising column, the `key`."""

    title: str
    key: str
    columns: Mapping[str, Floats]

    @property
    def keys(self) -> Floats:
        return self.columns[self.key]

    def at(self, value: float) -> dict[str, float]:
        require_within(self.title, self.key, value, self.keys[0], self.keys[-1])
        return self.extended(self.key, value)

    def extended(self, by: str, value: float) -> dict[str, float]:
        """A row found by any rising column, carried on past the ends. For searches only."""
        keys = self.columns[by]
        i = int(np.searchsorted(keys[1:-1], value, side="right"))
        share = (value - keys[i]) / (keys[i + 1] - keys[i])
        return {
            name: float(column[i] + share * (column[i + 1] - column[i]))
            for name, column in self.columns.items()
        }


@dataclass(frozen=True, eq=False)
class TableSet:
    """One table for each trim, or for each heel. The tables need not share their rows."""

    across: str
    stations: tuple[float, ...]
    tables: tuple[Table, ...]

    @property
    def title(self) -> str:
        return self.tables[0].title

    def at(self, station: float) -> Table:
        """The table at this trim or heel, over the rows that both its neighbours cover."""
        require_within(self.title, self.across, station, self.stations[0], self.stations[-1])
        if len(self.tables) == 1:
            return self.tables[0]
        i = bisect_right(self.stations, station, 1, len(self.stations) - 1) - 1
        share = (station - self.stations[i]) / (self.stations[i + 1] - self.stations[i])
        low, high = self.tables[i : i + 2]
        if not 1e-9 < share < 1 - 1e-9:
            return low if share < 0.5 else high
        keys = np.union1d(low.keys, high.keys)
        keys = keys[keys >= max(low.keys[0], high.keys[0])]
        keys = keys[keys <= min(low.keys[-1], high.keys[-1])]
        if len(keys) < 2:
            raise NotKnown(f"the {self.title} has no rows at {_words(self.across, station)}")
        columns = {
            name: (1 - share) * np.interp(keys, low.keys, low.columns[name])
            + share * np.interp(keys, high.keys, high.columns[name])
            for name in low.columns
        }
        return Table(low.title, low.key, columns)
