"""Numbers as people and spreadsheets write them. The decimal mark is proved from the whole file."""

import math
import re
from collections.abc import Iterable
from pathlib import Path

from shipconfig.errors import BadInput

_SAVE_AGAIN = "Save it with commas between columns and points in decimals."
_GROUPING = str.maketrans({"\u2212": "-"} | dict.fromkeys(" \u00a0\u202f\u2009'\u2019", "_"))
_PATTERNS = {
    decimal: re.compile(
        rf"[+-]?(\d*|[1-9]\d{{0,2}}([_{other}]\d{{3}})+)(\{decimal}\d*)?([eE][+-]?\d+)?", re.ASCII
    )
    for decimal, other in ((".", ","), (",", "."))
}


def parse_number(cell: str, decimal: str) -> float | None:
    text = cell.translate(_GROUPING)
    if not _PATTERNS[decimal].fullmatch(text):
        return None
    try:
        value = float(
            text.replace("_", "").replace("." if decimal == "," else ",", "").replace(",", ".")
        )
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def decimal_mark(
    path: Path | str, cells: Iterable[tuple[int, str]], delimiter: str, mend: str = _SAVE_AGAIN
) -> str:
    """The mark under which some cell is a number, and under the other not."""
    proofs: dict[str, tuple[int, str]] = {}
    doubtful: tuple[int, str] | None = None
    for line, cell in cells:
        if "," not in cell and ("." not in cell or "." in proofs):
            continue
        marks = [mark for mark in ".," if parse_number(cell, mark) is not None]
        if len(marks) == 1:
            proofs.setdefault(marks[0], (line, cell))
        elif marks and (delimiter != "," or "," in cell):
            doubtful = doubtful or (line, cell)
    if len(proofs) == 2:
        (first_line, first), (line, second) = sorted(proofs.values())
        problem = f'"{second}" and "{first}" (line {first_line}) have different decimal marks.'
        raise BadInput(path, f"{problem} Use one throughout.", line)
    if not proofs and doubtful:
        line, cell = doubtful
        problem = f'"{cell}" could be a decimal or a number of thousands.'
        raise BadInput(path, f"{problem} {mend}", line)
    return next(iter(proofs), ".")
