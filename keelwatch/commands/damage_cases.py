from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from keelwatch.commands.options import ship_argument

if TYPE_CHECKING:
    from stability.ship.damage_layout import DamageCase
    from stability.ship.model import Ship

_TYPES = {
    "marpol/28": (),
    "ibc": ("1", "2", "3"),
    "igc": ("1G", "2G", "2PG", "3G"),
    "load-line/27": ("A", "B-60", "B-100", "holds"),
}


@click.command("damage-cases")
@ship_argument
@click.option("--rule", type=click.Choice(list(_TYPES)), help="By default, her damage_rule.")
@click.option(
    "--ship-type",
    type=click.Choice([each for types in _TYPES.values() for each in types]),
    help="Her type under that rule; holds floods each hold of a bulk carrier. "
    "By default, her damage_ship_type, or else 1, 1G or A.",
)
def damage_cases(ship_folder: Path, rule: str | None, ship_type: str | None) -> None:
    """Print the damage cases that a rule's extents give, to review and add to ship.toml."""
    from shipconfig.errors import BadInput
    from shipconfig.readers.ship_folder import load_ship
    from shipconfig.schema.damage import ship_type_problem
    from shipconfig.text.writing import toml_text
    from stability.damage.extents import generated_cases
    from stability.unknown import NotKnown

    ship = load_ship(ship_folder)
    rule = rule or ship.damage_rule
    if rule is None:
        raise BadInput(ship_folder, "the ship has no damage_rule. Add it, or give --rule.")
    if problem := ship_type_problem(rule, ship_type):
        raise BadInput("--ship-type", problem)
    ship_type = ship_type or (ship.damage_ship_type if rule == ship.damage_rule else None)
    try:
        cases = generated_cases(ship, rule, ship_type)
    except NotKnown as gap:
        raise BadInput(ship_folder, f"{gap.reason}.") from gap
    comment = f"{len(cases)} cases from the extents of {rule}. Review them against her approved damage calculation."
    asked = replace(ship, damage_rule=rule, damage_ship_type=ship_type, damage_calculation=None)
    warnings = [f"Warning: {each}" for each in _warnings(asked, cases)]
    click.echo(
        toml_text(
            {"damage_cases": [vars(case) for case in cases] or None},
            "\n".join([comment, *warnings]),
        ),
        nl=False,
    )


def _warnings(ship: "Ship", cases: list["DamageCase"]) -> Iterator[str]:
    from stability.damage.comparison import table_gap
    from stability.damage.unassigned import unassigned_words

    types = _TYPES[str(ship.damage_rule)]
    if types and not ship.damage_ship_type:
        yield (
            f"these are for type {types[0]}. Until her file gives damage_ship_type, she is judged "
            "by the cases of every type."
        )
    if not ship.summer_draught_m:
        yield "her file has no summer_draught_m, so these are the cases for any draught."
    for space in dict.fromkeys(space for case in cases for space in case.spaces):
        if gap := table_gap(ship, [space]):
            yield f"{gap}."
    if words := unassigned_words(ship):
        yield words[0].lower() + words[1:]
