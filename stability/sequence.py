"""A sequence of loading steps, checked between its steps as well as at them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from stability.assess import assess, assess_without_damage_cases, not_assessed
from stability.assessment import Assessment
from stability.condition import Condition, Filling, Lift, Weight
from stability.criteria import Status, slack, verdict_of
from stability.equilibrium import settled_loading
from stability.loading import Contents
from stability.ship import Ship

SHARES = (0.03, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0.97)
"""The first and last catch a tank just after it has become slack."""
HALVINGS = 3


@dataclass(frozen=True)
class Passage:
    """A moment of the sequence. Step 1.5 is half way from the second step to the third."""

    step: float
    condition: Condition
    assessment: Assessment

    @property
    def rank(self) -> tuple[int, float]:
        """Sorts the worst first: by verdict, then by how far G could rise."""
        found = self.assessment
        order = ("fail", "unknown", "pass").index(found.verdict)
        broken = [slack(each) for each in found.limits if each.decides and each.status == "fail"]
        margin_m = -1e9 if found.kg_margin_m is None else found.kg_margin_m
        return order, min([margin_m, *broken])


@dataclass(frozen=True)
class SequenceResult:
    verdict: Status
    passages: tuple[Passage, ...]
    worst: Passage


def check_sequence(ship: Ship, steps: Sequence[Condition]) -> SequenceResult:
    """Between two steps everything that changes is taken to change together, at a steady rate."""

    def at(step: float) -> Passage:
        whole, share = int(step), step % 1
        condition = between(ship, steps[whole], steps[whole + 1], share) if share else steps[whole]
        if condition.doubts and share:
            return Passage(step, condition, not_assessed(ship, condition))
        # Where the damage cases are shown only, they cannot change the verdict.
        in_harbour = condition.state == "harbour" and not ship.sea_criteria_in_harbour
        return Passage(
            step,
            condition,
            (assess_without_damage_cases if in_harbour else assess)(ship, condition),
        )

    places = [i + share for i in range(len(steps) - 1) for share in (0.0, *SHARES)]
    passages = [at(step) for step in (*places, float(len(steps) - 1))]
    for _ in range(HALVINGS):
        worst = min(range(len(passages)), key=lambda i: passages[i].rank)
        beside = [passages[i] for i in (worst - 1, worst + 1) if 0 <= i < len(passages)]
        passages += [at((each.step + passages[worst].step) / 2) for each in beside]
        passages.sort(key=lambda each: each.step)
    verdict = verdict_of(each.assessment.verdict for each in passages)
    return SequenceResult(verdict, tuple(passages), min(passages, key=lambda each: each.rank))


def between(ship: Ship, first: Condition, second: Condition, share: float) -> Condition:
    """She is in harbour only if she is at both ends. What has no half way changes at the middle."""

    def mixed(a: float, b: float) -> float:
        return a + share * (b - a)

    loadings = [settled_loading(ship, each) for each in (first, second)]
    before, after = ({each.space.id: each for each in loading.contents} for loading in loadings)
    lifts = [{lift.crane: lift for lift in each.lifts} for each in (first, second)]
    stowed = {id_: crane.stowed for id_, crane in ship.cranes.items()}
    return replace(
        first if share < 0.5 else second,
        name=f"{share:.0%} of the way from {first.name} to {second.name}",
        state="harbour" if first.state == second.state == "harbour" else "sea",
        sea_density_t_m3=mixed(first.sea_density_t_m3, second.sea_density_t_m3),
        icing=mixed(first.icing, second.icing),
        weights=_weights(first.weights, second.weights, share),
        fillings=tuple(_filling(before.get(id_), after.get(id_), share) for id_ in before | after),
        lifts=tuple(
            _lift(lifts[0].get(id_, stowed[id_]), lifts[1].get(id_, stowed[id_]), share)
            for id_ in lifts[0] | lifts[1]
        ),
        sounded_heel_deg=None,
        sounded_trim_m=None,
        doubts=(
            *first.doubts,
            *second.doubts,
            *(gap.reason for each in loadings for gap in each.gaps),
        ),
    )


def _weights(first: Sequence[Weight], second: Sequence[Weight], share: float) -> tuple[Weight, ...]:
    """A weight that is in both stays. Any other goes off, or comes on, by degrees."""
    coming, weights = list(second), []
    for weight in first:
        if weight in coming:
            coming.remove(weight)
            weights.append(weight)
        else:
            weights.append(
                replace(
                    weight, mass_t=(1 - share) * weight.mass_t, fsm_tm=(1 - share) * weight.fsm_tm
                )
            )
    return (
        *weights,
        *(replace(each, mass_t=share * each.mass_t, fsm_tm=share * each.fsm_tm) for each in coming),
    )


def _filling(before: Contents | None, after: Contents | None, share: float) -> Filling:
    parts = [(weight, each) for weight, each in ((1 - share, before), (share, after)) if each]
    volume_m3 = sum(weight * each.volume_m3 for weight, each in parts)
    mass_t = sum(weight * each.mass_t for weight, each in parts)
    most = max(parts, key=lambda pair: pair[0] * pair[1].volume_m3)[1]
    filling = replace(most.filling, measure="volume_m3", value=volume_m3, position_m=None)
    if not mass_t:
        return filling
    if not most.is_liquid:
        is_moving = len(parts) < 2 or parts[0][1].volume_m3 != parts[1][1].volume_m3
        grain = "partly-filled" if filling.grain and is_moving else filling.grain
        return replace(filling, stowage_factor_m3_t=volume_m3 / mass_t, grain=grain)
    return replace(
        filling, density_t_m3=mass_t / volume_m3, density_15c_t_m3=None, temperature_c=None
    )


def _lift(before: Lift, after: Lift, share: float) -> Lift:
    """The boom slews the shorter way round, and carries the greater load all the way."""
    turn_deg = ((after.slew_deg or 0.0) - (before.slew_deg or 0.0) + 180) % 360 - 180
    near_m, far_m = before.outreach_m or 0.0, after.outreach_m or 0.0
    return replace(
        max(before, after, key=lambda lift: lift.hook_load_t or 0.0),
        slew_deg=(before.slew_deg or 0.0) + share * turn_deg,
        outreach_m=near_m + share * (far_m - near_m),
    )
