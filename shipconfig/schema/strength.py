"""The sections of ship.toml for strength and clearances."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from shipconfig.schema.fields import (
    Coordinate,
    Distance,
    Length,
    Mass,
    Name,
    Names,
    Position,
    Section,
)
from shipconfig.schema.particulars import Positive

SidePoint = tuple[Coordinate, Coordinate]


def _unsigned(limit: object) -> object:
    if isinstance(limit, int | float) and limit < 0:
        raise ValueError("a limit is a magnitude. Leave out the minus sign")
    return limit


def _not_nil(limit: object) -> object:
    if limit == 0:
        raise ValueError(
            "must be greater than 0. Where the envelope falls to nothing at an end of the hull, "
            "give 1 % of its greatest value"
        )
    return limit


Limit = Annotated[Positive, BeforeValidator(_not_nil)]
Magnitude = Annotated[Limit, BeforeValidator(_unsigned)]


class ReadoutKeys(Section):
    x_m: Coordinate
    name: Name | None = None
    shear_kn: Limit | None = None
    hogging_knm: Limit | None = None
    sagging_knm: Limit | None = None
    harbour_shear_kn: Limit | None = None
    harbour_hogging_knm: Limit | None = None
    harbour_sagging_knm: Limit | None = None
    shear_positive_kn: Magnitude | None = None
    shear_negative_kn: Magnitude | None = None
    harbour_shear_positive_kn: Magnitude | None = None
    harbour_shear_negative_kn: Magnitude | None = None

    @model_validator(mode="after")
    def _limited(self) -> Self:
        self.require_together("hogging_knm", "sagging_knm")
        for shear in ("shear", "harbour_shear"):
            both, signed = f"{shear}_kn", (f"{shear}_positive_kn", f"{shear}_negative_kn")
            if self.given(both) and self.given(*signed):
                raise ValueError(f"give {both}, or {' and '.join(signed)}, but not both")
            self.require_together(*signed)
        if not self.given("shear_kn", "shear_positive_kn", "hogging_knm"):
            raise ValueError("a read-out needs shear_kn, or hogging_knm and sagging_knm. Add them")
        return self


class StrengthKeys(Section):
    readouts: Annotated[tuple[ReadoutKeys, ...], Field(min_length=1)]
    bonjean: Name | None = None


def _rising(rows: tuple[tuple[float, float, float], ...]) -> tuple[tuple[float, float, float], ...]:
    if any(low[0] >= high[0] for low, high in pairwise(rows)) or any(
        row[1] > row[2] for row in rows
    ):
        raise ValueError(
            "each row is [draught, least mass, greatest mass], with the draught rising"
        )
    return rows


MassCurve = Annotated[
    tuple[tuple[Distance, Mass, Mass], ...], Field(min_length=2), AfterValidator(_rising)
]


class HoldLimitKeys(Section):
    holds: Names
    curve: MassCurve
    harbour_curve: MassCurve | None = None
    double_bottom: tuple[Name, ...] = ()


class PropellerKeys(Section):
    centre_m: Position
    diameter_m: Length
    min_immersion_percent: Annotated[float, Field(gt=0, le=300)] = 100.0


class BridgeKeys(Section):
    eye_m: SidePoint
    bow_m: SidePoint
    length_overall_m: Length
    obstructions_m: tuple[SidePoint, ...] = ()

    @model_validator(mode="after")
    def _looks_ahead(self) -> Self:
        if self.eye_m[0] >= self.bow_m[0]:
            raise ValueError("eye_m must be aft of bow_m. Each is [x, z]")
        return self
