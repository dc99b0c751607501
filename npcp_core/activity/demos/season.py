"""A simulated runner who gets fitter over seven weeks, so that a trend can be seen with no files."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

from ..model import Activity
from .simulator import simulate_run

_FIRST = datetime(2025, 3, 4, 18, tzinfo=UTC)
# (week, m/s in the repetitions, m/s in the steady run, the share of the first week's heart rate at a speed)
_WEEKS = ((0, 3.66, 2.95, 1.0), (1, 3.70, 3.02, 0.992), (3, 3.69, 2.98, 0.981), (4, 3.76, 3.07, 0.976),
          (6, 3.80, 3.05, 0.958), (7, 3.85, 3.12, 0.951))  # fmt: skip
_REPETITIONS = 5


def season() -> list[Activity]:
    """A season of simulated runs in date order: 1 km repetitions on Tuesdays, steady runs on Saturdays."""
    runs = []
    for week, fast, steady, share in _WEEKS:
        # The fitter the runner, the less the repetitions fade.
        speeds = [fast * (1 - 0.008 * number * (1 - week / 8)) for number in range(_REPETITIONS)]
        work = [step for speed in speeds for step in ((1000 / speed, speed), (90, 1.9))]
        plans: dict[int, tuple[str, list[tuple[float, float]]]] = {
            0: ("Track session", [(600, 2.5), *work[:-1], (420, 2.3)]),
            4: ("Steady run", [(2400, steady)]),
        }
        for day, (name, plan) in plans.items():
            run = simulate_run(plan, name=f"{name} (simulated)", seed=7 * week + day)
            pulse = None if run.heart_rate is None else (share * run.heart_rate).round()
            runs.append(replace(run, heart_rate=pulse, start=_FIRST + timedelta(weeks=week, days=day)))
    return runs
