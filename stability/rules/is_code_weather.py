"""IS Code 2008, A 2.3: severe wind and rolling."""

from stability.criteria import DEG, M_RAD, Check, Criterion, Lever, Shade
from stability.curve import constant
from stability.equilibrium import State
from stability.quantities import GRAVITY_M_S2
from stability.rules.roll import roll
from stability.rules.rule_set import RuleSet
from stability.side import Side
from stability.unknown import NotKnown, attempt

WIND_PRESSURE_PA = 504.0
GUST = 1.5

WIND_HEEL = Check("wind-heel", "A 2.3.1.2", "Heel in a steady wind", DEG)
WIND_AREA = Check("wind-area", "A 2.3.1.4", "Area b against area a in a gust", M_RAD)


def wind_lever_m(state: State, pressure_pa: float = WIND_PRESSURE_PA) -> float:
    """lw1 of A 2.3.2."""
    area_m2, _, lever_m = state.windage
    return pressure_pa * area_m2 * lever_m / (1000 * GRAVITY_M_S2 * state.displacement_t)


def weather(side: Side) -> list[Criterion]:
    try:
        steady_m = wind_lever_m(side.state)
        heel_deg = side.heel_under(side.curve.less(constant(steady_m)))
    except NotKnown as gap:
        return [WIND_HEEL.unknown(gap, "at-most"), WIND_AREA.unknown(gap)]
    if heel_deg is None:
        why = "the steady wind alone overturns her"
        return [WIND_HEEL.failed(why, sense="at-most"), WIND_AREA.failed(why)]
    steady = Lever("Steady wind", constant(steady_m))
    limit_deg = attempt(lambda: min(16, 0.8 * side.deck_edge_deg))
    areas = attempt(lambda: gust_areas(side, steady_m, heel_deg, roll(side.state).angle_deg))
    return [
        WIND_HEEL.at_most(heel_deg, limit_deg).drawn(steady),
        WIND_AREA.unknown(areas) if isinstance(areas, NotKnown) else areas,
    ]


def gust_areas(side: Side, steady_m: float, heel_deg: float, roll_deg: float) -> Criterion:
    """Area a is the gust's work from the windward end of the roll; area b is her reserve."""
    gust = Lever("Gust", constant(GUST * steady_m))
    residual = side.curve.less(gust.at)
    windward_deg = side.require(heel_deg - roll_deg)
    first_deg = side.heel_under(residual)
    if first_deg is None:
        return WIND_AREA.failed("the gust overturns her").drawn(gust)
    second_deg = residual.falls_through(0.0, first_deg + 1e-6, residual.last_deg)
    end_deg = max(
        first_deg, min(side.flooding_angle_deg, 50, 50 if second_deg is None else second_deg)
    )
    a = -residual.area(windward_deg, first_deg)
    if not residual.covers(end_deg) and residual.area(first_deg, residual.last_deg) >= a:
        end_deg = residual.last_deg  # What the data do not reach could only add to area b.
    b = residual.area(first_deg, side.require(end_deg))
    shades = Shade("a", windward_deg, first_deg, gust), Shade("b", first_deg, end_deg, gust)
    if b <= 0:
        return WIND_AREA.more_than(0.0, max(a, 0.0)).drawn(gust, *shades)
    return WIND_AREA.at_least(b, a).drawn(gust, *shades)


WEATHER = RuleSet("is-code-2008/weather", "Severe wind and rolling", "IS Code 2008, A 2.3", weather)
