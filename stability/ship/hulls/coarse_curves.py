"""What a spline through a booklet's KN misses where the curve bends between two of its heels.

KN bends sharply where the deck edge dips or the bilge comes out. A box of her breadth, depth and
draught bends there at least as sharply as she does, and its KN has a closed form. So the spline's
error on that box, at the booklet's own heels, measures the error on her.
"""

import math

import numpy as np

from stability.maths.curve import Curve, spline
from stability.quantities import Floats
from stability.ship.hulls.box_section import box_kn_m

MATERIAL_M = 0.025
"""Half of what Table 1 of Annex U1.2.2 allows in GZ."""
EARLY_M = 0.005
"""What counts where the deck edge dips within the first two steps, since GZ peaks soon after."""
PEAK_DEG = 30.0
"""So it does up to here for an area that ends at that peak, which a few millimetres can move."""
STEP_DEG = 0.5


def missed_by_the_spline(
    breadth_m: float, depth_m: float, draught_m: float, knots_deg: Floats, *, for_the_peak: bool
) -> Curve | None:
    """True KN less the spline, from upright to the last knot; None where that is too small to count."""
    if not 0 < draught_m < depth_m - 1e-3:
        return None

    def exact_m(heels_deg: Floats) -> Floats:
        upright: Floats = box_kn_m(breadth_m, depth_m, draught_m, heels_deg) * (heels_deg > 0)
        return upright

    within_deg = knots_deg[knots_deg <= 90]
    if len(within_deg) < 2:
        return None
    km_m = draught_m / 2 + breadth_m**2 / (12 * draught_m)
    through = spline(within_deg, exact_m(within_deg), math.radians(km_m))
    heels_deg = np.union1d(np.arange(0, within_deg[-1], STEP_DEG), within_deg.round(6))
    missed_m = exact_m(heels_deg) - through.sample(heels_deg)
    deck_deg = math.degrees(math.atan2(2 * (depth_m - draught_m), breadth_m))
    is_early = deck_deg < max(within_deg[min(2, len(within_deg) - 1)], PEAK_DEG * for_the_peak)
    if np.abs(missed_m).max() < (EARLY_M if is_early else MATERIAL_M):
        return None
    slopes = np.gradient(missed_m, heels_deg)
    slopes[0] = 0.0
    return Curve(heels_deg, missed_m, slopes)
