"""The bridge is answered while slow work is held up. The server is real, and nothing is timed."""

import json
import socket
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from threading import Event

import pytest

from stability.planning import sequence
from tests.support.bench import Bench
from tests.support.service import wait_for
from webui.lanes import COMMON_THREADS, OWN_THREADS
from webui.server import listening_socket, serving
from webui.turns import PLACES, Turns

PLAN = {"condition": {"name": "Plan"}}
STEPS = {"steps": [{"name": "First"}, {"name": "Second"}]}


class Panel:
    def __init__(self, bench, port, stack, monkeypatch):
        self.bench, self.port, self._stack, self._monkeypatch = bench, port, stack, monkeypatch
        self.go_on = Event()

    def hold(self, target, work):
        """Whoever calls it waits for `go_on`. Gives the list of the calls."""
        calls = []

        def held(*arguments):
            calls.append(arguments)
            assert self.go_on.wait(60)
            return work(*arguments)

        self._monkeypatch.setattr(target, held)
        return calls

    def send(self, method, path, data=None):
        browser = HTTPConnection("127.0.0.1", self.port, timeout=30)
        self._stack.enter_context(closing(browser))
        path = path if path.startswith("/") else f"/api/v1/{path}"
        body = None if data is None else json.dumps(data)
        browser.request(method, path, body, {"Content-Type": "application/json"})
        return browser

    def ask(self, *request):
        reply = self.send(*request).getresponse()
        assert reply.status == 200
        return json.load(reply)

    def answers_the_bridge(self):
        assert self.ask("GET", "ship")["name"] == "Box"
        assert self.ask("GET", "status?brief")["verdict"] == "fail"
        assert self.ask("POST", "alerts/silence")["silenced"] == [1]
        return self.ask("POST", "alerts/1/acknowledge")["state"] == "A"


@pytest.fixture
def panel(tmp_path, monkeypatch):
    bench = Bench(tmp_path)
    bench.run(WIDE_level=0.5)
    with (
        listening_socket("127.0.0.1", 0) as listener,
        serving(bench.client.application, listener),
        ExitStack() as stack,
    ):
        panel = Panel(bench, listener.getsockname()[1], stack, monkeypatch)
        yield panel
        panel.go_on.set()


@pytest.fixture
def queues(monkeypatch):
    """Gives the requests of a kind that are in hand. It must come before the panel."""
    made = []
    start = Turns.__init__
    monkeypatch.setattr(Turns, "__init__", lambda turns: start(turns) or made.append(turns))
    return lambda work: made[0]._queues[work]


def test_the_bridge_is_answered_when_every_other_thread_is_held(panel):
    calls = panel.hold("daemon.commands.advice.AdviceCommands.ask_ballast", lambda *_: None)
    for _ in range(COMMON_THREADS + 5):
        panel.send("POST", "advice/ballast", {"tanks": ["WIDE"]})
    wait_for(lambda: len(calls) == COMMON_THREADS)
    assert panel.answers_the_bridge()


def test_the_status_is_answered_while_acknowledgements_wait_for_the_disk(panel):
    calls = panel.hold("webui.context.Context.confirmed", lambda _, data: data)
    for _ in range(OWN_THREADS + 2):
        panel.send("POST", "alerts/silence")
    wait_for(lambda: len(calls) == OWN_THREADS)
    assert panel.ask("GET", "status")["alerts"][0]["state"] == "S"


def test_twelve_pdfs_at_once_hold_up_nothing_else_and_all_arrive(queues, panel):
    address = panel.ask("POST", "printouts", {})["pdf"]
    calls = panel.hold("reports.pdf.pdf_bytes", lambda _: b"%PDF")
    browsers = [panel.send("GET", address) for _ in range(12)]
    wait_for(lambda: len(queues("printing")) == 12)
    assert panel.answers_the_bridge()
    assert panel.ask("POST", "plans/assess", PLAN)["verdict"] == "pass"
    assert panel.send("GET", "/alerts").getresponse().status == 200
    panel.go_on.set()
    assert [each.getresponse().read() for each in browsers] == [b"%PDF"] * 12
    assert len(calls) == 1


def test_a_full_queue_of_sequences_refuses_only_sequences(queues, panel):
    panel.hold("stability.planning.sequence._assessed", sequence._assessed)
    for _ in range(PLACES["long"]):
        panel.send("POST", "plans/sequence", STEPS)
    wait_for(lambda: len(queues("long")) == PLACES["long"])
    assert panel.send("POST", "plans/sequence", STEPS).getresponse().status == 503
    assert panel.ask("POST", "plans/assess", PLAN)["verdict"] == "pass"
    assert panel.ask("POST", "printouts", PLAN)["pdf"]
    assert panel.answers_the_bridge()


def test_an_abandoned_sequence_is_stopped_or_never_begun(queues, panel):
    calls = panel.hold("stability.planning.sequence._assessed", sequence._assessed)
    browsers = [panel.send("POST", "plans/sequence", STEPS) for _ in range(5)]
    wait_for(lambda: calls and len(queues("long")) == 5)
    for browser in browsers:
        browser.close()
    wait_for(lambda: len(queues("long")) == 1 and queues("long")[0].is_abandoned())
    assert panel.ask("POST", "plans/assess", PLAN)["verdict"] == "pass"
    panel.go_on.set()
    wait_for(lambda: not queues("long"))
    assert len(calls) == 1
    assert panel.ask("POST", "plans/sequence", STEPS)["verdict"] == "pass"


def test_a_malformed_request_is_refused_and_the_server_goes_on(panel):
    with socket.create_connection(("127.0.0.1", panel.port), timeout=30) as line:
        line.sendall(b"nonsense\r\nno header\r\n\r\n")
        assert b" 400 " in line.recv(100)
    assert panel.answers_the_bridge()
