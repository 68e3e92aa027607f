import pytest
from pytest import approx

import keelwatch
from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import live_condition
from shipconfig import EXAMPLES
from shipconfig.readers.sensors_file import load_sensors
from simulator.gauge_values import gauge_values
from simulator.scenario import BALLAST_TRANSFER
from stability.afloat.equilibrium import floated
from stability.assess import assess_without_damage_cases


@pytest.mark.parametrize(("elapsed_s", "verdict"), [(0, "pass"), (28, "fail"), (55, "pass")])
def test_the_instrument_recovers_the_simulated_truth_from_its_gauges(tanker, elapsed_s, verdict):
    sensors = load_sensors(EXAMPLES / "tanker", tanker).sensors
    entered = keelwatch.load_condition(EXAMPLES / "tanker/conditions/part-load.toml")
    truth = floated(tanker, BALLAST_TRANSFER.truth(entered, elapsed_s))
    values = gauge_values(truth, sensors)
    found = assess_without_damage_cases(
        tanker, live_condition(tanker, entered, [Gauge(s, "ok", values[s.id]) for s in sensors])
    )
    assert (found.displacement_t, found.heel_deg) == approx(
        (truth.displacement_t, truth.heel_deg), abs=0.01
    )
    assert found.measured_draught_fore_m == approx(found.draught_fore_m, abs=1e-3)
    assert found.verdict == verdict
