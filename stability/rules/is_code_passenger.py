"""IS Code 2008, A 3.1: passenger ships. It adds to A 2.2 and A 2.3."""

from collections.abc import Iterator

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import DEG, Check, Criterion, Lever
from stability.loading.allowances import passenger_mass_t
from stability.maths.levers import constant
from stability.quantities import GRAVITY_M_S2
from stability.rules.curve_criteria import heel_under
from stability.rules.heeling_levers import KNOT_M_S, crowding, speed_kn, turning_arm_m
from stability.rules.rule_set import Premise, RuleSet

CROWDING_HEEL = Check("crowding-heel", "A 3.1.1", "Heel with passengers crowded", DEG)
TURNING_HEEL = Check("turning-heel", "A 3.1.2", "Heel in a turn", DEG)


def passenger(side: Side) -> Iterator[Criterion]:
    state = side.state
    yield CROWDING_HEEL.guarded(lambda check: heel_under(check, side, crowding(state), 10))
    yield TURNING_HEEL.guarded(lambda check: heel_under(check, side, _turning(state), 10))


def _turning(state: State) -> Lever:
    speed_m_s = speed_kn(state) * KNOT_M_S
    lever_m = 0.2 * speed_m_s**2 / state.waterline_length_m * turning_arm_m(state) / GRAVITY_M_S2
    return Lever("Turning", constant(lever_m))


def _too_light(state: State) -> str | None:
    mass_kg = 1000 * passenger_mass_t(state.ship)
    return f"a passenger is taken as {mass_kg:g} kg, under its 75 kg" if mass_kg < 75 else None


PASSENGER = RuleSet(
    "is-code-2008/passenger",
    "Passenger ships",
    "IS Code 2008, A 3.1",
    passenger,
    (
        Premise("She also meets A 2.2 and A 2.3. They are applied, whether selected or not."),
        Premise("A passenger is taken as 75 kg or more.", _too_light),
    ),
    covers=("passengers",),
)
