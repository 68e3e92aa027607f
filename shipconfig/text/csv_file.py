"""Reads the named number columns of a CSV file, keeping each row's line for messages."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from shipconfig.errors import BadInput, suggestion
from shipconfig.text.files import read_text
from shipconfig.text.numbers import decimal_mark, parse_number
from stability.quantities import Floats, Integers

MAX_ROWS = 1_000_000

Row = tuple[int, list[str]]


@dataclass(frozen=True, eq=False)
class Sheet:
    path: Path | str
    columns: dict[str, Floats]
    lines: Integers

    def rows(self, chosen: "np.typing.NDArray[np.integer | np.bool_]") -> "Sheet":
        columns = {name: column[chosen] for name, column in self.columns.items()}
        return Sheet(self.path, columns, self.lines[chosen])

    def one_of(self, *names: str) -> str:
        for name in names:
            if name in self.columns:
                return name
        raise BadInput(self.path, f"the table needs a column {' or '.join(names)}. Add one.")

    def error(self, row: int, problem: str) -> BadInput:
        return BadInput(self.path, problem, int(self.lines[row]))


def read_sheet(path: Path, required: Sequence[str], optional: Sequence[str] = ()) -> Sheet:
    """Columns that are not asked for are ignored, and so is a title above the header."""
    wanted = (*required, *optional)
    delimiter, (header_line, header), rows = _header_and_rows(path, wanted)
    for name in wanted:
        if header.count(name) > 1:
            raise BadInput(path, f"the column {name} appears twice. Remove one.", header_line)
        if name in required and name not in header:
            others = [each for each in header if each and each not in wanted]
            near = suggestion(name, others).replace("Did you mean", "Is it")
            mend = f"{near} Rename it." if near.startswith("Is") else "Add it."
            raise BadInput(path, f"the column {name} is missing. {mend}", header_line)
    places = {name: header.index(name) for name in wanted if name in header}
    if rows and _is_units_row(path, rows[0], places):
        rows = rows[1:]
    if not rows:
        raise BadInput(path, "the table has no rows under its header.", header_line)
    width = max(i for i, name in enumerate(header) if name) + 1
    for line, cells in rows:
        if any(cells[width:]):
            problem = (
                f"the row has more cells than the header's {width}. Check for a decimal comma."
            )
            raise BadInput(path, problem, line)
        cells += [""] * (width - len(cells))
    decimal = decimal_mark(
        path, ((n, row[i]) for n, row in rows for i in places.values()), delimiter
    )
    columns = {
        name: np.array([_number(path, line, name, cells[i], decimal) for line, cells in rows])
        for name, i in places.items()
        if name in required or any(cells[i] for _, cells in rows)
    }
    return Sheet(path, columns, np.array([line for line, _ in rows]))


def _header_and_rows(path: Path, wanted: Sequence[str]) -> tuple[str, Row, list[Row]]:
    text = read_text(path)
    if text.count("\n") > MAX_ROWS:
        raise BadInput(path, f"it has more than the limit of {MAX_ROWS} rows. Check the file.")
    lines = text.split("\n")
    matches, at, delimiter = max(
        (len({_column_name(cell) for cell in line.split(mark)} & set(wanted)), -i, mark)
        for i, line in enumerate(lines[:50])
        for mark in ",;\t|"
    )
    if not matches:
        raise BadInput(
            path, f"no header row was found. It must name the columns {', '.join(wanted)}."
        )
    reader = csv.reader(
        io.StringIO("\n".join(lines[-at:])), delimiter=delimiter, skipinitialspace=True
    )
    try:
        rows = [(reader.line_num - at, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise BadInput(path, f"not valid CSV ({error}).", reader.line_num - at) from error
    header = rows[0][0], [_column_name(cell) for cell in rows[0][1]]
    body = [(n, cells) for n, cells in rows[1:] if any(cells) and not _is_comment(cells[0])]
    return delimiter, header, body


def _is_comment(cell: str) -> bool:
    """A spreadsheet's errors, such as #DIV/0! and #N/A, also start with that sign."""
    return cell.startswith("#") and not re.fullmatch(r"#[\w/]+[!?]|#N/?[AVD]|#{3,}", cell)


def _column_name(cell: str) -> str:
    return re.sub(r"[\s_-]+", "_", cell.strip().strip('"').strip().casefold())


def _is_units_row(path: Path, row: Row, places: dict[str, int]) -> bool:
    """Whether the row holds units. Each must be the unit that its column's name ends in."""
    line, cells = row
    units = {name: cells[i] for name, i in places.items() if i < len(cells) and cells[i]}
    if any(re.match(r"[-+.,\d]*\d", unit) for unit in units.values()):
        return False
    for name, unit in units.items():
        plain = unit.casefold().translate(str.maketrans({"²": "2", "³": "3", "⁴": "4", "°": "deg"}))
        letters = re.sub(r"[^a-z\d]", "", plain)
        if letters and not any("".join(name.split("_")[-n:]) == letters for n in (1, 2)):
            raise BadInput(path, f'"{unit}" under {name} is neither a number nor that unit.', line)
    return True


def _number(path: Path, line: int, name: str, cell: str, decimal: str) -> float:
    value = parse_number(cell, decimal)
    if value is None:
        found = f'"{cell[:30]}" is not a number' if cell else "the cell is empty"
        raise BadInput(path, f"{name}: {found}. Enter the figure.", line)
    return value
