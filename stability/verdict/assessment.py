"""The result of one calculation. Field names are the JSON keys; None is a figure not known."""

from dataclasses import dataclass, field
from typing import Any

from stability.criteria import Criterion, Status
from stability.damage.results import DamageResult
from stability.maths.curve import GzPoint
from stability.quantities import Point
from stability.rules.lift_threshold import LiftThreshold
from stability.serialise import as_json
from stability.strength.results import ReadoutResult, StrengthCurve
from stability.verdict.subjects import Account, Omission


@dataclass(frozen=True)
class MarkReading:
    id: str
    x_m: float
    y_m: float
    draught_m: float | None


@dataclass(frozen=True)
class GaugedDraught:
    gauge: str
    x_m: float
    y_m: float
    measured_m: float | None
    computed_m: float | None


@dataclass(frozen=True)
class WeightRow:
    name: str
    mass_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float = 0.0


@dataclass(frozen=True)
class SpaceRow:
    id: str
    kind: str
    gauge: str | None
    percent: float | None = None
    volume_m3: float | None = None
    mass_t: float | None = None
    density_t_m3: float | None = None
    is_liquid: bool = True
    sounding_m: float | None = None
    ullage_m: float | None = None
    surface_m: float | None = None
    lcg_m: float | None = None
    tcg_m: float | None = None
    vcg_m: float | None = None
    fsm_tm: float | None = None
    free_surface: str | None = None


@dataclass(frozen=True)
class CraneRow:
    id: str
    hook_load_t: float | None
    slew_deg: float | None
    outreach_m: float | None
    safe_load_t: float
    pedestal_m: Point
    head_m: Point


@dataclass(frozen=True)
class Weather:
    """The working of the weather criterion, to compare with the booklet's."""

    area_m2: float
    lever_m: float
    steady_lever_m: float
    roll_deg: float | None
    roll_period_s: float | None


@dataclass(frozen=True)
class Assessment:
    verdict: Status
    reasons: tuple[str, ...]
    ship: str
    condition: str
    state: str
    hull_model: str
    free_surface_method: str
    sea_density_t_m3: float
    version: str = ""
    data_checksum: str = ""
    seal: str = "unsealed"
    flooded: tuple[str, ...] = ()
    is_complete: bool = False
    """Whether everything that counts towards the verdict could be worked out. A fail can be incomplete."""
    notices: tuple[str, ...] = ()
    displacement_t: float | None = None
    deadweight_t: float | None = None
    lcg_m: float | None = None
    tcg_m: float | None = None
    vcg_m: float | None = None
    draught_aft_m: float | None = None
    draught_mid_m: float | None = None
    draught_fore_m: float | None = None
    trim_m: float | None = None
    heel_deg: float | None = None
    lolls: bool | None = None
    gm_solid_m: float | None = None
    gm_m: float | None = None
    free_surface_tm: float | None = None
    free_surface_m: float | None = None
    kmt_m: float | None = None
    kml_m: float | None = None
    lcb_m: float | None = None
    vcb_m: float | None = None
    lcf_m: float | None = None
    tpc_t_cm: float | None = None
    mct_tm_cm: float | None = None
    flooding_angle_deg: float | None = None
    flooding_opening: str | None = None
    flooding_side: str | None = None
    deck_edge_angle_deg: float | None = None
    max_gz_m: float | None = None
    max_gz_heel_deg: float | None = None
    vanishing_angle_deg: float | None = None
    measured_draught_aft_m: float | None = None
    measured_draught_mid_m: float | None = None
    measured_draught_fore_m: float | None = None
    air_draught_m: float | None = None
    freeboard_m: float | None = None
    kg_margin_m: float | None = None
    kg_margin_criterion: str | None = None
    kg_margin_rule: str | None = None
    grain_moment_tm: float | None = None
    weather: Weather | None = None
    lifting: LiftThreshold | None = None
    cranes: tuple[CraneRow, ...] = ()
    marks: tuple[MarkReading, ...] = ()
    gauged_draughts: tuple[GaugedDraught, ...] = ()
    weights: tuple[WeightRow, ...] = ()
    spaces: tuple[SpaceRow, ...] = ()
    gz: tuple[GzPoint, ...] = field(default=(), repr=False)
    criteria: tuple[Criterion, ...] = ()
    limits: tuple[Criterion, ...] = ()
    damage: tuple[DamageResult, ...] = field(default=(), repr=False)
    damage_verdict: Status | None = None
    damage_decides: bool = False
    actual_damage: DamageResult | None = None
    strength: tuple[ReadoutResult, ...] = ()
    strength_curve: StrengthCurve | None = field(default=None, repr=False)
    not_checked: tuple[Omission, ...] = ()
    """Subjects that the verdict says nothing about. They are shown wherever it is."""
    not_applicable: tuple[Omission, ...] = ()
    coverage: tuple[Account, ...] = ()
    sea_verdict: Status = "unknown"
    """What the same loading would get at sea."""
    sea_reasons: tuple[str, ...] = ()
    damage_kg_margin_m: float | None = None
    damage_kg_margin_case: str | None = None

    def to_dict(self) -> dict[str, Any]:
        """The assessment as JSON data."""
        data: dict[str, Any] = as_json(self)
        return data
