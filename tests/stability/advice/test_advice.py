"""The pure advice, against closed forms on box hulls."""

import math

import numpy as np
import pytest
from pytest import approx

import keelwatch
from benchmarks import ballast_advice as barge
from shipconfig.schema.advice import cargo_survey_from
from stability.advice.ballast import NoSolution, ballast_advice
from stability.advice.ballast_target import Target
from stability.advice.draught_survey import MarkReadings, marked_draughts, survey
from stability.advice.forecast import first_breach
from stability.advice.lost_tanks import Cleared, envelope
from stability.advice.roll_period import rolled_gm
from stability.advice.rolling import Waves, dangers, excessive_gm, polar
from stability.geometry.solid import Solid
from stability.geometry.waterplane import Waterplane
from stability.unknown import NotKnown
from tests.support.gauged import barge_keys
from tests.support.ships import RHO, box, condition, ship_from, table_box


def read(ship, aft, mid, fore, density=RHO):
    readings = MarkReadings(
        *(each if isinstance(each, tuple) else (each,) for each in (aft, mid, fore))
    )
    return survey(ship, marked_draughts(ship, readings), density)


def test_marks_are_carried_to_the_perpendiculars_as_in_the_published_survey():
    """The figures are from github.com/AVZotov/draft-survey."""
    marks = [{"id": id_, "x_m": x} for id_, x in (("A", -1.2), ("M", 91.0), ("F", 178.2))]
    found = read(box(length=183.0, marks=marks), 6.12, 4.64, 3.33)
    assert (
        found.draught_fore_m,
        found.draught_mid_m,
        found.draught_aft_m,
        found.quarter_mean_m,
    ) == approx((3.255, 4.632, 6.101, 4.644), abs=5e-4)


@pytest.mark.parametrize("hull", [box, table_box, lambda: table_box(trims=(0,))])
def test_a_trimmed_and_listed_box_in_dock_water_matches_the_closed_form(hull):
    found = read(hull(), 5.5, (4.8, 5.2), 4.5, density=1.01)
    assert found.displacement_t == approx(100 * 20 * 5 * 1.01)
    assert found.heel_deg == approx(math.degrees(math.atan(0.4 / 20)))
    assert found.lcg_m == approx(50 - 100 / (12 * 5) + (6 - 2.5) / 100, abs=1e-3)


@pytest.mark.parametrize(
    ("draught_m", "trim_m", "heel_deg", "sag_m"),
    [(5, 3, 0, 0), (7, 1.5, 2, -0.15), (10, -0.8, 1, 0.15)],
)
def test_a_bent_mesh_hull_agrees_with_exact_integration(tanker, draught_m, trim_m, heel_deg, sag_m):
    def sag_at(x_m):
        return sag_m * (1 - (x_m / 84 - 1) ** 2)

    triangles = tanker.hull.solid.triangles
    for _ in range(2):  # Her parallel body is a few long triangles, which would not bend.
        a, b, c = triangles.transpose(1, 0, 2)
        ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
        parts = (a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca)
        triangles = np.concatenate([np.stack(each, axis=1) for each in parts])
    triangles[:, :, 2] -= sag_at(triangles[:, :, 0])
    plane = Waterplane.through((84, 0, draught_m), heel_deg, trim_m / 168)
    marks = [plane.draught_m(m.x_m, m.y_m) + sag_at(m.x_m) + m.keel_m for m in tanker.marks]
    found = read(tanker, *(tuple(marks[i : i + 2]) for i in (0, 2, 4)))
    assert found.displacement_t == approx(RHO * Solid(triangles).below(plane).volume_m3, rel=1e-3)


def test_cargo_is_the_difference_of_the_net_displacements():
    def at(draught_m, ballast_t):
        readings = dict.fromkeys(("aft_m", "mid_m", "fore_m"), draught_m)
        return readings | {"density_t_m3": 1.0, "deductibles": [{"name": "b", "mass_t": ballast_t}]}

    assert cargo_survey_from(box(), {"initial": at(5, 900), "final": at(7, 100)}).cargo_t == approx(
        4800
    )


def test_a_tank_that_passes_empty_and_full_but_not_slack_is_not_cleared():
    full = condition(fillings=[{"space": "WIDE", "percent": 100}])
    ship = ship_from(barge_keys(depth=14, summer_draught_m=9))
    assert [keelwatch.assess(ship, each).verdict for each in (condition(), full)] == ["pass"] * 2
    assert "WIDE just slack" in envelope(ship, condition(), {"WIDE": (0, 3600)}).in_words()
    assert isinstance(envelope(ship, condition(), {"WIDE": (3550, 3600)}), Cleared)


def test_the_forecast_reaches_the_load_line_when_the_closed_form_does():
    ship = ship_from(barge_keys(summer_draught_m=5.1))
    found = first_breach(ship, condition(), {"DEEP": 0.25})
    assert (found.check.id, found.in_s) == ("load-line", approx(0.1 * 2000 / 0.25, rel=0.01))
    assert found.in_words() == "Draught amidships above 5.100 m in 13 min; DEEP is filling."
    assert first_breach(ship_from(barge_keys()), condition(), {"DEEP": 0.25}) is None


def test_the_forecast_sees_a_full_tank_go_slack():
    ship = ship_from(barge_keys(depth=14, kg=8.2, summer_draught_m=9))
    full = condition(fillings=[{"space": "WIDE", "percent": 100}])
    assert first_breach(ship, full, {"WIDE": -0.1}).in_s == approx(0.02 * 3600 / 0.1, rel=0.01)


def wing_tanks(**keys):
    spaces = [
        {"id": id_, "kind": "ballast", "box_m": [40, 60, *ys, 0, 8]}
        for id_, ys in (("P", (8, 10)), ("S", (-10, -8)), ("INNER", (-6, -4)))
    ]
    return box(spaces=spaces, **keys)


def test_a_list_is_taken_off_with_the_longest_lever():
    found = ballast_advice(
        wing_tanks(tcg=0.2), condition(), ["P", "S", "INNER"], Target(upright=True)
    )
    assert [[tank.space for tank in step.tanks] for step in found.steps] == [["S"]]
    # The 0.1° allowed is worth Δ · GM · tan 0.1° of the moment.
    assert found.pumped_t == approx((10250 * 0.2 - 10470 * 3.1 * 0.00175) / 9, rel=0.02)


def test_no_solution_names_the_limit():
    ship = wing_tanks(tcg=0.2, limits={"max_heel_deg": 1})
    found = ballast_advice(ship, condition(), ["P"], Target())
    assert isinstance(found, NoSolution) and found.limit.id == "heel"


def test_tanks_that_would_list_her_alone_are_pumped_together():
    ship = wing_tanks(limits={"max_heel_deg": 0.5, "min_draught_fore_m": 5.25})
    found = ballast_advice(ship, condition(), ["P", "S"], Target())
    assert [len(step.tanks) for step in found.steps] == [2]
    assert found.pumped_t == approx(0.25 * 2050, rel=0.01)


def test_a_target_that_can_only_be_reached_through_danger_is_refused():
    ship = ship_from(barge_keys(depth=14, summer_draught_m=9))
    found = ballast_advice(ship, condition(), ["WIDE"], Target(draught_m=6.79))
    assert "on the way" in found.reason


def test_ballast_advice_is_as_sparing_as_brute_force():
    ship = barge.barge()
    start, target = barge.problem(ship, 3)
    found = ballast_advice(ship, start, list(barge.TANKS), target)
    assert found.pumped_t == approx(barge.brute_force_t(ship, start, target), rel=0.05)
    assert keelwatch.assess(ship, found.condition).verdict == "pass"


def responses(period_s, wave_sizes):
    """The steady roll of a linear oscillator in waves of these sizes, and the waves themselves."""
    hertz = np.fft.rfftfreq(1200)
    waves = wave_sizes(hertz) * np.exp(2j * np.pi * np.random.default_rng(1).random(len(hertz)))
    ratio = hertz * period_s
    roll, pitch = (np.fft.irfft(each) for each in (waves / (1 - ratio**2 + 0.1j * ratio), waves))
    return 2 * roll / roll.std(), pitch / roll.std()


def test_a_free_roll_gives_gm_and_a_forced_one_does_not():
    ship = box(limits={"roll_coefficient": 0.4})
    found = rolled_gm(ship, 3.0, *responses(12, lambda hertz: 1.0 * (hertz < 0.3) + 0.01))
    assert (found.gm_m, found.is_credibly_low) == (approx((16 / 12) ** 2, rel=0.05), True)
    with pytest.raises(NotKnown, match="forcing"):
        rolled_gm(
            ship, 3.0, *responses(12, lambda hertz: 1.0 * (abs(hertz - 0.125) < 0.004) + 1e-3)
        )


@pytest.mark.parametrize(
    ("waves", "roll_s", "speed_kn", "expected"),
    [
        (Waves(3, 5, 90), 5, 10, ("synchronous",)),
        (Waves(3, 8, 0), 12, 8, ("parametric",)),  # TE = 3 · 64 / (24 + 8) = 6 s
        (Waves(3, 8, 0), 18, 8, ()),
        (Waves(3, 8, 180), 9, 18.1, ("surf-riding",)),  # 1.8 √100 = 18 kn
        (Waves(3, 8, 180), 9, 17.9, ()),
        (Waves(4.5, 8, 180), 9, 12, ("high-waves",)),  # TE = 2 TW
        (Waves(0.5, 5, 90), 5, 10, ()),
    ],
)
def test_the_dangers_of_the_circular(waves, roll_s, speed_kn, expected):
    assert dangers(box(), waves, roll_s, speed_kn, 0) == expected


def test_the_polar_plot_has_surf_riding_where_she_runs_before_the_sea():
    sectors = [
        each for each in polar(box(), Waves(3, 8, 90), 9, 20) if each.danger == "surf-riding"
    ]
    assert {each.heading_deg: (each.from_kn, each.to_kn) for each in sectors}[270] == (18, 20)
    assert all(225 < each.heading_deg < 315 for each in sectors)


def test_excessive_gm_is_by_her_own_limit_or_else_her_period():
    assert excessive_gm(box(), 6, 7) and not excessive_gm(box(), 3, 9)
    assert "limit of 2.50 m" in excessive_gm(box(limits={"max_gm_m": 2.5}), 3, 9)


def test_a_failing_damage_case_is_mended_by_ballast():
    """Flooded forward, she dips an opening in her bow. Water aft lifts it."""
    ship = box(
        spaces=[
            {"id": "BOW", "kind": "void", "box_m": [90, 100, -10, 10, 0, 10], "permeability": 0.95},
            {"id": "AFT", "kind": "ballast", "box_m": [0, 10, -5, 5, 0, 8]},
        ],
        openings=[{"id": "hatch", "point_m": [100, 0, 7.6], "closure": "weathertight"}],
        damage_rule="marpol/28",
        damage_cases=[{"id": "D", "spaces": ["BOW"]}],
    )
    assert keelwatch.assess(ship, condition()).damage_verdict == "fail"
    found = ballast_advice(ship, condition(), ["AFT"], Target())
    less = condition(fillings=[{"space": "AFT", "mass_t": 0.97 * found.pumped_t}])
    assert [keelwatch.assess(ship, each).verdict for each in (found.condition, less)] == [
        "pass",
        "fail",
    ]
