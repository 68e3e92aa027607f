"""Tests a space's table against itself, and against the ship that it is in."""

import re
from collections.abc import Iterator

import numpy as np

from shipconfig.checks.findings import Finding, one_finding
from shipconfig.checks.spikes import CHECK_TYPING, spikes
from stability.maths.tables import Table
from stability.ship.model import Ship
from stability.ship.spaces.space import Space
from stability.ship.spaces.table_shape import TableShape

_SIDE_IN_NAME = re.compile(r"(?:[\d\s(_-]([PS])|\b((?i:port|starboard|stbd)))\)?$")
"""The end of a name such as "WB3P", "No. 2 (S)" or "Slop tank port"."""


def table_findings(subject: str, shape: TableShape) -> Iterator[Finding]:
    mend_inertia = "Check that it is the transverse inertia throughout."
    yield from one_finding(subject, _inertia_jumps(shape.even_keel), mend_inertia)
    yield from one_finding(subject, _typing_problems(shape), CHECK_TYPING)


def _typing_problems(shape: TableShape) -> Iterator[str]:
    table = shape.even_keel
    # The centres of a nearly empty space mean little, and are often printed as zero.
    filled = table.columns["volume_m3"] > 0.01 * shape.capacity_m3
    soundings_m, vcg_m = table.keys[filled], table.columns["vcg_m"][filled]
    for i in np.flatnonzero(np.diff(vcg_m) < -0.02).tolist():
        yield f"vcg_m falls from {vcg_m[i]:g} to {vcg_m[i + 1]:g} at sounding_m {soundings_m[i + 1]:g}"
    tolerances = {"volume_m3": 0.01 * shape.capacity_m3, "lcg_m": 0.2, "tcg_m": 0.1, "vcg_m": 0.1}
    if shape.holds_liquid:
        tolerances["inertia_m4"] = 0.2 * shape.greatest_inertia_m4 + 0.1
    for name, tolerance in tolerances.items():
        values = table.columns[name][filled]
        for i in spikes(soundings_m, values, tolerance):
            yield (
                f"{name} is {values[i]:g} at sounding_m {soundings_m[i]:g}, "
                f"between {values[i - 1]:g} and {values[i + 1]:g}"
            )


def _inertia_jumps(table: Table) -> Iterator[str]:
    """A surface that keeps its area keeps its inertia. The end rows often print zero."""
    if (inertia := table.columns.get("inertia_m4")) is None:
        return
    areas = np.diff(table.columns["volume_m3"]) / np.diff(table.keys)
    for i in range(1, len(inertia) - 2):
        low, high = sorted(inertia[i : i + 2])
        around = areas[i - 1 : i + 2]
        if high > 1.5 * low + 1 and np.ptp(around) < 0.03 * around.min():
            yield (
                f"inertia_m4 jumps from {inertia[i]:g} to {inertia[i + 1]:g} at sounding_m "
                f"{table.keys[i + 1]:g}, while its surface stays {areas[i]:.1f} m²"
            )


def place_findings(ship: Ship, space: Space) -> Iterator[Finding]:
    subject = f"Space {space.id}"
    x_m, y_m, z_m = space.shape.level(space.shape.capacity_m3).centre
    aft_m, fore_m = space.length_m or (-0.1 * ship.lpp_m, 1.1 * ship.lpp_m)
    if not (
        aft_m <= x_m <= fore_m
        and abs(y_m) <= ship.breadth_m / 2
        and -0.2 * ship.depth_m < z_m < 3 * ship.depth_m
    ):
        yield Finding(
            subject,
            f"its centre, at x {x_m:.2f}, y {y_m:.2f}, z {z_m:.2f} m, is outside its ends "
            f"({aft_m:.2f} to {fore_m:.2f} m) or the ship. Check the origin and the units.",
        )
    for label in (space.id, space.name):
        side = _side_named(label)
        if side and (y_m if side == "port" else -y_m) < -0.01 * ship.breadth_m:
            yield Finding(
                subject,
                f'"{label}" reads as {side}, but its centre is {abs(y_m):.2f} m to the other side. '
                "Check the sign of y, which is positive to port.",
            )
            return


def _side_named(label: str) -> str | None:
    if found := _SIDE_IN_NAME.search(label):
        return "port" if (found[1] or found[2])[0] in "Pp" else "starboard"
    return None
