import secrets
import tempfile
from pathlib import Path

import click

from keelwatch.commands.options import listen_option

# Named here, so that --help need not load the simulator.
SCENARIO_NAMES = (
    "ballast-transfer",
    "heavy-cargo",
    "missing-ballast",
    "stuck-gauge",
    "dead-gauge",
    "leak",
    "heavy-weather",
)


@click.command()
@listen_option
@click.option(
    "--speed",
    default=1.0,
    type=click.FloatRange(0.1, 10),
    help="How much faster than usual the scenario runs.",
)
@click.option(
    "--scenario",
    "name",
    default=SCENARIO_NAMES[0],
    show_default=True,
    type=click.Choice(SCENARIO_NAMES),
    help="What happens aboard. In most, the truth differs from what was entered.",
)
@click.pass_context
def demo(context: click.Context, listen: str, speed: float, name: str) -> None:
    """Run a simulated, fictitious tanker with the service and the panel."""
    click.echo("Loading the example tanker. The first start compiles the kernel: allow 20 s.")
    from daemon.commands.advice import AdviceCommands
    from daemon.commands.monitoring import Commands
    from daemon.service import Installation
    from daemon.storage.accounts import Accounts
    from keelwatch.instrument import bound, serve
    from shipconfig import EXAMPLES
    from shipconfig.readers.condition_file import load_condition
    from shipconfig.readers.sensors_file import load_sensors
    from shipconfig.readers.ship_folder import load_ship
    from simulator.catalogue import SCENARIOS
    from simulator.simulation import simulating

    folder, scenario = EXAMPLES / "tanker", SCENARIOS[name]
    ship = load_ship(folder)
    seed = folder / "conditions" / f"{scenario.condition}.toml"
    chosen = context.get_parameter_source("listen") != click.core.ParameterSource.DEFAULT

    def declare(commands: Commands) -> None:
        sea = scenario.sea
        if scenario.no_transfer:
            AdviceCommands(commands).declare_transfer(no_transfer=True, by="demo")
        if sea.speed_kn:
            waves = {"height_m": sea.height_m, "period_s": sea.period_s, "from_deg": sea.from_deg}
            AdviceCommands(commands).enter_waves(waves, "demo")

    with (
        bound(listen, any_port_if_taken=not chosen) as listener,
        tempfile.TemporaryDirectory(prefix="keelwatch-demo-") as data,
        simulating(
            ship, load_sensors(folder, ship), load_condition(seed), scenario, speed
        ) as wiring,
    ):
        for bus in wiring.settings.buses:
            click.echo(f"Simulated bus {bus.id}: {bus.kind} at {bus.address}")
        click.echo(f"{scenario.title} The pumps run far faster than real ones.")
        password = secrets.token_urlsafe(9)
        Accounts(Path(data)).put("demo", "administrator", password)
        click.echo(f"To change anything, log in as demo with the password {password}")
        serve(
            Installation(folder, ship, wiring.settings, Path(data)), seed, listener, prepare=declare
        )
