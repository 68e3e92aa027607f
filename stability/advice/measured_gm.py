"""A GM found from how the ship behaves, beside the one that her loading gives."""

from dataclasses import dataclass, replace
from typing import Literal

from stability.advice.spread import Span, width
from stability.condition import Weight
from stability.loading.misplaced import TOKEN_T
from stability.ship.model import Ship

TOLERANCE_M = 0.05
"""That of a computed GM: Annex U1.2.2 Table 1."""


@dataclass(frozen=True)
class MeasuredGm:
    """Corrected for free surface, as the ship feels it. The uncertainty is a bound of about 95 %."""

    method: Literal["inclining", "roll-period"]
    gm_m: float
    uncertainty_m: float
    computed_gm_m: float
    heel_change_deg: float | None = None
    period_s: float | None = None
    unseen_m: float = 0.0
    """With a lost tank gauge the computed GM is the least that it could be, and may be this much more."""

    @property
    def shortfall_m(self) -> float:
        """The least by which it is under the computed GM."""
        return self.computed_gm_m - (self.gm_m + self.uncertainty_m)

    @property
    def is_credibly_low(self) -> bool:
        return self.shortfall_m > TOLERANCE_M

    def against(self, span_m: Span) -> "MeasuredGm":
        """Compared with the least GM that any filling of the tanks with lost gauges gives."""
        return replace(self, computed_gm_m=self.computed_gm_m + span_m[0], unseen_m=width(span_m))

    def in_words(self) -> str:
        return (
            f"GM by {self.method.replace('-', ' ')} is {self.gm_m:.2f} ± {self.uncertainty_m:.2f} m; "
            f"the loading gives {self.computed_gm_m:.2f} m."
        )


def raising_g(ship: Ship, name: str, rise_m: float, displacement_t: float) -> Weight:
    """So small a mass, very high up, that nothing else about her changes."""
    height_m = rise_m * displacement_t / TOKEN_T
    return Weight(name, TOKEN_T, ship.lpp_m / 2, 0.0, height_m, enclosed=True)
