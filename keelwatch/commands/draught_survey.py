from pathlib import Path
from typing import Any

import click

from keelwatch.commands.options import json_option, pdf_option, print_json, ship_argument, time_now
from shipconfig.errors import BadInput


def _readings(flag: str, text: str) -> list[float]:
    try:
        return [float(each) for each in text.split("/")]
    except ValueError:
        mend = (
            "Give metres with a decimal point, such as 6.12, or port/starboard, such as 6.10/6.14."
        )
        raise BadInput(flag, f'"{text}" is not a draught. {mend}') from None


def _keys(prefix: str, options: dict[str, Any]) -> dict[str, Any] | None:
    given = {
        name: options[f"{prefix}{name}".replace("-", "_")]
        for name in ("aft", "mid", "fore", "density", "deduct")
    }
    if all(value is None for value in given.values()):
        return None
    deduct = given.pop("deduct")
    for name in (name for name, value in given.items() if value is None):
        raise BadInput(f"--{prefix}{name}", "a final survey needs it too. Add it.")
    return {
        "density_t_m3": given.pop("density"),
        **{f"{name}_m": _readings(f"--{prefix}{name}", text) for name, text in given.items()},
        "deductibles": [{"name": "deductibles", "mass_t": deduct}] if deduct else [],
    }


@click.command("draught-survey")
@ship_argument
@click.option("--aft", required=True, metavar="M[/M]", help="The aft marks, or port/starboard.")
@click.option("--mid", required=True, metavar="M[/M]", help="The midship marks.")
@click.option("--fore", required=True, metavar="M[/M]", help="The forward marks.")
@click.option("--density", required=True, type=float, metavar="D", help="Of the water, in t/m³.")
@click.option("--deduct", type=float, metavar="T", help="Ballast, fuel, water and stores aboard.")
@click.option("--final-aft", metavar="M[/M]", help="As --aft, for a final survey.")
@click.option("--final-mid", metavar="M[/M]", help="As --mid, for a final survey.")
@click.option("--final-fore", metavar="M[/M]", help="As --fore, for a final survey.")
@click.option("--final-density", type=float, metavar="D", help="As --density, for a final survey.")
@click.option("--final-deduct", type=float, metavar="T", help="As --deduct, for a final survey.")
@json_option
@pdf_option
def draught_survey(ship_folder: Path, as_json: bool, pdf: Path | None, **options: Any) -> None:
    """Find the displacement from the draught marks, or the cargo between two surveys."""
    from reports.draught_survey import survey_paper, survey_sheet
    from reports.terminal import print_sheet
    from shipconfig.readers.ship_folder import load_ship
    from shipconfig.schema.advice import cargo_survey_from

    data = {"initial": _keys("", options), "final": _keys("final-", options)}
    ship = load_ship(ship_folder)
    found = cargo_survey_from(ship, data)
    if pdf:
        from reports.pdf import write_pdf

        write_pdf(pdf, survey_paper(ship, found, time_now()))
    if as_json:
        print_json(found.to_dict())
    else:
        print_sheet(survey_sheet(found))
