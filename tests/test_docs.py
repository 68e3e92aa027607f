"""The manual against the code."""

import re
from dataclasses import fields
from pathlib import Path
from typing import get_args

import pytest
from pydantic import BaseModel

from daemon.alerts.kinds import KINDS
from drivers.settings import GaugeSettings
from keelwatch.cli import COMMANDS
from shipconfig.readers.approved_file import ApprovedKeys
from shipconfig.readers.booklet_file import BookletKeys
from shipconfig.schema.condition import ConditionKeys
from shipconfig.schema.ship import ShipKeys
from stability.verdict.assessment import Assessment
from tests.support.bench import Bench
from webui.pages import pages_of

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text("utf-8") for path in (ROOT / "README.md", *ROOT.glob("docs/*.md"))}
WHOLE = "\n".join(PAGES.values())
IN_CODE = set(re.findall(r"[\w-]+", " ".join(re.findall(r"```.*?```|`[^`]+`", WHOLE, re.DOTALL))))


def page(name):
    return PAGES[ROOT / "docs" / f"{name}.md"]


def keys_of(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield field.alias or name
            yield from keys_of(field.annotation)
    for inner in get_args(annotation):
        yield from keys_of(inner)


def test_the_manual_has_its_eight_parts_and_lists_exactly_the_alerts(tanker, tmp_path):
    manual = page("operation")
    assert re.findall(r"^## (\d)\.", manual, re.MULTILINE) == list("12345678")
    listed = re.findall(r"^\| ([^|]+) \| (\w+) \| `([\w-]+)` \| (\d+) \|", manual, re.MULTILINE)
    assert listed == [
        (kind.title, kind.priority, kind.code, str(kind.number)) for kind in KINDS.values()
    ]
    scripts = {path.stem for path in ROOT.glob("webui/static/js/pages/*.js")}
    titles = {pages_of(tanker).get(name, name.capitalize()) for name in scripts}
    assert {each for each in titles if f"| {each} |" not in manual} == {"Printout"}
    assert "<td>STABILITY FAILS</td>" in Bench(tmp_path).client.get("/manual").text


@pytest.mark.parametrize(
    "schema", [ShipKeys, ConditionKeys, GaugeSettings, ApprovedKeys, BookletKeys]
)
def test_every_key_of_a_file_is_documented(schema):
    assert set(keys_of(schema)) - IN_CODE == set()


def test_every_key_of_an_assessment_is_documented():
    assert [
        each.name for each in fields(Assessment) if f"`{each.name}`" not in page("interfaces")
    ] == []


def test_every_command_has_help_and_is_documented():
    assert [
        each.name
        for each in COMMANDS
        if not each.help or f"`keelwatch {each.name}" not in page("interfaces")
    ] == []


def test_every_route_is_documented(tmp_path):
    rules = [rule.rule for rule in Bench(tmp_path).client.application.url_map.iter_rules()]
    routes = {
        re.sub(r"<.*?>", "ID", rule.removeprefix("/api/v1"))
        for rule in rules
        if rule.startswith("/api")
    }
    assert [route for route in routes if not re.search(rf"{route}[`?]", WHOLE)] == []


def test_every_test_that_a_page_names_exists():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("tests/**/test_*.py"))
    named = re.findall(r"`(test_\w+)`", WHOLE)
    assert named and [name for name in named if f"def {name}(" not in source] == []


def test_every_link_leads_somewhere():
    for path, text in PAGES.items():
        for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text):
            target = (path.parent / file).resolve() if file else path
            assert target.exists(), (path.name, file)
            headings = re.findall(r"^#+ (.*)", PAGES.get(target, ""), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
            assert not anchor or anchor in anchors, (path.name, anchor)


def test_every_clause_that_is_claimed_names_a_test():
    tables = page("clauses").partition("## ClassNK")[2].partition("## Misprints")[0]
    rows = [line.split("|")[2:4] for line in tables.splitlines() if line.startswith("| ")]
    claims = [
        test for claim, test in rows if not claim.startswith((" Not provided", " See", " Met by"))
    ]
    assert len(claims) > 50
    assert [each for each in claims if not re.search("`test_|Curve|Levers|Lifts", each)] == []


def test_the_panel_serves_each_picture_of_the_manual(tmp_path):
    client = Bench(tmp_path).client
    pictures = re.findall(r'<img src="([^"]+)"', client.get("/manual").text)
    assert sorted(pictures) == sorted(
        f"pictures/{path.name}" for path in ROOT.glob("docs/pictures/*.png")
    )
    for picture in pictures:
        with client.get(f"/{picture}") as answer:
            assert answer.data == (ROOT / "docs" / picture).read_bytes()
    assert client.get("/pictures/absent.png").status_code == 404
