"""A heeled rectangular section in closed form, as a yardstick for a hull that tables describe."""

import numpy as np

from stability.quantities import Floats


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


def box_dips_deg(
    breadth_m: float, depth_m: float, draught_m: float, y_m: float, z_m: float
) -> float:
    """The heel, to a quarter of a degree, at which a point this far to the low side meets the water."""
    heels_deg = np.arange(0.25, 90, 0.25)
    tan = np.tan(np.radians(heels_deg))

    def integral_m2(height_m: Floats) -> Floats:
        """Of the wet height of the section, over the height of the water."""
        return np.clip(height_m, 0, depth_m) ** 2 / 2 + depth_m * np.maximum(height_m - depth_m, 0)

    low, high = (integral_m2(z_m + tan * (side * breadth_m / 2 - y_m)) for side in (1, -1))
    is_wet = (low - high) / tan <= breadth_m * draught_m
    return float(heels_deg[is_wet.argmax()]) if is_wet.any() else 90.0
