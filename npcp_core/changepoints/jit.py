"""How every compiled loop in the project is compiled."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar, cast

import numba

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def kernel(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Compile on first use, without the GIL, and keep the machine code on disk where a folder allows it.

    Division follows NumPy: it gives an infinity or NaN and raises nothing. The cache notices edits to a
    kernel's own file only, so kernels that call each other belong in one module.
    """
    try:
        compiled = numba.njit(function, nogil=True, error_model="numpy", cache=True)
    except RuntimeError:  # numba's way of saying that no cache folder is writable
        compiled = numba.njit(function, nogil=True, error_model="numpy")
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
