"""What stands beside a verdict, and the fields that a reason asks for, in a real browser."""

import tomllib

import pytest
from playwright.sync_api import expect

from shipconfig.text.writing import write_toml
from stability.verdict.subjects import TITLES
from tests.support.service import started
from tests.support.ships import box_keys, write_ship

expect.set_options(timeout=60_000)

REASON = "An <b>inland</b> barge"
HUT = {
    "name": "Hut",
    "mass_t": 1,
    "lcg_m": 50,
    "vcg_m": 11,
    "profile_m": [[48, 10], [52, 10], [50, 12]],
}
CRANE = {
    "id": "C",
    "pedestal_m": [50, 0, 10],
    "boom_length_m": 25,
    "boom_mass_t": 0,
    "load_chart": [[10, 50], [25, 50]],
    "max_heel_deg": 5,
}


def serving(folder, **keys):
    """GM is 4.25 + 400 / 102 − 7.8 = 0.37 m, but her deck edge dips at 8.5°."""
    write_ship(folder, box_keys(draught=8.5, kg=7.8, **keys))
    write_toml(folder / "seed.toml", {"name": "Quay", "state": "harbour", "weights": [HUT]})
    return started("run", folder, "--data", folder / "data", "--condition", folder / "seed.toml")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    keys = {"not_applicable": {"load-line": REASON}, "cranes": [CRANE]}
    with serving(tmp_path_factory.mktemp("tender"), **keys) as service:
        yield service.address


def press(page, name):
    page.get_by_role("button", name=name, exact=True).last.click()


def reporting(page, **changes):
    """Has the page hear these in the live assessment."""

    def answer(route):
        status = route.fetch().json()
        route.fulfill(json=status | {"assessment": status["assessment"] | changes})

    page.route("**/status?brief", answer)


def test_what_is_left_out_stands_beside_each_verdict_with_the_reason_at_hand(page, address):
    for name, words in (
        ("strength", "Not checked: Hull girder strength."),
        ("damage", "Not checked: Damage stability."),
        ("system", f"Load line: {REASON}"),
    ):
        page.goto(address + name)
        expect(page.locator("main")).to_contain_text(words)
        expect(page.locator("#scope")).to_contain_text("Hull girder strength")
    expect(page.locator("#verdict")).to_contain_text("that were checked are met")

    page.goto(f"{address}plan")
    expect(page.locator("#plan-verdict")).to_contain_text("Hull girder strength")
    page.locator("#plan-verdict").get_by_role("button", name="Why").click()
    expect(page.locator("dialog")).to_contain_text("Hull girder strength: ")


def test_each_harbour_result_says_that_she_would_fail_at_sea(page, address):
    fails = "At sea she would FAIL: "
    page.goto(f"{address}plan")
    expect(page.locator("#scope")).to_contain_text(fails)
    expect(page.locator("#plan-verdict")).to_contain_text(f"would pass in harbour{fails}")
    expect(page.locator("#results")).to_contain_text("At sea✕ FAIL✕ FAIL")
    press(page, "Put into the live condition…")
    expect(page.locator("dialog")).to_contain_text(fails)
    press(page, "Cancel")
    press(page, "Add a step")
    press(page, "Check the sequence")
    expect(page.locator("#sequence")).to_contain_text(fails)


def test_the_longest_list_is_all_in_view_on_a_small_screen(page, address):
    every = [{"id": id_, "title": title, "why": REASON} for id_, title in TITLES.items()]
    page.set_viewport_size({"width": 1024, "height": 600})
    reporting(page, not_checked=every, sea_verdict="fail", sea_reasons=["Too tender."] * 30)
    page.goto(address)
    expect(page.locator("#scope-not-checked")).to_contain_text("; ".join(TITLES.values()))
    expect(page.locator("#scope-not-checked")).to_be_in_viewport(ratio=1)
    assert page.locator("header").bounding_box()["height"] < 230
    assert page.evaluate("document.documentElement.scrollWidth") <= 1024
    press(page, "Why…")
    expect(page.locator("dialog p", has_text=REASON).first).to_be_in_viewport()
    page.unroute_all(behavior="ignoreErrors")


def test_a_whole_pass_at_sea_has_no_strip_even_with_a_criterion_shown_only(page, address):
    reporting(page, not_checked=[], state="sea", sea_verdict="pass")
    page.goto(address)
    expect(page.locator("#verdict-reasons")).to_have_text(
        "Every criterion and loading limit that applies is met."
    )
    expect(page.locator("#scope")).to_be_hidden()
    page.unroute_all(behavior="ignoreErrors")


def test_the_keys_that_a_reason_names_are_entered_and_a_side_view_survives(page, address):
    def exported():
        with page.expect_download() as download:
            press(page, "Export")
        return tomllib.loads(download.value.path().read_text())

    page.goto(f"{address}plan")
    press(page, "Add a weight")
    page.get_by_label("Weight 1 Mass").fill("2")
    limits = {"wave_height_m": 1, "wind_speed_m_s": 8, "duration_h": 2, "speed_kn": 0}
    placed = {"aft_m": 40, "fore_m": 60, "top_m": 13}
    for key, value in (limits | placed | {"load_area_m2": 8, "traffic": "None"}).items():
        expect(page.locator("#editor code", has_text=key)).to_be_visible()
        page.locator(f"[name={key}]").last.fill(str(value))
    expect(page.locator("#profile .deck-cargo")).to_have_count(2)
    keys = exported()
    assert keys["weights"][0] == HUT | {"mass_t": 2}
    assert keys["weights"][1].items() >= placed.items()
    assert keys["lifting"] == limits | {"traffic": "None"}
    assert keys["lifts"][0]["load_area_m2"] == 8

    page.get_by_label("Weight 2 Enclosed").check()
    expect(page.get_by_label("Weight 2 Top")).to_have_value("")
    press(page, "Remove the side view of weight 1")
    first, second = exported()["weights"]
    assert "profile_m" not in first and second["enclosed"] and "top_m" not in second


def test_a_failing_peak_is_not_hidden_behind_readouts_that_pass(page, tmp_path):
    readouts = [{"x_m": x_m, "shear_kn": 9000} for x_m in (30, 70)]
    signed = {"shear_positive_limit_kn": 4000, "shear_negative_limit_kn": 2000}
    rows = [{"x_m": x_m, "status": "pass", "shear_percent": 25, **signed} for x_m in (30, 70)]
    peak = {"id": "shear:greatest", "value": 150, "status": "fail", "note": "at 90.0 m"}
    unsure = {"id": "shear:30", "status": "unknown", "margin": 5, "note": "add aft_m", "unit": "kN"}
    light = box_keys(draught=8.5, kg=7.8)["lightship"] | {"aft_m": 0, "fore_m": 100}
    keys = {"strength": {"readouts": readouts}, "lightship": light, "damage_rule": "ibc"}
    with serving(tmp_path, **keys) as service:
        reporting(page, strength=rows, limits=[peak | {"unit": "%"}, unsure])
        page.goto(f"{service.address}strength")
        expect(page.locator("#greatest-shear")).to_contain_text("150.0 %✕ FAIL at 90.0 m")
        expect(page.locator("#readouts")).to_contain_text("+4000 / −2000")
        expect(page.locator("[data-id='shear:30'] .margin")).to_have_text("not known")
        page.goto(service.address)
        expect(page.locator("#kg-margin")).to_contain_text("KG margin, intact")
        page.unroute_all(behavior="ignoreErrors")
