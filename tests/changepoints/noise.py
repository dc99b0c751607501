"""Seeded noise of several kinds, and how often no change is suggested in it."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from npcp_core import crops

NOISES: dict[str, Callable[[np.random.Generator, int], ArrayLike]] = {
    "normal": lambda random, n: random.normal(size=n),
    "t(3)": lambda random, n: random.standard_t(3, n),
    "Cauchy": lambda random, n: random.standard_cauchy(n),
    "log-normal": lambda random, n: random.lognormal(size=n),
    "whole numbers": lambda random, n: random.normal(140, 2, n).round(),
    "coin tosses": lambda random, n: random.integers(0, 2, n),
    "rare counts": lambda random, n: random.poisson(0.1, n),
}


def quiet_share(noise: str, n: int, count: int, **options: Any) -> float:
    """The share of `count` seeded series in which nothing is suggested but the fixed changes."""
    random = np.random.default_rng([n, list(NOISES).index(noise)])
    suggested = [crops(NOISES[noise](random, n), **options).elbow.suggested for _ in range(count)]
    return suggested.count(len(options.get("fixed", ()))) / count
