"""Reads the values of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any

from shipconfig.errors import BadInput
from shipconfig.importing.sources.cells import Cell, Row
from shipconfig.text.csv_file import MAX_ROWS
from shipconfig.text.files import MAX_TEXT_BYTES, read_bytes

MAX_UNPACKED_BYTES = 128 * 2**20
MAX_CELLS = 5_000_000

Workbook = dict[str, list[Row]]


def read_workbook(path: Path) -> Workbook:
    """The sheets that hold anything. A formula gives the value that was last saved with it."""
    import openpyxl  # noqa: PLC0415

    data = io.BytesIO(read_bytes(path, MAX_TEXT_BYTES))
    try:
        if sum(part.file_size for part in zipfile.ZipFile(data).infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // 2**20
            raise BadInput(path, f"it unpacks to more than the limit of {limit} MB. Split it.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _sheets(path, openpyxl.load_workbook(data, read_only=True, data_only=True))
    except BadInput:
        raise
    except Exception as error:
        raise BadInput(path, "not a readable XLSX workbook. Save it again.") from error


def _sheets(path: Path, book: Any) -> Workbook:
    sheets: Workbook = {}
    count = 0
    for sheet in book.worksheets:
        # Some programs state a sheet's size wrongly, which would cut the table short.
        sheet.reset_dimensions()
        for line, row in enumerate(sheet.iter_rows(), 1):
            count += len(row)
            cells = [_value(cell) for cell in row]
            if any(cell != "" for cell in cells):
                sheets.setdefault(sheet.title, []).append((line, cells))
            if count > MAX_CELLS or line > 2 * MAX_ROWS:
                raise BadInput(path, f"it has more than the limit of {MAX_CELLS} cells. Split it.")
    return sheets


def _value(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A cell that shows 98 % holds 0.98.
        return float(value) * (100 if _is_percentage(cell.number_format) else 1)
    return "" if value is None else str(value).strip()


def _is_percentage(number_format: str) -> bool:
    """A % in quotes, or after one of the marks \\ _ and *, is only printed and scales nothing."""
    return "%" in number_format and "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format)
