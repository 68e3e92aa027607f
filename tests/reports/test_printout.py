import re

from shipconfig.text.writing import write_toml
from tests.support.commands import keelwatch
from tests.support.papers import pages_of
from tests.support.ships import box_keys, write_ship


def printed(folder, condition, **keys):
    write_ship(folder, box_keys(**keys))
    write_toml(folder / "condition.toml", condition)
    keelwatch("calc", folder, folder / "condition.toml", "--pdf", folder / "out.pdf")
    return pages_of(folder / "out.pdf")


def test_a_broken_limit_is_on_the_first_page_and_every_page_says_where_it_comes_from(tmp_path):
    pages = printed(tmp_path, {"name": "Deep"}, kg=6.0, summer_draught_m=4.5)
    assert "FAIL: a criterion or loading limit is broken" in pages[0]
    assert "Draught amidships is 5.000 m; it must be at most 4.500 m" in pages[0]
    for page in pages:
        assert re.search(
            r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d UTC · Keelwatch [\d.]+ · ship data [0-9a-f]{16}, unsealed",
            page,
        )
    whole = " ".join(pages)
    for words in (
        "Lightship",
        "Deadweight",
        "Trim",
        "LCB",
        "MCT",
        "Vanishing angle",
        "Flooding angle",
        "A 2.2.1",
        "real shift",
    ):
        assert words in whole


def test_names_print_as_they_are_in_any_script_and_are_never_markup(tmp_path):
    names = ["Θάλασσα", "Зерно", "Łódź <b>&amp; <img src='x'/>"]
    weights = [{"name": name, "mass_t": 1.0, "lcg_m": 50, "vcg_m": 5} for name in names]
    pages = printed(tmp_path, {"name": "<i>Ωμέγα", "weights": weights}, kg=6.0, name="Надежда")
    assert pages[0].startswith("Надежда") and "<i>Ωμέγα PASS" in pages[0]
    assert all(name in " ".join(pages) for name in names)


def test_a_ship_that_sinks_and_changed_data_both_print(tmp_path):
    write_ship(tmp_path, box_keys(kg=6.0))
    keelwatch("seal", tmp_path, "--by", "The yard")
    heavy = {"weights": [{"name": "Ore", "mass_t": 90_000.0, "lcg_m": 50, "vcg_m": 5}]}
    first = printed(tmp_path, heavy, kg=6.5)[0]
    assert (
        "FAIL" in first and "The seal does not match" in first and "CHANGED SINCE SEALING" in first
    )
