"""Follows a damage case from the breach through its stages to the final waterline."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from stability.condition import Condition
from stability.criteria import Criterion, foundering, slack, verdict_of
from stability.damage.comparison import cases_of, table_gap
from stability.damage.connections import misplaced_connections
from stability.damage.results import DamageResult, StageResult
from stability.damage.spreading import Spreading
from stability.damage.stage import Flooding, Stage
from stability.damage.survival import Survival, SurvivalRule, survival
from stability.loading.breach import holds_bulk, rule_of
from stability.loading.masses import Loading
from stability.maths.curve import GzPoint
from stability.rules.rule_set import UNCHECKED
from stability.ship.damage_layout import AddedCase, DamageCase, Spaces
from stability.ship.hulls.interface import Founders, Opening
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt

STAGES = 6
FINAL_REACH_DEG = 60.0
MOST_FLOODINGS = 128
"""Seven slow ducts from one damage can act in this many combinations."""


def damage_results(ship: Ship, condition: Condition, loading: Loading) -> Iterator[DamageResult]:
    """Of her own cases, and then of those that her rule's extents add."""
    for case in cases_of(ship):
        yield damage_result(ship, condition, loading, case)
    for way, why in misplaced_connections(ship):
        yield DamageResult(f"through {way.id}", way.spaces, way.spaces, "unknown", (why,))


def damage_result(
    ship: Ship,
    condition: Condition,
    loading: Loading,
    case: DamageCase,
    *,
    with_stages: bool = True,
) -> DamageResult:
    """Never raises for the ship's sake: one that sinks fails, and one that cannot be worked is unknown."""
    if isinstance(case, AddedCase) and (gap := table_gap(ship, case.spaces)):
        return DamageResult(case.id, case.spaces, case.spaces, "unknown", (gap,))
    worked = partial(
        _worked, condition=condition, loading=loading, case=case, with_stages=with_stages
    )
    found = worked(ship)
    keys = case.for_want_of if isinstance(case, AddedCase) and found.verdict == "fail" else ()
    if (
        "holds" in rule_of(ship).ship_types
        and ship.damage_ship_type is None
        and any(holds_bulk(loading, space) for space in found.flooded)
        and (other := worked(replace(ship, damage_ship_type="holds"))).verdict != found.verdict
    ):
        # A hold with cargo has another permeability if that is her type.
        found = min(found, other, key=lambda each: each.rank)
        keys = tuple(dict.fromkeys((*keys, "damage_ship_type")))
    if not keys:
        return found
    doubt = f"whether she must survive it depends on {' and '.join(keys)}: add that to ship.toml"
    reasons = (f"{doubt}. {found.reasons[0]}", *found.reasons[1:])
    return replace(found, verdict="unknown", reasons=reasons)


def _worked(
    ship: Ship, condition: Condition, loading: Loading, case: DamageCase, with_stages: bool
) -> DamageResult:
    spreading = Spreading(
        partial(Flooding, ship, loading, condition.sea_density_t_m3), ship.connections
    )
    last = breached = frozenset(case.spaces)
    course = _Course(rule_of(ship), spreading, with_stages, last)
    try:
        last = spreading.in_the_end(spreading.at_once(breached)[0])
        course = replace(course, last=last)
        course.follow(breached)
        return _result(case, course, spreading.flooding(last))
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


@dataclass(frozen=True)
class _Course:
    """Judges her at every stage that she may pass through before the final one.

    The order in which ducts and openings pass water is not known, so every order is followed.
    """

    rule: SurvivalRule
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

    def _filling(self, spaces: Spaces, already: Spaces, first: Spaces) -> list[Stage]:
        if not self.with_stages:
            return []
        flooding = self.spreading.flooding(spaces)
        try:
            planes = flooding.final.waterplanes
        except (Founders, NotKnown):
            return []  # The cause is given where she is judged at rest.
        is_breach = spaces == first and not already
        into = "" if is_breach else f" into {_names(spaces - already)}"
        return [
            stage
            for plane in planes
            for i in range(1, STAGES)
            for stage in self._judge(
                f"{i} of {STAGES}{into}" + ("" if plane is planes[0] else ", on the other side"),
                flooding,
                partial(flooding.partly, i / STAGES, plane, already),
                self.stages if is_breach and plane is planes[0] else self.others,
            )
        ]

    def _resting(self, spaces: Spaces, first: Spaces) -> list[Stage]:
        flooding = self.spreading.flooding(spaces)
        if spaces == self.last:
            # If this cannot be worked out, another stage may still fail her.
            return (
                []
                if isinstance(attempt(lambda: flooding.final.rests), NotKnown)
                else [flooding.final]
            )
        if spaces != first:
            return self._judge(
                f"with {_names(spaces)} flooded", flooding, lambda: flooding.final, self.others
            )
        by_duct = any(way.kind == "cross-flooding" for way in self.spreading.ways(first))
        name = "before cross-flooding" if by_duct else "before water runs on"
        return self._judge(name, flooding, lambda: flooding.final, self.stages)

    def _judge(
        self, name: str, flooding: Flooding, make: Callable[[], Stage], results: list[StageResult]
    ) -> list[Stage]:
        """Gives the stage, if she floats in it."""
        ship = flooding.ship
        try:
            stage = make()
            found = survival(
                self.rule, stage, _openings(flooding, self.last), ship.hull.deck_edge_m, 25
            )
            results.append(_stage_result(name, ship, stage, found))
        except Founders as lost:
            results.append(StageResult(name, "fail", -1.0, (foundering(str(lost)).in_words(),)))
        except NotKnown as gap:
            results.append(StageResult(name, "unknown", -1.0, (gap.reason,)))
        else:
            return [stage]
        return []


def _names(spaces: Spaces) -> str:
    return ", ".join(sorted(spaces))


def _openings(flooding: Flooding, last: Spaces) -> list[Opening]:
    """Those through which the sea could reach a space that is still dry.

    One between two spaces may be under water where both are taken as flooded in the end.
    """
    ship = flooding.ship
    inner = [
        Opening(each.id, each.point_m)
        for each in ship.connections
        if each.kind == "opening" and each.point_m and each.leads_from(flooding.spaces)
        if not last.issuperset(each.spaces)
    ]
    return [each for each in ship.hull.openings if each.space not in flooding.spaces] + inner


def _stage_result(name: str, ship: Ship, stage: Stage, found: Survival) -> StageResult:
    values = {each.id: each.value for each in found.criteria}
    return StageResult(
        stage=name,
        verdict=verdict_of(each.status for each in found.criteria),
        reserve=min(map(_reserve, found.criteria)),
        reasons=tuple(_in_words(each) for each in found.criteria if each.status != "pass"),
        draught_aft_m=stage.waterplane.draught_m(0.0),
        draught_fore_m=stage.waterplane.draught_m(ship.lpp_m),
        heel_deg=stage.heel_deg,
        range_deg=values["range"],
        max_gz_m=values["gz-max"],
        area_m_rad=values["area"],
        opening_height_m=values.get("opening-height"),
    )


def _reserve(criterion: Criterion) -> float:
    """A margin as a share of its limit, to rank cases by. A height counts by the metre."""
    if criterion.limit == 0 and criterion.value is not None:
        return criterion.value
    return 1.0 if criterion.note == "or more" and criterion.status == "pass" else slack(criterion)


def _in_words(criterion: Criterion) -> str:
    return criterion.in_words() + (
        f" ({criterion.note})" if criterion.note and criterion.value is not None else ""
    )


def _rank(stage: StageResult) -> tuple[int, float]:
    """Sorts the worst first."""
    return ("fail", "unknown", "pass").index(stage.verdict), stage.reserve


def _at_stage(stage: StageResult) -> tuple[str, ...]:
    return tuple(f"{reason}, at stage {stage.stage}" for reason in stage.reasons)


def _result(case: DamageCase, course: _Course, flooding: Flooding) -> DamageResult:
    rule, ship, final = course.rule, flooding.ship, flooding.final
    found = survival(rule, final, _openings(flooding, course.last), ship.hull.deck_edge_m, 40)
    last = _stage_result("final", ship, final, found)
    worst = min((*course.stages, last, *course.others), key=_rank)
    stages = [*course.stages, *([worst] if worst in course.others else []), last]
    reasons = worst.reasons if worst is last else _at_stage(worst)
    if reasons and last.verdict == "pass" and course.untimed:
        ducts = ", ".join(sorted(course.untimed))
        mend = f"A duct with no time is not taken to act at once: give seconds for {ducts}"
        reasons = (f"{reasons[0]}. {mend}", *reasons[1:])
    curve = final.curve(FINAL_REACH_DEG, FINAL_REACH_DEG)
    heels_deg = np.arange(5 * np.ceil(curve.first_deg / 5), curve.last_deg + 1e-9, 5)
    under_m3 = flooding.flood_m3[final.waterplane]
    flood_m3 = sum(under_m3[space] * share for space, (_, share) in flooding.breaches.items())
    return DamageResult(
        id=case.id,
        spaces=case.spaces,
        flooded=tuple(sorted(flooding.spaces)),
        verdict=worst.verdict,
        reasons=reasons,
        reserve=worst.reserve,
        displacement_t=final.own_t,
        outflow_t=sum(each.mass_t for each in flooding.outflow.values()),
        flood_water_t=flood_m3 * flooding.sea_density_t_m3,
        draught_aft_m=last.draught_aft_m,
        draught_fore_m=last.draught_fore_m,
        trim_m=final.waterplane.trim_slope * ship.lpp_m,
        heel_deg=final.heel_deg,
        gm_m=final.gm_m,
        critical_opening=found.lowest_opening.id if found.lowest_opening else None,
        critical_opening_m=found.lowest_opening.point_m if found.lowest_opening else None,
        flooding_opening=found.flooding_opening,
        gz=tuple(map(GzPoint, heels_deg.tolist(), curve.sample(heels_deg).tolist())),
        criteria=tuple(_cited(rule, found.criteria)),
        stages=tuple(stages),
    )


def _cited(rule: SurvivalRule, criteria: Iterable[Criterion]) -> Iterator[Criterion]:
    for each in criteria:
        cited = each.but(rule=rule.id, clause=rule.clause)
        yield cited.noting(UNCHECKED) if rule.unchecked and each.id == "area" else cited
