"""The sections of ship.toml that only some rules and operations need."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from shipconfig.schema.fields import (
    Amount,
    Angle,
    Coordinate,
    Distance,
    Length,
    Mass,
    Name,
    Position,
    Range,
    Section,
)
from stability.ship.particulars import OwnQuantity, UslArea, UslDeck

Positive = Annotated[float, Field(gt=0, le=1e9)]
Heel = Annotated[float, Field(ge=0, le=90)]
Slew = Annotated[float, Field(ge=-360, le=360)]
WindSpeed = Annotated[float, Field(ge=0, le=100)]


class WeatherKeys(Section):
    pressure_pa: Annotated[float, Field(ge=50, le=5000)] | None = None
    model_test_moment_tm: Positive | None = None
    model_test_roll_deg: Angle | None = None
    roll_period_s: Annotated[float, Field(ge=1, le=100)] | None = None
    draught_range_m: Range | None = None
    gm_range_m: Range | None = None


class PassengersKeys(Section):
    most: Annotated[int, Field(ge=1, le=20_000)]
    centre_m: Position
    crowd_offset_m: Length
    mass_kg: Annotated[float, Field(ge=65, le=200)] | None = None
    breadth_m: Length | None = None
    decks: Annotated[int, Field(ge=1, le=30)] = 1


class CoamingsKeys(Section):
    length_m: Length
    width_m: Length
    height_m: Length


class FishingKeys(Section):
    min_gm_m: Annotated[float, Field(ge=0.15, le=5)] = 0.35
    complete_superstructure: bool = False


class TowingKeys(Section):
    bollard_pull_kn: Positive
    towing_point_m: Position
    propulsion_m: Position
    drive: Literal["conventional", "stern-drive", "tractor"] = "conventional"
    escort_moment_tm: Positive | None = None

    @model_validator(mode="after")
    def _above(self) -> Self:
        if self.towing_point_m[2] <= self.propulsion_m[2]:
            raise ValueError("towing_point_m must be higher than propulsion_m")
        return self


class HighSpeedKeys(Section):
    wind_speed_m_s: WindSpeed
    turn_radius_m: Positive | None = None
    lightest_draught_m: Length | None = None


class TimberKeys(Section):
    max_top_m: Length | None = None
    summer_draught_m: Length | None = None
    stow_m: Range | None = None


class GrainKeys(Section):
    factors_included: bool = False
    centres_allow_for_voids: bool = False


class UslKeys(Section):
    area: UslArea
    measured_length_m: Length | None = None
    deck: UslDeck | None = None
    gunwale_m: Length | None = None
    cockpit_length_m: Length | None = None
    bilge_m: tuple[Length, Distance] | None = None
    turning_moment_tm: Positive | None = None


class ExposedDeckKeys(Section):
    name: Name
    area_m2: Positive
    centre_m: Position


class GutterBarsKeys(Section):
    aft_m: Coordinate
    fore_m: Coordinate
    breadth_m: Length
    height_m: Annotated[float, Field(gt=0, le=2)]

    @model_validator(mode="after")
    def _extent(self) -> Self:
        self.require_rising("aft_m", "fore_m")
        return self


class LoadLinesKeys(Section):
    tropical_m: Length | None = None
    winter_m: Length | None = None
    winter_north_atlantic_m: Length | None = None
    fresh_water_allowance_m: Annotated[float, Field(ge=0, le=1)] | None = None


class LimitCurveKeys(Section):
    table: Name
    envelope: bool = True
    hold_ends: bool | None = None
    covers: tuple[Literal["weather", "damage", "passengers"], ...] = ()
    cargo_top_m: Length | None = None
    trim_range_m: tuple[Coordinate, Coordinate] | None = None


class CriterionKeys(Section):
    id: Name
    quantity: OwnQuantity
    title: Name | None = None
    clause: Name = "Ship's own"
    at_least: float | None = None
    at_most: float | None = None
    from_deg: Heel = 0.0
    to_deg: Heel | None = None
    at_deg: Heel | None = None
    moment_tm: Amount = 0.0
    in_harbour: bool = False

    @model_validator(mode="after")
    def _complete(self) -> Self:
        self.require_one_of("at_least", "at_most")
        needed = {"area": "to_deg", "gz": "at_deg", "heel": "at_most"}.get(self.quantity)
        if needed and not self.given(needed):
            raise ValueError(f"a criterion on {self.quantity} needs {needed}. Add it")
        uses = {
            "area": ("from_deg", "to_deg"),
            "gz": ("at_deg",),
            "greatest-gz": ("from_deg",),
            "heel": ("moment_tm",),
        }
        for key in ("from_deg", "to_deg", "at_deg", "moment_tm"):
            if key in self.model_fields_set and key not in uses.get(self.quantity, ()):
                raise ValueError(f"{key} does not go with {self.quantity}. Remove it")
        return self


class CraneKeys(Section):
    id: Name
    pedestal_m: Position
    boom_length_m: Length
    boom_mass_t: Mass
    load_chart: Annotated[tuple[tuple[Distance, Mass], ...], Field(min_length=2)]
    max_heel_deg: Angle
    max_trim_deg: Angle | None = None
    stowed_slew_deg: Slew = 0.0
    stowed_outreach_m: Length | None = None
    boom_width_m: Distance = 0.0

    @model_validator(mode="after")
    def _within_reach(self) -> Self:
        if any(near >= far for (near, _), (far, _) in pairwise(self.load_chart)):
            raise ValueError("the outreaches of load_chart must rise. Each row is [outreach, load]")
        if max(self.load_chart[-1][0], self.stowed_outreach_m or 0) > self.boom_length_m:
            raise ValueError("an outreach is longer than boom_length_m. Check both")
        return self
