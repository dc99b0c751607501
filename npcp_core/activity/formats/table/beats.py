"""Beat-to-beat (RR) intervals, as chest straps and heart-rate variability apps export them."""

import re

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ....arrays import Floats
from ...text import words

_HEADING = re.compile(r"\b(r ?ri?s?|rr ?intervals?\w*|ibi|nn|ppi?|inter ?beat|beat to beat)\b")
_VAGUE_HEADING = re.compile(r"(duration|intervals?|ms)( ms)?")
_POSSIBLE_S = (0.25, 2.0)
_FEWEST_BEATS_WITHOUT_HEADING = 60
_NO_HEART_RATE = 255
_NEIGHBOURS = 5
_MOST_DEVIATION = 0.3
"""A missed beat doubles an interval, and a false one at least halves one of the two that it makes."""


def heads_beat_intervals(heading: str, has_other_readings: bool) -> bool:
    """Whether a heading names beat intervals. Beside other readings, "Interval" and the like mean a lap."""
    name = words(heading)
    return bool(_HEADING.search(name) or (_VAGUE_HEADING.fullmatch(name) and not has_other_readings))


def are_beat_intervals(values: Floats, *, is_headed: bool) -> bool:
    """Whether values vary as beat intervals do. With no heading to say so, they must be many and smooth."""
    known = values[values > 0]
    fewest = 2 if is_headed else max(_FEWEST_BEATS_WITHOUT_HEADING, len(values) / 2)
    if len(known) < fewest or not (is_headed or are_milliseconds(known)):
        return False
    seconds, steps = in_seconds(known), np.diff(known)
    in_range = np.mean((seconds >= _POSSIBLE_S[0]) & (seconds <= _POSSIBLE_S[1])) > 0.9
    # A clock only rises, and the number of a lap seldom changes.
    wavers = np.mean(steps < 0) >= 0.05 and np.mean(steps > 0) >= 0.05
    is_gradual = np.median(np.abs(steps) / known[1:]) < (0.2 if is_headed else 0.07)
    return bool(in_range and wavers and is_gradual)


def are_milliseconds(values: Floats) -> bool:
    """Whether most values are too high for heart rates, and as high as beat intervals in milliseconds."""
    known = values[(values > 0) & (values != _NO_HEART_RATE)]
    return bool(len(known) and _POSSIBLE_S[0] < np.median(known) / 1000 <= _POSSIBLE_S[1])


def in_seconds(intervals: Floats) -> Floats:
    """The beat intervals in seconds, converted if they look like milliseconds."""
    return intervals / 1000 if are_milliseconds(intervals) else intervals


def heart_rates(intervals_s: Floats) -> tuple[Floats, int]:
    """The heart rate at each beat, and how many beats have none since they lie far from their neighbours."""
    rows = np.flatnonzero(intervals_s > 0)
    known, rates = intervals_s[rows], np.full(len(intervals_s), np.nan)
    windows = sliding_window_view(np.pad(known, _NEIGHBOURS, mode="reflect"), 2 * _NEIGHBOURS + 1)
    is_sound = np.abs(known / np.median(windows, axis=1) - 1) <= _MOST_DEVIATION
    rates[rows[is_sound]] = 60 / known[is_sound]
    return rates, int(np.sum(~is_sound))
