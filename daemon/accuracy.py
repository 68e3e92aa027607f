"""How closely a gauge reads."""

from drivers.settings import Quantity, Sensor

USUAL_ACCURACY: dict[Quantity, float] = {
    "draught": 0.03,
    "draught-pressure": 0.3,
    "heel": 0.05,
    "sounding": 0.01,
    "ullage": 0.01,
    "pressure": 0.1,
    "percent": 0.2,
}
"""For a gauge whose file gives none, in its own unit. That of a volume is 0.2 % of its tank."""


def accuracy_of(sensor: Sensor) -> float:
    return sensor.accuracy or USUAL_ACCURACY.get(sensor.measures, 0.0)
