"""Turns a plan as people write it into a `Plan`, or says which part of the text it does not understand."""

from collections.abc import Sequence
from dataclasses import replace

from ...corrections.model import MAX_PLAN_LENGTH
from .model import (
    DEEPEST_NESTING,
    EACH,
    MOST_LENGTHS,
    MOST_REPETITIONS,
    Easy,
    Group,
    Length,
    Manner,
    Part,
    Plan,
    Step,
    Target,
    count_repetitions,
)
from .quantities import MANNERS, Amount, read_amount, read_intensity, read_target, to_length
from .tokens import Cursor, PlanError

EXAMPLE = "6x1km @3:55 r90s"
STRIDE = Length(20, "s")
"""The length of a stride where the plan gives none."""

_ADVICE = f"Write a plan such as {EXAMPLE}."
_ENDS: dict[str, Manner] = {"warm-up": "warm-up", "cool-down": "cool-down"}
_LONGEST_EASY_REST = {"time": 300, "distance": 800}


def parse(text: str) -> Plan:
    """Reads a plan such as "6x1km @3:55 r90s", "2x(10x1min @310W) / 1min" or "400-800-1200".

    Raises:
        PlanError: With the place in the text that was not understood.
    """
    if len(text) > MAX_PLAN_LENGTH:
        raise PlanError(f"A plan can have at most {MAX_PLAN_LENGTH} characters.", MAX_PLAN_LENGTH, len(text))
    cursor = Cursor(text)
    parts = _read_parts(cursor, depth=0)
    if not cursor.finished:
        raise cursor.error(_ADVICE)
    if not count_repetitions(parts):
        raise PlanError(f"This plan has no repetitions. {_ADVICE}", 0, len(text))
    plan = Plan(tuple(parts))
    if len({each.length for each in plan.repetitions}) > MOST_LENGTHS:
        raise PlanError(f"A plan can have at most {MOST_LENGTHS} different lengths.", 0, len(text))
    return plan


def reads_as_cool_down(easy: Easy) -> bool:
    """Whether an easy part after a comma is too long to be taken for the rest between repetitions."""
    length = easy.length
    return easy.manner == "easy" and (length is None or length.value > _LONGEST_EASY_REST[length.by])


def _read_parts(cursor: Cursor, depth: int) -> list[Part]:
    """Reads parts up to a closing bracket or the end."""
    parts: list[Part] = []
    since = cursor.at
    while True:
        start = cursor.at
        while cursor.accept("+", ",", "-", "/"):
            pass
        if cursor.finished or cursor.peek().word == ")":
            return parts
        unseparated = cursor.at == start and bool(parts) and not isinstance(parts[-1], Easy)
        if easy := _read_easy(cursor):
            parts.append(easy)
        elif unseparated and not _count_is_next(cursor) and read_amount(cursor):
            raise cursor.error("Put r before a rest, @ before a target, or + before a repetition.", start)
        else:
            parts += _read_efforts(cursor, depth)
        _check_count(cursor, parts, since)


def _read_efforts(cursor: Cursor, depth: int) -> list[Part]:
    """Reads a repetition, a ladder or a bracket, with its count and all that is said of it."""
    since = cursor.at
    intensity = read_intensity(cursor)
    parts, count = _read_counted(cursor, depth)
    if count is None and cursor.peek().word == "x" and cursor.peek(1).kind == "number":
        cursor.take()
        count = _read_whole_number(cursor)
        cursor.accept("sets", "reps")
    parts = repeated(count or 1, parts)
    _check_count(cursor, parts, since)
    parts = _with_details(parts, None, intensity)
    while True:
        start = cursor.at
        if cursor.accept("on", "reps", "run", "work"):
            continue
        bracket = cursor.accept("(")
        if intensity := read_intensity(cursor):
            detailed = _with_details(parts, None, intensity)
        elif target := read_target(cursor):
            detailed = _with_details(parts, target, "")
            if detailed == parts:
                raise cursor.error(_target_advice(target), start)
        else:
            cursor.at, bracket = start, ""
            rest = _read_rest(cursor, parts, depth)
            if rest is None or (detailed := _with_rest(parts, rest)) == parts:
                cursor.at = start
                return parts
        if bracket and not cursor.accept(")"):
            raise cursor.error("A bracket is left open.")
        parts = detailed


def _target_advice(target: Target) -> str:
    if target.unit == EACH:
        return "A time for each repetition needs a distance, and a repetition has only one target."
    return "A repetition has only one target."


def _read_counted(cursor: Cursor, depth: int) -> tuple[list[Part], int | None]:
    """Reads "6 x", if it is there, and then what is repeated. Returns the latter and the count."""
    if depth > DEEPEST_NESTING:
        raise cursor.error(f"Sets can be nested at most {DEEPEST_NESTING} deep.")
    count = None
    if cursor.peek().kind == "number" and cursor.peek(1).word == "strides":
        return [Step(1, STRIDE)], _read_whole_number(cursor)
    if _count_is_next(cursor):
        count = _read_whole_number(cursor)
        while cursor.accept("x", "sets", "reps"):
            pass
        if _count_is_next(cursor):
            inner, inner_count = _read_counted(cursor, depth + 1)
            return repeated(inner_count or 1, inner), count
    if cursor.accept("("):
        since = cursor.at - 1
        parts = _read_parts(cursor, depth + 1)
        if not cursor.accept(")"):
            raise cursor.error("A bracket is left open.", since)
        if not count_repetitions(parts):
            raise cursor.error("These brackets hold no repetition.", since)
        return parts, count
    return [Step(1, length) for length in _read_ladder(cursor, counted=count is not None)], count


def _count_is_next(cursor: Cursor) -> bool:
    """Whether the next number is a count. In "400 x 10" it is the length."""
    number, sign, following, unit = (cursor.peek(ahead) for ahead in range(4))
    reversed_order = number.value >= 100 and 0 < following.value < 50 and unit.word in ("", "@", "rest", ",")
    return number.kind == "number" and sign.word in ("x", "sets", "reps") and not reversed_order


def _read_whole_number(cursor: Cursor) -> int:
    value = cursor.peek().value
    if not (1 <= value <= MOST_REPETITIONS and value == int(value)):
        raise cursor.error(f"A count must be a whole number from 1 to {MOST_REPETITIONS}.")
    cursor.take()
    return int(value)


def _check_count(cursor: Cursor, parts: Sequence[Part], since: int) -> None:
    if count_repetitions(parts) > MOST_REPETITIONS:
        raise cursor.error(f"A plan can have at most {MOST_REPETITIONS} repetitions.", since)


def _read_ladder(cursor: Cursor, *, counted: bool) -> list[Length]:
    """Reads one length, or several such as "400-800-1200" or "1, 2, 3 min", which share the last unit."""
    since = cursor.at
    first = read_amount(cursor)
    if first is None:
        raise cursor.error(_ADVICE)
    amounts, sign = [first], cursor.peek().word
    ends = [cursor.at]
    while sign in (("-",) if first.unit else ("-", ",", "/")) and cursor.accept(sign):
        if _count_is_next(cursor) and not amounts[-1].unit and amounts[-1].value < 50:
            cursor.take()
            raise cursor.error("Give one count, not a range.", since)
        if _count_is_next(cursor) or _easy_is_next(cursor) or not (amount := read_amount(cursor)):
            break
        amounts.append(amount)
        ends.append(cursor.at)
    if sign == "/" and len(amounts) == 2:
        # "30/30" and "400/200" are a repetition and its rest.
        cursor.at = ends[0]
        return [to_length(cursor, first, "m" if first.value >= 100 else amounts[1].unit or _bare_time(first))]
    cursor.at = ends[-1]
    if counted and len(amounts) == 2 and sign == "-":
        raise cursor.error("Give one length, or put a ladder in brackets.", since)
    in_metres = all(each.value >= 100 or each.value in (25, 50, 75) for each in amounts if not each.unit)
    shared = amounts[-1].unit if len(amounts) > 1 else ""
    assumed = "m" if in_metres and shared in ("", "km", "mile") else shared
    return [to_length(cursor, each, assumed) for each in amounts]


def _bare_time(amount: Amount) -> str:
    return "min" if amount.value < 10 else "s"


def _easy_is_next(cursor: Cursor) -> bool:
    start = cursor.at
    found = read_amount(cursor) and cursor.peek().word in MANNERS | _ENDS and not cursor.rest_word_leads()
    cursor.at = start
    return bool(found)


def _read_easy(cursor: Cursor, *, announced: bool = False) -> Easy | None:
    """Reads "90 s jog", "r90s", "warm-up" and the like. An `announced` rest needs no word of its own."""
    start, words = cursor.at, MANNERS | _ENDS
    said = []
    while cursor.peek().word in words:
        said.append(cursor.take().word)
    amount = None if _count_is_next(cursor) else read_amount(cursor)
    while cursor.peek().word in words and not cursor.rest_word_leads():
        said.append(cursor.take().word)
    if not (said or (announced and amount)):
        cursor.at = start
        return None
    while cursor.accept("back", "down", "sets", "reps", "run", "pace"):
        pass
    # In "2 km easy warm-up" and "200 m jog recovery", the more specific word decides.
    manner = next((words[each] for each in reversed(words) if each in said), words["rest"])
    if amount is None:
        return Easy(None, manner)
    by_distance = amount.value >= 200 or (amount.value == 100 or (amount.value == 50 and manner != "rest"))
    return Easy(to_length(cursor, amount, "m" if by_distance else _bare_time(amount)), manner)


def _read_rest(cursor: Cursor, parts: Sequence[Part], depth: int) -> Easy | None:
    """Reads the rest that follows some repetitions. A cool-down is none."""
    separator = cursor.accept(",", "+", "-")
    opening = cursor.accept("with", "/", "(")
    announced = bool(opening) and (count_repetitions(parts) > 1 or depth > 0 or opening != "/")
    rest = _read_easy(cursor, announced=announced)
    if rest is None or rest.manner in _ENDS or (opening == "(" and not cursor.accept(")")):
        return None
    stands_apart = (separator == "+" and rest.manner == "easy") or (separator and reads_as_cool_down(rest))
    return None if stands_apart and not depth and not opening else rest


def repeated(count: int, parts: list[Part]) -> list[Part]:
    """Repeats parts, as a plain step where one repetition is all that they hold."""
    if count == 1:
        return parts
    if len(parts) == 1 and isinstance(parts[0], Step) and parts[0].count == 1:
        return [replace(parts[0], count=count)]
    return [Group(count, tuple(parts))]


def _with_details(parts: Sequence[Part], target: Target | None, intensity: str) -> list[Part]:
    """Gives a target or an intensity to every step that has none of its own."""

    def detailed(part: Part) -> Part:
        if isinstance(part, Group):
            return replace(part, parts=tuple(map(detailed, part.parts)))
        if isinstance(part, Easy):
            return part
        fits = target and not (target.unit == EACH and part.length.by == "time")
        own = part.target or (target if fits else None)
        return replace(part, target=own, intensity=part.intensity or intensity)

    return list(map(detailed, parts))


def _with_rest(parts: Sequence[Part], rest: Easy) -> list[Part]:
    """Gives a rest to the steps that have none. In a group where all have one, it lies between the rounds."""

    def rested(part: Part) -> Part:
        if isinstance(part, Easy):
            return part
        if isinstance(part, Group) and (inner := tuple(map(rested, part.parts))) != part.parts:
            return replace(part, parts=inner)
        return replace(part, rest=part.rest or rest)

    return list(map(rested, parts))
