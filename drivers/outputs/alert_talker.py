"""One side of the conversation with a bridge alert system: what to say when, and what it asks."""

import math
from collections.abc import Iterator
from dataclasses import replace

from drivers.nmea import sentences as nmea
from drivers.outputs import alert_sentences as sentences
from drivers.publisher import BridgeAlert, Publisher, View
from drivers.settings import Output

Message = list[bytes]

HEARTBEAT_S = 10
LIST_S = 10.0
LEGACY_S = 30.0
MISSED_BEATS = 2.5


class AlertTalker:
    def __init__(self, output: Output, publisher: Publisher) -> None:
        self._output, self._publisher = output, publisher
        self._told: dict[tuple[int, int], BridgeAlert] = {}
        self._counts = dict.fromkeys(("ALF", "ALC", "HBT"), 0)
        self._due_s = dict.fromkeys(("ALC", "HBT", "ALR"), -math.inf)
        self._was_running = True
        self._peer_alive_until_s = -math.inf
        self._transferred: set[tuple[int, int]] = set()

    def start_again(self) -> None:
        """Tells everything anew, for a listener that has just come."""
        self._told = {key: replace(alert, revision=0) for key, alert in self._told.items()}
        self._due_s = dict.fromkeys(self._due_s, -math.inf)

    def to_say(self, now_s: float) -> Iterator[Message]:
        if now_s > self._peer_alive_until_s:
            while self._transferred:  # Nobody is looking after these any more.
                self._publisher.command("V", *self._transferred.pop(), self._output.name)
        view = self._publisher.view()
        current = {(alert.number, alert.instance): alert for alert in view.alerts}
        for key, alert in self._told.items():
            if key not in current:
                yield from self._about(replace(alert, state="N", revision=alert.revision % 99 + 1))
        for key, alert in current.items():
            if key not in self._told or self._told[key].revision != alert.revision:
                yield from self._about(alert)
        self._told = current
        yield from self._periodic(view, now_s)

    def heard(self, line: bytes, now_s: float) -> Iterator[Message]:
        sentence = nmea.parse(line)
        if sentence is None or sentence.talker == self._output.talker:
            return
        fields = sentence.fields + [""] * 6
        if sentence.kind == "HBT":
            interval_s = min(nmea.number(fields[0]) or 30, 300) if fields[1] == "A" else 0
            self._peer_alive_until_s = now_s + MISSED_BEATS * interval_s
        elif (
            sentence.kind == "ACN" and fields[5] == "C" and fields[1] in ("", self._output.mnemonic)
        ):
            yield from self._command(fields[1], fields[2], fields[3], fields[4], now_s)
        elif sentence.kind == "ACK" and fields[0].isdigit() and self._output.accept_commands:
            for alert in self._told.values():
                if sentences.legacy_number(alert) == int(fields[0]):
                    self._publisher.command("A", alert.number, alert.instance, self._output.name)

    def _command(
        self, mnemonic: str, number: str, instance: str, letter: str, now_s: float
    ) -> Iterator[Message]:
        alerts = self._publisher.view().alerts
        named = [
            alert
            for alert in alerts
            if number.isdigit() and int(number) in (0, alert.number)
            if not instance or (instance.isdigit() and int(instance) in (0, alert.instance))
        ]
        sweeping = not number.strip("0") or (instance and not instance.strip("0")) or len(named) > 1
        if letter == "Q" and (named or sweeping):
            for alert in named:
                yield from self._about(alert)
            return
        allowed = {
            "S": True,
            "A": not sweeping,
            "O": not sweeping and now_s <= self._peer_alive_until_s,
        }
        done = False
        if self._output.accept_commands and allowed.get(letter):
            keys = [(alert.number, alert.instance) for alert in named]
            granted = [
                key for key in keys if self._publisher.command(letter, *key, self._output.name)
            ]
            self._transferred.update(granted if letter == "O" else ())
            done = bool(granted) or (letter == "S" and bool(sweeping))
        if not done:
            fields = [
                sentences.text_field(each, 7) for each in (mnemonic, number, instance, letter)
            ]
            yield [nmea.framed(self._output.talker, "ARC", ["", *fields])]

    def _about(self, alert: BridgeAlert) -> Iterator[Message]:
        output = self._output
        if output.sentences != "legacy":
            yield sentences.alf(output.talker, output.mnemonic, self._next("ALF"), alert)
        if output.sentences != "bam":
            yield [sentences.alr(output.talker, alert)]

    def _periodic(self, view: View, now_s: float) -> Iterator[Message]:
        output = self._output
        if self._is_due("HBT", now_s, HEARTBEAT_S) or view.is_running != self._was_running:
            self._was_running = view.is_running
            yield [
                nmea.framed(
                    output.talker,
                    "HBT",
                    [str(HEARTBEAT_S), "VA"[view.is_running], str(self._next("HBT") % 10)],
                )
            ]
        if output.sentences != "legacy" and self._is_due("ALC", now_s, LIST_S):
            yield sentences.alc(output.talker, output.mnemonic, self._next("ALC"), view.alerts)
        if output.sentences != "bam" and self._is_due("ALR", now_s, LEGACY_S):
            for sentence in [sentences.alr(output.talker, each) for each in view.alerts] or [
                sentences.no_alarm(output.talker)
            ]:
                yield [sentence]

    def _is_due(self, kind: str, now_s: float, every_s: float) -> bool:
        if now_s < self._due_s[kind]:
            return False
        self._due_s[kind] = now_s + every_s
        return True

    def _next(self, kind: str) -> int:
        self._counts[kind] += 1
        return self._counts[kind] - 1
