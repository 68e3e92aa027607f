"""Reads a loading condition, checks it against a ship, and writes it back as data."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from shipconfig.condition_schema import ConditionKeys
from shipconfig.errors import suggestion
from shipconfig.toml_file import Document, require_unique
from stability.condition import Condition, Lift, Lifting, RollingTest, Weight
from stability.geometry.waterplane import LEVEL
from stability.loading import contents_of
from stability.ship import Ship
from stability.unknown import NotKnown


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
    return {**document.data, "format": 1, "name": condition_from(document, ship).name}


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
