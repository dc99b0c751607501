"""Removes the jumps in elevation that come from the altimeter and not from the athlete."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from .report import Report
from .timeline import Timeline

_START_S = 90
_LONGEST_JUMP_S = 90
"""A longer change at such a rate may be a lift or a flight, and is judged by the sport later."""
_LONGEST_SPIKE_S = 120
# A smaller jump is the noise of an ordinary altimeter, which smoothing deals with.
_JUMP_M = 25
_JUMP_AT_START_M = 15
_SHARE_AT_ZERO = 0.4
"""A jump from or to an elevation of 0 need only be this share of those heights."""
_FIRST_FIXES_S = 20
_FALL_M_S = 2.5
_RUNNING_M_S = 4.5
_SETTLED_M_S = 0.2
_LONGEST_SETTLING_S = 240


class _Jump(NamedTuple):
    """A rise or fall between two samples."""

    start: int
    end: int
    rise_m: float


def without_false_elevation(
    elevation: Floats, speed: Floats | None, timeline: Timeline, report: Report
) -> Floats:
    """The elevation with spikes bridged and other false jumps blanked, so that they count as no climb."""
    pace = np.nan_to_num(speed[:-1], nan=3) if speed is not None else np.full(len(elevation) - 1, 3.0)
    first = int(np.argmax(~np.isnan(elevation)))
    jumps = _jumps(elevation, pace, timeline, first)
    mended, at = elevation.copy(), 0
    while at < len(jumps):
        jump, following = jumps[at], jumps[min(at + 1, len(jumps) - 1)]
        lead = elevation[first : jump.start + 1 if at == 0 else first]
        if _is_spike(jump, following, elevation) and not _is_zero(lead):
            ends = [jump.start, following.end]
            between = np.interp(np.arange(*ends), ends, elevation[ends])
            mended[jump.start + 1 : following.end] = (
                between[1:] if len(between) <= _LONGEST_SPIKE_S else np.nan
            )
            at += 1
        elif jump.start < first + _START_S or _is_flat(lead):
            if _is_false(jump, elevation, pace, first):
                mended[: _end_of_settling(elevation, jump)] = np.nan
        elif at == len(jumps) - 1 and _is_zero(elevation[jump.end :]):
            mended[jump.start + 1 :] = np.nan
        elif _is_false(jump, elevation, pace, first):
            mended[jump.start + 1 : max(jump.end, jump.start + 2)] = np.nan
        at += 1
    if not np.array_equal(mended, elevation, equal_nan=True):
        largest = max(abs(each.rise_m) for each in jumps)
        report.say(f"Left out jumps in elevation of up to {largest:,.0f} m, faster than any athlete climbs.")
    return mended


def _jumps(elevation: Floats, pace: Floats, timeline: Timeline, first: int) -> list[_Jump]:
    """The stretches in which the height changes in one direction, faster than anyone climbs at that pace."""
    rise = np.nan_to_num(np.diff(elevation)) * (np.diff(timeline.seconds) == 1)
    early = np.arange(len(rise)) < first + _START_S
    direction = np.sign(rise) * (np.abs(rise) > np.where(early, 0.5, 0.7) + 0.2 * pace)
    edges = np.flatnonzero(np.diff(direction, prepend=np.nan, append=np.nan))
    starts, ends = edges[:-1][direction[edges[:-1]] != 0], edges[1:][direction[edges[:-1]] != 0]
    rises = elevation[ends] - elevation[starts]
    least = np.where(early[starts], _JUMP_AT_START_M, _JUMP_M)
    # A zero that is held is no reading, unless the altimeter has merely drifted through it.
    held = (elevation == 0) & (np.append(elevation[1:], 0) * np.append(0, elevation[:-1]) == 0)
    least = np.where(held[starts] | held[ends], least * _SHARE_AT_ZERO, least)
    found = (np.abs(rises) >= least) & (
        (ends - starts <= _LONGEST_JUMP_S) | (early[starts] & (np.abs(rises) > 4 * (ends - starts)))
    )
    return list(map(_Jump, starts[found].tolist(), ends[found].tolist(), rises[found].tolist()))


def _is_spike(jump: _Jump, back: _Jump, elevation: Floats) -> bool:
    """Whether the jump `back` undoes `jump`, so that the heights between them are false."""
    between = elevation[jump.end : back.start + 1]
    if jump.rise_m * back.rise_m > 0:
        return False
    returns = abs(jump.rise_m + back.rise_m) < 0.3 * abs(jump.rise_m)
    return _is_zero(between) or (returns and (back.end - jump.start <= _LONGEST_SPIKE_S or _is_flat(between)))


def _is_false(jump: _Jump, elevation: Floats, pace: Floats, first: int) -> bool:
    """Whether a jump is impossible, which every upward one is.

    Athletes come down much faster than they go up: a runner at a gradient of 2 in 5, and a skier at 1 in 1.
    """
    if jump.rise_m > 0:
        return True
    fall, ground = -jump.rise_m / (jump.end - jump.start), pace[jump.start : jump.end].mean()
    steepest = ground * (0.4 if ground < _RUNNING_M_S else 1)
    if jump.start >= first + _FIRST_FIXES_S:
        return bool(fall > max(_FALL_M_S, steepest))
    # An altimeter that is settling does most of it at once.
    at_once = elevation[jump.start] - elevation[(jump.start + jump.end) // 2] > -0.7 * jump.rise_m
    return bool(fall > steepest or at_once)


def _is_flat(heights: Floats) -> bool:
    """Whether there are heights, and all are equal."""
    known = heights[~np.isnan(heights)]
    return bool(len(known) and np.ptp(known) == 0)


def _is_zero(heights: Floats) -> bool:
    """Whether there are heights, and all are 0."""
    return _is_flat(heights) and np.nanmax(heights) == 0


def _end_of_settling(elevation: Floats, jump: _Jump) -> int:
    """The sample at which the height stops drifting on in the direction of a jump at the start."""
    after = elevation[jump.end : jump.end + _LONGEST_SETTLING_S : 5]
    for at, (here, ahead) in enumerate(pairwise(after.tolist())):
        if not (ahead - here) * np.sign(jump.rise_m) > 5 * _SETTLED_M_S:
            return jump.end + 5 * at
    return jump.end
