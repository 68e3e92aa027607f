"""The notices to the master that follow from the ship's data: Annex U1.2.1 1.3.2."""

from collections.abc import Iterator

from reports.wording import Sheet, figure, plain, shear_limit_words
from stability.ship.model import Ship
from stability.ship.strength_data import Readout

RESPONSIBILITY = (
    "The master is responsible for keeping the ship in a safe state of stability at all times. Meeting the "
    "criteria does not make her proof against capsizing."
)


def general(ship: Ship) -> Iterator[str]:
    yield (
        "This information shows how the ship meets the stability requirements in her designed conditions. It gives "
        "the master the data with which to work out and judge her stability in any other."
    )
    yield RESPONSIBILITY
    yield "Keep her upright by loading her evenly. A steady heel takes away from her reserve of stability."
    yield "Keep as few tanks slack as possible, and pump the bilges dry."
    yield (
        "Before she sails, close and secure every door, hatch and opening through which the sea could enter, "
        "and secure all cargo."
    )
    yield "If her light weight may have changed, an inclining test may be needed under SOLAS regulation II-1/5."
    if ship.lightship.tcg_m:
        yield (
            "Her light weight is off the centreline. Correct the list with ballast or stores, never with "
            "solid bulk cargo."
        )
    if ship.particulars.type in ("oil-tanker", "chemical-tanker"):
        yield "The stability criteria must be met throughout every cargo and ballast operation."
    if any("timber" in rule for rule in ship.rules):
        yield (
            "With timber on deck keep GM positive at all times, also while loading, but preferably under "
            f"{0.03 * ship.breadth_m:.2f} m. Stow it by the Code of Safe Practice for timber deck cargoes."
        )
    if ship.strength.readouts:
        yield "Keep shear and bending within the limits of the loading manual."


def limits_sheet(ship: Ship) -> Sheet:
    limits = ship.limits
    named = (
        ("Summer draught", ship.summer_draught_m, "m"),
        ("Least draught forward", limits.min_draught_fore_m, "m"),
        ("Least draught aft", limits.min_draught_aft_m, "m"),
        ("Greatest trim by the stern", limits.max_trim_by_stern_m, "m"),
        ("Greatest trim by the head", limits.max_trim_by_head_m, "m"),
        ("Greatest heel", limits.max_heel_deg, "deg"),
        ("Highest top of timber", ship.particulars.timber.max_top_m, "m"),
    )
    rows: list[tuple[str, ...]] = [
        (title, figure(value, unit)) for title, value, unit in named if value is not None
    ]
    by_limit: dict[tuple[str, str], list[str]] = {}
    for space in ship.spaces.values():
        barred = space.barred_percent
        for title, words in (
            ("Greatest filling of", space.max_percent and figure(space.max_percent, "%")),
            (
                "Greatest density in",
                space.max_density_t_m3 and figure(space.max_density_t_m3, "t/m³"),
            ),
            ("Barred at sea in", barred and f"{barred[0]:g} to {barred[1]:g} %"),
        ):
            if words:
                by_limit.setdefault((title, words), []).append(space.id)
    rows += [(f"{title} {', '.join(ids)}", words) for (title, words), ids in by_limit.items()]
    rows += [
        (
            f"Greatest mass in {' and '.join(hold.holds)}, by draught up to",
            figure(max(row[2] for row in hold.curve), "t"),
        )
        for hold in ship.strength.hold_limits
    ]
    for crane in ship.cranes.values():
        loads = ", ".join(
            f"{load_t:g} t at {outreach_m:g} m" for outreach_m, load_t in crane.load_chart
        )
        rows.append(
            (f"Greatest heel while {crane.id} lifts ({loads})", figure(crane.max_heel_deg, "deg"))
        )
    return Sheet("Loading limits", ("Limit", "Value"), rows)


def strength_sheets(ship: Ship) -> list[Sheet]:
    """One for the sea and one for harbour; none if she has no read-outs."""

    def row(readout: Readout, state: str) -> tuple[str, ...]:
        *shear_kn, hogging_knm, sagging_knm = readout.limits(state)
        return (
            readout.name or "",
            plain(readout.x_m, 2),
            shear_limit_words(shear_kn[0], shear_kn[-1]),
            plain(hogging_knm, 0),
            plain(sagging_knm, 0),
        )

    header = ("Read-out", "x m", "Shear kN", "Hogging kN·m", "Sagging kN·m")
    return [
        Sheet(f"Still-water limits {where}", header, [row(each, state) for each in readouts])
        for state, where in (("sea", "at sea"), ("harbour", "in harbour"))
        if (readouts := ship.strength.readouts)
    ]
