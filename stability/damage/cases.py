"""Follows a damage case from the breach through its stages to the final waterline."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from stability.condition import Condition
from stability.criteria import ROUNDING, Criterion, foundering, verdict_of
from stability.damage.comparison import cases_of, table_gap
from stability.damage.connections import misplaced_connections
from stability.damage.flooding import Flooding
from stability.damage.measured import BEYOND_DEG, FINAL_BEYOND_DEG, STAGES, Measured
from stability.damage.quick import QuickSolver
from stability.damage.results import DamageResult, StageResult
from stability.damage.spreading import Spreading
from stability.damage.survival import Demand, SurvivalRule, demands, range_deg
from stability.loading.breach import holds_bulk, rule_of
from stability.loading.masses import Loading
from stability.rules.rule_set import UNCHECKED
from stability.ship.damage_layout import AddedCase, DamageCase, Spaces
from stability.ship.hulls.interface import Founders
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt

MOST_FLOODINGS = 128
"""Seven slow ducts from one damage can act in this many combinations."""


def damage_results(ship: Ship, condition: Condition, loading: Loading) -> Iterator[DamageResult]:
    """Of her own cases, and then of those that her rule's extents add."""
    yield from quick_results(ship, condition, loading, cases_of(ship))
    for way, why in misplaced_connections(ship):
        yield DamageResult(f"through {way.id}", way.spaces, way.spaces, "unknown", (why,))


def quick_results(
    ship: Ship, condition: Condition, loading: Loading, cases: Sequence[DamageCase]
) -> Iterator[DamageResult]:
    solver = QuickSolver(ship, loading, condition.sea_density_t_m3)
    solver.prepare(frozenset(case.spaces) for case in cases)
    for case in cases:
        yield damage_result(ship, condition, loading, case, solver=solver)


def damage_result(
    ship: Ship,
    condition: Condition,
    loading: Loading,
    case: DamageCase,
    *,
    with_stages: bool = True,
    solver: QuickSolver | None = None,
) -> DamageResult:
    """Never raises for the ship's sake: one that sinks fails, and one that cannot be worked is unknown.

    Without the quick solver, it is worked out by the straightforward one.
    """
    if isinstance(case, AddedCase) and (gap := table_gap(ship, case.spaces)):
        return DamageResult(case.id, case.spaces, case.spaces, "unknown", (gap,))

    def worked(ship: Ship, solver: QuickSolver | None) -> DamageResult:
        plain = partial(Flooding, ship, loading, condition.sea_density_t_m3)
        return _worked(ship, Spreading(solver.flooding if solver else plain), case, with_stages)

    found = worked(ship, solver)
    keys = case.for_want_of if isinstance(case, AddedCase) and found.verdict == "fail" else ()
    if (
        "holds" in rule_of(ship).ship_types
        and ship.damage_ship_type is None
        and any(holds_bulk(loading, space) for space in found.flooded)
    ):
        # A hold with cargo has another permeability if that is her type.
        other = worked(replace(ship, damage_ship_type="holds"), solver and solver.of_type_holds)
        if other.verdict != found.verdict:
            found = min(found, other, key=lambda each: each.rank)
            keys = tuple(dict.fromkeys((*keys, "damage_ship_type")))
    if not keys:
        return found
    doubt = f"whether she must survive it depends on {' and '.join(keys)}: add that to ship.toml"
    reasons = (f"{doubt}. {found.reasons[0]}", *found.reasons[1:])
    return replace(found, verdict="unknown", reasons=reasons)


def _worked(ship: Ship, spreading: Spreading, case: DamageCase, with_stages: bool) -> DamageResult:
    last = breached = frozenset(case.spaces)
    course = _Course(ship, spreading, with_stages, last)
    try:
        last = spreading.in_the_end(spreading.at_once(breached)[0])
        course.last = last
        course.follow(breached)
        return _result(case, course)
    except Founders as lost:
        criterion = foundering(str(lost))
        return DamageResult(
            case.id,
            case.spaces,
            tuple(sorted(last)),
            "fail",
            (criterion.in_words(),),
            criteria=(criterion,),
        )
    except NotKnown as gap:
        failed = [each for each in (*course.stages, *course.others) if each.verdict == "fail"]
        if failed:
            worst = min(failed, key=_rank)
            return DamageResult(case.id, case.spaces, case.spaces, "fail", _at_stage(worst))
        return DamageResult(case.id, case.spaces, case.spaces, "unknown", (gap.reason,))


@dataclass
class _Course:
    """Judges her at every stage that she may pass through before the final one.

    The order in which ducts and openings pass water is not known, so every order is followed.
    """

    ship: Ship
    spreading: Spreading
    with_stages: bool
    last: Spaces
    """All that is sure to flood in the end."""
    stages: list[StageResult] = field(default_factory=list)
    """Those of the breach itself, which are always shown."""
    others: list[StageResult] = field(default_factory=list)
    """Only the worst of these is shown, and only if it governs."""
    untimed: set[str] = field(default_factory=set)
    """The ducts that she was judged without, for want of their time."""

    def follow(self, breached: Spaces) -> None:
        spreading = self.spreading
        waiting = list(spreading.at_once(breached))
        first = waiting[0]
        passed = {spaces: self._filling(spaces, frozenset(), first) for spaces in waiting}
        while waiting:
            spaces = waiting.pop(0)
            stages = passed[spaces] + self._resting(spaces, first)
            ways = spreading.reached(spaces, stages)
            self.untimed.update(way.id for way in ways if way.is_untimed)
            for more in spreading.next_after(spaces, ways):
                if more not in passed:
                    waiting.append(more)
                passed[more] = passed.get(more, []) + self._filling(more, spaces, first)
            if len(passed) > MOST_FLOODINGS:
                raise NotKnown(
                    "water can spread from it in too many orders to follow: give each duct's "
                    "seconds, or join spaces that are open to each other"
                )

    def _filling(self, spaces: Spaces, already: Spaces, first: Spaces) -> list[Measured]:
        if not self.with_stages:
            return []
        flooding = self.spreading.flooding(spaces)
        try:
            planes = flooding.waterplanes
        except (Founders, NotKnown):
            return []  # The cause is given where she is judged at rest.
        is_breach = spaces == first and not already
        into = "" if is_breach else f" into {_names(spaces - already)}"
        return [
            stage
            for plane in range(len(planes))
            for step in range(1, STAGES)
            for stage in self._judge(
                f"{step} of {STAGES}{into}" + (", on the other side" if plane else ""),
                partial(flooding.on_the_way, step, plane, already, self.last),
                self.stages if is_breach and not plane else self.others,
            )
        ]

    def _resting(self, spaces: Spaces, first: Spaces) -> list[Measured]:
        flooding = self.spreading.flooding(spaces)
        if spaces == self.last:
            # If this cannot be worked out, another stage may still fail her.
            final = attempt(partial(flooding.at_rest, self.last, FINAL_BEYOND_DEG))
            return [] if isinstance(final, NotKnown) else [final]
        measure = partial(flooding.at_rest, self.last, BEYOND_DEG)
        if spaces != first:
            return self._judge(f"with {_names(spaces)} flooded", measure, self.others)
        by_duct = any(way.kind == "cross-flooding" for way in self.spreading.ways(first))
        name = "before cross-flooding" if by_duct else "before water runs on"
        return self._judge(name, measure, self.stages)

    def _judge(
        self, name: str, measure: Callable[[], Measured], results: list[StageResult]
    ) -> list[Measured]:
        """Gives the stage, if she floats in it."""
        try:
            stage = measure()
            results.append(_stage_result(name, self.ship, stage, self.demands(stage)))
        except Founders as lost:
            results.append(StageResult(name, "fail", -1.0, (foundering(str(lost)).in_words(),)))
        except NotKnown as gap:
            results.append(StageResult(name, "unknown", -1.0, (gap.reason,)))
        else:
            return [stage]
        return []

    def demands(self, stage: Measured) -> dict[str, Demand]:
        found = demands(rule_of(self.ship), stage, self.ship.hull.deck_edge_m)
        return {each.check.id: each for each in found}


def _names(spaces: Spaces) -> str:
    return ", ".join(sorted(spaces))


def _stage_result(name: str, ship: Ship, stage: Measured, asked: dict[str, Demand]) -> StageResult:
    doubtful = [
        each.criterion() for each in asked.values() if not ROUNDING < each.margin < math.inf
    ]
    plane = stage.waterplane
    return StageResult(
        stage=name,
        verdict=verdict_of(each.status for each in doubtful) if doubtful else "pass",
        reserve=min(each.reserve for each in asked.values()),
        reasons=tuple(_in_words(each) for each in doubtful if each.status != "pass"),
        draught_aft_m=plane.draught_m(0.0),
        draught_fore_m=plane.draught_m(ship.lpp_m),
        heel_deg=plane.heel_deg,
        range_deg=asked["range"].value,
        max_gz_m=asked["gz-max"].value,
        area_m_rad=asked["area"].value,
        opening_height_m=stage.lowest_m if stage.lowest else None,
    )


def _in_words(criterion: Criterion) -> str:
    return criterion.in_words() + (
        f" ({criterion.note})" if criterion.note and criterion.value is not None else ""
    )


def _rank(stage: StageResult) -> tuple[int, float]:
    """Sorts the worst first."""
    return ("fail", "unknown", "pass").index(stage.verdict), stage.reserve


def _at_stage(stage: StageResult) -> tuple[str, ...]:
    return tuple(f"{reason}, at stage {stage.stage}" for reason in stage.reasons)


def _result(case: DamageCase, course: _Course) -> DamageResult:
    ship, flooding = course.ship, course.spreading.flooding(course.last)
    final = flooding.at_rest(course.last, FINAL_BEYOND_DEG)
    asked = course.demands(final)
    last = _stage_result("final", ship, final, asked)
    worst = min((*course.stages, last, *course.others), key=_rank)
    stages = [*course.stages, *([worst] if worst in course.others else []), last]
    reasons = worst.reasons if worst is last else _at_stage(worst)
    if reasons and last.verdict == "pass" and course.untimed:
        ducts = ", ".join(sorted(course.untimed))
        mend = f"A duct with no time is not taken to act at once: give seconds for {ducts}"
        reasons = (f"{reasons[0]}. {mend}", *reasons[1:])
    figures = flooding.final_figures(course.last)
    return DamageResult(
        id=case.id,
        spaces=case.spaces,
        flooded=tuple(sorted(flooding.spaces)),
        verdict=worst.verdict,
        reasons=reasons,
        reserve=worst.reserve,
        displacement_t=figures.own_t,
        outflow_t=figures.outflow_t,
        flood_water_t=figures.flood_water_t,
        draught_aft_m=last.draught_aft_m,
        draught_fore_m=last.draught_fore_m,
        trim_m=final.waterplane.trim_slope * ship.lpp_m,
        heel_deg=final.waterplane.heel_deg,
        gm_m=final.gm_m,
        critical_opening=final.lowest.id if final.lowest else None,
        critical_opening_m=final.lowest.point_m if final.lowest else None,
        flooding_opening=min(final.residuals, key=range_deg).opening,
        gz=figures.gz,
        criteria=tuple(_cited(rule_of(ship), (each.criterion() for each in asked.values()))),
        stages=tuple(stages),
    )


def _cited(rule: SurvivalRule, criteria: Iterable[Criterion]) -> Iterator[Criterion]:
    for each in criteria:
        cited = each.but(rule=rule.id, clause=rule.clause)
        yield cited.noting(UNCHECKED) if rule.unchecked and each.id == "area" else cited
