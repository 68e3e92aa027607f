"""The weights that, added to the entry, would float her as she is measured."""

import math
from dataclasses import replace
from typing import Any

from daemon.advice.draughts.comparison import Comparison
from stability.advice.corrections import as_lost_gm, corrections
from stability.advice.cross_check import ListCheck, WeightCheck
from stability.advice.hidden_liquid import as_liquid
from stability.condition import Condition, Weight
from stability.planning.trial import by_volume
from stability.serialise import as_json
from stability.ship.model import Ship

Weights = tuple[Weight, ...]


def unexplained_weights(ship: Ship, compared: Comparison) -> Weights:
    return _placed(ship, compared.seen.condition, compared.weight, compared.heel)


def worst_cases(ship: Ship, compared: Comparison, subject: str) -> list[Weights]:
    """Each would explain the mismatch by itself, at the far end of its uncertainty."""
    check, condition = compared.checks[subject], compared.seen.condition
    if isinstance(check, ListCheck):
        return _worst_cases_of_list(ship, condition, check)
    found = _worst_cases_of_weight(ship, condition, check)
    if compared.heel is None and check.is_credible:
        # With her list not measured, nothing says that it lies on her centreline.
        sides_m = (ship.breadth_m / 2, -ship.breadth_m / 2)
        found += [tuple(replace(each, tcg_m=y_m) for each in found[0]) for y_m in sides_m]
    return found


def _worst_cases_of_list(ship: Ship, condition: Condition, check: ListCheck) -> list[Weights]:
    """A weight off the centreline, or a G so high that she lies over further or lolls."""
    most_deg = check.measured_deg + math.copysign(check.uncertainty_deg, check.unexplained_deg)
    off_centre = _placed(ship, condition, None, replace(check, measured_deg=most_deg))
    if not check.could_be_lost_gm:
        return [off_centre]
    high_up = as_lost_gm(ship, by_volume(ship, condition), most_deg)
    return [off_centre, high_up] if high_up else [off_centre]


def _worst_cases_of_weight(ship: Ship, condition: Condition, check: WeightCheck) -> list[Weights]:
    """A solid weight, or liquid that makes a tank slack."""
    moment_tm, error_tm = check.moment_tm or 0.0, check.moment_uncertainty_tm or 0.0
    if abs(moment_tm) > error_tm:
        check = replace(check, moment_tm=moment_tm + math.copysign(error_tm, moment_tm))
    if not check.is_credible:
        return [_placed(ship, condition, check, None)]  # Only her trim is out.
    most_t = check.unexplained_t + math.copysign(check.uncertainty_t, check.unexplained_t)
    solid = _placed(ship, condition, replace(check, unexplained_t=most_t), None)
    liquid = as_liquid(ship, condition, solid)
    return [solid, liquid] if liquid else [solid]


def _placed(
    ship: Ship, condition: Condition, weight: WeightCheck | None, heel: ListCheck | None
) -> Weights:
    """They are no deck cargo with a side to the wind, and the draughts do not say how far they are spread."""
    placed = corrections(ship, by_volume(ship, condition), weight, heel)
    return tuple(replace(each, aft_m=None, fore_m=None, enclosed=True) for each in placed)


def weight_keys(weight: Weight) -> dict[str, Any]:
    """As it is written in a condition."""
    names = ("name", "mass_t", "lcg_m", "tcg_m", "vcg_m", "aft_m", "fore_m", "enclosed")
    return {name: as_json(getattr(weight, name)) for name in names}
