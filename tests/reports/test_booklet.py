import math
import re
from dataclasses import replace

import pytest
from reportlab.graphics.shapes import PolyLine

import keelwatch as api
from reports.plots import limit_plot
from shipconfig import EXAMPLES
from shipconfig.tables.export import export_tables
from shipconfig.text.writing import write_toml
from stability.booklet.lifting_tables import BeforeLift, greatest_lift
from stability.booklet.tabulation import hull_rows, table_draughts_m, table_trims_m
from stability.survey.tolerances import Approved, compared
from stability.verdict.limit_curves import LimitPoint
from tests.support.commands import keelwatch
from tests.support.gauged import barge_keys
from tests.support.papers import pages_of
from tests.support.ships import box_keys, ship_from, write_ship

FIGURES = (
    "displacement_t",
    "lcg_m",
    "tcg_m",
    "vcg_m",
    "free_surface_tm",
    "lcb_m",
    "vcb_m",
    "lcf_m",
    "mct_tm_cm",
    "kmt_m",
    "kml_m",
    "draught_aft_m",
    "draught_mid_m",
    "draught_fore_m",
    "heel_deg",
    "gm_solid_m",
    "gm_m",
    "flooding_angle_deg",
)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("barge")
    write_ship(folder, barge_keys(limits={"max_trim_by_stern_m": 0.5, "max_trim_by_head_m": 0.01}))
    write_toml(
        folder / "conditions" / "one.toml",
        {"name": "Slack", "fillings": [{"space": "DEEP", "percent": 50}]},
    )
    write_toml(
        folder / "booklet.toml",
        {"format": 1, "builder": "Верфь <7>", "inclining": "Inclined alongside."},
    )
    return keelwatch("booklet", folder, "--out", folder / "out"), folder / "out"


def test_the_booklet_is_in_the_annexes_order_and_its_contents_give_the_pages(written):
    pages = pages_of(written[1] / "booklet.pdf")
    titles = (
        "2. Notices",
        "3. Principal",
        "4. Symbols",
        "5. Stowage",
        "6. Results",
        "7. How",
        "8. Stability req",
        "9. Standard",
        "10.1",
        "10.2",
        "10.3",
        "10.4",
        "10.5",
        "10.6",
    )
    listed = [
        int(re.search(rf"{re.escape(title)}[^.]*?(?: \.)+ ?(\d+)", pages[0])[1]) for title in titles
    ]
    assert listed == sorted(listed)
    assert all(title in pages[number - 1] for title, number in zip(titles, listed, strict=True))
    assert "Not approved" in pages[0]


def test_the_yards_text_is_printed_or_listed_as_missing(written):
    result, out = written
    pages = pages_of(out / "booklet.pdf")
    assert "Верфь <7>" in " ".join(pages) and "Inclined alongside." in " ".join(pages)
    assert (
        "imo_number" in result.output
        and "imo_number" in pages[0]
        and "builder" not in result.output
    )


def test_the_tables_of_a_box_match_the_closed_forms_at_the_stated_steps(written):
    text = " ".join(pages_of(written[1] / "booklet.pdf"))
    for draught in (5.0, 5.05, 8.05):  # The last is 115 % of her summer draught.
        assert (
            f"{draught:.2f} {2050 * draught:.1f} 20.50 170.83 {draught / 2 + 400 / 12 / draught:.3f}"
            in text
        )
    heel = math.radians(5)
    assert (
        f"5.00 10250.0 {math.sin(heel) * (2.5 + 400 / 60 * (1 + math.tan(heel) ** 2 / 2)):.3f}"
        in text
    )
    assert "0.10 4.0 50.00 0.00 3.05 53.3" in text


@pytest.mark.parametrize("form", ["instructions", "deadweight-moment", "gm"])
def test_each_poster_is_one_page(written, form):
    (page,) = pages_of(written[1] / f"poster-{form}.pdf")
    assert "The master is responsible" in page


def test_a_booklet_is_never_written_over_another(written):
    result = keelwatch("booklet", written[1].parent, "--out", written[1])
    assert result.exit_code == 2 and "not an empty folder" in result.output


def test_the_tankers_tables_reproduce_her_geometry_within_table_1(tanker, tmp_path):
    rows = [
        row
        for trim_m in table_trims_m(tanker)
        for row in hull_rows(tanker, table_draughts_m(tanker), trim_m)
    ]
    export_tables(EXAMPLES / "tanker", tanker, rows, tmp_path)
    tables = api.load_ship(tmp_path)
    assert tables.hull.model == "tables" and not tables.solids
    geometry = replace(tanker, damage_rule=None)
    for path in sorted(tmp_path.glob("conditions/*.toml")):
        exact, found = (
            api.assess(ship, api.load_condition(path, ship)) for ship in (geometry, tables)
        )
        values = [
            Approved(name, value, 9)
            for name in FIGURES
            if (value := getattr(exact, name)) is not None
        ]
        values += [
            Approved("gz_m", at.gz_m, 9, at.heel_deg) for at in exact.gz if 0 < at.heel_deg <= 80
        ]
        values += [
            Approved("area_m_rad", each.value, 9, criterion=each.id)
            for each in exact.criteria
            if each.unit == "m·rad"
        ]
        rows = compared(geometry, found, {each.title: each for each in values})
        assert (
            len(rows) > 45 and [each.in_words() for each in rows if each.status != "pass"] == []
        ), path.name
        if "fails" in path.name:
            assert found.verdict == "unknown"


def test_the_greatest_lift_heels_a_box_to_the_cranes_limit():
    crane = {
        "id": "C",
        "pedestal_m": [50, 0, 10],
        "boom_length_m": 25,
        "boom_mass_t": 0,
        "load_chart": [[10, 500], [20, 500]],
        "max_heel_deg": 5,
    }
    wind = {"bilge": "sharp", "windage": {"profile_m": [[0, 0], [100, 0], [100, 10], [0, 10]]}}
    ship = ship_from(box_keys(kg=6.0, rules=["classnk/lifting"], cranes=[crane], **wind))
    lift = greatest_lift(ship, ship.cranes["C"], BeforeLift(5.0, 6.0), 1, 20.0)
    total_t, slope = 10250 + lift.load_t, math.tan(math.radians(5))
    draught, kg = total_t / 2050, (10250 * 6 + lift.load_t * 25) / total_t
    bm = 400 / 12 / draught
    wall_sided_t = total_t * slope * (draught / 2 + bm - kg + bm * slope**2 / 2) / 20
    assert lift.governing == "lift-heel" and wall_sided_t - 1.2 < lift.load_t <= wall_sided_t


def test_a_limit_curve_is_not_drawn_across_a_draught_that_has_no_limit():
    points = [
        LimitPoint(draught, 0.0, max_kg_m=None if draught == 3 else 5.0) for draught in range(1, 6)
    ]
    drawing = limit_plot("KG", "m", points, lambda at: at.max_kg_m, keyed=False)
    assert [len(each.points) // 2 for each in drawing.contents if isinstance(each, PolyLine)] == [
        2,
        2,
    ]


def test_her_tables_reach_the_trims_of_her_standard_conditions():
    ship = ship_from(box_keys())
    assert table_trims_m(ship) == [-0.5, 0, 0.5, 1, 1.5]
    assert table_trims_m(ship, [-0.53, 1.7]) == [-1, -0.5, 0, 0.5, 1, 1.5, 2]
