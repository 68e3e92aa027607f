"""The speeds and headings at which the waves can endanger her: MSC.1/Circ.1228, IS Code A 1.2."""

import math
from dataclasses import dataclass
from typing import Literal

from stability.ship.model import Ship

Danger = Literal["synchronous", "parametric", "surf-riding", "high-waves"]

WORDS: dict[Danger, str] = {
    "synchronous": "synchronous rolling",
    "parametric": "parametric rolling",
    "surf-riding": "surf-riding and broaching",
    "high-waves": "successive high waves from astern",
}
NEAR = 0.15
"""The circular says that periods are "nearly equal" and gives no figure."""
LOW_WAVES = 0.01
"""Waves lower than this share of her length raise no warning. The circular gives no such floor."""
STIFF_PERIOD_S = 8.0
"""For a ship without max_gm_m, a quicker roll than this counts as an excessive GM."""
HEADING_STEP_DEG, SPEED_STEPS = 5, 20


@dataclass(frozen=True)
class Waves:
    height_m: float
    """Significant."""
    period_s: float
    from_deg: float
    """True."""

    @property
    def length_m(self) -> float:
        """In deep water."""
        return 1.56 * self.period_s**2

    def off_the_bow_deg(self, heading_deg: float) -> float:
        """0 in head seas and 180 in following seas."""
        return abs((self.from_deg - heading_deg + 180) % 360 - 180)

    def encounter_s(self, speed_kn: float, heading_deg: float) -> float:
        """Infinite when she keeps pace with the waves."""
        angle = math.radians(self.off_the_bow_deg(heading_deg))
        closing = abs(3 * self.period_s + speed_kn * math.cos(angle))
        return 3 * self.period_s**2 / closing if closing > 1e-9 else math.inf


@dataclass(frozen=True)
class Sector:
    """A cell of the polar plot."""

    danger: Danger
    heading_deg: float
    from_kn: float
    to_kn: float


def natural_period_s(ship: Ship, draught_m: float, gm_m: float) -> float:
    """By her own coefficient, or else that of IS Code A 2.3.4."""
    coefficient = ship.limits.roll_coefficient or (
        0.373 + 0.023 * ship.breadth_m / draught_m - 0.043 * ship.lpp_m / 100
    )
    return 2 * coefficient * ship.breadth_m / math.sqrt(gm_m) if gm_m > 0 else math.inf


def dangers(
    ship: Ship, waves: Waves, roll_s: float, speed_kn: float, heading_deg: float
) -> tuple[Danger, ...]:
    if waves.height_m < LOW_WAVES * ship.lpp_m:
        return ()
    angle_deg, length_m = waves.off_the_bow_deg(heading_deg), ship.lpp_m
    encounter_s = waves.encounter_s(speed_kn, heading_deg)
    ratio = encounter_s / roll_s if math.isfinite(encounter_s) else math.inf
    # It is the wave's length along her that changes her stability as it passes.
    along = abs(math.cos(math.radians(angle_deg)))
    varies = any(0.6 <= waves.length_m / (length_m * each) <= 2.3 for each in (1, max(along, 1e-9)))
    from_astern = angle_deg > 135
    found: dict[Danger, bool] = {
        "synchronous": abs(ratio - 1) <= NEAR,
        "parametric": varies and min(abs(ratio / 0.5 - 1), abs(ratio - 1)) <= NEAR,
        "surf-riding": from_astern and speed_kn * along > 1.8 * math.sqrt(length_m),
        "high-waves": from_astern
        and waves.length_m > 0.8 * length_m
        and waves.height_m > 0.04 * length_m
        and 1.8 <= encounter_s / waves.period_s <= 3.0,
    }
    return tuple(danger for danger, is_there in found.items() if is_there)


def polar(ship: Ship, waves: Waves, roll_s: float, top_kn: float) -> tuple[Sector, ...]:
    """On each heading, the ranges of speed over which each danger is present."""
    found: list[Sector] = []
    step_kn = top_kn / SPEED_STEPS
    for heading_deg in range(0, 360, HEADING_STEP_DEG):
        began: dict[Danger, int] = {}
        for i in range(SPEED_STEPS + 1):
            here = dangers(ship, waves, roll_s, (i + 0.5) * step_kn, heading_deg)
            for danger in [each for each in began if each not in here or i == SPEED_STEPS]:
                found.append(Sector(danger, heading_deg, began.pop(danger) * step_kn, i * step_kn))
            began = dict.fromkeys(here, i) | began
    return tuple(found)


def excessive_gm(ship: Ship, gm_m: float, roll_s: float) -> str:
    """Words for a GM that makes her roll violent, or none."""
    most_m = ship.limits.max_gm_m
    if (gm_m > most_m) if most_m else (roll_s < STIFF_PERIOD_S):
        limit = f", over her limit of {most_m:.2f} m" if most_m else ""
        return f"GM is {gm_m:.2f} m{limit}. She rolls in {roll_s:.1f} s, which strains lashings."
    return ""
