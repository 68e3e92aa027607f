"""The keys of ship.toml. docs/ship-files.md explains each."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from shipconfig.schema import damage
from shipconfig.schema import particulars as more
from shipconfig.schema import strength as structure
from shipconfig.schema.fields import (
    Amount,
    Angle,
    Box,
    Coordinate,
    Density,
    Distance,
    Length,
    Name,
    Outline,
    Percent,
    PercentRange,
    Position,
    Range,
    Section,
    Share,
    Words,
)
from stability.ship.hulls.interface import Opening
from stability.ship.model import FreeSurfaceMethod
from stability.ship.particulars import ShipType
from stability.ship.spaces.space import Kind

Scale = Annotated[float, Field(gt=0, le=1000)]


class LightshipKeys(Section):
    mass_t: Annotated[float, Field(gt=0, le=2e6)]
    lcg_m: Coordinate
    tcg_m: Coordinate = 0.0
    vcg_m: Length
    aft_m: Coordinate | None = None
    fore_m: Coordinate | None = None
    distribution: Name | None = None

    @model_validator(mode="after")
    def _extent(self) -> Self:
        self.require_rising("aft_m", "fore_m")
        return self


class FloodingTableKeys(Section):
    table: Name
    opening: Name | None = None
    side: Literal["both", "port", "starboard"] = "both"
    trim_range_m: Range | None = None


def _three_axes(axes: tuple[str, str, str]) -> tuple[str, str, str]:
    if sorted(axis[-1] for axis in axes) != ["x", "y", "z"]:
        raise ValueError("name each of x, y and z once: the file's forward, port and up")
    return axes


Axis = Literal["x", "y", "z", "+x", "+y", "+z", "-x", "-y", "-z"]
_OF_MESHES = ("scale", "axes", "origin_m", "half", "cap_deck")


class MeshKeys(Section):
    mesh: Name | None = None
    scale: Scale | None = None
    axes: Annotated[tuple[Axis, Axis, Axis], AfterValidator(_three_axes)] | None = None
    origin_m: Position | None = None
    half: bool | None = None
    cap_deck: bool | None = None


class SolidKeys(MeshKeys):
    id: Name
    box_m: Box | None = None
    corners_m: Annotated[tuple[Position, ...], Field(min_length=4)] | None = None


class AppendageKeys(SolidKeys):
    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        shape = self.require_one_of("box_m", "corners_m", "mesh")
        for key in self.given(*(() if self.mesh else _OF_MESHES)):
            raise ValueError(f"{key} does not go with {shape}. Remove it")
        return self


def _model_in_use(keys: "HullKeys | SpaceKeys", table: str, *shapes: str) -> str:
    """One of the shapes or the table; or, with `use`, one of each."""
    has_both = bool(keys.given(table) and keys.given(*shapes))
    if has_both != bool(keys.use):
        raise ValueError(
            f'it has {table} and geometry. Remove one, or set use = "tables" or "geometry"'
            if has_both
            else f"use chooses between {table} and geometry, and it has not both. Remove it"
        )
    return keys.require_one_of(*shapes, *([] if has_both else [table]))


class HullKeys(MeshKeys):
    use: Literal["tables", "geometry"] | None = None
    box_m: Box | None = None
    shell_thickness_m: Annotated[float, Field(ge=0, le=0.2)] | None = None
    appendages: tuple[AppendageKeys, ...] | None = None
    offsets: Name | None = None
    deck_edge_m: Annotated[tuple[Position, ...], Field(min_length=1)] | None = None
    hydrostatics: Name | None = None
    cross_curves: Name | None = None
    flooding_angles: tuple[FloodingTableKeys, ...] | None = None
    least_flooding_angle_deg: Angle | None = None
    deck_edge_angles: Name | None = None
    timber_cross_curves: Name | None = None
    timber_top_m: Length | None = None

    @model_validator(mode="after")
    def _one_model(self) -> Self:
        model = _model_in_use(self, "hydrostatics", "box_m", "mesh", "offsets")
        self.require_together("hydrostatics", "cross_curves")
        self.require_together("timber_cross_curves", "timber_top_m")
        foreign = (
            []
            if self.hydrostatics
            else [
                "flooding_angles",
                "least_flooding_angle_deg",
                "deck_edge_angles",
                "timber_cross_curves",
            ]
        )
        foreign += ["shell_thickness_m", "appendages"] if model == "hydrostatics" else []
        for key in self.given(*foreign, *(() if self.mesh else _OF_MESHES)):
            raise ValueError(f"{key} does not go with {model}. Remove it")
        return self


class WindageKeys(Section):
    profile_m: Outline | None = None
    table: Name | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        self.require_one_of("profile_m", "table")
        return self


class LimitsKeys(Section):
    max_trim_by_stern_m: Coordinate | None = None
    max_trim_by_head_m: Coordinate | None = None
    min_draught_fore_m: Length | None = None
    min_draught_aft_m: Length | None = None
    max_heel_deg: Angle | None = None
    min_harbour_gm_m: Distance = 0.0
    warn_kg_margin_m: Distance = 0.05
    warn_ahead_min: Annotated[float, Field(gt=0, le=720)] = 15.0
    draught_mismatch_percent: Annotated[float, Field(gt=0, le=50)] = 2.0
    list_mismatch_deg: Angle = 2.0
    highest_cargo_m: Length | None = None
    roll_coefficient: Annotated[float, Field(ge=0.2, le=0.65)] | None = None
    max_gm_m: Length | None = None


class SuperstructureKeys(AppendageKeys):
    floods_at_m: tuple[Position, ...] = ()


class SpaceKeys(SolidKeys):
    kind: Kind
    use: Literal["tables", "geometry"] | None = None
    name: str = ""
    less: tuple[Name, ...] | None = None
    table: Name | None = None
    trim_corrections: Name | None = None
    heel_corrections: Name | None = None
    shifting_moments: Name | None = None
    spread: Name | None = None
    extent_m: Box | None = None
    nominally_full_inertia_m4: Amount | None = None
    sounding_pipe_m: Position | None = None
    ullage_reference_m: Length | None = None
    density_t_m3: Density | None = None
    permeability: Share | None = None
    max_density_t_m3: Density | None = None
    max_percent: Percent | None = None
    barred_percent: PercentRange | None = None
    pair: Name | None = None
    aft_m: Coordinate | None = None
    fore_m: Coordinate | None = None
    grain_filled_m4: Amount | None = None
    grain_untrimmed_m4: Amount | None = None
    grain_untrimmed_m3: more.Positive | None = None

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        self.require_rising("aft_m", "fore_m")
        shape = _model_in_use(self, "table", "box_m", "corners_m", "mesh")
        of_tables = [
            "trim_corrections",
            "heel_corrections",
            "shifting_moments",
            "spread",
            "extent_m",
            "aft_m",
            "nominally_full_inertia_m4",
        ]
        foreign = [] if self.use else ["less"] if self.table else of_tables
        for key in self.given(*foreign, *(() if self.mesh else _OF_MESHES)):
            raise ValueError(f"{key} does not go with {shape}. Remove it")
        return self


class OpeningKeys(Section):
    id: Name
    point_m: Position
    closure: Literal["unprotected", "weathertight"] = "unprotected"
    space: Name | None = None

    def opening(self) -> Opening:
        return Opening(**self.model_dump())


class MarkKeys(Section):
    id: Name
    x_m: Coordinate
    y_m: Coordinate = 0.0
    keel_m: Coordinate = 0.0


class NotApplicableKeys(Section):
    """Each is the reason why that subject does not apply to her."""

    flooding_angle: Words | None = Field(None, alias="flooding-angle")
    weather: Words | None = None
    load_line: Words | None = Field(None, alias="load-line")
    damage: Words | None = None
    damage_spaces: Words | None = Field(None, alias="damage-spaces")
    strength: Words | None = None
    passengers: Words | None = None
    lifting: Words | None = None


class ShipKeys(Section):
    format: Literal[1]
    name: Name
    fictitious: bool = False
    type: ShipType = "general"
    lpp_m: Length
    load_line_length_m: Length | None = None
    service_speed_kn: Annotated[float, Field(ge=0, le=100)] | None = None
    breadth_m: Length
    depth_m: Length
    summer_draught_m: Length | None = None
    bilge: Literal["sharp", "round"] | None = None
    bilge_keel_area_m2: Amount = 0.0
    rules: tuple[Annotated[Name, AfterValidator(str.lower)], ...] = ()
    free_surface_method: FreeSurfaceMethod | None = None
    ignore_small_tanks: bool = False
    credit_past_flooding: bool = False
    sea_criteria_in_harbour: bool = False
    lightship: LightshipKeys
    hull: HullKeys
    windage: WindageKeys | None = None
    limits: LimitsKeys | None = None
    spaces: tuple[SpaceKeys, ...] = ()
    openings: tuple[OpeningKeys, ...] = ()
    marks: tuple[MarkKeys, ...] = ()
    superstructures: tuple[SuperstructureKeys, ...] = ()
    cranes: tuple[more.CraneKeys, ...] = ()
    exposed_decks: tuple[more.ExposedDeckKeys, ...] = ()
    criteria: tuple[more.CriterionKeys, ...] = ()
    weather: more.WeatherKeys | None = None
    passengers: more.PassengersKeys | None = None
    coamings: more.CoamingsKeys | None = None
    fishing: more.FishingKeys | None = None
    towing: more.TowingKeys | None = None
    high_speed: more.HighSpeedKeys | None = None
    timber: more.TimberKeys | None = None
    grain: more.GrainKeys | None = None
    usl: more.UslKeys | None = None
    gutter_bars: more.GutterBarsKeys | None = None
    load_lines: more.LoadLinesKeys | None = None
    limit_curve: more.LimitCurveKeys | None = None
    damage_rule: damage.DamageRule | None = None
    damage_ship_type: damage.DamageShipType | None = None
    damage_calculation: Words | None = None
    damage_cases: tuple[damage.DamageCaseKeys, ...] = ()
    connections: tuple[damage.ConnectionKeys, ...] = ()
    strength: structure.StrengthKeys | None = None
    hold_limits: tuple[structure.HoldLimitKeys, ...] = ()
    propeller: structure.PropellerKeys | None = None
    bridge: structure.BridgeKeys | None = None
    masthead_m: Position | None = None
    not_applicable: NotApplicableKeys | None = None
