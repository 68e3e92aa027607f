"""Reads a loading condition, checks it against a ship, and writes it back as data."""

from collections.abc import Mapping
from dataclasses import asdict
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from shipconfig.errors import suggestion
from shipconfig.schema.condition import (
    ConditionKeys,
    FillingKeys,
    LiftingKeys,
    LiftKeys,
    RollingTestKeys,
    TimberCargoKeys,
    WeightKeys,
)
from shipconfig.text.toml_file import Document, require_unique
from stability.condition import LEVELS, Condition, Filling, Lift, Lifting, RollingTest, Weight
from stability.geometry.waterplane import LEVEL
from stability.loading.masses import contents_of
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment

_INNER: dict[str, type[BaseModel]] = {
    "weights": WeightKeys,
    "fillings": FillingKeys,
    "timber": TimberCargoKeys,
    "lifts": LiftKeys,
    "lifting": LiftingKeys,
    "rolling_test": RollingTestKeys,
}


def load_condition(path: str | PathLike[str], ship: Ship | None = None) -> Condition:
    """Reads a condition file. Given the ship, it also checks that the contents fit her spaces."""
    return condition_from(Document.read(Path(path)), ship)


def condition_from(document: Document, ship: Ship | None = None) -> Condition:
    if not document.data:
        raise document.error((), 'the file is empty. For the light ship, write name = "Lightship".')
    keys = document.validated(ConditionKeys)
    require_unique(document, "fillings", [each.space for each in keys.fillings])
    require_unique(document, "lifts", [each.crane for each in keys.lifts])
    condition = Condition(
        name=keys.name or Path(document.path).stem,
        sea_density_t_m3=keys.sea_density_t_m3,
        state=keys.state,
        weights=tuple(Weight(**each.model_dump()) for each in keys.weights),
        fillings=tuple(each.filling() for each in keys.fillings),
        load_line=keys.load_line,
        icing=keys.icing,
        sounded_heel_deg=keys.sounded_heel_deg,
        sounded_trim_m=keys.sounded_trim_m,
        max_air_draught_m=keys.max_air_draught_m,
        flooded=tuple(dict.fromkeys(keys.flooded)),
        passengers=keys.passengers,
        timber=keys.timber.cargo() if keys.timber else None,
        lifts=tuple(Lift(**each.model_dump()) for each in keys.lifts),
        lifting=Lifting(**keys.lifting.model_dump()) if keys.lifting else Lifting(),
        rolling_test=RollingTest(**keys.rolling_test.model_dump()) if keys.rolling_test else None,
    )
    if ship:
        _check_fillings(document, ship, condition)
        _check_lifts(document, ship, condition)
    return condition


def condition_data(path: Path, ship: Ship) -> Mapping[str, Any]:
    """A condition file's checked keys, as the service stores them."""
    document = Document.read(path)
    name = condition_from(
        document, ship
    ).name  # First, since it also mends the spelling of choices.
    return {**document.data, "format": 1, "name": name}


def condition_keys(condition: Condition, found: Assessment) -> dict[str, Any]:
    """A condition as a file's keys, with each tank by the volume that was found in it.

    A tank whose contents are not known is given no figure, so the keys are refused until it has one.
    """
    volumes_m3 = {row.id: row.volume_m3 for row in found.spaces}

    def filling(each: Filling) -> dict[str, Any]:
        volume_m3 = volumes_m3.get(each.space, 0.0 if each.space in condition.flooded else None)
        is_typed = not each.gauge and each.measure not in LEVELS and each.value is not None
        amount: dict[str, float | None] = (
            {each.measure: each.value}
            if is_typed
            else {"volume_m3": volume_m3 and round(volume_m3, 3)}
        )
        return {**asdict(each), **amount, "position_m": None}

    data = asdict(condition) | {"fillings": list(map(filling, condition.fillings))}
    return _known_keys(data | {"sounded_heel_deg": None, "sounded_trim_m": None}, ConditionKeys)


def _known_keys(data: Mapping[str, Any], schema: type[BaseModel]) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    for name, described in schema.model_fields.items():
        value, inner = data.get(name), _INNER.get(name) if schema is ConditionKeys else None
        if inner and isinstance(value, Mapping):
            value = _known_keys(value, inner) or None
        elif inner and value:
            value = [_known_keys(each, inner) for each in value]
        if value is not None and value != described.default:
            keys[name] = value
    return keys


def _check_fillings(document: Document, ship: Ship, condition: Condition) -> None:
    for space in set(condition.flooded) - set(ship.spaces):
        raise document.error(
            ("flooded",), f'the ship has no space "{space}". {suggestion(space, ship.spaces)}'
        )
    for i, filling in enumerate(condition.fillings):
        if filling.space not in ship.spaces:
            problem = f"the ship has no such space. {suggestion(filling.space, ship.spaces)}"
            raise document.error(("fillings", i, "space"), problem)
        try:
            contents_of(ship.spaces[filling.space], filling, LEVEL)
        except NotKnown as gap:
            mend = "Add density_t_m3." if "density" in gap.reason else "Correct the figure."
            raise document.error(
                ("fillings", i, filling.measure), f"{gap.reason}. {mend}"
            ) from None


def _check_lifts(document: Document, ship: Ship, condition: Condition) -> None:
    for i, lift in enumerate(condition.lifts):
        if lift.crane not in ship.cranes:
            problem = f"the ship has no such crane. {suggestion(lift.crane, ship.cranes)}"
            raise document.error(("lifts", i, "crane"), problem)
        try:
            ship.cranes[lift.crane].weights(lift)
        except NotKnown as gap:
            raise document.error(("lifts", i, "outreach_m"), f"{gap.reason}. Correct it.") from None
