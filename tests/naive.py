"""Slow, obvious answers, written from the definitions in docs/method.md. Nothing is pruned or shared."""

import math
from fractions import Fraction
from itertools import pairwise

import numpy as np


def thresholds(channel, quantiles=None):
    n = len(channel)
    count = max(1, min(n, quantiles or math.ceil(4 * math.log(n))))
    shares = [1 / (1 + (2 * n - 1) ** (1 - (2 * k - 1) / count)) for k in range(1, count + 1)]
    return np.sort(channel)[[math.floor((n - 1) * share) for share in shares]]


def _entropies(piece, levels):
    shares = ((piece[:, None] < levels).sum(0) + 0.5 * (piece[:, None] == levels).sum(0)) / len(piece)
    return -sum(p * np.log(np.where(p > 0, p, 1)) for p in (shares, 1 - shares))


def _squares(piece, sloped):
    """In exact fractions, so that it is right at any magnitude."""
    values = [Fraction(value) for value in piece.tolist()]
    mean = sum(values) / len(values)
    total = sum((value - mean) ** 2 for value in values)
    if sloped and len(values) > 1:
        times = [i - Fraction(len(values) - 1, 2) for i in range(len(values))]
        total -= sum(t * value for t, value in zip(times, values, strict=True)) ** 2 / sum(
            t * t for t in times
        )
    return float(total)


def segment_cost(x, cost="nonparametric", quantiles=None):
    """A function from (start, end) to the cost of that segment."""
    channels = np.asarray(x, float).reshape(len(x), -1).T
    if len(channels) > 1:
        parts = [segment_cost(channel, cost, quantiles) for channel in channels]
        return lambda start, end: sum(part(start, end) for part in parts)
    channel, n = channels[0], len(x)
    if cost in ("mean", "linear"):
        return lambda start, end: _squares(channel[start:end], cost == "linear")
    if cost == "nonparametric":
        levels = thresholds(channel, quantiles)
        weights = 2 * math.log(2 * n - 1) / len(levels)
    else:
        levels = np.sort(channel)
        weights = np.array([n / ((j - 0.5) * (n - j + 0.5)) for j in range(1, n + 1)])
    return lambda start, end: (end - start) * float(np.sum(weights * _entropies(channel[start:end], levels)))


def total_cost(x, changepoints, cost="nonparametric", quantiles=None):
    of = segment_cost(x, cost, quantiles)
    return math.fsum(of(start, end) for start, end in pairwise([0, *changepoints, len(x)]))


def cost_table(x, cost="nonparametric", quantiles=None, min_segment_length=1):
    """Entry [start, end] is that segment's cost, or infinity if it is too short."""
    of, n = segment_cost(x, cost, quantiles), len(x)
    table = np.full((n + 1, n + 1), np.inf)
    for start in range(n):
        for end in range(start + min_segment_length, n + 1):
            table[start, end] = of(start, end)
    return table


def constrained(table, fixed=(), barred=()):
    """The table without the segments that span a fixed change, or start at a barred one."""
    table = table.copy()
    for index in fixed:
        table[:index, index + 1 :] = np.inf
    for start, end in barred:
        table[max(start, 1) : end] = np.inf
    return table


def least_costs(table):
    """Entry m is the least cost with exactly m changepoints, up to the most there can be.

    It is infinite where m is fewer than are fixed.
    """
    costs, reach = [], table[0]
    while np.isfinite(reach).any():
        costs.append(reach[-1])
        reach = (reach[:, None] + table).min(axis=0)
    return np.array(costs[: np.flatnonzero(np.isfinite(costs))[-1] + 1])


def _rounding(costs):
    return 1e-11 * costs[np.isfinite(costs)][0]


def best_count(costs, penalty):
    """Of the counts that are best at this penalty, within rounding, the lowest."""
    totals = costs + penalty * np.arange(len(costs))
    return int(np.argmax(totals <= totals.min() + _rounding(costs)))


def corners(costs):
    """(count, lowest penalty, highest penalty) for each count that is the only best one at some penalty."""
    found = []
    for count, cost in enumerate(costs):
        if cost == math.inf:
            continue
        low = max([0.0] + [(cost - costs[more]) / (more - count) for more in range(count + 1, len(costs))])
        high = min([math.inf] + [(costs[fewer] - cost) / (count - fewer) for fewer in range(count)])
        if high - low > _rounding(costs):
            found.append((count, low, high))
    return found


def forced_totals(table, penalty):
    """The least penalised cost with a change at each position, with nothing pruned."""
    size = len(table)
    before, after = np.zeros(size), np.zeros(size)
    for step in range(1, size):
        before[step] = (before + table[:, step]).min() + penalty
        after[-1 - step] = (table[-1 - step] + after).min() + penalty
    return before + after - penalty


def _margin(x, changepoints, cost):
    n, margin = len(x), 0.0
    block = max(1, min(120, n // 20))
    for channel in np.asarray(x, float).reshape(n, -1).T:
        residuals = []
        for piece in np.split(channel, changepoints):
            times = np.arange(len(piece))
            line = np.polyval(np.polyfit(times, piece, 1), times) if len(piece) > 1 else piece
            residuals += np.round(piece - line, 11).tolist()
        variance = np.mean(np.square(residuals))
        means = [np.mean(residuals[start : start + block]) for start in range(n - block + 1)]
        dependence = max(1, block * np.mean(np.square(means)) / variance) if variance else 1
        margin += 7 * dependence * (variance if cost in ("mean", "linear") else 1)
    return margin


def boundary_ranges(
    x, changepoints, cost="nonparametric", quantiles=None, min_segment_length=1, fixed=(), barred=()
):
    """Each changepoint is tried at every position between its neighbours."""
    of, margin = segment_cost(x, cost, quantiles), _margin(x, changepoints, cost)
    edges, ranges = [0, *changepoints, len(x)], []
    for start, at, end in zip(edges, edges[1:], edges[2:], strict=False):
        ceiling = of(start, at) + of(at, end) + margin + 1e-9
        fitting = [
            position
            for position in range(start + min_segment_length, end - min_segment_length + 1)
            if not any(low <= position < high for low, high in barred)
            and of(start, position) + of(position, end) <= ceiling
        ]
        ranges.append((at, at) if at in fixed else (fitting[0], fitting[-1]))
    return tuple(ranges)
