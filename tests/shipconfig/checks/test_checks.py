"""One error is put into a sound ship, and the check must name it."""

import pytest

import keelwatch
from shipconfig import EXAMPLES
from shipconfig.checks.ship_checks import findings_of
from shipconfig.meshes.mesh import box_mesh
from tests.support.commands import keelwatch as run
from tests.support.ships import box_keys, table_box_files, write_ship

TANK = "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,inertia_m4"


def warnings(folder):
    found = findings_of(folder, keelwatch.load_ship(folder))
    return "\n".join(each.in_words() for each in found if each.level == "warning")


@pytest.fixture(scope="module")
def booklet():
    tank = {"id": "1P", "kind": "ballast", "table": "t.csv", "aft_m": 10, "fore_m": 20}
    rows = [(h, 60 * h, 15, 3, h / 2, 180) for h in range(9)]
    return table_box_files(trims=(0,), heels=(5, 30), tables={"t.csv": (TANK, rows)}, spaces=[tank])


@pytest.mark.parametrize("name", ["bulk-carrier", "crane-barge", "ferry", "tanker"])
def test_the_examples_have_no_warning(name):
    assert warnings(EXAMPLES / name) == ""


@pytest.mark.parametrize(
    ("file", "column", "row", "factor", "message"),
    [
        ("h.csv", "displacement_t", 8, 1.02, "the displacement grows by 24.60 t/cm"),
        ("h.csv", "tpc_t_cm", 8, 1.2, "TPC is 20.50 to 24.60"),
        ("h.csv", "tpc_t_cm", None, 1 / 1.025, "TPC is 20.00"),
        ("h.csv", "lcb_m", 8, 1.02, "lcb_m is 51 at draught_m 5"),
        ("h.csv", "vcb_m", 8, 0.1, "vcb_m falls"),
        ("h.csv", "kmt_m", None, 1.05, "KN at 5°"),
        ("kn.csv", "kn_m", 17, 1.1, "KN at 30° is"),
        ("t.csv", "volume_m3", 4, 1.1, "volume_m3 is 264 at sounding_m 4"),
        ("t.csv", "inertia_m4", 4, 0.1, "inertia_m4 jumps from 180 to 18"),
        ("t.csv", "tcg_m", None, -1, '"1P" reads as port'),
        ("t.csv", "lcg_m", None, -2, "outside its ends"),
    ],
)
def test_a_typing_error_in_a_table(tmp_path, booklet, file, column, row, factor, message):
    keys, tables = booklet
    assert warnings(write_ship(tmp_path, keys, tables)) == ""
    header, rows = tables[file]
    rows, at = [list(each) for each in rows], header.split(",").index(column)
    for each in rows if row is None else [rows[row]]:
        each[at] *= factor
    assert message in warnings(write_ship(tmp_path, keys, {file: (header, rows)}))


def test_spaces_that_overlap_or_leave_the_hull(tmp_path):
    mesh = box_mesh((60, 70, 8, 12, 0, 5))
    lines = [f"v {x} {y} {z}" for x, y, z in mesh.vertices] + [
        f"f {a} {b} {c}" for a, b, c in mesh.faces + 1
    ]
    (tmp_path / "c.obj").write_text("\n".join(lines))
    spaces = [
        {"id": "A", "kind": "ballast", "box_m": [10, 30, -5, 5, 0, 4]},
        {"id": "B", "kind": "ballast", "box_m": [28, 40, -5, 5, 0, 4]},
        {"id": "C", "kind": "ballast", "mesh": "c.obj"},
        {"id": "D", "kind": "ballast", "box_m": [40, 50, -5, 5, 0, 4]},
    ]
    first, second = warnings(write_ship(tmp_path, box_keys(spaces=spaces))).splitlines()
    assert "Space A: it shares about 80.0 m³ with B" in first
    assert "Space C: about 100.0 of its 200.0 m³ is outside the hull" in second


@pytest.mark.parametrize("use", ["tables", "geometry"])
def test_geometry_against_its_tables(tmp_path, booklet, use):
    keys, tables = booklet

    def with_box(fore_m):
        hull = {**keys["hull"], "box_m": [0, fore_m, -10, 10, 0, 10], "use": use}
        return write_ship(tmp_path, keys | {"hull": hull}, tables)

    assert warnings(with_box(100)) == ""
    assert "volume less the table's is +4.00 to +4.00 %" in warnings(with_box(104))
    assert keelwatch.load_ship(tmp_path).hull.model == use
    assert run("check", tmp_path).exit_code == 1


def test_the_drawing_replaces_only_an_earlier_drawing(tmp_path):
    write_ship(tmp_path, box_keys(name="<Box>"))
    for _ in range(2):
        assert run("check", tmp_path, "--drawing", tmp_path / "d.html").exit_code == 0
    assert "<h1>&lt;Box&gt;</h1>" in (tmp_path / "d.html").read_text("utf-8")
    assert run("check", tmp_path, "--drawing", tmp_path / "ship.toml").exit_code == 2


def test_bonjean_stations_in_the_wrong_places(tmp_path):
    def with_stations(spacing_m):
        rows = [(i * spacing_m, d, 20 * d) for i in range(11) for d in (0, 10)]
        strength = {"bonjean": "b.csv", "readouts": [{"x_m": 50, "shear_kn": 1000}]}
        tables = {"b.csv": ("x_m,draught_m,area_m2", rows)}
        return write_ship(tmp_path, box_keys(strength=strength), tables)

    assert warnings(with_stations(10)) == ""
    assert "10800 m³ with LCB 45.00 m, and the hull 12000 m³" in warnings(with_stations(9))
