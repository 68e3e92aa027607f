"""What a ship lacks, and files in her folder that nothing reads."""

from collections.abc import Iterator
from pathlib import Path

from shipconfig.checks.findings import Finding
from stability.ship import Ship


def gap_findings(folder: Path, ship: Ship, ship_text: str) -> Iterator[Finding]:
    has_weather = any(rule.endswith("/weather") for rule in ship.rules)
    for is_missing, text in (
        (not ship.rules, "She has no rules, so her verdict at sea is unknown."),
        (not ship.summer_draught_m, "Without summer_draught_m her load line is not checked."),
        (has_weather and not ship.windage, "The weather criterion needs [windage]."),
        (has_weather and not ship.bilge, "The weather criterion needs bilge."),
        (not ship.spaces, "She has no spaces."),
        (not ship.strength.readouts, "Without [strength] shear and bending are not checked."),
    ):
        if is_missing:
            yield Finding("", text, "note")
    for notice in ship.hull.notices:
        yield Finding("", notice, "note")
    for path in sorted([*folder.glob("*.csv"), *folder.glob("spaces/*.csv")]):
        if (name := path.relative_to(folder).as_posix()) not in ship_text:
            yield Finding("", f"ship.toml does not use {name}.", "note")
