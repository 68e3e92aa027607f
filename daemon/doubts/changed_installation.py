"""Notices at a start that the stored entries were made for another ship, or for other gauges."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from daemon.alerts.alert_list import Alert
from daemon.entry import Entry
from daemon.storage.distrust import Distrust
from drivers.settings import AUXILIARY, CONTENTS, DRAUGHTS, GaugeSettings, Sensor
from stability.ship.model import Ship

_FINDINGS = ("draught-mismatch", "gm-measured-low")
_LATCHED = ("it jumped", "it is frozen")


def check_installation(
    ship: Ship,
    settings: GaugeSettings,
    entry: Entry,
    open_alerts: Iterable[Alert],
    distrust: Distrust,
) -> None:
    """What no longer fits puts the entries in doubt, until an officer confirms them."""
    now = {"ship": ship.name, "gauges": {each.id: _subject(each) for each in settings.sensors}}
    before = distrust.get("fitted")
    found = list(_misfits(before, now, entry, distrust))
    if not before:
        found += _unrecorded(open_alerts)
    has_log = any(each.measures == "speed" for each in settings.sensors)
    if distrust.get("motion") and not has_log and entry.condition.state == "harbour":
        found.append(
            "she was under way with her condition for harbour, and no gauge gives her speed now"
        )
    if found and entry.data:
        earlier = distrust.get("lost").get("why")
        distrust.put("lost", {"why": "; ".join(filter(None, [earlier, *found]))})
    distrust.put("fitted", now)


def _subject(sensor: Sensor) -> str:
    """What would have to be entered by hand without it."""
    if sensor.measures in (*AUXILIARY, *DRAUGHTS):
        return ""
    what = "contents" if sensor.measures in CONTENTS else sensor.measures.replace("-", " ")
    return f"the {what} of {sensor.space or sensor.crane}"


def _unrecorded(alerts: Iterable[Alert]) -> Iterator[str]:
    """The first release kept what it had found only as open alerts."""
    for cause in (each.cause for each in alerts if each.state != "U"):
        is_latched = cause.code == "sensor-fault" and any(e in cause.description for e in _LATCHED)
        if is_latched or cause.code in _FINDINGS:
            yield f"this was found before the start, and may still hold: {cause.description.rstrip('.')}"


def _misfits(
    before: Mapping[str, Any], now: Mapping[str, Any], entry: Entry, distrust: Distrust
) -> Iterator[str]:
    if before.get("ship", now["ship"]) != now["ship"]:
        yield f"the live condition was entered for {before['ship']}, and this is {now['ship']}"
    old, new = before.get("gauges", {}), now["gauges"]
    for subject in sorted({*old.values()} - {*new.values(), ""}):
        yield f"no gauge gives {subject} any longer, so the entered figure counts"
    for what, ids in (
        ("the figure typed for", entry.overrides),
        ("the fault found in", distrust.get("gauges")),
    ):
        for id_ in ids:
            if id_ not in new and (id_ in old or not before):
                yield f"{what} gauge {id_} no longer counts, since there is no such gauge"
            elif id_ in new and old.get(id_, new[id_]) != new[id_]:
                yield f"{what} gauge {id_} was about {old[id_] or 'something else'}"
