import tomllib

import pytest

from tests.support.commands import keelwatch as run
from tests.support.ships import box_keys, write_ship

PAIR = {"shear_positive_kn": 9, "shear_negative_kn": 4}
HARBOUR_PAIR = {"harbour_shear_positive_kn": 11, "harbour_shear_negative_kn": 5}


@pytest.mark.parametrize(
    ("header", "row", "mapping", "expected"),
    [
        ("SF+ (kN),SF- (kN)", "9,-4", "", PAIR),
        ("SF (−) [kN],SF (+) [kN]", "4,9", "", PAIR),
        ("Shear force +ve (kN),Shear force -ve (kN)", "9,4", "", PAIR),
        ("Positive shear (kN),Negative shear (kN)", "9,4", "", PAIR),
        ("SF+ sea,SF- sea,SF+ harbour,SF- harbour", "9,-4,11,-5", "", PAIR | HARBOUR_PAIR),
        ("SF+,SF-,Harbor SF (kN)", "9,-4,11", "", PAIR | {"harbour_shear_kn": 11}),
        ("Shear-force (kN)", "9", "", {"shear_kn": 9}),
        ("SF +/- (kN)", "9", "", {"shear_kn": 9}),
        ("SF+ (kN)", "9", "", {"shear_kn": 9}),
        ("SF+ (kN),SF- (kN)", "9,-4", 'columns.shear_kn = "SF+ (kN)"', PAIR),
    ],
)
def test_columns_of_shear_are_told_by_their_signs(tmp_path, header, row, mapping, expected):
    write_ship(tmp_path, box_keys())
    (tmp_path / "limits.csv").write_text(f"x_m,{header}\n15,{row}\n", "utf-8")
    entry = f'[[tables]]\nkind = "strength-limits"\nfile = "limits.csv"\n{mapping}\n'
    (tmp_path / "import.toml").write_text(f'format = 1\nfolder = "."\n{entry}', "utf-8")
    result = run("import", tmp_path)
    assert result.exit_code == 0, result.output
    ship = tomllib.loads((tmp_path / "ship.toml").read_text("utf-8"))
    assert ship["strength"]["readouts"] == [{"x_m": 15, **expected}]
