"""How every compiled loop in the project is compiled."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, ParamSpec, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Loads machine code without first setting up numba's compiler, which takes longer than an analysis.

    Loaded code needs only the runtime. If nothing is found, compiling sets up the rest.
    """

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            rtsys.initialize(target_context)
            return self._load_overload(sig, target_context)
        except (AttributeError, TypeError, OSError):  # numba has no public way, and may change this one
            return super().load_overload(sig, target_context)


def kernel(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Compile on first use, without the GIL, and keep the machine code on disk where a folder allows it.

    Division follows NumPy: it gives an infinity or NaN and raises nothing. The cache notices edits to a
    kernel's own file only, so kernels that call each other belong in one module.
    """
    compiled = numba.njit(function, nogil=True, error_model="numpy")
    with suppress(RuntimeError):  # numba's way of saying that no cache folder is writable
        compiled._cache = _QuickCache(function)
    return cast(Callable[Parameters, Result], compiled)


def inner_kernel(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Compile into the kernels that call it. It can make no array, and Python cannot call it.

    That lets numba drop its reference counts, whose atomic updates take longer than a segment's cost does.
    """
    compiled = numba.njit(
        function,
        error_model="numpy",
        forceinline=True,
        no_cpython_wrapper=True,
        no_cfunc_wrapper=True,
        _nrt=False,
    )
    return cast(Callable[Parameters, Result], compiled)
