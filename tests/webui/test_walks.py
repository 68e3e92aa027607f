"""The officer's and the surveyor's work, in a real browser."""

from contextlib import contextmanager

from playwright.sync_api import expect

from daemon.storage.accounts import Accounts
from shipconfig import EXAMPLES
from tests.support.bench import PASSWORD
from tests.support.gauged import wired, write_barge
from tests.support.papers import pages_of
from tests.support.service import started

expect.set_options(timeout=60_000)


@contextmanager
def example(name, condition, folder):
    """Without her gauges, so that the condition is as it is entered."""
    ship = folder / "ship"
    ship.mkdir()
    for path in (EXAMPLES / name).iterdir():
        if path.name != "sensors.toml":
            (ship / path.name).symlink_to(path)
    with started(
        "run",
        ship,
        "--data",
        folder / "data",
        "--condition",
        ship / "conditions" / f"{condition}.toml",
    ) as service:
        Accounts(folder / "data").put("mate", "officer", PASSWORD)
        yield service


def press(page, name):
    page.get_by_role("button", name=name, exact=True).last.click()


def log_in(page):
    page.get_by_label("Name", exact=True).fill("mate")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")


def test_plan_a_ballast_change_print_it_and_put_a_weight_on_board(page, tmp_path):
    with wired(tmp_path), started(*write_barge(tmp_path)) as service:
        Accounts(tmp_path / "data").put("mate", "officer", PASSWORD)
        page.goto(f"{service.address}tanks")
        expect(page.locator("#verdict")).to_contain_text("PASS")
        page.get_by_role("link", name="Plan").click()
        outcome = page.locator("#plan-verdict")
        expect(outcome).to_contain_text("would pass")
        page.get_by_label("WIDE Filling %").fill("50")
        expect(outcome).to_contain_text("would FAIL")
        expect(page.get_by_label("WIDE Volume")).to_have_value("1800.0")
        expect(page.locator("#verdict")).to_contain_text("PASS")
        expect(page.locator("#alert-count")).to_be_hidden()
        press(page, "Undo")
        expect(outcome).to_contain_text("would pass")

        page.get_by_label("WIDE Filling %").fill("150")
        expect(outcome).to_contain_text("cannot be worked out")
        expect(page.locator("#results tr", has_text="Verdict").locator("td").nth(1)).to_have_text(
            "–"
        )
        expect(page.locator("#criteria")).to_be_empty()
        press(page, "Undo")

        press(page, "Add a step")
        page.get_by_label("WIDE Sounding").fill("3")
        expect(page.get_by_label("WIDE Mass")).to_have_value("3690.0")
        press(page, "Check the sequence")
        expect(page.locator("#sequence")).to_contain_text("The sequence would FAIL")
        press(page, "Paste a list…")
        page.get_by_label("Weight list").fill("<b>Pipes\t120,5\t50\t0\t10")
        press(page, "Add these weights")
        expect(page.get_by_label("Weight 1 name")).to_have_value("<b>Pipes")
        page.get_by_label("Name of the plan").fill("Ballasting")
        press(page, "Save •")
        expect(page.locator("#message")).to_contain_text("Saved")
        page.reload()
        expect(page.get_by_label("Weight 1 Mass")).to_have_value("120.5")

        press(page, "Print")
        view = page.frame_locator("iframe")
        expect(view.locator("body")).to_contain_text("PLAN, not the live condition")
        with page.expect_download() as download:
            view.get_by_role("link", name="Download the PDF").click()
        assert "WIDE 100.0 1.025 3690.0" in " ".join(pages_of(download.value.path()))
        press(page, "Close")

        press(page, "Put into the live condition…")
        expect(page.locator("dialog")).to_contain_text("<b>Pipes0.0 t120.5 t")
        press(page, "Put into the live condition")
        log_in(page)
        expect(
            page.locator("#results tr", has_text="Displacement").locator("td").last
        ).to_have_text("10\u202f453 t")


def test_replace_a_dead_gauge_by_a_sounding_and_acknowledge_the_alarm(page, tmp_path):
    with wired(tmp_path) as gauges, started(*write_barge(tmp_path)) as service:
        Accounts(tmp_path / "data").put("mate", "officer", PASSWORD)
        page.goto(f"{service.address}tanks")
        verdict, tank = page.locator("#verdict"), page.locator("tr[data-space=WIDE]")
        expect(verdict).to_contain_text("PASS")
        gauges.cut("tcp")
        expect(verdict).to_contain_text("UNKNOWN")
        tank.get_by_role("button", name="By hand").click()
        page.get_by_label("Figure").fill("15")
        press(page, "Use this figure")
        log_in(page)
        expect(page.locator("dialog .problem").first).to_contain_text("above its top")
        page.get_by_label("Figure").fill("1.5")
        press(page, "Use this figure")
        expect(tank).to_contain_text("✎ sounding 1.50 m by mate")
        expect(verdict).to_contain_text("FAIL")

        page.get_by_role("link", name="Alerts", exact=True).click()
        alarm = page.locator("[data-code=criterion-failed]")
        expect(alarm).to_contain_text("active")
        press(page, "Silence")
        expect(alarm).to_contain_text("silenced")
        alarm.get_by_role("button", name="Acknowledge").click()
        expect(alarm).to_contain_text("acknowledged")
        expect(page.locator("#history")).to_contain_text("acknowledged")
        expect(page.locator("[data-code=manual-sounding]")).to_be_visible()


def test_run_a_survey_and_print_its_record(page, tmp_path):
    with example("crane-barge", "lift-counter-ballast", tmp_path) as service:
        page.goto(f"{service.address}crane")
        expect(page.locator("#figures")).to_contain_text("180.0 t")
        expect(page.locator("#criteria")).to_contain_text("hook load is lost")
        page.get_by_role("link", name="Test due").click()
        page.get_by_label("Test condition").select_option(label="All: special survey")
        press(page, "Run the test")
        log_in(page)
        expect(page.locator("#result")).to_contain_text("The test is passed")
        expect(page.locator("#result details")).to_have_count(13)
        expect(page.locator("#reminder")).to_contain_text("The next test is due by")
        expect(page.locator("#test-due")).to_be_hidden()
        expect(page.locator("#verdict")).to_contain_text("PASS")
        press(page, "Print the record")
        expect(page.frame_locator("iframe").locator("body")).to_contain_text("Surveyor, name")


def test_every_page_of_the_tanker_fits_a_small_screen_and_flooding_shows_at_once(page, tmp_path):
    page.set_viewport_size({"width": 1024, "height": 600})
    with example("tanker", "full-load-departure", tmp_path) as service:
        page.goto(service.address)
        for link in page.locator("nav a").evaluate_all("links => links.map(link => link.href)"):
            page.goto(link)
            expect(page.locator("#verdict-word")).to_contain_text("PASS")
            assert page.evaluate("document.documentElement.scrollWidth") <= 1024, link
        page.goto(f"{service.address}damage")
        page.locator("[data-case]").nth(3).click()
        expect(page.locator("#title")).to_contain_text(
            page.locator("[data-case]").nth(3).get_attribute("data-case")
        )
        expect(page.locator("#profile .flooded").first).to_be_attached()
        press(page, "Mark spaces as flooded…")
        page.get_by_label("ER", exact=True).check()
        press(page, "Mark as flooded")
        log_in(page)
        expect(page.locator("#title")).to_have_text("ACTUAL DAMAGE: ER")
        expect(page.locator("#verdict")).to_contain_text("FAIL")
        page.goto(f"{service.address}trends")
        page.locator("[data-plot=gm_m] svg").click(position={"x": 480, "y": 60})
        expect(page.locator("#past")).to_contain_text("PAST")


def test_a_sequence_that_is_asked_for_again_or_edited_gives_up_its_connection(page, tmp_path):
    with started(*write_barge(tmp_path)) as service:
        held, given_up = [], []
        page.route("**/plans/sequence?*", lambda route: held.append(route))
        page.on("requestfailed", lambda request: given_up.append(request.url.partition("?")[0]))
        page.goto(f"{service.address}plan")
        expect(page.locator("#steps button")).to_have_count(1)
        page.click("#add-step")
        with page.expect_request("**/plans/sequence?*"):
            page.click("#check")
        for button in ("#check", "#add-step"):
            with page.expect_event("requestfailed"):
                page.click(button)
        assert given_up == [f"{service.address}api/v1/plans/sequence"] * 2
