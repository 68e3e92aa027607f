"""Follows a damage case from the breach through its stages to the final waterline."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from stability.condition import Condition
from stability.criteria import Criterion, foundering, slack, verdict_of
from stability.curve import GzPoint
from stability.damage.layout import INSTANT_S, DamageCase
from stability.damage.results import DamageResult, StageResult
from stability.damage.stage import Flooding, Stage
from stability.damage.survival import SURVIVAL_RULES, Survival, SurvivalRule, survival
from stability.hulls.interface import Founders, Opening
from stability.loading import Loading
from stability.rules.rule_set import UNCHECKED
from stability.ship import Ship
from stability.unknown import NotKnown

STAGES = 6
FINAL_REACH_DEG = 60.0


def damage_results(ship: Ship, condition: Condition, loading: Loading) -> Iterator[DamageResult]:
    for case in ship.damage_cases:
        yield damage_result(ship, condition, loading, case)


def damage_result(
    ship: Ship,
    condition: Condition,
    loading: Loading,
    case: DamageCase,
    *,
    with_stages: bool = True,
) -> DamageResult:
    """Never raises for the ship's sake: one that sinks fails, and one that cannot be worked is unknown."""
    rule = SURVIVAL_RULES[ship.damage_rule or "marpol/28"]
    flooding = partial(Flooding, ship, loading, condition.sea_density_t_m3)
    last = first = flooding(frozenset(case.spaces))
    try:
        first = _spread(first, slow_ducts=False)
        last = _spread(first, slow_ducts=True)
        stages = list(_stages(rule, first, last)) if with_stages else []
        return _result(rule, case, last, stages)
    except Founders as lost:
        criterion = foundering(str(lost))
        return DamageResult(
            case.id,
            case.spaces,
            tuple(sorted(last.spaces)),
            "fail",
            (criterion.in_words(),),
            criteria=(criterion,),
        )
    except NotKnown as gap:
        return DamageResult(case.id, case.spaces, case.spaces, "unknown", (gap.reason,))


def _spread(flooding: Flooding, *, slow_ducts: bool) -> Flooding:
    """Floods onward through each connection that the water reaches, until it reaches no more."""
    while True:
        ways = [
            (each, beyond)
            for each in flooding.ship.connections
            if (beyond := each.leads_from(flooding.spaces))
            and (slow_ducts or each.seconds <= INSTANT_S)
        ]
        reached = {beyond for each, beyond in ways if each.point_m is None} or {
            beyond
            for each, beyond in ways
            if each.point_m and flooding.final.waterplane.height_m(each.point_m) <= 0
        }
        if not reached:
            return flooding
        flooding = replace(flooding, spaces=flooding.spaces | reached)


def _openings(flooding: Flooding) -> list[Opening]:
    """Those through which the sea could reach a space that is still dry."""
    ship = flooding.ship
    inner = [
        Opening(each.id, each.point_m)
        for each in ship.connections
        if each.kind == "opening" and each.point_m and each.leads_from(flooding.spaces)
    ]
    return [each for each in ship.hull.openings if each.space not in flooding.spaces] + inner


def _stages(rule: SurvivalRule, first: Flooding, last: Flooding) -> Iterator[StageResult]:
    named = [(f"{i} of {STAGES}", partial(first.partly, i / STAGES)) for i in range(1, STAGES)]
    openings, deck_edge_m = _openings(first), first.ship.hull.deck_edge_m
    for name, make in named:
        try:
            stage = make()
            yield _stage_result(
                name, first.ship, stage, survival(rule, stage, openings, deck_edge_m, 25)
            )
        except Founders as lost:
            yield StageResult(name, "fail", -1.0, (foundering(str(lost)).in_words(),))
    if last is not first:
        found = survival(rule, first.final, openings, deck_edge_m, 25)
        yield _stage_result("before cross-flooding", first.ship, first.final, found)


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


def _result(
    rule: SurvivalRule, case: DamageCase, flooding: Flooding, stages: list[StageResult]
) -> DamageResult:
    ship, final = flooding.ship, flooding.final
    found = survival(rule, final, _openings(flooding), ship.hull.deck_edge_m, 40)
    stages.append(last := _stage_result("final", ship, final, found))
    curve = final.curve(FINAL_REACH_DEG, FINAL_REACH_DEG)
    heels_deg = np.arange(5 * np.ceil(curve.first_deg / 5), curve.last_deg + 1e-9, 5)
    worst = min(stages, key=lambda each: each.reserve)
    flood_m3 = sum(
        flooding.flood_m3[space] * share for space, (_, share) in flooding.breaches.items()
    )
    return DamageResult(
        id=case.id,
        spaces=case.spaces,
        flooded=tuple(sorted(flooding.spaces)),
        verdict=verdict_of(each.verdict for each in stages),
        reasons=tuple(
            reason if worst is last else f"{reason}, at stage {worst.stage}"
            for reason in worst.reasons
        ),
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
