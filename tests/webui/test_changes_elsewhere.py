"""A page keeps up with what changes behind it: the ship's data, or another tab. In a real browser."""

from playwright.sync_api import expect

from daemon.storage.accounts import Accounts
from tests.support.bench import PASSWORD
from tests.support.gauged import write_barge
from tests.support.service import free_port, started
from tests.webui.test_walks import log_in, press

expect.set_options(timeout=60_000)


def test_a_plan_is_worked_out_again_when_the_service_returns_with_other_data(page, tmp_path):
    listen, verdict = ("--listen", f"127.0.0.1:{free_port()}"), page.locator("#plan-verdict")
    with started(*write_barge(tmp_path), *listen) as service:
        page.goto(f"{service.address}plan")
        expect(verdict).to_contain_text("Plan would pass")
    with started(*write_barge(tmp_path, limits={"min_harbour_gm_m": 20}), *listen):
        expect(verdict).to_contain_text("Plan would FAIL")


def test_marking_a_space_as_flooded_keeps_one_that_was_marked_meanwhile(page, tmp_path):
    with started(*write_barge(tmp_path)) as service:
        Accounts(tmp_path / "data").put("mate", "officer", PASSWORD)
        other = page.context.new_page()
        for tab, space in ((page, "WIDE"), (other, "DEEP")):
            tab.goto(f"{service.address}damage")
            expect(tab.locator("#verdict")).not_to_contain_text("NO CONTACT")
            tab.wait_for_timeout(1500)
            tab.locator("#mark").click()
            tab.get_by_label(space, exact=True).check()
        press(other, "Mark as flooded")
        log_in(other)
        expect(other.locator("dialog")).to_have_count(0)
        press(page, "Mark as flooded")
        expect(page.locator("dialog")).to_have_count(0)
        assert sorted(service.get("condition")["condition"]["flooded"]) == ["DEEP", "WIDE"]


def test_two_tabs_keep_each_others_draughts(page, tmp_path):
    with started(*write_barge(tmp_path)) as service:
        other = page.context.new_page()
        for tab in (page, other):
            tab.goto(f"{service.address}draughts")
        other.locator("#initial input").first.fill("2.5")
        expect(page.locator("#initial input").first).to_have_value("2.5")
        page.locator("#final input").first.fill("3.5")
        page.reload()
        expect(page.locator("#initial input").first).to_have_value("2.5")


def test_escape_closes_a_printout(page, tmp_path):
    with started(*write_barge(tmp_path)) as service:
        page.goto(f"{service.address}plan")
        expect(page.locator("#plan-verdict")).to_contain_text("Plan would")
        press(page, "Print")
        page.frame_locator("iframe").get_by_role("heading").first.click()
        page.wait_for_function(
            "document.querySelector('iframe').contentDocument.readyState === 'complete'"
        )
        page.keyboard.press("Escape")
        expect(page.locator("dialog")).to_have_count(0)
