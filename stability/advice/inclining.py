"""GM from the heel that a gauged transfer gives: an inclining test in service."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from stability.advice.measured_gm import TOLERANCE_M, MeasuredGm
from stability.afloat.equilibrium import State, floated
from stability.condition import Condition
from stability.planning.trial import (
    Volumes,
    by_volume,
    slack_range_m3,
    tried,
    volumes_of,
    with_volumes,
)
from stability.ship.model import Ship
from stability.unknown import NotKnown

LEAST_HEEL_DEG, AIMED_HEEL_DEG, MOST_HEEL_DEG = 1.0, 2.0, 6.0
MOST_UNCERTAINTY = 0.05
"""The share of GM, or else the tolerance, beyond which a test gives no answer."""
MOST_TRANSFERS_TRIED = 12


@dataclass(frozen=True)
class Stand:
    """A spell with the pumps stopped. Errors are bounds of about 95 %."""

    condition: Condition
    volumes_m3: Mapping[str, float]
    volume_errors_m3: Mapping[str, float]
    heel_deg: float
    heel_error_deg: float


@dataclass(frozen=True)
class Transfer:
    source: str
    receiver: str
    volume_m3: float
    heel_change_deg: float


def inclined_gm(
    ship: Ship, stands: Sequence[Stand], unexplained_t: float, displacement_error_t: float | None
) -> MeasuredGm:
    """From two stands, or from three of which the last repeats the first. Raises NotKnown.

    At rest the true GZ is nil. What the computed GZ leaves over is an unknown heeling moment, alike
    at every stand, and an unknown rise of G times the heel. So the change of free surface and of
    the waterplane between stands is allowed for.
    """
    heels_deg = np.array([each.heel_deg for each in stands])
    # These give the change from the first stand, or the mean of the first and third, to the second.
    shares = np.array([-1.0, 1.0] if len(stands) == 2 else [-0.5, 1.0, -0.5])
    change_deg = float(shares @ heels_deg)
    if abs(change_deg) < LEAST_HEEL_DEG:
        raise NotKnown(f"she heeled only {abs(change_deg):.1f}°, and {LEAST_HEEL_DEG:g}° is needed")
    if np.abs(heels_deg).max() > MOST_HEEL_DEG:
        raise NotKnown(f"she lay over by more than {MOST_HEEL_DEG:g}°")
    states = [floated(ship, with_volumes(each.condition, each.volumes_m3)) for each in stands]
    residuals_tm = np.array(
        [
            state.displacement_t * state.levers_m(np.array([heel]))[0] / np.cos(np.radians(heel))
            for state, heel in zip(states, heels_deg, strict=True)
        ]
    )
    tangents, last = np.tan(np.radians(heels_deg)), states[-1]
    rise_tm = float(shares @ residuals_tm / (shares @ tangents))
    displacement_t = last.displacement_t + unexplained_t
    gm_m = (last.displacement_t * last.gm_m - rise_tm) / displacement_t
    if not gm_m > 0:
        raise NotKnown("she heeled against the transfer: something else moved, or she lolls")
    if displacement_error_t is None:
        displacement_error_t = ship.limits.draught_mismatch_percent / 100 * displacement_t
    errors_tm = [_gauging_error_tm(stands, states)]
    if len(stands) == 3:
        # What she failed to come back by is wind, moorings or another weight that moved.
        errors_tm.append(float(np.diff((residuals_tm - rise_tm * tangents)[::2])[0]))
    uncertainty_m = math.hypot(
        gm_m * math.hypot(*(shares * [each.heel_error_deg for each in stands])) / change_deg,
        math.hypot(*errors_tm) / (displacement_t * float(shares @ tangents)),
        gm_m * displacement_error_t / displacement_t,
    )
    if not uncertainty_m <= max(MOST_UNCERTAINTY * gm_m, TOLERANCE_M):
        raise NotKnown(
            f"the result is uncertain by {uncertainty_m:.2f} m. Heel her more, in calmer weather"
        )
    return MeasuredGm("inclining", gm_m, uncertainty_m, last.gm_m, abs(change_deg))


def _gauging_error_tm(stands: Sequence[Stand], states: Sequence[State]) -> float:
    """A gauge that stays put has the same error at each stand, so only tanks that moved count."""
    errors_tm = []
    for stand, other, state in (
        (stands[0], stands[1], states[0]),
        (stands[1], stands[0], states[1]),
    ):
        for each in state.loading.contents:
            id_ = each.space.id
            error_m3 = stand.volume_errors_m3.get(id_, 0.0)
            if abs(stand.volumes_m3.get(id_, 0.0) - other.volumes_m3.get(id_, 0.0)) > error_m3:
                errors_tm.append(error_m3 * each.density_t_m3 * each.centre[1])
    return math.hypot(*errors_tm)


def transfer_for_a_test(ship: Ship, condition: Condition, tanks: Iterable[str]) -> Transfer:
    """The least water that heels her enough and breaks nothing on the way. Raises NotKnown."""
    start = by_volume(ship, condition)
    before, held_m3 = tried(ship, start), volumes_of(start, tanks)
    if not (before.state and before.passes):
        raise NotKnown("she must pass before she is heeled on purpose")
    state = before.state
    wanted_tm = state.displacement_t * state.gm_m * math.tan(math.radians(AIMED_HEEL_DEG))
    options = [
        (volume_m3, source, receiver)
        for source, receiver in permutations(held_m3, 2)
        if (volume_m3 := _volume_to_heel_m3(ship, held_m3, source, receiver, wanted_tm)) is not None
    ]
    for volume_m3, source, receiver in sorted(options)[:MOST_TRANSFERS_TRIED]:
        stages = [
            tried(ship, with_volumes(start, _after(held_m3, source, receiver, share * volume_m3)))
            for share in (0.02, 0.5, 1.0)
        ]
        if (end := stages[-1].state) and all(each.passes for each in stages):
            return Transfer(source, receiver, volume_m3, end.heel_deg - state.heel_deg)
    raise NotKnown(
        f"no transfer between gauged ballast tanks heels her {AIMED_HEEL_DEG:g}° within her limits"
    )


def _volume_to_heel_m3(
    ship: Ship, held_m3: Volumes, source: str, receiver: str, wanted_tm: float
) -> float | None:
    """What must be moved to give this heeling moment. None if the two tanks cannot give it."""
    room_m3 = slack_range_m3(ship.spaces[receiver])[1] - held_m3[receiver]
    most_m3 = min(held_m3[source], room_m3)
    if most_m3 <= 0:
        return None

    def moment_m4(moved_m3: float) -> float:
        volumes_m3 = _after(held_m3, source, receiver, moved_m3)
        return sum(
            m3 * ship.spaces[id_].shape.level(m3).centre[1] for id_, m3 in volumes_m3.items()
        )

    steps_m3 = np.linspace(0, most_m3, 21)
    density_t_m3 = ship.spaces[source].usual_density_t_m3 or 1.0
    moments_tm = density_t_m3 * np.array([moment_m4(each) for each in steps_m3.tolist()])
    reach_tm = np.maximum.accumulate(np.abs(moments_tm - moments_tm[0]))
    return float(np.interp(wanted_tm, reach_tm, steps_m3)) if reach_tm[-1] >= wanted_tm else None


def _after(held_m3: Volumes, source: str, receiver: str, moved_m3: float) -> Volumes:
    return {source: held_m3[source] - moved_m3, receiver: held_m3[receiver] + moved_m3}
