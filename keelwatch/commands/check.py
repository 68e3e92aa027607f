from pathlib import Path

import click

from keelwatch.commands.options import PATH, ship_argument


@click.command()
@ship_argument
@click.option(
    "--drawing", type=PATH, metavar="FILE", help="Draw her hull, spaces and curves as an HTML page."
)
def check(ship_folder: Path, drawing: Path | None) -> None:
    """Validate a ship folder, with its gauges and conditions.

    The exit status is 1 if her data contradict each other.
    """
    from drivers.mistakes import mistakes_in
    from shipconfig.checks.findings import Finding
    from shipconfig.checks.ship_checks import findings_of
    from shipconfig.readers.condition_file import load_condition
    from shipconfig.readers.sensors_file import load_sensors
    from shipconfig.readers.ship_folder import folder_of, load_ship
    from stability.assess import assess

    folder = folder_of(ship_folder)
    ship = load_ship(folder)
    settings = load_sensors(folder, ship)
    findings = findings_of(folder, ship)
    findings += [Finding(subject, f"{why}.") for subject, why in mistakes_in(settings)]
    if drawing:
        from reports.check_page import write_check_page

        write_check_page(drawing, ship, findings)
    for finding in sorted(findings, key=lambda each: each.level != "warning"):
        click.echo(finding.in_words())
    click.echo(f"Note: {ship.seal.in_words()}")
    for path in sorted(folder.glob("conditions/*.toml")):
        found = assess(ship, load_condition(path, ship))
        words = [f"{path.name}: {found.verdict}.", *found.reasons]
        if found.state == "harbour":
            words += [f"At sea: {found.sea_verdict}.", *found.sea_reasons[:1]]
        if found.not_checked:
            words.append(f"Not checked: {', '.join(each.id for each in found.not_checked)}.")
        click.echo(" ".join(words))
    warnings = sum(each.level == "warning" for each in findings)
    click.echo(
        f"{ship.name}: hull from {ship.hull.model}, {len(ship.spaces)} spaces, "
        f"{len(settings.sensors)} gauges. "
        + (f"Warnings to look into: {warnings}." if warnings else "The files are valid.")
    )
    if warnings:
        raise SystemExit(1)
