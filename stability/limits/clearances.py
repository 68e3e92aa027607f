"""Loading limits that depend on points of the ship: propeller, mast and the view from the bridge."""

import math
from collections.abc import Iterator

from stability.afloat.bounds import bounded
from stability.afloat.equilibrium import State
from stability.criteria import PERCENT, Check, Criterion, M
from stability.loading.allowances import crane_positions
from stability.ship.particulars import Bridge
from stability.unknown import attempt, given

PROPELLER = Check("propeller-immersion", "Loading manual", "Propeller immersion", PERCENT)
AIR_DRAUGHT = Check("air-draught", "Passage plan", "Air draught", M)
BLIND_LENGTH = Check("visibility", "SOLAS V/22.1.1", "Sea hidden ahead of the bow", M)


def air_draught_m(state: State) -> float:
    """To her masthead, or to a boom's head or deck cargo that stands higher."""
    points = [given(state.ship.particulars.masthead_m, "the ship's masthead_m")]
    points += [
        crane.boom_point(lift, 1.0) for crane, lift in crane_positions(state.ship, state.condition)
    ]
    points += [(x_m, 0.0, z_m) for view in state.side_views for x_m, z_m in view]
    return max(map(state.waterplane.height_m, points))


def clearance_limits(state: State) -> list[Criterion]:
    return bounded(state, _clearance_limits, frozenset({"side-views"}))


def _clearance_limits(state: State) -> Iterator[Criterion]:
    fitted, at_sea = state.ship.particulars, state.condition.state == "sea"
    if state.condition.max_air_draught_m:
        yield AIR_DRAUGHT.at_most(
            attempt(lambda: air_draught_m(state)), state.condition.max_air_draught_m
        )
    if at_sea and (screw := fitted.propeller):
        percent = 50 - 100 * state.waterplane.height_m(screw.centre_m) / screw.diameter_m
        yield PROPELLER.at_least(percent, screw.min_immersion_percent)
    if at_sea and fitted.bridge:
        yield _visibility(state, fitted.bridge)


def _visibility(state: State, bridge: Bridge) -> Criterion:
    """Dead ahead, over the bow, the fixed obstructions and every deck cargo, whatever its breadth."""
    plane = state.upright.waterplane
    cos, sin = math.cos(plane.pitch_rad), math.sin(plane.pitch_rad)

    def level(point: tuple[float, float]) -> tuple[float, float]:
        return cos * point[0] - sin * point[1], plane.height_m((point[0], 0.0, point[1]))

    (eye_m, eye_height_m), (bow_m, _) = level(bridge.eye_m), level(bridge.bow_m)
    cargo = (corner for view in state.side_views for corner in view)
    ahead = [
        at for at in map(level, (bridge.bow_m, *bridge.obstructions_m, *cargo)) if at[0] > eye_m
    ]
    limit_m = min(2 * bridge.length_overall_m, 500)
    if any(height_m >= eye_height_m for _, height_m in ahead):
        return BLIND_LENGTH.failed("something ahead stands as high as the eye", limit_m, "at-most")
    reach_m = max(
        (at_m - eye_m) * eye_height_m / (eye_height_m - height_m) for at_m, height_m in ahead
    )
    return BLIND_LENGTH.at_most(max(reach_m - (bow_m - eye_m), 0.0), limit_m)
