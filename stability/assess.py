"""The one calculation that the live cycle, the command line and the reports all call."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from stability import figures, limits
from stability.assessment import Assessment
from stability.clearances import clearance_limits
from stability.condition import Condition
from stability.coverage import not_applicable, not_checked
from stability.criteria import Check, Criterion, Status, foundering, verdict_of
from stability.damage.layout import DamageCase
from stability.damage.verdict import damage_set, has_damage_cases, with_damage
from stability.equilibrium import State, afloat, settled_loading
from stability.geometry.waterplane import Waterplane
from stability.hulls.interface import Founders, Load
from stability.loading import Loading
from stability.notices import notices
from stability.quantities import SEA_WATER_T_M3, Floats, Point
from stability.rules.selection import criteria_for
from stability.ship import Ship
from stability.strength.girder import hold_limits, strength, unknown_readouts
from stability.unknown import NotKnown
from stability.words import sentence

T = TypeVar("T")

WATERTIGHT = Check("watertight", "", "Flooding", "")


def assess(ship: Ship, condition: Condition) -> Assessment:
    """Never raises: whatever cannot be calculated makes the verdict unknown, with its reason."""
    found = assess_without_damage_cases(ship, condition)
    if not has_damage_cases(ship, condition):
        return found
    results = damage_set(ship, condition)
    return (
        with_damage(ship, found, (), results)
        if isinstance(results, NotKnown)
        else with_damage(ship, found, results)
    )


def assess_without_damage_cases(ship: Ship, condition: Condition) -> Assessment:
    """The quick part. Its verdict is not the ship's until `with_damage` has added the cases."""
    found = _Findings(doubts=list(condition.doubts), fields={"strength": unknown_readouts(ship)})
    if condition.flooded:
        condition = found.of(lambda: _with_actual_damage(ship, condition, found)) or condition
        found.limits.append(WATERTIGHT.failed(f"{', '.join(condition.flooded)} open to the sea"))
    loading = found.of(lambda: settled_loading(ship, condition))
    state = found.of(lambda: afloat(ship, condition, loading)) if loading else None
    plane = _judge(state, found) if state and found.of(lambda: state.upright) else None
    if loading:
        surface = state.free_surface if state else None
        found.add(lambda: figures.loading_figures(condition, loading, surface))
        found.limits += _tank_limits(condition, loading)
    found.add(lambda: figures.draught_figures(ship, condition, plane))
    heel_deg = plane.heel_deg if plane else None
    found.limits += found.of(lambda: limits.measured_limits(ship, condition, heel_deg)) or []
    found.limits += limits.cargo_limits(ship, condition)
    if plane and not (ship.damage_rule or any(each.decides for each in found.criteria)):
        found.doubts.append("the ship's file selects no rule set")
    remarks = found.of(lambda: list(notices(ship, loading, state if plane else None)), needed=False)
    verdict, reasons = found.verdict()
    return replace(
        not_assessed(ship, condition),
        verdict=verdict,
        reasons=reasons,
        is_complete=not found.gaps and plane is not None,
        notices=tuple(remarks or ()),
        criteria=tuple(found.criteria),
        limits=tuple(limit.but(rule="limits") for limit in found.limits),
        **found.fields,
    )


def not_assessed(ship: Ship, condition: Condition) -> Assessment:
    """An assessment with no figures, whose reasons are the condition's doubts."""
    return Assessment(
        verdict="unknown",
        reasons=tuple(map(sentence, condition.doubts)),
        ship=ship.name,
        condition=condition.name,
        state=condition.state,
        hull_model=ship.hull.model,
        free_surface_method=ship.free_surface_method,
        sea_density_t_m3=condition.sea_density_t_m3,
        version=ship.seal.version,
        data_checksum=ship.seal.checksum,
        seal=ship.seal.status,
        flooded=condition.flooded,
        not_checked=not_checked(ship, condition),
        not_applicable=not_applicable(ship),
    )


def gz_curve(
    ship: Ship, displacement_t: float, centre: Point, heels_deg: Sequence[float] | Floats
) -> Floats:
    """Free-trim GZ for a solid weight in sea water; NaN at a heel beyond the ship's data.

    Raises NotKnown if the draught or trim is outside her tables, and Founders if she cannot float.
    """
    floating = ship.hull.afloat(Load(displacement_t, centre, SEA_WATER_T_M3))
    return floating.levers_m(np.array(heels_deg, np.float64, ndmin=1))


@dataclass
class _Findings:
    """Collects what can be found, and the reason for each thing that cannot."""

    doubts: list[str]
    fields: figures.Fields = field(default_factory=dict)
    criteria: list[Criterion] = field(default_factory=list)
    limits: list[Criterion] = field(default_factory=list)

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

    def add(self, calculate: Callable[[], figures.Fields]) -> None:
        """Figures for information. Any criterion that needs one reports its absence itself."""
        self.fields |= self.of(calculate, needed=False) or {}

    @property
    def deciding(self) -> list[Criterion]:
        return [each for each in self.criteria + self.limits if each.decides]

    @property
    def gaps(self) -> list[str]:
        return self.doubts + [each.note for each in self.deciding if each.status == "unknown"]

    def verdict(self) -> tuple[Status, tuple[str, ...]]:
        failures = [each.in_words() for each in self.deciding if each.status == "fail"]
        statuses: list[Status] = [each.status for each in self.deciding]
        if self.gaps:
            statuses.append("unknown")
        reasons = (sentence(reason) for reason in failures + self.gaps)
        return verdict_of(statuses), tuple(dict.fromkeys(reasons))


def _judge(state: State, found: _Findings) -> Waterplane | None:
    found.add(lambda: figures.upright_figures(state))
    found.add(lambda: {"gz": figures.gz_points(state)})
    found.add(lambda: figures.immersion_figures(state))
    found.add(lambda: figures.deck_edge_figures(state))
    found.add(lambda: figures.peak_figures(state))
    plane = found.of(lambda: state.waterplane)
    if plane:
        found.fields["lolls"] = state.gm_m < 0 and plane.heel_deg != 0
    if not state.condition.flooded:
        found.criteria += found.of(lambda: criteria_for(state)) or []
        if all(each.status != "unknown" for each in found.deciding):
            found.add(lambda: figures.margin_figures(state))
    found.add(lambda: figures.operation_figures(state))
    for check in (limits.floating_limits, clearance_limits, hold_limits):
        found.limits += found.of(lambda: list(check(state))) or []  # noqa: B023
    if state.ship.strength.readouts and (girder := found.of(lambda: strength(state))):
        found.fields |= {"strength": girder.readouts, "strength_curve": girder.curve}
        found.limits += girder.limits
    return plane


def _with_actual_damage(ship: Ship, condition: Condition, found: _Findings) -> Condition:
    """Judges her by the survival criteria, and gives the condition with all that floods onward."""
    loading = settled_loading(ship, condition)
    if loading.gaps or ship.hull.solid is None:
        return condition
    from stability.damage.cases import damage_result  # noqa: PLC0415

    result = damage_result(
        ship, condition, loading, DamageCase("actual", condition.flooded), with_stages=False
    )
    found.fields["actual_damage"] = result
    found.criteria += result.criteria
    return replace(condition, flooded=result.flooded)


def _tank_limits(condition: Condition, loading: Loading) -> Iterable[Criterion]:
    for contents in loading.contents:
        yield from limits.tank_limits(contents)
        if condition.state == "sea":
            yield from limits.sloshing_limits(contents)
