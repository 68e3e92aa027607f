"""The GZ curve of an untrimmed box in closed form, and a way to test a criterion against it."""

import math

import numpy as np
from pytest import approx

from tests.support.ships import RHO, assessed, bisected, criterion, ship_from

HEELS = np.linspace(-90, 90, 36_001)


class WorkedBox:
    """The wet section is a trapezium, then a triangle, then a trapezium against the side."""

    def __init__(self, breadth, depth, draught, kg, to_starboard=0.0, length=100.0):
        self.mass = length * breadth * draught * RHO
        self.gm = draught / 2 + breadth**2 / (12 * draught) - kg
        heel = np.radians(np.maximum(np.abs(HEELS), 1e-9))
        tan, part = np.tan(heel), min(draught, depth - draught)
        base, width = np.sqrt(2 * breadth * part / tan), breadth * part / depth
        stage = [tan <= 2 * part / breadth, base * tan <= depth, True]
        y = np.select(stage, [breadth**2 * tan / (12 * part), breadth / 2 - base / 3,
                              (breadth - width) / 2 - depth**2 / (24 * width * tan**2)])  # fmt: skip
        z = np.select(stage, [part / 2 + breadth**2 * tan**2 / (24 * part), base * tan / 3,
                              depth / 2 - depth**2 / (12 * width * tan)])  # fmt: skip
        about_middle = (y * np.cos(heel) + (z - depth / 2) * np.sin(heel)) * part / draught
        self.gz = np.sign(HEELS) * (
            about_middle + (depth / 2 - kg) * np.sin(heel)
        ) - to_starboard * np.cos(heel)

    def at(self, heel):
        return np.interp(heel, HEELS, self.gz)

    def area(self, start, end, lever=0.0):
        net = self.gz - lever
        running = np.concatenate([[0], np.cumsum(net[1:] + net[:-1])]) * math.radians(0.005) / 2
        return float(np.interp(end, HEELS, running) - np.interp(start, HEELS, running))

    def peak(self, start=0.0, lever=0.0):
        net = np.where(start <= HEELS, self.gz - lever, -np.inf)
        return HEELS[net.argmax()], net.max()

    def _crossings(self, lever, way):
        net = way * (self.gz - lever)
        return [
            HEELS[i] - 0.005 * net[i] / (net[i + 1] - net[i])
            for i in np.flatnonzero((net[:-1] < 0) & (net[1:] >= 0))
        ]

    def heel(self, lever=0.0):
        return min(self._crossings(lever, 1), key=abs, default=90.0)

    def second(self, lever=0.0):
        return min((at for at in self._crossings(lever, -1) if at > self.heel(lever)), default=90.0)


COS, SIN = np.cos(np.radians(HEELS)), np.sin(np.radians(HEELS))


def holds_on_either_side(id_, build, worked, low, high, rule=None):
    """Finds by hand where the criterion is just met, and tries the product a little to each side.

    `build` gives the ship's keys and the condition for a figure; `worked`, the value and limit.
    """
    edge = bisected(lambda figure: worked(figure)[0] - worked(figure)[1], low, high, 24)
    statuses = set()
    for figure in (edge - 0.002 * (high - low), edge + 0.002 * (high - low)):
        keys, entered, *tables = build(figure)
        found = criterion(assessed(ship_from(keys, *tables), **entered), id_, rule)
        value, limit = worked(figure)
        slack = 0.02 if found.unit == "deg" else 5e-5
        assert (found.value, found.limit) == approx((value, limit), abs=slack, rel=2e-4)
        assert (found.status == "pass") == (
            (value < limit) if found.sense == "at-most" else (value > limit)
        )
        statuses.add(found.status)
    assert statuses == {"pass", "fail"}
