"""Criteria that a ship's own file declares, as data."""

import math
from collections.abc import Iterator

from stability.afloat.side import Side
from stability.criteria import DEG, M_RAD, Check, Criterion, Lever, M, Shade
from stability.maths.levers import constant
from stability.rules.curve_criteria import heel_under
from stability.rules.rule_set import Premise, RuleSet
from stability.ship.particulars import OwnCriterion, OwnQuantity
from stability.unknown import Figure, NotKnown, given

_UNITS: dict[OwnQuantity, str] = {
    "gm": M,
    "kg": M,
    "area": M_RAD,
    "gz": M,
    "greatest-gz": M,
    "freeboard": M,
}


def own_rule_set(declared: tuple[OwnCriterion, ...]) -> RuleSet:
    def criteria(side: Side) -> Iterator[Criterion]:
        for each in declared:
            check = Check(
                each.id, each.clause, each.title or each.id, _UNITS.get(each.quantity, DEG)
            )
            try:
                yield _criterion(check, each, side)
            except NotKnown as gap:
                yield check.unknown(gap)

    in_harbour = {each.id for each in declared if each.in_harbour}
    quantities = {each.quantity for each in declared}
    stands_alone = quantities & {"gm", "kg"} and quantities & {"area", "gz", "greatest-gz"}
    return RuleSet(
        "ship",
        "Her own criteria",
        "ship.toml",
        criteria,
        (Premise("They stand in for general criteria only if they limit both GM or KG, and GZ."),),
        covers=("intact",) if stands_alone else (),
        in_harbour=lambda criterion: criterion.id in in_harbour,
    )


def _criterion(check: Check, own: OwnCriterion, side: Side) -> Criterion:
    lever = Lever(check.title, constant(own.moment_tm / side.state.displacement_t))
    if own.quantity == "heel":
        return heel_under(check, side, lever, given(own.at_most, "its at_most"))
    # Against an upper limit, no part of the curve that the data leave out can be ignored.
    value = _value(own, side, math.inf if own.at_least is None else own.at_least)
    found = (
        check.at_most(value, own.at_most)
        if own.at_most is not None
        else check.at_least(value, given(own.at_least, "its limit"))
    )
    if own.quantity == "area" and own.to_deg:
        return found.drawn(
            Shade(
                check.title,
                max(own.from_deg, side.start_deg),
                min(own.to_deg, side.flooding_angle_deg),
            )
        )
    return found


def _value(own: OwnCriterion, side: Side, enough: float) -> Figure:
    state = side.state
    match own.quantity:
        case "gm":
            return state.gm_m
        case "kg":
            return state.kg_m + state.free_surface_m
        case "area":
            to_deg = given(own.to_deg, "its to_deg")
            return side.area(to_deg, own.from_deg, to_flooding=True, enough=enough)
        case "gz":
            return side.gz_m(given(own.at_deg, "its at_deg"))
        case "greatest-gz":
            return side.greatest_gz(enough, own.from_deg)
        case "angle-of-greatest-gz":
            return side.angle_of_greatest_gz(enough)
        case "range":
            return side.range_deg(min(enough, 90))
        case "flooding-angle":
            return min(side.flooding_angle_deg, 90) - side.start_deg
        case "deck-edge-angle":
            return side.deck_edge_deg - side.start_deg
        case _:
            return state.freeboard_m(state.heel_deg)
