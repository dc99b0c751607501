"""A small model of a runner, for demo runs and for tests that need a known truth."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Floats
from ..model import Activity
from ..recording import Recording
from ..repair.clean import clean

_RESTING_BPM = 55.0
_MAX_BPM = 190.0
_SPEED_AT_MAX_M_S = 4.9
_DRIFT_BPM_S = 4 / 3600
_MASS_KG = 70.0
_DEGREE_M = 111_195.0


def simulate_run(
    plan: Sequence[tuple[float, float]],
    *,
    hills: Sequence[tuple[float, float]] = (),
    name: str = "Run (simulated)",
    seed: int = 0,
) -> Activity:
    """Run a plan of (seconds, speed on the flat in m/s) steps, with a lap at each step.

    `hills` gives the ground as (distance, elevation) corners in metres; without it the ground is nearly flat.
    The runner jogs at 2.5 m/s, runs steadily at 3.3 and is close to their maximum heart rate at 4.6.
    """
    random = np.random.default_rng(seed)
    seconds = [round(duration) for duration, _ in plan]
    wanted = np.repeat([float(speed) for _, speed in plan], seconds)
    wanted = np.append(wanted, wanted[-1])
    count = len(wanted)
    time_s = np.arange(count, dtype=np.float64)

    flat_speed = _follow(wanted, wanted[0], 3, 3) * (1 + _wander(random, count, 0.012, 40))
    ground = _ground(hills, float(flat_speed.sum()))
    distance, grade = _cover(flat_speed, ground)
    speed = flat_speed * _slowing(grade)
    # The speed on the flat that would take the same energy.
    effort = speed * (1 + 3.6 * grade + 14 * grade**2)

    demand = _RESTING_BPM + (_MAX_BPM - _RESTING_BPM) * effort / _SPEED_AT_MAX_M_S + _DRIFT_BPM_S * time_s
    pulse = _follow(np.clip(demand, 95, _MAX_BPM - 3), 96, 26, 42)
    pulse += _wander(random, count, 1.3, 30) + _wander(random, count, 0.5, 3)
    steps = (143 + 8.5 * speed + _wander(random, count, 1.0, 8)) * (speed > 0.5)

    channels = {
        "heart_rate": pulse.round(),
        "speed_m_s": speed * (1 + _wander(random, count, 0.018, 6)),
        "distance_m": distance,
        "elevation_m": np.interp(distance, np.arange(len(ground)), ground) + _wander(random, count, 0.15, 60),
        "cadence": steps.round(),
        "power_w": (1.04 * _MASS_KG * effort * (1 + _wander(random, count, 0.02, 4))).round(),
        **_loop(distance),
    }
    recording = Recording(
        time_s=time_s,
        channels=channels,
        name=name,
        sport="running",
        laps_s=np.cumsum(seconds[:-1], dtype=np.float64).tolist(),
        max_heart_rate=_MAX_BPM,
    )
    return replace(clean(recording), simulated=True)


def _follow(target: Floats, level: float, rise_s: float, fall_s: float) -> Floats:
    """Values that follow the target with a first-order lag, starting from `level`."""
    levels = []
    level = float(level)
    for goal in target.tolist():
        level += (goal - level) / (rise_s if goal > level else fall_s)
        levels.append(level)
    return np.array(levels)


def _wander(random: np.random.Generator, count: int, spread: float, memory_s: int) -> Floats:
    """Autocorrelated noise with the given standard deviation."""
    weights = np.exp(-np.arange(5 * memory_s) / memory_s)
    shocks = random.standard_normal(count + len(weights) - 1)
    return np.convolve(shocks, weights * spread / np.linalg.norm(weights), "valid")


def _ground(hills: Sequence[tuple[float, float]], length_m: float) -> Floats:
    """Elevation at each metre, with the corners rounded and a gentle roll on top."""
    metres = np.arange(-60.0, 1.5 * length_m + 200)
    corners = np.array(hills or [(0, 40)], dtype=np.float64)
    ground = np.convolve(np.interp(metres, *corners.T), np.full(121, 1 / 121), "same")
    ground += 0.9 * np.sin(metres / 310) + 0.25 * np.sin(metres / 83)
    return ground[60:-60]


def _slowing(grade: Floats) -> Floats:
    """The speed on a grade as a share of that on the flat. Runners slow too little to keep effort even."""
    return 1 / (1 + 1.9 * grade + 7 * grade**2)


def _cover(flat_speed: Floats, ground: Floats) -> tuple[Floats, Floats]:
    """The distance reached and the grade underfoot at each second."""
    grades = np.gradient(ground)
    metres = np.arange(len(ground))
    flat_metres = np.concatenate([[0], np.cumsum(1 / _slowing(grades[:-1]))])
    distance = np.interp(np.cumsum(flat_speed) - flat_speed[0], flat_metres, metres)
    return distance, np.interp(distance, metres, grades)


def _loop(distance: Floats) -> dict[str, Floats]:
    """An invented loop of the run's length, in the open sea at latitude and longitude 1."""
    angle = np.linspace(0, 2 * np.pi, 2000)
    radius = 1 + 0.24 * np.sin(2 * angle + 1) + 0.17 * np.sin(3 * angle) + 0.07 * np.cos(7 * angle)
    radius += 0.02 * np.sin(17 * angle)
    outline = radius * (1.35 * np.cos(angle) + 1j * np.sin(angle))
    along = np.concatenate([[0], np.cumsum(np.abs(np.diff(outline)))])
    scale = max(distance[-1], 1) / along[-1]
    place = np.interp(distance, along * scale, outline * scale) / _DEGREE_M
    return {"latitude": 1 + place.imag, "longitude": 1 + place.real}
