"""Finds the rows of a list of weights that would count a weight twice."""

import re
from itertools import takewhile

import numpy as np

from shipconfig.importing.extraction.extract import Extract
from shipconfig.importing.extraction.notes import Note
from shipconfig.importing.extraction.rows import is_total

_SHIPS_TOTAL = re.compile(r"dead\s?weight|dwt|displacement", re.IGNORECASE)
_LIGHTSHIP = re.compile(r"light\s?(ship|weight)( weight)?", re.IGNORECASE)
_ROUNDING = 0.002
"""The share by which a printed total may differ from the sum of its rows."""


def rows_counted_twice(found: Extract) -> list[int]:
    """The totals, and the lightship, which is already in ship.toml."""
    left_out: list[int] = []
    above_t: list[float] = []
    for i, name in enumerate(found.texts["name"]):
        mass_t = float(found.figures["mass_t"][i])
        # Whether it equals the row above, the two rows above, and so on.
        is_sum = np.isclose(np.cumsum(above_t[::-1]), mass_t, rtol=_ROUNDING)
        if _reads_as_total(name):
            if is_sum.any() or np.isnan(mass_t) or (not above_t and _heads_its_parts(found, i)):
                left_out.append(i)
                continue
            if above_t:
                problem = f'"{name}" reads as a total, but the rows above do not add up to it.'
                raise found.page.error(f"{problem} Check them, or rename it.", int(found.lines[i]))
        elif _LIGHTSHIP.fullmatch(name):
            left_out.append(i)
        elif is_sum[1:].any() and mass_t:
            found.notes.append(Note("counted, though equal to the sum of rows above", f'"{name}"'))
        above_t.append(mass_t)
    return left_out


def _reads_as_total(name: str) -> bool:
    return is_total(name) or bool(_SHIPS_TOTAL.fullmatch(name))


def _heads_its_parts(found: Extract, row: int) -> bool:
    """Whether the row is the sum of rows that follow it, before the next total."""
    names, masses_t = found.texts["name"], found.figures["mass_t"]
    parts = takewhile(lambda i: not _reads_as_total(names[i]), range(row + 1, len(names)))
    sums_t = np.cumsum([masses_t[i] for i in parts])
    return bool(np.isclose(sums_t, masses_t[row], rtol=_ROUNDING).any())
