from pathlib import Path

import click

from keelwatch.commands.options import (
    PATH,
    json_option,
    pdf_option,
    print_json,
    ship_argument,
    time_now,
)


@click.command()
@ship_argument
@click.argument("condition_file", metavar="CONDITION", type=PATH)
@json_option
@pdf_option
def calc(ship_folder: Path, condition_file: Path, as_json: bool, pdf: Path | None) -> None:
    """Assess one loading condition."""
    from reports.terminal import print_assessment
    from shipconfig.readers.condition_file import load_condition
    from shipconfig.readers.ship_folder import load_ship
    from stability.assess import assess

    ship = load_ship(ship_folder)
    condition = load_condition(condition_file, ship)
    found = assess(ship, condition, damage_margin=True)
    if pdf:
        from reports.pdf import write_pdf
        from reports.printout import printout

        write_pdf(pdf, printout(ship, found, time_now(), weights=condition.weights))
    if as_json:
        print_json(found.to_dict())
    else:
        print_assessment(found, ship.damage_calculation)
    raise SystemExit(0 if found.verdict == "pass" else 1)
