import math

import pytest
from pytest import approx

from tests.support.bench import Bench
from tests.support.gauged import settings_of
from tests.support.ships import RHO, assessed, box_keys, criterion, ship_from
from tests.support.worked_box import COS, WorkedBox, holds_on_either_side

LIGHT, BOOM, LOAD = 2400.0, 40.0, 100.0
CRANE = {
    "id": "C",
    "pedestal_m": [25, 0, 6],
    "boom_length_m": 25,
    "boom_mass_t": BOOM,
    "load_chart": [[5, 300], [15, 300], [25, 100]],
    "max_heel_deg": 5,
    "stowed_outreach_m": 0.01,
}
HEAD_M = 6 + 15
"""The boom's head at 20 m of outreach."""


def job(
    load=LOAD,
    kg=4.0,
    counter=0.0,
    depth=6.0,
    floods=None,
    crane=None,
    rules=("classnk/lifting",),
    **plan,
):
    """A 50 by 20 m pontoon lifts 20 m out to starboard. The counter-weight is in her lightship."""
    keys = box_keys(
        50,
        20,
        depth,
        rules=list(rules),
        cranes=[CRANE | (crane or {})],
        windage={"profile_m": [[0, 0], [50, 0], [50, 12], [0, 12]]},
    )
    keys["lightship"] = {"mass_t": LIGHT, "lcg_m": 25, "tcg_m": counter / LIGHT, "vcg_m": kg}
    if floods:
        keys["openings"] = [{"id": str(y), "point_m": [25, y, floods]} for y in (-10, 10)]
    lift = {
        "crane": "C",
        "hook_load_t": load,
        "slew_deg": 90,
        "outreach_m": 20,
        "load_area_m2": 1e-6,
    }
    if plan.get("method") == "limited":
        plan.setdefault("wave_height_m", 0.5)
    return keys, {"lifts": [lift], "lifting": {"waters": "sheltered", **plan}}


def worked(load=LOAD, kg=4.0, counter=0.0, depth=6.0):
    mass = LIGHT + BOOM + load
    height = (LIGHT * kg + BOOM * (6 + HEAD_M) / 2 + load * HEAD_M) / mass
    box = WorkedBox(
        20, depth, mass / (1000 * RHO), height, (20 * load + 10 * BOOM - counter) / mass, length=50
    )
    box.draught = mass / (1000 * RHO)
    return box


def freeboard(box, depth):
    heel = math.radians(box.heel())
    return (depth - box.draught) * math.cos(heel) - 10 * math.sin(heel)


def floods_at(box, height):
    return math.degrees(math.atan((height - box.draught) / 10))


def wind_areas(speed):
    box = worked()
    lever = 504 * (speed / 26) ** 2 * 50 * (12 - box.draught) * 6 / (9810 * box.mass)
    end = floods_at(box, 4.0)
    return box.area(box.heel(), end), 1.4 * lever * math.radians(end - box.heel())


def hook_loss(counter, needed):
    before, after = worked(counter=counter), worked(0, counter=counter)
    released = after.area(after.heel(), before.heel())
    return -after.area(-floods_at(after, 4.6), after.heel()), needed(released)


def residual(kg, least):
    box = worked(kg=kg, depth=4)
    return box.area(box.heel(), min(40, box.peak()[0])), least


CASES = [
    ("lift-heel", job, lambda t: (worked(t).heel(), 5), 50, 150),
    (
        "lift-heel",
        lambda t: job(t, method="limited", wind_speed_m_s=10),
        lambda t: (worked(t).heel(), 5),
        50,
        150,
    ),
    (
        "lift-heel",
        lambda t: job(t, method="alternative", crane={"max_heel_deg": 15}),
        lambda t: (worked(t).heel(), 10),
        100,
        280,
    ),
    (
        "lift-freeboard",
        lambda d: job(depth=d),
        lambda d: (freeboard(worked(depth=d), d), 0.5),
        3.5,
        5,
    ),
    (
        "lift-freeboard",
        lambda d: job(depth=d, waters="exposed", wave_height_m=1),
        lambda d: (freeboard(worked(depth=d), d), 1),
        3.6,
        6,
    ),
    (
        "lift-freeboard",
        lambda h: job(waters="exposed", wave_height_m=h),
        lambda h: (freeboard(worked(), 6), 0.75 * h),
        2,
        5,
    ),
    (
        "lift-wind-area",
        lambda v: job(floods=4.0, method="limited", wind_speed_m_s=v),
        wind_areas,
        10,
        60,
    ),
    (
        "lift-area-20",
        lambda z: job(floods=z, method="limited", wind_speed_m_s=10),
        lambda z: (worked().area(worked().heel(), floods_at(worked(), z)), 0.03),
        3.6,
        4.9,
    ),
    (
        "lift-residual-area",
        lambda kg: job(kg=kg, depth=4, method="alternative"),
        lambda kg: residual(kg, 0.053),
        4,
        8,
    ),
    (
        "lift-residual-area",
        lambda kg: job(kg=kg, depth=4, method="alternative", waters="exposed"),
        lambda kg: residual(kg, 0.08),
        4,
        8,
    ),
    (
        "hook-loss",
        lambda m: job(counter=m, floods=4.6),
        lambda m: hook_loss(m, lambda a: a),
        1500,
        4900,
    ),
    (
        "hook-loss",
        lambda m: job(counter=m, floods=4.6, waters="exposed", wave_height_m=1),
        lambda m: hook_loss(m, lambda a: 1.4 * a),
        1500,
        4500,
    ),
    (
        "hook-loss",
        lambda m: job(counter=m, floods=4.6, waters="exposed", method="alternative"),
        lambda m: hook_loss(m, lambda a: a + 0.037),
        1500,
        4500,
    ),
    ("hook-load:C", job, lambda t: (t, 200), 150, 250),
]


@pytest.mark.parametrize("case", CASES, ids=[f"{i}-{case[0]}" for i, case in enumerate(CASES)])
def test_each_criterion_on_either_side_of_its_limit(case):
    holds_on_either_side(*case)


def result(*arguments, state="sea", **keys):
    ship, entered = job(*arguments, **keys)
    return assessed(ship_from(ship), state=state, **entered)


@pytest.mark.parametrize(("depth", "status"), [(3.45, "pass"), (3.25, "fail")])
def test_under_limitations_the_deck_edge_need_only_stay_dry(depth, status):
    assert (freeboard(worked(depth=depth), depth) > 0) == (status == "pass")
    assert (
        criterion(result(depth=depth, method="limited", wind_speed_m_s=10), "lift-freeboard").status
        == status
    )


@pytest.mark.parametrize(("limit", "status"), [(0.7, "pass"), (0.5, "fail")])
def test_the_cranes_limit_of_trim(limit, status):
    # 2,400 t·m over the bow, against 2,540 t and a GML of 80.5 m, is 0.67°.
    ship, entered = job(crane={"max_trim_deg": limit})
    entered["lifts"][0]["slew_deg"] = 0
    found = criterion(assessed(ship_from(ship), **entered), "lift-trim")
    assert (found.value, found.status) == (approx(0.672, abs=0.002), status)


def test_the_threshold_and_the_one_percent_test():
    found, box = result(), worked()
    assert found.lifting.heeling_moment_tm == approx(2400)
    assert found.lifting.threshold_tm == approx(0.67 * box.mass * box.gm * (6 - box.draught) / 20)
    without = (LIGHT * 4 + BOOM * 13.5) / (LIGHT + BOOM)
    assert found.lifting.vcg_rise_percent == approx(
        100 * LOAD * (HEAD_M - without) / box.mass / without
    )
    light, heavier = result(5.9), result(6.1)
    assert (light.lifting.applies, heavier.lifting.applies) == (False, True)
    assert (criterion(light, "lift-heel").decides, criterion(heavier, "lift-heel").decides) == (
        False,
        True,
    )


def test_each_method_treats_her_ordinary_criteria_as_the_annex_says():
    usual = criterion(result(state="harbour"), "area-0-30")
    assert usual.decides and usual.value == approx(worked().area(worked().heel(), 30), abs=1e-5)
    assert not criterion(result(method="limited", wind_speed_m_s=10), "area-0-30").decides


@pytest.mark.parametrize(
    ("declared", "cargo_tm", "left_tm"),
    [(True, 0, 0), (False, 0, -1845), (True, -500, -500), (True, 500, 0), (True, 2500, 655)],
)
def test_before_the_lift_only_declared_counter_ballast_is_left_out(declared, cargo_tm, left_tm):
    """205 t of ballast stands 9 m to port. Moments here are to starboard."""
    keys, entered = job(method="alternative", counter=-cargo_tm, counter_ballast=declared)
    keys["spaces"] = [{"id": "W", "kind": "ballast", "box_m": [0, 50, 8, 10, 0, 2]}]
    found = assessed(ship_from(keys), fillings=[{"space": "W", "percent": 100}], **entered)
    mass = LIGHT + BOOM + 205
    height = (LIGHT * 4 + BOOM * 18.5 + 205) / mass
    before = WorkedBox(20, 6, mass / 1025, height, abs(left_tm) / mass, length=50)
    assert criterion(found, "area-0-30").value == approx(before.area(before.heel(), 30), abs=1e-4)


def test_a_barges_crane_at_its_working_load_over_the_side():
    def heel(kg):
        # The chart's worst row is 300 t at 15 m, with the boom's head at 26 m.
        mass = LIGHT + BOOM + 300
        box = WorkedBox(20, 6, mass / 1025, (LIGHT * kg + BOOM * 16 + 300 * 26) / mass, length=50)
        return box.heel((300 * 15 + BOOM * 7.5) / mass * COS)

    def build(kg):
        keys, _ = job(kg=kg, rules=["usl/barge"])
        return keys | {"usl": {"area": "smooth"}, "service_speed_kn": 0}, {}

    found = [criterion(assessed(ship_from(build(kg)[0])), "crane-heel") for kg in (1.0, 4.0)]
    assert [each.value for each in found] == approx([heel(1.0), heel(4.0)], abs=1e-3)
    assert (found[0].limit, found[0].status) == (5, "fail")
    keys = build(4.0)[0]
    keys["cranes"][0]["load_chart"] = [[5, 100], [25, 50]]
    assert criterion(assessed(ship_from(keys)), "crane-heel").status == "pass"


def test_the_cranes_sensors_drive_the_live_lift(tmp_path):
    sensors = [
        {"id": name, "bus": "tcp", "register": i, "measures": name, "crane": "C"}
        for i, name in enumerate(("hook-load", "slew", "outreach"))
    ]
    values = {"hook-load": -0.3, "slew": 90, "outreach": 20}
    ship = ship_from(job(rules=["classnk/pontoon", "classnk/lifting"])[0])
    bench = Bench(
        tmp_path,
        ship,
        settings_of(sensors=sensors),
        {"lifting": {"waters": "sheltered"}},
        values,
    )
    assert bench.run()["assessment"]["lifting"] is None
    status = bench.run(hook_load=140)
    assert (status["verdict"], status["assessment"]["heel_deg"]) == (
        "fail",
        approx(worked(140).heel(), abs=1e-3),
    )
    assert bench.run(5, slew=None)["verdict"] == "unknown"


def test_an_opening_does_not_help_by_cutting_off_her_negative_gz():
    def judged(floods):
        keys, entered = job(20, kg=8, depth=3.2, floods=floods, method="limited", wind_speed_m_s=5)
        return criterion(assessed(ship_from(keys), **entered), "lift-area-20")

    box = worked(20, kg=8, depth=3.2)
    assert box.area(box.heel(), 20) < 0.03 < box.area(box.heel(), 12)
    assert (judged(None).status, judged(4.7).status) == ("fail", "fail")
    assert judged(4.7).value == approx(box.area(box.heel(), 20), abs=2e-4)
