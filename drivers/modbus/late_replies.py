"""Keeps a late Modbus reply from passing for the answer to another request.

A reply does not say which registers it holds, and a gateway may put the newest transaction id on
it. So the replies that are still owed are counted, and while any could fit a request, that request
is repeated until its own answer is certain. The count outlasts the connection.

A reply that is lost is owed for ever, so the count must fall again. But a bus can also stay some
replies behind for ever. Time alone therefore does not end the doubt: the first answer to a request
must be seen to be its own, and not that of the request before.

A bus with many devices has no time to repeat every request. There an answer that brings no news is
taken, since a stray that passes for it changes nothing. News that a stray has displaced goes to the
next request, whose repeats show it up. Then everything is repeated until the bus is in step again.
"""

import math
from collections import Counter, deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count
from statistics import median
from typing import NamedTuple

from drivers.reading import Clock
from drivers.registers import Span
from drivers.settings import Bus

RECENT_TIMEOUTS = 8
"""For this many timeouts, every reply that is owed is allowed for."""
LAST_TIMEOUTS = 30
"""For this many, one of them is, and all if the bus has not since been seen to be in step."""
MOST_OWED = 30
ALWAYS_ALLOWED_FOR = 2
"""More than these are allowed for only as far as the bus has the time."""
PROOFS = 3


class Request(NamedTuple):
    device: int
    span: Span


@dataclass
class _Debt:
    """For all the requests whose replies look alike."""

    owed: list[tuple[float, Request | None]] = field(default_factory=list)
    behind: dict[int, float] = field(default_factory=dict)
    """When the bus was last seen to be so many replies behind."""
    checked_s: float = -math.inf
    proofs: int = PROOFS
    """How often since the last loss the first answer was seen to be the right one."""
    answers: dict[Request, Sequence[int]] = field(default_factory=dict)
    """In the order in which they came."""
    last: Request | None = None
    strayed_s: float = -math.inf
    """When a stray was last seen, unless the bus has since been seen to be in step."""
    sure_s: dict[Request, float] = field(default_factory=dict)
    """When each last had an answer that was certain, or its turn to get one."""
    turn_s: float = -math.inf
    """When one was last repeated only because its turn had come."""


class LateReplies:
    def __init__(self, bus: Bus, requests: Iterable[Request], clock: Clock, spare_s: float) -> None:
        """`spare_s` is how much the repeats may add to a round."""
        self._bus, self._clock, self._spare_s = bus, clock, spare_s
        self.timeout_s = bus.timeout_s
        self.may_have_retries = bus.kind == "modbus-tcp"
        self._took_s: deque[float] = deque(maxlen=31)
        self._alike = Counter(self._look(device, *span[::2]) for device, span in requests)
        # With no transaction id to go by, a gateway may be a reply behind from the start.
        proofs = PROOFS if bus.check_transaction_id else 0
        self._debts = {look: _Debt(proofs=proofs) for look in self._alike}

    def odd_request(self, requests: Sequence[Request]) -> Request | None:
        """One whose reply is like no other's, to find out how many a gateway has kept from before."""
        if not self.may_have_retries or max(self._alike.values(), default=0) < 2:
            return None
        sizes = {each.span.size for each in requests}
        device, span = max(requests, key=lambda each: each.span.size)
        return Request(device, span._replace(size=next(n for n in count(1) if n not in sizes)))

    def began_behind(self, replies: int) -> None:
        for debt in self._debts.values() if replies else ():
            debt.behind[replies], debt.proofs = self._clock(), 0

    def missed(self, request: Request) -> None:
        debt = self._debt(request)
        self._owe(debt, request)
        debt.last = None  # The next strays may be this request's, and would not be recognised.

    def took(self, seconds: float) -> None:
        self._took_s.append(seconds)

    def came_unasked(self, device: int, table: str, size: int) -> None:
        """It may have been the true answer to a request that took a stray, so more may follow."""
        debt = self._debts.get(self._look(device, table, size))
        if debt and not self._recent(debt):
            self._owe(debt, None)

    def possible_strays(self, request: Request) -> int:
        debt = self._debt(request)
        strays = max(_counted(self._recent(debt), request), bool(debt.owed))
        behind = max(debt.behind, default=0)
        if (behind or debt.proofs < PROOFS) and self._alike[self._look_of(request)] > 1:
            # One that was still on its way when the bus was checked can have put it further behind.
            since_s = debt.checked_s - RECENT_TIMEOUTS * self._bus.timeout_s
            unchecked = [each for at_s, each in debt.owed if at_s >= since_s]
            strays = max(strays, behind + _counted(unchecked, request), 1)
        if strays <= behind + ALWAYS_ALLOWED_FOR:
            return int(strays)
        in_doubt = sum(n for look, n in self._alike.items() if self._debts[look].owed)
        round_s = max(in_doubt, 1) * max(median(self._took_s or [0.0]), 0.001)
        # A slow device leaves the least time, and is the likeliest to send all that it owes.
        its_own = sum(bool(each and each.device == request.device) for each in self._recent(debt))
        most = max(behind + ALWAYS_ALLOWED_FOR, its_own, int(self._spare_s / (2 * round_s)))
        return min(strays, most)

    @property
    def is_crowded(self) -> bool:
        """Whether it would take too long to make every request three times."""
        return 2 * self._alike.total() * median(self._took_s or [0.0]) > self._spare_s

    def excuses(self, request: Request) -> bool:
        """Whether a usual answer will do this time, though strays are possible. Each has its turn."""
        debt, now_s = self._debt(request), self._clock()
        if not self.is_crowded or self.has_strayed(request) or self.own_strays(request):
            return False
        if now_s - debt.turn_s < self.timeout_s:
            return True
        if debt.sure_s.get(request, -math.inf) > self._due_before_s(debt):
            return True
        debt.turn_s = debt.sure_s[request] = now_s
        return False

    def strayed(self, request: Request) -> None:
        """A stray was seen among its answers."""
        debt = self._debt(request)
        debt.strayed_s, debt.proofs = self._clock(), 0

    def has_strayed(self, request: Request) -> bool:
        return self._clock() - self._debt(request).strayed_s <= LAST_TIMEOUTS * self.timeout_s

    def _due_before_s(self, debt: _Debt) -> float:
        """The longest unchecked goes first, but not a dead one, which would hold up the rest."""
        missed = {each for _, each in debt.owed}
        alive_s = (at_s for each, at_s in debt.sure_s.items() if each not in missed)
        return min(alive_s, default=math.inf)

    def backlog_s(self, requests: int) -> float:
        """How long a device may take to answer so many requests that it has kept waiting."""
        each_s = max(1.5 * median(self._took_s or [0.0]), self._bus.timeout_s / 20)
        return min((requests + 1) * each_s, 2 * self._bus.timeout_s)

    def own_strays(self, request: Request) -> int:
        recent = self._recent(self._debt(request))
        return min(recent.count(request) + recent.count(None), ALWAYS_ALLOWED_FOR)

    def last_answers(self, request: Request) -> dict[Request, Sequence[int]]:
        """The registers last taken for each request of the same look."""
        return self._debt(request).answers

    def asked_before(self, request: Request) -> Request | None:
        """The one of the same look that was answered last, if nothing has been lost since."""
        return self._debt(request).last

    def answered(self, request: Request, registers: Sequence[int], *, is_sure: bool) -> None:
        debt = self._debt(request)
        if is_sure:
            debt.sure_s[request] = self._clock()
        debt.answers.pop(request, None)
        debt.answers[request], debt.last = registers, request

    def seen_behind(self, request: Request, asked_s: float, replies: int) -> None:
        debt, since_s = self._debt(request), asked_s - LAST_TIMEOUTS * self._bus.timeout_s
        debt.behind = {each: at_s for each, at_s in debt.behind.items() if at_s >= since_s}
        debt.behind[replies] = debt.checked_s = asked_s
        is_owed = any(at_s >= asked_s for at_s, _ in debt.owed)
        debt.proofs = 0 if replies or is_owed else debt.proofs + 1
        if debt.proofs >= PROOFS:
            debt.strayed_s = -math.inf

    def _owe(self, debt: _Debt, request: Request | None) -> None:
        debt.owed = [*debt.owed, (self._clock(), request)][-MOST_OWED:]
        debt.proofs = 0

    def _recent(self, debt: _Debt) -> list[Request | None]:
        now_s, timeout_s = self._clock(), self._bus.timeout_s
        debt.owed = [each for each in debt.owed if now_s - each[0] <= LAST_TIMEOUTS * timeout_s]
        return [each for at_s, each in debt.owed if now_s - at_s <= RECENT_TIMEOUTS * timeout_s]

    def _debt(self, request: Request) -> _Debt:
        return self._debts[self._look_of(request)]

    def _look_of(self, request: Request) -> tuple[int | None, str, int]:
        return self._look(request.device, request.span.table, request.span.size)

    def _look(self, device: int, table: str, size: int) -> tuple[int | None, str, int]:
        """In Modbus TCP the device's number is in the header, which is the gateway's to write."""
        return None if self._bus.kind == "modbus-tcp" else device, table, size


def _counted(owed: Sequence[Request | None], request: Request) -> int:
    """Dead devices pile up replies that never come, and must not slow the others for it.

    Its own late replies are only old, and few gateways would pass on another device's as its own.
    """
    own = owed.count(request)
    others = sum(each is not None and each.device != request.device for each in owed)
    return len(owed) - own - others + sum(min(n, ALWAYS_ALLOWED_FOR) for n in (own, others))
