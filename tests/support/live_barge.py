"""A 100 by 20 m barge with one wide bottom tank. Empty she passes; with any depth in it she fails."""

from tests.support.bench import Bench
from tests.support.gauged import settings_of
from tests.support.ships import box_keys, ship_from

WB1 = {"id": "WB1", "kind": "ballast", "box_m": [20, 80, -10, 10, 0, 8]}
LEVEL = {"id": "level", "measures": "sounding", "space": "WB1"}


def live_barge(folder, sensors=(LEVEL,), values=None, entered=None, **keys):
    """Called again with the same folder, it is the service after a restart."""
    ship = ship_from(box_keys(**{"kg": 6.5, "spaces": [WB1], **keys}))
    wired = [{"bus": "tcp", "register": i, **each} for i, each in enumerate(sensors)]
    values = {each["id"]: 0.0 for each in sensors} | (values or {})
    bench = Bench(folder, ship, settings_of(sensors=wired), entered, values)
    bench.log_in()
    return bench


def stopped(bench):
    bench.monitor.distrust.flush()
    bench.log.flush()
    bench.log.close()
    return bench.folder


def gauge(status, id_="level"):
    return next(each for each in status["sensors"] if each["id"] == id_)


def volume_m3(status, space="WB1"):
    return next(e["volume_m3"] for e in status["assessment"]["spaces"] if e["id"] == space)


def active(bench):
    return {code for code, state in bench.states().items() if state != "U"}
