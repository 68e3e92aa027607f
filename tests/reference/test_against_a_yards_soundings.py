"""A 174,000 dwt bulk carrier's sounding tables, as text taken out of a PDF."""

import shutil
from pathlib import Path

import pytest
from pytest import approx

import keelwatch
from stability.geometry.waterplane import Waterplane
from tests.support.commands import keelwatch as run
from tests.support.needs import shared
from tests.support.ships import box_keys, write_ship

LPP_M = 279.0
"""That of the box that stands in for her hull, which the file does not give."""
MAPPING = Path(__file__).with_name("bulk_carrier_soundings.toml")
TRIMS_BY_STERN_M = (0, 0.5, 1, 1.5, 2, 2.5, -0.5)


def prepared(folder):
    write_ship(folder, box_keys(length=LPP_M, breadth=45.0, depth=25.0))
    (folder / "sources").symlink_to(shared("data/soundings"))
    return shutil.copy(MAPPING, folder / "import.toml")


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bulk")
    prepared(folder)
    assert run("import", folder).exit_code == 0
    return keelwatch.load_ship(folder)


def printed_rows(ident):
    """The tank's unbroken lines, read without the product."""
    text = shared("data/soundings/bulk-carrier.txt").read_text("latin-1")
    section = text.split(f"Compartment ident: {ident} ")[1].split("Compartment ident")[0]
    rows = (line.split() for line in section.split("\n"))
    return [list(map(float, row)) for row in rows if len(row) == 13 and row[0].isdigit()]


def test_every_whole_table_gives_its_printed_volume_at_every_trim(ship):
    assert len(ship.spaces) == 63
    for ident, space in ship.spaces.items():
        rows = printed_rows(ident)
        assert len(rows) > 2
        for sounding_cm, *volumes_m3 in (row[:8] for row in rows[1:-1:9]):
            for trim_m, volume_m3 in zip(TRIMS_BY_STERN_M, volumes_m3, strict=True):
                attitude = Waterplane.through((0, 0, 0), 0.0, trim_m / LPP_M)
                found_m3 = space.shape.gauged_m3(sounding_cm / 100, False, None, attitude)
                # Just under the top, the yard prints a little more than the tank holds.
                due_m3 = min(volume_m3, rows[-1][1])
                assert found_m3 == approx(due_m3, abs=0.001), (ident, sounding_cm, trim_m)


def test_a_row_broken_over_two_lines_and_the_lines_around_the_table_are_read(ship):
    tank = ship.spaces["R2.01"]
    level = tank.shape.level(2011.28)
    assert (level.sounding_m, *level.centre, level.inertia_m4) == approx(
        (4.4, 252.6, 0, 1.64, 56045.8)
    )
    assert (tank.name, tank.kind, tank.length_m) == ("NO.1 W.B TK.", "ballast", (241.3, 266.8))
    assert ship.spaces["R2.02P"].shape.level(44.71).centre == approx((227.76, 10.42, 0.06))
    assert ship.spaces["R3.1P"].density_t_m3 == 0.99


@pytest.mark.parametrize("ident", ["R2.02S", "R6.12"])
def test_a_table_that_has_lost_cells_is_refused_at_its_line(tmp_path, ident):
    mapping = prepared(tmp_path)
    mapping.write_text(mapping.read_text().replace("skip = [", f'only = ["{ident}"]\n# '))
    assert "bulk-carrier.txt, line" in run("import", tmp_path).stderr
    assert not (tmp_path / "spaces").exists()
