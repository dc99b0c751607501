"""Seeded day-to-day noise in heart rate, and how often the trend sees a change in it."""

from collections.abc import Callable

import numpy as np

from npcp_core.arrays import Floats
from npcp_core.following.phases import find_phases
from npcp_core.following.trend import SMALLEST_STEP_BPM

TRIALS = 400
SPREAD_BPM = 4
Noise = Callable[[np.random.Generator, int], Floats]


def correlated(random: np.random.Generator, count: int) -> Floats:
    """Noise in which each session keeps 0.3 of the one before, as in a spell of hot weather."""
    noise = random.standard_normal(count)
    for index in range(1, count):
        noise[index] += 0.3 * noise[index - 1]
    return noise


NOISES: dict[str, Noise] = {
    "normal": lambda random, count: random.standard_normal(count),
    "heavy-tailed (t, 3)": lambda random, count: random.standard_t(3, count),
    "correlated (0.3)": correlated,
}


def false_rate(noise: Noise, count: int, trials: int = TRIALS) -> float:
    """The share of noisy series that get a second phase."""
    random = np.random.default_rng(count)
    found = [find_phases(SPREAD_BPM * noise(random, count), SMALLEST_STEP_BPM) for _ in range(trials)]
    return sum(len(each) > 1 for each in found) / trials
