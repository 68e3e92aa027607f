"""The heeling moment of liquid that flows across its tank, with the ship on an even keel."""

from functools import lru_cache

import numpy as np

from stability.geometry.solid import Solid
from stability.geometry.waterplane import Waterplane
from stability.maths.curve import Curve

HEELS_DEG = np.union1d(np.arange(-92.5, 93, 2.5), np.arange(-10, 10.1, 0.5))
FILLINGS = (0.02, *np.arange(0.05, 0.96, 0.05).tolist(), 0.98)


@lru_cache(maxsize=1024)
def shifting_moment(solid: Solid, volume_m3: float) -> Curve:
    """Volume times the sideways move of its centre, in m⁴, over heel."""
    _, rest_y, rest_z = solid.holding(volume_m3).centre
    slices = [solid.holding(volume_m3, Waterplane(heel, 0.0, 0.0)) for heel in HEELS_DEG.tolist()]
    _, y, z = np.array([part.centre for part in slices]).T
    inertia = np.array([part.transverse_inertia_m4 for part in slices])
    sin, cos = np.sin(np.radians(HEELS_DEG)), np.cos(np.radians(HEELS_DEG))
    moment = volume_m3 * ((rest_y - y) * cos - (rest_z - z) * sin)
    slope = inertia - volume_m3 * ((rest_y - y) * sin + (rest_z - z) * cos)
    return Curve(HEELS_DEG, moment, np.radians(slope))


@lru_cache(maxsize=1024)
def greatest_shifting_moment(solid: Solid, widest_volume_m3: float) -> Curve:
    """At each heel, the moment of whichever filling is worst there: U2.1.2-3(2)."""
    volumes = [widest_volume_m3, *(share * solid.volume_m3 for share in FILLINGS)]
    curves = [shifting_moment.__wrapped__(solid, volume) for volume in volumes]
    moments = np.array([curve.levers_m for curve in curves])
    slopes = np.array([curve.slopes for curve in curves])
    worst = np.where(HEELS_DEG == 0, 0, np.abs(moments).argmax(axis=0))
    knots = np.arange(len(HEELS_DEG))
    return Curve(HEELS_DEG, moments[worst, knots], slopes[worst, knots])
