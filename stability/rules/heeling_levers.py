"""Heeling levers that several rules share."""

from stability.afloat.equilibrium import State
from stability.criteria import Lever
from stability.loading.allowances import passenger_mass_t
from stability.maths.levers import cosine
from stability.ship.particulars import Passengers
from stability.unknown import given

KNOT_M_S = 1852 / 3600


def passenger_data(state: State) -> Passengers:
    return given(state.ship.particulars.passengers, "[passengers] in the ship's file")


def passengers_aboard(state: State) -> int:
    """As many as she may carry, unless the condition says how many there are."""
    aboard = state.condition.passengers
    return passenger_data(state).most if aboard is None else aboard


def crowding(state: State) -> Lever:
    moment_tm = (
        passengers_aboard(state)
        * passenger_mass_t(state.ship)
        * passenger_data(state).crowd_offset_m
    )
    return Lever("Crowding", cosine(moment_tm / state.displacement_t))


def speed_kn(state: State) -> float:
    return given(state.ship.particulars.service_speed_kn, "the ship's service_speed_kn")


def turning_arm_m(state: State) -> float:
    """From G to the centre of her underwater side, at half draught. Below it she heels inwards."""
    return abs(state.kg_m - state.draught_m / 2)
