"""A page of cells, whatever kind of file it came from."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from shipconfig.errors import BadInput

Cell = str | float
Row = tuple[int, list[Cell]]
"""A line's number in its file or sheet, and its cells."""

_FIGURE = re.compile(r"[-+−]?[.,]?\d[\d.,\s]*[A-Za-z°]?")


@dataclass(frozen=True)
class Page:
    """One table with the titles and remarks around it. A line of aligned text is a single cell."""

    path: Path
    rows: list[Row]
    sheet: str = ""
    delimiter: str = ";"
    is_aligned: bool = False
    fields: Mapping[str, str] = field(default_factory=dict)
    """What the name of its file or sheet, or its heading, says: an id or a trim."""
    heading: tuple[Row, ...] = ()
    """The line that starts it, if it is one of several tables in its file or sheet."""

    @property
    def place(self) -> str:
        return f'{self.path}, sheet "{self.sheet}"' if self.sheet else str(self.path)

    def error(self, problem: str, line: int | None = None) -> BadInput:
        return BadInput(self.place, problem, line)


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def line_of(cells: list[Cell]) -> str:
    return " ".join(map(text_of, cells)).strip()


def is_figure(cell: Cell) -> bool:
    """Whether it looks like a number, with or without a letter for its side."""
    return not isinstance(cell, str) or bool(_FIGURE.fullmatch(cell))


def filled(cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell != ""]
