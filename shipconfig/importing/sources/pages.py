"""Finds an entry's files, sheets and headed sections, and reads each as rows of cells."""

import csv
import glob
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from shipconfig.errors import BadInput, suggestion
from shipconfig.importing.mapping import SourceKeys, TableKeys
from shipconfig.importing.patterns import matched
from shipconfig.importing.sources.cells import Page, Row, line_of
from shipconfig.importing.sources.workbooks import Workbook
from shipconfig.text.csv_file import MAX_ROWS
from shipconfig.text.files import read_text


def is_wanted(entry: SourceKeys, id_: str | None) -> bool:
    """Whether the entry's `only` and `skip` let this id in."""

    def is_among(patterns: tuple[str, ...]) -> bool:
        return any(matched(each, str(id_)) is not None for each in patterns)

    return id_ is None or (
        not is_among(entry.skip) and (entry.only is None or is_among(entry.only))
    )


def files_of(folder: Path, entry: SourceKeys) -> list[tuple[Path, dict[str, str]]]:
    """Each file that fits the entry's pattern, with the fields that its name gives."""
    pattern = folder / entry.file.replace("\\", "/")
    if not re.search(r"[*?{]", pattern.name):
        return [(pattern, {})]
    found = [
        (path, fields)
        for path in map(Path, sorted(glob.glob(f"{glob.escape(str(pattern.parent))}/*")))
        # A spreadsheet keeps a lock file of this name beside an open workbook.
        if not path.name.startswith("~$")
        and (fields := matched(pattern.name, path.name)) is not None
        and is_wanted(entry, fields.get("id"))
    ]
    if not found:
        raise BadInput(pattern, "no file has such a name. Check the name and the folder.")
    return found


def pages_of(folder: Path, entry: TableKeys, workbook: Callable[[Path], Workbook]) -> list[Page]:
    pages: list[Page] = []
    for path, fields in files_of(folder, entry):
        if path.suffix.casefold() in (".xls", ".ods", ".pdf"):
            raise BadInput(path, "this kind of file is not read. Save it as XLSX, CSV or text.")
        if path.suffix.casefold() in (".xlsx", ".xlsm"):
            pages += _sheets(path, workbook(path), entry, fields)
        else:
            pages.append(replace(_text_page(path, entry), fields=fields))
    if entry.heading:
        pages = [part for page in pages for part in _sections(page, entry.heading)]
    return [page for page in pages if is_wanted(entry, page.fields.get("id"))]


def _sheets(path: Path, book: Workbook, entry: TableKeys, fields: dict[str, str]) -> list[Page]:
    if not entry.sheet and len(book) != 1:
        raise BadInput(path, f"it has {len(book)} sheets. Give sheet. {suggestion('', book)}")
    pages: dict[str, Page] = {}
    for pattern in entry.sheet or ("*",):
        found = {name: more for name in book if (more := matched(pattern, name)) is not None}
        if not found:
            raise BadInput(path, f'there is no sheet "{pattern}". {suggestion(pattern, book)}')
        pages |= {n: Page(path, book[n], n, fields=fields | more) for n, more in found.items()}
    return list(pages.values())


def _text_page(path: Path, entry: TableKeys) -> Page:
    text = read_text(path, entry.encoding)
    if text.count("\n") > MAX_ROWS:
        raise BadInput(path, f"it has more than the limit of {MAX_ROWS} rows. Split it.")
    lines = text.split("\n")
    delimiter = _delimiter([line for line in lines[:5000] if len(re.findall(r"\d+", line)) > 1])
    if delimiter is None:
        rows: list[Row] = [(n, [line.rstrip()]) for n, line in enumerate(lines, 1) if line.strip()]
        return Page(path, rows, is_aligned=True)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise BadInput(path, f"not valid CSV ({error}).", reader.line_num) from error
    return Page(path, [row for row in rows if any(row[1])], delimiter=delimiter)


def _delimiter(lines: list[str]) -> str | None:
    """The mark that separates the cells of most lines of figures. None for aligned text."""
    for mark in "\t;|":
        if sum(mark in line for line in lines) > len(lines) / 2:
            return mark
    # Aligned text with decimal commas also has a comma on most lines.
    spaced = sum(bool(re.search(r"\d {2,}\S|^\s*[-+\d.,]*\d [-+\d]", line)) for line in lines)
    return "," if sum("," in line for line in lines) > len(lines) / 2 > spaced else None


def _sections(page: Page, heading: str) -> Iterator[Page]:
    """A page for what follows each line that fits the heading."""
    starts = [
        (i, fields)
        for i, (_, cells) in enumerate(page.rows)
        if (fields := matched(heading, line_of(cells))) is not None
    ]
    if not starts:
        raise page.error(f'no line reads "{heading}". Check heading; * stands for any text.')
    ends = [i for i, _ in starts[1:]] + [len(page.rows)]
    for (start, fields), end in zip(starts, ends, strict=True):
        rows, heading_row = page.rows[start + 1 : end], page.rows[start]
        yield replace(page, rows=rows, fields={**page.fields, **fields}, heading=(heading_row,))
