"""Judges one loading in one state, at sea or in harbour, without its damage cases."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from stability.afloat.bounds import Bound, bounds_of
from stability.afloat.equilibrium import State, afloat, settled_loading
from stability.condition import Condition
from stability.criteria import Check, Criterion, Status, foundering, verdict_of
from stability.damage.results import DamageResult
from stability.geometry.waterplane import Waterplane
from stability.limits import loading_limits as limits
from stability.limits.clearances import clearance_limits
from stability.loading.masses import Loading
from stability.loading.misplaced import misplaced_weights
from stability.rules.selection import criteria_for, rule_sets_of
from stability.ship.damage_layout import DamageCase
from stability.ship.hulls.interface import Founders
from stability.ship.model import Ship
from stability.strength.girder import Strength, hold_limits, strength
from stability.unknown import NotKnown
from stability.verdict.coverage import accounts
from stability.verdict.subjects import Account
from stability.verdict.withheld import Withheld, withheld
from stability.words import sentence

T = TypeVar("T")

WATERTIGHT = Check("watertight", "", "Flooding", "")


@dataclass
class Findings:
    """Collects what can be found, and the reason for each thing that cannot."""

    ship: Ship
    condition: Condition
    doubts: list[str] = field(default_factory=list)
    criteria: list[Criterion] = field(default_factory=list)
    limits: list[Criterion] = field(default_factory=list)
    loading: Loading | None = None
    state: State | None = None
    floats: bool = False
    """Whether her upright waterline was found."""
    plane: Waterplane | None = None
    girder: Strength | None = None
    actual_damage: DamageResult | None = None
    bounds: tuple[Bound, ...] = ()
    withheld: tuple[Withheld, ...] = ()
    coverage: tuple[Account, ...] = ()

    def of(self, calculate: Callable[[], T], *, needed: bool = True) -> T | None:
        try:
            return calculate()
        except NotKnown as gap:
            if needed:
                self.doubts.append(gap.reason)
        except Founders as lost:
            if needed and foundering(str(lost)) not in self.criteria:
                self.criteria.append(foundering(str(lost)))
        except Exception as error:
            self.doubts.append(f"the calculation failed ({type(error).__name__}: {error})")
        return None

    @property
    def counted(self) -> list[Criterion]:
        return [each for each in self.criteria + self.limits if each.decides]

    @property
    def gaps(self) -> list[str]:
        """Without those that another repeats."""
        every = self.doubts + [each.note for each in self.counted if each.status == "unknown"]
        every = list(dict.fromkeys(every))
        return [gap for gap in every if not any(gap in other and gap != other for other in every)]

    def verdict(self) -> tuple[Status, tuple[str, ...]]:
        unmet = [each for each in self.counted if each.status != "pass"]
        failures = [each.in_words() for each in unmet if each.status == "fail"]
        causes = [
            each.words
            for each in self.withheld
            if any(c.id.startswith(each.bears_on) for c in unmet)
        ]
        statuses: list[Status] = [each.status for each in self.counted]
        if self.gaps:
            statuses.append("unknown")
        reasons = (sentence(reason) for reason in failures + self.gaps + causes)
        return verdict_of(statuses), tuple(dict.fromkeys(reasons))


def judged(ship: Ship, condition: Condition, same_loading: State | None = None) -> Findings:
    """`same_loading` saves floating her again, where only her state differs."""
    found = Findings(ship, condition, [*condition.doubts, *filter(None, [ship.length_doubt])])
    found.doubts += misplaced_weights(ship, condition)
    if condition.flooded:
        found.of(lambda: _add_actual_damage(found))
        found.limits.append(WATERTIGHT.failed(f"{', '.join(condition.flooded)} open to the sea"))
    _float(found, None if ship.particulars.gutter_bars else same_loading)
    if found.state and found.floats:
        _judge_afloat(found, found.state)
    if found.loading:
        found.limits += _tank_limits(condition, found.loading)
    heel_deg = found.plane.heel_deg if found.plane else None
    found.limits += found.of(lambda: limits.measured_limits(ship, condition, heel_deg)) or []
    found.limits += limits.cargo_limits(ship, condition)
    if condition.state == "sea" and ship.particulars.gutter_bars:
        _add_with_dry_gutters(found)
    _account_for_every_subject(found)
    return found


def _float(found: Findings, same_loading: State | None) -> None:
    ship, condition = found.ship, found.condition
    if same_loading:
        found.loading, found.state = same_loading.loading, same_loading.judged_as(condition)
    elif loading := found.of(lambda: settled_loading(ship, condition)):
        found.loading, found.state = loading, found.of(lambda: afloat(ship, condition, loading))
    if state := found.state:
        found.floats = found.of(lambda: state.upright) is not None


def _judge_afloat(found: Findings, state: State) -> None:
    found.plane = found.of(lambda: state.waterplane)
    found.bounds = found.of(lambda: bounds_of(state)) or ()
    found.withheld = found.of(lambda: tuple(withheld(state))) or ()
    if not state.condition.flooded:
        found.criteria += found.of(lambda: criteria_for(state)) or []
        if state.condition.state == "sea" and found.of(lambda: rule_sets_of(state)) == []:
            found.doubts.append(
                "the ship's file selects no rule set for her intact stability. Add one to rules"
            )
    for check in (limits.floating_limits, clearance_limits, hold_limits):
        found.limits += found.of(lambda: list(check(state))) or []  # noqa: B023
    if state.ship.strength.readouts:
        found.girder = found.of(lambda: strength(state))
        found.limits += found.girder.limits if found.girder else []


def _add_actual_damage(found: Findings) -> None:
    """Judges her by the survival criteria, and gives the condition all that floods onward."""
    ship, condition = found.ship, found.condition
    loading = settled_loading(ship, condition)
    if loading.gaps or ship.hull.solid is None:
        return
    from stability.damage.cases import damage_result  # noqa: PLC0415

    result = damage_result(
        ship, condition, loading, DamageCase("actual", condition.flooded), with_stages=False
    )
    found.actual_damage = result
    found.criteria += result.criteria
    found.condition = replace(condition, flooded=result.flooded)


def _tank_limits(condition: Condition, loading: Loading) -> Iterable[Criterion]:
    for contents in loading.contents:
        yield from limits.tank_limits(contents)
        if condition.state == "sea":
            yield from limits.sloshing_limits(contents)


def _add_with_dry_gutters(found: Findings) -> None:
    """The water that her gutter bars may hold at sea must not be what gets her through."""
    if found.verdict()[0] == "pass":
        dry = judged(found.ship, replace(found.condition, state="harbour"))
        found.doubts += dry.doubts
        found.limits += [
            each.but(id=f"{each.id}:dry", title=f"{each.title}, with no water on deck")
            for each in dry.counted
            if each.status != "pass"
        ]


def _account_for_every_subject(found: Findings) -> None:
    checks = found.criteria + found.limits
    found.coverage = (
        found.of(lambda: accounts(found.ship, found.condition, checks, found.bounds)) or ()
    )
    if found.verdict()[0] == "pass":
        found.doubts += [
            f"nothing was worked out for this subject: {each.title.lower()}"
            for each in found.coverage
            if each.status == "unknown" and not (each.id == "damage" and found.ship.damage_rule)
        ]
