"""Reads the lengths, targets and intensities in a plan's text."""

import re
from typing import NamedTuple

from .model import EACH, PACE_METRES, SPEED_METRES, UNSTATED, Length, LengthUnit, Manner, Target
from .tokens import Cursor, Token

INTENSITIES = ("tempo", "threshold", "steady", "fast", "hard", "uphill", "strides", "sprints", "vo2max")
MANNERS: dict[str, Manner] = {each: each for each in ("rest", "jog", "walk", "float", "easy")}
_ABBREVIATIONS = {
    **dict.fromkeys(("t", "lt", "ftp"), "threshold"),
    **{"cv": "CV pace", "ss": "sweet spot", "sst": "sweet spot", "sweetspot": "sweet spot"},
}
_RACES = ("marathon", "half", "hm", "mp", "hmp", "mile", "race")
_SUSTAINED = ("tempo", "threshold", "steady", "warm-up", "cool-down")

_SECONDS = {"s": 1, "min": 60, "h": 3600}
_DISTANCES: dict[str, LengthUnit] = {"m": "m", "metres": "m", "km": "km", "mile": "mile", "yd": "yd"}
_SHORTEST_POOL_M = 25
"""Below this, "m" stands for minutes, as in "5x3m"."""
_LENGTH_LIMITS = {"time": (3, 24 * 3600), "distance": (10, 500_000)}
_TARGET_LIMITS = {"W": (10, 3000), "bpm": (40, 240), "km/h": (1, 100), "mph": (1, 60)}
_TIME_LIMITS = (3, 24 * 3600)
_SUB_SHARE = 0.05
"""A limit such as "sub 4:00" is read as a range that reaches this far below it."""
SLOWEST_PACES_S = {"/200 m": 75, "/400 m": 150, "/500 m": 210}
"""A longer time before one of these is no pace for that distance, so the distance is a rest."""
_RUNNING_M_S = (2.5, 9)


class Amount(NamedTuple):
    """A number and its unit as written, which is "" for none. `since` is the index of its first token."""

    value: float
    unit: str
    since: int


def read_amount(cursor: Cursor) -> Amount | None:
    """Reads a number with any unit of length, or a time such as "2:30". None if neither comes next."""
    since = cursor.at
    if cursor.peek().kind == "word":
        return Amount(1, "mile", since) if cursor.accept("mile") else None
    token = cursor.take()
    if token.kind == "clock":
        cursor.accept("min", "s", "h")
        return Amount(token.value, "s", since)
    unit = cursor.accept(*_SECONDS, *_DISTANCES)
    if unit == "s" and token.value >= 200 and token.value % 100 == 0 and cursor.peek(-1).end == token.end + 1:
        # "8x400s" is the plural of 400 m.
        unit = "m" if token.value % 300 else unit
    sustained = (
        cursor.peek().word in _SUSTAINED and 10 <= token.value <= 60 and cursor.peek(-1).start == token.end
    )
    if unit == "m" and (token.value < _SHORTEST_POOL_M or sustained):
        unit = "min"
    return Amount(token.value, unit, since)


def to_length(cursor: Cursor, amount: Amount, assumed_unit: str) -> Length:
    """Gives an amount its own unit or else the assumed one, and refuses an impossible length."""
    unit = amount.unit or assumed_unit
    if not unit:
        raise cursor.error("Give it a unit, such as min, s, km or m.", amount.since)
    if unit in _SECONDS:
        length = Length(round(amount.value * _SECONDS[unit], 0), "s")
    else:
        length = Length(round(amount.value, 3), _DISTANCES[unit])
    least, most = _LENGTH_LIMITS[length.by]
    if not least <= length.value <= most:
        raise cursor.error("A length must be from 3 s to 24 h, or from 10 m to 500 km.", amount.since)
    return length


def read_intensity(cursor: Cursor) -> str:
    """Reads words such as "tempo", "@ 5k pace", "Z4" or "95% FTP". "" if none come next."""
    start = cursor.at
    cursor.accept("@", "in")
    first, second, third = (cursor.peek(ahead) for ahead in range(3))
    words, used = "", 0
    if first.word in INTENSITIES:
        words, used = first.word, 1
    elif first.word in ("z", "zone") and second.value in range(1, 8):
        words, used = f"zone {second.value:g}", 2
    elif first.word in _RACES and (second.word == "pace" or cursor.at > start):
        words, used = {"mp": "marathon", "hm": "half", "hmp": "half"}.get(first.word, first.word) + " pace", 1
        used += second.word == "marathon"
    elif first.kind == "number" and first.value < 1000 and second.word == "%":
        words, used = (f"{first.value:g}% FTP", 3) if third.word == "ftp" else (f"{first.value:g}%", 2)
    elif 0 < first.value < 100 and second.word == "km" and (third.word == "pace" or cursor.at > start):
        words, used = f"{first.value:g}k pace", 2
    elif first.word in _ABBREVIATIONS:
        words, used = _ABBREVIATIONS[first.word], 1
    elif (first.word, second.word) in (("sweet", "spot"), ("all", "out")):
        words, used = "sweet spot" if first.word == "sweet" else "hard", 2
    elif cursor.at > start and (letter := cursor.text[first.start : first.end].upper()) in ("M", "I", "R"):
        words, used = "marathon pace" if letter == "M" else f"{letter} pace", 1
    cursor.at = cursor.at + used if words else start
    if words:
        cursor.accept("pace", "effort", "run")
    return words


def read_target(cursor: Cursor, length: Length) -> Target | None:
    """Reads a target such as "@3:55", "in 72 s", "3:50-4:00/km" or "310 W". None if none comes next.

    `length` is that of the repetition which it is for.
    """
    start = cursor.at
    opening = cursor.accept("@", "in")
    if is_limit := bool(cursor.accept("sub")):
        cursor.accept("-")
        if cursor.peek().kind == "word":
            raise cursor.error("Give a limit such as sub 4:00.", start)
        opening = opening or "@"
    if cursor.peek().kind == "word":
        if opening:
            raise cursor.error("Give a target such as 3:55 /km, 310 W or 160 bpm.")
        return None
    figures = [cursor.take()]
    if cursor.peek().word == "-" and cursor.peek(1).kind == figures[0].kind:
        cursor.take()
        figures.append(cursor.take())
    scale, unit = 1, cursor.accept("W", "bpm", *SPEED_METRES)
    if not unit:
        figures = [dotted_time(cursor, each) for each in figures]
        time_unit = cursor.accept("s", "min")
        scale = 60 if time_unit == "min" and figures[0].kind == "number" else 1
        unit = _read_pace_unit(cursor, scale * max(each.value for each in figures), length)
        unit = unit or cursor.accept(EACH) or (EACH if opening == "in" else UNSTATED)
    if not (cursor.accept("pace") or opening or unit):
        cursor.at = start
        return None
    low, high = (round(scale * pick(each.value for each in figures), 1) for pick in (min, max))
    least, most = _TARGET_LIMITS.get(unit, _TIME_LIMITS)
    if unit == UNSTATED and scale == 1 and figures[0].kind == "number" and high >= 120:
        raise cursor.error("Give the target a unit, such as W, bpm or s each.", start)
    if is_limit and low == high:
        low = min(low, round((1 - _SUB_SHARE) * high))
    if not least <= low <= high <= most:
        raise cursor.error("No athlete can keep to that target.", start)
    return Target(low, high, unit)


def dotted_time(cursor: Cursor, token: Token) -> Token:
    """Reads "3.55" as 3:55, which is how much of Europe writes a pace."""
    if match := re.fullmatch(r"(\d)\.([0-5]\d)", cursor.text[token.start : token.end]):
        return token._replace(kind="clock", value=60 * int(match[1]) + int(match[2]))
    return token


def _read_pace_unit(cursor: Cursor, seconds: float, length: Length) -> str:
    """Reads "/km", "per mile", "/100m" and the like after a time, but not a rest such as "/ 200 m jog".

    With no word to say so, the distance is a rest if the time is too slow a pace for it, as in "1km @3:55 /
    400m". So it is if a space follows the slash and the time suits the repetition, as in "400m @72 / 200m".
    """
    start, slash = cursor.at, cursor.peek()
    if cursor.accept("/"):
        if word := cursor.accept("km", "mile"):
            return "/km" if word == "km" else "/mi"
        distance = cursor.take().value
        unit = f"/{distance:g} {'yd' if cursor.accept('m', 'metres', 'yd') == 'yd' else 'm'}"
        is_rest = cursor.peek().word in MANNERS and not cursor.rest_word_leads()
        is_rest |= seconds > SLOWEST_PACES_S.get(unit, seconds)
        if cursor.text.startswith("/ ", slash.start) and length.by == "distance" and unit != "/500 m":
            is_rest |= _RUNNING_M_S[0] * seconds < length.value < _RUNNING_M_S[1] * seconds
        if unit in PACE_METRES and not is_rest:
            return unit
    cursor.at = start
    return ""
