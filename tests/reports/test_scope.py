"""What stands beside a verdict on paper and on the terminal."""

from dataclasses import replace
from typing import get_args

import pytest
from reportlab.graphics.shapes import PolyLine

from reports.booklet.notices import strength_sheets
from reports.drawing import side_view
from reports.pdf import pdf_bytes
from reports.plots import strength_plots
from reports.printout import printout
from reports.scope import coverage_sheet
from reports.terminal import print_assessment
from reports.wording import criteria_sheet, floating_sheet, strength_sheet
from shipconfig.text.writing import write_toml
from stability.condition import Weight
from stability.criteria import Check
from stability.strength.results import ReadoutResult, StrengthCurve
from stability.verdict.subjects import Account, CoverageStatus, omission
from tests.support.commands import keelwatch
from tests.support.papers import pages_of
from tests.support.ships import assessed, box, box_keys, write_ship

DECLARED = {"load-line": "An <b>inland</b> [red]barge"}
TENDER = {"draught": 8.5, "kg": 7.8}
"""GM is 4.25 + 400 / 102 − 7.8 = 0.37 m, but her deck edge dips at 8.5°: fit for harbour only."""


@pytest.fixture(scope="module")
def ship():
    return box(not_applicable=DECLARED)


@pytest.fixture(scope="module")
def sound(ship):
    return replace(assessed(ship), verdict="pass", sea_verdict="pass", not_checked=(), coverage=())


def first_page(ship, found):
    return pages_of(pdf_bytes(printout(ship, found, "now")))[0]


def test_a_pass_says_that_everything_is_met_only_if_everything_was_checked(ship, sound):
    whole = first_page(ship, sound)
    assert "every criterion and loading limit is met" in whole and "Not checked" not in whole
    silent = (omission("strength", "Add <it>."), omission("damage", "Add a rule."))
    covered = (Account("intact", "Intact criteria", "bounded"),)
    part = first_page(ship, replace(sound, not_checked=silent, coverage=covered))
    assert "what was checked is met Not checked: Hull girder strength; Damage stability" in part
    assert "every criterion" not in part
    assert "Hull girder strength NOT CHECKED Add <it>." in part
    assert "Intact criteria checked at the worst value" in part
    assert f"Load line not applicable {DECLARED['load-line']}" in part


@pytest.mark.parametrize(
    ("at_sea", "words"),
    [("pass", "would pass"), ("fail", "would FAIL"), ("unknown", "is not known to pass")],
)
def test_a_harbour_result_gives_the_verdict_at_sea(ship, sound, capsys, at_sea, words):
    reasons = ("One.", "Two.", "Three.", "Four.") * (at_sea != "pass")
    found = replace(sound, state="harbour", sea_verdict=at_sea, sea_reasons=reasons)
    print_assessment(found)
    for text in (first_page(ship, found), " ".join(capsys.readouterr().out.split())):
        assert "PASS in harbour" in text and f"At sea she {words}" in text
        assert ("One. Two. Three. And 1 more" in text) == bool(reasons)


def test_each_standing_of_a_subject_has_words_of_its_own():
    covered = [Account("intact", "Intact criteria", each) for each in get_args(CoverageStatus)]
    assert len(set(coverage_sheet((), (), covered).rows)) == len(covered)


def test_a_flooding_angle_that_is_not_checked_does_not_read_as_none(ship):
    assert dict(floating_sheet(assessed(ship)).rows)["Flooding angle"] == "not checked"


def test_a_criterion_that_is_shown_only_at_sea_does_not_put_her_in_harbour(ship, sound):
    criteria = (*sound.criteria, sound.criteria[0].but(decides=False))
    assert "harbour" not in first_page(ship, replace(sound, criteria=criteria))


def test_an_unknown_criterion_shows_its_figures_but_no_margin():
    check = Check("wind-heel", "A 2.3", "Heel in the wind", "deg")
    unsure = check.at_most(9, 16).bounded(check.at_most(20, 16), "add top_m")
    (row,) = criteria_sheet("", (unsure,)).rows
    assert row[0] == "Heel in the wind (add top_m)"
    assert row[3:] == ("9.0°", "≤ 16.0°", "not known", "UNKNOWN")


def test_the_kg_margin_of_a_ship_with_a_damage_rule_is_labelled_intact(sound):
    assert "KG margin" in dict(floating_sheet(sound).rows)
    assert "KG margin, intact" in dict(floating_sheet(assessed(box(damage_rule="ibc"))).rows)


@pytest.fixture
def girder(sound):
    signed = {"shear_positive_limit_kn": 4000.0, "shear_negative_limit_kn": 2000.0}
    readouts = tuple(
        ReadoutResult(x_m, None, "pass", 1000.0, 0.0, 4000.0, shear_percent=25.0, **signed)
        for x_m in (30.0, 70.0)
    )
    peak = Check("shear:greatest", "", "Greatest shear force", "%").at_most(150, 100)
    curve = StrengthCurve((0.0, 90.0, 100.0), (0.0, -3000.0, 0.0), (0.0, 1.0, 0.0))
    limits = (peak.noting("at 90.0 m"),)
    return replace(sound, strength=readouts, strength_curve=curve, limits=limits)


def test_the_strength_table_has_both_limits_and_a_peak_beyond_the_readouts(girder):
    first, _, peak = strength_sheet(girder).rows
    assert "+4000 / -2000" in first
    assert [cell for cell in peak if cell] == ["Greatest shear force (at 90.0 m)", "150.0", "FAIL"]


def test_each_shear_limit_is_drawn_flat_to_the_ends_of_the_curve(girder):
    drawn = strength_plots(girder)[0].contents
    curve, upper, lower = (each.points for each in drawn if isinstance(each, PolyLine))
    for limit in (upper, lower):
        assert (limit[0], limit[-2]) == (curve[0], curve[-2]) and len(set(limit[1::2])) == 1
    assert upper[1] - curve[1] == pytest.approx(2 * (curve[1] - lower[1]))


def test_the_booklet_gives_the_limits_of_both_signs_at_sea_and_in_harbour():
    light = box_keys()["lightship"] | {"aft_m": 0, "fore_m": 100}
    readouts = [{"x_m": 30, "shear_kn": 4000, "harbour_shear_kn": 5000}]
    sea, harbour = strength_sheets(box(lightship=light, strength={"readouts": readouts}))
    assert (sea.rows[0][2], harbour.rows[0][2]) == ("+4000 / -4000", "+5000 / -5000")


def test_a_weight_given_by_its_top_is_drawn_as_one_with_that_side_view(ship):
    weight = Weight("Pipes", 10, 50, 0, 12, aft_m=40, fore_m=60)
    outline = ((40, 10), (60, 10), (60, 14), (40, 14))
    by_top, by_view = replace(weight, top_m=14), replace(weight, profile_m=outline)
    assert side_view(ship, by_top) == side_view(ship, by_view) != side_view(ship, weight) == []


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    limits = {"max_trim_by_stern_m": 0.01, "max_trim_by_head_m": 0.01}
    keys = box_keys(**TENDER, not_applicable=DECLARED, limits=limits)
    folder = write_ship(tmp_path_factory.mktemp("tender"), keys)
    write_toml(folder / "conditions" / "quay.toml", {"name": "Quay", "state": "harbour"})
    return folder


@pytest.fixture(scope="module")
def booklet(folder):
    output = keelwatch("booklet", folder, "--out", folder / "out").stdout
    return output, pages_of(folder / "out" / "booklet.pdf")


def test_the_commands_say_what_is_left_out(folder, booklet):
    calc = keelwatch("calc", folder, folder / "conditions" / "quay.toml").stdout
    assert f"Not applicable. Load line: {DECLARED['load-line']}" in calc
    for output in (calc, keelwatch("limits", folder, "--draught", 5).stdout, booklet[0]):
        assert "Hull girder strength" in output.partition("Not checked: ")[2].splitlines()[0]


def test_the_booklet_and_its_posters_say_what_is_left_out(folder, booklet):
    pages = booklet[1]
    posters = [pages_of(path)[0] for path in (folder / "out").glob("poster-*.pdf")]
    judged = [
        next(page for page in pages[1:] if title in page)
        for title in ("More quickly", "9.1 Quay", "10.6 Limit curves")
    ]
    assert len(posters) == 3
    for page in (pages[0], *judged, *posters):
        assert "Hull girder strength" in page.partition("Not checked: ")[2]
    assert "Hull girder strength not checked" in next(page for page in pages if "Summary" in page)
    assert DECLARED["load-line"] in next(page for page in pages if "What is left out" in page)


def test_a_loading_fit_for_harbour_only_says_so_on_the_terminal_and_in_the_booklet(folder, booklet):
    calc = keelwatch("calc", folder, folder / "conditions" / "quay.toml")
    assert calc.exit_code == 0
    assert "Verdict: PASS in harbour\nAt sea she would FAIL\n" in calc.stdout
    assert "Quay: pass in harbour. At sea she would FAIL." in booklet[1][0]
    assert "Result PASS Result at sea FAIL" in " ".join(booklet[1])
