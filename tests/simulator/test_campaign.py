"""The campaign finds no false pass in the monitor, and does find each fault that is planted in it."""

from dataclasses import replace
from unittest.mock import patch

import pytest

from benchmarks.campaign import run, seeds_for
from benchmarks.campaign.kinds import KINDS
from benchmarks.campaign.report import summary
from benchmarks.campaign.scenario import drawn_kinds
from benchmarks.campaign.trial import run_trial, without_kg_margin
from daemon.gauges.board import GaugeBoard
from daemon.storage.distrust import Distrust

_gauge, _get = GaugeBoard._gauge, Distrust.get

PLANTED = {
    "nothing goes stale": (
        "daemon.gauges.board.GaugeBoard._gauge",
        lambda board, sensor, _: _gauge(
            board, sensor, board._answers[sensor.id].at_s if sensor.id in board._answers else 0.0
        ),
        ["modbus-rtu dead-device"],
        0,
    ),
    "a restart forgets a jump": (
        "daemon.storage.distrust.Distrust.get",
        lambda distrust, name: {} if name == "gauges" else _get(distrust, name),
        ["jump", "power-cut"],
        0,
    ),
    "evidence counts for nothing": (
        "daemon.advice.evidence.Evidence.doubts",
        lambda _: (),
        ["undeclared-weight"],
        20,
    ),
    "a late reply is believed": (
        "drivers.modbus.late_replies.LateReplies.possible_strays",
        lambda *_: 0,
        ["modbus-tcp stays-behind"],
        0,
    ),
    "damage results never expire": (
        "daemon.workers.damage_watch.DamageWatch._move",
        lambda *_: 0.0,
        ["nmea-udp padded"],
        2,
    ),
    "a typed figure outweighs its gauge": (
        "daemon.doubts.typed_figures.TypedFigures.doubts",
        lambda *_: (),
        ["typed-figure"],
        0,
    ),
    "she may be under way in harbour": (
        "daemon.doubts.under_way.UnderWay.weighed",
        lambda _, found: found,
        ["harbour-under-way"],
        2,
    ),
    "a lost entry leaves no doubt": (
        "daemon.monitor.Monitor._lost_entries",
        lambda _: (),
        ["restart-on-a-full-disk"],
        7,
    ),
    "a tank stays stripped": (
        "daemon.doubts.dry_sensors._may_be_wet",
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


def test_a_few_seeds_have_no_false_pass(capsys):
    assert run(count=8, first_seed=3, processes=1)
    assert "0 trials with a false pass" in capsys.readouterr().out


def test_the_run_fails_on_a_false_pass_and_names_its_seed(capsys):
    with patch("daemon.doubts.check.DoubtCheck.weighed", _always_pass):
        assert not run(count=1, first_seed=3, processes=1)
    assert "FALSE PASS, seed 3" in capsys.readouterr().out


def _always_pass(_check, _live, _intact, found, *_, **__):
    return replace(found, verdict="pass"), ()


def test_what_no_instrument_could_see_is_reported_whatever_the_monitor_does():
    trial = run_trial(2, kinds("wrong-vcg"))
    assert trial.passed_while_failing
    assert not trial.false_pass
    assert "  1 trials, 1 with a pass while she failed: nothing measures her GM" in summary([trial])
    with patch(
        "daemon.doubts.under_way.UnderWay.weighed", lambda _, it: replace(it, verdict="unknown")
    ):
        doubtful = run_trial(2, kinds("wrong-vcg"))
    assert (doubtful.unseen, doubtful.passed_before) == (trial.unseen, False)


def test_a_monitor_whose_cycle_breaks_does_not_look_clean(capsys):
    with patch("daemon.doubts.check.DoubtCheck.weighed", side_effect=ValueError):
        assert not run(count=1, first_seed=3, processes=1)
    assert "NOT RUN, seed 3" in capsys.readouterr().out


def test_a_seed_gives_the_same_trial_again():
    first, again = (run_trial(0, kinds("seaway", "restart"), trace=True) for _ in range(2))
    assert first.trace == again.trace


def test_the_whole_run_has_ten_thousand_faults_and_every_kind_singly_and_in_a_pair():
    drawn = [drawn_kinds(seed) for seed in seeds_for(10_000, 0)]
    assert sum(map(len, drawn)) in (10_000, 10_001)
    for size in (1, 2):
        assert {kind for each in drawn if len(each) == size for kind in each} == set(KINDS)


def test_a_wing_tank_that_reads_low_is_caught_by_draughts_that_show_no_list():
    """Her only draught gauges are on her centreline, and the hidden liquid lists her past her limit."""
    trial = run_trial(1917)
    assert trial.passed_before and not trial.false_pass


def test_damage_results_lapse_before_the_deck_edge_that_allows_her_heel_can_dip():
    """A case lies at 28°, and passes only while her deck edge is dry."""
    trial = run_trial(3199)
    assert trial.passed_before and not trial.false_pass


def test_a_spike_in_the_first_sample_after_an_outage_gives_no_pass():
    trial = run_trial(5824)
    assert trial.passed_before and not trial.false_pass
