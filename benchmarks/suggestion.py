"""How often the suggested number of changes is the true one, in pure noise and on the paper's models."""

import numpy as np

from npcp_core import crops, simulate
from npcp_core.changepoints.costs import COSTS
from tests.changepoints.noise import NOISES, quiet_share

_SERIES = ((10, 1, 100), (100, 1, 50), (300, 20, 20), (1000, 1, 20), (10_000, 1, 2))
"""The length, the minimum segment length, and how many series of each noise."""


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
