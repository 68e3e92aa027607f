"""What a spline through a booklet's KN misses where the curve bends between two of its heels.

KN bends sharply where the deck edge dips or the bilge comes out. A box of her breadth, depth and
draught bends there at least as sharply as she does, and its KN has a closed form. So the spline's
error on that box, at the booklet's own heels, measures the error on her.
"""

import math

import numpy as np

from stability.curve import Curve, spline
from stability.quantities import Floats

MATERIAL_M = 0.025
"""Half of what Table 1 of Annex U1.2.2 allows in GZ."""
EARLY_M = 0.005
"""What counts where the deck edge dips within the first two steps, since GZ peaks soon after."""
STEP_DEG = 0.5


def box_kn_m(breadth_m: float, depth_m: float, draught_m: float, heels_deg: Floats) -> Floats:
    """For heels from 0° to 90°. Deeper than half her depth, it is the dry part that is followed."""
    heel = np.radians(np.clip(heels_deg, 1e-9, 90 - 1e-9))
    tan, part_m = np.tan(heel), min(draught_m, depth_m - draught_m)
    base_m, width_m = np.sqrt(2 * breadth_m * part_m / tan), breadth_m * part_m / depth_m
    shapes = [tan <= 2 * part_m / breadth_m, tan <= depth_m**2 / (2 * breadth_m * part_m)]
    y_m = np.select(
        shapes,
        [breadth_m**2 * tan / (12 * part_m), breadth_m / 2 - base_m / 3],
        (breadth_m - width_m) / 2 - depth_m**2 / (24 * width_m * tan**2),
    )
    z_m = np.select(
        shapes,
        [part_m / 2 + (breadth_m * tan) ** 2 / (24 * part_m), base_m * tan / 3],
        depth_m / 2 - depth_m**2 / (12 * width_m * tan),
    )
    if part_m < draught_m:
        y_m = y_m * part_m / draught_m
        z_m = (depth_m**2 / 2 - part_m * (depth_m - z_m)) / draught_m
    kn_m: Floats = y_m * np.cos(heel) + z_m * np.sin(heel)
    return kn_m


def missed_by_the_spline(
    breadth_m: float, depth_m: float, draught_m: float, knots_deg: Floats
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
    is_early = deck_deg < within_deg[min(2, len(within_deg) - 1)]
    if np.abs(missed_m).max() < (EARLY_M if is_early else MATERIAL_M):
        return None
    slopes = np.gradient(missed_m, heels_deg)
    slopes[0] = 0.0
    return Curve(heels_deg, missed_m, slopes)
