import pytest
from hypothesis import HealthCheck, settings

import keelwatch
from shipconfig import EXAMPLES
from tests.support.needs import program

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def tanker():
    return keelwatch.load_ship(EXAMPLES / "tanker")


@pytest.fixture(scope="session")
def browser():
    chromium = program("chromium")
    from playwright.sync_api import sync_playwright  # noqa: PLC0415

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=quiet)


@pytest.fixture
def page(browser):
    """A page that must raise no script error and ask nothing of any other host."""
    context = browser.new_context(viewport={"width": 1920, "height": 1080})
    page = context.new_page()
    problems = []
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on(
        "console",
        lambda line: (
            problems.append(line.text)
            if line.type == "error" and "Failed to load resource" not in line.text
            else None
        ),
    )
    page.on(
        "request",
        lambda request: None if "://127.0.0.1:" in request.url else problems.append(request.url),
    )
    yield page
    context.close()
    assert problems == []
