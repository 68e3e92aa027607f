"""A ship's strength data, and its results. Field names of the results are the JSON keys."""

from dataclasses import dataclass
from typing import NamedTuple

from stability.criteria import Status
from stability.quantities import Floats
from stability.tables import Table


class Permissible(NamedTuple):
    """Magnitudes. Shear is positive where the weight aft of the place exceeds the buoyancy."""

    shear_positive_kn: float | None
    shear_negative_kn: float | None
    hogging_knm: float | None
    sagging_knm: float | None


@dataclass(frozen=True)
class Readout:
    """A harbour limit that is left out is the one for the sea."""

    x_m: float
    name: str | None = None
    shear_kn: float | None = None
    hogging_knm: float | None = None
    sagging_knm: float | None = None
    harbour_shear_kn: float | None = None
    harbour_hogging_knm: float | None = None
    harbour_sagging_knm: float | None = None
    shear_positive_kn: float | None = None
    shear_negative_kn: float | None = None
    harbour_shear_positive_kn: float | None = None
    harbour_shear_negative_kn: float | None = None

    @property
    def seagoing(self) -> Permissible:
        return Permissible(
            self.shear_positive_kn or self.shear_kn,
            self.shear_negative_kn or self.shear_kn,
            self.hogging_knm,
            self.sagging_knm,
        )

    def limits(self, state: str) -> Permissible:
        """At sea the lesser of the two, so that what fails in harbour never passes there."""
        sea = self.seagoing
        harbour = Permissible(
            self.harbour_shear_positive_kn or self.harbour_shear_kn or sea.shear_positive_kn,
            self.harbour_shear_negative_kn or self.harbour_shear_kn or sea.shear_negative_kn,
            self.harbour_hogging_knm or sea.hogging_knm,
            self.harbour_sagging_knm or sea.sagging_knm,
        )
        if state == "harbour":
            return harbour
        return Permissible(
            *(min(filter(None, both), default=None) for both in zip(sea, harbour, strict=True))
        )


MassCurve = tuple[tuple[float, float, float], ...]
"""Rows of draught, least mass and greatest mass."""


@dataclass(frozen=True)
class HoldLimit:
    holds: tuple[str, ...]
    curve: MassCurve
    harbour_curve: MassCurve | None = None
    double_bottom: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class StrengthData:
    readouts: tuple[Readout, ...] = ()
    lightship_blocks: Floats | None = None
    """Rows of aft end, fore end and mass."""
    bonjean: tuple[tuple[float, Table], ...] = ()
    """For each station's x, its area_m2 over draught."""
    hold_limits: tuple[HoldLimit, ...] = ()


@dataclass(frozen=True)
class ReadoutResult:
    x_m: float
    name: str | None
    status: Status = "unknown"
    shear_kn: float | None = None
    bending_knm: float | None = None
    shear_limit_kn: float | None = None
    hogging_limit_knm: float | None = None
    sagging_limit_knm: float | None = None
    shear_percent: float | None = None
    bending_percent: float | None = None
    shear_positive_limit_kn: float | None = None
    shear_negative_limit_kn: float | None = None
    """Both are magnitudes. `shear_limit_kn` is the one for the sign that the shear has."""


@dataclass(frozen=True)
class StrengthCurve:
    x_m: tuple[float, ...]
    shear_kn: tuple[float, ...]
    bending_knm: tuple[float, ...]
