"""A weight that the draughts cannot explain may be liquid, in a tank that is taken as empty or full."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stability.afloat.equilibrium import settled_loading
from stability.condition import Condition, Weight
from stability.planning.trial import slack_range_m3
from stability.quantities import SEA_WATER_T_M3
from stability.ship.model import Ship

LEAST_SHARE = 0.5
"""A tank is suspected if it could account for this much of the weight."""


def as_liquid(ship: Ship, condition: Condition, weights: Sequence[Weight]) -> tuple[Weight, ...]:
    """The same weights, at the height and with the free surface of the tank in which they do most harm.

    Empty if they do more harm to her GM as they are.
    """
    mass_t = sum(each.mass_t for each in weights)
    solid_tm = sum(each.mass_t * each.vcg_m for each in weights)
    vcg_m, added_tm = max(
        _in_each_tank(ship, condition, mass_t),
        key=lambda each: mass_t * each[0] + each[1],
        default=(0.0, 0.0),
    )
    if added_tm <= 0 or mass_t * vcg_m + added_tm <= solid_tm:
        return ()
    return tuple(replace(each, vcg_m=vcg_m, fsm_tm=added_tm / len(weights)) for each in weights)


def _in_each_tank(ship: Ship, condition: Condition, mass_t: float) -> Iterator[tuple[float, float]]:
    """The height of what is gained or lost, and the free surface moment that this adds."""
    held = {each.space.id: each for each in settled_loading(ship, condition).contents}
    for id_, space in ship.spaces.items():
        shape, now = space.shape, held.get(id_)
        if not space.is_loadable or space.kind == "hold" or not shape.holds_liquid:
            continue
        if now and not now.is_liquid:
            continue
        density = (now and now.density_t_m3) or space.usual_density_t_m3 or SEA_WATER_T_M3
        now_m3, (low_m3, high_m3) = now.volume_m3 if now else 0.0, slack_range_m3(space)
        true_m3 = min(max(now_m3 + mass_t / density, low_m3), high_m3)
        if (true_m3 - now_m3) * density * mass_t <= LEAST_SHARE * mass_t**2:
            continue
        before, after = shape.level(now_m3), shape.level(true_m3)
        vcg_m = (true_m3 * after.centre[2] - now_m3 * before.centre[2]) / (true_m3 - now_m3)
        counted_m4 = before.inertia_m4 if now and now_m3 and not now.is_nominally_full else 0.0
        yield vcg_m, density * (after.inertia_m4 - counted_m4)
