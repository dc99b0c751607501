"""Sessions with no noise in them, whose figures are known exactly."""

from datetime import UTC, datetime, timedelta

import numpy as np

from tests.activity.builders import small_run


def stepped(steps, week=0, **changes):
    """Of (seconds, m/s, bpm)."""
    seconds, speeds, pulses = zip(*steps, strict=True)
    speed, pulse = (np.append(np.repeat(each, seconds), each[-1]).astype(float) for each in (speeds, pulses))
    fields = dict.fromkeys(("elevation_m", "cadence", "power_w", "latitude", "longitude")) | {
        "speed_m_s": speed.round(3),
        "distance_m": np.append(0, np.cumsum(speed[:-1])).round(2),
        "heart_rate": pulse,
        "start": datetime(2024, 5, 19, 8, tzinfo=UTC) + timedelta(weeks=week),
    }
    return small_run(sum(seconds), **fields | changes)


def repetitions(seconds, heart_rate=170, metres=1000, count=4, **changes):
    """After a warm-up of ten minutes, with 90 s of jogging between them."""
    work = [(seconds, metres / seconds, heart_rate), (90, 1.9, 130)] * count
    return stepped([(600, 2.4, 125), *work[:-1], (400, 2.2, 125)], **changes)


def steady(speed, heart_rate, **changes):
    return stepped([(1800, speed, heart_rate)], **changes)
