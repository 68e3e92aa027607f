"""IS Code 2008, B 2.8: towing and escorting. It adds to A 2.2."""

import math
from collections.abc import Iterator

import numpy as np

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import DEG, M_RAD, Check, Criterion, Lever, M, Shade
from stability.maths.levers import constant
from stability.quantities import GRAVITY_M_S2, Floats
from stability.rules.curve_criteria import heel_under, reserve, stern_freeboard
from stability.rules.premises import ADDS_TO_GENERAL
from stability.rules.rule_set import Premise, RuleSet
from stability.ship.particulars import Towing
from stability.unknown import attempt, given

SIDEWAYS_M_S = 2.57

SELF_TRIPPING = Check("self-tripping", "B 2.8.4.2", "Reserve against the towline's work", M_RAD)
TOW_TRIPPING = Check("tow-tripping", "B 2.8.4.3", "Heel when dragged by the tow", DEG)
ESCORT_HEEL = Check("escort-heel", "B 2.8.4.4", "Heel when escorting", DEG)
ESCORT_AREA_20 = Check(
    "escort-area-20", "B 2.8.4.4", "Area to 20° against the escort lever's", M_RAD
)
ESCORT_AREA_40 = Check(
    "escort-area-40", "B 2.8.4.4", "Area to 40° against the escort lever's", M_RAD
)
STERN_FREEBOARD = Check("stern-freeboard", "B 2.8.6.2", "Freeboard at the stern", M)


def towing(side: Side) -> Iterator[Criterion]:
    state = side.state
    gear = given(state.ship.particulars.towing, "[towing] in the ship's file")
    # A towing point on the low side shortens the lever as she heels.
    offset_m = -side.sign * gear.towing_point_m[1]
    pull, drag = (
        _self_tripping_lever(state, gear, offset_m),
        _tow_tripping_lever(state, gear, offset_m),
    )
    yield SELF_TRIPPING.guarded(lambda check: _against_the_towline(check, side, pull))
    yield heel_under(TOW_TRIPPING, side, drag, attempt(lambda: min(side.flooding_angle_deg, 90)))
    yield STERN_FREEBOARD.guarded(lambda check: stern_freeboard(check, state))
    if gear.escort_moment_tm:
        yield from _escorting(side, gear.escort_moment_tm / state.displacement_t)


def _against_the_towline(check: Check, side: Side, pull: Lever) -> Criterion:
    residual = side.curve.less(pull.at)
    heel_deg = side.heel_under(residual)
    work = 0.0 if heel_deg is None else -residual.area(min(side.heel_deg, 0.0), heel_deg)
    return reserve(check, side, pull, max(work, 1e-6))


def _self_tripping_lever(state: State, gear: Towing, offset_m: float) -> Lever:
    (x_m, _, z_m), (thrust_x_m, _, thrust_z_m) = gear.towing_point_m, gear.propulsion_m
    share = 0.5
    if gear.drive != "conventional":
        over_the_stern = x_m < state.ship.lpp_m / 2
        floor = 0.7 if over_the_stern == (gear.drive == "stern-drive") else 0.5
        share = max(0.9 / (1 + abs(x_m - thrust_x_m) / state.ship.length_m), floor)
    force = gear.bollard_pull_kn * share / (GRAVITY_M_S2 * state.displacement_t)

    def lever(heels_deg: Floats) -> Floats:
        heel = np.radians(heels_deg)
        return force * ((z_m - thrust_z_m) * np.cos(heel) - offset_m * np.sin(heel))

    return Lever("Towline", lever)


def _tow_tripping_lever(state: State, gear: Towing, offset_m: float) -> Lever:
    """The underwater side is taken as a rectangle, which is never less than the true one."""
    ship, draught_m = state.ship, state.draught_m
    x_m, _, z_m = gear.towing_point_m
    c1 = min(max(2.8 * (x_m / ship.lpp_m - 0.1), 0.1), 1.0)
    deck_deg = math.degrees(math.atan2(2 * max(ship.depth_m - draught_m, 1e-3), ship.breadth_m))
    drag = (
        c1
        * state.condition.sea_density_t_m3
        * SIDEWAYS_M_S**2
        * state.waterline_length_m
        * draught_m
    )

    def lever(heels_deg: Floats) -> Floats:
        heel = np.radians(heels_deg)
        c2 = np.maximum(1, heels_deg / (3 * deck_deg) + 0.5)
        c3 = np.clip(0.26 * heels_deg / deck_deg + 0.3, 0.5, 0.83)
        arm_m = (z_m - draught_m) * np.cos(heel) - offset_m * np.sin(heel) + c3 * draught_m
        levers_m: Floats = drag * c2 * arm_m / (2 * GRAVITY_M_S2 * state.displacement_t)
        return levers_m

    return Lever("The tow's drag", lever)


def _escorting(side: Side, lever_m: float) -> Iterator[Criterion]:
    lever = Lever("Escorting", constant(lever_m))
    heel = heel_under(ESCORT_HEEL, side, lever, 15)
    yield heel
    if heel.value is None or heel.value >= 20:
        return
    end_deg = side.reserve_end_deg(side.curve.less(lever.at), heel.value, 40)
    for check, from_deg, to_deg, ratio in (
        (ESCORT_AREA_20, heel.value, 20, 1.25),
        (ESCORT_AREA_40, 0, end_deg, 1.4),
    ):
        needed = ratio * lever_m * math.radians(to_deg - from_deg)
        yield check.at_least(side.area(to_deg, from_deg, enough=needed), needed).drawn(
            lever, Shade(check.title, from_deg, to_deg)
        )


TOWING = RuleSet(
    "is-code-2008/towing",
    "Towing and escorting",
    "IS Code 2008, B 2.8",
    towing,
    (ADDS_TO_GENERAL, Premise("She may be towing at any time, so these count in harbour too.")),
    in_harbour=lambda _: True,
    unchecked="the lever formulae, and how the towing point's offset and position enter them",
)
