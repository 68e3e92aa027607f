"""Nothing that was released has gone.

Each text file here is the list that tools/list_interface.py took at a released commit. They are
never edited: if the test fails, put back what has gone.
"""

import subprocess
import sys
from pathlib import Path

import click
import pytest

from tools.interface.command_line import command_entries
from tools.interface.entries import breaks, json_paths

HERE = Path(__file__).parent
RELEASES = sorted(HERE.glob("*.txt"))


@pytest.fixture(scope="module")
def today():
    """In a process of its own, since the service takes over the signals and freezes the heap."""
    command = [sys.executable, "-m", "tools.list_interface"]
    done = subprocess.run(command, cwd=HERE.parents[1], capture_output=True, encoding="utf-8")
    assert done.stdout, done.stderr
    return done


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_every_released_entry_is_still_there(release, today):
    released = set(release.read_text("utf-8").splitlines())
    if found := breaks(released, set(today.stdout.splitlines())):
        pytest.fail("\n".join([f"Since {release.stem}:", *found, today.stderr]), pytrace=False)


def test_each_list_is_sorted_and_holds_every_kind_of_entry():
    assert RELEASES
    kinds = {"alert", "body", "command", "csv", "file", "input", "json", "page", "python", "route"}
    for release in RELEASES:
        lines = release.read_text("utf-8").splitlines()
        assert lines == sorted(set(lines))
        assert {line.split()[0] for line in lines} >= kinds


def entries_of(*parameters):
    return set(command_entries(click.Command("load", params=list(parameters)), "load"))


def test_an_option_may_be_added_or_stop_being_required():
    before = entries_of(click.Option(["--by"], required=True))
    assert breaks(before, entries_of(click.Option(["--by"]), click.Option(["--at"]))) == []


def test_an_option_may_not_become_required_or_arrive_required():
    after = entries_of(click.Option(["--by"], required=True), click.Option(["--at"], required=True))
    assert breaks(entries_of(click.Option(["--by"])), after) == [
        "newly required: load requires --at",
        "newly required: load requires --by",
    ]


def test_a_new_command_may_require_what_it_likes():
    assert breaks({"other"}, {"other"} | entries_of(click.Option(["--by"], required=True))) == []


def test_arguments_may_not_change_places():
    ship, file = click.Argument(["ship"]), click.Argument(["file"])
    assert breaks(entries_of(ship, file), entries_of(file, ship)) == [
        "gone: load argument 1 SHIP",
        "gone: load argument 2 FILE",
    ]


def test_the_keys_of_every_member_of_a_list_are_found():
    found = json_paths({"alerts": [{"id": 1}, {"manual": {"by": None}}], "reasons": ["Why"]})
    assert set(found) == {
        ".alerts",
        ".alerts[].id",
        ".alerts[].manual",
        ".alerts[].manual.by",
        ".reasons",
    }
