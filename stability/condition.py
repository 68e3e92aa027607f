"""What is on board, as an officer enters it or the gauges report it."""

from dataclasses import dataclass
from typing import Literal

from stability.quantities import SEA_WATER_T_M3, Extent, Point, Polygon

Measure = Literal["percent", "volume_m3", "mass_t", "sounding_m", "ullage_m", "pressure_kpa"]
Grain = Literal["filled", "untrimmed", "partly-filled", "secured"]
Zone = Literal["summer", "tropical", "winter", "winter-north-atlantic"]
LEVELS: tuple[Measure, ...] = ("sounding_m", "ullage_m", "pressure_kpa")
"""The measures that depend on how the ship lies."""


@dataclass(frozen=True)
class Weight:
    name: str
    mass_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float = 0.0
    aft_m: float | None = None
    fore_m: float | None = None
    profile_m: Polygon | None = None
    """Its side view, where it stands in the wind."""
    carried_at_m: float | None = None
    """Where along the hull it bears, if not under its centre: a crane's pedestal."""
    top_m: float | None = None
    """In place of a side view: its top, above the baseline, from end to end."""
    enclosed: bool = False
    """Whether it stands inside the hull or a deckhouse, out of the wind."""

    @property
    def centre(self) -> Point:
        return self.lcg_m, self.tcg_m, self.vcg_m


@dataclass(frozen=True)
class Filling:
    """The contents of one space: a liquid by its density, or bulk cargo by its stowage factor."""

    space: str
    measure: Measure
    value: float | None
    """None while the gauge that should give it is lost."""
    density_t_m3: float | None = None
    stowage_factor_m3_t: float | None = None
    free_surface: Literal["rule", "actual", "maximum"] = "rule"
    position_m: Point | None = None
    """The zero of the scale, for a sounding or ullage not taken at the space's own pipe."""
    gauge: str | None = None
    grain: Grain | None = None
    density_15c_t_m3: float | None = None
    """For oil, in place of its density, with its temperature."""
    temperature_c: float | None = None
    slack_below_percent: float = 0.0
    """Where that is over 98, it does not yet count as nominally full, since its gauge wavers."""


@dataclass(frozen=True)
class TimberCargo:
    mass_t: float
    box_m: Extent
    vcg_m: float | None = None
    absorption_percent: float = 10.0


@dataclass(frozen=True)
class Lift:
    """How one crane stands. A figure is None while the sensor that should give it is lost."""

    crane: str
    hook_load_t: float | None
    slew_deg: float | None
    outreach_m: float | None
    load_area_m2: float = 0.0


@dataclass(frozen=True)
class Lifting:
    waters: Literal["exposed", "sheltered"] = "exposed"
    method: Literal["unrestricted", "limited", "alternative"] = "unrestricted"
    wave_height_m: float | None = None
    wind_speed_m_s: float | None = None
    counter_ballast: bool = False
    duration_h: float | None = None
    speed_kn: float | None = None
    traffic: str | None = None
    """With the duration and the speed, the operating limits of Annex U1.1.1-4 1.2.3(1)(b)."""


@dataclass(frozen=True)
class RollingTest:
    period_s: float
    factor: float


@dataclass(frozen=True)
class MeasuredDraught:
    """The height of the water above the baseline, at a place on the hull."""

    gauge: str
    x_m: float
    y_m: float
    draught_m: float | None


@dataclass(frozen=True)
class Condition:
    name: str
    sea_density_t_m3: float = SEA_WATER_T_M3
    state: Literal["sea", "harbour"] = "sea"
    weights: tuple[Weight, ...] = ()
    fillings: tuple[Filling, ...] = ()
    load_line: Zone = "summer"
    icing: float = 0.0
    """The share of the IS Code's ice allowance."""
    timber: TimberCargo | None = None
    passengers: int | None = None
    lifts: tuple[Lift, ...] = ()
    lifting: Lifting = Lifting()
    rolling_test: RollingTest | None = None
    max_air_draught_m: float | None = None
    flooded: tuple[str, ...] = ()
    """Spaces that really are open to the sea."""
    sounded_heel_deg: float | None = None
    sounded_trim_m: float | None = None
    """How she lay when the soundings were taken, where that was measured."""
    measured_draughts: tuple[MeasuredDraught, ...] = ()
    doubts: tuple[str, ...] = ()
    """Reasons, such as a lost gauge, why this condition cannot be given a pass."""
