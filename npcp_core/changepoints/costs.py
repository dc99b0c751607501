"""The segment costs: from a series to the running sums that the search reads."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..arrays import Floats
from ..errors import NpcpError
from .checks import as_count, as_series
from .jit import kernel
from .kernels import ENTROPY, LINEAR, MEAN, Cost, running_moments, segment_costs

MAX_CELLS = 100_000_000
"""The size of a cost's running sums, in cells of four bytes."""

_CELLS_A_MOMENT_ROW = 12

_UNUSED = Cost(0, 0.0, np.empty((0, 0), np.uint32), np.empty(0), np.empty(0), np.empty((0, 0, 0, 0)))


def default_quantiles(n: int) -> int:
    """The paper's K = ⌈4 ln n⌉, kept between 1 and n."""
    return max(1, min(n, math.ceil(4 * math.log(as_count(n, "The length of the series")))))


def thresholds(x: ArrayLike, quantiles: int | None = None) -> Floats:
    """The K values, ascending, at which the nonparametric cost compares distributions. Some may repeat."""
    series = as_series(x)
    if series.shape[1] > 1:
        raise NpcpError("Each channel has its own thresholds. Give one channel at a time.")
    return _thresholds(series[:, 0], _quantile_count(quantiles, len(series)))


def split_costs(x: ArrayLike, quantiles: int | None = None) -> Floats:
    """Entry s is the nonparametric cost of [0, s) and [s, n) together; entry 0 is the cost with no split."""
    series = as_series(x)
    cost = prepare(series, "nonparametric", quantiles)
    splits = np.arange(len(series), dtype=np.int64)
    before = segment_costs(cost, np.zeros_like(splits), splits)
    return before + segment_costs(cost, splits, np.full_like(splits, len(series)))


def prepare(series: Floats, name: str, quantiles: int | None = None) -> Cost:
    """The named cost of an (n, channels) series from `as_series`, summed over its channels."""
    if not isinstance(name, str) or name not in COSTS:
        raise NpcpError(f"There is no cost {name!r:.40}. Choose from {', '.join(COSTS)}.")
    if quantiles is None:
        return COSTS[name](series)
    if name != "nonparametric":
        raise NpcpError(f'The {name} cost has no quantiles. Leave them out, or use cost="nonparametric".')
    return _nonparametric(series, quantiles)


def check_precision(series: Floats, cost: Cost, penalty: float) -> None:
    """Refuse a penalty near the rounding error, if extreme values hide the changes in the others."""
    trusted = 1000 * cost.resolution
    if cost.kind == ENTROPY or penalty >= trusted:
        return
    steps = np.abs(np.diff(series, n=2 if cost.kind == LINEAR else 1, axis=0))
    # Steps in the last digits of the values themselves are the caller's rounding, and no detail to lose.
    hidden = (steps < math.sqrt(trusted)) & (steps > 1e-13 * np.abs(series[: len(steps)]))
    if 10 * hidden.sum() > len(series):
        raise NpcpError(
            "The values span so many orders of magnitude that rounding would hide the small changes. "
            f"Remove the extreme values, or use no penalty below {trusted:.0e}."
        )


def _quantile_count(quantiles: int | None, n: int) -> int:
    """The K to use: the given one or the default. More than n would add nothing, so it stops there."""
    return default_quantiles(n) if quantiles is None else min(n, as_count(quantiles, "quantiles"))


def _thresholds(channel: Floats, quantiles: int) -> Floats:
    """The paper's K order statistics of one channel, which crowd into its tails."""
    n = len(channel)
    probabilities = 1 / (1 + (2.0 * n - 1) ** (1 - np.arange(1, 2 * quantiles, 2) / quantiles))
    return np.sort(channel)[((n - 1) * probabilities).astype(np.int64)]


def _nonparametric(series: Floats, quantiles: int | None = None) -> Cost:
    """The running counts of the nonparametric cost with K thresholds (NP-PELT+)."""
    n = len(series)
    count = _quantile_count(quantiles, n)
    levels = [_thresholds(channel, count) for channel in series.T]
    weights = np.full(count, 2 * math.log(2 * n - 1) / count)
    return _entropy(series, levels, weights, "Use fewer quantiles, or a shorter series.")


def _nonparametric_full(series: Floats) -> Cost:
    """The running counts of the nonparametric cost with every value as a threshold (NMCD)."""
    n = len(series)
    ranks = np.arange(n) + 0.5
    levels = [np.sort(channel) for channel in series.T]
    remedy = 'Use cost="nonparametric", which needs only a few dozen.'
    return _entropy(series, levels, n / (ranks * (n - ranks)), remedy)


def _entropy(series: Floats, levels: list[Floats], weights: Floats, remedy: str) -> Cost:
    """The weighted sum of L·H(F) over each channel's ascending thresholds. Equal ones are merged."""
    n = len(series)
    firsts = [np.flatnonzero(np.concatenate(([True], level[1:] > level[:-1]))) for level in levels]
    width = sum(map(len, firsts))
    if n * width > MAX_CELLS:
        raise NpcpError(f"Comparing {n:,} samples with {width:,} thresholds takes too much memory. {remedy}")
    counts = np.zeros((n + 1, width), np.uint32)
    column = 0
    for channel, (level, first) in enumerate(zip(levels, firsts, strict=True)):
        _count_below(series, channel, level[first], counts, column)
        column += len(first)
    merged = np.concatenate([np.add.reduceat(weights, first) for first in firsts])
    terms = np.arange(2 * n + 1) / 2
    terms[1:] *= np.log(terms[1:])
    # The largest term of a cost sets its rounding error.
    resolution = 4e-15 * float(merged.sum() * terms[-1])
    return _UNUSED._replace(
        kind=ENTROPY, resolution=resolution, counts=counts, weights=merged, entropy_terms=terms
    )


@kernel
def _count_below(
    series: Floats, channel: int, levels: Floats, counts: NDArray[np.uint32], column: int
) -> None:
    """Fill one channel's columns of `Cost.counts`, from `column` on."""
    for i in range(len(series)):
        value = series[i, channel]
        before, after = counts[i, column:], counts[i + 1, column:]
        for k in range(len(levels)):
            after[k] = before[k] + (value < levels[k]) + (value <= levels[k])


def _squares(series: Floats, kind: int) -> Cost:
    """The running sums of a squared cost, about the mean or about a line."""
    if series.size * _CELLS_A_MOMENT_ROW > MAX_CELLS:
        raise NpcpError(f"A series of {series.size:,} values takes too much memory. Search it in parts.")
    # Any typical value will do. Subtracting one of the values themselves keeps whole numbers whole.
    some = np.sort(series[:: 1 + len(series) // 1000], axis=0)
    centres = some[(len(some) - 1) // 2]
    with np.errstate(over="ignore"):
        reach = float(np.maximum(series.max(axis=0) - centres, centres - series.min(axis=0)).max())
    if reach and not 1e-100 <= reach <= 1e100:
        raise NpcpError("The values vary on a scale too large or too small to square. Rescale the series.")
    # Up to n additions each lose a part in 1e32 of a running sum of up to n squares.
    resolution = 1e-30 * (series.size * reach) ** 2
    moments = running_moments(series, centres, 3 if kind == LINEAR else 2)
    return _UNUSED._replace(kind=kind, resolution=resolution, moments=moments)


COSTS: dict[str, Callable[[Floats], Cost]] = {
    "nonparametric": _nonparametric,
    "nonparametric-full": _nonparametric_full,
    "linear": lambda series: _squares(series, LINEAR),
    "mean": lambda series: _squares(series, MEAN),
}
