"""Applies an entry's amendments, which mend typing errors and leave the source file as it is."""

import re
from dataclasses import replace

from shipconfig.importing.mapping import AmendmentKeys, EntryPlace, TableKeys
from shipconfig.importing.patterns import matched
from shipconfig.importing.sources.cells import Page, text_of


def amended(pages: list[Page], entry: TableKeys, place: EntryPlace) -> list[Page]:
    # The rows are copied because other entries may read the same workbook.
    pages = [replace(page, rows=list(page.rows)) for page in pages]
    for amendment in entry.amendments:
        _amend(pages, amendment, place)
    return pages


def _amend(pages: list[Page], amendment: AmendmentKeys, place: EntryPlace) -> None:
    """It must fit exactly one cell, so that it cannot outlive the error that it mends."""
    was = re.compile(rf"(?<!\S){re.escape(amendment.was)}(?!\S)")
    hits = [
        (page, row, column)
        for page in pages
        if matched(amendment.sheet or "*", page.sheet or page.path.name) is not None
        for row, (line, cells) in enumerate(page.rows)
        if line == amendment.line
        for column, cell in enumerate(cells)
        for _ in was.findall(text_of(cell))
        if page.is_aligned or text_of(cell) == amendment.was
    ]
    if len(hits) != 1:
        raise place.error(
            f'{len(hits)} cells on line {amendment.line} read "{amendment.was}", not one. '
            "Correct the amendment, or remove it if the source has been mended.",
            "amendments",
        )
    page, row, column = hits[0]
    line, cells = page.rows[row]
    now = amendment.now.join(was.split(text_of(cells[column])))
    page.rows[row] = line, [*cells[:column], now, *cells[column + 1 :]]
