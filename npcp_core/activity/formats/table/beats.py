"""Beat-to-beat (RR) intervals, as chest straps and heart-rate variability apps export them."""

import re

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ....arrays import Floats
from ...text import words

_HEADING = re.compile(
    r"\b(r ?ri?s?|rr ?intervals?\w*|ibi|nn|ppi?|inter ?beat|beat to beat)\b|^(duration|intervals?|ms)( ms)?$"
)
_POSSIBLE_S = (0.25, 2.0)
_FEWEST_BEATS_WITHOUT_HEADING = 60
_NEIGHBOURS = 5
_MOST_DEVIATION = 0.3
"""A missed beat doubles an interval, and a false one at least halves one of the two that it makes."""


def holds_beat_intervals(heading: str, values: Floats) -> bool:
    """Whether a column's heading and values are those of beat intervals. With no heading, it takes many."""
    known = values[values > 0]
    if heading.strip():
        if not _HEADING.search(words(heading)) or len(known) < 2:
            return False
    elif len(known) < max(_FEWEST_BEATS_WITHOUT_HEADING, len(values) / 2) or not are_milliseconds(known):
        return False
    seconds, steps = in_seconds(known), np.diff(known)
    in_range = np.mean((seconds >= _POSSIBLE_S[0]) & (seconds <= _POSSIBLE_S[1])) > 0.9
    is_a_clock = np.any(steps > 0) and np.mean(steps < 0) < 0.05 and np.mean(steps > 0) > 0.9
    is_gradual = np.median(np.abs(steps) / known[1:]) < (0.2 if heading.strip() else 0.07)
    return bool(in_range and is_gradual and not is_a_clock)


def are_milliseconds(values: Floats) -> bool:
    """Whether most values are too high for heart rates, and as high as beat intervals in milliseconds."""
    known = values[values > 0]
    return bool(
        len(known)
        and 1000 * _POSSIBLE_S[0]
        < np.median(known[known != 255] if np.any(known != 255) else 0)
        <= 1000 * _POSSIBLE_S[1]
    )


def in_seconds(intervals: Floats) -> Floats:
    return intervals / 1000 if are_milliseconds(intervals) else intervals


def heart_rates(intervals_s: Floats) -> tuple[Floats, int]:
    """The heart rate at each beat, and how many beats have none since they lie far from their neighbours."""
    rows = np.flatnonzero(intervals_s > 0)
    known, rates = intervals_s[rows], np.full(len(intervals_s), np.nan)
    windows = sliding_window_view(np.pad(known, _NEIGHBOURS, mode="reflect"), 2 * _NEIGHBOURS + 1)
    is_sound = np.abs(known / np.median(windows, axis=1) - 1) <= _MOST_DEVIATION
    rates[rows[is_sound]] = 60 / known[is_sound]
    return rates, int(np.sum(~is_sound))
