"""What a crane may lift, for the booklet: Annex U1.1.1-4 1.4.2-1(1) and (12)."""

from dataclasses import replace
from typing import NamedTuple

from stability.afloat.equilibrium import floated
from stability.condition import Condition, Lift, Lifting, Weight
from stability.criteria import slack
from stability.rules.selection import criteria_for
from stability.ship.booklet_figures import load_for
from stability.ship.cranes import Crane
from stability.ship.hulls.interface import Founders
from stability.ship.model import Ship
from stability.unknown import NotKnown

TRIALS, HALVINGS = 8, 6


class BeforeLift(NamedTuple):
    """The ship without her booms, on an even keel. KG is corrected for free surface."""

    draught_m: float
    kg_m: float
    counter_ballast_tm: float = 0.0


class GreatestLift(NamedTuple):
    load_t: float
    governing: str


def greatest_lift(
    ship: Ship, crane: Crane, before: BeforeLift, sign: int, outreach_m: float
) -> GreatestLift:
    """Square over one side, in exposed waters, by the alternative method of 1.3.

    The search comes down from the chart's load, since with counter-ballast a light load can fail too.
    """
    load = load_for(ship, before.draught_m, 0.0, before.kg_m)
    tcg_m = sign * before.counter_ballast_tm / load.displacement_t
    solid = replace(
        ship, lightship=Weight("Ship", load.displacement_t, load.centre[0], tcg_m, before.kg_m)
    )
    plan = Lifting(method="alternative", counter_ballast=before.counter_ballast_tm > 0)

    def broken(load_t: float) -> str | None:
        condition = Condition(
            "Lift", lifts=(Lift(crane.id, load_t, 90.0 * sign, outreach_m),), lifting=plan
        )
        try:
            criteria = criteria_for(floated(solid, condition))
        except (NotKnown, Founders):
            return "no equilibrium"
        unmet = [each for each in criteria if each.decides and each.status != "pass"]
        return min(unmet, key=slack).id if unmet else None

    chart_t = high_t = crane.safe_load_t(outreach_m)
    governing = "load chart"
    for low_t in (chart_t * i / TRIALS for i in range(TRIALS, 0, -1)):
        if not (why := broken(low_t)):
            break
        high_t, governing = low_t, why
    else:
        return GreatestLift(0.0, governing)
    for _ in range(HALVINGS * (high_t > low_t)):
        middle_t = (low_t + high_t) / 2
        if why := broken(middle_t):
            high_t, governing = middle_t, why
        else:
            low_t = middle_t
    return GreatestLift(low_t, governing)
