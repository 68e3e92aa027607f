"""The campaign finds no false pass in the monitor, and does find each fault that is planted in it."""

from dataclasses import replace
from unittest.mock import patch

import pytest

from benchmarks.campaign import seeds_for
from benchmarks.campaign.kinds import KINDS
from benchmarks.campaign.report import summary
from benchmarks.campaign.scenario import drawn, drawn_kinds
from benchmarks.campaign.trial import run_trial, without_kg_margin
from benchmarks.campaign.witnesses import expected
from daemon.distrust import Distrust
from daemon.gauge_board import GaugeBoard

_taken, _get = GaugeBoard.taken, Distrust.get

PLANTED = {
    "nothing goes stale": (
        "daemon.gauge_board.GaugeBoard.taken",
        lambda board, now_s: _taken(board, 0.0),
        ["modbus-rtu dead-device"],
        0,
    ),
    "a restart forgets a jump": (
        "daemon.distrust.Distrust.get",
        lambda distrust, name: {} if name == "gauges" else _get(distrust, name),
        ["jump", "power-cut"],
        0,
    ),
    "evidence counts for nothing": (
        "daemon.evidence.Evidence.doubts",
        lambda _: (),
        ["undeclared-weight"],
        0,
    ),
    "a late reply is believed": (
        "drivers.late_replies.LateReplies.possible_strays",
        lambda *_: 0,
        ["modbus-tcp stays-behind"],
        0,
    ),
    "damage results never expire": (
        "daemon.damage_watch.DamageWatch._move",
        lambda *_: 0.0,
        ["nmea-udp padded"],
        0,
    ),
    "a typed figure outweighs its gauge": (
        "daemon.typed_figures.TypedFigures.doubts",
        lambda *_: (),
        ["typed-figure"],
        0,
    ),
    "she may be under way in harbour": (
        "daemon.under_way.UnderWay.weighed",
        lambda _, found: found,
        ["harbour-under-way"],
        0,
    ),
    "a lost entry leaves no doubt": (
        "daemon.monitor.Monitor._lost_entries",
        lambda _: (),
        ["restart-on-a-full-disk"],
        0,
    ),
    "a tank stays stripped": (
        "daemon.dry_sensors._may_have_been_wet",
        lambda _: False,
        ["stripped-then-wet"],
        0,
    ),
}
"""What is replaced and by what, and the faults and the seed of a trial that must show it."""


@pytest.fixture(autouse=True)
def quick():
    with without_kg_margin():
        yield


def kinds(*titles):
    return [next(each for each in KINDS if each.title == title) for title in titles]


@pytest.mark.parametrize("name", PLANTED)
def test_a_planted_fault_is_a_false_pass_where_the_sound_monitor_has_none(name):
    target, planted, titles, seed = PLANTED[name]
    sound = run_trial(seed, kinds(*titles))
    assert sound.passed_before
    assert not (sound.false_pass or sound.unseen)
    with patch(target, planted):
        assert run_trial(seed, kinds(*titles)).false_pass
