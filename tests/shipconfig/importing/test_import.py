"""Tables as booklets print them. Each expected figure is worked from the source by hand."""

import csv
import io
import tomllib
import zipfile

import openpyxl
import pytest
from pytest import approx

import keelwatch
from shipconfig.importing.ship_import import import_ship
from shipconfig.text.writing import write_toml
from tests.support.ships import box_keys, write_ship

AP = {"x_origin": "aft-perpendicular", "y_positive": "port"}
TANK = "Sounding [cm],Volume [m3],LCG,TCG,VCG,IMOM\n0,0,20,4,1,850\n150,212.4,20,4,1.75,850\n600,1960.5,20,4,4,850\n"
AS_TANK = {"kind": "soundings", "space": "T", "keys": {"kind": "ballast"}}
HYDROSTATICS = "Trim,Draft,Δ,LCB,KB,TKM\n"
HYDROSTATICS += (
    "0,2,4100,{0},1,17.7\n0,4,8200,{0},2,10.3\n-1,2,4100,{1},1,17.7\n-1,4,8200,{2},2,10.3\n"
)


def imported(folder, source, axes=AP, more=(), **entry):
    if not (folder / "ship.toml").exists():
        write_ship(folder, box_keys())
    name = "in.xlsx" if isinstance(source, dict) else "in.txt"
    if isinstance(source, dict):
        book = openpyxl.Workbook()
        for title, rows in source.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(folder / name)
    else:
        (folder / name).write_bytes(source if isinstance(source, bytes) else source.encode())
    entries = [{"file": name, **each} for each in (entry, *more)]
    write_toml(folder / "import.toml", {"format": 1, "axes": axes, "tables": entries})
    return import_ship(folder)


def column(path, name):
    return [float(row[name]) for row in csv.DictReader(io.StringIO(path.read_text()))]


def refusal(*arguments, **keys):
    with pytest.raises(keelwatch.BadInput) as caught:
        imported(*arguments, **keys)
    return str(caught.value)


@pytest.mark.parametrize(
    "saved",
    [
        TANK.encode("utf-8-sig"),
        TANK.replace("\n", "\r\n").encode("utf-16"),
        ("Танк 1\n" + TANK).encode("cp1251"),
        TANK.replace("m3", "m³").encode("cp1252"),
        TANK.replace(",", ";").replace(".", ",").replace("1960", "1.960"),
        TANK.replace(",", "\t").replace("1960", "1 960").upper(),
        TANK.replace("1960.5", '"1,960.5"') + "\n\nPrinted in 1998\n",
        "\n".join([TANK.split("\n")[0], *TANK.split("\n")[:0:-1]]),
        "Tank T\n\nSounding,Volume,LCG,TCG,VCG,IMOM\ncm,m³,m,m,m,m4\n\n" + TANK.partition("\n")[2],
        "Tank T\nSounding  Net volume  LCG    TCG   VCG  IMOM\n    (cm)        (m3)\n-----------\n"
        "       0           0   20  4.0 P     1   850\n     150       212.4   20  4.0 P  1.75   850\n"
        "     600     1 960.5   20  4.0 P     4   850\n",
        {"T": [["Tank T"], [], *(row.split(",") for row in TANK.splitlines())]},
    ],
)
def test_a_table_as_people_save_it_imports_the_same(tmp_path, saved):
    imported(tmp_path, saved, **AS_TANK)
    shape = keelwatch.load_ship(tmp_path).spaces["T"].shape
    level = shape.level(212.4)
    assert (shape.capacity_m3, level.sounding_m, *level.centre) == approx(
        (1960.5, 1.5, 20, 4, 1.75)
    )


@pytest.mark.parametrize(
    ("old", "new", "keys", "message"),
    [
        ("1960.5", "196.5", {}, "in.txt, line 4: volume goes from 212.4 to 196.5"),
        ("212.4", "2l2.4", {}, 'line 3: volume_m3: "2l2.4" is not a number'),
        ("212.4", "", {}, "line 3: volume_m3: the cell is empty"),
        ("212.4", "212,4", {}, "line 3: the row has more cells"),
        (" [cm]", "", {}, "sounding_m 150 is not between"),
        ("[m3]", "[t]", {}, "volume_m3 cannot be in t"),
        ("Volume", "Inhalt", {}, 'columns.volume_m3 = "its header"'),
        ("IMOM", "KG", {}, '"VCG" (#5) and "KG" (#6) could each be vcg_m'),
        ("Sounding", "Trim = 1.0 m\nSounding", {}, "gives a trim that is in no column"),
        ("Sounding", "Sounding,Volume\n1,2\nSounding", {}, "are above the header on line 3"),
        ("", "", {"axes": {"y_positive": "port"}}, "the origin of lcg_m is not known"),
        ("", "", {"axes": {"x_origin": "aft-perpendicular"}}, "set y_positive"),
        ("", "", {"axes": {**AP, "x_origin": "amidships"}}, "set x_positive"),
        ("", "", {"columns": {"volum_m3": "V"}}, 'Did you mean "volume_m3"?'),
        ("", "", {"to": "../t.csv"}, "within the ship's folder"),
        ("", "", {"to": "in.txt"}, "would be overwritten"),
        ("", "", {"amendments": [{"line": 3, "was": "21.4", "now": "1"}]}, "0 cells on line 3"),
    ],
)
def test_what_is_wrong_or_in_doubt_is_refused_with_its_cause(tmp_path, old, new, keys, message):
    assert message in refusal(tmp_path, TANK.replace(old, new, 1), **AS_TANK | keys)
    assert not (tmp_path / "spaces").exists()


@pytest.mark.parametrize(
    ("lcbs", "axes"),
    [
        (("51", "46.8", "48.9"), AP),
        (("1", "-3.2", "-1.1"), {"x_origin": "amidships", "x_positive": "forward"}),
        (("-1", "3.2", "1.1"), {"x_origin": "amidships", "x_positive": "aft"}),
        (("49", "53.2", "51.1"), {"x_origin": "fore-perpendicular", "x_positive": "aft"}),
        (("1 F", "3.2A", "1.1 a"), {}),
    ],
)
def test_origins_agree_and_the_lcb_proves_the_sign_of_trim(tmp_path, lcbs, axes):
    done = imported(tmp_path, HYDROSTATICS.format(*lcbs), axes, kind="hydrostatics")
    assert column(tmp_path / "hydrostatics.csv", "trim_m") == [0, 0, 1, 1]
    assert column(tmp_path / "hydrostatics.csv", "lcb_m") == approx([51, 51, 46.8, 48.9])
    assert "trim is positive by the head" in " ".join(done.notes)


def test_a_declared_trim_that_the_data_contradict_is_refused(tmp_path):
    source, axes = HYDROSTATICS.format(51, 46.8, 48.9), {**AP, "trim_positive": "stern"}
    assert "trim is positive by the head" in refusal(tmp_path, source, axes, kind="hydrostatics")


def test_wide_cross_curves_on_a_sheet_for_each_trim(tmp_path):
    def sheet(kn):
        return [["Displ. (t)", "Heel"], [None, 10, 30], [4000, kn, 3.0], [8000, 1.5, 2.5]]

    sheets = {"Trim 0": sheet(1.0), "Trim 1.5A": sheet(1.1)}
    imported(tmp_path, sheets, {}, kind="cross-curves", sheet="Trim {trim_m}", assumed_kg_m=2.0)
    assert column(tmp_path / "cross_curves.csv", "trim_m") == [0] * 4 + [1.5] * 4
    assert column(tmp_path / "cross_curves.csv", "kn_m")[4:] == approx(
        [1.4472964, 4, 1.8472964, 3.5]
    )


def test_an_ullage_table_with_corrections_and_ends_at_frames(tmp_path):
    header = ["Ullage, mm", "Vol., m3", "LCG", "TCG", "VCG", "Inertia"]
    sheets = {
        "Frames": [["Frame", "x [mm]"], [0, 0], [10, 6000], [30, 22000]],
        "List": [["Tank", "Contents", "Fr. min", "Fr. max"], ["C1", "HFO", 5, 20]],
        "C1": [header, [0, 400, 9, 0, 2, 70], [4000, 0, 9, 0, 0, 70]],
        "Heel C1": [
            ["Ullage, mm", "2° P", "2° S"],
            [None, "mm", "mm"],
            [0, 30, -30],
            [4000, 30, -30],
        ],
    }
    more = [
        {"kind": "spaces", "sheet": "List", "words": {"HFO": "fuel"}},
        {"kind": "heel-corrections", "sheet": "Heel {id}"},
        {"kind": "frames", "sheet": "Frames"},
    ]
    imported(tmp_path, sheets, more=more, kind="soundings", sheet="C1", space="C1")
    tank = keelwatch.load_ship(tmp_path).spaces["C1"]
    assert (tank.kind, tank.length_m, tank.shape.capacity_m3) == ("fuel", (3, 14), 400)
    assert column(tmp_path / "spaces/C1-heel.csv", "heel_deg") == [-2, -2, 2, 2]
    assert column(tmp_path / "spaces/C1-heel.csv", "correction_m") == [0.03, 0.03, -0.03, -0.03]


def test_wide_offsets_and_a_limit_curve_over_trim(tmp_path):
    sheets = {
        "Lines": [["x", "WL 0", "WL 500 cm"], [0, "-", 8], [100, 10, 10]],
        "KG": [["Draught", "Even keel", "1 m by stern"], [4, 9.1, 9.0], [6, 8.1, 8.0]],
    }
    sheets["Lines"][0][1] = "WL 0 cm"
    limits = {"kind": "limit-curve", "sheet": "KG", "cells": "max_kg_m"}
    imported(tmp_path, sheets, more=[limits], kind="offsets", sheet="Lines")
    assert sorted(column(tmp_path / "offsets.csv", "z_m")) == [0, 5, 5]
    assert column(tmp_path / "limit_curve.csv", "trim_m") == [0, 0, 1, 1]
    assert column(tmp_path / "limit_curve.csv", "max_kg_m") == [9.1, 8.1, 9, 8]


WEIGHTS = """\
Item         Weight (kg)   LCG   VCG
Light ship         90000    50     6
Deck cargo          1500    40    12
Stores               500    10     8
Total deadweight    2000  32.5    11
Total              92000  49.6   6.1
"""


def test_a_weight_list_counts_neither_its_totals_nor_the_lightship(tmp_path):
    imported(tmp_path, WEIGHTS, kind="weights", to="conditions/a.toml")
    assert tomllib.loads((tmp_path / "conditions/a.toml").read_text())["weights"] == [
        {"name": "Deck cargo", "mass_t": 1.5, "lcg_m": 40, "vcg_m": 12},
        {"name": "Stores", "mass_t": 0.5, "lcg_m": 10, "vcg_m": 8},
    ]
    source = WEIGHTS.replace(" 500", " 700")
    assert "line 5" in refusal(tmp_path, source, kind="weights", to="conditions/a.toml")


def test_text_may_repeat_its_header_on_each_page_but_not_lose_a_row(tmp_path):
    header = "Sounding Volume LCG TCG VCG IMOM\ncm m3 m m m m4\n"
    source = f"{header}0 0 20 4 1 850\nPage 2\n{header}150 212.4 20 4 1.75 850\n600 900 20 4 4 850"
    imported(tmp_path, source, **AS_TANK)
    assert column(tmp_path / "spaces/T.csv", "volume_m3") == [0, 212.4, 900]
    assert "line 7" in refusal(tmp_path, source.replace("150 212.4", "l50212.4"), **AS_TANK)


def test_a_second_import_follows_the_source_but_loses_no_edit(tmp_path):
    imported(tmp_path, TANK, **AS_TANK)
    assert imported(tmp_path, TANK, **AS_TANK).written == ()
    assert imported(tmp_path, TANK.replace("212.4", "213"), **AS_TANK).written == ("spaces/T.csv",)
    for name, old, new in (("spaces/T.csv", "213", "214"), ("ship.toml", "ballast", "fuel")):
        edited = (tmp_path / name).read_text().replace(old, new)
        (tmp_path / name).write_text(edited)
        assert name in refusal(tmp_path, TANK, **AS_TANK)
        assert (tmp_path / name).read_text() == edited
        assert import_ship(tmp_path, force=True).written == (name,)


def test_a_space_of_the_ships_own_is_left_alone(tmp_path):
    write_ship(tmp_path, box_keys(spaces=[{"id": "T", "kind": "fuel", "table": "spaces/T.csv"}]))
    assert imported(tmp_path, TANK, **AS_TANK).written == ("spaces/T.csv",)
    assert keelwatch.load_ship(tmp_path).spaces["T"].kind == "fuel"


def test_files_beyond_the_limits_are_refused(tmp_path):
    assert "limit of 1000000 rows" in refusal(tmp_path, TANK + "\n" * 10**6, **AS_TANK)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("sheet.xml", bytes(129 * 2**20))
    assert "unpacks to more" in refusal(tmp_path, TANK, **AS_TANK, file="big.xlsx")


def test_a_column_mapped_to_none_is_not_taken_from_one_without_a_header(tmp_path):
    source = TANK.replace("VCG,", "VCG,,").replace(",850", ",7,850")
    imported(tmp_path, source, **AS_TANK, columns={"inertia_m4": ""})
    assert "inertia_m4" not in (tmp_path / "spaces/T.csv").read_text()


@pytest.mark.parametrize(
    ("held", "number_format"),
    [(0.98, "0%"), (0.98, "0.0%_)"), (0.98, "0%;-0%;-"), (98, r"0\%"), (98, '0" %"'), (98, "0_%")],
)
def test_a_cell_that_shows_98_percent_is_read_as_98(tmp_path, held, number_format):
    book = openpyxl.Workbook()
    book.active.append(["Tank", "Fill %"])
    book.active.append(["A", held])
    book.active["B2"].number_format = number_format
    book.save(tmp_path / "a.xlsx")
    imported(tmp_path, "", kind="fillings", file="a.xlsx")
    (filling,) = tomllib.loads((tmp_path / "conditions/a.toml").read_text())["fillings"]
    assert filling["percent"] == approx(98)


@pytest.mark.parametrize(
    ("title", "keys"),
    [
        ("1.0 m trim by stern", {}),
        ("Tank T at 50 cm stern trim", {}),
        ("Trim 0 is even keel; this table: trim 1.5 m", {}),
        ("Tank T at trim 1.5 m", {"heading": "Tank {id} at *"}),
    ],
)
def test_a_trim_in_a_title_is_never_taken_for_even_keel(tmp_path, title, keys):
    problem = refusal(tmp_path, f"{title}\n{TANK}", **AS_TANK | keys)
    assert "line 1" in problem and "gives a trim that is in no column" in problem


@pytest.mark.parametrize("title", ["0.0 m trim", "Height 6 m trim = 0", "Height 6 m level trim"])
def test_a_title_may_say_that_there_is_no_trim(tmp_path, title):
    assert "spaces/T.csv" in imported(tmp_path, f"{title}\n{TANK}", **AS_TANK).written


def test_a_weight_with_a_long_name_and_lost_spacing_is_not_taken_for_a_remark(tmp_path):
    source = WEIGHTS.partition("Total")[0] + "Crew and their effects 500 10 8\n"
    assert "line 5: the row" in refusal(tmp_path, source, kind="weights")


@pytest.mark.parametrize(
    ("rows", "masses_t"),
    [
        ("Total,2000,32.5,11\nCargo,1500,40,12\nStores,500,10,8", [1500, 500]),
        ("Deadweight,2000,32.5,11\nIce,50,40,12", [2000, 50]),
        ("Deadweight,2000,32.5,11\nTotal,2001,32.5,11", [2000]),
    ],
)
def test_a_total_above_its_parts_is_not_counted_with_them(tmp_path, rows, masses_t):
    imported(tmp_path, f"Item,Weight,LCG,VCG\n{rows}\n", kind="weights")
    weights = tomllib.loads((tmp_path / "conditions/in.toml").read_text())["weights"]
    assert [each["mass_t"] for each in weights] == masses_t


def test_a_header_that_contradicts_the_declared_direction_is_refused(tmp_path):
    source = TANK.replace("LCG", "LCG aft of FP")
    axes = {"x_positive": "forward", "y_positive": "port"}
    assert "has lcg_m positive aft" in refusal(tmp_path, source, axes, **AS_TANK)
    imported(tmp_path, source, axes | {"x_positive": "aft"}, **AS_TANK)
    assert column(tmp_path / "spaces/T.csv", "lcg_m") == [100 - 20] * 3


def test_a_space_with_a_volume_but_no_mass_is_not_taken_as_empty(tmp_path):
    source = "Tank,Mass,Volume\nA,0,0.3\nB,0,200\n"
    problem = refusal(tmp_path, source, kind="fillings")
    assert "line 3: mass_t is 0, but volume_m3 is 200" in problem


def test_a_mistyped_first_row_is_not_skipped_when_the_names_are_given(tmp_path):
    header = ["sounding_m", "volume_m3", "lcg_m", "tcg_m", "vcg_m"]
    source = "O,0,20,4,1\n1,50,20,4,1.5\n2,100,20,4,2\n"
    assert "line 1: the row" in refusal(tmp_path, source, **AS_TANK, header=header)


def test_bonjean_slices_in_cubic_feet_are_not_taken_for_cubic_metres(tmp_path):
    source = "x,T=0 (ft3),T=5 (ft3)\n0,0,80\n100,0,100\n"
    assert "slices must be in m3" in refusal(tmp_path, source, kind="bonjean", slice_length_m=2.0)
