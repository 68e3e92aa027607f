"""Whether a ship's test conditions are varied enough: Annex U1.2.2 1.2.3-3."""

from collections.abc import Iterator, Sequence

from stability.afloat.equilibrium import settled_loading
from stability.condition import Condition
from stability.loading.masses import Loading
from stability.ship.model import Ship
from stability.ship.spaces.space import NOMINALLY_FULL
from stability.survey.procedure import Step, TestCondition

SAME_DRAUGHT = 0.01
"""Displacements within this share of each other count as the same draught."""


def check_set(ship: Ship, tests: Sequence[TestCondition], standard: Sequence[Condition]) -> Step:
    """Deepest and lightest are judged among the sea-going conditions in the ship's folder."""
    return Step.of(
        "1.2.3-3", "The set of test conditions", findings=list(_findings(ship, tests, standard))
    )


def _findings(
    ship: Ship, tests: Sequence[TestCondition], standard: Sequence[Condition]
) -> Iterator[tuple[str, bool]]:
    loadings = [settled_loading(ship, test.condition) for test in tests]
    contents = [each for loading in loadings for each in loading.contents if each.volume_m3 > 0]

    def volumes(conditions: Sequence[Condition], found: Sequence[Loading]) -> list[float]:
        return [
            loading.displacement_t / condition.sea_density_t_m3
            for condition, loading in zip(conditions, found, strict=True)
            if loading.displacement_t > ship.lightship.mass_t
        ]

    at_sea = [each for each in standard if each.state == "sea"]
    own = volumes([test.condition for test in tests], loadings)
    every = own + volumes(at_sea, [settled_loading(ship, each) for each in at_sea])
    yield (
        f"There are at least four conditions other than the light ship ({len(own)})",
        len(own) >= 4,
    )
    yield "One is at her deepest draught", bool(own) and max(own) >= (1 - SAME_DRAUGHT) * max(every)
    yield (
        "One is at her lightest sea-going draught",
        bool(own) and min(own) <= (1 + SAME_DRAUGHT) * min(every),
    )
    if any(space.kind == "cargo" for space in ship.spaces.values()):
        slack = any(
            each.space.kind == "cargo" and each.percent < 100 * NOMINALLY_FULL - 1
            for each in contents
        )
        yield "One has a partly filled cargo tank", slack
    if "grain-code" in ship.rules:
        yield (
            "One has a partly filled grain compartment",
            any(each.filling.grain == "partly-filled" for each in contents),
        )
    loaded = {each.space.id for each in contents}
    never = [
        id_
        for id_, space in ship.spaces.items()
        if space.kind in ("cargo", "hold", "ballast") and id_ not in loaded
    ]
    left_out = f" (not {', '.join(never)})" if never else ""
    yield f"Each cargo space and ballast tank is loaded at least once{left_out}", not never
    for voyage in ("departure", "arrival"):
        yield (
            f"One is {'an' if voyage == 'arrival' else 'a'} {voyage} condition",
            any(test.voyage == voyage for test in tests),
        )
