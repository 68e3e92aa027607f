import re
import shutil
from dataclasses import replace
from datetime import date

import pytest

from daemon.storage import surveys
from shipconfig import EXAMPLES
from stability.ship.seal import Seal
from stability.survey.procedure import Survey
from stability.survey.tolerances import table_1
from tests.support.commands import keelwatch
from tests.support.papers import pages_of
from tests.support.ships import box_keys, ship_from

SHIPS = ["tanker", "bulk-carrier", "crane-barge", "ferry"]


def altered(name, folder, file, pattern, change):
    shutil.copytree(EXAMPLES / name, folder, dirs_exist_ok=True)
    text, count = re.subn(pattern, change, (folder / file).read_text(), count=1, flags=re.DOTALL)
    assert count
    (folder / file).write_text(text)
    return folder


@pytest.mark.parametrize("name", SHIPS)
def test_each_example_passes_and_says_that_its_values_are_not_approved(name):
    result = keelwatch("survey", EXAMPLES / name, *["--all"] * (name != "tanker"))
    assert result.exit_code == 0 and "NOT approved" in result.output
    assert result.output.count("1.5.1(3)") == (1 if name == "tanker" else 4)


@pytest.mark.parametrize("name", SHIPS)
def test_a_lightship_vcg_altered_by_20_cm_fails_by_name(name, tmp_path):
    altered(
        name,
        tmp_path,
        "ship.toml",
        r"(\[lightship\].*?vcg_m = )([\d.]+)",
        lambda at: f"{at[1]}{float(at[2]) + 0.2:.3f}",
    )
    result = keelwatch("survey", tmp_path, "--pdf", tmp_path / "record.pdf")
    assert result.exit_code == 1 and "Lightship VCG is" in result.output
    first = pages_of(tmp_path / "record.pdf")[0]
    assert "NOT passed" in first and "Lightship VCG is" in first and "Surveyor, name" in first


@pytest.mark.parametrize(("by_m", "decimals", "status"), [(0.002, 3, 1), (0.0, 2, 0), (0.02, 2, 1)])
def test_a_tables_ship_has_only_the_booklets_rounding(tmp_path, by_m, decimals, status):
    altered(
        "bulk-carrier",
        tmp_path,
        "approved.toml",
        r"\ngm_m = ([\d.]+)",
        lambda at: f"\ngm_m = {float(at[1]) + by_m:.{decimals}f}",
    )
    assert keelwatch("survey", tmp_path).exit_code == status


def test_table_1_gives_the_greater_of_its_two_values():
    ship = ship_from(box_keys(kg=6.0))
    found = [
        table_1(ship, *each)
        for each in (
            ("gm_m", 1),
            ("gm_m", 8),
            ("lcb_m", 90),
            ("gz_m", 2),
            ("tcg_m", 0),
            ("area_m_rad", 0.01),
        )
    ]
    assert found == pytest.approx([0.05, 0.08, 0.9, 0.1, 0.1, 0.0012])


def test_a_set_without_a_partly_filled_grain_hold_is_not_enough(tmp_path):
    altered(
        "bulk-carrier",
        tmp_path,
        "approved.toml",
        r'\[\[conditions\]\]\nid = "grain-departure".*?(?=\[\[conditions)',
        "",
    )
    result = keelwatch("survey", tmp_path)
    assert (
        result.exit_code == 1
        and "Not met: One has a partly filled grain" in result.output
        and "at least four" in result.output
    )


@pytest.mark.parametrize(("entered", "status"), [("empty-arrival", 0), ("full-departure", 1)])
def test_a_condition_entered_afresh_is_compared_and_the_record_is_kept(tmp_path, entered, status):
    ferry = EXAMPLES / "ferry"
    result = keelwatch(
        "survey",
        ferry,
        "--condition",
        "empty-arrival",
        "--afresh",
        ferry / "conditions" / f"{entered}.toml",
        "--data",
        tmp_path,
    )
    assert result.exit_code == status
    assert [step.clause for step in surveys.kept(tmp_path)[1].steps] == [
        "1.2.3-3",
        "1.5.1(1)",
        "1.5.1(4)",
    ]


def test_a_misspelt_figure_or_a_missing_file_is_bad_input(tmp_path):
    altered("ferry", tmp_path, "approved.toml", r"\nkmt_m", "\nkm_m")
    assert 'Did you mean "km' in keelwatch("survey", tmp_path).output
    (tmp_path / "approved.toml").unlink()
    assert keelwatch("survey", tmp_path).exit_code == 2


def test_a_test_is_due_at_first_after_a_fail_or_a_change_and_every_year():
    seal = Seal(checksum="abc")
    passed = Survey("2026-03-01 10:00:00 UTC", False, "pass", seal.version, "abc", "", ())

    def is_due(history, day="2026-04-01"):
        return surveys.reminder(history, seal, date.fromisoformat(day)).is_due

    assert not is_due([passed]) and not is_due([passed], "2027-01-29")
    assert is_due([]) and is_due([passed], "2027-01-30")
    assert all(
        is_due([passed, replace(passed, **change)])
        for change in ({"verdict": "fail"}, {"version": "0.0.1"}, {"checksum": "x"})
    )
