"""The general cargo ship Sofia: her commissioning, and the figures that her booklets print.

The data are from github.com/a-givertzman/sss (GPL-2.0) and stay outside the project. There, y is
positive to starboard and trim is negative by the stern. Her mapping is in tests/reference/sofia.
"""

import tomllib
import warnings
from functools import cache
from pathlib import Path

import openpyxl

from tests.support.commands import keelwatch as run
from tests.support.needs import shared

MAPPING = Path(__file__).parents[1] / "reference" / "sofia"


def _cell(value):
    if isinstance(value, str):
        try:
            return float(value.strip())
        except ValueError:
            return value.strip()
    return value


@cache
def workbook(name):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        book = openpyxl.load_workbook(shared(f"data/sofia/{name}.xlsx"), data_only=True)
    return {
        sheet.title: [
            [_cell(c) for c in row] for row in sheet.values if any(c is not None for c in row)
        ]
        for sheet in book
    }


def tables(name):
    return workbook(f"tables/SSS_Sofia_{name}")


def booklet(number):
    return workbook(f"conditions/SSS_Sofia_test{number}")


def printed(number, sheet="Parameters"):
    """The booklet's figures for a condition, by their code."""
    rows = booklet(number)[sheet]
    return {
        int(r[0]): r[3]
        for r in rows
        if isinstance(r[0], int | float) and isinstance(r[3], int | float)
    }


def printed_gz(number):
    return {row[0]: row[1] for row in booklet(number)["Stabilitycurve"][1:]}


def commission(folder, meshes=False):
    """Imports her into the folder, from her workbooks alone or with her meshes too."""
    ship, mapping = ((MAPPING / name).read_text("utf-8") for name in ("ship.toml", "import.toml"))
    if meshes:
        ship = ship.replace("[hull]\n", '[hull]\nmesh = "hull.stl"\nuse = "geometry"\n')
        ship = ship.replace("flooding_angles =", "# flooding_angles =")
        mapping += (MAPPING / "meshes.toml").read_text("utf-8")
    (folder / "ship.toml").write_text(ship, "utf-8")
    (folder / "import.toml").write_text(mapping, "utf-8")
    (folder / "sources").symlink_to(shared("data/sofia"))
    result = run("import", folder)
    assert result.exit_code == 0, result.output
    return folder


def itemised(folder, number):
    """A condition tank by tank and hold by hold, as it was imported."""
    return tomllib.loads((folder / f"conditions/{number}.toml").read_text("utf-8"))


def totals(number):
    """A condition as one weight that makes up the printed displacement and centre."""
    figures = printed(number)
    total, light = figures[2], 3230.55
    centre = (
        ("lcg_m", figures[32], 59.837),
        ("tcg_m", -figures[52], 0.44),
        ("vcg_m", figures[12], 7.81),
    )
    weight = {key: (total * whole - light * own) / (total - light) for key, whole, own in centre}
    return {
        "weights": [
            {"name": "Deadweight", "mass_t": total - light, "fsm_tm": figures[95] * total, **weight}
        ]
    }
