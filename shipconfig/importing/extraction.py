"""Takes the columns out of one page, in Keelwatch's names, units and axes."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from shipconfig.importing import axes as to_axes
from shipconfig.importing.aligned_text import in_cells
from shipconfig.importing.axes import Datum, Undeclared
from shipconfig.importing.headers import (
    Column,
    Layout,
    is_figure,
    layout_of,
    loose_units,
    require_columns,
    wide_of,
)
from shipconfig.importing.kinds import KINDS, TEXT_COLUMNS
from shipconfig.importing.mapping import AxesKeys, TableKeys
from shipconfig.importing.pages import Page, line_of, text_of
from shipconfig.importing.patterns import matched, plain
from shipconfig.importing.units import FRAME, unit_named, units_for
from shipconfig.importing.workbooks import Cell, Row
from shipconfig.text.numbers import decimal_mark, parse_number
from stability.quantities import Floats, Integers

_BLANKS = ("", "-", "–", "—", "nan", "n/a")

Note = tuple[str, str]
"""A topic, and one item under it."""


@dataclass(frozen=True, eq=False)
class Extract:
    page: Page
    lines: Integers
    figures: dict[str, Floats]
    """NaN stands for an empty cell."""
    texts: dict[str, list[str]]
    labels: dict[str, str | float]
    notes: list[Note]
    proved_trim: str | None = None


@dataclass(frozen=True)
class _Printed:
    """A column as it is printed."""

    cells: Sequence[Cell]
    unit: str | None
    source: Column | None = None


def extract(page: Page, entry: TableKeys, axes: AxesKeys, datum: Datum) -> Extract:
    whole = page
    page = in_cells(page, entry) if page.is_aligned else page
    layout = layout_of(page, entry)
    given = {*layout.named, *entry.values, *entry.series, *page.fields}
    require_columns(
        page, entry, layout, given | set(wide_of(entry) or () if layout.stations else ())
    )
    notes = [("columns not used", f'"{each.title}"') for each in layout.unused if each.texts]
    lines, printed = _printed(page, entry, layout, _data_rows(page, entry, layout, notes))
    _require_trim_stated(page, entry, layout, printed)
    texts = {
        name: [_worded(entry, name, text_of(cell)) for cell in printed.pop(name).cells]
        for name in TEXT_COLUMNS
        if name in printed
    }
    written = [
        (line, cell.rstrip("FAPSfaps °"))
        for column in printed.values()
        for line, cell in zip(lines, column.cells, strict=True)
        if isinstance(cell, str) and column.source
    ]
    mend = 'Set decimal = "." or "," in import.toml.'
    decimal = entry.decimal or decimal_mark(page.place, written, page.delimiter, mend)
    reader = _Reader(page, entry, axes, datum, decimal, notes)
    figures: dict[str, Floats] = {}
    proved = None
    for name in sorted(printed, key=lambda name: name == "trim_m"):
        if name == "trim_m" and {"lcb_m", "displacement_t"} <= figures.keys():
            proved = reader.trim_proof(printed[name], lines, figures)
            reader = (
                replace(reader, axes=axes.model_copy(update={"trim_positive": proved}))
                if proved
                else reader
            )
        values = reader.figures(name, printed[name], lines)
        if not np.isnan(values).all() or any(name in each for each in KINDS[entry.kind].needs):
            figures[name] = values
    labels = _labels(whole, reader)
    return Extract(page, np.array(lines, np.int64), figures, texts, labels, notes, proved)


def is_total(name: str) -> bool:
    return bool(
        re.fullmatch(r"((sub|grand)\W?)?totals?\b.*|sum:?|.* total:?|итого.*|всего.*", name, re.I)
    )


def _data_rows(page: Page, entry: TableKeys, layout: Layout, notes: list[Note]) -> list[Row]:
    used = [found[0] for found in layout.named.values()] + layout.stations
    width = len(used) + len(layout.unused)
    header = layout.header
    rows = []
    for line, cells in layout.body:
        if cells in header:
            continue
        padded = [*cells, *[""] * (width - len(cells))]
        filled = [padded[each.index] for each in used if padded[each.index] != ""]
        is_remark = not any(map(is_figure, filled)) and len(filled) < 2
        # A ship that has been lengthened has frames with letters between two of her numbers.
        is_remark |= entry.kind == "frames" and bool(re.search(r"[A-Z]$", line_of(filled[:1])))
        first = line_of([cell for cell in cells if cell != ""][:1])
        words = first.split() if page.is_aligned and len(cells) == 1 else []
        if len(words) > 2 and 2 * sum(map(is_figure, words)) > len(words):
            raise page.error(f'the row "{first[:30]}" does not fit the columns. Mend it.', line)
        if is_remark or first.startswith("# ") or (entry.kind != "weights" and is_total(first)):
            notes.append(("lines left out", f'{line} "{line_of(cells)[:30]}"'))
            _require_no_trim(page, line, cells)
            continue
        titled = max(each.index for each in (*used, *layout.unused) if each.texts or each in used)
        if page.delimiter == "," and any(cell != "" for cell in padded[titled + 1 :]):
            problem = "the row has more cells than the header. Check for a decimal comma."
            raise page.error(problem, line)
        rows.append((line, padded))
    if not rows and entry.kind not in ("weights", "fillings"):
        raise page.error("the table has no rows under its header.", layout.line)
    return rows


def _printed(
    page: Page, entry: TableKeys, layout: Layout, rows: list[Row]
) -> tuple[list[int], dict[str, _Printed]]:
    """In the long layout: each cell of a wide table becomes a row."""
    loose = loose_units(page, entry, layout)
    repeats = len(layout.stations) or 1
    printed = {
        name: _Printed([row[c.index] for _, row in rows] * repeats, c.unit or loose.get(c.index), c)
        for name, (c,) in layout.named.items()
    }
    if layout.stations and (wide := wide_of(entry)):
        stations = layout.stations
        units = {each.unit or loose.get(each.index) for each in stations} - {None}
        heads = {each.station_unit for each in stations} - {None}
        if len(units) > 1 or len(heads) > 1:
            raise page.error(f"the columns of {wide[1]} differ in unit. Use one.", layout.line)
        name = "correction_m3" if wide[1] == "correction_m" and units == {"m3"} else wide[1]
        cells = [row[each.index] for each in stations for _, row in rows]
        printed[name] = _Printed(cells, next(iter(units), None), stations[0])
        across: list[Cell] = [str(each.station) for each in stations for _ in rows]
        printed[wide[0]] = _Printed(across, next(iter(heads), None))
    count = len(rows) * repeats
    for name in KINDS[entry.kind].columns:
        if name in entry.series:
            first, step = entry.series[name]
            printed[name] = _Printed([first + i * step for i in range(len(rows))] * repeats, "own")
        elif name in entry.values:
            printed[name] = _Printed([entry.values[name]] * count, "own")
        elif name in page.fields and name != "id":
            printed.setdefault(name, _Printed([page.fields[name]] * count, None))
    return [line for line, _ in rows] * repeats, printed


def _require_trim_stated(
    page: Page, entry: TableKeys, layout: Layout, printed: dict[str, _Printed]
) -> None:
    """A title or a sheet's name may be all that says that a table is not for even keel."""
    if "trim_m" in KINDS[entry.kind].columns and "trim_m" not in printed:
        titles: list[Row] = [(0, [page.path.stem]), (0, [page.sheet]), *layout.above]
        for line, cells in titles:
            _require_no_trim(page, line, cells)


def _require_no_trim(page: Page, line: int, cells: list[Cell]) -> None:
    found = re.search(r"trim[^\d;]{0,20}(\d[\d.,]*)", line_of(cells), re.IGNORECASE)
    if found and found[1].strip("0.,"):
        raise page.error(
            f'"{found[0]}" gives a trim that is in no column. State it as values.trim_m, '
            'or take it from the text with a pattern such as heading = "Trim = {trim_m} m".',
            line,
        )


def _worded(entry: TableKeys, name: str, text: str) -> str:
    if name in ("id", "name"):
        return plain(text)
    words = {word.casefold(): meaning for word, meaning in entry.words.items()}
    return words.get(text.casefold(), words.get("*", text.casefold()))


@dataclass(frozen=True)
class _Reader:
    page: Page
    entry: TableKeys
    axes: AxesKeys
    datum: Datum
    decimal: str
    notes: list[Note]

    def figures(self, name: str, column: _Printed, lines: list[int]) -> Floats:
        if column.unit == "own":
            return np.array(column.cells, np.float64)
        values, sides = self._parsed(name, column, lines)
        if np.isnan(values).all():
            return values
        try:
            unit = self._unit(name, column)
            if unit == FRAME:
                return to_axes.at_frames(values, self.datum)
            values = values * units_for(name).get(unit, 1.0)
            axes = self._axes(name, column, values, sides)
            return to_axes.in_own_axes(name, values, sides, axes, self.datum.lpp_m)
        except Undeclared as gap:
            raise self.page.error(f"{gap}.") from None

    def trim_proof(
        self, column: _Printed, lines: list[int], found: dict[str, Floats]
    ) -> str | None:
        if column.unit == "own":
            return None
        values, sides = self._parsed("trim_m", column, lines)
        if sides.any() or np.isnan([values, found["displacement_t"], found["lcb_m"]]).any():
            return None
        proved = to_axes.proved_trim(values, found["displacement_t"], found["lcb_m"])
        if proved and self.axes.trim_positive not in (None, proved):
            raise self.page.error(
                f"the LCB shows that trim is positive by the {proved}, and trim_positive says "
                "otherwise. Check it, and x_positive."
            )
        if proved and not self.axes.trim_positive:
            self.notes.append(
                ("proved", f"trim is positive by the {proved}, by the LCB's movement")
            )
        return proved

    def _parsed(self, name: str, column: _Printed, lines: list[int]) -> tuple[Floats, Floats]:
        letters = to_axes.side_letters(name)
        values, sides = np.full(len(lines), np.nan), np.zeros(len(lines))
        for i, cell in enumerate(column.cells):
            if not isinstance(cell, str):
                values[i] = cell
                continue
            text = cell.casefold().removesuffix("°" if name.endswith("_deg") else "")
            if text in _BLANKS:
                continue
            if text[-1:] in letters and text[0] not in "-−":
                text, sides[i] = text[:-1].strip(), letters[text[-1]]
            # A figure in a header or a name has no thousands.
            value = parse_number(text, self.decimal if column.source else ",."["," not in text])
            if value is None:
                problem = f'{name}: "{cell[:30]}" is not a number. Mend it, or add an amendment.'
                raise self.page.error(problem, lines[i])
            values[i] = value
        return values, sides

    def _unit(self, name: str, column: _Printed) -> str:
        known = units_for(name)
        title = column.source.title if column.source else ""
        if not known or (self.entry.slice_length_m and name == "area_m2"):
            return ""
        own = next(iter(known))
        if title.casefold() == name and name not in self.entry.units:
            return own
        unit = unit_named(self.entry.units[name]) if name in self.entry.units else column.unit
        if unit is None:
            if name.startswith("correction") or re.search(r"\[.*\w.*\]", title):
                raise Undeclared(f'the unit of "{title}" is not known. Give units.{name}')
            self.notes.append(("no unit is printed, so taken as", f"{name.split('_')[0]} in {own}"))
            return own
        if unit not in known and not (unit == FRAME and name in to_axes.LENGTHWISE):
            raise Undeclared(
                f"{name} cannot be in {unit}. Choose another column with columns.{name}, or one "
                f"of {', '.join(known)} with units.{name}"
            )
        return unit

    def _axes(self, name: str, column: _Printed, values: Floats, sides: Floats) -> AxesKeys:
        axes, source = self.axes, column.source
        if source and source.title.casefold() == name:
            return to_axes.overlaid(to_axes.OWN_AXES, axes)
        if name == "heel_deg" and self.entry.kind == "cross-curves" and not (values < 0).any():
            # Curves to one side serve for both.
            return axes.model_copy(update={"heel_positive": "starboard"})
        if name not in to_axes.LENGTHWISE:
            return axes
        origin = source.origin if source else None
        if not origin and sides.any() and self.entry.kind == "hydrostatics":
            origin = "amidships" if np.nanmax(values) < self.datum.lpp_m / 4 else None
        if origin and axes.x_origin is None:
            self.notes.append(("proved", f"{name} is measured from {origin}, as the table shows"))
            return axes.model_copy(update={"x_origin": origin})
        if origin and origin != axes.x_origin and not self.entry.axes.x_origin:
            raise Undeclared(
                f"the table measures {name} from {origin}, and [axes] from {axes.x_origin}. "
                "Give this entry its own axes.x_origin"
            )
        return axes


def _labels(page: Page, reader: _Reader) -> dict[str, str | float]:
    labels: dict[str, str | float] = {}
    for name, pattern in reader.entry.labels.items():
        found = ((n, matched(pattern, line_of(cells))) for n, cells in page.rows[:100])
        line, text = next(((n, m["value"]) for n, m in found if m and "value" in m), (0, ""))
        if not line:
            raise page.error(f'no line reads "{pattern}". Check labels.{name}.', page.rows[0][0])
        if name in TEXT_COLUMNS:
            labels[name] = _worded(reader.entry, name, text)
        elif not math.isnan(value := reader.figures(name, _Printed([text], None), [line])[0]):
            labels[name] = float(value)
    return labels
