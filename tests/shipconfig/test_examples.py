import pytest

import keelwatch
from shipconfig import EXAMPLES


@pytest.mark.parametrize("folder", sorted(EXAMPLES.iterdir()), ids=lambda folder: folder.name)
def test_each_example_is_labelled_fictitious_and_her_standard_conditions_pass(folder):
    ship = keelwatch.load_ship(folder)
    assert ship.fictitious
    paths = [path for path in sorted(folder.glob("conditions/*.toml")) if "fails" not in path.name]
    assert len(paths) >= 4
    for path in paths:
        found = keelwatch.assess(ship, keelwatch.load_condition(path, ship))
        assert (path.name, found.verdict, found.reasons) == (path.name, "pass", ())
        assert found.not_checked == ()
        assert {each.status for each in found.coverage} <= {
            "checked",
            "bounded",
            "shown-only",
            "not-applicable",
        }


def test_the_tankers_spaces_fill_her_shaped_hull_exactly(tanker):
    assert len(tanker.spaces) >= 30
    assert sum(space.shape.capacity_m3 for space in tanker.spaces.values()) == pytest.approx(
        tanker.hull.solid.volume_m3
    )
    assert 0.75 < tanker.hull.at_draught(10.6).volume_m3 / (168 * 28 * 10.6) < 0.85
