"""How often Compare's trend sees a change in pure noise, and how often it finds a planted one.

Usage: python -m benchmarks.trends
"""

import numpy as np

from npcp_core.following.phases import find_phases
from npcp_core.following.trend import SMALLEST_STEP_BPM
from tests.following.noise import NOISES, SPREAD_BPM, TRIALS, false_rate

SESSIONS = (6, 10, 20, 50, 150)
STEP_BPM = 8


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
