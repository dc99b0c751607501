"""Plans to offer before any is typed: from workout steps, a description, or what was recognised."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import median

from ...activity.model import Activity, WorkoutStep
from ...corrections.model import MAX_PLAN_LENGTH
from ...units import MILE_M, Units
from ..intervals import Intervals
from ..session import Session
from ..sets import by_set
from ..vetoes import LONGEST_REPETITION_S
from .model import Easy, Group, Length, Manner, Part, Plan, Step, Target
from .parser import parse, repeated
from .tokens import PlanError
from .writing import write

_MANNERS: dict[str | None, Manner] = {"rest": "rest", "recovery": "easy"}
_SUSTAINED = ("tempo", "threshold", "sweet spot")


def from_session(session: Session) -> str:
    """The plan that the recognised session suggests, with no targets. "" where there is none."""
    if session.block:
        return _checked(
            [Step(1, Length(60 * max(1, round(session.block.duration_s / 60)), "s"), None, "tempo")]
        )
    if session.intervals is None:
        return ""
    steps = _recognised_steps(session.intervals)
    text = _checked(repeated(len(steps), steps[:1]) if len(set(steps)) == 1 else steps)
    with suppress(PlanError):
        return write(parse(f"({text}) with {session.intervals.rest}"))
    return text


def from_steps(activity: Activity, units: Units) -> str:
    """The workout that was programmed on the device, without its warm-up and cool-down. "" for none."""
    steps = activity.workout_steps
    # Each entry is a part and the index of the first step that it covers.
    parts: list[tuple[int, Part]] = []
    for index, step in enumerate(steps):
        if step.repeat_from is not None:
            inner = _as_sets([part for first, part in parts if first >= step.repeat_from])
            parts = [each for each in parts if each[0] < step.repeat_from]
            parts += [(step.repeat_from, part) for part in repeated(step.repeats or 1, inner) if inner]
        elif step.intensity not in ("warmup", "cooldown"):
            length = _step_length(step)
            if step.intensity in _MANNERS or length is None or _is_unlabelled_rest(steps, index):
                parts.append((index, Easy(length, _MANNERS.get(step.intensity, "easy"))))
            else:
                parts.append((index, Step(1, length, _step_target(step, units))))
    return _checked(_as_sets([part for _, part in parts]))


def from_description(description: str) -> str:
    """The first plan in a description, as in "Track! 6x1km @3:55 r90s, felt good". "" for none."""
    for sentence in re.split(r"[.!?]\s+(?=[A-Z]|\d+\s?[x×])", description[:MAX_PLAN_LENGTH]):
        with suppress(PlanError):
            if _is_workout(plan := _parse_within(sentence)):
                return write(plan)
    return ""


def _parse_within(text: str) -> Plan:
    """Reads a text, or else the text without the first part that was not understood."""
    try:
        return parse(text)
    except PlanError as error:
        return parse(f"{text[: error.start]};{text[error.end :]}")


def _is_workout(plan: Plan) -> bool:
    """Whether a plan has several round lengths or a sustained effort. Prose has other figures too."""
    lengths = [each.length for each in plan.repetitions]
    times_s = [each.value for each in lengths if each.by == "time"]
    is_round = all(each.amount % 5 == 0 for each in lengths if each.unit in ("s", "m"))
    if len(lengths) > 1:
        return (is_round or len(set(lengths)) == 1) and max(times_s, default=0) <= LONGEST_REPETITION_S
    return any(isinstance(each, Step) and each.intensity in _SUSTAINED for each in plan.parts)


def _checked(parts: Sequence[Part]) -> str:
    """Writes the parts out, or returns "" if the parser would refuse them, as it does an absurd count."""
    try:
        return write(parse(write(Plan(tuple(parts)))))
    except (PlanError, RecursionError):
        return ""


def _recognised_steps(intervals: Intervals) -> list[Part]:
    """The parts of a plan that describes the recognised repetitions."""
    steps: list[Part] = []
    for each, own in zip(intervals.sets, by_set(intervals.sets, intervals.repetitions), strict=True):
        usual_s = median(one.duration_s for one in own)
        length = Length(each.value or max(5, 5 * round(usual_s / 5)), "s")
        steps.append(Step(each.count, _distance(length.amount) if each.by == "distance" else length))
    return steps


def _distance(metres: float) -> Length:
    """A distance in whole quarter miles, whole kilometres or else metres, as it was most likely set."""
    miles = round(4 * metres / MILE_M) / 4
    if miles and round(metres) % 50 and abs(metres - miles * MILE_M) < 1.5:
        return Length(miles, "mile")
    return Length(round(metres), "m") if round(metres) % 1000 else Length(round(metres / 1000), "km")


def _step_length(step: WorkoutStep) -> Length | None:
    if step.distance_m:
        return _distance(step.distance_m)
    return Length(round(step.duration_s), "s") if step.duration_s else None


def _step_target(step: WorkoutStep, units: Units) -> Target | None:
    target = step.target
    if target is None or target.channel == "cadence" or target.low <= 0:
        return None
    if target.channel != "speed_m_s":
        return Target(round(target.low), round(target.high), "W" if target.channel == "power_w" else "bpm")
    if units.is_pace:
        return Target(round(units.speed_m / target.high), round(units.speed_m / target.low), units.speed_name)
    low, high = (round(each * 3600 / units.speed_m, 1) for each in (target.low, target.high))
    return Target(low, high, units.speed_name)


def _is_unlabelled_rest(steps: Sequence[WorkoutStep], index: int) -> bool:
    """Some programs call every step active. A rest then ends a repeat, and has the lower target."""
    if not (0 < index < len(steps) - 1 and steps[index + 1].repeat_from is not None):
        return False
    work, own = steps[index - 1].target, steps[index].target
    return work is not None and (own is None or (own.channel == work.channel and own.high <= work.low))


def _as_sets(parts: Sequence[Part]) -> list[Part]:
    """Joins equal repetitions in a row into one step. The last of them may have another rest, or none."""
    joined: list[Part] = []
    for part in _with_rests(parts):
        last = joined[-1] if joined else None
        if (
            isinstance(part, Step)
            and isinstance(last, Step)
            and replace(last, count=1, rest=part.rest) == part
        ):
            joined[-1] = replace(last, count=last.count + 1)
            joined += [part.rest] if part.rest and part.rest != last.rest else []
        else:
            joined.append(part)
    return joined


def _with_rests(parts: Sequence[Part]) -> list[Part]:
    """Attaches each easy part to the repetitions before it, as their rest."""
    joined: list[Part] = []
    for part in parts:
        last = joined[-1] if joined else None
        if isinstance(part, Easy) and isinstance(last, Step | Group) and last.rest is None:
            joined[-1] = replace(last, rest=part)
        else:
            joined.append(part)
    return joined
