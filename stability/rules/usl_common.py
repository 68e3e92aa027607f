"""What the clauses of USL Code section 8C have in common."""

import math
from collections.abc import Callable

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import Check, Criterion, M
from stability.rules.curve_criteria import area
from stability.rules.heeling_levers import speed_kn, turning_arm_m
from stability.rules.is_code_general import AREA_0_30, AREA_0_40, AREA_30_40, cited, general
from stability.rules.rule_set import Premise
from stability.ship.particulars import UslData
from stability.unknown import NotKnown, attempt, given

GM_WIND = Check("gm-wind", "", "GM against the wind", M)
GM_TURNING = Check("gm-turning", "", "GM against a turn", M)
OVERHANGS = 1.1
"""The most that a hull given by tables is taken to be longer than Lpp."""

TURNS_BY_FORMULA = Premise(
    "V/√L is under 4, or [usl] gives the turning moment accepted for her. "
    "Otherwise what depends on the turn is unknown."
)


def usl_data(state: State) -> UslData:
    return given(state.ship.particulars.usl, "[usl] in the ship's file")


def measured_length_m(state: State) -> float:
    usl = state.ship.particulars.usl
    return (usl and usl.measured_length_m) or state.ship.length_m


def measures_under(state: State, length_m: float) -> bool:
    """Her measured length is over all of her hull, so her length by the rules cannot stand for it."""
    ship, usl = state.ship, state.ship.particulars.usl
    is_under = measured_length_m(state) < length_m
    most_m = ship.hull.solid.extent.length_m if ship.hull.solid else OVERHANGS * ship.lpp_m
    if is_under and most_m >= length_m and not (usl and usl.measured_length_m):
        raise NotKnown(f"she may measure {length_m:g} m or more. Give measured_length_m in [usl]")
    return is_under


def curve_criteria(side: Side, *clauses: str) -> list[Criterion]:
    """The code gives its areas in metre-degrees."""
    areas = [
        area(AREA_0_30, side, 0, 30, math.radians(3.15), to_flooding=False),
        area(AREA_0_40, side, 0, 40, math.radians(5.16)),
        area(AREA_30_40, side, 30, 40, math.radians(1.72)),
    ]
    return cited(areas + general(side)[3:], *clauses)


def wind_m(state: State, pressure_t_m2: float) -> float:
    return pressure_t_m2 * state.windage.area_m2 * state.windage.lever_m / state.displacement_t


def turning_m(state: State) -> float:
    """C.1.1.4. Its copy limits V/L; every other clause with this formula limits V/√L."""
    speed, length_m = speed_kn(state), state.waterline_length_m
    if speed / math.sqrt(length_m) >= 4:
        if accepted_tm := usl_data(state).turning_moment_tm:
            return accepted_tm / state.displacement_t
        raise NotKnown(
            f"V/√L is {speed / math.sqrt(length_m):.1f}, and the turning formula holds only under 4. "
            "Give the turning_moment_tm accepted for her in [usl]"
        )
    return 0.0053 * speed**2 * turning_arm_m(state) / length_m


def gm_for(
    check: Check,
    side: Side,
    lever_m: Callable[[], float],
    ratio: Callable[[float], float],
    heel_deg: float,
) -> Criterion:
    """The GM that holds a lever to the angle that her list leaves, and 0.15 m more."""

    def judge(check: Check) -> Criterion:
        left_deg = min(heel_deg, side.flooding_angle_deg - side.start_deg)
        if left_deg <= 0:
            return check.failed("her list leaves no freeboard, or no draught at the bilge")
        return check.at_least(
            side.gm_m, attempt(lambda: lever_m() / ratio(math.radians(left_deg)) + 0.15)
        )

    return check.guarded(judge)
