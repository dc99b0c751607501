"""What the searches accept: each function returns its argument in working form, or refuses it."""

from numbers import Integral
from typing import TypeGuard

import numpy as np

from ..arrays import Floats
from ..errors import NpcpError


def as_series(x: object) -> Floats:
    """A fresh (n, channels) array of finite numbers, so that kernels only ever see one array type."""
    values = _numbers(x)
    if values.ndim not in (1, 2):
        raise NpcpError(f"The series must have the shape (n,) or (n, channels), not {values.shape}.")
    if values.size == 0:
        raise NpcpError("The series is empty. Give at least one value.")
    if values.ndim == 2 and len(values) == 1 < values.shape[1]:
        raise NpcpError(
            f"The shape {values.shape} is one sample of {values.shape[1]:,} channels, which cannot change. "
            "Samples go down the rows: give x.ravel() or x.T."
        )
    values = values.reshape(len(values), -1)
    if not np.isfinite(values).all():
        index = np.flatnonzero(~np.isfinite(values).all(axis=1))[0]
        raise NpcpError(
            f"The series has a missing (NaN) or infinite value at index {index}. Drop or fill such values."
        )
    return values


def _numbers(x: object) -> Floats:
    """Convert an array-like of real numbers to floats, with NaN where it is masked. Refuse anything else."""
    try:
        given = np.asarray(x)
        # NumPy would also convert text, dates and the real part of complex numbers.
        if given.dtype.kind in "biuf" or (
            given.dtype.kind == "O" and not any(isinstance(item, str | bytes) for item in given.flat)
        ):
            with np.errstate(over="ignore"):
                values = np.array(given, dtype=np.float64, order="C")
            if np.ma.isMaskedArray(x):
                values[np.ma.getmaskarray(x)] = np.nan
            return values
    except (TypeError, ValueError, OverflowError):
        pass
    raise NpcpError("The series must be a list or an array of real numbers, in rows of equal length.")


def as_penalty(value: object, name: str) -> float:
    """Return a penalty as a float, or refuse it under this argument name."""
    # A NumPy float32 would overflow in a comparison with the limit.
    number = value.item() if isinstance(value, np.generic) else value
    if isinstance(number, int | float) and not isinstance(number, bool) and 0 <= number <= 1e300:
        return float(number)
    raise NpcpError(f"{name} must be a number from 0 to 1e300, not {value!r:.40}.")


def is_whole(value: object) -> TypeGuard[Integral]:
    return isinstance(value, Integral) and not isinstance(value, bool)


def as_count(value: object, name: str) -> int:
    """Return a whole number of 1 or more as an int, or refuse it under this argument name."""
    if is_whole(value) and int(value) >= 1:
        return int(value)
    raise NpcpError(f"{name} must be a whole number, 1 or more, not {value!r:.40}.")
