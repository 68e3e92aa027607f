from pathlib import Path

import click

from keelwatch.commands.options import json_option, print_json, ship_argument


@click.command()
@ship_argument
@click.option(
    "--draught",
    "draughts",
    multiple=True,
    type=click.FloatRange(0.01, 100),
    metavar="M",
    help="Amidships; may be repeated. By default, from light to her deepest.",
)
@click.option(
    "--trim",
    "trims",
    multiple=True,
    type=click.FloatRange(-50, 50),
    metavar="M",
    help="By the stern; may be repeated. By default even keel, or without --draught her range.",
)
@click.option("--intact", is_flag=True, help="Leave out her damage cases, which take longer.")
@json_option
def limits(
    ship_folder: Path,
    draughts: tuple[float, ...],
    trims: tuple[float, ...],
    intact: bool,
    as_json: bool,
) -> None:
    """Work out the greatest KG and least GM that her rules allow."""
    from dataclasses import asdict

    from keelwatch.commands.progress_bar import progress_bar
    from reports.terminal import print_lines, print_not_checked, print_sheet
    from reports.wording import (
        DAMAGE_APART,
        DAMAGE_WHEN_EMPTY,
        damage_curve_sheet,
        limit_curve_sheet,
    )
    from shipconfig.readers.ship_folder import load_ship
    from stability.ship.booklet_figures import service_draughts_m, service_trims_m
    from stability.verdict.coverage import not_checked
    from stability.verdict.limit_curves import limit_points

    ship = load_ship(ship_folder)
    trims_m = trims or ([0.0] if draughts else service_trims_m(ship))
    with progress_bar("The limit curve") as progress:
        draughts_m = draughts or service_draughts_m(ship)
        points = limit_points(ship, draughts_m, trims_m, progress, with_damage=not intact)
    if as_json:
        print_json([asdict(point) for point in points])
    else:
        print_sheet(limit_curve_sheet(points))
        if ship.damage_rule and intact:
            print_lines([f"For the intact criteria. {DAMAGE_APART}"])
        elif ship.damage_rule:
            print_lines(["That curve is for the intact criteria."])
            print_sheet(damage_curve_sheet(points))
            print_lines([DAMAGE_WHEN_EMPTY])
        print_not_checked(not_checked(ship))
    raise SystemExit(0 if any(point.max_kg_m is not None for point in points) else 1)
