"""The workout that was programmed on the device, and what a FIT file says of each lap's part in it."""

import numpy as np

from ...limits import MAX_WORKOUT_STEPS
from ...model import INTENSITIES, LapTrigger, Target, WorkoutStep
from ...recording import LapLabel
from .messages import Messages
from .summaries import in_order

_TRIGGERS: dict[str, LapTrigger] = {
    "manual": "manual",
    "time": "time",
    "distance": "distance",
    **dict.fromkeys(("position_start", "position_lap", "position_waypoint", "position_marked"), "position"),
    "session_end": "session_end",
}
_TIMED_STEPS = ("time", "repetition_time", "time_only")
_HIGHEST_TARGET_BPM = 215


def workout_description(messages: Messages) -> str:
    """The workout's description, or else its name."""
    texts = (*messages.texts("workout", "wkt_description"), *messages.texts("workout", "wkt_name"))
    return next((text for text in texts if text.strip()), "")


def workout_steps(messages: Messages) -> list[WorkoutStep]:
    """The steps in their order. There are none if the file numbers them otherwise, as with two workouts."""
    count = messages.count("workout_step")
    numbers = messages.column("workout_step", "message_index")
    if count > MAX_WORKOUT_STEPS or np.any(np.abs(numbers - np.arange(count)) > 0):
        return []
    ends, intensities = (messages.names("workout_step", name) for name in ("duration_type", "intensity"))
    amounts, counts = (messages.column("workout_step", name) for name in ("duration_value", "target_value"))
    targets = _targets(messages)
    steps = []
    for at, (end, amount) in enumerate(zip(ends, amounts.tolist(), strict=True)):
        if end.startswith("repeat_until") and 0 <= amount < at:
            is_counted = end == "repeat_until_steps_cmplt" and 1 <= counts[at] <= MAX_WORKOUT_STEPS
            steps.append(
                WorkoutStep(repeat_from=int(amount), repeats=int(counts[at]) if is_counted else None)
            )
            continue
        is_stated = 0 < amount < 2**32
        steps.append(
            WorkoutStep(
                duration_s=amount / 1000 if is_stated and end in _TIMED_STEPS else None,
                distance_m=amount / 100 if is_stated and end == "distance" else None,
                target=targets[at],
                intensity=INTENSITIES.get(intensities[at]),
            )
        )
    return steps


def lap_labels(messages: Messages) -> list[LapLabel]:
    """The trigger, intensity and workout step of each lap, in order of time."""
    triggers, intensities = (messages.names("lap", name) for name in ("lap_trigger", "intensity"))
    steps = messages.column("lap", "wkt_step_index")
    return [
        LapLabel(
            _TRIGGERS.get(triggers[at]),
            INTENSITIES.get(intensities[at]),
            int(steps[at]) if 0 <= steps[at] < MAX_WORKOUT_STEPS else None,
        )
        for at in in_order(messages, "lap")
    ]


def _targets(messages: Messages) -> list[Target | None]:
    """The target of each workout step."""
    kinds = messages.names("workout_step", "target_type")
    lows, highs = (
        messages.column("workout_step", f"custom_target_value_{end}").tolist() for end in ("low", "high")
    )
    return list(map(_target, kinds, lows, highs))


def _target(kind: str, low: float, high: float) -> Target | None:
    """A step's target range in the units of its channel, or None if it has no range in such units.

    The FIT profile adds 100 to a heart rate and 1,000 to a power, and keeps lower values for percentages.
    Garmin's devices write plain beats and watts in an activity, so both forms are read.
    """
    if not (0 <= low < 2**20 and 0 < high < 2**20):
        return None
    low, high = sorted((low, high))
    if kind.startswith("speed"):
        return Target("speed_m_s", low / 1000, high / 1000)
    if kind.startswith("heart_rate") and high > 100:
        added = 100 if high > _HIGHEST_TARGET_BPM and low >= 100 else 0
        return Target("heart_rate", low - added, high - added)
    if kind.startswith("power"):
        added = 1000 if low >= 1000 else 0
        return Target("power_w", low - added, high - added)
    return Target("cadence", low, high) if kind == "cadence" else None
