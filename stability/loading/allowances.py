"""Weights that follow from what a condition switches on: cranes, timber, people, water and ice."""

import math
from collections.abc import Iterator

from stability.condition import Condition, Lift, TimberCargo, Weight
from stability.geometry.waterplane import Waterplane
from stability.quantities import Point, Polygon
from stability.ship.cranes import Crane
from stability.ship.model import Ship
from stability.ship.particulars import GutterBars
from stability.unknown import NotKnown, given

DECK_ICE_T_M2 = 0.030
SIDE_ICE_T_M2 = 0.0075


def derived_weights(ship: Ship, condition: Condition) -> Iterator[Weight]:
    for crane, lift in crane_positions(ship, condition):
        yield from crane.weights(lift)
    if condition.timber:
        yield from _timber(ship, condition.timber)
    if condition.passengers:
        aboard = given(ship.particulars.passengers, "[passengers] in the ship's file")
        _require_on_a_deck(ship, aboard.centre_m, "[passengers]")
        mass_t = condition.passengers * passenger_mass_t(ship)
        yield Weight(f"{condition.passengers} passengers", mass_t, *aboard.centre_m)
    if ship.particulars.gutter_bars and condition.state == "sea":
        yield _gutter_water(ship, ship.particulars.gutter_bars, condition.sea_density_t_m3)


def _require_on_a_deck(ship: Ship, centre_m: Point, owner: str) -> None:
    if centre_m[2] < ship.depth_m / 2:
        raise NotKnown(
            f"the centre_m of {owner} is in her bottom. Give its height from the baseline"
        )


def crane_positions(ship: Ship, condition: Condition) -> list[tuple[Crane, Lift]]:
    """Every crane, stowed unless the condition says otherwise."""
    lifts = {lift.crane: lift for lift in condition.lifts}
    for name in lifts.keys() - ship.cranes.keys():
        raise NotKnown(f"the ship has no crane {name}")
    return [(crane, lifts.get(crane.id, crane.stowed)) for crane in ship.cranes.values()]


def passenger_mass_t(ship: Ship) -> float:
    """75 kg by IS Code A 3.1.1.1; 65 kg in sheltered water by USL C.1.1.1."""
    aboard, usl = ship.particulars.passengers, ship.particulars.usl
    return ((aboard and aboard.mass_kg) or (65 if usl and usl.is_sheltered else 75)) / 1000


def _timber(ship: Ship, timber: TimberCargo) -> Iterator[Weight]:
    aft_m, fore_m, starboard_m, port_m, bottom_m, top_m = timber.box_m
    if top_m <= ship.hull.deck_edge_m[:, 2].min():
        raise NotKnown("the timber's box_m lies under her deck. Give its heights from the baseline")
    if timber.vcg_m and not bottom_m < timber.vcg_m < top_m:
        raise NotKnown("the timber's vcg_m is outside its box_m. Give both from the baseline")
    centre = (
        (aft_m + fore_m) / 2,
        (starboard_m + port_m) / 2,
        timber.vcg_m or (bottom_m + top_m) / 2,
    )
    side_view = (aft_m, bottom_m), (fore_m, bottom_m), (fore_m, top_m), (aft_m, top_m)
    yield Weight("Timber on deck", timber.mass_t, *centre, 0.0, aft_m, fore_m, side_view)
    if timber.absorption_percent:
        absorbed_t = timber.mass_t * timber.absorption_percent / 100
        yield Weight("Water in the timber", absorbed_t, *centre, 0.0, aft_m, fore_m)


def _gutter_water(ship: Ship, bars: GutterBars, density: float) -> Weight:
    """U2.1.2-4 gives no method. As for a nominally full tank, the water is taken at 5° of heel.

    What the low bar still holds there is the weight. Its heeling moment over sin 5° is the free
    surface moment, which overstates the effect at greater heels, where less is held.
    """
    heel = math.radians(5)
    wet_m = min(bars.height_m / math.tan(heel), bars.breadth_m)
    shallow_m = bars.height_m - wet_m * math.tan(heel)
    mass_t = density * (bars.fore_m - bars.aft_m) * wet_m * (bars.height_m + shallow_m) / 2
    from_bar_m = wet_m * (bars.height_m + 2 * shallow_m) / (3 * (bars.height_m + shallow_m))
    fsm_tm = mass_t * (bars.breadth_m / 2 - from_bar_m) / math.tan(heel)
    centre = (bars.aft_m + bars.fore_m) / 2, 0.0, ship.depth_m + bars.height_m / 3
    return Weight("Water held by the gutter bars", mass_t, *centre, fsm_tm, bars.aft_m, bars.fore_m)


def ice(
    ship: Ship, factor: float, upright: Waterplane, cargo: tuple[Polygon, ...]
) -> Iterator[Weight]:
    """IS Code B 6.3.1, on the decks and on both sides above the ice-free waterline."""
    decks = ship.particulars.exposed_decks
    if not decks:
        raise NotKnown("icing needs [[exposed_decks]] in the ship's file")
    for deck in decks:
        _require_on_a_deck(ship, deck.centre_m, f"the exposed deck {deck.name}")
        yield Weight(f"Ice on {deck.name}", factor * DECK_ICE_T_M2 * deck.area_m2, *deck.centre_m)
    model = given(ship.windage, "the ship's windage, which icing needs,")
    side = model.at(upright, ship.lpp_m, cargo).with_iced_rigging()
    mass_t = side_ice_t(factor, side.area_m2)
    yield Weight(
        "Ice on the sides and rigging", mass_t, side.lcg_m, 0.0, side.centre_m, 0.0, 0.0, ship.lpp_m
    )


def side_ice_t(factor: float, area_m2: float) -> float:
    return factor * 2 * SIDE_ICE_T_M2 * area_m2
