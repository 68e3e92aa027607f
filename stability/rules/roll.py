"""The roll to windward of the weather criterion: IS Code 2008, A 2.3.4 and its four tables."""

import math
from typing import NamedTuple

import numpy as np

from stability.afloat.equilibrium import State
from stability.maths.tables import EDGE
from stability.unknown import given

X1 = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.3, 3.4, 3.5),
    (1.0, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.84, 0.82, 0.80),
)
X2 = ((0.45, 0.50, 0.55, 0.60, 0.65, 0.70), (0.75, 0.82, 0.89, 0.95, 0.97, 1.0))
K = ((0, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0), (1.0, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70))
S = ((6, 7, 8, 12, 14, 16, 18, 20), (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035))


class Roll(NamedTuple):
    angle_deg: float
    period_s: float
    """Infinite without a positive GM, or where a model test gives the angle without it."""


def is_as_tested(state: State, *, in_roll: bool = True) -> bool:
    """Whether this is a loading for which her model test and her roll period were accepted."""
    accepted = state.ship.particulars.weather
    ranges = [(accepted.draught_range_m, state.draught_m)]
    ranges += [(accepted.gm_range_m, state.gm_m)] * in_roll
    return all(ends and ends[0] - EDGE <= value <= ends[1] + EDGE for ends, value in ranges)


def roll(state: State) -> Roll:
    """A figure accepted for another loading can only make the roll greater than the formula's."""
    accepted = state.ship.particulars.weather
    own = None
    if accepted.model_test_roll_deg:
        own = Roll(accepted.model_test_roll_deg, accepted.roll_period_s or math.inf)
    elif accepted.roll_period_s:
        own = _by_formula(state, accepted.roll_period_s)
    if own and is_as_tested(state):
        return own
    found = _by_formula(state)
    return own if own and own.angle_deg > found.angle_deg else found


def _by_formula(state: State, period_s: float | None = None) -> Roll:
    """The tables hold their end values, as the rule prints them (≤ and ≥)."""
    ship, draught_m, length_m = state.ship, state.draught_m, state.waterline_length_m
    breadth_m, k = ship.breadth_m, 0.7
    if given(ship.bilge, "the ship's bilge (sharp or round)") == "round":
        k = float(np.interp(100 * ship.bilge_keel_area_m2 / (length_m * breadth_m), *K))
    x1 = np.interp(breadth_m / draught_m, *X1)
    x2 = np.interp(state.upright.volume_m3 / (length_m * breadth_m * draught_m), *X2)
    r = max(0.73 + 0.6 * (state.kg_m - draught_m) / draught_m, 0.0)
    c = 0.373 + 0.023 * breadth_m / draught_m - 0.043 * length_m / 100
    if period_s is None:
        period_s = 2 * c * breadth_m / math.sqrt(state.gm_m) if state.gm_m > 0 else math.inf
    return Roll(float(109 * k * x1 * x2 * math.sqrt(r * np.interp(period_s, *S))), period_s)
