"""A simulated runner's ten weeks, so that a visitor with no files can see a trend and an unusual day."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import lru_cache

import numpy as np

from ..model import Activity
from .simulator import simulate_run

_WEEKS = 10
_DAYS = (0, 2, 5)
"""The runner trains on Tuesdays, Thursdays and Sundays."""
SEASON = {f"season-{number}": number for number in range(_WEEKS * len(_DAYS))}
"""Each run's number by its key, in date order."""

_FIRST = datetime(2025, 3, 4, 8, tzinfo=UTC)
_TEMPO_WEEKS = (3, 8)
_GAIN_BPM = 7
_GAIN_WEEKS = (3, 6)
"""Heart rate at any pace falls by `_GAIN_BPM` between these weeks."""
_DAY_TO_DAY_BPM = 1.5
_DRIFT_BPM_S = 5 / 3600
_HOT_DAY_BPM = 8
_HOT_DAY_DRIFT_BPM_S = 17 / 3600
"""The last run is on a hot day."""

_Steps = list[tuple[float, float]]


@lru_cache(maxsize=4)
def season_run(key: str) -> Activity:
    """The simulated run with this key of SEASON. It is the same every time."""
    number = SEASON[key]
    week, place = divmod(number, len(_DAYS))
    random = np.random.default_rng(number)
    name, steps = _session(week, place, random)
    run = simulate_run(steps, name=f"{name} (simulated)", seed=number)
    assert run.heart_rate is not None
    is_hot = number == len(SEASON) - 1
    gain = np.interp(week, _GAIN_WEEKS, (0, _GAIN_BPM))
    offset = random.normal(0, _DAY_TO_DAY_BPM) - gain + _HOT_DAY_BPM * is_hot
    drift = (_HOT_DAY_DRIFT_BPM_S if is_hot else _DRIFT_BPM_S) * run.time_s
    start = _FIRST + timedelta(weeks=week, days=_DAYS[place])
    return replace(run, heart_rate=(run.heart_rate + offset + drift).round(), start=start)


def _session(week: int, place: int, random: np.random.Generator) -> tuple[str, _Steps]:
    """The name of a week's first, second or third run, and its (seconds, m/s) steps."""
    if place == 1:
        return "Easy run", [(random.uniform(1900, 2300), random.uniform(2.75, 3.1))]
    if place == 2:
        return "Long run", [(random.uniform(3900, 4500), random.uniform(2.7, 2.9))]
    if week in _TEMPO_WEEKS:
        return "Tempo run", [(900, 2.7), (1200, 3.5 + 0.015 * week), (480, 2.4)]
    speeds = [(3.7 + 0.015 * week) * (1 - 0.005 * number) for number in range(5)]
    work = [step for speed in speeds for step in ((1000 / speed, speed), (90, 1.9))]
    return "Track session", [(900, 2.7), *work[:-1], (420, 2.3)]
