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
    Part,
    Plan,
    Step,
    Target,
    count_repetitions,
)
from .quantities import read_amount, read_intensity, read_target, to_length
from .rests import bare_time_unit, easy_is_next, read_easy, read_rest, read_send_off, read_unnamed_target
from .tokens import Cursor, PlanError
from .warm_up import unnamed_easy_ends

EXAMPLE = "6x1km @3:55 r90s"
STRIDE = Length(20, "s")
"""The length of a stride where the plan gives none."""

_ADVICE = f"Write a plan such as {EXAMPLE}."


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


def _read_parts(cursor: Cursor, depth: int) -> list[Part]:
    """Reads parts up to a closing bracket or the end."""
    parts: list[Part] = []
    since = cursor.at
    counted: set[int] = set()
    while True:
        start = cursor.at
        while cursor.accept("+", ",", "-", "/"):
            pass
        if parts and cursor.accept("with") and not cursor.count_is_next():
            cursor.at -= 1
        if cursor.finished or cursor.peek().word == ")":
            return parts if depth else _with_easy_ends(parts, counted)
        if cursor.count_is_next():
            counted.add(len(parts))
        unseparated = cursor.at == start and bool(parts) and not isinstance(parts[-1], Easy)
        if easy := read_easy(cursor):
            parts.append(easy)
        elif unseparated and not cursor.count_is_next() and read_amount(cursor):
            raise cursor.error("Put r before a rest, @ before a target, or + before a repetition.", start)
        else:
            parts += _read_efforts(cursor, depth)
        _check_count(cursor, parts, since)


def _with_easy_ends(parts: Sequence[Part], counted: set[int]) -> list[Part]:
    """Turns a first and a last part that are easy running into a warm-up and a cool-down."""
    ends = unnamed_easy_ends(parts, counted)
    return [
        Easy(part.length, "cool-down" if index else "warm-up")
        if index in ends and isinstance(part, Step)
        else part
        for index, part in enumerate(parts)
    ]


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
        if send_off := read_send_off(cursor):
            parts = _with_send_off(cursor, parts, send_off, start)
            continue
        if cursor.accept("on", "reps", "run", "work"):
            continue
        if target := read_unnamed_target(cursor, parts):
            parts = _with_details(parts, target, "")
            continue
        if cursor.peek().word == "," and _detail_follows_comma(cursor, parts):
            cursor.take()
        bracket = cursor.accept("(")
        if intensity := read_intensity(cursor):
            detailed = _with_details(parts, None, intensity)
        elif target := read_target(cursor, _first_length(parts)):
            detailed = _with_details(parts, target, "")
            if detailed == parts:
                raise cursor.error(_target_advice(target), start)
        else:
            cursor.at, bracket = start, ""
            rest = read_rest(cursor, parts, depth)
            if rest is None or (detailed := _with_rest(parts, rest)) == parts:
                cursor.at = start
                return parts
        if bracket and not cursor.accept(")"):
            raise cursor.error("A bracket is left open.")
        parts = detailed


def _first_length(parts: Sequence[Part]) -> Length:
    return Plan(tuple(parts)).repetitions[0].length


def _detail_follows_comma(cursor: Cursor, parts: Sequence[Part]) -> bool:
    """Whether a target or an intensity comes after the next token, as in "6x1km, 3:55/km"."""
    start = cursor.at
    cursor.take()
    if read_intensity(cursor):
        # In "6x1km, tempo 20 min" the word opens another part.
        found = cursor.peek().kind == "word" and cursor.peek().word != "("
    else:
        found = read_target(cursor, _first_length(parts)) is not None
    cursor.at = start
    return found


def _with_send_off(cursor: Cursor, parts: Sequence[Part], send_off: Length, since: int) -> list[Part]:
    """Gives repetitions the rest that is left when one starts every `send_off`."""
    planned = Plan(tuple(parts)).repetitions
    length = planned[0].length
    left_s = send_off.value - length.value
    if any(each.rest or each.length != length for each in planned) or (length.by == "time" and left_s < 3):
        raise cursor.error("Put r before a rest.", since)
    rest = Easy(Length(left_s, "s"), "rest") if length.by == "time" else Easy(send_off, "send-off")
    return _with_rest(parts, rest)


def _target_advice(target: Target) -> str:
    """The sentence that says why a target cannot stand where it does."""
    if target.unit == EACH:
        return "A time for each repetition needs a distance, and a repetition has only one target."
    return "A repetition has only one target."


def _read_counted(cursor: Cursor, depth: int) -> tuple[list[Part], int | None]:
    """Reads "6 x", if it is there, and then what is repeated. Returns the latter and the count."""
    if depth > DEEPEST_NESTING:
        raise cursor.error(f"Sets can be nested at most {DEEPEST_NESTING} deep.")
    count = None
    if cursor.count_is_next() and cursor.peek(1).word == "strides":
        return [Step(1, STRIDE)], _read_whole_number(cursor)
    if cursor.count_is_next():
        count = _read_whole_number(cursor)
        while cursor.accept("x", "sets", "reps"):
            pass
        if cursor.count_is_next():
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


def _read_whole_number(cursor: Cursor) -> int:
    value = cursor.peek().value
    if not (1 <= value <= MOST_REPETITIONS and value == int(value)):
        raise cursor.error(f"A count must be a whole number from 1 to {MOST_REPETITIONS}.")
    cursor.take()
    return int(value)


def _check_count(cursor: Cursor, parts: Sequence[Part], since: int) -> None:
    """Refuse parts that hold more repetitions than a plan may have."""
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
        if cursor.count_is_next() and not amounts[-1].unit and amounts[-1].value < 50:
            cursor.take()
            raise cursor.error("Give one count, not a range.", since)
        if cursor.count_is_next() or easy_is_next(cursor) or not (amount := read_amount(cursor)):
            break
        amounts.append(amount)
        ends.append(cursor.at)
    if sign == "/" and len(amounts) == 2:
        # "30/30" and "400/200" are a repetition and its rest.
        cursor.at = ends[0]
        return [
            to_length(cursor, first, "m" if first.value >= 100 else amounts[1].unit or bare_time_unit(first))
        ]
    if counted and sign == "," and (len(amounts) == 2 or any(each.unit for each in amounts[1:-1])):
        # In "8x400, 90s" and "8x400, 75s, 200m", a target or a rest follows the length.
        del amounts[1:], ends[1:]
    cursor.at = ends[-1]
    if counted and len(amounts) == 2 and sign == "-":
        raise cursor.error("Give one length, or put a ladder in brackets.", since)
    in_metres = all(each.value >= 100 or each.value in (25, 50, 75) for each in amounts if not each.unit)
    shared = amounts[-1].unit if len(amounts) > 1 else ""
    assumed = "m" if in_metres and shared in ("", "km", "mile") else shared
    return [to_length(cursor, each, assumed) for each in amounts]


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
        """The part with the target and intensity given to each step that lacks its own."""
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
        """The part with the rest given to its innermost steps that lack one."""
        if isinstance(part, Easy):
            return part
        if isinstance(part, Group) and (inner := tuple(map(rested, part.parts))) != part.parts:
            return replace(part, parts=inner)
        return replace(part, rest=part.rest or rest)

    return list(map(rested, parts))
