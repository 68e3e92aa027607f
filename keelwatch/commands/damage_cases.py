from pathlib import Path

import click

from keelwatch.commands.options import ship_argument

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
    help="Her type under that rule; holds floods each hold of a bulk carrier. By default, type 1, 1G or A.",
)
def damage_cases(ship_folder: Path, rule: str | None, ship_type: str | None) -> None:
    """Print the damage cases that a rule's extents give, to review and add to ship.toml."""
    from shipconfig.errors import BadInput
    from shipconfig.ship_folder import load_ship
    from shipconfig.writing import toml_text
    from stability.damage.extents import generated_cases
    from stability.unknown import NotKnown

    ship = load_ship(ship_folder)
    rule = rule or ship.damage_rule
    if rule is None:
        raise BadInput(ship_folder, "the ship has no damage_rule. Add it, or give --rule.")
    if ship_type and ship_type not in _TYPES[rule]:
        raise BadInput("--ship-type", f"{ship_type} is not a type under {rule}.")
    try:
        cases = generated_cases(ship, rule, ship_type)
    except NotKnown as gap:
        raise BadInput(ship_folder, f"{gap.reason}.") from gap
    comment = f"{len(cases)} cases from the extents of {rule}. Review them against her approved damage calculation."
    click.echo(
        toml_text({"damage_cases": [vars(case) for case in cases] or None}, comment), nl=False
    )
