import json

import pytest
from click.testing import CliRunner

from keelwatch.cli import main
from tests.support.papers import pages_of
from tests.support.ships import box_keys, write_ship


def run(folder, words):
    ship = write_ship(folder, box_keys())
    return CliRunner().invoke(main, ["draught-survey", str(ship), *words.split()])


def test_a_ship_without_marks_is_read_at_the_perpendiculars(tmp_path):
    result = run(tmp_path, "--aft 5.5 --mid 4.9/5.1 --fore 4.5 --density 1.015 --json")
    assert json.loads(result.stdout)["displacement_t"] == pytest.approx(2000 * 5 * 1.015)


def test_two_surveys_give_the_cargo_on_the_terminal_and_on_paper(tmp_path):
    final = "--final-aft 7 --final-mid 7 --final-fore 7 --final-density 1 --final-deduct 100"
    initial = "--aft 6 --mid 6 --fore 6 --density 1 --deduct 600"
    result = run(tmp_path, f"{initial} {final} --pdf {tmp_path / 'survey.pdf'}")
    for text in (result.stdout, *pages_of(tmp_path / "survey.pdf")):
        assert "Cargo loaded 2500.0 t" in " ".join(text.split())


@pytest.mark.parametrize(
    ("words", "mend"),
    [
        ("--aft 5,5 --mid 5 --fore 5 --density 1", "decimal point"),
        ("--aft nan --mid 5 --fore 5 --density 1", "aft_m"),
        ("--aft 5 --mid 5 --fore 5 --density 1025", "density_t_m3"),
        ("--aft 5 --mid 7 --fore 5 --density 1", "sag of 2.00 m"),
        ("--aft 5 --mid 5 --fore 5 --density 1 --final-aft 6", "--final-mid"),
    ],
)
def test_bad_readings_give_exit_2_and_one_line(tmp_path, words, mend):
    result = run(tmp_path, words)
    assert (result.exit_code, result.stderr.count("\n")) == (2, 1)
    assert mend in result.stderr
