"""A wrong entry is explained beside its field, in a real browser."""

import re

import pytest
from playwright.sync_api import expect

from daemon.storage.accounts import Accounts
from tests.support.bench import PASSWORD
from tests.support.gauged import write_barge
from tests.support.service import started
from tests.webui.test_advice_pages import fill
from tests.webui.test_scope_pages import CRANE
from tests.webui.test_walks import log_in, press

expect.set_options(timeout=60_000)

A_KEY = re.compile(r"[a-z]_[a-z]")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("forms")
    with started(*write_barge(folder, cranes=[CRANE])) as service:
        Accounts(folder / "data").put("mate", "officer", PASSWORD)
        yield service.address


def expect_beside(page, label, words):
    field = page.get_by_label(label)
    expect(field).to_have_accessible_description(words)
    expect(field).to_have_attribute("aria-invalid", "true")
    note = page.locator(".field-problem", has_text=words)
    expect(note).to_be_visible()
    assert abs(note.bounding_box()["y"] - field.bounding_box()["y"]) < 100


def type_text(page, label):
    """A number field takes the letter of an exponent, which alone is no number."""
    page.get_by_label(label).fill("")
    page.get_by_label(label).press("e")


def open_planner(page, address):
    page.goto(f"{address}plan")
    expect(page.locator("#plan-verdict")).to_contain_text("Plan would")


def test_an_empty_filling_is_explained_beside_its_field_until_it_is_mended(page, address):
    open_planner(page, address)
    words, verdict = (
        "Enter a filling, sounding, ullage, volume or mass for DEEP.",
        page.locator("#plan-verdict"),
    )
    fill(page, {"DEEP Sounding": 1})
    fill(page, {"DEEP Sounding": ""})
    expect_beside(page, "DEEP Sounding", words)
    expect(page.get_by_label("DEEP Sounding")).to_be_focused()
    expect(verdict).to_have_text(f"? Plan cannot be worked out{words}")
    press(page, "Export")
    expect(page.locator("#message")).to_have_text(words)

    fill(page, {"DEEP Sounding": 2})
    expect(verdict).to_contain_text("Plan would")
    expect(page.locator(".field-problem, [aria-invalid]")).to_have_count(0)


def test_a_double_filling_in_a_kept_draft_is_explained(page, address):
    step = {"fillings": [{"space": "DEEP", "volume_m3": 10, "mass_t": 10}]}
    draft = {"name": "", "saved": None, "steps": [step], "at": 0, "isEdited": True}
    page.goto(address)
    page.evaluate("draft => localStorage.setItem('plan-draft-1', JSON.stringify(draft))", draft)
    page.goto(f"{address}plan")
    words = "The volume of DEEP is given as well as the mass. Enter only one of them."
    expect_beside(page, "DEEP Volume", words)


def test_every_wrong_field_of_a_plan_is_marked_at_once(page, address):
    open_planner(page, address)
    press(page, "Add a weight")
    press(page, "Add a weight")
    wrong = {
        "Water t/m³": (2, "The density of the water must be 1.06 t/m³ or less."),
        "WIDE Filling": (150, "The filling of WIDE must be 100 % or less."),
        "DEEP density": (0, "The density of DEEP must be 0.05 t/m³ or more."),
        "Weight 1 name": ("", "Enter the name of weight 1."),
        "Weight 2 VCG": ("", "Enter the VCG of weight 2."),
        "C Hook load": (-1, "The hook load of C must be 0 t or more."),
        "Wave height": (31, "The wave height must be 30 m or less."),
    }
    fill(page, {label: value for label, (value, _) in wrong.items()})
    type_text(page, "Weight 1 Mass")
    expect_beside(page, "Weight 1 Mass", "Enter a number for the mass of weight 1.")
    for label, (_, words) in wrong.items():
        expect_beside(page, label, words)
    expect(page.locator("#plan-verdict")).to_contain_text("And 5 more.")
    expect(page.locator("#plan-verdict")).not_to_contain_text(A_KEY)


def test_a_plan_with_no_name_and_a_short_pasted_list_are_explained(page, address):
    open_planner(page, address)
    press(page, "Save")
    expect_beside(page, "Name of the plan", "Enter a name for the plan.")
    press(page, "Paste a list…")
    fill(page, {"Weight list": "Pipes\t12\t40\t11"})
    press(page, "Add these weights")
    expect(page.locator("dialog .field-problem")).to_contain_text("line 1: VCG is missing.")
    expect(page.locator("dialog")).not_to_contain_text(A_KEY)


def test_the_forms_of_the_advice_explain_a_wrong_entry(page, address):
    page.goto(f"{address}advice")
    press(page, "Enter the waves…")
    fill(page, {"height": 3, "Period": 1, "Coming from": 400})
    press(page, "Enter")
    log_in(page)
    expect_beside(page, "Period", "The period must be 2 s or more.")
    expect_beside(page, "Coming from", "The direction of the waves must be 360° or less.")
    expect(page.locator("dialog")).not_to_contain_text(A_KEY)
    press(page, "Cancel")

    press(page, "Read the marks…")
    fill(
        page,
        {
            "Forward, port": -5,
            "Amidships, port": 5,
            "Aft, port": 5,
            "Aft, starboard": 510,
            "Density": 1.025,
        },
    )
    press(page, "Compare")
    expect_beside(page, "Forward, port", "The draught forward must be 0 m or more.")
    expect_beside(page, "Aft, starboard", "The draught aft must be 100 m or less.")
    expect(page.locator(".field-problem")).to_have_count(2)
    press(page, "Cancel")

    for tank in ("WIDE", "DEEP"):
        page.get_by_label(tank).uncheck()
    press(page, "Propose")
    expect_beside(page, "DEEP", "Tick at least one tank.")


def test_a_draught_survey_explains_a_wrong_entry(page, address):
    page.goto(f"{address}draughts")
    fill(page, {f"initial {at} starboard": 5 for at in ("forward", "amidships", "aft")})
    fill(page, {"initial density": 1025, "initial fresh water": -3, "initial aft starboard": 500})
    expect_beside(page, "initial aft starboard", "The draught aft must be 100 m or less.")
    expect_beside(page, "initial density", "The density of the water must be 1.06 t/m³ or less.")
    expect_beside(page, "initial fresh water", "The mass of fresh water must be 0 t or more.")
    expect(page.locator("#result")).not_to_contain_text(A_KEY)
    type_text(page, "initial ballast")
    expect_beside(page, "initial ballast", "Enter a number, or leave it blank.")
    expect(page.locator("#print")).to_be_disabled()


def test_a_moment_that_no_log_could_hold_is_explained(page, address):
    page.goto(f"{address}trends")
    fill(page, {"Moment": "9999-01-01T00:00:01"})
    expect_beside(page, "Moment", "The log holds no such time. Check the date.")
