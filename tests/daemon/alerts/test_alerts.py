import pytest

from daemon.alerts.alert_list import AlertList
from daemon.alerts.kinds import KINDS, Cause
from daemon.clocks import Moment
from tests.support.bench import Bench
from tests.support.gauged import barge_keys, settings_of
from tests.support.ships import ship_from


def walk(code, events):
    """+ and - turn the cause on and off for 10 s, a letter is a command, and . waits 30 s."""
    alerts, now_s, present, states = AlertList(lambda _: None), 0, False, ""
    for event in events:
        present = {"+": True, "-": False}.get(event, present)
        if event.isalpha():
            alerts.command(event, lambda _: True, Moment(now_s, 0))
        for _ in range({"+": 10, "-": 10, ".": 30}.get(event, 0)):
            now_s += 1
            alerts.update([Cause(code, "")] * present, lambda _: False, Moment(now_s, 0))
        states += "".join(alert.state for alert in alerts.listed()) or "N"
    return states, alerts.listed()


@pytest.mark.parametrize(
    ("events", "states"),
    [
        ("+A-", "VAN"),
        ("+-A", "VUN"),
        ("+-+", "VUV"),
        ("+S.", "VSV"),
        ("+SA", "VSA"),
        ("+S-", "VSU"),
        ("+O-", "VON"),
        ("+AOV", "VAOV"),
        ("+AS", "VAA"),
    ],
)
def test_the_state_machine(events, states):
    assert walk("criterion-failed", events)[0] == states


def test_a_caution_is_only_active_or_normal():
    assert walk("manual-sounding", "+SA-")[0] == "AAAN"


def test_a_warning_left_unacknowledged_is_repeated_and_counted():
    (alert,) = walk("sensor-fault", "+....")[1]
    assert (alert.escalation, alert.revision) == (2, 3)
    assert walk("sensor-fault", "+A....")[1][0].escalation == 0


def test_every_kind_fits_a_sentence_and_has_a_number_of_its_own():
    assert all(len(kind.title) <= 16 for kind in KINDS.values())
    assert len({kind.number for kind in KINDS.values()}) == len(KINDS)


def test_a_limit_that_hovers_gives_one_alert_and_an_early_warning_comes_first(tmp_path):
    spaces = [
        {"id": "WIDE", "kind": "ballast", "box_m": [45, 55, 6, 10, 0, 9]},
        barge_keys()["spaces"][1],
    ]
    bench = Bench(tmp_path, ship_from(barge_keys(spaces=spaces, limits={"max_heel_deg": 3.0})))
    order = []
    for level in range(10, 50):
        bench.run(3, WIDE_level=level / 10)
        order += [code for code in bench.states() if code not in order]
        if "limit-exceeded" in order:
            break
    assert order == ["margin-low", "limit-exceeded"]
    bench.acknowledge_all()
    bench.run(30, WIDE_level=lambda t: level / 10 - 0.3 * (t % 2))
    assert [row["state"] for row in bench.rows("alerts") if row["code"] == "limit-exceeded"] == [
        "V",
        "A",
    ]


def test_a_dead_bus_of_forty_gauges_is_one_alert_and_one_more_gauge_sounds_it_again(tmp_path):
    sensors = [
        {
            "id": f"d{i}",
            "bus": "tcp",
            "register": i,
            "measures": "draught",
            "position_m": [50, 0, 0],
        }
        for i in range(41)
    ]
    bench = Bench(tmp_path, settings=settings_of(sensors=sensors), values={"d0": 5})
    (alert,) = bench.run(5)["alerts"]
    assert "and 38 more" in alert["description"]
    bench.acknowledge_all()
    bench.run(5, d0=None)
    assert bench.states() == {"sensor-fault": "V"}
