"""NMCD and NMCD+ (Zou, Yin, Feng and Wang, 2014): the full cost under Segment Neighbourhood search.

This search needs the cost of every segment, so it has a cheaper way to them than the running counts that
serve PELT. Lay the n thresholds' weights end to end, and give each sample two *marks* on that scale: the
weight of the thresholds below it, and of those below or equal to it. Sort the 2L marks of a segment. The
thresholds between marks c - 1 and c are then just those at which its distribution function is c / 2L, ties
included. So its cost is one pass along its own marks, whatever n is.
"""

import math
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Integers
from ..errors import NpcpError
from .checks import as_count, as_penalty, as_series
from .jit import kernel
from .results import Segmentation
from .screening import default_window, screen

MAX_WORK = 30_000_000_000
"""About ten seconds. It is counted and not timed, so that a request fares the same on every machine."""

_SCREENING_WORK = 100
"""For each sample of a window, at each place."""
_ROUNDING = 1e-12


def default_penalty(n: int) -> float:
    """(ln n)² / 2, as in the R package nmcdr."""
    return math.log(n) ** 2 / 2


def nmcd(
    x: ArrayLike,
    max_changepoints: int = 10,
    screening: bool = False,
    *,
    penalty: float | None = None,
    window: int | None = None,
    min_segment_length: int = 1,
) -> Segmentation:
    """The segmentation of least SIC, full nonparametric cost + penalty × changepoints.

    Args:
        x: Finite numbers, of shape (n,).
        max_changepoints: Every count from 0 to this is tried. An answer that reaches it may be short of some.
        screening: Allow changes only where the Cramér-von Mises statistic peaks. That is NMCD+: much
            faster, and no longer exact.
        penalty: The price of one changepoint: (ln n)² / 2 by default. Of equally good answers, one with
            the fewest is returned.
        window: How many samples the screening compares on each side: ⌈(ln n)^1.5 / 2⌉ by default.
        min_segment_length: The fewest samples in a segment.

    Raises:
        NpcpError: For bad input, or a series beyond about 3,000 samples (30,000 with screening).
    """
    series = as_series(x)
    n, channels = series.shape
    if channels > 1:
        raise NpcpError('NMCD takes one channel. For several, use pelt with cost="nonparametric-full".')
    if (
        not isinstance(max_changepoints, Integral)
        or isinstance(max_changepoints, bool)
        or max_changepoints < 0
    ):
        raise NpcpError(f"max_changepoints must be a whole number, 0 or more, not {max_changepoints!r:.40}.")
    penalty = default_penalty(n) if penalty is None else as_penalty(penalty, "penalty")
    min_length = as_count(min_segment_length, "min_segment_length")
    if min_length > n:
        raise NpcpError(f"The series has {n:,} samples, fewer than min_segment_length. Lower the minimum.")

    values = series.ravel()
    candidates = _candidates(values, screening, window)
    most = min(int(max_changepoints), len(candidates), n // min_length - 1)
    positions = np.concatenate(([0], candidates if most else candidates[:0], [n]))
    _refuse_if_slow(len(positions) ** 2 * (n + 2 * most), screening)

    terms = np.arange(2 * n + 1) / 2
    terms[1:] *= np.log(terms[1:])
    costs, previous = _search(_marks(values, positions), np.diff(terms), positions, most, min_length)
    criteria = costs + penalty * np.arange(most + 1)
    count = int(np.argmax(criteria <= criteria.min() * (1 + _ROUNDING)))
    changepoints = []
    index = len(positions) - 1
    for remaining in range(count, 0, -1):
        index = previous[remaining, index]
        changepoints.append(int(positions[index]))
    return Segmentation(tuple(reversed(changepoints)), float(costs[count]))


def _candidates(values: Floats, screening: bool, window: int | None) -> Integers:
    """The positions at which a change may fall: all of them, or those that the screening keeps."""
    n = len(values)
    if not isinstance(screening, bool | np.bool_):
        raise NpcpError(f"screening must be True or False, not {screening!r:.40}.")
    if not screening:
        if window is not None:
            raise NpcpError("Only screening has a window. Leave it out, or use screening=True.")
        return np.arange(1, n)
    if window is None:
        window = default_window(n)
    elif (window := as_count(window, "window")) > n // 2:
        raise NpcpError(f"The series has {n:,} samples, too few for two such windows. Use a smaller window.")
    # About one place in two windows survives. Even at one in three, a hopeless search is known before the
    # screening is paid for.
    _refuse_if_slow(n * (n // (3 * window)) ** 2 + _SCREENING_WORK * (n - 2 * window) * window, screening)
    return screen(values, window)


def _refuse_if_slow(work: int, screening: bool) -> None:
    if work > MAX_WORK:
        name, other = (
            ("NMCD+", "") if screening else ("NMCD", ", or, up to about 30,000 samples, screening=True")
        )
        raise NpcpError(
            f"{name} would take too long on this series. Use pelt (NP-PELT+), which is exact and fast{other}."
        )


def _marks(values: Floats, positions: Integers) -> Floats:
    """Two marks a sample, sorted within each stretch between neighbouring positions."""
    n = len(values)
    ranks = np.arange(n) + 0.5
    scale = np.concatenate(([0.0], np.cumsum(n / (ranks * (n - ranks)))))
    ascending = np.sort(values)
    below, through = np.searchsorted(ascending, values, "left"), np.searchsorted(ascending, values, "right")
    marks = scale[np.column_stack((below, through)).ravel()]
    stretches = np.repeat(np.arange(len(positions) - 1), 2 * np.diff(positions))
    return marks[np.lexsort((marks, stretches))]


@kernel
def _search(
    marks: Floats, steps: Floats, positions: Integers, most: int, min_length: int
) -> tuple[Floats, Integers]:
    """Segment Neighbourhood: the least cost for each count up to `most`, and the way back through it.

    best[m, e] is the least cost of the samples before positions[e] with m changes, the last of which is at
    positions[previous[m, e]].
    """
    best = np.full((most + 1, len(positions)), np.inf)
    previous = np.zeros((most + 1, len(positions)), np.int64)
    for end in range(1, len(positions)):
        costs = _costs_up_to(marks, steps, positions[: end + 1], min_length)
        best[0, end] = costs[0]
        for count in range(1, min(most + 1, end)):
            fewer = best[count - 1]
            least, winner = np.inf, 0
            for start in range(end):
                if fewer[start] + costs[start] < least:
                    least, winner = fewer[start] + costs[start], start
            best[count, end], previous[count, end] = least, winner
    return best[:, -1].copy(), previous


@kernel
def _costs_up_to(marks: Floats, steps: Floats, positions: Integers, min_length: int) -> Floats:
    """The cost from each position to the last, or infinity where that is too short a segment."""
    costs = np.full(len(positions) - 1, np.inf)
    end = positions[-1]
    segment, grown = np.empty(2 * end), np.empty(2 * end)
    for index in range(len(costs) - 1, -1, -1):
        start, old_start = positions[index], positions[index + 1]
        _merge(segment[: 2 * (end - old_start)], marks[2 * start : 2 * old_start], grown)
        segment, grown = grown, segment
        if end - start >= min_length:
            costs[index] = _cost(segment[: 2 * (end - start)], steps[: 2 * (end - start)])
    return costs


@kernel
def _merge(many: Floats, few: Floats, merged: Floats) -> None:
    """Merge two ascending arrays into `merged`. It is fastest when the second is short."""
    taken = 0
    for index, mark in enumerate(few):
        until = int(np.searchsorted(many, mark))
        _copy(many[taken:until], merged[taken + index :])
        merged[until + index] = mark
        taken = until
    _copy(many[taken:], merged[taken + len(few) :])


@kernel
def _copy(source: Floats, target: Floats) -> None:
    """Copy `source` to the start of `target`. numba vectorises this loop, and not a slice assignment."""
    for index in range(len(source)):
        target[index] = source[index]


@kernel
def _cost(marks: Floats, steps: Floats) -> float:
    """The full nonparametric cost of a segment, from its sorted marks.

    Σ (marks[c] - marks[c - 1]) L·H(c / 2L), summed by parts and folded, since H is symmetric.

    steps[c] is the rise of (c/2) ln(c/2) from c to c + 1.
    """
    top_marks, top_steps = marks[::-1], steps[::-1]
    cost = 0.0
    for c in range(len(marks) // 2):
        cost += (top_marks[c] - marks[c]) * (top_steps[c] - steps[c])
    return cost
