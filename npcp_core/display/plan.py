"""A plan's outcome in words and figures, shared by the page, the command and the exports."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..activity.model import Activity
from ..phrases import joined_with_and
from ..units import MISSING, Units, clock
from ..workouts.plan.model import Plan, Target
from ..workouts.plan.outcome import Outcome, Result
from ..workouts.plan.writing import length_words, target_words, write
from ..workouts.trace import Measure
from ..workouts.wording import time_words

NOT_FOLLOWED = "This activity does not follow the plan"

_COUNT_WORDS = ("", "", "two", "three", "four", "five")
_MOST_NUMBERS_LISTED = 4
_READING_NAMES = {"pace": "pace", "power": "power", "heart-rate": "heart rate"}


@dataclass(frozen=True)
class Band:
    """The range that is on target over the samples [start, end), in metres a second, watts or bpm."""

    start: int
    end: int
    measure: Measure
    low: float
    high: float


def understood(outcome: Outcome) -> str:
    """The plan as it was understood, such as "6 × 1 km @ 3:55 /km, 90 s rest"."""
    return write(outcome.plan)


def reading_note(outcome: Outcome) -> str:
    """Sentences on what else the text could mean and on what was passed over, or ""."""
    others = " or ".join(map(write, outcome.other_readings))
    fit = ", which fits the activity less well" * outcome.followed
    return " ".join(
        filter(None, [others and f"It could also mean {others}{fit}.", passed_over(outcome.plan)])
    )


def passed_over(plan: Plan) -> str:
    """Such as "Passed over: “Club night”, “12km”." It is empty if the whole text was used."""
    return f"Passed over: {', '.join(f'“{each}”' for each in plan.passed_over)}." if plan.passed_over else ""


def verdict(outcome: Outcome) -> str:
    """One line with no full stop, such as "4 of 6 within 5 s of 3:55 /km; the last two were too fast"."""
    if not outcome.followed:
        return NOT_FOLLOWED
    results = outcome.results
    clauses = []
    is_judged = any(each.miss is not None for each in results)
    if outcome.planned == len(results) == 1:
        if results[0].placed.off_length or not is_judged:
            clauses.append(_length_clause(results[0]))
        clauses += _target_clauses(results)
    else:
        if outcome.done < outcome.planned or not is_judged:
            clauses.append(f"{outcome.done} of {outcome.planned} done")
        clauses += _target_clauses(results)
        clauses += [_clause(flags, " and ".join(words)) for flags, words in _departures(results).items()]
    if any(each.assumed_distance_m for each in results):
        clauses.append("distances are the plan’s, since none was recorded")
    line = "; ".join(clauses)
    return line[0].upper() + line[1:]


def cells(outcome: Outcome | None, units: Units) -> list[dict[str, str]]:
    """For each repetition that was done, its cells by their columns' titles. All have the same columns.

    "Target" and "Miss" appear where the plan has targets or a repetition departs from it. "Planned distance"
    and the pace that follows from it appear where the file recorded no distance.
    """
    results = outcome.results if outcome else ()
    rows = [
        {
            "Planned distance": length_words(each.planned.length)
            if each.assumed_distance_m and each.planned
            else "",
            f"{units.speed_title} by plan": units.speed(each.speed_m_s) if each.assumed_distance_m else "",
            "Target": target_words(each.target) if each.target else "",
            "Miss": miss_words(each),
        }
        for each in results
    ]
    titles = [title for title in (rows[0] if rows else ()) if any(row[title] for row in rows)]
    return [{title: row[title] or MISSING for title in titles} for row in rows]


def miss_words(result: Result) -> str:
    """Such as "3 s fast", "12 W under", "on target", "2 s slow, cut short" or "added", or else ""."""
    if result.planned is None:
        return "added"
    words = []
    if result.target and result.miss is not None:
        direction = _directions(result.target)[result.miss < 0]
        words.append(
            f"{_amount(abs(result.miss), result.target)} {direction}" if result.miss else "on target"
        )
    if result.placed.off_length:
        words.append("cut short" if result.placed.off_length < 0 else "too long")
    return ", ".join(words)


def bands(outcome: Outcome | None) -> list[Band]:
    """The band to draw behind each repetition that has a target."""
    return [
        Band(each.placed.start, each.placed.end, each.target.measure, *each.band)
        for each in (outcome.results if outcome else ())
        if each.target and each.band
    ]


def record(outcome: Outcome, activity: Activity) -> dict[str, Any]:
    """The outcome as the command's JSON holds it. docs/plans.md explains each field."""

    def repetition(result: Result) -> dict[str, Any]:
        placed, planned, target = result.placed, result.planned, result.target
        return {
            "start_s": float(activity.time_s[placed.start]),
            "end_s": activity.end_s(placed.end),
            "planned_number": None if placed.planned is None else placed.planned + 1,
            "status": ("whole", "long", "short")[placed.off_length] if planned else "added",
            "by": planned and planned.length.by,
            "value": planned and planned.length.value,
            "assumed_distance_m": result.assumed_distance_m,
            "target": target and {"low": target.low, "high": target.high, "unit": _unit_name(target)},
            "achieved": result.achieved,
            "miss": result.miss,
            "on_target": result.on_target,
        }

    return {
        "text": outcome.text,
        "understood": understood(outcome),
        "followed": outcome.followed,
        "summary": verdict(outcome),
        "planned": outcome.planned,
        "done": outcome.done,
        "steps": [{"by": each.length.by, "value": each.length.value} for each in outcome.plan.repetitions],
        "passed_over": list(outcome.plan.passed_over),
        "other_readings": list(map(write, outcome.other_readings)),
        "repetitions": list(map(repetition, outcome.results)),
    }


def _unit_name(target: Target) -> str:
    """The unit of a target's figures in the JSON, such as "s/km"."""
    if not target.is_time:
        return target.unit
    return f"s{target.unit}" if target.unit.startswith("/") else "s"


def _directions(target: Target) -> tuple[str, str]:
    """The words for harder and for easier than the target."""
    return ("fast", "slow") if target.measure == "pace" else ("over", "under")


def _amount(size: float, target: Target) -> str:
    """The size of a miss or tolerance as text, in the target's unit."""
    if target.is_time:
        return clock(size) if size >= 60 else f"{size:g} s"
    return f"{size:g} {target.unit}"


def _length_clause(result: Result) -> str:
    """How much of a plan's only effort was done, such as "stopped at 8 of 12 km"."""
    if not (result.planned and result.placed.off_length):
        return "done as planned"
    length, one = result.planned.length, result.repetition
    planned, is_short = length_words(length), result.placed.off_length < 0
    if length.by == "time":
        done = time_words(60 * round(one.duration_s / 60) if length.value >= 600 else one.duration_s)
    elif one.distance_m:
        amount = round(one.distance_m * length.amount / length.value, 1 if length.amount < 100 else -1)
        done = length_words(replace(length, amount=amount))
    else:
        return "stopped early" if is_short else "went on for longer than planned"
    if is_short:
        return f"stopped at {done.removesuffix(' ' + planned.partition(' ')[2])} of {planned}"
    return f"did {done} instead of {planned}"


def _only_target_clause(result: Result, target: Target, aim: str) -> str:
    """How a plan's only effort went against its target. `aim` says that it was on target."""
    miss = result.miss or 0
    if not target.low:
        side = f"{_amount(miss, target)} over" if miss else "under"
        words = f"averaged {result.achieved:g} {target.unit}, {side} the limit of {target.high:g}"
        over_min = round(result.over_ceiling_s / 60)
        return f"{words}, with {over_min} min above it" if over_min else words
    direction = ("faster than", "slower than") if target.measure == "pace" else ("over", "under")
    return (
        aim
        if result.on_target
        else f"{_amount(abs(miss), target)} {direction[miss < 0]} {target_words(target)}"
    )


def _target_clauses(results: Sequence[Result]) -> list[str]:
    """How many repetitions were on target, or by how much the only one missed. Empty with no targets."""
    judged = [each for each in results if each.miss is not None]
    targets = [each.target for each in judged or results if each.target]
    if not targets:
        return []
    target = targets[0]
    if not judged:
        return [f"no {_READING_NAMES[target.measure]} was recorded, so the target was not checked"]
    if len({(each.target, each.tolerance) for each in judged}) > 1:
        aim = "on target"
    elif tolerance := judged[0].tolerance:
        aim = f"within {_amount(tolerance, target)} of {target_words(target)}"
    else:
        aim = "within " * bool(target.low) + target_words(target)
    kept = sum(bool(each.on_target) for each in judged)
    if len(results) == 1:
        return [_only_target_clause(judged[0], target, aim)]
    return [f"all {kept} {aim}" if kept == len(judged) > 1 else f"{kept} of {len(judged)} {aim}"]


def _departures(results: Sequence[Result]) -> dict[tuple[bool, ...], list[str]]:
    """How repetitions departed from the plan, such as "too fast", by which of them did."""
    by_pace = all(each.target.measure == "pace" for each in results if each.target)
    words = ("too fast", "too slow") if by_pace else ("too hard", "too easy")
    missed_easy = [(each.miss or 0) < 0 if each.on_target is False else None for each in results]
    # The direction that was missed first is told first.
    directions = dict.fromkeys(each for each in missed_easy if each is not None)
    found = {words[is_easy]: tuple(each is is_easy for each in missed_easy) for is_easy in directions}
    found["cut short"] = tuple(each.placed.off_length < 0 for each in results)
    found["too long"] = tuple(each.placed.off_length > 0 for each in results)
    found["added"] = tuple(each.planned is None for each in results)
    departures: dict[tuple[bool, ...], list[str]] = {}
    for predicate, flags in found.items():
        if any(flags):
            departures.setdefault(flags, []).append(predicate)
    return departures


def _clause(flags: Sequence[bool], predicate: str) -> str:
    """Says which repetitions something is true of, as in "the last two were too fast"."""
    numbers = [number for number, flag in enumerate(flags, 1) if flag]
    count = len(numbers)
    in_a_row = numbers[-1] - numbers[0] == count - 1 and count < len(_COUNT_WORDS)
    if count == len(flags):
        subject = "all" if count > 1 else "it"
    elif in_a_row and (numbers[0] == 1 or numbers[-1] == len(flags)):
        subject = f"the {'first' if numbers[0] == 1 else 'last'} {_COUNT_WORDS[count]}".strip()
    elif count == 1:
        subject = f"rep {numbers[0]}"
    elif count <= _MOST_NUMBERS_LISTED:
        subject = f"reps {joined_with_and([str(each) for each in numbers])}"
    else:
        subject = str(count)
    return f"{subject} {'was' if count == 1 else 'were'} {predicate}"
