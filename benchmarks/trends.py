"""How often Compare's trend sees a change in pure noise, and how often it finds a planted one.

Usage: python -m benchmarks.trends
"""

from collections.abc import Callable

import numpy as np

from npcp_core.arrays import Floats
from npcp_core.following.phases import find_phases
from npcp_core.following.trend import SMALLEST_STEP_BPM

SESSIONS = (6, 10, 20, 50, 150)
TRIALS = 400
SPREAD_BPM = 4
STEP_BPM = 8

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


def found_rate(count: int, trials: int = TRIALS) -> float:
    """The share of series that fall halfway through whose latest phase is lower than their first."""
    random = np.random.default_rng(count)
    course = -STEP_BPM * (np.arange(count) >= count // 2)
    found = [
        find_phases(course + SPREAD_BPM * random.standard_normal(count), SMALLEST_STEP_BPM)
        for _ in range(trials)
    ]
    return sum(each[-1].level < each[0].level for each in found) / trials


def main() -> None:
    print(f"| Sessions | {' | '.join(map(str, SESSIONS))} |\n|---|{'---|' * len(SESSIONS)}")
    for name, noise in NOISES.items():
        cells = (f"{false_rate(noise, count):.1%}" for count in SESSIONS)
        print(f"| A false change, in noise that is {name} | {' | '.join(cells)} |")
    cells = (f"{found_rate(count):.0%}" for count in SESSIONS)
    print(f"| A fall of {STEP_BPM} bpm is found | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
