"""How often the suggested number of changes is the true one, in pure noise and on the paper's models."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from npcp_core import crops, simulate
from npcp_core.changepoints.costs import COSTS

NOISES: dict[str, Callable[[np.random.Generator, int], ArrayLike]] = {
    "normal": lambda random, n: random.normal(size=n),
    "t(3)": lambda random, n: random.standard_t(3, n),
    "Cauchy": lambda random, n: random.standard_cauchy(n),
    "log-normal": lambda random, n: random.lognormal(size=n),
    "whole numbers": lambda random, n: random.normal(140, 2, n).round(),
    "coin tosses": lambda random, n: random.integers(0, 2, n),
    "rare counts": lambda random, n: random.poisson(0.1, n),
}

_SERIES = ((10, 1, 100), (100, 1, 50), (300, 20, 20), (1000, 1, 20), (10_000, 1, 2))
"""The length, the minimum segment length, and how many series of each noise."""


def quiet_share(noise: str, n: int, count: int, **options: Any) -> float:
    """The share of `count` seeded series in which nothing is suggested but the fixed changes."""
    random = np.random.default_rng([n, list(NOISES).index(noise)])
    suggested = [crops(NOISES[noise](random, n), **options).elbow.suggested for _ in range(count)]
    return suggested.count(len(options.get("fixed", ()))) / count


def main() -> None:
    print("| Samples | Minimum | Series | " + " | ".join(f"`{cost}`" for cost in COSTS) + " |")
    print("|--:" * (3 + len(COSTS)) + "|")
    for n, min_length, count in _SERIES:
        cells = []
        for cost in COSTS:
            if cost == "nonparametric-full" and n > 300:  # it has a threshold for every sample
                cells.append("")
                continue
            shares = [
                quiet_share(each, n, count, cost=cost, min_segment_length=min_length) for each in NOISES
            ]
            cells.append(f"{np.mean(shares):.0%} ({min(shares):.0%})")
        print(f"| {n:,} | {min_length} | {count * len(NOISES)} | " + " | ".join(cells) + " |", flush=True)
    print("\n| Model | Changes | Suggested exactly, of 100 |\n|---|--:|--:|")
    for model in (1, 2, 3):
        series = [simulate(model, seed=seed) for seed in range(100)]
        right = sum(crops(one.values).elbow.suggested == len(one.changepoints) for one in series)
        print(f"| {model} | {len(series[0].changepoints)} | {right} |")
