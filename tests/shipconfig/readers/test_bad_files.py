"""Each mistake gives one message that names the file, the place and the cause."""

import codecs
import gzip

import numpy as np
import pytest
import trimesh
from pytest import approx

import keelwatch
from shipconfig.meshes.mesh import box_mesh
from shipconfig.readers.sensors_file import load_sensors
from shipconfig.text.writing import toml_text, write_toml
from tests.support.gauged import BUSES, SENSORS, barge_keys
from tests.support.ships import box_keys, table_box_files, write_ship

TABLE = """sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,inertia_m4
0,0,20,4,1,850
1.5,212.4,20,4,1.75,850
6,1960.5,20,4,4,850
"""


def refusal(load, *arguments):
    with pytest.raises(keelwatch.BadInput) as caught:
        load(*arguments)
    assert "\n" not in str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("breadth_m", "bredth_m", 'line 4: bredth_m: unknown key. Did you mean "breadth_m"?'),
        ("lpp_m = 100.0", "", "lpp_m: this is required"),
        ("lpp_m = 100.0", "lpp_m = -1", "line 3: lpp_m: must be greater than 0"),
        ("lpp_m = 100.0", "lpp_m = nan", "lpp_m: must be a finite number"),
        ("lpp_m = 100.0", 'lpp_m = "100"', "lpp_m: must be a number"),
        ("lpp_m = 100.0", "lpp_m = 100,5", "line 3: not valid TOML at lpp_m = 100,5"),
        ("format = 1", "format = 2\nnew_key = 1", "reads format 1, not 2"),
        ("2008/general", "2008/genral", 'Did you mean "is-code-2008/general"?'),
        (
            'kind = "ballast"',
            'kind = "balast"',
            'spaces "WIDE".kind: "balast" is not known. Did you mean "ballast"?',
        ),
        ('"DEEP"', '"WIDE"', "listed twice"),
        ("[45, 55,", "[145, 155,", 'spaces "DEEP": nothing of it is inside the hull'),
        ("[45, 55,", "[55, 45,", "from its lower to its higher"),
        ("[hull]", '[hull]\nmesh = "hull.stl"', "give exactly one of"),
        ("box_m = [0, 100.0,", "box_m = [-50, 50,", "x runs forward from the aft perpendicular"),
    ],
)
def test_a_mistake_in_the_ship_file(tmp_path, old, new, message):
    text = toml_text(barge_keys())
    assert old in text
    (tmp_path / "ship.toml").write_text(text.replace(old, new, 1))
    found = refusal(keelwatch.load_ship, tmp_path)
    assert "ship.toml" in found and message in found


@pytest.mark.parametrize(
    ("filling", "message"),
    [
        ({"space": "WDE", "percent": 5}, 'Did you mean "WIDE"?'),
        ({"space": "WIDE", "percent": 105}, "percent: must be less than or equal to 100"),
        ({"space": "WIDE", "percent": 5, "mass_t": 3}, "it has percent and mass_t"),
        ({"space": "WIDE", "volume_m3": 4000}, "does not fit its capacity of 3600.0 m³"),
        ({"space": "WIDE", "sounding_m": 4}, "above its top"),
        ({"space": "WIDE", "percent": 5, "density_t_m3": 1025}, "density_t_m3: must be less than"),
    ],
)
def test_a_mistake_in_a_condition(tmp_path, filling, message):
    ship = keelwatch.load_ship(write_ship(tmp_path, barge_keys()))
    write_toml(tmp_path / "c.toml", {"fillings": [filling]})
    found = refusal(keelwatch.load_condition, tmp_path / "c.toml", ship)
    assert "c.toml, line" in found and message in found


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"space": "WDE"}, 'Did you mean "WIDE"?'),
        ({"bus": "tpc"}, 'there is no bus "tpc"'),
        ({"register": None}, "register: this is required on a modbus-tcp bus"),
        ({"regster": 3}, 'Did you mean "register"?'),
        ({"space": "DEEP"}, "already gauged"),
        ({"measures": "draught"}, "a draught gauge has no space"),
    ],
)
def test_a_mistake_in_the_sensors(tmp_path, change, message):
    ship = keelwatch.load_ship(write_ship(tmp_path, barge_keys()))
    write_toml(
        tmp_path / "sensors.toml", {"buses": BUSES, "sensors": [SENSORS[0] | change, *SENSORS[1:]]}
    )
    assert message in refusal(load_sensors, tmp_path, ship)


def with_table(folder, data):
    (folder / "t.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
    return write_ship(folder, box_keys(spaces=[{"id": "T", "kind": "ballast", "table": "t.csv"}]))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1960.5", "196.5", "line 4: volume goes from 212.4 to 196.5 while the sounding rises"),
        ("212.4", "2l2.4", 'line 3: volume_m3: "2l2.4" is not a number'),
        ("1.5,", "#DIV/0!,", 'line 3: sounding_m: "#DIV/0!" is not a number'),
        ("212.4", "", "line 3: volume_m3: the cell is empty"),
        ("212.4", "212,4", "line 3: the row has more cells"),
        ("inertia_m4", "inertia", 'the column inertia_m4 is missing. Is it "inertia"?'),
        ("\n0,0", "\ncm,m3,m,m,m,m4\n0,0", '"cm" under sounding_m'),
        ("\n6,", "\n1.5,", "already on line 3"),
    ],
)
def test_a_mistake_in_a_table(tmp_path, old, new, message):
    assert message in refusal(keelwatch.load_ship, with_table(tmp_path, TABLE.replace(old, new)))


@pytest.mark.parametrize(
    "saved",
    [
        codecs.BOM_UTF8 + TABLE.encode(),
        TABLE.replace("\n", "\r\n").encode("utf-16"),
        TABLE.replace(",", ";").replace(".", ",").replace("1960", "1.960"),
        TABLE.replace("1960.5", '"1,960.5"'),
        "Tank T\n\n" + TABLE.upper().replace("\n0,0", "\n[m],m³,m,m,m,m4\n\n0,0"),
        "\n".join([TABLE.split()[0], *TABLE.split()[:0:-1]]),
    ],
)
def test_a_table_as_people_save_it_reads_the_same(tmp_path, saved):
    shape = keelwatch.load_ship(with_table(tmp_path, saved)).spaces["T"].shape
    assert (shape.capacity_m3, shape.level(212.4).sounding_m) == approx((1960.5, 1.5))


def test_hydrostatics_with_the_other_sign_of_trim_are_refused(tmp_path):
    keys, tables = table_box_files(heels=[30])
    header, rows = tables["h.csv"]
    write_ship(tmp_path, keys, tables | {"h.csv": (header, [(-row[0], *row[1:]) for row in rows])})
    assert "positive by the stern" in refusal(keelwatch.load_ship, tmp_path)


def with_mesh(folder, triangles, name="hull.stl", **hull):
    mesh = trimesh.Trimesh(
        triangles.reshape(-1, 3), np.arange(3 * len(triangles)).reshape(-1, 3), process=False
    )
    data = mesh.export(file_type=name.split(".")[1])
    data = data.encode() if isinstance(data, str) else data
    (folder / name).write_bytes(gzip.compress(data) if name.endswith(".gz") else data)
    return write_ship(folder, box_keys(hull={"mesh": name, **hull}))


BOX = box_mesh((0, 100, -10, 10, 0, 10)).triangles


@pytest.mark.parametrize(
    ("triangles", "keys"),
    [
        (BOX, {"name": "hull.obj"}),
        (BOX * 1000, {"name": "hull.stl.gz", "scale": 0.001}),
        (BOX[:, ::-1], {}),
        (np.concatenate([BOX, box_mesh((10, 20, -5, 5, 2, 8)).triangles]), {}),
    ],
)
def test_a_mesh_gives_its_true_volume(tmp_path, triangles, keys):
    assert keelwatch.load_ship(
        with_mesh(tmp_path, triangles, **keys)
    ).hull.solid.volume_m3 == approx(20_000)


def test_a_mesh_with_a_hole_or_in_millimetres_is_refused(tmp_path):
    assert "hole or an inner surface near x 50.00, y 0.00, z 10.00" in refusal(
        keelwatch.load_ship, with_mesh(tmp_path, BOX[:-2])
    )
    assert "Check the scale" in refusal(keelwatch.load_ship, with_mesh(tmp_path, BOX * 1000))
    (tmp_path / "hull.stl").write_text("not a mesh")
    assert "hull.stl" in refusal(keelwatch.load_ship, tmp_path)


def test_offsets_loft_a_wedge_of_known_volume(tmp_path):
    rows = [
        (x, z, z)
        for x, heights in ((0, (0, 10)), (40, (0, 2, 7, 10)), (100, (10, 5, 0)))
        for z in heights
    ]
    write_ship(
        tmp_path, box_keys(hull={"offsets": "o.csv"}), {"o.csv": ("x_m,z_m,half_breadth_m", rows)}
    )
    at = keelwatch.load_ship(tmp_path).hull.at_draught(6)
    assert (at.volume_m3, at.vcb_m, at.kmt_m) == approx((3600, 4, 8))


def test_an_emptied_sensors_file_is_not_taken_for_a_ship_without_gauges(tmp_path, tanker):
    (tmp_path / "sensors.toml").write_text("")
    with pytest.raises(keelwatch.BadInput, match="the file is empty"):
        load_sensors(tmp_path, tanker)
