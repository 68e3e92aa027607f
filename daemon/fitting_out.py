"""Notices at a start that the stored entries were made for another ship, or for other gauges."""

from collections.abc import Iterator, Mapping
from typing import Any

from daemon.distrust import Distrust
from daemon.entry import Entry
from drivers.settings import AUXILIARY, CONTENTS, DRAUGHTS, GaugeSettings, Sensor
from stability.ship import Ship


def check_fitting_out(
    ship: Ship, settings: GaugeSettings, entry: Entry, distrust: Distrust
) -> None:
    """What no longer fits puts the entries in doubt, until an officer confirms them."""
    now = {"ship": ship.name, "gauges": {each.id: _subject(each) for each in settings.sensors}}
    found = list(_misfits(distrust.get("fitted"), now, entry, distrust)) if entry.data else []
    if found:
        earlier = distrust.get("lost").get("why")
        distrust.put("lost", {"why": "; ".join(filter(None, [earlier, *found]))})
    distrust.put("fitted", now)


def _subject(sensor: Sensor) -> str:
    """What would have to be entered by hand without it."""
    if sensor.measures in (*AUXILIARY, *DRAUGHTS):
        return ""
    what = "contents" if sensor.measures in CONTENTS else sensor.measures.replace("-", " ")
    return f"the {what} of {sensor.space or sensor.crane}"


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
