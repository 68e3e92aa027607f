"""The scenarios of the demo, all on the example tanker."""

from simulator.scenario import BALLAST_TRANSFER, Pumping, Scenario
from simulator.sea import Sea
from stability.condition import Weight

RIPPLE = Sea(height_m=0.2, period_s=4.0)
SLACK_BALLAST = tuple(f"WB{number}{side}" for number in (2, 3, 4, 5) for side in "PS")
UNDECLARED = Weight("Undeclared cargo", 1500.0, 100.0, 0.0, 19.0, aft_m=70.0, fore_m=130.0)


def _from_half(space: str, *course: tuple[float, float]) -> Pumping:
    return Pumping(space, ((course[0][0], 50.0), *course[1:]))


SCENARIOS = {
    "ballast-transfer": BALLAST_TRANSFER,
    "heavy-cargo": Scenario(
        "She carries 1,500 t more than was declared, high up. After a minute and a half a ballast "
        "transfer heels her, which measures her GM.",
        "part-load",
        (
            _from_half("WB3P", (90, 50), (150, 35)),
            _from_half("WB3S", (90, 50), (150, 65)),
        ),
        hidden=(UNDECLARED,),
        sea=RIPPLE,
        is_noisy=True,
    ),
    "missing-ballast": Scenario(
        "Eight ballast tanks have no gauges. They are entered as half full, but are empty.",
        "part-load",
        tuple(Pumping(space, ((0, 0),)) for space in SLACK_BALLAST),
        ungauged=SLACK_BALLAST,
        sea=RIPPLE,
        is_noisy=True,
    ),
    "stuck-gauge": Scenario(
        "WB3S is filled while its gauge sticks at half full, so she lists with no known cause.",
        "part-load",
        (_from_half("WB3S", (10, 50), (70, 95)),),
        stuck=("WB3S",),
        sea=RIPPLE,
        is_noisy=True,
    ),
    "dead-gauge": Scenario(
        "The gauge of MGOP fails after 10 s. She passes whatever that small tank holds.",
        "part-load",
        broken=(("MGOP", 10.0),),
    ),
    "leak": Scenario(
        "No transfer is declared, but the sea leaks into WB6S.",
        "part-load",
        (Pumping("WB6S", ((20, 0), (1500, 100))),),
        no_transfer=True,
        sea=RIPPLE,
        is_noisy=True,
    ),
    "heavy-weather": Scenario(
        "She steams in a quartering sea that meets her at her own period of roll.",
        "part-load",
        sea=Sea(height_m=3.0, period_s=9.0, from_deg=170.0, speed_kn=12.0, heading_deg=45.0),
        is_noisy=True,
    ),
}
