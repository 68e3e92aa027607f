"""Picks the rows of a table out of its body, which may also hold remarks, totals and headers."""

import re

from shipconfig.importing.extraction.notes import Note
from shipconfig.importing.extraction.trim_in_titles import require_no_trim_in
from shipconfig.importing.headers.layout import Layout
from shipconfig.importing.headers.recognition import Columns
from shipconfig.importing.mapping import TableKeys
from shipconfig.importing.sources.cells import Cell, Page, Row, filled, is_figure, line_of

_TOTAL = re.compile(r"((sub|grand)\W?)?totals?\b.*|sum:?|.* total:?|итого.*|всего.*", re.IGNORECASE)


def is_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(name))


def data_rows(page: Page, entry: TableKeys, layout: Layout, notes: list[Note]) -> list[Row]:
    """Each is at least as wide as the header. A line that is left out is added to the notes."""
    columns = layout.columns
    used, width = columns.used, columns.width
    rows = []
    for line, cells in layout.body:
        if cells in layout.header:
            continue
        if page.is_aligned and len(cells) == 1:
            _require_no_uncut_row(page, entry, line, line_of(cells))
        padded = [*cells, *[""] * (width - len(cells))]
        if _is_left_out(entry, cells, filled([padded[each.index] for each in used])):
            notes.append(Note("lines left out", f'{line} "{line_of(cells)[:30]}"'))
            require_no_trim_in(page, line_of(cells), line)
            continue
        if page.delimiter == ",":
            _require_no_extra_cells(page, columns, line, padded)
        rows.append((line, padded))
    # A condition may well have no weights or no fillings.
    if not rows and entry.kind not in ("weights", "fillings"):
        raise page.error("the table has no rows under its header.", layout.header_line)
    return rows


def _is_left_out(entry: TableKeys, cells: list[Cell], used_cells: list[Cell]) -> bool:
    first = line_of(filled(cells)[:1])
    is_remark = len(used_cells) < 2 and not any(map(is_figure, used_cells))
    # A ship that has been lengthened has frames with letters between two of her numbers.
    is_added_frame = entry.kind == "frames" and bool(re.search(r"[A-Z]$", line_of(used_cells[:1])))
    # The totals of a list of weights are left out later, once they are seen to add up.
    is_a_total = entry.kind != "weights" and is_total(first)
    return is_remark or is_added_frame or is_a_total or first.startswith("# ")


def _require_no_uncut_row(page: Page, entry: TableKeys, line: int, text: str) -> None:
    """A row of aligned text that could not be cut into cells would pass for a remark."""
    words = text.split()
    figures = sum(map(is_figure, words))
    # However long its name, a weight has a mass, an LCG and a VCG after it.
    is_weight = entry.kind == "weights" and all(map(is_figure, words[-3:]))
    if len(words) > 2 and (2 * figures > len(words) or is_weight):
        raise page.error(f'the row "{text[:30]}" does not fit the columns. Mend it.', line)


def _require_no_extra_cells(page: Page, columns: Columns, line: int, cells: list[Cell]) -> None:
    titled = [*columns.used, *(each for each in columns.unused if each.texts)]
    if filled(cells[max(each.index for each in titled) + 1 :]):
        raise page.error("the row has more cells than the header. Check for a decimal comma.", line)
