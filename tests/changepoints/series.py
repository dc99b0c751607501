"""Seeded series of the kinds that trouble an exact search."""

import numpy as np

from npcp_core.changepoints.checks import as_series
from npcp_core.changepoints.costs import prepare
from npcp_core.changepoints.kernels import segment_costs

COSTS = ("nonparametric", "nonparametric-full", "linear", "mean")
KINDS = ("steps", "few values", "walk", "periodic", "runs")


def make(kind, n, seed, channels=1):
    random = np.random.default_rng(seed)
    shape = (n, channels)
    match kind:
        case "steps":
            levels = np.repeat(random.normal(0, 2, shape), random.integers(3, 40, n), axis=0)
            return levels[:n] + random.normal(size=shape)
        case "few values":
            return random.integers(0, 3, shape)
        case "walk":  # whole numbers that repeat, as heart rate does
            return np.round(np.cumsum(random.normal(0, 0.3, shape), axis=0))
        case "periodic":  # many segmentations tie exactly
            return np.resize(np.repeat([0, 1, 3][: 2 + seed % 2], random.integers(1, 6) * channels), shape)
        case "runs":
            return np.repeat(random.integers(0, 4, shape), random.geometric(0.12, n), axis=0)[:n]
    raise ValueError(kind)


def quick_cost_table(x, cost, min_segment_length):
    """`naive.cost_table` for series too long for it, from the compiled costs that test_costs.py checks."""
    starts, ends = (each.copy() for each in np.triu_indices(len(x) + 1, min_segment_length))
    table = np.full((len(x) + 1, len(x) + 1), np.inf)
    table[starts, ends] = segment_costs(prepare(as_series(x), cost), starts, ends)
    return table


def cost_in(table, changepoints):
    """Infinite if a segment is too short, empty or out of order."""
    return table[[0, *changepoints], [*changepoints, len(table) - 1]].sum()


def random_constraints(n, min_length, seed):
    """Some that can be met. Stretches often touch a fixed change, an end or each other."""
    random = np.random.default_rng(seed)
    fixed = []
    for index in random.integers(min_length, n - min_length + 1, random.choice([0, 1, 3, 8])).tolist():
        if all(abs(index - other) >= min_length for other in fixed):
            fixed.append(index)
    barred = []
    for start in random.integers(0, n, random.choice([1, 2, 6] if not fixed else [0, 1, 6])).tolist():
        end = start + int(random.integers(1, n // 4))
        barred.append((start, min([end, *(index for index in fixed if index >= start)])))
    return {"fixed": fixed, "barred": barred}
