"""Turns a mismatch of weight, trim or list into weights that can be added to a condition."""

import math
from dataclasses import replace

import numpy as np

from stability.advice.cross_check import ListCheck, WeightCheck
from stability.advice.measured_gm import raising_g
from stability.advice.spread import at_most, width
from stability.afloat.equilibrium import floated
from stability.condition import Condition, Weight
from stability.ship.model import Ship

UNEXPLAINED_WEIGHT, UNEXPLAINED_LIST = "Unexplained weight", "Unexplained list"


def highest_cargo_m(ship: Ship, condition: Condition) -> float:
    """Without a figure in her file: her deck, or the highest cargo space or entered weight."""
    tops_m = [
        space.shape.extent.top_m
        for space in ship.spaces.values()
        if space.kind in ("cargo", "hold") and space.shape.extent
    ]
    return ship.limits.highest_cargo_m or max(
        [ship.depth_m, *tops_m, *(each.vcg_m for each in condition.weights)]
    )


def corrections(
    ship: Ship, condition: Condition, weight: WeightCheck | None, heel: ListCheck | None
) -> tuple[Weight, ...]:
    """Weights that float her as she is measured, placed where they do her stability most harm.

    Draughts say nothing of height, so a surplus goes to the top and a lack comes off the keel.
    """
    found = _along_her_length(ship, condition, weight) if weight else ()
    if not (heel and heel.is_credible):
        return found
    state = floated(ship, replace(condition, weights=condition.weights + found))
    heel_deg = heel.computed_deg + at_most(heel.unexplained_deg, width(heel.lost_tanks_deg))
    lever_m = float(state.levers_m(np.array([heel_deg]))[0])
    moment_tm = state.displacement_t * lever_m / math.cos(math.radians(heel_deg))
    if not math.isfinite(moment_tm):
        return found
    # A weight added at one side and taken from the other heels her, and changes nothing else.
    arm_m = ship.breadth_m / 2
    return found + tuple(
        Weight(
            UNEXPLAINED_LIST,
            sign * moment_tm / (2 * arm_m),
            ship.lpp_m / 2,
            -sign * arm_m,
            ship.depth_m / 2,
            aft_m=0.0,
            fore_m=ship.lpp_m,
        )
        for sign in (1, -1)
    )


def as_lost_gm(ship: Ship, condition: Condition, heel_deg: float) -> tuple[Weight, ...]:
    """What raises G until she rests at this heel. Nothing if no rise would do that."""
    state = floated(ship, condition)
    rise_m = float(state.levers_m(np.array([heel_deg]))[0]) / math.sin(math.radians(heel_deg))
    return (raising_g(ship, UNEXPLAINED_LIST, rise_m, state.displacement_t),) if rise_m > 0 else ()


def _along_her_length(ship: Ship, condition: Condition, check: WeightCheck) -> tuple[Weight, ...]:
    """One weight if a place on board explains her trim; otherwise two, at her quarter lengths."""
    mass_t, moment_tm, quarter_m = check.unexplained_t, check.moment_tm or 0.0, ship.lpp_m / 4
    if not check.is_credible and abs(moment_tm) <= (check.moment_uncertainty_tm or 0):
        return ()
    mass_t, moment_tm = at_most(mass_t, check.unseen_t), at_most(moment_tm, check.unseen_tm)
    vcg_m = highest_cargo_m(ship, condition) if mass_t > 0 else 0.0
    lcg_m = None if check.lcg_m is None else ship.lpp_m / 2 + moment_tm / mass_t
    if lcg_m is not None and 0.05 < lcg_m / ship.lpp_m < 0.95:
        parts = [(mass_t, lcg_m, min(quarter_m, lcg_m, ship.lpp_m - lcg_m))]
    else:
        parts = [
            ((mass_t + sign * moment_tm / quarter_m) / 2, (2 + sign) * quarter_m, quarter_m)
            for sign in (-1, 1)
        ]
    return tuple(
        Weight(UNEXPLAINED_WEIGHT, part_t, x_m, 0.0, vcg_m, aft_m=x_m - half_m, fore_m=x_m + half_m)
        for part_t, x_m, half_m in parts
    )
