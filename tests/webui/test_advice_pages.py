"""The advice and the draught survey, in a real browser."""

from playwright.sync_api import expect

from daemon.storage.accounts import Accounts
from tests.support.bench import PASSWORD
from tests.support.gauged import wired, write_barge
from tests.support.service import started

expect.set_options(timeout=30_000)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).last.click()


def fill(page, values):
    for label, value in values.items():
        page.get_by_label(label).fill(str(value))


def test_enter_waves_open_ballast_advice_as_a_plan_and_survey_a_cargo(page, tmp_path):
    with wired(tmp_path), started(*write_barge(tmp_path)) as service:
        Accounts(tmp_path / "data").put("mate", "officer", PASSWORD)
        page.goto(f"{service.address}advice")
        expect(page.locator("#verdict")).to_contain_text("PASS")
        press(page, "Log in")
        fill(page, {"Name": "mate", "Password": PASSWORD})
        page.keyboard.press("Enter")
        expect(page.locator("#login")).to_contain_text("Log out")

        press(page, "Enter the waves…")
        fill(page, {"height": 3, "Period": 8, "Coming from": 180, "Speed, kn": 19, "Heading, °": 0})
        press(page, "Enter")
        expect(page.locator("#rolling")).to_contain_text("She risks surf-riding")
        expect(page.locator("#rolling path.surf-riding")).to_be_visible()

        press(page, "Read the marks…")
        fill(
            page,
            {f"{at}, port": 5.24 for at in ("Forward", "Amidships", "Aft")} | {"Density": 1.025},
        )
        press(page, "Compare")
        expect(page.locator("#cross-check")).to_contain_text("⚠ She is 410 ± ")
        expect(page.locator("#cross-check")).to_contain_text("most harm she would pass")

        fill(page, {"Draught amidships": 5.1})
        page.get_by_label("WIDE").uncheck()
        press(page, "Propose")
        expect(page.locator("#proposal")).to_contain_text("DEEP: 101 m³ in")
        expect(page.locator("#proposal")).to_contain_text("which the ship contradicts")
        press(page, "Open as a plan")
        press(page, "2. DEEP")
        expect(page.get_by_label("DEEP Volume")).to_have_value("180.6")
        expect(page.locator("#plan-verdict")).to_contain_text("would pass")

        page.get_by_role("link", name="Draughts").click()
        for which, draught in (("initial", 5), ("final", 6)):
            fill(page, {f"{which} {at} port": draught for at in ("forward", "amidships", "aft")})
            fill(page, {f"{which} density": 1})
        press(page, "Take the tanks from the live ship")
        expect(page.locator("#result")).to_contain_text("Cargo loaded: 1918.0 t")
        page.reload()
        press(page, "Print")
        expect(page.frame_locator("iframe").locator("body")).to_contain_text("1918.0 t")
