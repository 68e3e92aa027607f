"""The parts of a ship's data that only some rules and operations need."""

from dataclasses import dataclass
from typing import Literal

from stability.maths.tables import TableSet
from stability.quantities import Point

ShipType = Literal[
    "general",
    "oil-tanker",
    "chemical-tanker",
    "gas-carrier",
    "bulk-carrier",
    "container",
    "passenger",
    "barge",
]


@dataclass(frozen=True)
class WeatherData:
    """What her Administration has accepted in place of the weather criterion's own figures."""

    pressure_pa: float | None = None
    model_test_moment_tm: float | None = None
    model_test_roll_deg: float | None = None
    roll_period_s: float | None = None
    draught_range_m: tuple[float, float] | None = None
    gm_range_m: tuple[float, float] | None = None
    """With the draughts, the loadings for which the model test and the period were accepted."""


@dataclass(frozen=True)
class Passengers:
    most: int
    centre_m: Point
    crowd_offset_m: float
    """From the centreline to the centre of the crowd, at its worst."""
    mass_kg: float | None = None
    breadth_m: float | None = None
    decks: int = 1


@dataclass(frozen=True)
class Coamings:
    """The hatch coamings within a quarter of her length either side of amidships."""

    length_m: float
    width_m: float
    height_m: float


@dataclass(frozen=True)
class Fishing:
    min_gm_m: float = 0.35
    complete_superstructure: bool = False


@dataclass(frozen=True)
class Towing:
    bollard_pull_kn: float
    towing_point_m: Point
    propulsion_m: Point
    drive: Literal["conventional", "stern-drive", "tractor"] = "conventional"
    escort_moment_tm: float | None = None


@dataclass(frozen=True)
class HighSpeed:
    wind_speed_m_s: float
    turn_radius_m: float | None = None
    lightest_draught_m: float | None = None


@dataclass(frozen=True)
class TimberData:
    max_top_m: float | None = None
    summer_draught_m: float | None = None
    stow_m: tuple[float, float] | None = None
    """The ends that a stow must reach, and that her timber cross curves are for."""


@dataclass(frozen=True)
class GrainData:
    factors_included: bool = False
    centres_allow_for_voids: bool = False


UslArea = Literal[
    "unlimited", "coastal", "offshore", "restricted-offshore", "partially-smooth", "smooth"
]
UslDeck = Literal["flush", "well", "well-with-scuppers", "cockpit", "open"]


@dataclass(frozen=True)
class UslData:
    area: UslArea
    measured_length_m: float | None = None
    deck: UslDeck | None = None
    gunwale_m: float | None = None
    cockpit_length_m: float | None = None
    bilge_m: tuple[float, float] | None = None
    turning_moment_tm: float | None = None
    """As her Authority has accepted it, where she is too fast for the formula."""

    @property
    def is_sheltered(self) -> bool:
        return self.area in ("partially-smooth", "smooth")


@dataclass(frozen=True)
class ExposedDeck:
    name: str
    area_m2: float
    centre_m: Point


@dataclass(frozen=True)
class GutterBars:
    aft_m: float
    fore_m: float
    breadth_m: float
    height_m: float


@dataclass(frozen=True)
class LoadLines:
    """Assigned draughts. Those left out follow from the summer draught."""

    tropical_m: float | None = None
    winter_m: float | None = None
    winter_north_atlantic_m: float | None = None
    fresh_water_allowance_m: float | None = None


@dataclass(frozen=True, eq=False)
class LimitCurve:
    """Over draught and trim: min_gm_m, max_kg_m or max_deadweight_moment_tm."""

    tables: TableSet
    column: str
    envelope: bool = True
    hold_ends: bool | None = None
    trim_range_m: tuple[float, float] | None = None
    covers: tuple[str, ...] = ()
    """The subjects that it was drawn up for, beside her intact criteria."""
    cargo_top_m: float | None = None
    """The top of the deck cargo that it allows for in wind."""


OwnQuantity = Literal[
    "gm",
    "kg",
    "area",
    "gz",
    "greatest-gz",
    "angle-of-greatest-gz",
    "range",
    "flooding-angle",
    "deck-edge-angle",
    "heel",
    "freeboard",
]


@dataclass(frozen=True)
class OwnCriterion:
    id: str
    quantity: OwnQuantity
    title: str | None = None
    clause: str = "Ship's own"
    at_least: float | None = None
    at_most: float | None = None
    from_deg: float = 0.0
    to_deg: float | None = None
    at_deg: float | None = None
    moment_tm: float = 0.0
    in_harbour: bool = False


@dataclass(frozen=True)
class Propeller:
    centre_m: Point
    diameter_m: float
    min_immersion_percent: float = 100.0


@dataclass(frozen=True)
class Bridge:
    """Points are (x, z)."""

    eye_m: tuple[float, float]
    bow_m: tuple[float, float]
    length_overall_m: float
    obstructions_m: tuple[tuple[float, float], ...] = ()


@dataclass(frozen=True)
class Particulars:
    type: ShipType = "general"
    load_line_length_m: float | None = None
    service_speed_kn: float | None = None
    weather: WeatherData = WeatherData()
    passengers: Passengers | None = None
    coamings: Coamings | None = None
    fishing: Fishing = Fishing()
    towing: Towing | None = None
    high_speed: HighSpeed | None = None
    timber: TimberData = TimberData()
    grain: GrainData = GrainData()
    usl: UslData | None = None
    exposed_decks: tuple[ExposedDeck, ...] = ()
    gutter_bars: GutterBars | None = None
    load_lines: LoadLines = LoadLines()
    limit_curve: LimitCurve | None = None
    criteria: tuple[OwnCriterion, ...] = ()
    propeller: Propeller | None = None
    bridge: Bridge | None = None
    masthead_m: Point | None = None
