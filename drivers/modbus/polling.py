"""Polls one Modbus bus, so that devices that have died take little time from the others."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import fmean
from threading import Event

from drivers.mistakes import coil_mistake
from drivers.modbus.device import Device
from drivers.modbus.frames import Frame
from drivers.modbus.late_replies import LateReplies
from drivers.modbus.link import TABLES, ModbusLink, NoConnection, Refusal, Silence
from drivers.modbus.relay import Relay
from drivers.modbus.shared_addresses import SharedAddress
from drivers.publisher import Publisher
from drivers.reading import Clock, Reading, Report
from drivers.settings import Bus, Output, Sensor
from drivers.streams import REAL, Medium

RETRY_TIMEOUTS = 6
"""A dead device is left alone for this many timeouts, so that the others keep their rate."""
DEAD_AFTER_MISSES = 3
MOST_KEPT = 8
"""After so many, it is more likely that the device always gives a reply of one length."""
WAIT_OUT_TIMEOUTS = 120
"""A silent device on a network is listened to for longer than the timeout only this seldom."""
RELAY_INTERVAL_S = 0.6
"""However slowly the gauges are polled, a relay must drop at once and be seen to be kept."""


class ModbusPoller:
    def __init__(
        self,
        bus: Bus,
        sensors: Sequence[Sensor],
        report: Report,
        clock: Clock,
        stop: Event,
        relays: Sequence[Output] = (),
        publisher: Publisher | None = None,
        medium: Medium = REAL,
    ) -> None:
        self._bus, self._report, self._clock, self._stop = bus, report, clock, stop
        self._link = ModbusLink(bus, stop, self._came_unasked, medium)
        self._devices = [
            Device(number, [sensor for sensor in sensors if sensor.device == number], clock)
            for number in sorted({sensor.device for sensor in sensors})
        ]
        requests = [request for device in self._devices for request in device.requests]
        stale_s = min((sensor.stale_after_s for sensor in sensors), default=0.0)
        self._late = LateReplies(bus, requests, clock, spare_s=stale_s / 4)
        self._odd_request = self._late.odd_request(requests)
        # A TCP gateway passes on one reply at most, unless it retries.
        self._shared = {
            each.number: SharedAddress(each.requests, bus.timeout_s, clock)
            for each in self._devices
            if not self._late.may_have_retries
        }
        self._unasked_sizes: list[int] = []
        self._rest_s = RETRY_TIMEOUTS * bus.timeout_s
        self._relays = [
            Relay(each, self._link, publisher, clock, self._rest_s, coil_mistake(each, relays))
            for each in relays
            if publisher
        ]
        self._relays_due_s = -math.inf
        self._took_s: dict[int, float] = {}
        """By device: how long its last sound poll took."""
        self._told_slow: set[str] = set()

    def run(self) -> None:
        try:
            due_s = self._clock()
            while not self._stop.is_set():
                if self._clock() >= due_s:
                    due_s = self._clock() + self._bus.poll_interval_s
                    healthy = sum(device.misses == 0 for device in self._devices)
                    self.poll()
                    if sum(device.misses == 0 for device in self._devices) < healthy:
                        # On a slowly polled bus the last value would not last until the next round.
                        due_s = min(due_s, self._clock() + self._bus.timeout_s / 2)
                self._keep_relays()
                next_s = min(due_s, self._relays_due_s) if self._relays else due_s
                self._stop.wait(max(next_s - self._clock(), 0.005))
        finally:
            try:
                for relay in self._relays:
                    relay.drop()
            finally:
                self._link.close()

    def poll(self) -> None:
        """One round: every device that answers, and then about one timeout for those that do not."""
        try:
            self._link.connect()
        except NoConnection as silence:
            for device in self._devices:
                for reading in device.unanswered(silence):
                    self._report(reading)
        else:
            self._count_kept_replies()
            healthy = [each for each in self._devices if not each.misses]
            ailing = [each for each in self._devices if each.misses]
            lost, has_retried = 0, False
            for device in healthy:
                self._poll_device(device, hurried=lost >= (2 if device.slowest_s is None else 1))
                if device.misses and not (lost or has_retried) and self._late.is_crowded:
                    # Its last values would go stale before the end of the next round.
                    self._poll_device(device, hurried=False)
                    has_retried = True
                lost += bool(device.misses)
            self._retry(ailing, has_the_bus=not healthy)
        self._keep_relays(now=True)

    def _count_kept_replies(self) -> None:
        """Once, at the start. A gateway can stay replies behind, and a restart forgets how many."""
        if self._odd_request is None:
            return
        device, span = self._odd_request
        for kept in range(MOST_KEPT + 1):
            self._unasked_sizes.clear()
            with suppress(Silence, Refusal):
                self._link.read(device, span, self._bus.timeout_s)
            if self._stop.is_set() or not set(self._unasked_sizes) - {span.size}:
                self._late.began_behind(kept)
                break
        self._odd_request = None

    def _retry(self, ailing: list[Device], *, has_the_bus: bool) -> None:
        if not ailing:
            return
        started_s = self._clock()
        # One of them is given the whole timeout, since it may only have become slow.
        oldest = min(ailing, key=lambda each: each.waited_for_s)
        has_rested = started_s - max(each.waited_for_s for each in ailing) >= self._rest_s
        never_waited_for = oldest.waited_for_s == -math.inf
        patient = oldest if has_the_bus or has_rested or never_waited_for else None
        if len(ailing) == 1 and oldest.misses == 1:
            patient = oldest
        for device in sorted(ailing, key=lambda each: each.tried_s):
            is_due = device is patient or self._may_be_alive(device)
            if is_due and self._clock() - started_s < self._bus.timeout_s:
                was_dead = not self._may_be_alive(device)
                self._poll_device(device, hurried=device is not patient)
                if was_dead and not device.misses:
                    # It may have been the line or their power: give the others another try.
                    for other in ailing:
                        other.misses = min(other.misses, DEAD_AFTER_MISSES - 1)

    def _may_be_alive(self, device: Device) -> bool:
        """Until its last values are stale, an answer would still save them."""
        stands_s = min(max(each.stale_after_s for each in device.sensors), 2 * self._rest_s)
        return device.misses < DEAD_AFTER_MISSES or self._clock() - device.answered_s < stands_s

    def _poll_device(self, device: Device, *, hurried: bool) -> None:
        """Many can lose power together, and a whole timeout for each would leave the rest stale."""
        if self._stop.is_set():
            return
        wait_s = timeout_s = self._bus.timeout_s
        if hurried and not self._link.gateway_keeps_time:
            usual_s = timeout_s / 12 if device.slowest_s is None else device.slowest_s
            wait_s = min(max(3 * usual_s, timeout_s / 10, 0.02), timeout_s)
        elif not hurried:
            wait_s = self._whole_wait_s(device)
        started_s = self._clock()
        for reading in self._unless_shared(device, device.poll(self._link, self._late, wait_s)):
            self._told_slow.discard(reading.sensor)
            self._report(reading)
        if wait_s >= timeout_s:
            device.waited_for_s = device.tried_s
        if not device.misses:
            self._took_s[device.number] = device.tried_s - started_s
            self._explain_a_slow_round()
        self._keep_relays(overdue_s=RELAY_INTERVAL_S)

    def _unless_shared(self, device: Device, readings: list[Reading]) -> list[Reading]:
        if shared := self._shared.get(device.number):
            shared.after_poll(self._link, was_answered=not device.misses)
        if not (shared and shared.second_reply) or device.misses:
            return readings
        why = f"two devices answer as device {device.number}. Give one of them another address"
        received = self._link.as_sent(shared.second_reply)
        return [replace(each, value=None, fault=why, received=received) for each in readings]

    def _whole_wait_s(self, device: Device) -> float:
        """A miss closes a connection, so only a longer wait can tell a slow device from a dead one."""
        timeout_s = self._bus.timeout_s
        is_due = self._clock() - device.waited_out_s > WAIT_OUT_TIMEOUTS * timeout_s
        if self._bus.is_serial or device.misses < 2 or not is_due:
            return timeout_s
        if not self._relays and all(each.misses for each in self._devices):
            return 4 * timeout_s
        return timeout_s + min(timeout_s, RELAY_INTERVAL_S)

    def _explain_a_slow_round(self) -> None:
        """The reason is shown only if the gauge does go stale before its next turn."""
        healthy = [each for each in self._devices if not each.misses]
        round_s = fmean(self._took_s.values()) * len(healthy)
        for sensor in (sensor for device in healthy for sensor in device.sensors):
            if round_s > 0.8 * sensor.stale_after_s and sensor.id not in self._told_slow:
                self._told_slow.add(sensor.id)
                why = (
                    f"a round of its bus takes up to {math.ceil(round_s)} s, too long for stale_after_s = "
                    f"{sensor.stale_after_s:g}. Raise that, or share the devices among more buses"
                )
                self._report(Reading(sensor.id, self._clock(), None, why, answered=False))

    def _came_unasked(self, frame: Frame) -> None:
        if shared := self._shared.get(frame.device):
            shared.came_unasked(frame)
        if frame.function in TABLES:
            for device in self._devices:
                if device.number == frame.device and self._bus.is_serial:
                    device.came_unasked(self._link.as_sent(frame))
            size = len(frame.data) // 2
            self._late.came_unasked(frame.device, TABLES[frame.function], size)
            if self._odd_request:
                self._unasked_sizes.append(size)

    def _keep_relays(self, *, now: bool = False, overdue_s: float = 0.0) -> None:
        if now or self._clock() >= self._relays_due_s + overdue_s:
            for relay in self._relays:
                relay.keep()
            self._relays_due_s = self._clock() + RELAY_INTERVAL_S
