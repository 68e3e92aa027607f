"""Writes CSV that has people's words in it, so that no spreadsheet runs them as a formula."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path

from shipconfig.text.writing import writing

# A spreadsheet that parts its cells at semicolons or tabs meets our quotes in the middle of a
# cell, where they protect nothing. So a cell may begin after any of these, or on any new line.
# Some spreadsheets also take the full-width forms of the four signs.
_BEFORE_A_FORMULA = re.compile(r'(?:^|(?<=[;\t\r\n]))(?=[\s"\0]*[-=+@\uff0d\uff1d\uff0b\uff20])')
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n]')


def write_spreadsheet(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with writing(path), path.open("w", newline="", encoding="utf-8-sig", errors="replace") as file:
        file.writelines(f"{','.join(map(_cell, row))}\r\n" for row in chain([header], rows))


def _cell(value: object) -> str:
    if value is None or isinstance(value, int | float):
        return "" if value is None else str(value)
    text = _BEFORE_A_FORMULA.sub("'", str(value))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
