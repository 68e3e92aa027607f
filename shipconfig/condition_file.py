"""Reads a loading condition, checks it against a ship, and writes it back as data."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from shipconfig.errors import suggestion
from shipconfig.fields import (
    Amount,
    Coordinate,
    Density,
    Distance,
    Mass,
    Name,
    Outline,
    Percent,
    Position,
    Section,
)
from shipconfig.toml_file import Document, require_unique
from stability.condition import Condition, Filling, Measure, Weight
from stability.geometry.waterplane import LEVEL
from stability.loading import contents_of
from stability.quantities import SEA_WATER_T_M3
from stability.ship import Ship
from stability.unknown import NotKnown

_MEASURES: tuple[Measure, ...] = ("percent", "volume_m3", "mass_t", "sounding_m", "ullage_m")


class WeightKeys(Section):
    name: Name
    mass_t: Mass
    lcg_m: Coordinate
    tcg_m: Coordinate = 0.0
    vcg_m: Coordinate
    fsm_tm: Amount = 0.0
    aft_m: Coordinate | None = None
    fore_m: Coordinate | None = None
    profile_m: Outline | None = None

    @model_validator(mode="after")
    def _extent(self) -> Self:
        self.require_rising("aft_m", "fore_m")
        return self


class FillingKeys(Section):
    space: Name
    percent: Percent | None = None
    volume_m3: Amount | None = None
    mass_t: Mass | None = None
    sounding_m: Distance | None = None
    ullage_m: Distance | None = None
    density_t_m3: Density | None = None
    stowage_factor_m3_t: Annotated[float, Field(ge=0.05, le=20)] | None = None
    free_surface: Literal["rule", "actual", "maximum"] = "rule"
    position_m: Position | None = None

    @model_validator(mode="after")
    def _one_measure(self) -> Self:
        self.require_one_of(*_MEASURES)
        if self.density_t_m3 and self.stowage_factor_m3_t:
            raise ValueError(
                "give density_t_m3 for a liquid or stowage_factor_m3_t for bulk, not both"
            )
        return self

    def filling(self) -> Filling:
        measure = next(each for each in _MEASURES if self.given(each))
        rest = self.model_dump(exclude={str(each) for each in _MEASURES})
        return Filling(measure=measure, value=getattr(self, measure), **rest)


class ConditionKeys(Section):
    format: Literal[1] = 1
    name: Name | None = None
    sea_density_t_m3: Annotated[float, Field(ge=0.99, le=1.06)] = SEA_WATER_T_M3
    state: Literal["sea", "harbour"] = "sea"
    weights: tuple[WeightKeys, ...] = ()
    fillings: tuple[FillingKeys, ...] = ()


def load_condition(path: str | PathLike[str], ship: Ship | None = None) -> Condition:
    """Reads a condition file. Given the ship, it also checks that the contents fit her spaces."""
    return condition_from(Document.read(Path(path)), ship)


def condition_from(document: Document, ship: Ship | None = None) -> Condition:
    if not document.data:
        raise document.error((), 'the file is empty. For the light ship, write name = "Lightship".')
    keys = document.validated(ConditionKeys)
    require_unique(document, "fillings", [each.space for each in keys.fillings])
    condition = Condition(
        name=keys.name or Path(document.path).stem,
        sea_density_t_m3=keys.sea_density_t_m3,
        state=keys.state,
        weights=tuple(Weight(**each.model_dump()) for each in keys.weights),
        fillings=tuple(each.filling() for each in keys.fillings),
    )
    if ship:
        _check_fillings(document, ship, condition)
    return condition


def condition_data(path: Path, ship: Ship) -> Mapping[str, Any]:
    """A condition file's checked keys, as the service stores them."""
    document = Document.read(path)
    return {**document.data, "format": 1, "name": condition_from(document, ship).name}


def _check_fillings(document: Document, ship: Ship, condition: Condition) -> None:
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
