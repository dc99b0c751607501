"""A run whose phases are known: five minutes in each of the paper's zones, for a maximum of 200 bpm."""

import numpy as np

from tests.activity.builders import small_run

LEVELS = (120, 150, 170, 190)
STARTS = ["0:00", "5:00", "10:00", "15:00"]
ZONES = ["Recovery", "Aerobic", "Anaerobic", "Peak"]


def staircase(**changes):
    """At 3 m/s throughout, which is 5:33 /km, 8:56 /mi and 10.8 km/h."""
    noise = np.random.default_rng(0).integers(-2, 3, 1201)
    heart_rate = np.append(np.repeat(LEVELS, 300), LEVELS[-1]) + noise.astype(float)
    fields = {"heart_rate": heart_rate, "cadence": np.full(1201, 180.0), "max_heart_rate": 200}
    return small_run(1200, **fields | changes)
