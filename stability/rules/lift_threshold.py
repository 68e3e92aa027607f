"""Whether a lift is heavy enough for the lifting annex to apply: ClassNK U1.1.1-4."""

from dataclasses import dataclass

from stability.afloat.equilibrium import State
from stability.loading.allowances import crane_positions


@dataclass(frozen=True)
class LiftThreshold:
    hook_load_t: float
    heeling_moment_tm: float
    """Of the loads, and of the booms' move from their rests. Positive to starboard.

    Where cranes work to both sides, it is that of the side with the greater.
    """
    threshold_tm: float
    vcg_rise_percent: float
    applies: bool


def lift_threshold(state: State) -> LiftThreshold | None:
    """None while nothing hangs from a hook."""
    load_t = height_tm = 0.0
    moments_tm = []
    for crane, lift in crane_positions(state.ship, state.condition):
        _, y_m, z_m = crane.boom_point(lift, 1.0)
        swung_m = crane.boom_point(lift, 0.5)[1] - crane.boom_point(crane.stowed, 0.5)[1]
        load_t += lift.hook_load_t or 0.0
        height_tm += (lift.hook_load_t or 0.0) * z_m
        moments_tm.append(-(lift.hook_load_t or 0.0) * y_m - crane.boom_mass_t * swung_m)
    if not load_t:
        return None
    # Loads on opposite sides balance only for as long as both hang.
    to_starboard_tm = sum(each for each in moments_tm if each > 0)
    moment_tm = max(to_starboard_tm, sum(moments_tm) - to_starboard_tm, key=abs)
    total_t = state.displacement_t
    threshold_tm = 0.67 * total_t * state.gm_m * state.freeboard_m() / state.ship.breadth_m
    rise_percent = 100 * (state.kg_m * (total_t - load_t) / (state.kg_m * total_t - height_tm) - 1)
    return LiftThreshold(
        load_t,
        moment_tm,
        threshold_tm,
        rise_percent,
        abs(moment_tm) > threshold_tm or rise_percent > 1,
    )
