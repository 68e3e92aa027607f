"""Small ships on which a rule was once used outside its premise.

Their right results were worked out by hand or by a separate solver, and stand in each one's NOTE.
"""

from dataclasses import replace

import pytest
from pytest import approx

import keelwatch
from tests.support.commands import keelwatch as run
from tests.support.needs import shared
from tests.support.ships import criterion


def result(case, condition, **changes):
    folder = shared(f"cases/rules/{case}")
    ship = replace(keelwatch.load_ship(folder), **changes)
    return keelwatch.assess(
        ship, keelwatch.load_condition(folder / "conditions" / f"{condition}.toml", ship)
    )


@pytest.mark.parametrize(
    ("case", "condition", "id_", "value", "limit", "within"),
    [
        ("container-negative-gm", "sea", "least-gm", -0.053, 0, 1e-3),
        ("container-negative-gm", "harbour", "harbour-gm", -0.053, 0, 1e-3),
        ("deck-cargo-no-profile", "profile", "wind-heel", 17.8, 16, 0.05),
        ("lift-alternative-list-erased", "lifting", "area-0-30", 0.043, 0.055, 5e-4),
        ("lift-two-cranes-one-drops", "both", "hook-loss", 0.172, 0.237, 5e-4),
        ("lift-under-threshold-crane-heel", "harbour", "crane-heel:C1", 8.5, 5, 0.05),
        ("list-limit-curve", "sea", "deck-dry", 19.84, 17.6, 0.05),
        ("list-usl-under-16m", "sea", "deck-dry", 23.25, 21.3, 0.05),
        ("low-after-deck", "lift", "lift-freeboard", 0.46, 1, 5e-3),
        ("side-door-deck-edge", "sea", "wind-heel", 5.79, 3.66, 5e-3),
        ("timber-load-line", "five-tonnes", "load-line", 7.271, 7, 5e-4),
        ("usl-fast-ferry", "sea", "crowding-heel", 10.8, 10, 0.05),
        ("weather-fixed-roll-period", "ballast", "wind-area", 0.311, 0.357, 5e-4),
        ("weather-roll-past-vanishing", "kg-10.5", "wind-area", 1.041, 1.165, 5e-4),
    ],
)
def test_she_fails_by_the_independent_figure(case, condition, id_, value, limit, within):
    found = result(case, condition)
    failed = criterion(found, id_)
    assert (found.verdict, failed.status) == ("fail", "fail")
    assert (failed.value, failed.limit) == approx((value, limit), abs=within)


@pytest.mark.parametrize(
    ("case", "condition", "key"),
    [
        ("deck-cargo-no-profile", "no-profile", "profile_m"),
        ("flooding-on-tables/points", "level", "hull.flooding_angles"),
        ("flooding-on-tables/no-table", "level", "hull.flooding_angles"),
        ("flooding-on-tables/no-table", "trimmed", "[not_applicable]"),
        ("flooding-on-tables/even-keel-table", "trimmed", "trim_range_m"),
        ("limit-curve-beyond-ends", "light", "[limit_curve]"),
        ("no-intact-rules", "sea", "rules"),
        ("pontoon-kn-every-10-deg", "sea", "hull.cross_curves"),
        ("tables-opening-without-table", "sea", "Side vent"),
    ],
)
def test_she_is_unknown_and_the_reason_names_what_to_add(case, condition, key):
    found = result(case, condition)
    assert found.verdict == "unknown" and key in " ".join(found.reasons)


def test_coarse_cross_curves_alone_keep_the_pontoon_from_passing():
    found = result("pontoon-kn-every-10-deg", "sea", not_applicable={"flooding-angle": "Closed."})
    area = criterion(found, "area-0-max")
    assert (found.verdict, area.status) == ("unknown", "unknown")
    assert area.limit + area.worst_margin == approx(0.0692, abs=0.0012)


def test_ten_metres_of_timber_earn_nothing():
    found = result("timber-tables-short-stow", "ten-metre-stow")
    assert found.verdict == "fail" and "stow_m" in " ".join(found.reasons)
    assert "is-code-2008/timber" not in {each.rule for each in found.criteria}


def test_the_kg_margin_stops_at_the_first_failing_band():
    verdicts = [result("kg-margin-skips-failure", f"up-{m}").verdict for m in (0, 0.3, 0.8)]
    assert verdicts == ["pass", "fail", "pass"]
    folder = shared("cases/rules/kg-margin-skips-failure")
    entered = keelwatch.load_condition(folder / "conditions/up-0.toml")
    # The note's figure is for a load with no wind on it. One that is assumed leaves less.
    becalmed = replace(entered, lifts=(replace(entered.lifts[0], load_area_m2=1e-6),))
    found, assumed = (keelwatch.assess(keelwatch.load_ship(folder), c) for c in (becalmed, entered))
    assert (found.kg_margin_m, found.kg_margin_criterion) == (approx(0.12, abs=0.005), "wind-area")
    assert 0 < assumed.kg_margin_m < found.kg_margin_m


@pytest.mark.parametrize("hull", ["tables", "solid"])
def test_a_curve_that_ends_at_60_degrees_has_met_the_lifts_area(hull):
    found = result(f"lift-curve-ends-at-60/{hull}", "lift")
    assert (found.verdict, criterion(found, "lift-wind-area").status) == ("pass", "pass")
    declared = result(
        f"lift-curve-ends-at-60/{hull}", "lift", not_applicable={"flooding-angle": "Closed."}
    )
    assert declared.verdict == "pass"


def test_the_low_after_deck_gives_the_deck_edge_angle():
    assert result("low-after-deck", "lift").deck_edge_angle_deg == approx(4.9, abs=0.1)


def test_a_profile_that_starts_at_the_deck_gets_her_hull_and_a_warning():
    found = result("windage-above-water", "l")
    assert found.weather.area_m2 == approx(420, abs=0.5)
    assert found.weather.steady_lever_m == approx(0.0487, abs=5e-5)
    assert any("[windage] leaves out" in notice for notice in found.notices)
    checked = run("check", shared("cases/rules/windage-above-water"))
    assert "Warning: Her [windage] leaves out" in checked.stdout
