"""How closely a gauge reads."""

from drivers.settings import Quantity, Sensor
from stability.ship.model import Ship

USUAL_ACCURACY: dict[Quantity, float] = {
    "draught": 0.03,
    "draught-pressure": 0.3,
    "heel": 0.05,
    "sounding": 0.01,
    "ullage": 0.01,
    "pressure": 0.1,
    "percent": 0.2,
}
"""For a gauge whose file gives none, in its own unit. That of a volume is the same share of its tank."""


def accuracy_of(sensor: Sensor) -> float:
    return sensor.accuracy or USUAL_ACCURACY.get(sensor.measures, 0.0)


def accuracy_aboard(ship: Ship, sensor: Sensor) -> float:
    """For any gauge, one that reads a volume included."""
    if sensor.measures != "volume" or sensor.accuracy:
        return accuracy_of(sensor)
    return USUAL_ACCURACY["percent"] / 100 * ship.spaces[sensor.space or ""].shape.capacity_m3
