"""Divides a page into its titles, its header and its body."""

import math
from dataclasses import dataclass

from shipconfig.errors import suggestion
from shipconfig.importing.headers.column import column_headed
from shipconfig.importing.headers.recognition import Columns, recognised
from shipconfig.importing.kinds import KINDS, wide_of
from shipconfig.importing.mapping import TableKeys
from shipconfig.importing.patterns import plain
from shipconfig.importing.sources.cells import Cell, Page, Row, filled, is_figure, line_of, text_of
from shipconfig.importing.units import unit_named

_ROWS_SEARCHED = 100
_MOST_HEADER_ROWS = 4


@dataclass(frozen=True)
class Layout:
    header_line: int
    columns: Columns
    above: list[Row]
    header: list[list[Cell]]
    body: list[Row]
    unplaced_units: list[str]
    """In aligned text, a row of units that has fewer cells than there are columns."""


def layout_of(page: Page, entry: TableKeys) -> Layout:
    if entry.header:
        first = next((i for i, row in enumerate(page.rows) if _is_body(row, entry)), 0)
        layout = _layout(page, entry, [(0, list(entry.header))], first, first)
        _require_no_row_skipped(page, entry, layout)
    else:
        layout = _best_layout(page, entry)
    _require_mapped_columns(page, entry, layout)
    _require_one_column_each(page, layout)
    _require_needed_columns(page, entry, layout)
    return layout


def _is_body(row: Row, entry: TableKeys) -> bool:
    line, cells = row[0], filled(row[1])
    if entry.lines:
        return line >= entry.lines[0]
    return any(map(is_figure, cells)) if KINDS[entry.kind].is_list else is_figure(cells[0])


def _best_layout(page: Page, entry: TableKeys) -> Layout:
    """Tries each row that could start the header."""
    layouts = []
    for start in _possible_starts(page, entry):
        end = _end_of_header(page, entry, start)
        layouts.append(_layout(page, entry, page.rows[start:end], start, end))
    if not layouts:
        raise page.error("no header was found. Give header_line, or the names as header.")
    best = max(layouts, key=_rank)
    if not entry.lines and not entry.header_line:
        _require_no_figures_above(page, best)
    return best


def _possible_starts(page: Page, entry: TableKeys) -> list[int]:
    if entry.header_line:
        return [i for i, (line, _) in enumerate(page.rows) if line == entry.header_line]
    return [
        i
        for i, (line, cells) in enumerate(page.rows)
        if (line < entry.lines[0] if entry.lines else i < _ROWS_SEARCHED)
        and not is_figure(cells[0])
    ]


def _end_of_header(page: Page, entry: TableKeys, start: int) -> int:
    """The header runs down to the first row of figures."""
    end = start + 1
    if entry.kind == "spaces":
        # The rows of a list of spaces may have no figures to tell them from a header.
        return end
    top = page.rows[start][1]
    for _, cells in page.rows[end : start + _MOST_HEADER_ROWS]:
        if any(map(is_figure, cells)) and not (wide_of(entry) and _are_stations(cells, top)):
            break
        end += 1
    return end


def _are_stations(cells: list[Cell], top: list[Cell]) -> bool:
    """Under a name such as "Heel" that is merged over its columns, most figures have no name."""
    unnamed = [i >= len(top) or top[i] == "" for i, cell in enumerate(cells) if is_figure(cell)]
    return cells[0] == "" and 2 * sum(unnamed) >= len(unnamed)


def _rank(layout: Layout) -> tuple[float, float, int]:
    """The best header names most columns. Of equals, it is the first, without the titles above."""
    named, stations = layout.columns.named, layout.columns.stations
    # Stations give two quantities, but a long table that names both is the surer reading.
    score = len(named) + 1.5 * bool(named and stations)
    with_figures = (line for line, cells in layout.body if any(map(is_figure, cells)))
    return score, -next(with_figures, math.inf), layout.header_line


def _layout(page: Page, entry: TableKeys, header_rows: list[Row], start: int, end: int) -> Layout:
    """The header takes the place of the page's rows from `start` up to `end`."""
    header = [cells for _, cells in header_rows]
    width = max(map(len, header))
    # The cells of a short line of aligned text cannot be placed by counting them.
    short = [cells for cells in header if page.is_aligned and len(cells) < width]
    full = [cells for cells in header if cells not in short]
    columns = [column_headed(i, _texts_of_column(full, i)) for i in range(width)]
    body = page.rows[end:]
    if entry.lines:
        body = [row for row in body if entry.lines[0] <= row[0] <= entry.lines[1]]
    units = [[unit_named(text_of(cell)) or "" for cell in cells] for cells in short]
    return Layout(
        header_line=header_rows[0][0],
        columns=recognised(columns, entry),
        above=page.rows[:start],
        header=header,
        body=body,
        unplaced_units=next((each for each in units if all(each)), []),
    )


def _texts_of_column(header: list[list[Cell]], index: int) -> tuple[str, ...]:
    cells = [row[index] for row in header if index < len(row)]
    return tuple(plain(text_of(cell)) for cell in filled(cells))


def _require_no_figures_above(page: Page, layout: Layout) -> None:
    for line, cells in layout.above:
        if _is_mostly_figures(cells):
            raise page.error(
                f"these figures are above the header on line {layout.header_line}. Give lines, "
                "to say which rows are the table.",
                line,
            )


def _require_no_row_skipped(page: Page, entry: TableKeys, layout: Layout) -> None:
    """With the names given in import.toml, a row whose first cell is mistyped looks like a title."""
    # The printed header of a wide table is itself a row of figures after a name.
    if entry.lines or layout.columns.stations:
        return
    for line, cells in layout.above:
        if len(cells) == layout.columns.width and _is_mostly_figures(cells):
            problem = f'the row "{line_of(cells)[:30]}" does not start with a figure.'
            raise page.error(f"{problem} Mend it, or give lines.", line)


def _is_mostly_figures(cells: list[Cell]) -> bool:
    figures = sum(map(is_figure, cells))
    return figures > 1 and 2 * figures > len(filled(cells))


def _require_mapped_columns(page: Page, entry: TableKeys, layout: Layout) -> None:
    for name, title in entry.columns.items():
        if title and name not in layout.columns.named:
            nearest = suggestion(title, layout.columns.unused_titles)
            raise page.error(f'there is no column "{title}". {nearest}', layout.header_line)


def _require_one_column_each(page: Page, layout: Layout) -> None:
    for name, found in layout.columns.named.items():
        if len(found) > 1:
            both = " and ".join(f'"{each.title}" (#{each.index + 1})' for each in found[:2])
            problem = f"{both} could each be {name}. Choose one with columns.{name}."
            raise page.error(problem, layout.header_line)


def _require_needed_columns(page: Page, entry: TableKeys, layout: Layout) -> None:
    given = {*layout.columns.named, *entry.values, *entry.series, *page.fields}
    if layout.columns.stations:
        given.update(wide_of(entry) or ())
    needs = KINDS[entry.kind].needs
    # A table that is merged into another needs only the draught or sounding that joins them.
    for choices in needs[:1] if entry.merge else needs:
        if not given.intersection(choices):
            unused = ", ".join(layout.columns.unused_titles) or "none"
            raise page.error(
                f"no column is known as {' or '.join(choices)}. Name it in import.toml, as "
                f'columns.{choices[0]} = "its header". Not yet used: {unused}.',
                layout.header_line,
            )
