"""Reads the rests and easy parts in a plan's text, and tells a rest from a target where no word does."""

from collections.abc import Sequence

from .model import UNSTATED, Easy, Group, Length, Manner, Part, Plan, Target, count_repetitions
from .quantities import MANNERS, Amount, dotted_time, read_amount, to_length
from .tokens import Cursor

_ENDS: dict[str, Manner] = {"warm-up": "warm-up", "cool-down": "cool-down"}
_LONGEST_EASY_REST = {"time": 300, "distance": 800}
_ROUND_REST_S = 15
"""Rests as long as a pace are set in multiples of this, so "3:55" is none. Shorter ones are set in fives."""
_FASTEST_PACE_S = 150
_FASTEST_M_S = 10
_AFTER_A_FIGURE = ("", ",", "+", ")")


def reads_as_cool_down(easy: Easy) -> bool:
    """Whether an easy part after a comma is too long to be taken for the rest between repetitions."""
    length = easy.length
    return easy.manner == "easy" and (length is None or length.value > _LONGEST_EASY_REST[length.by])


def bare_time_unit(amount: Amount) -> str:
    """The unit meant by a rest's time that has none: minutes under 10, else seconds."""
    return "min" if amount.value < 10 else "s"


def easy_is_next(cursor: Cursor) -> bool:
    """Whether the next tokens are a length and a word for easy running. The cursor does not move."""
    start = cursor.at
    found = read_amount(cursor) and cursor.peek().word in MANNERS | _ENDS and not cursor.rest_word_leads()
    cursor.at = start
    return bool(found)


def read_easy(cursor: Cursor, *, announced: bool = False) -> Easy | None:
    """Reads "90 s jog", "r90s", "warm-up" and the like. An `announced` rest needs no word of its own."""
    start, words = cursor.at, MANNERS | _ENDS
    said = []
    cursor.accept("full")
    while cursor.peek().word in words:
        said.append(cursor.take().word)
    figure = dotted_time(cursor, cursor.peek())
    amount = None if cursor.count_is_next() else read_amount(cursor)
    if amount and not amount.unit and figure.kind == "clock":
        amount = amount._replace(value=figure.value, unit="s")
    while cursor.peek().word in (*words, "full") and not cursor.rest_word_leads():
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
    return Easy(to_length(cursor, amount, "m" if by_distance else bare_time_unit(amount)), manner)


def read_rest(cursor: Cursor, parts: Sequence[Part], depth: int) -> Easy | None:
    """Reads the rest that follows some repetitions. A cool-down is none."""
    separator = cursor.accept(",", "+", "-")
    opening = cursor.accept("with", "/", "(")
    announced = bool(opening) and (count_repetitions(parts) > 1 or depth > 0 or opening != "/")
    rest = read_easy(cursor, announced=announced)
    if rest is None and separator == "," and not opening:
        return _read_unnamed_rest(cursor, parts)
    if rest is None or rest.manner in _ENDS or (opening == "(" and not cursor.accept(")")):
        return None
    stands_apart = (separator == "+" and rest.manner == "easy") or (separator and reads_as_cool_down(rest))
    return None if stands_apart and not depth and not opening else rest


def read_send_off(cursor: Cursor) -> Length | None:
    """Reads the time from one start to the next, as in "10x400 on 2:00" but not "30 s on 30 s off"."""
    start = cursor.at
    if cursor.accept("on", "every") and not (cursor.count_is_next() or easy_is_next(cursor)):
        amount = read_amount(cursor)
        if amount and (length := to_length(cursor, amount, bare_time_unit(amount))).by == "time":
            return length
    cursor.at = start
    return None


def read_unnamed_target(cursor: Cursor, parts: Sequence[Part]) -> Target | None:
    """Reads a time after a comma or in brackets as the target, where it cannot well be the rest.

    That is so if a rest follows, as in "6x1km (4:00) r90s", or if it is no round time, as in "6x1km, 3:55".

    Raises:
        PlanError: For "6x1km, 4:00", which could be either.
    """
    start, planned = cursor.at, Plan(tuple(parts)).repetitions
    opening = cursor.accept(",", "(")
    time = dotted_time(cursor, cursor.take())
    in_seconds = time.kind == "number" and (cursor.accept("s") or 10 <= time.value < 100)
    is_alone = cursor.accept(")") if opening == "(" else cursor.peek().word in (*_AFTER_A_FIGURE, "/", "with")
    is_alone = is_alone or (opening == "," and cursor.rest_word_leads())
    can_be_target = time.value >= _FASTEST_PACE_S or all(
        each.length.by == "distance" and each.length.value < _FASTEST_M_S * time.value for each in planned
    )
    is_open = not any(each.target for each in planned) and (len(planned) > 1 or opening == "(")
    if opening and (time.kind == "clock" or in_seconds) and is_alone and is_open and can_be_target:
        is_pace = time.kind == "clock" and time.value >= _FASTEST_PACE_S
        has_rest = all(each.rest for each in planned) or _rest_is_next(cursor, parts)
        if has_rest or time.value % (_ROUND_REST_S if is_pace else 5):
            return Target(time.value, time.value, UNSTATED)
        if is_pace and opening == "," and planned[0].length.by == "distance":
            raise cursor.error("Put @ before a target, or r before a rest.", start + 1)
    cursor.at = start
    return None


def _rest_is_next(cursor: Cursor, parts: Sequence[Part]) -> bool:
    """Whether the rest between these repetitions comes next, and not a longer one or one between rounds."""
    start, is_set_off = cursor.at, cursor.peek().word in (",", "with")
    rest = None if any(isinstance(part, Group) for part in parts) else read_rest(cursor, parts, depth=0)
    cursor.at = start
    if rest is None or rest.length is None:
        # In "(2:30) jog", the word belongs to the time before it.
        return rest is not None and is_set_off
    return rest.length.value <= _LONGEST_EASY_REST[rest.length.by]


def _read_unnamed_rest(cursor: Cursor, parts: Sequence[Part]) -> Easy | None:
    """Reads a short length that stands alone after a set and a comma, as in "6x1km, 90s"."""
    planned = Plan(tuple(parts)).repetitions
    if len(planned) < 2 or planned[0].length != planned[1].length:
        return None
    rest = read_easy(cursor, announced=True)
    if rest is None or rest.length is None or cursor.peek().word not in _AFTER_A_FIGURE:
        return None
    own, work = rest.length, planned[0].length
    if own.value > _LONGEST_EASY_REST[own.by] or (own.by == work.by and own.value > work.value):
        return None
    # In "2x800, 400, 200" the lengths go on as a ladder.
    end = cursor.at
    goes_on = cursor.accept(",") and not (cursor.count_is_next() or easy_is_next(cursor))
    following = read_amount(cursor) if goes_on and own.by == work.by else None
    cursor.at = end
    return None if following and following.unit not in ("km", "mile") else rest
