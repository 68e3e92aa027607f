"""The rule sets made of areas, levers and angles of the GZ curve itself."""

import math

import pytest

from tests.support.ships import box_keys
from tests.support.worked_box import WorkedBox, holds_on_either_side

DEEP = {"breadth": 20, "depth": 10, "draught": 8.0}
WIDE = {"breadth": 20, "depth": 6, "draught": 4.6}
FLAT = {"breadth": 20, "depth": 4, "draught": 3.0}


def general(areas=(0.055, 0.09, 0.03), peak=25, gm=0.15):
    return {
        "area-0-30": lambda b: (b.area(0, 30), areas[0]),
        "area-0-40": lambda b: (b.area(0, 40), areas[1]),
        "area-30-40": lambda b: (b.area(30, 40), areas[2]),
        "gz-30": lambda b: (b.peak(30)[1], 0.2),
        "angle-max-gz": lambda b: (b.peak()[0], peak),
        "gm": lambda b: (b.gm, gm),
    }


def to_early_peak(box):
    end = min(max(box.peak()[0], 15), 30)
    return box.area(0, end), 0.055 + 0.001 * (30 - end)


EARLY = {
    id_: worked for id_, worked in general(peak=15).items() if not id_.startswith("area-0")
} | {"area-0-max": to_early_peak}
USL = general([math.radians(each) for each in (3.15, 5.16, 1.72)])
PEOPLE = {
    "service_speed_kn": 10,
    "passengers": {"most": 60, "centre_m": [50, 0, 11], "crowd_offset_m": 5},
}
RULES = {
    "classnk/general": (DEEP, general(), {}),
    "marpol/27": (DEEP, general(), {}),
    "is-code-2008/fishing": (DEEP, general(gm=0.35), {}),
    "usl/class-2": (DEEP, USL, {}),
    "usl/class-1-p": (DEEP, USL, {"usl": {"area": "unlimited"}, **PEOPLE}),
    "classnk/wide-beam": (
        WIDE,
        general(peak=15)
        | {"area-0-max": lambda b: (b.area(0, b.peak()[0]), 0.055 + 0.001 * (30 - b.peak()[0]))},
        {},
    ),
    "is-code-2008/offshore-supply": (WIDE, EARLY, {}),
    "hsc-2000/monohull": (WIDE, EARLY, {}),
    "is-code-2008/timber": (
        DEEP,
        {
            "area-0-40": lambda b: (b.area(0, 40), 0.08),
            "gz-max": lambda b: (b.peak()[1], 0.25),
            "gm": lambda b: (b.gm, 0.1),
        },
        {},
    ),
    "classnk/pontoon": (
        FLAT,
        {
            "area-0-max": lambda b: (b.area(0, b.peak()[0]), 0.08),
            "range": lambda b: (b.second(), 20),
        },
        {},
    ),
    "hsc-2000/multihull": (
        FLAT,
        {
            "area-0-max": lambda b: (b.area(0, b.peak()[0]), 0.055 * 30 / b.peak()[0]),
            "angle-max-gz": lambda b: (b.peak()[0], 10),
        },
        {},
    ),
}


@pytest.mark.parametrize(
    ("rule", "id_"), [(rule, id_) for rule, (_, ids, _) in RULES.items() for id_ in ids]
)
def test_each_criterion_on_either_side_of_its_limit_as_g_rises(rule, id_):
    form, worked, keys = RULES[rule]
    km = WorkedBox(**form, kg=0).gm
    holds_on_either_side(
        id_,
        lambda kg: (box_keys(**form, kg=kg, rules=[rule], **keys), {}),
        lambda kg: worked[id_](WorkedBox(**form, kg=kg)),
        2.0,
        km - 0.02,
    )


def container_factor(kg):
    """For a box of 200 m, CB/CW is 1. Her coamings add 2 · (2 · 15 − 20) / 20 · 2 · 80 / 200 m of depth."""
    return 8 * (10 + 0.8) / 20**2 * math.sqrt(8 / max(kg, 8)) * math.sqrt(100 / 200)


@pytest.mark.parametrize(
    ("id_", "value", "numerator"),
    [
        ("area-0-30", lambda b: b.area(0, 30), 0.009),
        ("area-0-40", lambda b: b.area(0, 40), 0.016),
        ("area-30-40", lambda b: b.area(30, 40), 0.006),
        ("gz-30", lambda b: b.peak(30)[1], 0.033),
        ("gz-max", lambda b: b.peak()[1], 0.042),
        ("area-0-flooding", lambda b: b.area(0, b.second()), 0.029),
    ],
)
def test_container_criteria_follow_the_form_factor(id_, value, numerator):
    keys = {
        "rules": ["is-code-2008/container"],
        "coamings": {"length_m": 80, "width_m": 15, "height_m": 2},
    }
    holds_on_either_side(
        id_,
        lambda kg: (box_keys(length=200, **DEEP, kg=kg, **keys), {}),
        lambda kg: (value(WorkedBox(**DEEP, kg=kg)), numerator / container_factor(kg)),
        5.0,
        8.1,
    )


def test_a_tanker_in_port_needs_a_gm_of_15_cm():
    holds_on_either_side(
        "port-gm",
        lambda kg: (box_keys(**DEEP, kg=kg, rules=["marpol/27"]), {"state": "harbour"}),
        lambda kg: (WorkedBox(**DEEP, kg=kg).gm, 0.15),
        7,
        8.15,
    )


@pytest.mark.parametrize("rule", ["is-code-2008/offshore-supply", "is-code-2008/towing"])
def test_stern_freeboard(rule):
    towing = {"bollard_pull_kn": 500, "towing_point_m": [30, 0, 11], "propulsion_m": [5, 0, 2]}
    holds_on_either_side(
        "stern-freeboard",
        lambda draught: (box_keys(draught=draught, kg=5, rules=[rule], towing=towing), {}),
        lambda draught: (10 - draught, 0.005 * 100),
        9,
        9.8,
        rule,
    )


@pytest.mark.parametrize(
    ("declared", "worked"),
    [
        ({"quantity": "gm", "at_least": 0.9}, lambda b, kg: (b.gm, 0.9)),
        ({"quantity": "kg", "at_most": 7.0}, lambda b, kg: (kg, 7.0)),
        (
            {"quantity": "area", "from_deg": 10, "to_deg": 25, "at_least": 0.1},
            lambda b, kg: (b.area(10, 25), 0.1),
        ),
        ({"quantity": "gz", "at_deg": 20, "at_least": 0.4}, lambda b, kg: (b.at(20), 0.4)),
        ({"quantity": "greatest-gz", "at_least": 0.5}, lambda b, kg: (b.peak()[1], 0.5)),
        ({"quantity": "angle-of-greatest-gz", "at_least": 20}, lambda b, kg: (b.peak()[0], 20)),
        ({"quantity": "range", "at_least": 45}, lambda b, kg: (b.second(), 45)),
        ({"quantity": "heel", "moment_tm": 1640, "at_most": 6}, lambda b, kg: (b.heel(0.1), 6)),
    ],
)
def test_a_ships_own_criteria(declared, worked):
    holds_on_either_side(
        "own",
        lambda kg: (box_keys(**DEEP, kg=kg, criteria=[{"id": "own", **declared}]), {}),
        lambda kg: worked(WorkedBox(**DEEP, kg=kg), kg),
        5.5,
        7.7,
    )
