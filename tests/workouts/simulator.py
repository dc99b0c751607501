"""Simulated workouts whose changes of effort are known, and outings that hold no intervals.

The athlete here is deliberately not the one that the effort signal assumes: heart rate starts late, falls
more slowly than it rises and drifts, speed is smoothed as a watch smooths it, and hills cost less than
Minetti's curve says.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from npcp_core.activity.model import Activity, Lap
from npcp_core.arrays import Floats

Device = Literal["run", "ride", "heart-rate", "road", "row"]
""""ride" is on a trainer. "road" is out of doors, with rolling ground and freewheeling. "row" is indoors."""

THRESHOLD_M_S = 4.0
THRESHOLD_W = 260.0
EASY = 0.72
WORK = 0.94
"""In a workout, a step this hard is a repetition."""


@dataclass(frozen=True)
class Step:
    seconds: int
    effort: float
    """As a share of threshold."""
    grade: float = 0.0
    paused: bool = False
    stride: bool = False


def repeats(work_s: Sequence[int], recovery: Step, effort: float = 1.08, grade: float = 0.0) -> list[Step]:
    """Plans a warm-up, the repetitions with a recovery between each two, and a cool-down."""
    main_set = [step for seconds in work_s for step in (Step(seconds, effort, grade), recovery)]
    return [Step(720, EASY), *main_set[:-1], Step(600, EASY - 0.04)]


WORKOUTS = {
    "30 × 30 s": repeats([30] * 30, Step(30, 0.6), 1.2),
    "30 × 1 min": repeats([60] * 30, Step(60, 0.6), 1.15),
    "3 sets of 8 × 40 s": [
        Step(720, EASY),
        *([Step(40, 1.2), Step(20, 0.55)] * 7 + [Step(40, 1.2), Step(240, 0.6)]) * 3,
    ],
    "6 × 30 s after 40 min": [Step(2400, EASY), *[Step(30, 1.2), Step(90, EASY)] * 6],
    "5 × 3 min": repeats([180] * 5, Step(120, 0.6)),
    "4 × 8 min": repeats([480] * 4, Step(120, 0.65), 1.0),
    "2 × 20 min": repeats([1200] * 2, Step(300, 0.65), 0.95),
    "pyramid, 1 to 4 min": repeats([60, 120, 180, 240, 180, 120, 60], Step(90, 0.6)),
    "10 × 80 s, standing": repeats([80] * 10, Step(60, 0.0), 1.15),
    "6 × 3 min, brisk recoveries": repeats([180] * 6, Step(120, 0.85), 1.05),
    "8 × 2 min, watch paused": repeats([120] * 8, Step(90, 0.0, paused=True)),
    "8 × 1 min uphill": repeats([60] * 8, Step(90, 0.5, -0.055), 1.12, 0.08),
    "5 × 4 min, only the work recorded": repeats([240] * 5, Step(120, 0.0, paused=True))[1:-1],
    "8 × 20 s, 10 s rests": repeats([20] * 8, Step(10, 0.3), 1.3),
    "3 × 8 min after 6 strides": [
        Step(720, EASY),
        *[Step(20, 1.2, stride=True), Step(60, 0.6)] * 6,
        *repeats([480] * 3, Step(120, 0.6), 1.0)[1:],
    ],
    "3 × 5 min and 4 × 1 min": [
        Step(720, EASY),
        *[Step(300, 1.02), Step(120, 0.6)] * 3,
        *[Step(60, 1.15), Step(60, 0.6)] * 4,
        Step(600, EASY),
    ],
}


OTHER_SESSIONS = {
    "20 min tempo": repeats([1200], Step(0, EASY), 0.96),
    "40 min tempo, with no cool-down": [Step(900, EASY), Step(2400, 0.95)],
    "a tempo with two crossings": [
        Step(720, EASY),
        Step(700, 1.0),
        Step(25, 0.0),
        Step(250, 1.0),
        Step(35, 0.0),
        Step(400, 1.0),
        Step(400, EASY),
    ],
    "a fast finish": [Step(2700, 0.78), Step(480, 1.0)],
    "a fast finish, then a jog": [Step(2100, 0.78), Step(300, 1.02), Step(240, 0.66)],
    "2 × 15 min in a long run": [Step(1800, 0.78), *[Step(900, 0.96), Step(600, 0.78)] * 2],
    "20, 15 and 10 min": repeats([1200, 900, 600], Step(180, 0.65), 0.96),
    "15 min, then 3 × 4 min": repeats([900, 240, 240, 240], Step(150, 0.55), 1.0),
    "a fartlek": [
        Step(600, EASY),
        *(
            step
            for work_s, rest_s in ((50, 130), (170, 70), (95, 110), (230, 190), (70, 80), (135, 480))
            for step in (Step(work_s, 1.08), Step(rest_s, 0.68))
        ),
    ],
    "6 strides in an easy run": [Step(1500, 0.78), *[Step(20, 1.08), Step(60, 0.76)] * 6, Step(600, 0.78)],
    "3 × 45 s after 45 min and a stop": [Step(2700, 0.84), *[Step(75, 0.05), Step(45, 1.1)] * 3],
    "8 × 30 s uphill": repeats([30] * 8, Step(90, 0.35, -0.04), 1.2, 0.1),
    "4 × 4 min uphill": repeats([240] * 4, Step(220, 0.55, -0.05), 1.0, 0.05),
    "run and walk": [Step(300, 0.5), *[Step(120, 0.95), Step(60, 0.5)] * 8, Step(240, 0.5)],
}
"""Sessions that are harder to tell from an outing. One hard step is a block, and no repetition."""


def untidy(plan: Sequence[Step], seed: int) -> list[Step]:
    """Returns the plan as people run it: with stops in the warm-up and cool-down, and uneven steps."""
    random = np.random.default_rng(seed)
    steps = []
    for index, step in enumerate(plan):
        if index in (0, len(plan) - 1) and step.seconds >= 600 and step.effort < WORK:
            cut = int(random.integers(60, step.seconds - 60))
            stop = Step(int(random.integers(15, 120)), 0.0, paused=bool(random.integers(2)))
            steps += [Step(cut, step.effort), stop, Step(step.seconds - cut, step.effort + 0.04)]
        else:
            spread = 0.02 if step.effort >= WORK else 0.12
            seconds = round(step.seconds * random.normal(1, spread))
            effort = max(step.effort * random.normal(1, 0.02), WORK if step.effort >= WORK else 0)
            steps.append(replace(step, seconds=seconds, effort=effort))
    return steps


def outings(seed: int) -> dict[str, list[Step]]:
    """Returns the plans of runs that nobody would call an interval session."""
    random = np.random.default_rng(seed)
    hills = []
    for _ in range(7):
        grade = random.uniform(0.02, 0.08)
        up_s, down_s, flat_s = random.integers(60, 360, 3).tolist()
        hills += [Step(up_s, 0.78 + grade, grade), Step(down_s, 0.78 - grade, -grade), Step(flat_s, 0.78)]
    stretches = [Step(int(seconds), 0.78) for seconds in random.integers(180, 900, 6)]
    stops = [Step(int(seconds), 0.0) for seconds in random.integers(20, 90, 6)]
    traffic = [step for pair in zip(stretches, stops, strict=True) for step in pair][:-1]
    turn_s = int(random.integers(700, 1800))
    town = [
        step
        for moving_s, stop_s in zip(random.lognormal(5, 0.7, 16), random.integers(10, 70, 16), strict=True)
        for step in (Step(int(moving_s), random.normal(0.78, 0.04)), Step(int(stop_s), 0.0))
    ][:-1]
    return {
        "steady": [Step(3600, 0.78)],
        "one stop": [stretches[0], Step(600, 0.78), Step(150, 0.0, paused=seed % 2 == 0), Step(1200, 0.78)],
        "a walk at either end": [
            Step(int(random.integers(200, 700)), 0.38),
            Step(2400, 0.78),
            Step(300, 0.38),
        ],
        "a gentle start and end": [Step(600, 0.73), Step(2400, 0.79), Step(300, 0.73)],
        "out and back": [Step(turn_s, 0.78), Step(120, 0.0), Step(turn_s, 0.78)],
        "over one hill": [Step(900, 0.78), Step(600, 0.88, 0.06), Step(420, 0.72, -0.06), Step(600, 0.78)],
        "progression": [Step(600, effort) for effort in (0.68, 0.76, 0.84, 0.92, 1.0, 0.65)],
        "hilly": hills,
        "traffic stops": traffic,
        "traffic stops, watch paused": [replace(step, paused=step.effort == 0) for step in traffic],
        "laps of a hill": [Step(200, 0.84, 0.05), Step(130, 0.73, -0.06), Step(200, 0.78)] * 6,
        "through a town": town,
        "through a town, watch paused": [replace(step, paused=step.effort == 0) for step in town],
    }


def changes_s(plan: Sequence[Step]) -> list[float]:
    """Returns when effort changes. Both ends of a pause fall on one sample, so they count once."""
    ends = np.cumsum([step.seconds for step in plan])
    return [float(end) for end, following in zip(ends, plan[1:], strict=False) if not following.paused]


def count_repetitions(plan: Sequence[Step]) -> int:
    return sum(step.effort >= WORK and not step.stride for step in plan)


def perform(plan: Sequence[Step], device: Device = "run", seed: int = 0) -> Activity:
    """Simulates what a watch would record of the plan."""
    random = np.random.default_rng(seed)
    seconds = [step.seconds for step in plan]
    size = sum(seconds)

    def wander(deviation: float, memory_s: float) -> Floats:
        shocks = random.normal(0, deviation * np.sqrt(2 * memory_s - 1), size)
        return _follow(shocks, 0.0, memory_s, memory_s)

    effort = np.repeat([step.effort * random.normal(1, 0.015) for step in plan], seconds)
    effort *= 1 + wander(0.02, 60)
    grade = np.repeat([step.grade for step in plan], seconds)
    recorded = ~np.repeat([step.paused for step in plan], seconds)

    if device == "road":
        roll = wander(0.012, 90)
        grade = grade + roll
        # Riders press on the rises, and freewheel now and then, though seldom in a repetition.
        freewheeling = wander(1, 6) > np.where(effort >= WORK, 2.3, 1.2)
        effort = effort * (1 + 5 * roll + wander(0.06, 15)) * ~freewheeling

    demand = np.minimum(85 + 85 * effort + np.arange(size) / 450, 195)
    late = np.concatenate([np.full(random.integers(3, 9), demand[0]), demand])[:size]
    rise_s = random.uniform(20, 40)
    channels = {"heart_rate": np.round(_follow(late, 90, rise_s, 1.6 * rise_s) + wander(1.3, 12))}
    if device in ("ride", "road", "row"):
        channels["power_w"] = np.round(THRESHOLD_W * effort * (1 + wander(0.1, 2)))
    if device == "road":
        channels["speed_m_s"] = speed = _ride(channels["power_w"], grade)
        channels["distance_m"] = np.cumsum(speed) - speed[0]
        channels["elevation_m"] = 100 + np.cumsum(speed * grade) + wander(0.6, 60)
    if device == "row":
        # A machine reports once a stroke, and works out its speed from the power.
        channels["power_w"] = channels["power_w"][np.arange(size) // 3 * 3]
        channels["speed_m_s"] = speed = np.cbrt(channels["power_w"] / 2.8)
        channels["distance_m"] = np.cumsum(speed) - speed[0]
    if device == "run":
        speed = THRESHOLD_M_S * effort / (1 + 2.9 * grade + 15 * grade**2)
        channels["speed_m_s"] = _follow(speed, 0, 6, 6) * (1 + wander(0.035, 10))
        channels["distance_m"] = np.cumsum(speed) - speed[0]
        channels["elevation_m"] = 100 + np.cumsum(speed * grade) + wander(0.6, 60)
        channels["cadence"] = 2 * np.round((140 + 34 * effort + wander(1.5, 8)) / 2) * (effort > 0)
    kept = {name: values[recorded] for name, values in channels.items()}
    return Activity(
        name="Simulated workout",
        time_s=np.flatnonzero(recorded),
        heart_rate=kept["heart_rate"],
        speed_m_s=kept.get("speed_m_s"),
        distance_m=kept.get("distance_m"),
        elevation_m=kept.get("elevation_m"),
        cadence=kept.get("cadence"),
        power_w=kept.get("power_w"),
        sport={"ride": "cycling", "road": "cycling", "row": "rowing"}.get(device, "running"),
        simulated=True,
    )


def _ride(power_w: Floats, grade: Floats) -> Floats:
    """Simulates the speed of 85 kg on a bicycle, whose rider brakes at 16 m/s."""
    speeds, speed = [], 5.0
    for watts, slope in zip(power_w.tolist(), grade.tolist(), strict=True):
        force = watts / max(speed, 2) - 834 * (slope + 0.004) - 0.25 * speed**2
        speed = min(max(speed + force / 85, 0), 16)
        speeds.append(speed)
    return np.array(speeds)


def _follow(target: Floats, level: float, rise_s: float, fall_s: float) -> Floats:
    """Returns a first-order response to the target, which rises and falls with these time constants."""
    levels = []
    for value in target.tolist():
        level += (value - level) / (rise_s if value > level else fall_s)
        levels.append(level)
    return np.array(levels)


def with_laps(activity: Activity, ends_s: Sequence[float]) -> Activity:
    """Replaces the laps with ones that end at these times and state only their distances."""
    inner = sorted({float(end) for end in ends_s if 0 < end < activity.elapsed_s})
    edges = np.array([0, *inner, activity.elapsed_s])
    metres: list[float | None] = [None] * (len(edges) - 1)
    if activity.distance_m is not None:
        metres = np.diff(np.interp(edges, activity.time_s, activity.distance_m)).tolist()
    laps = [Lap(*span, distance_m=own) for span, own in zip(pairwise(edges.tolist()), metres, strict=True)]
    return replace(activity, laps=tuple(laps) if inner else (), laps_s=tuple(inner), workout_steps=())
