"""How often Compare's trend sees a phase or a slope in pure noise, and how often it finds a planted break.

Usage: python -m benchmarks.trends
"""

from collections.abc import Callable

import numpy as np

from npcp_core.arrays import Floats
from npcp_core.following.phases import find_phases

SESSIONS = (5, 10, 20, 50, 150)
TRIALS = 400
SPREAD = 0.03

Noise = Callable[[np.random.Generator, int], Floats]


def correlated(random: np.random.Generator, count: int) -> Floats:
    """Noise in which each session keeps 0.3 of the one before, as in a spell of hot weather."""
    noise = random.standard_normal(count)
    for index in range(1, count):
        noise[index] += 0.3 * noise[index - 1]
    return noise


NOISES: dict[str, Noise] = {
    "normal": lambda random, count: random.standard_normal(count),
    "with outliers (t, 3)": lambda random, count: random.standard_t(3, count),
    "correlated (0.3)": correlated,
}


def uneven_days(random: np.random.Generator, count: int) -> Floats:
    return np.cumsum(1 + random.exponential(6, count))


def false_rates(noise: Noise, count: int, trials: int = TRIALS) -> tuple[float, float]:
    """The shares of noisy series that get a second phase, and that get a phase or a slope."""
    random = np.random.default_rng(count)
    found = [
        find_phases(uneven_days(random, count), 1 + np.clip(SPREAD * noise(random, count), -0.9, None))
        for _ in range(trials)
    ]
    cut = sum(len(each) > 1 for each in found)
    return cut / trials, (cut + sum(len(each) == 1 and bool(each[0].change) for each in found)) / trials


def found_rate(count: int, trials: int = TRIALS) -> float:
    """The share in which a fall of 15% and an 18% recovery end in a rising phase that starts within two."""
    random, before = np.random.default_rng(count), count * 3 // 5
    course = np.append(np.ones(before), 0.85 * np.linspace(1, 1.18, count - before))
    latest = [
        find_phases(uneven_days(random, count), course + SPREAD * random.standard_normal(count))[-1]
        for _ in range(trials)
    ]
    return sum(abs(each.start - before) <= 2 and each.change > 0 for each in latest) / trials


def main() -> None:
    print(f"| Sessions | {' | '.join(map(str, SESSIONS))} |\n|---|{'---|' * len(SESSIONS)}")
    for name, noise in NOISES.items():
        cells = ("{:.1%} / {:.1%}".format(*false_rates(noise, count)) for count in SESSIONS)
        print(f"| Noise, {name}: a false phase / a false phase or slope | {' | '.join(cells)} |")
    cells = (f"{found_rate(count):.0%}" if count >= 10 else "–" for count in SESSIONS)
    print(f"| A break and a recovery are found | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
