"""Long work on the tanker shows its progress and can be cancelled, in a real browser."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.service import started, wait_for
from tests.webui.test_walks import press

expect.set_options(timeout=90_000)

PART_WAY = re.compile(r": [1-9]\d? %")


@pytest.fixture(scope="module")
def service():
    with started("demo", "--scenario", "heavy-weather") as found:
        yield found


def test_a_sequence_shows_its_progress_and_is_cancelled(page, service):
    page.goto(f"{service.address}plan")
    page.locator("#open").select_option(label="part-load")
    expect(page.locator("#results")).to_contain_text(re.compile(r"KG margin, damaged2\.07 m"))
    for _ in range(11):
        press(page, "Add a step")
    with page.expect_request(re.compile("plans/sequence")) as sent:
        press(page, "Check the sequence")
    expect(page.locator("#sequence")).to_contain_text(PART_WAY)
    press(page, "Cancel")
    expect(page.locator("#sequence")).to_have_text("The check was cancelled.")
    wait_for(lambda: service.get(f"progress?{sent.value.url.partition('?')[2]}") is None)


def test_the_curve_for_damage_is_added_when_asked_for(page, service):
    page.goto(f"{service.address}stability")
    expect(page.locator("#limit")).to_contain_text("Greatest KG for intact stability")
    press(page, "Add the curve for damage")
    expect(page.locator("#damage-curve")).to_contain_text(PART_WAY)
    expect(page.locator("#limit")).to_contain_text("damaged, with every space empty")
    expect(page.locator("#damage-kg-margin")).to_contain_text(re.compile(r"\d\.\d\d mcase "))


def test_ballast_advice_is_cancelled(page, service):
    page.goto(f"{service.address}advice")
    wait_for(lambda: service.get("advice")["available"])
    page.get_by_label("Room for G to rise").fill("6")
    press(page, "Propose")
    press(page, "Cancel")
    wait_for(lambda: service.get("advice")["ballast"] == {"state": "none"})
    expect(page.locator("#proposal progress")).to_have_count(0)
