"""What is left of a series once each segment's own line is removed, and how dependent that is."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats, Integers

BLOCK = 120
"""Dependence is measured over this many samples: two minutes, which heart rate's wandering mostly fits in."""
FEWEST_BLOCKS = 20
"""A short series takes shorter blocks, so that the variance of their means rests on this many."""

_ROUNDING = 1e-12
"""Residuals this small a share of a channel's range come from rounding, and count as zero."""


@dataclass(frozen=True, eq=False)
class Residuals:
    """An (n, channels) series less each segment's least-squares line. Each figure has an entry a channel."""

    values: Floats

    @cached_property
    def variance(self) -> Floats:
        variance: Floats = np.mean(self.values**2, axis=0)
        return variance

    @cached_property
    def dependence(self) -> Floats:
        """The number of samples that are equivalent to one independent sample. It is at least 1.

        It is the variance of the residuals' moving means, over what independent residuals would give.
        """
        block = max(1, min(BLOCK, len(self.values) // FEWEST_BLOCKS))
        running = np.cumsum(np.pad(self.values, ((1, 0), (0, 0))), axis=0)
        sums = running[block:] - running[:-block]
        return np.maximum(1.0, self._over_variance(np.mean(sums**2, axis=0) / block))

    @property
    def correlation(self) -> Floats:
        """The correlation of each residual with the next."""
        return self._over_variance(np.sum(self.values[1:] * self.values[:-1], axis=0) / len(self.values))

    def _over_variance(self, figure: Floats) -> Floats:
        """A figure divided by the variance, or 0 for a channel that its lines fit exactly."""
        ratio: Floats = np.divide(figure, self.variance, out=np.zeros_like(figure), where=self.variance > 0)
        return ratio


def standardised(series: Floats) -> tuple[Floats, Floats]:
    """Each channel moved and scaled to lie from 0 to 1, and its scale. Squares of these cannot overflow."""
    halves = series / 2  # The range of finite numbers can itself be infinite.
    halves -= halves.min(axis=0)
    reach = halves.max(axis=0)
    with np.errstate(over="ignore"):
        return halves / np.where(reach > 0, reach, 1.0), 2 * reach


def about_lines(scaled: Floats, changepoints: Integers) -> Residuals:
    """The residuals of a `standardised` series about the line through each of its segments."""
    starts = np.append(0, changepoints)
    lengths = np.diff(starts, append=len(scaled))

    def means(values: Floats) -> Floats:
        """For each sample, the mean of the values over its segment."""
        return np.repeat(np.add.reduceat(values, starts) / lengths[:, None], lengths, axis=0)

    times = np.arange(len(scaled), dtype=np.float64)[:, None]
    times -= means(times)
    centred, spread = scaled - means(scaled), means(times**2)
    values = centred - times * means(times * centred) / np.where(spread > 0, spread, 1.0)
    return Residuals(np.where(np.abs(values) > _ROUNDING, values, 0.0))
