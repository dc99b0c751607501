"""How often a boundary's range contains the true change, and how wide it is, under each cost."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from npcp_core import analyse, boundary_ranges, read_file, segment_neighbourhood, simulate
from npcp_core.arrays import Floats

from .rig.inputs import SHARED

_COSTS = ("nonparametric", "mean", "linear")
_SERIES = 100
_STEPS = (250, 500, 750)

Case = Callable[[int], tuple[Floats, tuple[int, ...]]]
"""Gives the values and the true changes for a seed."""


def _model(number: Literal[1, 2, 3], noise: Literal["normal", "t3"]) -> Case:
    def case(seed: int) -> tuple[Floats, tuple[int, ...]]:
        simulated = simulate(number, noise, seed=seed)
        return simulated.values, simulated.changepoints

    return case


def _steps(phi: float, height: float) -> Case:
    """Three steps of this height, in AR(1) noise of variance 1."""

    def case(seed: int) -> tuple[Floats, tuple[int, ...]]:
        noise = np.random.default_rng(seed).normal(size=1000)
        for index in range(1, len(noise)):
            noise[index] = phi * noise[index - 1] + np.sqrt(1 - phi**2) * noise[index]
        return noise + np.repeat([0, height, 0, height], 250), _STEPS

    return case


_CASES = {
    "The paper's Model 1": _model(1, "normal"),
    "Model 1, t(3) noise": _model(1, "t3"),
    "Model 2": _model(2, "normal"),
    "Model 3": _model(3, "normal"),
    "Steps of 1 σ": _steps(0, 1),
    "Steps of 2 σ, AR(1) noise, φ = 0.7": _steps(0.7, 2),
    "Steps of 2 σ, AR(1) noise, φ = 0.95": _steps(0.95, 2),
}


def _coverage(case: Case, cost: str) -> str:
    """The share of ranges that contain a true change, given the true count, and their median width."""
    inside, widths = [], []
    for seed in range(_SERIES):
        values, truth = case(seed)
        found = segment_neighbourhood(values, len(truth), cost=cost).changepoints
        for first, last in boundary_ranges(values, found, cost=cost):
            inside.append(any(first <= true <= last for true in truth))
            widths.append(last - first + 1)
    return f"{np.mean(inside):.0%} ({np.median(widths):g})"


def _real_outings() -> None:
    """Print the widths of the suggested boundaries' ranges on the public steady outings."""
    paths = sorted(SHARED.glob("workouts/*steady*"))
    ranges = [each for path in paths for each in analyse(read_file(path)).ranges() if each]
    if not ranges:
        print(f"\nThe public activity files are not in {SHARED}, so real outings are left out.")
        return
    quartiles = np.percentile([each.last - each.first for each in ranges], [25, 50, 75])
    print(
        f"\n{len(ranges)} boundaries of {len(paths)} outings: quartiles {quartiles.round().tolist()} s wide, "
        f"{np.mean([each.sharp for each in ranges]):.0%} sharp, "
        f"{np.mean([each.gradual for each in ranges]):.0%} gradual."
    )


def main() -> None:
    print(
        "| Series | " + " | ".join(f"`{cost}`" for cost in _COSTS) + " |\n|---" + "|--:" * len(_COSTS) + "|"
    )
    for name, case in _CASES.items():
        print(f"| {name} | " + " | ".join(_coverage(case, cost) for cost in _COSTS) + " |", flush=True)
    _real_outings()
