"""MARPOL Annex I, regulation 27: the intact stability of oil tankers."""

from stability.afloat.side import Side
from stability.criteria import Check, Criterion, M
from stability.rules.is_code_general import cited, general
from stability.rules.premises import TO_BOTH_SIDES
from stability.rules.rule_set import Premise, RuleSet

PORT_GM = Check("port-gm", "Reg. 27.1.1", "GM in port", M)


def tanker(side: Side) -> list[Criterion]:
    in_port = [PORT_GM.at_least(side.gm_m, 0.15)] if side.state.condition.state == "harbour" else []
    return in_port + cited(general(side), "Reg. 27.1.2")


MARPOL_27 = RuleSet(
    "marpol/27",
    "Oil tankers at sea and in port",
    "MARPOL Annex I, regulation 27",
    tanker,
    (TO_BOTH_SIDES, Premise("Her ballast tanks count as they are filled, not as all slack.")),
    covers=("intact",),
    in_harbour=lambda criterion: criterion.id == PORT_GM.id,
)
