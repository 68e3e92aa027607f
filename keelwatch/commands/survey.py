from pathlib import Path

import click

from keelwatch.commands.options import PATH, pdf_option, ship_argument, time_now


@click.command()
@ship_argument
@click.option("--all", "every", is_flag=True, help="Every test condition, as for a special survey.")
@click.option(
    "--condition", "chosen", metavar="ID", help="The test condition. By default the first."
)
@click.option(
    "--afresh",
    type=PATH,
    metavar="FILE",
    help="That condition as entered afresh, in place of changing and restoring it.",
)
@click.option(
    "--data", type=PATH, metavar="DIR", help="Keep the record in the service's data folder."
)
@pdf_option
def survey(
    ship_folder: Path,
    every: bool,
    chosen: str | None,
    afresh: Path | None,
    data: Path | None,
    pdf: Path | None,
) -> None:
    """Run the installation or periodical test against the ship's approved values."""
    from daemon.storage.data_folder import hand_over
    from daemon.storage.surveys import keep, run_survey
    from keelwatch.commands.progress_bar import progress_bar
    from reports.scope import declared_lines
    from reports.survey_record import faults_of, step_sheet, survey_record
    from reports.terminal import print_lines, print_not_checked, print_sheet
    from shipconfig.errors import BadInput
    from shipconfig.readers.condition_file import load_condition
    from shipconfig.readers.ship_folder import folder_of, load_ship

    if data and not data.is_dir():
        raise BadInput(data, "there is no such data folder. Give the service's own.")
    ship = load_ship(ship_folder)
    entered = load_condition(afresh, ship) if afresh else None
    with progress_bar("The test") as progress:
        result = run_survey(
            folder_of(ship_folder),
            ship,
            time_now(),
            every=every,
            chosen=chosen,
            afresh=entered,
            progress=progress,
        )
    for step in result.steps:
        print_sheet(step_sheet(step))
    print_lines(declared_lines(result.not_applicable, result.damage_calculation))
    click.echo("\n".join([result.source, f"Survey: {result.verdict.upper()}", *faults_of(result)]))
    print_not_checked(result.not_checked or ())
    if data:
        click.echo(f"Kept as record {keep(data, result)}.")
    if pdf:
        from reports.pdf import write_pdf

        write_pdf(pdf, survey_record(ship, result))
        if data:
            hand_over(data, pdf)
    raise SystemExit(0 if result.verdict == "pass" else 1)
