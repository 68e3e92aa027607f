"""A condition as people type and save it reads the same."""

import pytest

import keelwatch

TEXT = (
    'name = "{}"\nstate = "harbour"\n[[weights]]\nname = "A"\nmass_t = 5\nlcg_m = -2\nvcg_m = 3\n'
)


def read(folder, data):
    (folder / "c.toml").write_bytes(data)
    return keelwatch.load_condition(folder / "c.toml")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Départ de Tromsø", "cp1252"),
        ("Отход в балласте", "cp1251"),
        ("満載出港状態のバラスト", "cp932"),
        ("Łódź", "utf-16"),
    ],
)
def test_a_code_page(tmp_path, caplog, name, encoding):
    assert read(tmp_path, TEXT.format(name).encode(encoding)).name == name
    assert ("save it as UTF-8" in caplog.text) == encoding.startswith("cp")


def test_a_stated_code_page(tmp_path):
    assert (
        read(tmp_path, ("# coding: cp1250\n" + TEXT.format("Łódź")).encode("cp1250")).name == "Łódź"
    )


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" = ", "\u00a0=\u00a0"),
        ("harbour", "Harbour"),
        ("weights", "Weights"),
        ("mass_t", "MASS_T"),
        ('"A"', "“A”"),
        ("-2", "−2"),
    ],
)
def test_a_way_of_typing(tmp_path, old, new):
    text = TEXT.format("True “as”\u00a0typed −1")
    found = read(tmp_path, text.replace(old, new).encode())
    assert found == read(tmp_path, text.encode()) and found.name == "True “as”\u00a0typed −1"


def test_a_key_in_two_letter_cases_is_refused(tmp_path):
    with pytest.raises(keelwatch.BadInput, match="appears twice"):
        read(tmp_path, (TEXT + "Mass_t = 6\n").encode())
