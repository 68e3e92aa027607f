"""The NMEA sentences that simulated instruments send."""

from collections.abc import Iterator, Mapping, Sequence

from drivers.conversion import raw_for
from drivers.nmea import sentences as nmea
from drivers.settings import Sensor

_SPEEDS = {
    "VHW": ",T,,M,{},N,,K",
    "VBW": "{},0.0,A,,,V",
    "VTG": ",T,,M,{},N,,K,A",
    "RMC": ",A,,,,,{},,,,,A",
}


def sentences_for(sensors: Sequence[Sensor], values: Mapping[str, float]) -> Iterator[bytes]:
    raws = {sensor: raw_for(sensor, values[sensor.id]) for sensor in sensors if sensor.id in values}
    plain = {sensor.measures: f"{raw:.1f}" for sensor, raw in raws.items() if not sensor.xdr_name}
    for sensor, raw in raws.items():
        if sensor.xdr_name:
            (kind, unit), factor = next(iter(nmea.XDR_UNITS[sensor.measures].items()))
            yield nmea.framed(
                sensor.talker or "YX", "XDR", (kind, f"{raw / factor:.3f}", unit, sensor.xdr_name)
            )
    for sensor, raw in raws.items():
        if sensor.measures == "speed" and not sensor.xdr_name:
            kind = sensor.sentence or "VHW"
            fields = _SPEEDS[kind].format(f"{raw:.1f}").split(",")
            yield nmea.framed(sensor.talker or "VD", kind, fields)
    if "heading" in plain:
        yield nmea.framed("HE", "HDT", (plain["heading"], "T"))
    if "wind-speed" in plain or "wind-angle" in plain:
        yield nmea.framed(
            "WI", "MWV", (plain.get("wind-angle", ""), "R", plain.get("wind-speed", ""), "M", "A")
        )
