"""What is measured at one stage of flooding. Both solvers give these, and a rule judges them."""

from typing import NamedTuple

from stability.geometry.waterplane import Waterplane
from stability.maths.curve import GzPoint
from stability.ship.hulls.interface import Opening

STAGES = 6
BEYOND_DEG, FINAL_BEYOND_DEG = 25.0, 40.0
"""How far past her heel the curve is followed, so that a longer range is given as that."""
SHOWN_DEG = 60.0
"""How far to each side her final curve is shown."""


class Residual(NamedTuple):
    """A way that she may lie, and her GZ curve from there towards one side."""

    sign: int
    waterplane: Waterplane
    start_deg: float
    end_deg: float
    """Where her range ends."""
    goes_on: bool
    """Whether it ends only because the curve was followed no further."""
    opening: str | None
    """The unprotected opening that ends it, if one does."""
    greatest_m: float
    area_m_rad: float
    """Both within the part of the range that counts."""


class Measured(NamedTuple):
    residuals: tuple[Residual, ...]
    """The side that she heels to; both where she is nearly upright, or could loll either way."""
    lowest: Opening | None
    lowest_m: float
    """The opening that is nearest the water, and its height."""
    gm_m: float | None
    """Before the final stage it is measured only if her rule asks for it."""
    reached: frozenset[str]
    """The connections to dry spaces whose points are under water, or for a duct dip within her range."""

    @property
    def waterplane(self) -> Waterplane:
        return self.residuals[0].waterplane


class FinalFigures(NamedTuple):
    own_t: float
    outflow_t: float
    flood_water_t: float
    gz: tuple[GzPoint, ...]
