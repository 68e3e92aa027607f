"""The rule sets that put a heeling lever on the curve: wind, crowding, turning, towing and grain."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.support.ships import assessed, bisected, box, box_keys, criterion
from tests.support.worked_box import COS, HEELS, SIN, WorkedBox, holds_on_either_side

KNOT = 1852 / 3600
SMALL = {"length": 30, "breadth": 6, "depth": 3, "draught": 1.5}
"""Displaces 276.75 t, with KM 2.75 m."""
MASS = 276.75


def side_view(top, length=30):
    return {"profile_m": [[0, 0], [length, 0], [length, top], [0, top]]}


def windage(top, draught=1.5, length=30):
    """A · Z."""
    return length * (top - draught) * top / 2


def boat(rule, kg=2.0, top=5.0, speed=8.0, most=60, offset=1.5, usl=None, people=None, **keys):
    passengers = {"most": most, "centre_m": [15, 0, 4], "crowd_offset_m": offset, **(people or {})}
    form = SMALL | {name: keys.pop(name) for name in list(keys) if name in SMALL}
    windage_ = side_view(top, form["length"])
    return box_keys(
        **form,
        kg=kg,
        rules=[rule],
        windage=windage_,
        service_speed_kn=speed,
        passengers=passengers,
        usl=usl,
        **keys,
    ), {}


def small(kg=2.0):
    return WorkedBox(**SMALL, kg=kg)


def crowd(offset, most=60, mass=0.075):
    return most * mass * offset / MASS * COS


def usl_turn(speed, kg=2.0):
    return 0.0053 * speed**2 * (kg - 0.75) / 30


def usl_wind(top, pressure):
    return 1.02e-4 * pressure * windage(top) / MASS


def r_area(kg):
    curve, lever = small(kg), crowd(2.8, 150, 0.065)
    end = curve.second(lever)
    return curve.area(curve.heel(lever), end, lever), curve.area(0, end) / 4


def r_lever(top):
    return small().at(
        small().heel(crowd(1.5, mass=0.065) + usl_wind(top, 300))
    ), 0.6 * small().peak()[1]


def weather_areas(steady, kg, end=50, windward=None):
    """B/d is 4, so X1 is 0.8; the bilge is sharp."""
    curve = small(kg)
    period = 2 * (0.373 + 0.023 * 4 - 0.043 * 0.3) * 6 / math.sqrt(curve.gm)
    s = np.interp(period, (6, 7, 8, 12, 14), (0.1, 0.098, 0.093, 0.065, 0.053))
    roll = 109 * 0.7 * 0.8 * math.sqrt((0.73 + 0.6 * (kg - 1.5) / 1.5) * s)
    start = windward(curve, roll) if windward else curve.heel(steady) - roll
    first = curve.heel(1.5 * steady)
    return curve.area(first, min(end, curve.second(1.5 * steady)), 1.5 * steady), -curve.area(
        start, first, 1.5 * steady
    )


def classnk_areas(top):
    steady = 0.0514 * windage(top) / MASS

    def equal_halves(curve, roll):
        heel = curve.heel(steady)
        assert curve.area(heel, heel + roll, steady) > -1.1 * curve.area(heel - roll, heel, steady)
        return bisected(
            lambda start: curve.area(start, start + 2 * roll, steady),
            heel - 2 * roll,
            heel - roll,
            25,
        )

    return weather_areas(steady, 2.3, windward=equal_halves)


def hsc_wind(speed):
    return 500 * (speed / 26) ** 2 * windage(5) / (9810 * MASS)


def hsc(rule, wind=20.0, radius=200.0, **keys):
    return boat(
        f"hsc-2000/{rule}",
        high_speed={"wind_speed_m_s": wind, "turn_radius_m": radius, "lightest_draught_m": 1.2},
        **keys,
    )


def multihull_gust(speed):
    return 1.5 * 500 * (speed / 26) ** 2 * windage(5, 1.2) / (9800 * MASS)


def multihull_roll(radius):
    lever = multihull_gust(20) + (8 * KNOT) ** 2 * 1.25 / (9.81 * radius)
    return small().area(small().heel(lever), small().heel(lever) + 15, lever), 0.028


def tug(pull=100.0, height=4.0, floods=35, **gear):
    towing = {
        "bollard_pull_kn": pull,
        "towing_point_m": [12, 0, height],
        "propulsion_m": [3, 0, 0.5],
        **gear,
    }
    vents = [
        {"id": str(y), "point_m": [15, y, 1.5 + 2 * math.tan(math.radians(floods))]}
        for y in (-2, 2)
    ]
    return boat("is-code-2008/towing", towing=towing, openings=vents)


def self_tripping(pull, share):
    lever = pull * share * 3.5 * COS / (9.81 * MASS)
    heel = small().heel(lever)
    return small().area(heel, min(35, small().second(lever)), lever), -small().area(0, heel, lever)


def tow_tripping(height):
    deck = math.degrees(math.atan(0.5))
    c2, c3 = np.maximum(1, HEELS / (3 * deck) + 0.5), np.clip(0.26 * HEELS / deck + 0.3, 0.5, 0.83)
    lever = (
        2.8
        * 0.3
        * c2
        * 1.025
        * 2.57**2
        * 45
        * ((height - 1.5) * COS + c3 * 1.5)
        / (2 * 9.81 * MASS)
    )
    return small().heel(lever), 24


def escort(moment, start, end, ratio):
    lever = moment / MASS
    start = small().heel(lever) if start is None else start
    return small().area(start, end), ratio * lever * math.radians(end - start)


def grain(moment, kg=2.0, **keys):
    """The hold is filled with 54 t at the height of G, so the ship's totals stay as they are."""
    hold = {
        "id": "H",
        "kind": "hold",
        "box_m": [6, 24, -3, 3, kg - 0.3, kg + 0.3],
        "grain_filled_m4": moment,
    }
    ship = box_keys(**SMALL, kg=kg, rules=[], spaces=[hold], **keys)
    ship["lightship"]["mass_t"] -= 54
    return ship, {
        "fillings": [{"space": "H", "percent": 100, "stowage_factor_m3_t": 1.2, "grain": "filled"}]
    }


def grain_lever(moment):
    return moment / 1.2 / MASS * (1 - HEELS / 200)


def grain_area(moment):
    lever = grain_lever(moment)
    return small().area(small().heel(lever), min(40, small().peak(0, lever)[0]), lever), 0.075


COASTAL, SMOOTH, OFFSHORE = (
    {"area": "coastal"},
    {"area": "smooth"},
    {"area": "offshore", "measured_length_m": 19},
)
BARGE = {"length": 40, "breadth": 12, "depth": 3, "draught": 2.2}
BARGE_GM, BARGE_ANGLE = 1.1 + 144 / 26.4 - 3, math.atan(0.8 / 12)


def launch(width, **usl):
    return boat(
        "usl/class-1-t", most=49, top=3.2, kg=2.45, people={"breadth_m": width}, usl=SMOOTH | usl
    )


def launch_heel(width):
    return small(2.45).heel(49 * 0.065 * width / 6 / MASS)


def launch_loss(width):
    return 3 * math.tan(math.radians(launch_heel(width)))


CASES = [
    (
        "crowding-heel",
        lambda b: boat("is-code-2008/passenger", offset=b),
        lambda b: (small().heel(crowd(b)), 10),
        1,
        15,
    ),
    (
        "turning-heel",
        lambda v: boat("is-code-2008/passenger", speed=v),
        lambda v: (small().heel(0.2 * (v * KNOT) ** 2 / 30 * 1.25 / 9.81), 10),
        5,
        35,
    ),
    (
        "wind-heel",
        lambda t: boat("classnk/weather", top=t),
        lambda t: (small().heel(0.0514 * windage(t) / MASS), 16),
        5,
        13,
    ),
    ("wind-area", lambda t: boat("classnk/weather", top=t, kg=2.3), classnk_areas, 6, 8.5),
    (
        "wind-heel",
        lambda p: boat("is-code-2008/weather", top=12, weather={"pressure_pa": p}),
        lambda p: (small().heel(p * windage(12) / (9810 * MASS)), 16),
        100,
        500,
    ),
    (
        "wind-heel",
        lambda m: boat("classnk/weather", weather={"model_test_moment_tm": m}),
        lambda m: (small().heel(m / MASS), 16),
        20,
        100,
    ),
    (
        "wind-heel",
        lambda t: boat("is-code-2008/timber", top=t, depth=2.2),
        lambda t: (WorkedBox(6, 2.2, 1.5, 2).heel(504 * windage(t) / (9810 * MASS)), 16),
        5,
        9.9,
    ),
    (
        "wind-area",
        lambda t: boat("is-code-2008/timber", top=t),
        lambda t: weather_areas(504 * windage(t) / (9810 * MASS), 2.0),
        5,
        10.5,
    ),
    (
        "wind-heel",
        lambda t: boat("classnk/pontoon", top=t, kg=3, **BARGE),
        lambda t: (
            WorkedBox(12, 3, 2.2, 3).heel(0.0551 * windage(t, 2.2, 40) / 1082.4),
            math.degrees(BARGE_ANGLE),
        ),
        5,
        20,
    ),
    ("wind-heel", lambda v: hsc("monohull", v), lambda v: (small().heel(hsc_wind(v)), 16), 20, 65),
    ("wind-area", lambda v: hsc("monohull", v), lambda v: weather_areas(hsc_wind(v), 2.0), 20, 60),
    (
        "crowding-heel",
        lambda b: hsc("monohull", offset=b),
        lambda b: (small().heel(crowd(b)), 10),
        1,
        15,
    ),
    (
        "gust-heel",
        lambda v: hsc("multihull", v),
        lambda v: (small().heel(multihull_gust(v)), 10),
        10,
        50,
    ),
    ("roll-area", lambda r: hsc("multihull", radius=r), multihull_roll, 5.5, 12),
    ("self-tripping", tug, lambda p: self_tripping(p, 0.5), 100, 600),
    (
        "self-tripping",
        lambda p: tug(p, drive="stern-drive"),
        lambda p: self_tripping(p, 0.7),
        100,
        400,
    ),
    (
        "self-tripping",
        lambda p: tug(p, drive="tractor"),
        lambda p: self_tripping(p, 0.9 / 1.3),
        100,
        400,
    ),
    ("tow-tripping", lambda h: tug(height=h, floods=24), tow_tripping, 4, 13),
    (
        "escort-heel",
        lambda m: tug(escort_moment_tm=m),
        lambda m: (small().heel(m / MASS), 15),
        20,
        80,
    ),
    (
        "escort-area-20",
        lambda m: tug(escort_moment_tm=m),
        lambda m: escort(m, None, 20, 1.25),
        20,
        75,
    ),
    ("escort-area-40", lambda m: tug(escort_moment_tm=m), lambda m: escort(m, 0, 35, 1.4), 20, 75),
    ("grain-heel", grain, lambda m: (small().heel(grain_lever(m)), 12), 20, 100),
    ("grain-area", grain, grain_area, 20, 120),
    ("gm", lambda kg: grain(10, kg), lambda kg: (2.75 - kg, 0.3), 2.3, 2.6),
    (
        "crowding-heel",
        lambda b: boat("usl/class-1-p", offset=b, usl=COASTAL),
        lambda b: (small().heel(crowd(b)), 10),
        1,
        15,
    ),
    (
        "wind-heel",
        lambda t: boat("usl/class-1-q", top=t, usl=OFFSHORE),
        lambda t: (small().heel(usl_wind(t, 600)), 10),
        4,
        10,
    ),
    (
        "turning-heel",
        lambda v: boat("usl/class-1-p", speed=v, kg=2.4, usl=COASTAL),
        lambda v: (small(2.4).heel(usl_turn(v, 2.4)), 10),
        5,
        21,
    ),
    (
        "combined-heel",
        lambda b: boat("usl/class-1-p", offset=b, usl=COASTAL),
        lambda b: (small().heel(crowd(b) + usl_wind(5, 600)), 15),
        2,
        15,
    ),
    (
        "crowding-heel",
        lambda b: boat("usl/class-1-r", offset=b, usl=SMOOTH),
        lambda b: (small().heel(crowd(b, mass=0.065)), 10),
        1,
        15,
    ),
    (
        "wind-heel",
        lambda t: boat("usl/class-1-r", top=t, usl={"area": "partially-smooth"}),
        lambda t: (small().heel(usl_wind(t, 360)), 10),
        4,
        12,
    ),
    (
        "turning-heel",
        lambda v: boat("usl/class-1-r", speed=v, kg=2.4, usl=SMOOTH),
        lambda v: (small(2.4).heel(usl_turn(v, 2.4)), 10),
        5,
        21,
    ),
    (
        "combined-heel",
        lambda t: boat("usl/class-1-r", top=t, usl=SMOOTH),
        lambda t: (small().heel(crowd(1.5, mass=0.065) + usl_wind(t, 300)), 15),
        6,
        15,
    ),
    ("gz-at-combined-heel", lambda t: boat("usl/class-1-r", top=t, usl=SMOOTH), r_lever, 6, 16),
    (
        "crowding-area",
        lambda kg: boat("usl/class-1-r", kg=kg, most=150, offset=2.8, top=3, speed=1, usl=SMOOTH),
        r_area,
        2,
        2.745,
    ),
    (
        "gm-wind",
        lambda t: boat("usl/class-1-s", top=t, most=40, usl=OFFSHORE),
        lambda t: (0.75, 0.046 * windage(t) / (MASS * math.tan(math.radians(14))) + 0.15),
        4,
        12,
    ),
    (
        "gm-crowding",
        lambda b: boat("usl/class-1-s", offset=b, most=40, draught=2, usl=OFFSHORE),
        lambda b: (0.5, 40 * b / (23.5 * 369 / 6) + 0.15),
        1,
        20,
    ),
    (
        "gm-turning",
        lambda v: boat("usl/class-1-s", speed=v, most=40, usl=OFFSHORE | {"bilge_m": [3, 1.2]}),
        lambda v: (0.75, usl_turn(v) / math.sin(math.atan(0.1)) + 0.15),
        5,
        21,
    ),
    ("test-heel", launch, lambda w: (launch_heel(w), 14), 10, 70),
    ("freeboard-loss", launch, lambda w: (launch_loss(w), 0.75), 10, 70),
    (
        "freeboard-loss",
        lambda w: launch(w, deck="well-with-scuppers", gunwale_m=5.1),
        lambda w: (launch_loss(w), 0.9),
        10,
        80,
    ),
    (
        "freeboard-loss",
        lambda w: launch(w, deck="open", gunwale_m=3.5),
        lambda w: (launch_loss(w), 0.5),
        10,
        70,
    ),
    (
        "freeboard-loss",
        lambda w: launch(w, deck="cockpit", gunwale_m=3.5, cockpit_length_m=12),
        lambda w: (launch_loss(w), 2 * 48 / 120),
        10,
        70,
    ),
    (
        "gm",
        lambda kg: boat("usl/barge", kg=kg, usl=SMOOTH, **BARGE),
        lambda kg: (BARGE_GM + 3 - kg, 1),
        4,
        6,
    ),
    (
        "gm-wind",
        lambda t: boat("usl/barge", kg=3, top=t, usl=SMOOTH, **BARGE),
        lambda t: (BARGE_GM, 0.0274 * windage(t, 2.2, 40) / (1082.4 * 0.8 / 12) + 0.15),
        5,
        40,
    ),
    (
        "gm-wind",
        lambda t: boat("usl/barge", kg=3, top=t, usl={"area": "partially-smooth"}, **BARGE),
        lambda t: (BARGE_GM, 0.036 * windage(t, 2.2, 40) / (1082.4 * 0.8 / 12) + 0.15),
        5,
        40,
    ),
    (
        "gm-turning",
        lambda v: boat("usl/barge", kg=5, speed=v, usl=SMOOTH, **BARGE),
        lambda v: (BARGE_GM - 2, 0.0053 * v**2 * 3.9 / (40 * math.sin(BARGE_ANGLE)) + 0.15),
        5,
        24,
    ),
    (
        "gm",
        lambda kg: boat("usl/class-2-16-20m", kg=kg, length=18, draught=2.1),
        lambda kg: (1.05 + 36 / 25.2 - kg, 0.6 + 0.3 - 0.25 * 0.9),
        1.5,
        2.2,
    ),
    (
        "gm",
        lambda kg: boat("usl/class-2-under-16m", kg=kg, length=15),
        lambda kg: (2.75 - kg, 0.75),
        1.5,
        2.5,
    ),
    (
        "deck-edge-angle",
        lambda d: boat("usl/class-2-under-16m", kg=1.5, length=15, draught=d),
        lambda d: (math.degrees(math.atan((3 - d) / 3)), 14),
        1.6,
        2.6,
    ),
    (
        "rolling-test-gm",
        lambda t: (
            boat("usl/class-2-under-16m", length=15)[0],
            {"rolling_test": {"period_s": t, "factor": 0.88}},
        ),
        lambda t: ((0.88 * 6 / t) ** 2, 0.75),
        4,
        9,
    ),
]


@pytest.mark.parametrize("case", CASES, ids=[f"{i}-{case[0]}" for i, case in enumerate(CASES)])
def test_each_criterion_on_either_side_of_its_limit(case):
    holds_on_either_side(*case)


def test_a_towing_point_off_the_centreline_lengthens_the_lever_on_the_other_side():
    keys, _ = tug(200)
    keys["towing"]["towing_point_m"][1] = 1.0
    found = criterion(
        assessed(box(**SMALL, kg=2.0, **{k: keys[k] for k in ("rules", "towing", "openings")})),
        "self-tripping",
    )
    lever = 200 * 0.5 * (3.5 * COS + SIN) / (9.81 * MASS)
    assert (found.sign, found.value) == (
        1,
        approx(small().area(small().heel(lever), 35, lever), abs=1e-5),
    )


def test_grain_in_a_partly_filled_box_hold_shifts_25_degrees_and_gains_12_percent():
    ship = box(spaces=[{"id": "H", "kind": "hold", "box_m": [40, 60, -6, 6, 1, 9]}])
    found = assessed(
        ship,
        fillings=[
            {"space": "H", "percent": 50, "stowage_factor_m3_t": 1.25, "grain": "partly-filled"}
        ],
    )
    assert found.grain_moment_tm == approx(
        1.12 * 20 * 12**3 / 12 * math.tan(math.radians(25)) / 1.25
    )
    assert criterion(found, "grain-heel").decides, (
        "grain brings its code into force, selected or not"
    )


def test_a_model_tests_roll_replaces_the_formula():
    found = assessed(
        box(
            rules=["classnk/weather"],
            windage=side_view(14, 100),
            weather={"model_test_roll_deg": 12, "draught_range_m": [4, 6], "gm_range_m": [3, 4]},
        )
    )
    assert found.weather.roll_deg == 12
    assert not any("U1.1.2-5" in notice for notice in found.notices)
    assert any(
        "U1.1.2-5" in notice
        for notice in assessed(box(rules=["classnk/weather"], windage=side_view(14, 100))).notices
    )
