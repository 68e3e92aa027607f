"""Takes the columns out of one page, in Keelwatch's names, units and axes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from shipconfig.importing.axes import Dimensions
from shipconfig.importing.extraction.figures import FigureReader
from shipconfig.importing.extraction.notes import Note
from shipconfig.importing.extraction.printed import PrintedColumn, printed_columns
from shipconfig.importing.extraction.rows import data_rows
from shipconfig.importing.extraction.trim_in_titles import require_no_trim_in_titles
from shipconfig.importing.headers.layout import layout_of
from shipconfig.importing.kinds import KINDS, TEXT_COLUMNS
from shipconfig.importing.mapping import AxesKeys, TableKeys
from shipconfig.importing.patterns import matched, plain
from shipconfig.importing.sources.aligned_text import in_cells
from shipconfig.importing.sources.cells import Page, line_of, text_of
from shipconfig.text.numbers import decimal_mark
from stability.quantities import Floats, Integers

_ROWS_SEARCHED_FOR_LABELS = 100


@dataclass(frozen=True, eq=False)
class Extract:
    page: Page
    lines: Integers
    """The line of the source that each row came from."""
    figures: dict[str, Floats]
    """An empty cell is NaN."""
    texts: dict[str, list[str]]
    labels: dict[str, str | float]
    """A space's keys, from the lines around its table."""
    notes: list[Note]
    proved_trim_positive: str | None


def extract(source: Page, entry: TableKeys, axes: AxesKeys, ship: Dimensions) -> Extract:
    page = in_cells(source, entry) if source.is_aligned else source
    layout = layout_of(page, entry)
    notes = [Note("columns not used", f'"{title}"') for title in layout.columns.unused_titles]
    lines, printed = printed_columns(page, entry, layout, data_rows(page, entry, layout, notes))
    if "trim_m" in KINDS[entry.kind].columns and "trim_m" not in printed:
        require_no_trim_in_titles(page, layout.above)
    texts = {
        name: [_meaning(entry, name, text_of(cell)) for cell in printed.pop(name).cells]
        for name in TEXT_COLUMNS
        if name in printed
    }
    mark = entry.decimal or _decimal_mark(page, lines, printed.values())
    reader = FigureReader(page, entry, axes, ship, mark, notes)
    figures, proved = _figures(reader, lines, printed)
    labels = _labels(source, reader)
    return Extract(page, np.array(lines, np.int64), figures, texts, labels, notes, proved)


def _meaning(entry: TableKeys, name: str, text: str) -> str:
    """A cell of text in Keelwatch's words, by the entry's `words`. Ids and names are kept."""
    if name in ("id", "name"):
        return plain(text)
    words = {word.casefold(): meaning for word, meaning in entry.words.items()}
    return words.get(text.casefold(), words.get("*", text.casefold()))


def _decimal_mark(page: Page, lines: list[int], columns: Iterable[PrintedColumn]) -> str:
    without_sides = [
        (line, cell.rstrip("FAPSfaps °"))
        for column in columns
        for line, cell in zip(lines, column.cells, strict=True)
        if isinstance(cell, str) and column.header
    ]
    mend = 'Set decimal = "." or "," in import.toml.'
    return decimal_mark(page.place, without_sides, page.delimiter, mend)


def _figures(
    reader: FigureReader, lines: list[int], printed: dict[str, PrintedColumn]
) -> tuple[dict[str, Floats], str | None]:
    """The figures of each column, and which way trim is positive if they prove it."""
    needed = {name for choices in KINDS[reader.entry.kind].needs for name in choices}
    figures: dict[str, Floats] = {}
    proved = None
    # Trim is read last, because the other columns may prove its sign.
    for name in sorted(printed, key=lambda name: name == "trim_m"):
        if name == "trim_m" and {"lcb_m", "displacement_t"} <= figures.keys():
            proved = reader.proved_trim_positive(
                printed[name], lines, figures["displacement_t"], figures["lcb_m"]
            )
            reader = reader.with_trim_positive(proved) if proved else reader
        values = reader.figures(name, printed[name], lines)
        if name in needed or not np.isnan(values).all():
            figures[name] = values
    return figures, proved


def _labels(page: Page, reader: FigureReader) -> dict[str, str | float]:
    labels: dict[str, str | float] = {}
    for name, pattern in reader.entry.labels.items():
        line, text = _label_text(page, name, pattern)
        if name in TEXT_COLUMNS:
            labels[name] = _meaning(reader.entry, name, text)
        elif not math.isnan(value := reader.figures(name, PrintedColumn([text]), [line])[0]):
            labels[name] = float(value)
    return labels


def _label_text(page: Page, name: str, pattern: str) -> tuple[int, str]:
    """The first line that fits the pattern, and the text that its {} matches."""
    for line, cells in page.rows[:_ROWS_SEARCHED_FOR_LABELS]:
        fields = matched(pattern, line_of(cells))
        if fields and "value" in fields:
            return line, fields["value"]
    raise page.error(f'no line reads "{pattern}". Check labels.{name}.', page.rows[0][0])
