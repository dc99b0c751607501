"""Whatever the sources say, the result is an activity that can be stored, or a refusal."""

import numpy as np
import pytest

from npcp_core.activity.model import Join
from npcp_core.activity.recording import Recording, Total
from npcp_core.activity.repair.clean import clean
from npcp_core.errors import NpcpError
from npcp_core.saved.activity import restore_activity, store_activity

ODD = [np.nan, np.inf, -np.inf, 0, -5, 1e-9, 1e9, 1e300]


def any_recording(random):
    count = random.choice([0, 1, 2, 3, 6, 30, 200])
    time_s = np.cumsum(random.choice([0, 1, 1, 1, 1, 5, -3, 40, 700], count) * random.choice([0.3, 1, 4]))
    end_s = time_s.max(initial=100)

    def spoilt(values):
        share = random.choice([0, 0, 0.05, 0.6])
        return np.where(random.random(len(values)) < share, random.choice(ODD, len(values)), values)

    def walk(start, step):
        return start + np.cumsum(random.choice([0, 1, 1, 1, 1, -1, 60], count) * step * random.random())

    def moments():
        return spoilt(random.uniform(-50, end_s + 50, random.choice([0, 0, 1, 2, 8]))).tolist()

    def totals():
        return [
            Total(at, *spoilt(random.uniform(0, [end_s, 3 * end_s]) / random.choice([1, 8])).tolist())
            for at in moments()
        ]

    channels = {
        "heart_rate": walk(100, 0.1),
        "distance_m": walk(0, 9),
        "speed_m_s": walk(2, 0.02),
        "elevation_m": walk(0, 3),
        "cadence": walk(60, 0.1),
        "latitude": walk(1, 1e-4),
        "longitude": walk(1, 1e-4),
    }
    sports = [None, "running", "swimming", "generic"]
    return Recording(
        time_s=spoilt(time_s),
        channels={name: spoilt(values) for name, values in channels.items() if random.random() < 0.7},
        sport=random.choice(sports),
        joins=[Join(at, random.choice(sports)) for at in moments()],
        restarts_s=moments(),
        pauses=list(zip(moments(), moments(), strict=False)),
        timer_s=next(iter(moments()), None),
        lap_totals=totals(),
        session_totals=totals(),
        lengths=totals() if random.random() < 0.3 else [],
    )


@pytest.mark.parametrize(
    "seeds", [range(150), pytest.param(range(150, 2000), marks=pytest.mark.sweep)], ids=["some", "many"]
)
def test_any_recording_gives_an_activity_that_can_be_stored_or_our_own_error(seeds):
    read = 0
    for seed in seeds:
        try:
            activity = clean(any_recording(np.random.default_rng(seed)))
        except NpcpError:
            continue
        assert restore_activity(store_activity(activity)).total_distance_m == activity.total_distance_m, seed
        read += 1
    assert read > len(seeds) / 3
