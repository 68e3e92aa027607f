"""The installation and periodical test of Annex U1.2.2 1.5."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from stability.afloat.equilibrium import settled_loading
from stability.assess import assess, assess_without_damage_cases
from stability.condition import Condition, Weight
from stability.criteria import Status, verdict_of
from stability.ship.model import Ship
from stability.survey.tolerances import Approved, Comparison, compared
from stability.verdict.assessment import Assessment

CHANGE = 0.105
"""The share by which the displacement is changed: a little over the 10 % of 1.5.1(2)."""
TEST_WEIGHT = "Survey test weight"


@dataclass(frozen=True)
class TestCondition:
    __test__ = False

    id: str
    condition: Condition
    voyage: str | None
    values: Mapping[str, Approved]


@dataclass(frozen=True)
class Step:
    clause: str
    title: str
    status: Status
    comparisons: tuple[Comparison, ...] = ()
    findings: tuple[tuple[str, Status], ...] = ()
    """Checks that are put in words."""

    @classmethod
    def of(
        cls,
        clause: str,
        title: str,
        comparisons: Sequence[Comparison] = (),
        findings: Sequence[tuple[str, bool]] = (),
    ) -> "Step":
        worded: list[tuple[str, Status]] = [
            (words, "pass" if met else "fail") for words, met in findings
        ]
        status = verdict_of([*(each.status for each in comparisons), *(each for _, each in worded)])
        return cls(clause, title, status, tuple(comparisons), tuple(worded))

    @property
    def faults(self) -> list[str]:
        figures = [each.in_words() for each in self.comparisons if each.status != "pass"]
        return figures + [
            f"not met: {words}" for words, status in self.findings if status != "pass"
        ]


@dataclass(frozen=True)
class Survey:
    time: str
    is_special: bool
    verdict: Status
    version: str
    checksum: str
    source: str
    steps: tuple[Step, ...]


def entered_afresh(ship: Ship, test: TestCondition, entered: Condition) -> Step:
    title = f"{test.condition.name}: entered afresh and compared"
    return Step.of("1.5.1(4)", title, compared(ship, assess(ship, entered), test.values))


def survey_steps(ship: Ship, test: TestCondition) -> Iterator[Step]:
    """Retrieve, change and restore."""
    name = test.condition.name

    def comparing(clause: str, title: str, found: Assessment) -> Step:
        return Step.of(clause, f"{name}: {title}", compared(ship, found, test.values))

    before = assess(ship, test.condition)
    yield comparing("1.5.1(1)", "retrieved and compared", before)
    change = next(
        filter(None, (_changed(ship, test.condition, before, by) for by in (-CHANGE, CHANGE))), None
    )
    if change is None:
        words = "The displacement can be changed by 10 % within the ship's data"
        yield Step.of("1.5.1(2)", f"{name}: changed", findings=[(words, False)])
        return
    yield Step.of("1.5.1(2)", f"{name}: {change.words}", findings=list(_logic(before, change)))
    restored = _scaled(ship, change.condition, 1 / change.scale)
    weights = tuple(each for each in restored.weights if each.name != TEST_WEIGHT)
    yield comparing(
        "1.5.1(3)", "restored and compared", assess(ship, replace(restored, weights=weights))
    )


@dataclass(frozen=True)
class _Change:
    words: str
    condition: Condition
    scale: float
    mass_t: float
    after: Assessment


def _changed(ship: Ship, condition: Condition, before: Assessment, share: float) -> _Change | None:
    """Lighter by taking the same share out of every item, or heavier by a weight at her LCF."""
    if before.displacement_t is None or before.draught_mid_m is None:
        return None
    mass_t, scale = share * before.displacement_t, 1.0
    if share < 0:
        movable_t = sum(row.mass_t or 0.0 for row in before.spaces) + sum(
            each.mass_t for each in condition.weights
        )
        if movable_t < -2 * mass_t:
            return None
        scale = 1 + mass_t / movable_t
        changed, words = (
            _scaled(ship, condition, scale),
            f"every tank and weight reduced by {1 - scale:.1%}",
        )
    else:
        weight = Weight(TEST_WEIGHT, mass_t, before.lcf_m or ship.lpp_m / 2, 0.0, ship.depth_m / 2)
        changed = replace(condition, weights=(*condition.weights, weight))
        words = f"{mass_t:.1f} t added at half her depth"
    after = assess_without_damage_cases(ship, changed)
    return None if after.draught_mid_m is None else _Change(words, changed, scale, mass_t, after)


def _scaled(ship: Ship, condition: Condition, scale: float) -> Condition:
    fillings = settled_loading(ship, condition).fillings_by_volume(scale)
    weights = tuple(replace(each, mass_t=scale * each.mass_t) for each in condition.weights)
    return condition if scale == 1 else replace(condition, fillings=fillings, weights=weights)


def _logic(before: Assessment, change: _Change) -> Iterator[tuple[str, bool]]:
    """Each expectation is worked out as an officer would by hand."""
    after = change.after

    def both(name: str) -> tuple[float, float]:
        return getattr(before, name) or 0.0, getattr(after, name) or 0.0

    old_t, new_t = both("displacement_t")
    yield (
        f"Displacement goes from {old_t:.1f} t to {new_t:.1f} t: by the {abs(change.mass_t):.1f} t "
        "changed, and 10 % or more",
        abs(new_t - old_t - change.mass_t) < 0.002 * old_t and abs(new_t / old_t - 1) >= 0.1,
    )
    old_m, new_m = both("draught_mid_m")
    yield (
        f"Draught goes the same way, from {old_m:.3f} m to {new_m:.3f} m",
        (new_m - old_m) * change.mass_t > 0,
    )
    if before.tpc_t_cm and after.tpc_t_cm:
        expected_m = (
            1.025
            / after.sea_density_t_m3
            * (new_t - old_t)
            / (50 * (before.tpc_t_cm + after.tpc_t_cm))
        )
        yield (
            f"That is within 15 % of the {abs(expected_m):.3f} m that the mean TPC gives",
            abs((new_m - old_m) / expected_m - 1) < 0.15,
        )
    moment_tm = sum((row.mass_t or 0.0) * (row.vcg_m or 0.0) for row in after.spaces)
    moment_tm += sum(row.mass_t * row.vcg_m for row in after.weights)
    (old_kg_m, new_kg_m), (old_gm_m, new_gm_m) = both("vcg_m"), both("gm_m")
    yield (
        f"KG goes from {old_kg_m:.3f} m to {new_kg_m:.3f} m, as the sum of the moments gives",
        abs(moment_tm / new_t - new_kg_m) < 0.001,
    )
    yield (
        f"GM goes from {old_gm_m:.3f} m to {new_gm_m:.3f} m, which is KM less KG and GG0",
        abs(both("kmt_m")[1] - new_kg_m - both("free_surface_m")[1] - new_gm_m) < 0.001,
    )
