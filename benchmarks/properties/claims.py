"""The six properties. Each compares the verdicts of a case and of a changed one."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from benchmarks.properties import changes
from benchmarks.properties.cases import Case, Loading
from benchmarks.properties.table_1 import beyond_table_1, failures
from stability.quantities import SEA_WATER_T_M3

RANK = {"fail": 0, "unknown": 1, "pass": 2}
MARGIN_SLACK_M = 0.002
"""How far short of the KG margin the last point is tried."""
EDGE_VCG_M, EDGE_DISPLACEMENT = 0.01, 0.002
"""A fifth of Table 1's least tolerance on VCG, and a tenth of that on displacement."""
_BEARS_ON = {
    "flooding data": ("40", "flooding", "openings", "wind-area"),
    "windage": ("wind", "gust"),
    "strength": ("shear", "bending"),
    "her damage rule": ("damage",),
    "her summer draught": ("load-line",),
    "a duct's time": ("damage",),
    "a weight's ends": ("shear", "bending", "hold-mass"),
    "a weight's side view": ("wind", "gust"),
    "a hook load's area": ("wind", "gust"),
}
"""Words in the ids of the checks that each could change. It is withheld more often if one fails."""


@dataclass(frozen=True)
class Outcome:
    change: str
    cases: dict[str, Case]
    """Those compared, by name. The first is the unchanged one."""
    counts: bool
    """Whether the property could have been broken here at all."""
    fault: str | None = None


def withholding(chance: Random, loading: Loading) -> Outcome:
    """Without a subject she is never better, and without a key never newly a pass, unnoticed."""
    case = loading.aimed
    vessel = case.vessel
    others = {
        name: case.but(folder=folder)
        for name, folder in (vessel.less_a_subject | vessel.less_a_key).items()
    } | {
        name: case.but(condition=condition)
        for name, condition in changes.less_a_condition_key(chance, case.condition).items()
    }
    unmet = [each.id for each in failures(case.found)]
    unmet += ["damage"] * (case.found.damage_verdict == "fail")
    weights = [8 if any(word in " ".join(unmet) for word in _BEARS_ON[n]) else 1 for n in others]
    (name,) = chance.choices(list(others), weights)
    other, before = others[name], case.found.verdict
    if before == "pass":
        return Outcome(f"without {name}", {"whole": case}, False)
    after = other.found.verdict
    is_better = RANK[after] > RANK[before] and (after == "pass" or name in vessel.less_a_subject)
    is_unnoticed = _not_checked(other) <= _not_checked(case)
    fault = f"{before} becomes {after}" if is_better and is_unnoticed else None
    return Outcome(f"without {name}", {"whole": case, "without": other}, True, fault)


def _not_checked(case: Case) -> set[str]:
    return {each.id for each in getattr(case.found, "not_checked", ())}


def mirror(_: Random, loading: Loading) -> Outcome:
    case = loading.aimed
    other = case.but(folder=case.vessel.mirrored, condition=changes.mirror_image(case.condition))
    before, after = case.found.verdict, other.found.verdict
    fault = None if before == after else f"{before} becomes {after}"
    return Outcome("mirrored", {"original": case, "mirrored": other}, True, fault)


def adding(chance: Random, loading: Loading) -> Outcome:
    case = loading.aimed
    name, folder = chance.choice(list(case.vessel.with_more.items()))
    before = case.found.verdict
    if before == "pass":
        return Outcome(f"with {name}", {"original": case}, False)
    other = case.but(folder=folder)
    after = other.found.verdict
    fault = f"{before} becomes {after}" if RANK[after] > RANK[before] else None
    return Outcome(f"with {name}", {"original": case, "added": other}, True, fault)


def harbour(_: Random, loading: Loading) -> Outcome:
    """A pass at sea is a pass in harbour, and both results give the verdict at sea."""
    case = loading.aimed
    sea, port = (
        case
        if case.condition["state"] == state
        else case.but(condition=case.condition | {"state": state})
        for state in ("sea", "harbour")
    )
    verdict, fault = sea.found.verdict, None
    if verdict == "pass" and port.found.verdict != "pass":
        fault = f"a pass at sea is {port.found.verdict} in harbour"
    else:
        told = {getattr(each.found, "sea_verdict", verdict) for each in (sea, port)} - {verdict}
        if case.condition.get("sea_density_t_m3", SEA_WATER_T_M3) < SEA_WATER_T_M3:
            # From such a harbour she must also pass in sea water.
            told = {each for each in told if RANK[each] > RANK[verdict]}
        fault = f"sea_verdict is {min(told)} for a {verdict} at sea" if told else None
    return Outcome("in harbour", {"sea": sea, "harbour": port}, verdict == "pass", fault)


def kg_margin(chance: Random, loading: Loading) -> Outcome:
    """G is really raised, to just short of the margin or to a point on the way."""
    case = loading.drawn
    if (case.with_margin.kg_margin_m or 0.0) <= MARGIN_SLACK_M:
        case = loading.aimed
    reach_m = (case.with_margin.kg_margin_m or 0.0) - MARGIN_SLACK_M
    if reach_m <= 0:
        return Outcome("with no margin", {"original": case}, False)
    for rise_m in (reach_m, chance.uniform(0, reach_m)):
        other = case.raised(rise_m)
        failed = [
            each.id
            for each in failures(other.found)
            if each in other.found.criteria or "heel" in each.id or each.id.endswith("-dry")
        ]
        if failed:
            fault = f"{failed[0]} fails within the margin"
            return Outcome("with G raised", {"original": case, "raised": other}, True, fault)
    return Outcome("with G raised", {"original": case}, True)


def export(chance: Random, loading: Loading) -> Outcome:
    """Her exported tables never pass where her mesh fails by more than Table 1."""
    case = loading.aimed
    # No table can tell of a step between its heels, such as a superstructure makes as it floods.
    is_thinned = chance.random() < 0.4 and not case.vessel.mesh.keys.get("superstructures")
    vessel, change = case.vessel, "with KN every 10°" if is_thinned else "as exported"
    mesh = case.but(folder=vessel.mesh) if vessel.is_tables else case
    if not beyond_table_1(mesh.found):
        return Outcome(change, {"mesh": mesh}, False)
    folder = vessel.thinned_tables if is_thinned else vessel.tables
    tables = case if folder is case.folder else case.but(folder=folder)
    is_false = tables.found.verdict == "pass" and not _is_on_an_edge(mesh)
    fault = (
        f"her tables pass, and her mesh fails {failures(mesh.found)[0].id}" if is_false else None
    )
    return Outcome(change, {"mesh": mesh, "tables": tables}, True, fault)


def _is_on_an_edge(mesh: Case) -> bool:
    """Whether a small part of Table 1's tolerance on her weights would end every failure.

    Some figures jump, as when the higher of two humps changes, or an opening dips at 29.99°. The
    size of such a jump does not tell how far she is from passing.
    """
    light_t = mesh.folder.keys["lightship"]["mass_t"]
    share = EDGE_DISPLACEMENT * mesh.size.displacement_t / light_t
    nearby = (mesh.raised(-EDGE_VCG_M), mesh.but(light_scale=1 - share))
    return any(each.found.verdict != "fail" for each in nearby)


PROPERTIES: dict[str, Callable[[Random, Loading], Outcome]] = {
    "withholding": withholding,
    "mirror": mirror,
    "adding": adding,
    "harbour": harbour,
    "kg-margin": kg_margin,
    "export": export,
}
