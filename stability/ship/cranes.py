"""A slewing crane, and the weights that its boom and its load make."""

import math
from dataclasses import dataclass

import numpy as np

from stability.condition import Lift, Weight
from stability.maths.tables import EDGE
from stability.quantities import Point
from stability.unknown import NotKnown, given


@dataclass(frozen=True)
class Crane:
    """Slew is from dead ahead, positive to starboard. The boom is no part of the lightship."""

    id: str
    pedestal_m: Point
    """The boom's heel, on the slewing axis."""
    boom_length_m: float
    boom_mass_t: float
    load_chart: tuple[tuple[float, float], ...]
    """Outreach in metres, rising, and the safe working load there in tonnes."""
    max_heel_deg: float
    max_trim_deg: float | None = None
    stowed_slew_deg: float = 0.0
    stowed_outreach_m: float | None = None
    boom_width_m: float = 0.0

    def safe_load_t(self, outreach_m: float) -> float:
        """Nothing may be lifted outside the chart."""
        outreaches, loads = np.array(self.load_chart).T
        inside = outreaches[0] - EDGE <= outreach_m <= outreaches[-1] + EDGE
        return float(np.interp(outreach_m, outreaches, loads)) if inside else 0.0

    @property
    def stowed(self) -> Lift:
        return Lift(
            self.id, 0.0, self.stowed_slew_deg, self.stowed_outreach_m or self.boom_length_m
        )

    def boom_point(self, lift: Lift, share: float) -> Point:
        """A point along the boom, from 0 at its heel to 1 at its head."""
        outreach_m = given(lift.outreach_m, f"the outreach of {self.id}")
        slew = math.radians(given(lift.slew_deg, f"the slew of {self.id}"))
        if not 0 <= outreach_m <= self.boom_length_m:
            raise NotKnown(
                f"the {self.boom_length_m:g} m boom of {self.id} cannot reach {outreach_m:.1f} m"
            )
        x, y, z = self.pedestal_m
        return (
            x + share * outreach_m * math.cos(slew),
            y - share * outreach_m * math.sin(slew),
            z + share * math.sqrt(self.boom_length_m**2 - outreach_m**2),
        )

    def weights(self, lift: Lift) -> tuple[Weight, ...]:
        """A hanging load acts at the boom's head: Annex U1.1.1-4 1.1.3-1. The pedestal carries both."""
        load_t = given(lift.hook_load_t, f"the hook load of {self.id}")
        boom = Weight(
            f"{self.id} boom",
            self.boom_mass_t,
            *self.boom_point(lift, 0.5),
            carried_at_m=self.pedestal_m[0],
        )
        hook = Weight(
            f"{self.id} hook load",
            load_t,
            *self.boom_point(lift, 1.0),
            carried_at_m=self.pedestal_m[0],
        )
        return (boom, hook) if load_t else (boom,)

    def windage(self, lift: Lift) -> tuple[tuple[float, float], ...]:
        """(area, height) of the boom and of the load, which pulls at the boom's head."""
        (x0, _, z0), (x1, _, z1) = self.pedestal_m, self.boom_point(lift, 1.0)
        boom = self.boom_width_m * math.hypot(x1 - x0, z1 - z0), (z0 + z1) / 2
        return boom, (lift.load_area_m2 if lift.hook_load_t else 0.0, z1)
