"""Runs of consecutive samples, and sums over windows of them."""

import numpy as np

from .arrays import Booleans, Floats, Integers


def true_runs(mask: Booleans) -> tuple[Integers, Integers]:
    """The start and end indices, [start, end), of each run of true values."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]


def equal_runs(values: Floats) -> tuple[Integers, Integers]:
    """The start and end indices, [start, end), of each run of one value."""
    starts = np.flatnonzero(np.diff(values, prepend=np.nan) != 0)
    return starts, np.append(starts[1:], len(values))[: len(starts)]


def mask_of(starts: Integers, ends: Integers, count: int) -> Booleans:
    """For each of `count` indices, whether it lies in any [start, end)."""
    changes = np.bincount(starts, minlength=count + 1) - np.bincount(ends, minlength=count + 1)
    return np.cumsum(changes)[:count] > 0


def sums_between(values: Floats | Booleans, starts: Integers, ends: Integers) -> Floats:
    """The sum of each values[start:end], without NaNs. Indices are clipped to the array."""
    sums = np.append(0.0, np.nancumsum(values))
    between: Floats = sums[ends.clip(0, len(values))] - sums[starts.clip(0, len(values))]
    return between


def means_between(values: Floats, starts: Integers, ends: Integers) -> Floats:
    """The mean of each values[start:end] without its NaNs, or NaN where it has nothing else."""
    counts = sums_between(~np.isnan(values), starts, ends)
    return sums_between(values, starts, ends) / np.where(counts > 0, counts, np.nan)
