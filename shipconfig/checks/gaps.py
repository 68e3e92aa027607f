"""What a ship lacks, and files in her folder that nothing reads."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from shipconfig.checks.findings import Finding, Level
from stability.afloat.bounds import bounds_of
from stability.afloat.equilibrium import afloat
from stability.condition import Condition, Weight
from stability.loading.masses import Loading
from stability.ship.booklet_figures import ASSUMED_KG, load_for, service_draughts_m
from stability.ship.hulls.interface import Founders
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.coverage import not_applicable, not_checked
from stability.verdict.withheld import withheld
from stability.words import sentence


def gap_findings(folder: Path, ship: Ship, ship_text: str) -> Iterator[Finding]:
    yield from _missing_subjects(ship)
    yield from _gaps_at_service_draughts(ship)
    for path in sorted([*folder.glob("*.csv"), *folder.glob("spaces/*.csv")]):
        if (name := path.relative_to(folder).as_posix()) not in ship_text:
            yield Finding("", f"ship.toml does not use {name}.", "note")


def _missing_subjects(ship: Ship) -> Iterator[Finding]:
    for each in not_checked(ship):
        text = f"{each.title}. {each.why}"
        if each.id != "intact":
            text += f" Add it, or say why not as {each.id} in [not_applicable]."
        yield Finding("Not checked", text, "note")
    for each in not_applicable(ship):
        yield Finding("Not applicable", f"{each.title}. {each.why}", "note")
    has_weather = any(rule.endswith("/weather") for rule in ship.rules)
    for is_missing, text in (
        (not ship.rules, "She has no rules, so her verdict at sea is unknown."),
        (has_weather and not ship.bilge, "The weather criterion needs bilge."),
        (not ship.spaces, "She has no spaces."),
    ):
        if is_missing:
            yield Finding("", text, "note")


def _gaps_at_service_draughts(ship: Ship) -> Iterator[Finding]:
    """The figures that her data leave uncertain, and whatever would keep her from a pass."""
    found: list[Finding] = []
    for draught_m in service_draughts_m(ship, 6):
        with suppress(NotKnown, Founders):
            load = load_for(ship, draught_m, 0.0, ASSUMED_KG * ship.depth_m)
            whole = Weight("Ship", load.displacement_t, *load.centre)
            state = afloat(ship, Condition("Any"), Loading(whole, (), ()))
            for bound in bounds_of(state):
                found.append(Finding("", f"{sentence(bound.notice)} {bound.mend}.", "note"))
            for each in withheld(state):
                level: Level = "warning" if each.is_a_contradiction else "note"
                found.append(Finding("", sentence(each.words), level))
    yield from dict.fromkeys(found)
