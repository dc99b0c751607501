"""Totals and means of any stretch of a channel, each in constant time."""

import numpy as np

from ..arrays import Booleans, Floats


class RunningSum:
    """Stretches are [start, end). NaN is left out, and an absent channel gives None."""

    def __init__(self, values: Floats | Booleans | None) -> None:
        self._absent = values is None
        if values is not None:
            known = ~np.isnan(values)
            self._sums = np.concatenate(([0.0], np.cumsum(np.where(known, values, 0.0))))
            self._counts = np.concatenate(([0], np.cumsum(known)))

    def count(self, start: int, end: int) -> int:
        return 0 if self._absent else int(self._counts[end] - self._counts[start])

    def total(self, start: int, end: int) -> float | None:
        return float(self._sums[end] - self._sums[start]) if self.count(start, end) else None

    def mean(self, start: int, end: int) -> float | None:
        total = self.total(start, end)
        return None if total is None else total / self.count(start, end)
