"""The three simulated models of Haynes, Fearnhead and Eckley (section 4.1), and their measure of accuracy."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral
from typing import Literal

import numpy as np

from ..arrays import Floats
from ..errors import NpcpError

Model = Literal[1, 2, 3]
Noise = Literal["normal", "t3", "chi2-1", "chi2-3"]

NOISES: dict[Noise, str] = {"normal": "N(0, 1)", "t3": "t(3)", "chi2-1": "χ²(1)", "chi2-3": "χ²(3)"}
MIN_SAMPLES = 50
"""With fewer, two of Model 1's changes could fall on the same sample."""
MAX_SAMPLES = 10_000_000

# The paper states no σ. This is the value in the examples of the authors' R package, changepoint.np.
_SIGMA = 0.5
_CHANGES_AT_PERCENT = {
    1: (10, 13, 15, 23, 25, 40, 44, 65, 76, 78, 81),
    2: (20, 40, 65, 85),
    3: (20, 50, 75),
}
_MEAN_STEPS = {
    1: (2.01, -2.51, 1.51, -2.01, 2.51, -2.11, 1.05, 2.16, -1.56, 2.56, -2.11),
    2: (3, 0, -2, 0),
}
_MODEL_2_SCALE_FACTORS = (1, 5, 1, 0.25)
_MODEL_3_SHAPES: tuple[Noise, ...] = ("normal", "chi2-3", "chi2-1", "normal")


@dataclass(frozen=True, eq=False)
class Simulated:
    values: Floats
    changepoints: tuple[int, ...]
    """The truth: the 0-based index of the first sample after each change."""


@dataclass(frozen=True)
class Rates:
    true_positive: float
    """The share of the true changepoints that were found, to the very sample. 1 if there are none."""
    false_positive: float
    """The share of the found changepoints that are not true ones. 0 if none was found."""


def simulate(
    model: Model, noise: Noise = "normal", *, n: int = 1000, seed: int = 0, standardised: bool = True
) -> Simulated:
    """Draw one series of `n` samples.

    Model 1 has 11 changes in location and Model 2 has four, in location or in scale. Model 3 has three
    changes in shape alone, so its distributions are fixed and `noise` has no effect on it.
    Student's t keeps its variance of 3. Chi-squares are given mean 0 and variance 1, as the paper says,
    unless `standardised` is false: its Table 1 fits raw ones better (see `docs/reproduction.md`).
    """
    if not isinstance(model, Integral) or model not in _CHANGES_AT_PERCENT:
        raise NpcpError(f"There is no model {model!r}. Choose 1, 2 or 3.")
    if not isinstance(noise, str) or noise not in NOISES:
        raise NpcpError(f"There is no noise {noise!r}. Choose one of {', '.join(NOISES)}.")
    if not isinstance(n, Integral) or not MIN_SAMPLES <= n <= MAX_SAMPLES:
        raise NpcpError(f"n must be a whole number from {MIN_SAMPLES} to {MAX_SAMPLES:,}, not {n!r}.")
    if not isinstance(seed, Integral) or seed < 0:
        raise NpcpError(f"seed must be a whole number, 0 or more, not {seed!r}.")

    generator = np.random.default_rng(seed)
    changepoints = tuple(int(n) * percent // 100 for percent in _CHANGES_AT_PERCENT[model])
    lengths = np.diff((0, *changepoints, n))
    if model == 3:
        pieces = [
            _draw(generator, shape, length, standardised)
            for shape, length in zip(_MODEL_3_SHAPES, lengths, strict=True)
        ]
        return Simulated(np.concatenate(pieces), changepoints)

    errors = _SIGMA * _draw(generator, noise, n, standardised)
    if model == 2:
        errors *= np.repeat(np.cumprod((1, *_MODEL_2_SCALE_FACTORS)), lengths)
    return Simulated(np.repeat(np.cumsum((0, *_MEAN_STEPS[model])), lengths) + errors, changepoints)


def detection_rates(found: Iterable[int], truth: Iterable[int]) -> Rates:
    """Score found changepoints as the paper does: one that is a single sample out is a false positive."""
    found, truth = set(found), set(truth)
    return Rates(
        true_positive=len(found & truth) / len(truth) if truth else 1.0,
        false_positive=len(found - truth) / len(found) if found else 0.0,
    )


def _draw(generator: np.random.Generator, noise: Noise, size: int, standardised: bool) -> Floats:
    """Draw noise of the named distribution."""
    if noise == "normal":
        return generator.standard_normal(size)
    if noise == "t3":
        return generator.standard_t(3, size)
    degrees = 1 if noise == "chi2-1" else 3
    raw = generator.chisquare(degrees, size)
    return (raw - degrees) / math.sqrt(2 * degrees) if standardised else raw
