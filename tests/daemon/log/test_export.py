"""The exported log, as spreadsheets of several countries read it."""

import csv

import pytest

from daemon.log.export import export_log
from tests.support.bench import Bench

NAMES = [
    "x;=1+1;",
    "=1+1",
    " @SUM(1)",
    "x,=1+1,",
    "x\t+1+1",
    "x\n=1+1",
    "x\r-1+1",
    'x;"=1+1";',
    '";=1+1;"',
    "x; =1+1;;=2+2",
    "x;\uff1d1+1",
]


def exported(folder, names, delimiter):
    bench = Bench(folder)
    for name in names:
        bench.commands.record(name, "save plan", name)
    bench.run(DEEP_level=-0.001)
    bench.log.flush()
    tables = {}
    for path in export_log(folder, folder / "out"):
        with path.open(newline="", encoding="utf-8-sig") as file:
            tables[path.stem] = list(csv.reader(file, delimiter=delimiter))
    return tables


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_peoples_words_never_begin_a_cell_as_a_formula(tmp_path, delimiter):
    cells = [cell for row in exported(tmp_path, NAMES, delimiter)["audit"] for cell in row]
    assert "".join(cells).count("1+1") == 2 * (len(NAMES) - 1)
    assert [cell for cell in cells if cell.lstrip(' "').startswith(tuple("=+-@\uff1d"))] == []


def test_ordinary_words_and_figures_are_exported_as_they_are(tmp_path):
    names = ["Load 1; then 2", 'The "deep" tank, 远洋', "WB1-level", "two\nlines"]
    tables = exported(tmp_path, names, ",")
    assert [row[1:] for row in tables["audit"][-4:]] == [[n, "save plan", n] for n in names]
    assert ["DEEP-level", "-0.001", "ok"] in [row[1:] for row in tables["readings"]]
