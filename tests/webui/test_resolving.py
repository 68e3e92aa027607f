"""An officer ends a doubt, in a real browser."""

from playwright.sync_api import expect

from daemon.storage.accounts import Accounts
from tests.support.bench import PASSWORD
from tests.support.gauged import SENSORS, wired, write_barge
from tests.support.service import started
from tests.webui.test_walks import log_in, press


def test_two_dry_tanks_are_confirmed_as_stripped_in_one_step(page, tmp_path):
    wide, deep = SENSORS[:2]
    sensors = [wide | {"position_m": [50, 0, 0.3]}, deep | {"position_m": [50, 0, 3.3]}]
    with (
        wired(tmp_path, sensors=sensors, values={"WIDE-level": 0.0, "DEEP-level": 0.0}) as wiring,
        started(*write_barge(tmp_path)) as service,
    ):
        Accounts(tmp_path / "data").put("mate", "officer", PASSWORD)
        page.goto(service.address)
        expect(page.locator("#verdict")).to_contain_text("In WIDE and DEEP the gauges are dry")
        press(page, "Resolve…")
        press(page, "Confirm")
        expect(page.locator("dialog")).to_contain_text("Tick what you have checked")
        page.get_by_label("WIDE is stripped").check()
        page.get_by_label("DEEP is stripped").check()
        press(page, "Confirm")
        log_in(page)
        expect(page.locator("#verdict")).to_contain_text("PASS")
        expect(page.locator("#resolve")).to_be_hidden()
        wiring.show({"WIDE-level": 0.2, "DEEP-level": 0.0})
        expect(page.locator("#verdict")).to_contain_text("FAIL")
