"""The screening step of NMCD+: keep only the places where the Cramér-von Mises statistic peaks."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Floats, Integers
from .jit import kernel


def default_window(n: int) -> int:
    """The paper's N_I, ⌈(ln n)^1.5 / 2⌉."""
    return max(1, math.ceil(math.pow(math.log(n), 1.5) / 2))


def screen(x: Floats, window: int) -> Integers:
    """The candidate changepoints, ascending. There are none unless the series holds two windows.

    As in the R package nmcdr, s stays unless some place in (s - window, s + window] has a larger statistic.
    """
    if 2 * window > len(x):
        return np.empty(0, np.int64)
    statistics = cramer_von_mises(x, window)
    padded = np.pad(statistics, (window - 1, window), constant_values=-np.inf)
    peaks = sliding_window_view(padded, 2 * window).max(axis=1)
    return window + np.flatnonzero(statistics == peaks)


@kernel
def cramer_von_mises(x: Floats, window: int) -> Floats:
    """The two-sample statistic of the `window` values either side of s, for s from `window` to n - `window`.

    This is Anderson's (1962) rank form, with tied values given their mean rank. The sums of squared
    half-integers are exact, so places with equal statistics compare equal.
    """
    statistics = np.empty(len(x) - 2 * window + 1)
    before, after = np.sort(x[:window]), np.sort(x[window : 2 * window])
    for first in range(len(statistics)):
        if first:
            _replace(before, x[first - 1], x[first - 1 + window])
            _replace(after, x[first - 1 + window], x[first - 1 + 2 * window])
        shifts = _squared_rank_shifts(before, after) + _squared_rank_shifts(after, before)
        statistics[first] = shifts / (2 * window**2) - (4 * window**2 - 1) / (12 * window)
    return statistics


@kernel
def _replace(ascending: Floats, old: float, new: float) -> None:
    """Swap one value for another and keep the order."""
    at = int(np.searchsorted(ascending, old))
    while at > 0 and ascending[at - 1] > new:
        ascending[at] = ascending[at - 1]
        at -= 1
    while at < len(ascending) - 1 and ascending[at + 1] < new:
        ascending[at] = ascending[at + 1]
        at += 1
    ascending[at] = new


@kernel
def _squared_rank_shifts(own: Floats, other: Floats) -> float:
    """Σ (rank in both samples - place in its own)² over `own`. Both are ascending and equally long."""
    size = len(own)
    total = 0.0
    own_below = own_through = other_below = other_through = 0
    for place, value in enumerate(own):
        if place == own_through:  # a new value, and no repeat of the last
            own_below = place
            while own_through < size and own[own_through] == value:
                own_through += 1
            while other_below < size and other[other_below] < value:
                other_below += 1
            while other_through < size and other[other_through] <= value:
                other_through += 1
        rank = (own_below + other_below + 1 + own_through + other_through) / 2
        total += (rank - (place + 1)) ** 2
    return total
