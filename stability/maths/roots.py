"""The root of a function inside a bracket."""

from collections.abc import Callable

from stability.unknown import NotKnown


def root_between(
    function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-9
) -> float:
    """False position with the Anderson-Björck weight, and bisection where that stalls.

    The function must not have the same sign at both ends.
    """
    a, b = low, high
    at_a, at_b = function(a), function(b)
    if at_a == 0:
        return a
    if at_a * at_b > 0:
        raise NotKnown("a search did not converge")
    for step in range(200):
        if at_b == 0 or abs(b - a) < tolerance:
            return b
        x = (a + b) / 2 if step > 10 and step % 2 else b - at_b * (b - a) / (at_b - at_a)
        if abs(x - b) < tolerance / 2:
            x = b + (tolerance / 2 if a > b else -tolerance / 2)
        at_x = function(x)
        if at_x * at_b < 0:
            a, at_a = b, at_b
        else:
            weight = 1 - at_x / at_b
            at_a *= weight if weight > 0 else 0.5
        b, at_b = x, at_x
    raise NotKnown("a search did not converge")
