"""A ship's strength data: her read-outs and their limits, her light ship and her holds."""

from dataclasses import dataclass
from typing import NamedTuple

from stability.maths.tables import Table
from stability.quantities import Floats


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
