"""The plan that an activity followed, as the workout messages of a FIT file."""

from collections.abc import Sequence
from typing import Any

from ..display.plan import understood
from ..training.segments import Segment
from ..workouts.plan.model import Length, Planned
from ..workouts.plan.outcome import Outcome

# For each measure: FIT's name for such a target, and the scale and offset of its values.
_TARGETS = {"pace": ("speed", 1000, 0), "power": ("power", 1, 1000), "heart-rate": ("heart_rate", 1, 100)}
_NO_TARGET = {"target_type": "open", "custom_target_value_low": None, "custom_target_value_high": None}


def workout_messages(outcome: Outcome) -> dict[str, dict[str, Any]]:
    """The columns of the `workout` and `workout_step` messages: a step for each repetition and each rest."""
    steps = []
    for planned in outcome.plan.repetitions:
        steps.append(_duration(planned.length) | _target(planned) | {"intensity": "active"})
        if planned.rest:
            steps.append(_duration(planned.rest) | _NO_TARGET | {"intensity": "rest"})
    columns = {name: [step[name] for step in steps] for name in steps[0]}
    return {
        "workout": {"wkt_name": understood(outcome), "num_valid_steps": len(steps)},
        "workout_step": columns | {"message_index": list(range(len(steps))), "target_value": 0},
    }


def step_indices(outcome: Outcome, laps: Sequence[Segment]) -> list[int | None]:
    """For each lap, the step of the repetition or rest that it lies in for the most part, if there is one."""
    repetitions, results = outcome.plan.repetitions, outcome.results
    spans = []
    for result, following in zip(results, [*results[1:], None], strict=True):
        if (number := result.placed.planned) is not None:
            step = number + sum(bool(each.rest) for each in repetitions[:number])
            spans.append((result.placed.start, result.placed.end, step))
            if following and repetitions[number].rest:
                spans.append((result.placed.end, following.placed.start, step + 1))
    return [
        next((step for start, end, step in spans if _is_mostly_in(lap, start, end)), None) for lap in laps
    ]


def _is_mostly_in(lap: Segment, start: int, end: int) -> bool:
    """Whether over half of a lap lies in the samples [start, end)."""
    return 2 * (min(lap.end, end) - max(lap.start, start)) > lap.end - lap.start


def _duration(length: Length) -> dict[str, Any]:
    """FIT counts a step's time in milliseconds and its distance in centimetres."""
    return {
        "duration_type": length.by,
        "duration_value": length.value * (1000 if length.by == "time" else 100),
    }


def _target(planned: Planned) -> dict[str, Any]:
    """The target fields of a repetition's step."""
    if not (target := planned.target):
        return _NO_TARGET
    name, scale, offset = _TARGETS[target.measure]
    low, high = sorted(
        target.convert(each, planned.length) * scale + offset for each in (target.low, target.high)
    )
    return {"target_type": name, "custom_target_value_low": low, "custom_target_value_high": high}
