"""Totals and means of any stretch of a channel, each in constant time."""

from array import array

import numpy as np

from ..arrays import Booleans, Floats


class RunningSum:
    """Cumulative sums of a channel, for stretches [start, end). NaN is left out; no channel gives None."""

    def __init__(self, values: Floats | Booleans | None) -> None:
        self._absent = values is None
        if values is not None:
            known = ~np.isnan(values)
            # An `array` gives plain Python numbers, whose arithmetic is much quicker than NumPy scalars'.
            self._sums = array("d", np.append(0.0, np.cumsum(np.where(known, values, 0.0))).tobytes())
            self._counts = array("q", np.append(0, np.cumsum(known, dtype=np.int64)).tobytes())

    def count(self, start: int, end: int) -> int:
        """The number of known values in the stretch."""
        return 0 if self._absent else self._counts[end] - self._counts[start]

    def total(self, start: int, end: int) -> float | None:
        """The sum of the known values in [start, end), or None if there are none."""
        return self._sums[end] - self._sums[start] if self.count(start, end) else None

    def mean(self, start: int, end: int) -> float | None:
        """The mean of the known values in [start, end), or None if there are none."""
        count = self.count(start, end)
        return (self._sums[end] - self._sums[start]) / count if count else None

    def highest_mean(self, length: int) -> float | None:
        """The highest mean of any stretch of this length in which at least nine values in ten are known."""
        if self._absent:
            return None
        sums, counts = np.asarray(self._sums), np.asarray(self._counts)
        totals, known = sums[length:] - sums[:-length], counts[length:] - counts[:-length]
        covered = known >= 0.9 * length
        return float((totals[covered] / known[covered]).max()) if covered.any() else None
