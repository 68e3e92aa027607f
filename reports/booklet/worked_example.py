"""One condition worked by hand from the booklet's own tables: Annex U1.2.1 1.3.7."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from reports.banners import not_checked_banners, sea_banners
from reports.booklet.figures import Figures
from reports.parts import Heading, Part
from reports.wording import METHODS, Sheet, criteria_sheet, loading_sheet, plain
from stability.booklet.tabulation import HEELS_DEG, HullRow
from stability.quantities import SEA_WATER_T_M3
from stability.verdict.assessment import Assessment
from stability.words import trim_words


def parts(figures: Figures) -> Iterator[Part]:
    usable = [
        found
        for _, found in figures.conditions
        if found.gm_m is not None and found.trim_m is not None and found.gz
    ]
    if not usable or not any(figures.hull.values()):
        yield "No standard condition can be worked out, so there is no example."
        return
    found = min(
        usable,
        key=lambda each: (
            each.verdict != "pass",
            each.state != "sea",
            round(abs(each.heel_deg or 0)),
            -(each.displacement_t or 0),
        ),
    )
    trim_m = min(
        (trim_m for trim_m, rows in figures.hull.items() if rows),
        key=lambda each: abs(each - (found.trim_m or 0)),
    )
    yield f'The example is the condition "{found.condition}".'
    yield Heading("Displacement and centre of gravity")
    yield (
        "List every weight with its centre; take a tank's from its table. Each centre of the ship is the sum "
        "of the moments over the sum of the masses."
    )
    yield loading_sheet(found, moments=True)
    yield from _from_the_tables(figures, found, trim_m)
    yield Heading("Wind and waves")
    yield (
        "The steady wind lever is P · A · Z / (1000 · g · displacement), with A and Z from the windage table "
        "and P in pascals. A gust is 1.5 times that."
    )
    if found.weather:
        yield (
            f"Here A is {found.weather.area_m2:.1f} m² and Z is {found.weather.lever_m:.3f} m, so the lever "
            f"is {found.weather.steady_lever_m:.4f} m."
        )
    yield Heading("Judging the condition")
    yield "Plot GZ against heel, measure the areas up to the flooding angle, and compare each figure with its limit."
    yield criteria_sheet("", found.criteria)
    yield from sea_banners(found)
    yield from not_checked_banners(found.not_checked, "Chapter 8 says why.")
    yield (
        "More quickly: for her draught and trim read the greatest KG0 from the limit curves. Upright and "
        "without deck cargo, she meets the intact criteria if her KG0 is no higher."
    )


def _from_the_tables(figures: Figures, found: Assessment, trim_m: float) -> Iterator[Part]:
    rows, lpp_m = figures.hull[trim_m], figures.ship.lpp_m
    mass_t, lcg_m, kg_m, gg0_m = (
        value or 0.0
        for value in (found.displacement_t, found.lcg_m, found.vcg_m, found.free_surface_m)
    )
    salt_t = mass_t * SEA_WATER_T_M3 / found.sea_density_t_m3

    def read(name: str) -> float:
        return _interpolated(rows, salt_t, [getattr(row.hydrostatics, name) or 0.0 for row in rows])

    yield Heading("Draught and trim")
    yield (
        f"Enter the hydrostatic table nearest her trim, {trim_words(trim_m)}, with her displacement as in "
        f"sea water, {salt_t:.1f} t. "
        f"It gives draught {read('draught_m'):.3f} m, LCB {read('lcb_m'):.3f} m, LCF {read('lcf_m'):.3f} m, "
        f"MCT {read('mct_tm_cm'):.2f} t·m/cm and KM {read('kmt_m'):.3f} m."
    )
    if read("mct_tm_cm"):
        change_m = salt_t * (read("lcb_m") - lcg_m) / (100 * read("mct_tm_cm"))
        aft_m = read("draught_m") + trim_m / 2 + change_m * read("lcf_m") / lpp_m
        yield (
            f"The change of trim is displacement · (LCB − LCG) / (100 · MCT) = {change_m:.3f} m, about "
            f"the LCF. So she draws {aft_m:.3f} m "
            f"aft and {aft_m - trim_m - change_m:.3f} m forward. The full calculation gives "
            f"{found.draught_aft_m:.3f} m and {found.draught_fore_m:.3f} m."
        )
    yield Heading("Free surface")
    yield (
        f"GG0 is the sum of the free surface moments over the displacement: {found.free_surface_tm:.1f} / "
        f"{mass_t:.1f} = {gg0_m:.3f} m. "
        f"So KG0 = {kg_m:.3f} + {gg0_m:.3f} = {kg_m + gg0_m:.3f} m, and G0M = KM − KG0 = "
        f"{read('kmt_m') - kg_m - gg0_m:.3f} m."
    )
    yield Heading("The GZ curve")
    yield (
        "Read KN from the cross curves of the same trim. To starboard GZ = KN − KG0 · sin φ + TCG · cos "
        "φ, with TCG positive to port. "
        "The full calculation differs a little: it is at her exact trim, and takes free surface by "
        f"{METHODS[found.free_surface_method]}."
    )
    full, table = {at.heel_deg: at.gz_m for at in found.gz}, []
    for i, heel_deg in enumerate(HEELS_DEG):
        kn_m, heel = (
            _interpolated(rows, salt_t, [row.kn_m[i] for row in rows]),
            math.radians(heel_deg),
        )
        rise_m, across_m = (kg_m + gg0_m) * math.sin(heel), (found.tcg_m or 0.0) * math.cos(heel)
        if math.isfinite(kn_m):
            table.append(
                (
                    f"{heel_deg:g}°",
                    *(
                        plain(each, 3)
                        for each in (
                            kn_m,
                            rise_m,
                            across_m,
                            kn_m - rise_m + across_m,
                            full.get(heel_deg),
                        )
                    ),
                )
            )
    yield Sheet(
        "",
        ("Heel", "KN m", "KG0 · sin φ m", "TCG · cos φ m", "GZ by hand m", "GZ in full m"),
        list(table),
        (),
    )


def _interpolated(rows: Sequence[HullRow], displacement_t: float, values: Sequence[float]) -> float:
    return float(
        np.interp(displacement_t, [row.hydrostatics.displacement_t for row in rows], values)
    )
