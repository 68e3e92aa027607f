"""Stores this program's own results for an example's test conditions. They are regression values."""

from collections.abc import Iterator
from pathlib import Path

from shipconfig.readers.approved_file import APPROVED_FILE, FIGURES
from shipconfig.readers.condition_file import load_condition
from shipconfig.readers.ship_folder import load_ship
from stability.assess import assess
from stability.ship.model import Ship
from stability.survey.tolerances import DAMAGE_FIGURES, TABLE_1, Approved, figure_of
from stability.verdict.assessment import Assessment

_HEAD = """# Regression values: this program's own results for a fictitious ship. Nobody has approved them.
format = 1
source = "own"
"""
_DECIMALS = {"m": 3, "m·rad": 4}


def write_own_values(folder: Path, ids: tuple[str, ...]) -> None:
    ship, lines = load_ship(folder), []
    for id_ in ids:
        lines += ["", "[[conditions]]", f'id = "{id_}"']
        lines += [f'voyage = "{word}"' for word in ("departure", "arrival") if word in id_]
        lines += _lines(
            ship, assess(ship, load_condition(folder / "conditions" / f"{id_}.toml", ship))
        )
    (folder / APPROVED_FILE).write_text(_HEAD + "\n".join(lines) + "\n", encoding="utf-8")


def _lines(ship: Ship, found: Assessment) -> Iterator[str]:
    def typed(wanted: Approved) -> str:
        value, decimals = (
            figure_of(ship, found, wanted),
            _DECIMALS.get(TABLE_1[wanted.quantity].unit, 1),
        )
        return "" if value is None else f"{round(value, decimals) + 0.0:.{decimals}f}"

    def pairs(names: tuple[str, ...], case: str | None = None) -> list[str]:
        return [
            f"{name} = {text}"
            for name in names
            if (text := typed(Approved(name, 0, 0, damage_case=case)))
        ]

    levers = (f"[{heel}, {typed(Approved('gz_m', 0, 0, heel))}]" for heel in range(10, 61, 10))
    yield f"gz_m = [{', '.join(levers)}]"
    areas = {
        each.id: typed(Approved("area_m_rad", 0, 0, criterion=each.id))
        for each in found.criteria
        if each.unit == "m·rad"
    }
    yield f"areas_m_rad = {{ {', '.join(f'{id_} = {text}' for id_, text in areas.items() if text)} }}"
    for case in sorted(found.damage, key=lambda each: each.rank)[:2]:
        yield f"damage.{case.id} = {{ {', '.join(pairs(DAMAGE_FIGURES, case.id))} }}"
    yield from ("[conditions.figures]", *pairs(FIGURES))
