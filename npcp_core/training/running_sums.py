"""Totals and means of any stretch of a channel, each in constant time."""

from array import array

import numpy as np

from ..arrays import Booleans, Floats


class RunningSum:
    """Stretches are [start, end). NaN is left out, and an absent channel gives None."""

    def __init__(self, values: Floats | Booleans | None) -> None:
        self._absent = values is None
        if values is not None:
            known = ~np.isnan(values)
            # Their items are plain numbers, with which arithmetic is much quicker than with NumPy's.
            self._sums = array("d", np.append(0.0, np.cumsum(np.where(known, values, 0.0))).tobytes())
            self._counts = array("q", np.append(0, np.cumsum(known, dtype=np.int64)).tobytes())

    def count(self, start: int, end: int) -> int:
        return 0 if self._absent else self._counts[end] - self._counts[start]

    def total(self, start: int, end: int) -> float | None:
        return self._sums[end] - self._sums[start] if self.count(start, end) else None

    def mean(self, start: int, end: int) -> float | None:
        count = self.count(start, end)
        return (self._sums[end] - self._sums[start]) / count if count else None
