"""Lays a table out with one column for each quantity, while its cells are still as printed.

A wide table is unfolded: cross curves at 6 draughts and 7 heels become 42 rows.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from shipconfig.importing.headers.column import Column
from shipconfig.importing.headers.layout import Layout
from shipconfig.importing.headers.unplaced_units import placed_units
from shipconfig.importing.kinds import KINDS, Wide, wide_of
from shipconfig.importing.mapping import TableKeys
from shipconfig.importing.sources.cells import Cell, Page, Row


@dataclass(frozen=True)
class PrintedColumn:
    cells: Sequence[Cell]
    unit: str | None = None
    header: Column | None = None
    """None where the cells are not from the table's body, but from its header or a title."""
    is_from_mapping: bool = False
    """Figures that import.toml gives are already in Keelwatch's units and axes."""


def printed_columns(
    page: Page, entry: TableKeys, layout: Layout, rows: list[Row]
) -> tuple[list[int], dict[str, PrintedColumn]]:
    """The line that each row came from, and the columns by Keelwatch's names."""
    units = placed_units(page, entry, layout)
    repeats = len(layout.columns.stations) or 1
    printed = {}
    for name, (column,) in layout.columns.named.items():
        cells = [row[column.index] for _, row in rows] * repeats
        printed[name] = PrintedColumn(cells, column.unit or units.get(column.index), column)
    if layout.columns.stations and (wide := wide_of(entry)):
        printed |= _unfolded(page, layout, wide, rows, units)
    lines = [line for line, _ in rows] * repeats
    for name in KINDS[entry.kind].columns:
        if name in entry.series:
            first, step = entry.series[name]
            series = [first + i * step for i in range(len(rows))]
            printed[name] = PrintedColumn(series * repeats, is_from_mapping=True)
        elif name in entry.values:
            printed[name] = PrintedColumn([entry.values[name]] * len(lines), is_from_mapping=True)
        elif name in page.fields and name != "id":
            printed.setdefault(name, PrintedColumn([page.fields[name]] * len(lines)))
    return lines, printed


def _unfolded(
    page: Page, layout: Layout, wide: Wide, rows: list[Row], units: dict[int, str]
) -> dict[str, PrintedColumn]:
    """The stations' columns end to end, and beside them the station of each cell."""
    stations = layout.columns.stations
    cell_units = {each.unit or units.get(each.index) for each in stations} - {None}
    station_units = {each.station_unit for each in stations} - {None}
    if len(cell_units) > 1 or len(station_units) > 1:
        problem = f"the columns of {wide.cells} differ in unit. Use one."
        raise page.error(problem, layout.header_line)
    name = "correction_m3" if wide.cells == "correction_m" and cell_units == {"m3"} else wide.cells
    cells = [row[each.index] for each in stations for _, row in rows]
    across = [str(each.station) for each in stations for _ in rows]
    return {
        name: PrintedColumn(cells, next(iter(cell_units), None), stations[0]),
        wide.across: PrintedColumn(across, next(iter(station_units), None)),
    }
