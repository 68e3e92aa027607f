"""Cuts column-aligned text, such as that copied out of a PDF, into cells."""

import re
from collections import Counter
from dataclasses import replace

from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import TableKeys
from shipconfig.importing.sources.cells import Cell, Page, Row, line_of
from shipconfig.importing.units import unit_named

_RULED_LINE = re.compile(r"[-=_─━]{4,}")
_STARTS_AS_FIGURE = re.compile(r"[-+−]?[.,]?\d")
_PHRASE = re.compile(r"\S+(?: \S+)*")
"""Words with single spaces between them, as in "Net volume" and "1 960.5"."""
_WORD = re.compile(r"\S+(?: [(\[][^)\]]*[)\]]| [FAPS](?!\S))?", re.ASCII)
"""A word with any unit or side that follows it, as in "Draft [m]" and "4.0 P"."""

Span = tuple[int, int]
"""Where a cell starts and ends in its line."""


def in_cells(page: Page, entry: TableKeys) -> Page:
    lines = _lines_without_rules(page)
    data = {line: text for line, text in lines.items() if _is_data(line, text, entry)}
    if not data:
        raise page.error("no rows of figures were found.", next(iter(lines), None))
    cell_pattern = _cell_pattern(list(data.values()))
    width = len(entry.header) if entry.header else _usual_width(list(data.values()), cell_pattern)
    first_row = next(iter(data.values()))
    spans = [each.span() for each in _PHRASE.finditer(first_row)] if cell_pattern is _PHRASE else []
    rows: list[Row] = []
    for line, text in lines.items():
        cells: list[Cell] = list(cell_pattern.findall(text))
        line_above, above = rows[-1] if rows else (0, [])
        if line not in data:
            rows.append((line, _header_cells(text, above, width, spans)))
        elif entry.join_lines and line_above in data and len(above) + len(cells) <= width:
            above.extend(cells)
        else:
            rows.append((line, cells))
    _require_width(page, [row for row in rows if row[0] in data], width)
    return replace(page, rows=rows)


def _lines_without_rules(page: Page) -> dict[int, str]:
    """A ruled line becomes as many spaces, so that any text beside it keeps its column."""
    lines = {
        line: _RULED_LINE.sub(lambda rule: " " * len(rule[0]), str(cells[0]).expandtabs())
        for line, cells in page.rows
    }
    return {line: text for line, text in lines.items() if text.strip()}


def _is_data(line: int, text: str, entry: TableKeys) -> bool:
    """A row of a table starts with a figure. A row of a list may start with a name."""
    if entry.lines and not entry.lines[0] <= line <= entry.lines[1]:
        return False
    figures = [bool(_STARTS_AS_FIGURE.match(word)) for word in text.split()]
    if KINDS[entry.kind].is_list:
        return any(figures) and len(_PHRASE.findall(text)) > 1
    return figures[0] and sum(figures) * 2 >= len(_WORD.findall(text))


def _cell_pattern(rows: list[str]) -> re.Pattern[str]:
    """Where gaps of two spaces cut every row alike, a cell may have single spaces in it."""
    counts = {len(_PHRASE.findall(text)) for text in rows}
    return _PHRASE if len(counts) == 1 and counts != {1} else _WORD


def _usual_width(rows: list[str], cell_pattern: re.Pattern[str]) -> int:
    """The width that accounts for most cells, so that the pieces of broken rows count for little."""
    counts = Counter(len(cell_pattern.findall(text)) for text in rows)
    return max(counts, key=lambda width: (width * counts[width], width))


def _require_width(page: Page, rows: list[Row], width: int) -> None:
    for line, cells in rows:
        if len(cells) != width:
            raise page.error(
                f'the row "{line_of(cells)[:30]}" has {len(cells)} cells, and the table {width}. '
                "Mend it, or set join_lines = true if rows are broken over lines.",
                line,
            )


def _header_cells(text: str, above: list[Cell], width: int, spans: list[Span]) -> list[Cell]:
    """Cuts a line that is not a row of figures. One that fits no columns is left as one cell."""
    words: list[Cell] = list(_WORD.findall(text))
    phrases = list(_PHRASE.finditer(text))
    if len(phrases) == width:
        return [phrase[0] for phrase in phrases]
    if len(words) == width and not (len(phrases) == 1 and spans):
        return words
    if len(phrases) > 1 and (placed := _placed_over_columns(phrases, spans)):
        return [placed.get(i, "") for i in range(width)]
    if all(unit_named(str(word)) for word in words):
        return words
    # The first name is often left at the end of the ruled line above.
    if len(words) == width - 1 and len(above) == 1 and " " not in line_of(above):
        return [*above, *words]
    return [text.strip()]


def _placed_over_columns(phrases: list[re.Match[str]], spans: list[Span]) -> dict[int, str] | None:
    """Each phrase by the column that it is printed over, if each has a column to itself."""
    placed: dict[int, str] = {}
    for phrase in phrases:
        columns = [
            i
            for i, (start, end) in enumerate(spans)
            if start < phrase.end() and phrase.start() < end
        ]
        if len(columns) != 1 or columns[0] in placed:
            return None
        placed[columns[0]] = phrase[0]
    return placed
