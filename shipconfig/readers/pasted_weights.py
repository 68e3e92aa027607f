"""A weight list pasted from a spreadsheet."""

import csv
import re
from pathlib import Path
from typing import Any

from shipconfig.errors import BadInput
from shipconfig.text.numbers import decimal_mark, parse_number

MOST_ROWS = 2000
ORDER = ("name", "mass_t", "lcg_m", "tcg_m", "vcg_m", "fsm_tm")
_HEADS = {
    "name": "name|item|description|cargo",
    "mass_t": "mass|weight|wt",
    "lcg_m": "lcg",
    "tcg_m": "tcg",
    "vcg_m": "vcg|kg",
    "fsm_tm": "fsm",
    "aft_m": "aft|aftend",
    "fore_m": "fore|foreend|fwd|fwdend",
    "top_m": "top",
    "enclosed": "enclosed",
}
_YES, _NO = ("yes", "y", "true", "x", "1"), ("no", "n", "false", "0", "")
_UNITS = {"name": "", "enclosed": "", "mass_t": "|t|mt|tonnes", "fsm_tm": "|tm"}
_WHERE = Path("the pasted list")


def pasted_weights(text: str) -> list[dict[str, Any]]:
    """Without a header the columns are name, mass, LCG, TCG, VCG and, if wanted, FSM."""
    delimiter = next((each for each in "\t;" if each in text), ",")
    try:
        lines = list(
            enumerate(csv.reader(text.lstrip("\ufeff").splitlines(), delimiter=delimiter), 1)
        )
    except csv.Error as error:
        raise BadInput(_WHERE, f"it cannot be read ({error}). Copy the cells again.") from error
    rows = [(line, [cell.strip() for cell in row]) for line, row in lines if "".join(row).strip()]
    if not 0 < len(rows) <= MOST_ROWS:
        raise BadInput(_WHERE, f"it must have from 1 to {MOST_ROWS} rows.")
    has_header = not any(re.match(r"[-+−]?[.,]?\d", cell) for cell in rows[0][1][1:])
    columns = _columns(*rows.pop(0)) if has_header else ORDER
    cells = [
        (line, cell)
        for line, row in rows
        for key, cell in zip(columns, row, strict=False)
        if key not in ("name", "enclosed", "")
    ]
    mark = decimal_mark(_WHERE, ((line, cell.rstrip("PSps ")) for line, cell in cells), delimiter)
    return [_weight(line, row, columns, mark) for line, row in rows]


def _columns(line: int, header: list[str]) -> tuple[str, ...]:
    """A column that is not understood is refused: it may be a unit or a count that matters."""

    def key_of(cell: str) -> str:
        squeezed = re.sub(r"[\W_]", "", cell).casefold()
        for key, words in _HEADS.items():
            if re.fullmatch(f"({words})({_UNITS.get(key, '|m')})", squeezed):
                return key
        if not cell:
            return ""
        problem = (
            "is not known. Use Name, Mass t, LCG m, TCG m, VCG m, FSM t·m, Aft m, Fore m, Top m "
            "and Enclosed."
        )
        raise BadInput(_WHERE, f'the column "{cell}" {problem}', line)

    columns = tuple(map(key_of, header))
    for key in set(filter(None, columns)):
        if columns.count(key) > 1:
            raise BadInput(_WHERE, f"two columns give {key}. Leave one out.", line)
    return columns


def _enclosed(line: int, cell: str) -> dict[str, bool]:
    if cell.casefold() not in _YES + _NO:
        raise BadInput(_WHERE, f'enclosed "{cell}" must be yes or no.', line)
    return {"enclosed": True} if cell.casefold() in _YES else {}


def _weight(line: int, row: list[str], columns: tuple[str, ...], mark: str) -> dict[str, Any]:
    if any(row[len(columns) :]) or any(
        cell and not key for key, cell in zip(columns, row, strict=False)
    ):
        hint = " For ends or a top, copy the header row too." * (columns is ORDER)
        raise BadInput(_WHERE, f"this row has more cells than there are columns.{hint}", line)
    weight: dict[str, Any] = {}
    for key, cell in zip(columns, row, strict=False):
        side = cell[-1:].upper() if key == "tcg_m" and cell[-1:].upper() in ("P", "S") else ""
        value = parse_number(cell[:-1].strip() if side else cell, mark)
        if key == "name":
            weight[key] = cell
        elif key == "enclosed":
            weight |= _enclosed(line, cell)
        elif cell and (value is None or (side and value < 0)):
            raise BadInput(_WHERE, f'{key} "{cell}" is not a number.', line)
        elif value is not None:
            weight[key] = -value if side == "S" else value
    for key in ("name", "mass_t", "lcg_m", "vcg_m"):
        if weight.get(key, "") == "":
            raise BadInput(
                _WHERE, f"{key} is missing. The columns are name, mass, LCG, TCG and VCG.", line
            )
    if re.fullmatch(r"(sub|grand )?totals?:?|sum", weight["name"], re.IGNORECASE):
        raise BadInput(_WHERE, "this row is a total, and would count twice. Leave it out.", line)
    return weight
