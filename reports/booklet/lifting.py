"""The lifting tables of Annex U1.1.1-4 1.4.2."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from reports.booklet.figures import Figures, Track
from reports.parts import Heading, Part
from reports.wording import Sheet, plain
from stability.booklet.lifting_tables import BeforeLift, greatest_lift
from stability.quantities import PORT, STARBOARD
from stability.ship.cranes import Crane
from stability.ship.model import Ship

Rows = list[tuple[str, ...]]


def parts(figures: Figures, track: Track) -> Iterator[Part]:
    ship, found = figures.ship, [each for _, each in figures.conditions if each.gm_m is not None]
    if "classnk/lifting" not in ship.rules or not found:
        yield "The lifting tables need the rule classnk/lifting, and at least one standard condition."
        return
    yield (
        "The lift is square over the side, in exposed waters, judged by the alternative method of 1.3 "
        "with the loss of the hook load. "
        "Draught and KG0 are those of the ship on an even keel without her boom and its load. Loads are rounded down. "
        "The standard conditions show the curves before and after the load is lost."
    )
    draughts = [each.draught_mid_m or 0.0 for each in found]
    heights = [each.vcg_m or 0.0 for each in found]
    draughts_m = sorted(
        set(np.linspace(min(draughts), ship.summer_draught_m or max(draughts), 4).round(1).tolist())
    )
    heights_m = sorted(
        {round(each, 1) for each in (min(heights), max(heights), 1.5 * max(heights))}
    )
    for crane in ship.cranes.values():
        yield Heading(crane.id)
        yield _limits(crane)
        yield _moments(ship, crane, draughts_m, heights_m, track)
        chart: Rows = [
            _chart_row(ship, crane, before)
            for before in track(
                [BeforeLift(*each) for each in product(draughts_m, heights_m)], "Load chart"
            )
        ]
        header = ("Draught m", "KG0 m", *(f"At {at_m:g} m" for at_m, _ in crane.load_chart))
        yield Sheet(
            "Greatest hook load in tonnes, to either side, without counter-ballast",
            header,
            chart,
            (),
        )


def _chart_row(ship: Ship, crane: Crane, before: BeforeLift) -> tuple[str, ...]:
    loads_t = (
        min(greatest_lift(ship, crane, before, sign, at_m).load_t for sign in (PORT, STARBOARD))
        for at_m, _ in crane.load_chart
    )
    return plain(before.draught_m, 1), plain(before.kg_m, 1), *(str(math.floor(t)) for t in loads_t)


def _limits(crane: Crane) -> Sheet:
    rows: Rows = [
        (
            plain(at_m, 1),
            plain(math.degrees(math.acos(min(at_m / crane.boom_length_m, 1))), 1),
            plain(load_t, 1),
            plain(at_m * load_t, 0),
            plain(crane.max_heel_deg, 1),
            plain(crane.max_trim_deg, 1),
        )
        for at_m, load_t in crane.load_chart
    ]
    header = (
        "Outreach m",
        "Boom angle °",
        "Safe working load t",
        "Load moment t·m",
        "Greatest heel °",
        "Greatest trim °",
    )
    return Sheet("The crane's own limits", header, rows, ())


def _moments(
    ship: Ship, crane: Crane, draughts_m: list[float], heights_m: list[float], track: Track
) -> Sheet:
    outreach_m, chart_t = max(crane.load_chart, key=lambda row: row[0] * row[1])
    counters_tm = [float(f"{share * outreach_m * chart_t:.2g}") for share in (0, 0.25, 0.5)]
    rows: Rows = []
    for before in track(
        [BeforeLift(*each) for each in product(draughts_m, heights_m, counters_tm)],
        "Heeling moments",
    ):
        cells = [
            plain(before.draught_m, 1),
            plain(before.kg_m, 1),
            plain(before.counter_ballast_tm, 0),
        ]
        for sign in (PORT, STARBOARD):
            lift = greatest_lift(ship, crane, before, sign, outreach_m)
            cells += [
                str(math.floor(lift.load_t * (outreach_m - sign * crane.pedestal_m[1]))),
                lift.governing,
            ]
        rows.append(tuple(cells))
    header = (
        "Draught m",
        "KG0 m",
        "Counter-ballast t·m",
        "To port t·m",
        "Set by",
        "To starboard t·m",
        "Set by",
    )
    return Sheet(
        f"Greatest heeling moment of the hook load, at {outreach_m:g} m outreach",
        header,
        rows,
        (4, 6),
        repeats_title=True,
    )
