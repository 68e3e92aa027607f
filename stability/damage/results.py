"""The results of a damage case. Field names are the JSON keys."""

from dataclasses import dataclass

from stability.criteria import Criterion, Status
from stability.maths.curve import GzPoint
from stability.quantities import Point


@dataclass(frozen=True)
class StageResult:
    stage: str
    verdict: Status
    reserve: float
    reasons: tuple[str, ...]
    draught_aft_m: float | None = None
    draught_fore_m: float | None = None
    heel_deg: float | None = None
    range_deg: float | None = None
    max_gz_m: float | None = None
    area_m_rad: float | None = None
    opening_height_m: float | None = None


@dataclass(frozen=True)
class DamageResult:
    """The figures are of the final stage. The verdict and the reserve are of the worst one."""

    id: str
    spaces: tuple[str, ...]
    flooded: tuple[str, ...]
    """With those that flood through connections."""
    verdict: Status
    reasons: tuple[str, ...]
    reserve: float | None = None
    """Her least margin as a share of its limit; negative when she fails."""
    displacement_t: float | None = None
    outflow_t: float | None = None
    flood_water_t: float | None = None
    draught_aft_m: float | None = None
    draught_fore_m: float | None = None
    trim_m: float | None = None
    heel_deg: float | None = None
    gm_m: float | None = None
    critical_opening: str | None = None
    critical_opening_m: Point | None = None
    flooding_opening: str | None = None
    gz: tuple[GzPoint, ...] = ()
    criteria: tuple[Criterion, ...] = ()
    stages: tuple[StageResult, ...] = ()

    @property
    def rank(self) -> tuple[int, float]:
        """Sorts the worst first."""
        return ("fail", "unknown", "pass").index(
            self.verdict
        ), -1e9 if self.reserve is None else self.reserve
