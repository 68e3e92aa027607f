"""The booklet, in the order of Annex U1.2.1 1.2."""

from collections.abc import Iterator
from contextlib import suppress

from reports import scope
from reports.arrangement import arrangement
from reports.banners import not_checked_banners
from reports.booklet import general_data, lifting, notices, worked_example
from reports.booklet.figures import Figures, Track
from reports.parts import Banner, Contents, Heading, Paper, Part
from reports.printout import condition_parts
from reports.wording import Sheet, figure, plain
from shipconfig.readers.booklet_file import BOOKLET_FILE, BookletKeys
from stability.condition import Condition
from stability.damage.comparison import cases_of
from stability.damage.survival import SURVIVAL_RULES
from stability.limits.load_line import fresh_water_allowance_m, greatest_draught_m
from stability.quantities import SEA_WATER_T_M3
from stability.rules.catalogue import RULE_SETS
from stability.rules.rule_set import UNCHECKED
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment
from stability.verdict.coverage import not_applicable
from stability.words import offset_words

MISSING = "To be supplied by the yard."
_PARTICULARS = (
    "builder",
    "built",
    "purpose",
    "classification",
    "registry",
    "tonnage",
    "engine",
    "load_line",
    "imo_number",
    "keel_plate",
)
_SYMBOLS = (
    (
        "x, LCG, LCB, LCF",
        "Forward from the aft perpendicular: of gravity, of buoyancy, of flotation",
        "m",
    ),
    ("y, TCG", "From the centreline, to port (P, positive) or starboard (S)", "m"),
    ("z, KG, VCG, KB", "Above the baseline: of gravity, of buoyancy", "m"),
    ("Draught", "Moulded, above the baseline; amidships unless it is named otherwise", "m"),
    ("Trim", "Aft draught less fore draught, so positive by the stern", "m"),
    ("KM, KML", "Transverse and longitudinal metacentre above the baseline", "m"),
    (
        "GM, GG0, G0M, KG0",
        "Solid metacentric height; free surface correction; corrected GM and KG",
        "m",
    ),
    ("KN, GZ", "Righting lever about the keel, and about the centre of gravity", "m"),
    ("FSM", "Free surface moment: density times the surface's inertia", "t·m"),
    ("TPC, MCT", "Mass to sink her, and moment to trim her, by one centimetre", "t/cm, t·m/cm"),
    ("Cb", "Block coefficient", ""),
)


def missing_text(ship: Ship, text: BookletKeys) -> list[str]:
    keys = [key for key in BookletKeys.model_fields if not getattr(text, key)]
    return [key for key in keys if key != "lifting" or ship.cranes]


def title_of(key: str) -> str:
    return BookletKeys.model_fields[key].title or key


def booklet(figures: Figures, text: BookletKeys, time: str, track: Track) -> Paper:
    ship = figures.ship

    def yard(key: str) -> Iterator[Part]:
        yield Heading(title_of(key))
        yield from getattr(text, key).split("\n\n") if getattr(text, key) else [MISSING]

    parts: list[Part] = [
        *_front(figures, text),
        Heading("2. Notices on ship operation", 1),
        *notices.general(ship),
        notices.limits_sheet(ship),
        *notices.strength_sheets(ship),
        *yard("operation"),
        *yard("emergency"),
        Heading("3. Principal particulars", 1),
        *_particulars(ship, text),
        Heading("4. Symbols", 1),
        Sheet("", ("Symbol", "Meaning", "Unit"), list(_SYMBOLS), (0, 1, 2)),
        Heading("5. Stowage data", 1),
        *_stowage(figures),
        *yard("stowage"),
        Heading("6. Results of the stability experiment", 1),
        _lightship(ship),
        *yard("inclining"),
        Heading("7. How to use this information", 1),
        *worked_example.parts(figures),
        Heading("8. Stability requirements applied", 1),
        _rules(ship),
        *_left_out(figures),
        *yard("flag_requirements"),
        Heading("9. Standard loading conditions", 1),
        *_conditions(figures),
        *general_data.parts(figures),
    ]
    if ship.cranes:
        parts += [Heading("11. Lifting", 1), *lifting.parts(figures, track), *yard("lifting")]
    return Paper(ship, "Stability information", time, parts)


def _front(figures: Figures, text: BookletKeys) -> Iterator[Part]:
    yield Heading("1. Stability information for the master", 1)
    yield Banner(
        "unknown",
        "Not approved",
        ("This is the program's own work. It counts only once her class or flag has approved it.",),
    )
    if unmet := [
        _result_words(found) for _, found in figures.conditions if found.verdict != "pass"
    ]:
        yield Banner("fail", "Not every standard condition passes", tuple(unmet))
    if lines := tuple(map(_result_words, figures.in_harbour_only)):
        yield Banner("unknown", "For harbour only", lines, is_minor=True)
    yield from not_checked_banners(figures.not_checked, "Chapter 8 says why.")
    if titles := [each.title for each in not_applicable(figures.ship)]:
        yield f"Not applicable, for the reasons in chapter 8: {'; '.join(titles)}."
    yield from (Heading("Contents"), Contents())
    if missing := missing_text(figures.ship, text):
        rows: list[tuple[str, ...]] = [(title_of(key), key) for key in missing]
        yield Sheet(
            "Still to be supplied by the yard", ("Item", f"Key in {BOOKLET_FILE}"), rows, (0, 1)
        )


def _result_words(found: Assessment) -> str:
    if found.state == "sea":
        return f"{found.condition}: {found.verdict}"
    words, reasons = scope.at_sea(found)
    return " ".join((f"{found.condition}: {found.verdict} in harbour. {words}.", *reasons[:1]))


def _left_out(figures: Figures) -> Iterator[Part]:
    sheet = scope.coverage_sheet(figures.not_checked, not_applicable(figures.ship))
    if sheet.rows:
        yield sheet._replace(title="What is left out")
    yield from scope.declared_lines((), figures.ship.damage_calculation)


def _particulars(ship: Ship, text: BookletKeys) -> Iterator[Part]:
    rows: list[tuple[str, ...]] = [
        ("Name", ship.name),
        ("Length between perpendiculars", figure(ship.lpp_m, "m")),
        ("Breadth", figure(ship.breadth_m, "m")),
        ("Depth", figure(ship.depth_m, "m")),
        *((title_of(key), getattr(text, key) or MISSING) for key in _PARTICULARS),
    ]
    yield Sheet("", ("", ""), rows, (0, 1))
    rows = []
    for zone in ("tropical", "summer", "winter", "winter-north-atlantic"):
        with suppress(NotKnown):
            draught_m = greatest_draught_m(ship, Condition("", load_line=zone))
            mass_t = SEA_WATER_T_M3 * ship.hull.at_draught(draught_m).volume_m3
            rows.append(
                (
                    zone,
                    plain(ship.depth_m - draught_m, 3),
                    plain(draught_m, 3),
                    plain(mass_t, 1),
                    plain(mass_t - ship.lightship.mass_t, 1),
                )
            )
    if rows:
        yield Sheet(
            "Load lines",
            ("Line", "Moulded freeboard m", "Draught m", "Displacement t", "Deadweight t"),
            rows,
        )
        with suppress(NotKnown):
            yield f"The fresh water allowance is {fresh_water_allowance_m(ship):.3f} m."


def _stowage(figures: Figures) -> Iterator[Part]:
    ship = figures.ship
    yield arrangement(ship)
    if ship.hull.openings:
        yield "A solid dot is an unprotected opening, and a hollow one a weathertight opening."
        rows: list[tuple[str, ...]] = [
            (each.id, each.closure, *(plain(at, 2) for at in each.point_m))
            for each in ship.hull.openings
        ]
        yield Sheet("Openings", ("Opening", "Closure", "x m", "y m", "z m"), rows, (0, 1))
    used = {
        (row.kind, round(row.density_t_m3, 3))
        for _, found in figures.conditions
        for row in found.spaces
        if row.mass_t and row.density_t_m3
    }
    rows = [(kind, plain(density, 3), plain(1 / density, 3)) for kind, density in sorted(used)]
    header = ("Contents of", "Density t/m³", "Stowage factor m³/t")
    yield Sheet(
        "Stowage list, as assumed in the standard conditions", header, rows + [(" ", " ", " ")] * 5
    )


def _lightship(ship: Ship) -> Sheet:
    light = ship.lightship
    row = (
        figure(light.mass_t, "t"),
        figure(light.lcg_m, "m"),
        offset_words(light.tcg_m),
        figure(light.vcg_m, "m"),
    )
    return Sheet("Light ship", ("Mass", "LCG", "TCG", "VCG"), [row], ())


def _rules(ship: Ship) -> Sheet:
    def remark(unchecked: str) -> str:
        return unchecked and f"{UNCHECKED}: {unchecked}"

    rows: list[tuple[str, ...]] = [
        (rule.title, rule.source, remark(rule.unchecked))
        for rule in (RULE_SETS[id_] for id_ in ship.rules)
    ]
    if ship.damage_rule:
        damage = SURVIVAL_RULES[ship.damage_rule]
        rows.append(
            (
                f"Damage stability, in {len(cases_of(ship))} cases",
                f"{damage.id}, {damage.clause}",
                remark(damage.unchecked),
            )
        )
    return Sheet(
        "Each condition lists the criteria with their clauses and limits",
        ("Rule", "Source", "Remark"),
        rows,
        (0, 1, 2),
    )


def _conditions(figures: Figures) -> Iterator[Part]:
    found = [each for _, each in figures.conditions]
    if not found:
        yield "There is none in the ship's folder. Annex U1.2.1 1.3.9-1 lists those that are needed."
    lines = (
        ("Displacement t", "displacement_t", 1),
        ("Draught aft m", "draught_aft_m", 3),
        ("Draught amidships m", "draught_mid_m", 3),
        ("Draught forward m", "draught_fore_m", 3),
        ("Trim by the stern m", "trim_m", 3),
        ("LCF m", "lcf_m", 3),
        ("LCB m", "lcb_m", 3),
        ("LCG m", "lcg_m", 3),
        ("MCT t·m/cm", "mct_tm_cm", 2),
        ("TPC t/cm", "tpc_t_cm", 2),
        ("KM m", "kmt_m", 3),
        ("KG m", "vcg_m", 3),
        ("GM m", "gm_solid_m", 3),
        ("GG0 m", "free_surface_m", 3),
        ("G0M m", "gm_m", 3),
        ("Greatest GZ m", "max_gz_m", 3),
        ("Its heel °", "max_gz_heel_deg", 1),
        ("Vanishing angle °", "vanishing_angle_deg", 1),
        ("Flooding angle °", "flooding_angle_deg", 1),
    )
    for first in range(0, len(found), 8):
        some = found[first : first + 8]
        rows: list[tuple[str, ...]] = [
            (label, *(plain(getattr(each, name), places) for each in some))
            for label, name, places in lines
        ]
        rows += _result_rows(some)
        yield Sheet(
            "Summary", ("Condition", *(f"9.{first + i + 1}" for i in range(len(some)))), rows
        )
    for number, (condition, each) in enumerate(figures.conditions, 1):
        yield from (
            Heading(f"9.{number} {each.condition}", 1),
            *condition_parts(figures.ship, each, condition.weights),
        )


def _result_rows(found: list[Assessment]) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = [("Result", *(each.verdict.upper() for each in found))]
    if any(each.state == "harbour" for each in found):
        rows.insert(0, ("State", *(each.state for each in found)))
        rows.append(("Result at sea", *(each.sea_verdict.upper() for each in found)))
    left_out = [{subject.title for subject in each.not_checked} for each in found]
    for title in dict.fromkeys(subject.title for each in found for subject in each.not_checked):
        rows.append((title, *("not checked" * (title in titles) for titles in left_out)))
    return rows
