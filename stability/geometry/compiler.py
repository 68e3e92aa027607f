"""The one set of options under which the numerical loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F) -> F:
    # Fused multiply-add only: the other fast-math options would hide NaN and infinity.
    options = {"cache": True, "nogil": True, "error_model": "numpy", "fastmath": {"contract"}}
    try:
        return cast(F, cast(Any, numba).njit(**options)(function))
    except RuntimeError:
        # There is nowhere to keep the compiled code, so it is compiled again at every start.
        return cast(F, cast(Any, numba).njit(**options | {"cache": False})(function))
