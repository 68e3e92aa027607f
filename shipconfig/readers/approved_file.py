"""approved.toml: the test conditions, and the values that a survey compares with."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

from shipconfig.errors import BadInput, suggestion
from shipconfig.readers.condition_file import load_condition
from shipconfig.schema.fields import Name, Section
from shipconfig.text.toml_file import Document, Key, require_unique
from stability.ship.model import Ship
from stability.survey.procedure import TestCondition
from stability.survey.tolerances import DAMAGE_FIGURES, TABLE_1, Approved

APPROVED_FILE = "approved.toml"
FIGURES = tuple(name for name in TABLE_1 if name not in ("gz_m", "area_m_rad", "opening_height_m"))
REQUIRED = ("displacement_t", "vcg_m", "gm_m")


class TestKeys(Section):
    id: Name
    voyage: Literal["departure", "arrival"] | None = None
    figures: dict[str, float]
    gz_m: tuple[tuple[float, float], ...] = ()
    areas_m_rad: dict[str, float] | None = None
    damage: dict[str, dict[str, float]] | None = None


class ApprovedKeys(Section):
    format: Literal[1]
    source: Literal["booklet", "own"]
    reference: str = ""
    conditions: tuple[TestKeys, ...]


@dataclass(frozen=True)
class ApprovedValues:
    source: str
    reference: str
    tests: tuple[TestCondition, ...]

    @property
    def source_in_words(self) -> str:
        if self.source == "own":
            return "The stored values are this program's own regression values. They are NOT approved values."
        return f"The stored values are from the approved booklet{self.reference and f': {self.reference}'}."

    def named(self, id_: str) -> TestCondition:
        tests = {test.id: test for test in self.tests}
        if id_ not in tests:
            raise BadInput(
                APPROVED_FILE, f'there is no test condition "{id_}". {suggestion(id_, tests)}'
            )
        return tests[id_]


def load_approved(folder: Path, ship: Ship) -> ApprovedValues:
    path = folder / APPROVED_FILE
    if not path.exists():
        raise BadInput(
            path,
            "this does not exist. Enter the booklet's test conditions in it: see the page on ship files.",
        )
    document = Document.read(path)
    keys = document.validated(ApprovedKeys)
    if not keys.conditions:
        raise document.error(("conditions",), "there is none. Add at least four.")
    require_unique(document, "conditions", [each.id for each in keys.conditions])
    # Read once more for the digits as typed: 1.20 is printed to the centimetre, and 1.2 is not.
    typed = Document.parsed(path, document.text, Decimal).data["conditions"]
    tests = tuple(
        TestCondition(
            each.id,
            load_condition(folder / "conditions" / f"{each.id}.toml", ship),
            each.voyage,
            {value.title: value for value in _values(document, ("conditions", i), typed[i], ship)},
        )
        for i, each in enumerate(keys.conditions)
    )
    return ApprovedValues(keys.source, keys.reference, tests)


def _values(
    document: Document, place: Key, typed: Mapping[str, Any], ship: Ship
) -> Iterator[Approved]:
    def printed(value: Decimal | int) -> tuple[float, int]:
        return float(value), max(0, -int(Decimal(value).as_tuple().exponent))

    def known(name: str, names: tuple[str, ...]) -> str:
        if name not in names:
            raise document.error(
                place, f'"{name}" is not a figure that is compared. {suggestion(name, names)}'
            )
        return name

    for name, value in typed["figures"].items():
        yield Approved(known(name, FIGURES), *printed(value))
    for name in set(REQUIRED) - set(typed["figures"]):
        raise document.error(place, f"figures must include {name}. Add it.")
    for heel_deg, value in typed.get("gz_m", ()):
        yield Approved("gz_m", *printed(value), heel_deg=float(heel_deg))
    for criterion, value in typed.get("areas_m_rad", {}).items():
        yield Approved("area_m_rad", *printed(value), criterion=criterion)
    cases = {case.id.lower(): case.id for case in ship.damage_cases}
    for case, figures in typed.get("damage", {}).items():
        if case not in cases:
            raise document.error(
                place, f'there is no damage case "{case}". {suggestion(case, cases.values())}'
            )
        for name, value in figures.items():
            yield Approved(known(name, DAMAGE_FIGURES), *printed(value), damage_case=cases[case])
