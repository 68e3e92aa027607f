"""Sofia commissioned from her meshes, against her booklets. Each difference has its cause."""

from dataclasses import replace

import pytest
from pytest import approx

import keelwatch
from shipconfig.checks.ship_checks import findings_of
from tests.support import sofia
from tests.support.commands import keelwatch as run
from tests.support.ships import assessed, gz_at


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return sofia.commission(tmp_path_factory.mktemp("meshes"), meshes=True)


@pytest.fixture(scope="module")
def ship(folder):
    return keelwatch.load_ship(folder)


@pytest.fixture(scope="module")
def tables_folder(tmp_path_factory):
    return sofia.commission(tmp_path_factory.mktemp("tables"))


@pytest.fixture(scope="module")
def tables_ship(tables_folder):
    return keelwatch.load_ship(tables_folder)


def test_check_reports_the_small_mesh_and_the_swapped_inertia(folder):
    result = run("check", folder)
    assert result.exit_code == 1
    assert "Space 304: its geometry holds 101.90 m³ against the table's 113.39 m³" in result.stdout
    assert "Space 991: inertia_m4 jumps from 404.922 to 1330.82 at sounding_m 0.3" in result.stdout
    assert "only the tables count the shell" in result.stdout
    assert "Space 205" not in result.stdout


def test_her_tables_have_no_other_fault(tables_folder, tables_ship):
    assert [each.subject for each in findings_of(tables_folder, tables_ship)] == [
        "Space 991",
        "Not checked",
    ]


@pytest.mark.parametrize("number", [1, 2, 3, 7])
def test_she_floats_deeper_by_the_volume_that_her_moulded_mesh_lacks(
    folder, ship, tables_ship, number
):
    found, printed = assessed(ship, **sofia.itemised(folder, number)), sofia.printed(number)
    assert found.displacement_t == approx(printed[2], rel=0.02)
    assert found.vcg_m == approx(printed[12], abs=0.05)
    at = (printed[4] + printed[5]) / 2, printed[5] - printed[4]
    mesh, table = ship.hull.at_draught(*at), tables_ship.hull.at_draught(*at)
    lacking_t = (table.volume_m3 - mesh.volume_m3) * 1.025 + found.displacement_t - printed[2]
    assert found.draught_mid_m - at[0] == approx(lacking_t / table.tpc_t_cm / 100, abs=0.005)


@pytest.mark.parametrize("number", [1, 2, 3, 7])
def test_tanks_that_are_full_by_their_tables_are_slack_in_their_larger_meshes(
    folder, ship, tables_ship, number
):
    """With the tables of those three, her GZ is within Table 1, and her GM is off by her KM."""
    loading, printed = sofia.itemised(folder, number), sofia.printed(number)
    spaces = {**ship.spaces, **{id_: tables_ship.spaces[id_] for id_ in ("202", "217", "218")}}
    found = assessed(replace(ship, spaces=spaces), **loading)
    assert found.free_surface_m == approx(printed[95], abs=0.01)
    for heel_deg, gz_m in sofia.printed_gz(number).items():
        if heel_deg % 5 == 0:
            assert gz_at(found, heel_deg) == approx(gz_m, abs=max(0.05, 0.05 * abs(gz_m)))
    by_tables = assessed(tables_ship, **loading)
    assert found.gm_m - by_tables.gm_m == approx(found.kmt_m - by_tables.kmt_m, abs=0.01)
