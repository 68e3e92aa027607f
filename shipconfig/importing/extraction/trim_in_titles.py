"""Refuses a table that would be taken as even keel although the text around it gives a trim."""

import re

from shipconfig.importing.sources.cells import Page, Row, line_of

_TRIM_THEN_FIGURE = re.compile(r"trim[^\d;]{0,20}(\d[\d.,]*)", re.IGNORECASE)
# In "Draught 5 m trim 0", the figure that follows is the trim, and not the one before.
_FIGURE_THEN_TRIM = re.compile(
    r"(\d[\d.,]{0,20})\s*(?:m|cm|mm|ft)\.?\s+(?:(?:of|stern|aft|head|bow|fwd|forward)\s+)?"
    r"trim\b(?![\s=:+−-]*\d)",
    re.IGNORECASE,
)


def require_no_trim_in_titles(page: Page, titles: list[Row]) -> None:
    require_no_trim_in(page, page.path.stem)
    require_no_trim_in(page, page.sheet)
    for line, cells in (*page.heading, *titles):
        require_no_trim_in(page, line_of(cells), line)


def require_no_trim_in(page: Page, text: str, line: int | None = None) -> None:
    for found in (*_TRIM_THEN_FIGURE.finditer(text), *_FIGURE_THEN_TRIM.finditer(text)):
        if not found[1].strip("0.,"):
            continue
        raise page.error(
            f'"{found[0]}" gives a trim that is in no column. State it as values.trim_m, '
            'or take it from the text with a pattern such as heading = "Trim = {trim_m} m".',
            line,
        )
