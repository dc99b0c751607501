"""The penalty that chance alone seldom pays: how much a change would save if the series were pure noise."""

import math

import numpy as np

from ...arrays import Floats
from ..kernels import ENTROPY, LINEAR, Cost


def noise_penalty(series: Floats, cost: Cost, min_length: int) -> float:
    """About the most that a change would save if the series were independent noise.

    Channels may move together, so each adds its own share. `docs/accuracy.md` gives the measured rates.
    """
    n, channels = len(series), int(series.shape[1])
    if cost.kind == ENTROPY:
        return channels * _of_ranks(n, float(cost.weights.max()))
    return sum(_of_squares(channel, cost.kind == LINEAR, min_length) for channel in series.T)


def _of_ranks(n: int, heaviest: float) -> float:
    """One channel's noise penalty under a nonparametric cost whose heaviest threshold has this weight.

    Thresholds lie a weight w apart in log odds, so neighbours correlate as exp(−w/2).

    Together they act as one of weight w coth(w/4): 4 where they are dense, and more where few or tied.
    """
    return heaviest / math.tanh(heaviest / 4) * math.log(2 * n) if heaviest else 0.0


def _of_squares(x: Floats, sloped: bool, min_length: int) -> float:
    """One channel's noise penalty under a squared cost.

    A multiple of the noise's variance, and what a shortest segment around the worst outlier would save.

    Both come from the steps between neighbours, which real changes hardly touch.
    """
    n, order = len(x), 2 if sloped else 1
    if n <= order:
        return 0.0
    variance = float(np.mean(np.diff(x, order) ** 2)) / math.comb(2 * order, order)
    steps = np.diff(x)
    if sloped:
        steps -= np.median(steps)
    # An outlier is a step out and straight back, or a step at either end.
    there_and_back = np.minimum(np.abs(steps[:-1]), np.abs(steps[1:]))[steps[:-1] * steps[1:] < 0]
    outlier = float(there_and_back.max(initial=max(abs(steps[0]), abs(steps[-1]))))
    # A segment's mean takes up 1 / length of it and a line up to four times that. Outliers may also cluster.
    leverage = min(1.0, 3 * order**2 / min_length)
    # The last term allows for the error of a variance taken from few samples.
    return 2 * variance * (math.log(2 * n) + 30 / n) + leverage * outlier**2
