"""Matches a short row of units to the columns, in text that has lost its alignment."""

from itertools import combinations, islice

from shipconfig.importing.headers.layout import Layout
from shipconfig.importing.kinds import wide_of
from shipconfig.importing.mapping import TableKeys
from shipconfig.importing.sources.cells import Page
from shipconfig.importing.units import units_for

_MOST_TRIES = 5000


def placed_units(page: Page, entry: TableKeys, layout: Layout) -> dict[int, str]:
    """The unit of each used column, by its index.

    Each choice of unused columns is tried as the ones without a unit. All the choices that give
    every used column a possible unit must agree.
    """
    if not layout.unplaced_units:
        return {}
    columns = layout.columns
    names = {found[0].index: name for name, found in columns.named.items()}
    if wide := wide_of(entry):
        names |= {each.index: wide.cells for each in columns.stations}
    unused = [each.index for each in columns.unused]
    choices = combinations(unused, columns.width - len(layout.unplaced_units))
    placings = set()
    for without_unit in islice(choices, _MOST_TRIES):
        with_unit = [i for i in range(columns.width) if i not in without_unit]
        units = dict(zip(with_unit, layout.unplaced_units, strict=True))
        if all(units[i] in units_for(name) for i, name in names.items()):
            placings.add(tuple((i, units[i]) for i in names))
    if len(placings) == 1:
        return dict(placings.pop())
    if set(names.values()) <= entry.units.keys():
        return {}
    problem = "the row of units cannot be matched to the columns. Give every column's units."
    raise page.error(problem, layout.header_line)
