"""What an officer types for the advice and for a draught survey. docs/advice.md explains each."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from shipconfig.errors import BadInput
from shipconfig.schema.fields import Coordinate, Distance, Length, Mass, Name, Section
from shipconfig.text.toml_file import Document
from stability.advice.cargo_survey import CargoSurvey, Weighing, weighing
from stability.advice.draught_survey import MarkReadings
from stability.ship.model import Ship
from stability.unknown import NotKnown

MOST_DEFLECTION = 1 / 150
"""A hog or sag beyond this share of her length is a misread mark."""

Bearing = Annotated[float, Field(ge=0, le=360)]
Station = Annotated[
    tuple[Annotated[float, Field(ge=0, le=100)], ...],
    Field(min_length=1, max_length=2),
    BeforeValidator(lambda value: value if isinstance(value, tuple) else (value,)),
]


class ReadingsKeys(Section):
    aft_m: Station
    mid_m: Station
    fore_m: Station
    density_t_m3: Annotated[float, Field(ge=0.99, le=1.06)]

    def readings(self) -> MarkReadings:
        return MarkReadings(self.aft_m, self.mid_m, self.fore_m)


class DeductibleKeys(Section):
    name: Name
    mass_t: Mass


class WeighingKeys(ReadingsKeys):
    deductibles: Annotated[tuple[DeductibleKeys, ...], Field(max_length=30)] = ()


class CargoSurveyKeys(Section):
    initial: WeighingKeys
    final: WeighingKeys | None = None


class WavesKeys(Section):
    height_m: Annotated[float, Field(ge=0, le=30)]
    period_s: Annotated[float, Field(ge=2, le=30)]
    from_deg: Bearing
    speed_kn: Annotated[float, Field(ge=0, le=100)] | None = None
    heading_deg: Bearing | None = None


class BallastKeys(Section):
    tanks: Annotated[tuple[Name, ...], Field(min_length=1)]
    kg_margin_m: Distance = 0.0
    upright: bool = False
    trim_m: Coordinate | None = None
    draught_m: Length | None = None
    for_sea: bool = False


def cargo_survey_from(ship: Ship, data: Mapping[str, Any]) -> CargoSurvey:
    keys = Document("the survey", data).validated(CargoSurveyKeys)
    return CargoSurvey(
        weighing_from(ship, keys.initial, "the initial survey" if keys.final else "the survey"),
        weighing_from(ship, keys.final, "the final survey") if keys.final else None,
    )


def weighing_from(ship: Ship, keys: WeighingKeys, subject: str) -> Weighing:
    deductibles_t: dict[str, float] = {}
    for each in keys.deductibles:
        deductibles_t[each.name] = deductibles_t.get(each.name, 0.0) + each.mass_t
    try:
        found = weighing(ship, keys.readings(), keys.density_t_m3, deductibles_t)
    except NotKnown as gap:
        raise BadInput(subject, f"{gap.reason}. Check the readings.") from None
    if abs(sag_m := found.survey.sag_m or 0.0) > MOST_DEFLECTION * ship.lpp_m:
        bend = f"{'sag' if sag_m > 0 else 'hog'} of {abs(sag_m):.2f} m"
        raise BadInput(subject, f"no hull takes a {bend}. Check the readings.")
    return found
