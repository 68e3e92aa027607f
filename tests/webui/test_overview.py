"""The panel in a real browser."""

import re
import signal

from playwright.sync_api import expect

from tests.support.gauged import wired, write_barge
from tests.support.service import started

expect.set_options(timeout=60_000)


def test_the_demo_shows_ballast_move_and_an_alarm_come_and_clear(page):
    with started("demo", "--speed", "2") as demo:
        page.goto(demo.address)
        verdict, alarm = page.locator("#verdict-word"), page.locator("[data-code=criterion-failed]")
        expect(page.locator("#masthead")).to_contain_text("Fictitious ship")
        expect(verdict).to_contain_text("PASS")
        expect(page.locator("#profile .contents.cargo").first).to_be_attached()
        expect(page.locator("#gz .curve")).to_be_visible()
        expect(page.locator("#draughts")).to_contain_text(
            re.compile(r"Amidships\d\.\d\d m\d\.\d\d m")
        )

        expect(alarm).to_contain_text("Heel in a steady wind")
        expect(verdict).to_contain_text("FAIL")
        expect(page.locator("[data-space=WB3S]")).to_contain_text(re.compile(r"[89]\d%"))
        expect(page.locator("[data-id=wind-heel] .margin")).to_contain_text("−")
        alarm.get_by_role("button", name="Acknowledge").click()
        expect(alarm).to_have_count(0)
        expect(verdict).to_contain_text("PASS")


def test_the_panel_shows_a_lost_gauge_and_a_lost_service_plainly(page, tmp_path):
    name = '<img src=x onerror="document.title=1">'
    with wired(tmp_path) as gauges, started(*write_barge(tmp_path, name=name)) as service:
        page.goto(service.address)
        verdict = page.locator("#verdict")
        expect(verdict).to_contain_text("PASS")
        expect(page.locator("#masthead strong")).to_have_text(name)
        gauges.cut("tcp")
        expect(verdict).to_contain_text("UNKNOWN")
        expect(page.locator("[data-space=WIDE]")).to_contain_text("?")
        expect(page.locator("#gm")).to_contain_text("not known")
        gauges.mend("tcp")
        expect(verdict).to_contain_text("PASS")

        service.process.send_signal(signal.SIGSTOP)
        try:
            expect(verdict).to_contain_text("NO CONTACT")
        finally:
            service.process.send_signal(signal.SIGCONT)
        expect(verdict).to_contain_text("PASS")
    expect(verdict).to_contain_text("NO CONTACT")
