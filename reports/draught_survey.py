"""A draught survey as rows of words and figures, the same on the terminal and on paper."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from reports.wording import Sheet
from stability.advice.cargo_survey import CargoSurvey, Weighing
from stability.ship.model import Ship
from stability.words import figure_words, heel_words, trim_words

if TYPE_CHECKING:
    from reports.parts import Paper


def _metres(value: float) -> str:
    return figure_words(value, "m")


def _tonnes(value: float) -> str:
    return figure_words(value, "t")


def _read(values: tuple[float, ...]) -> str:
    return " / ".join(f"{each:.3f}" for each in values) + " m"


def _bend(sag_m: float | None) -> str:
    if sag_m is None:
        return "not known"
    return f"{abs(sag_m):.3f} m {'sag' if sag_m > 0 else 'hog'}" if round(sag_m, 3) else "none"


_ROWS: dict[str, Callable[[Weighing], str]] = {
    "Read forward": lambda each: _read(each.readings.fore_m),
    "Read amidships": lambda each: _read(each.readings.mid_m),
    "Read aft": lambda each: _read(each.readings.aft_m),
    "Moulded at the FP": lambda each: _metres(each.survey.draught_fore_m),
    "Moulded amidships": lambda each: _metres(each.survey.draught_mid_m),
    "Moulded at the AP": lambda each: _metres(each.survey.draught_aft_m),
    "Trim": lambda each: trim_words(each.survey.trim_m),
    "List": lambda each: heel_words(each.survey.heel_deg),
    "Hog or sag": lambda each: _bend(each.survey.sag_m),
    "Quarter mean draught": lambda each: _metres(each.survey.quarter_mean_m),
    "By the tables": lambda each: _tonnes(each.survey.table_displacement_t),
    "First trim correction": lambda each: _tonnes(each.survey.first_trim_correction_t),
    "Second trim correction": lambda each: _tonnes(each.survey.second_trim_correction_t),
    "List correction": lambda each: _tonnes(each.survey.list_correction_t),
    "Deflection correction": lambda each: _tonnes(each.survey.deflection_correction_t),
    "Density of the water": lambda each: f"{each.survey.density_t_m3:.4f} t/m³",
    "Density correction": lambda each: _tonnes(each.survey.density_correction_t),
    "Displacement": lambda each: _tonnes(each.survey.displacement_t),
    "LCG, forward of the AP": lambda each: f"{each.survey.lcg_m:.2f} m",
}


def survey_sheet(found: CargoSurvey) -> Sheet:
    both = [each for each in (found.initial, found.final) if each]
    rows = [(title, *map(words, both)) for title, words in _ROWS.items()]
    for name in dict.fromkeys(name for each in both for name in each.deductibles_t):
        rows.append((f"Less {name}", *(_tonnes(each.deductibles_t.get(name, 0)) for each in both)))
    rows += [
        ("Net displacement", *(_tonnes(each.net_displacement_t) for each in both)),
        ("Lightship", *(_tonnes(each.lightship_t) for each in both)),
        ("Cargo and constant", *(_tonnes(e.net_displacement_t - e.lightship_t) for e in both)),
    ]
    if (cargo_t := found.cargo_t) is not None:
        rows.append(
            (f"Cargo {'loaded' if cargo_t >= 0 else 'discharged'}", "", _tonnes(abs(cargo_t)))
        )
    return Sheet(
        "Draught survey", ("", "Initial", "Final") if found.final else ("", "Survey"), rows
    )


def survey_paper(ship: Ship, found: CargoSurvey, time: str) -> "Paper":
    from reports.parts import Heading, Paper, Part  # noqa: PLC0415

    blank = "_" * 38
    parts: list[Part] = [
        Heading("Draught survey", 1),
        f"Port: {blank}    Cargo: {blank}",
        survey_sheet(found)._replace(title=""),
        "Two readings are port / starboard. "
        "Readings are carried from the marks to the perpendiculars, less the keel's thickness. The "
        "tables are entered at the quarter mean, (F + 6 M + A) / 8, for water of 1.025 t/m³.",
        Heading("Signatures"),
        *(
            line
            for who in ("Master or chief officer", "Surveyor")
            for line in (" ", f"{who}: {blank}    Signature: {blank}")
        ),
    ]
    return Paper(ship, "Draught survey", time, parts)
