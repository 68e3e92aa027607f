"""The arguments and options that several commands share."""

import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import click

PATH = click.Path(path_type=Path, readable=False)

ship_argument = click.argument("ship_folder", metavar="SHIP", type=PATH)
data_option = click.option(
    "--data", required=True, type=PATH, metavar="DIR", help="The service's data folder."
)
pdf_option = click.option("--pdf", type=PATH, metavar="FILE", help="Also write it as a PDF.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
listen_option = click.option(
    "--listen",
    default="127.0.0.1:8080",
    show_default=True,
    metavar="HOST:PORT",
    help="The panel's address. Port 0 takes any free port.",
)


def time_now() -> str:
    return f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S} UTC"


def print_json(data: Any) -> None:
    click.echo(json.dumps(data, indent=2, allow_nan=False))
