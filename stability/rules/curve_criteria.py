"""Criteria on the GZ curve that many rule sets share."""

import math

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import Check, Criterion, Lever, Shade, severity
from stability.unknown import Figure, NotKnown, attempt, or_none


def area(
    check: Check,
    side: Side,
    from_deg: float,
    to_deg: float,
    least_m_rad: float,
    *,
    to_flooding: bool = True,
) -> Criterion:
    """The area under GZ between two angles, or from her list and up to the flooding angle."""
    found = side.area(to_deg, from_deg, to_flooding=to_flooding, enough=least_m_rad)
    criterion = check.at_least(found, least_m_rad)
    if criterion.value is None:
        return criterion
    end_deg = min(to_deg, side.flooding_angle_deg if to_flooding else side.credit_deg)
    start_deg = max(from_deg, side.start_deg)
    if end_deg > side.curve.last_deg:
        end_deg = side.curve.last_deg
        criterion = criterion.noting(f"met within the {end_deg:.0f}° that her curve reaches")
    elif end_deg < to_deg:
        criterion = criterion.noting(f"she floods at {end_deg:.1f}°")
    if end_deg <= start_deg:
        return criterion
    return criterion.drawn(Shade(check.title, start_deg, end_deg))


def summed(*levers: Lever) -> Lever:
    title = " and ".join(lever.title.lower() for lever in levers).capitalize()
    return Lever(
        title, lambda heels_deg: sum((each.at(heels_deg) for each in levers), 0 * heels_deg)
    )


def heel_under(check: Check, side: Side, lever: Lever, limit_deg: Figure) -> Criterion:
    """The angle at which she rests under a heeling lever. No rule lets that flood her."""
    heel_deg = attempt(lambda: side.heel_under(side.curve.less(lever.at)))
    if heel_deg is None:
        return check.failed(
            f"{lever.title.lower()} overturns her", or_none(limit_deg), "at-most"
        ).drawn(lever)
    found = check.at_most(heel_deg, limit_deg)
    flooding_deg = attempt(lambda: side.flooding_angle_deg)
    if found.status == "pass" and flooding_deg != math.inf:
        dry = check.at_most(heel_deg, flooding_deg)
        found = min(
            found, dry.noting("she floods there") if dry.limit is not None else dry, key=severity
        )
    return found.drawn(lever)


def reserve(
    check: Check, side: Side, lever: Lever, least_m_rad: float, *ends_deg: float
) -> Criterion:
    """The area between GZ and a lever, from where she rests until she floods or they cross again."""
    residual = side.curve.less(lever.at)
    first_deg = side.heel_under(residual)
    if first_deg is None:
        return check.failed(f"{lever.title.lower()} overturns her", least_m_rad).drawn(lever)
    end_deg = side.reserve_end_deg(residual, first_deg, *ends_deg)
    if not residual.covers(end_deg) and residual.area(first_deg, residual.last_deg) > least_m_rad:
        end_deg = residual.last_deg  # What the data do not reach could only add to it.
    found = attempt(lambda: residual.area(first_deg, side.require(end_deg)))
    return check.at_least(found, least_m_rad).drawn(
        lever, Shade(check.title, first_deg, end_deg, lever)
    )


def area_to_greatest_gz(check: Check, side: Side, least_m_rad: float, end_deg: float) -> Criterion:
    """To the greatest GZ, or to `end_deg`. Falling short on a curve that ends rising proves nothing."""
    peak_deg = min(end_deg, side.peak().heel_deg)
    found = area(check, side, 0, peak_deg, least_m_rad, to_flooding=False)
    if found.status == "fail" and side.is_cut_short and end_deg > peak_deg >= side.curve.last_deg:
        side.require(min(end_deg, side.curve.last_deg + 5))
    return found


def area_to_peak(check: Check, side: Side) -> Criterion:
    """0.055 m·rad to 30°, rising by 0.001 for each degree that the greatest GZ comes earlier, to 15°."""
    peak_deg = side.angle_of_greatest_gz(30)
    if isinstance(peak_deg, NotKnown):
        # Her curve ends still rising. A later peak would only add area, and ask for less.
        peak_deg = side.curve.last_deg
        found = area(check, side, 0, peak_deg, 0.085 - 0.001 * peak_deg, to_flooding=False)
        if found.status != "pass":
            side.require(30)
        return found
    end_deg = min(max(peak_deg, 15), 30)
    return area(check, side, 0, end_deg, 0.055 + 0.001 * (30 - end_deg), to_flooding=False)


def half_freeboard_deg(state: State) -> float:
    """The heel that immerses half of her least freeboard."""
    return math.degrees(math.atan2(max(state.freeboard_m(), 0.0), state.ship.breadth_m))


def stern_freeboard(check: Check, state: State) -> Criterion:
    """At least 0.005 of her length, at the after end of the deck edge."""
    edge = state.ship.hull.deck_edge_m
    stern = edge[edge[:, 0] <= edge[:, 0].min() + 0.01 * state.ship.lpp_m]
    return check.at_least(
        float(state.waterplane.heights_m(stern).min()), 0.005 * state.ship.length_m
    )
