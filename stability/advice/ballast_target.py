"""What ballasting is to achieve, as checks beside those of her rules."""

from dataclasses import dataclass, replace

from stability.afloat.equilibrium import State
from stability.condition import Condition
from stability.criteria import DEG, Check, Criterion, M, foundering
from stability.damage.comparison import cases_of
from stability.planning.trial import Checks, Trial, damage_checks, keyed, tried
from stability.rules.selection import criteria_for
from stability.ship.hulls.interface import Founders
from stability.ship.model import Ship

UPRIGHT_DEG, TRIM_M, DRAUGHT_M = 0.1, 0.02, 0.01
"""How near a target counts as met."""


@dataclass(frozen=True)
class Target:
    """Every rule and limit must always be met. These come on top."""

    kg_margin_m: float = 0.0
    upright: bool = False
    trim_m: float | None = None
    draught_m: float | None = None
    for_sea: bool = False
    """The end is judged as at sea, though she is ballasted in harbour."""


def tried_with_target(
    ship: Ship, condition: Condition, target: Target, cases: frozenset[str]
) -> Trial:
    """Her checks and the target's, with those of the damage cases named."""
    found = tried(ship, condition)
    if (state := found.state) is None:
        return found
    checks = dict(found.checks)
    if target.kg_margin_m:
        try:
            higher = state.raised(target.kg_margin_m)
            _ = higher.heel_deg  # Raises if she capsizes.
            criteria = criteria_for(higher)
        except Founders as lost:
            criteria = [foundering(str(lost))]
        words = f", with G {target.kg_margin_m:.2f} m higher,"
        checks |= keyed(replace(c, id=f"{c.id} raised", title=c.title + words) for c in criteria)
    plane, targets = state.waterplane, []
    if target.upright:
        targets.append(Check("upright", "", "Heel", DEG).at_most(abs(plane.heel_deg), UPRIGHT_DEG))
    if target.trim_m is not None:
        targets += _near("Trim by the stern", plane.trim_slope * ship.lpp_m, target.trim_m, TRIM_M)
    if target.draught_m is not None:
        targets += _near("Draught", plane.draught_m(ship.lpp_m / 2), target.draught_m, DRAUGHT_M)
    checks |= keyed(replace(each, rule="target") for each in targets)
    return Trial(checks | _damage_checks(state, cases), state)


def _near(title: str, value_m: float, wanted_m: float, within_m: float) -> list[Criterion]:
    return [
        Check(f"{title} from", "", title, M).at_least(value_m, wanted_m - within_m),
        Check(f"{title} to", "", title, M).at_most(value_m, wanted_m + within_m),
    ]


def _damage_checks(state: State, cases: frozenset[str]) -> Checks:
    if not cases:
        return {}
    # Imported here so that a ship made of tables alone never loads the compiler.
    from stability.damage.cases import quick_results  # noqa: PLC0415

    chosen = [each for each in cases_of(state.ship) if each.id in cases]
    return damage_checks(quick_results(state.ship, state.condition, state.loading, chosen))
