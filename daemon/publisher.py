"""The monitor as the ship's other systems see it."""

from daemon.alerts.alert_list import Alert
from daemon.alerts.kinds import Cause
from daemon.commands.monitoring import Commands
from daemon.monitor import Monitor
from drivers.outputs.modbus_server import FIGURES
from drivers.publisher import BridgeAlert, Publisher, View

_DROPS_THE_RELAY = (
    "criterion-failed",
    "limit-exceeded",
    "damage-failed",
    "flooding",
    "stability-unknown",
)


def publisher_of(commands: Commands) -> Publisher:
    monitor = commands.monitor

    def command(letter: str, number: int, instance: int, by: str) -> bool:
        def chosen(alert: Alert) -> bool:
            return (alert.cause.kind.number, alert.instance) == (number, instance)

        return bool(commands.command(letter, chosen, by))

    def report_fault(name: str, why: str) -> None:
        cause = Cause("output-fault", f"Output {name}: {why}.", name)
        monitor.other_causes[cause.key] = cause if why else None

    return Publisher(lambda: view_of(monitor), command, report_fault)


def view_of(monitor: Monitor) -> View:
    snapshot = monitor.current()
    found, alerts = snapshot.assessment, monitor.alerts.listed()
    figures = {name: getattr(found, name, None) for name in FIGURES}
    greatest = {each.id: each.value for each in found.limits}
    for load in ("shear", "bending"):
        figures[f"{load}_percent"] = greatest.get(f"{load}:greatest")
    percents = {row.id: row.percent for row in found.spaces}
    troubled = any(alert.is_active and alert.cause.code in _DROPS_THE_RELAY for alert in alerts)
    if found.verdict == "unknown":
        figures, percents = dict.fromkeys(figures), dict.fromkeys(monitor.ship.spaces)
    return View(
        cycle=snapshot.cycle,
        is_running=not snapshot.is_stalled,
        verdict=found.verdict,
        all_is_well=found.verdict == "pass" and not troubled,
        alerts=tuple(map(_for_the_bridge, alerts)),
        figures=figures,
        tank_percents=tuple(
            percents.get(space, 0.0 if found.displacement_t else None)
            for space in monitor.ship.spaces
        ),
    )


def _for_the_bridge(alert: Alert) -> BridgeAlert:
    cause = alert.cause
    return BridgeAlert(
        cause.kind.number,
        alert.instance,
        cause.priority[0].upper(),
        alert.state,
        alert.revision,
        alert.escalation,
        alert.changed_unix_s,
        cause.kind.title,
        cause.description,
    )
