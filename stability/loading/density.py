"""The density of oil at its temperature."""

import math

# ASTM D1250 table 54B, as many public programs give it: the upper density in kg/m³, then K0, K1, A.
_GROUPS = (
    (770.5, 346.4228, 0.4388, 0.0),
    (787.5, 2680.3206, 0.0, -0.00336312),
    (839.0, 594.5418, 0.0, 0.0),
    (math.inf, 186.9696, 0.4862, 0.0),
)


def oil_density_t_m3(density_15c_t_m3: float, temperature_c: float) -> float:
    density = 1000 * density_15c_t_m3
    k0, k1, a = next(group[1:] for group in _GROUPS if density < group[0])
    expansion = (k0 / density**2 + k1 / density + a) * (temperature_c - 15)
    return density_15c_t_m3 * math.exp(-expansion * (1 + 0.8 * expansion))
