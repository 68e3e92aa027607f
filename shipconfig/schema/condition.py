"""The keys of a condition file. docs/ship-files.md explains each."""

from typing import Annotated, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from shipconfig.schema.fields import (
    Amount,
    Box,
    BrokenRule,
    Coordinate,
    Density,
    Distance,
    Length,
    Mass,
    Name,
    Outline,
    Percent,
    Position,
    Section,
)
from shipconfig.schema.particulars import Slew, WindSpeed
from stability.condition import Filling, Grain, Measure, TimberCargo, Zone
from stability.quantities import SEA_WATER_T_M3, Extent

_MEASURES: tuple[Measure, ...] = ("percent", "volume_m3", "mass_t", "sounding_m", "ullage_m")


class WeightKeys(Section):
    name: Name
    mass_t: Annotated[float, Field(ge=-2e6, le=2e6)]
    lcg_m: Coordinate
    tcg_m: Coordinate = 0.0
    vcg_m: Coordinate
    fsm_tm: Amount = 0.0
    aft_m: Coordinate | None = None
    fore_m: Coordinate | None = None
    profile_m: Outline | None = None
    top_m: Length | None = None
    enclosed: bool = False

    @field_validator("mass_t")
    @classmethod
    def _sign(cls, mass_t: float, info: ValidationInfo) -> float:
        """Only a correction from the draughts may take weight away."""
        if mass_t < 0 and not info.data.get("name", "").startswith("Unexplained "):
            raise BrokenRule("it must be 0 or more", "not-negative", "mass_t")
        return mass_t

    @model_validator(mode="after")
    def _extent(self) -> Self:
        self.require_rising("aft_m", "fore_m")
        in_the_wind = self.given("profile_m", "top_m") + ["enclosed"] * self.enclosed
        if len(in_the_wind) > 1:
            message = "give only one of profile_m, top_m and enclosed"
            raise BrokenRule(message, "only-one", *in_the_wind)
        if self.top_m is not None and self.aft_m is None:
            message = "top_m needs aft_m and fore_m. Add them"
            raise BrokenRule(message, "needed-with", "aft_m", "top_m")
        if self.top_m is not None and self.top_m < self.vcg_m:
            message = "top_m is below vcg_m. Measure both from the baseline"
            raise BrokenRule(message, "not-below", "top_m", "vcg_m")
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
    grain: Grain | None = None
    density_15c_t_m3: Annotated[float, Field(ge=0.653, le=1.075)] | None = None
    temperature_c: Annotated[float, Field(ge=-50, le=150)] | None = None

    @model_validator(mode="after")
    def _one_measure(self) -> Self:
        self.require_one_of(*_MEASURES)
        self.require_together("density_15c_t_m3", "temperature_c")
        densities = self.given("density_t_m3", "density_15c_t_m3", "stowage_factor_m3_t")
        if len(densities) > 1:
            message = "give only one of density_t_m3, density_15c_t_m3 and stowage_factor_m3_t"
            raise BrokenRule(message, "only-one", *densities)
        if self.grain and not self.stowage_factor_m3_t:
            message = "grain needs its stowage_factor_m3_t. Add it"
            raise BrokenRule(message, "needed-with", "stowage_factor_m3_t", "grain")
        return self

    def filling(self) -> Filling:
        measure = next(each for each in _MEASURES if self.given(each))
        rest = self.model_dump(exclude={str(each) for each in _MEASURES})
        return Filling(measure=measure, value=getattr(self, measure), **rest)


class TimberCargoKeys(Section):
    mass_t: Mass
    box_m: Box
    vcg_m: Length | None = None
    absorption_percent: Percent = 10.0

    def cargo(self) -> TimberCargo:
        return TimberCargo(self.mass_t, Extent(*self.box_m), self.vcg_m, self.absorption_percent)


class LiftKeys(Section):
    crane: Name
    hook_load_t: Mass
    slew_deg: Slew
    outreach_m: Distance
    load_area_m2: Amount = 0.0


class LiftingKeys(Section):
    waters: Literal["exposed", "sheltered"] = "exposed"
    method: Literal["unrestricted", "limited", "alternative"] = "unrestricted"
    wave_height_m: Annotated[float, Field(ge=0, le=30)] | None = None
    wind_speed_m_s: WindSpeed | None = None
    counter_ballast: bool = False
    duration_h: Annotated[float, Field(gt=0, le=1000)] | None = None
    speed_kn: Annotated[float, Field(ge=0, le=100)] | None = None
    traffic: Name | None = None


class RollingTestKeys(Section):
    period_s: Annotated[float, Field(ge=1, le=100)]
    factor: Annotated[float, Field(ge=0.6, le=1)]


class ConditionKeys(Section):
    format: Literal[1] = 1
    name: Name | None = None
    sea_density_t_m3: Annotated[float, Field(ge=0.99, le=1.06)] = SEA_WATER_T_M3
    state: Literal["sea", "harbour"] = "sea"
    weights: tuple[WeightKeys, ...] = ()
    fillings: tuple[FillingKeys, ...] = ()
    load_line: Zone = "summer"
    icing: Annotated[float, Field(ge=0, le=10)] = 0.0
    passengers: Annotated[int, Field(ge=0, le=20_000)] | None = None
    timber: TimberCargoKeys | None = None
    lifts: tuple[LiftKeys, ...] = ()
    lifting: LiftingKeys | None = None
    rolling_test: RollingTestKeys | None = None
    max_air_draught_m: Length | None = None
    flooded: tuple[Name, ...] = ()
    sounded_heel_deg: Annotated[float, Field(ge=-45, le=45)] | None = None
    sounded_trim_m: Annotated[float, Field(ge=-30, le=30)] | None = None
