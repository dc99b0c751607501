"""Takes out the changes of height that no athlete made."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from .report import Report
from .timeline import Timeline

_START_S = 90
_LONGEST_LEAP_S = 90
"""What keeps up such a rate for longer is a lift or a flight, and its height is true."""
_LONGEST_SPIKE_S = 120
# Less than these is the noise of an ordinary altimeter, which smoothing deals with.
_LEAP_M = 25
_LEAP_AT_START_M = 15
_FROM_ZERO = 0.4
"""The share of those that is enough for a leap from or to zero."""
_FIRST_FIXES_S = 20
_FALL_M_S = 2.5
_RUNNING_M_S = 4.5
_SETTLED_M_S = 0.2
_LONGEST_SETTLING_S = 240


class _Leap(NamedTuple):
    start: int
    end: int
    rise_m: float


def true_elevation(elevation: Floats, speed: Floats | None, timeline: Timeline, report: Report) -> Floats:
    """Spikes are bridged. Any other false change is blanked, so that no climb is counted across it."""
    pace = np.nan_to_num(speed[:-1], nan=3) if speed is not None else np.full(len(elevation) - 1, 3.0)
    first = int(np.argmax(~np.isnan(elevation)))
    leaps = _leaps(elevation, pace, timeline, first)
    mended, at = elevation.copy(), 0
    while at < len(leaps):
        leap, following = leaps[at], leaps[min(at + 1, len(leaps) - 1)]
        lead = elevation[first : leap.start + 1 if at == 0 else first]
        if _is_spike(leap, following, elevation) and not _is_zero(lead):
            ends = [leap.start, following.end]
            between = np.interp(np.arange(*ends), ends, elevation[ends])
            mended[leap.start + 1 : following.end] = (
                between[1:] if len(between) <= _LONGEST_SPIKE_S else np.nan
            )
            at += 1
        elif leap.start < first + _START_S or _is_flat(lead):
            if _is_false(leap, elevation, pace, first):
                mended[: _settled(elevation, leap)] = np.nan
        elif at == len(leaps) - 1 and _is_zero(elevation[leap.end :]):
            mended[leap.start + 1 :] = np.nan
        elif _is_false(leap, elevation, pace, first):
            mended[leap.start + 1 : max(leap.end, leap.start + 2)] = np.nan
        at += 1
    if not np.array_equal(mended, elevation, equal_nan=True):
        largest = max(abs(each.rise_m) for each in leaps)
        report.say(f"Left out jumps in elevation of up to {largest:,.0f} m, faster than any athlete climbs.")
    return mended


def _leaps(elevation: Floats, pace: Floats, timeline: Timeline, first: int) -> list[_Leap]:
    """The spells in which the height changes one way, faster than anyone climbs at that pace."""
    rise = np.nan_to_num(np.diff(elevation)) * (np.diff(timeline.seconds) == 1)
    early = np.arange(len(rise)) < first + _START_S
    way = np.sign(rise) * (np.abs(rise) > np.where(early, 0.5, 0.7) + 0.2 * pace)
    edges = np.flatnonzero(np.diff(way, prepend=np.nan, append=np.nan))
    starts, ends = edges[:-1][way[edges[:-1]] != 0], edges[1:][way[edges[:-1]] != 0]
    rises = elevation[ends] - elevation[starts]
    least = np.where(early[starts], _LEAP_AT_START_M, _LEAP_M)
    # A zero that is held is no reading, unless the altimeter has merely drifted through it.
    held = (elevation == 0) & (np.append(elevation[1:], 0) * np.append(0, elevation[:-1]) == 0)
    least = np.where(held[starts] | held[ends], least * _FROM_ZERO, least)
    found = (np.abs(rises) >= least) & (
        (ends - starts <= _LONGEST_LEAP_S) | (early[starts] & (np.abs(rises) > 4 * (ends - starts)))
    )
    return list(map(_Leap, starts[found].tolist(), ends[found].tolist(), rises[found].tolist()))


def _is_spike(leap: _Leap, back: _Leap, elevation: Floats) -> bool:
    between = elevation[leap.end : back.start + 1]
    if leap.rise_m * back.rise_m > 0:
        return False
    returns = abs(leap.rise_m + back.rise_m) < 0.3 * abs(leap.rise_m)
    return _is_zero(between) or (returns and (back.end - leap.start <= _LONGEST_SPIKE_S or _is_flat(between)))


def _is_false(leap: _Leap, elevation: Floats, pace: Floats, first: int) -> bool:
    """Athletes come down much faster than they go up: a runner at 2 in 5, and a skier at 1 in 1."""
    if leap.rise_m > 0:
        return True
    fall, ground = -leap.rise_m / (leap.end - leap.start), pace[leap.start : leap.end].mean()
    steepest = ground * (0.4 if ground < _RUNNING_M_S else 1)
    if leap.start >= first + _FIRST_FIXES_S:
        return bool(fall > max(_FALL_M_S, steepest))
    # An altimeter that is settling does most of it at once.
    at_once = elevation[leap.start] - elevation[(leap.start + leap.end) // 2] > -0.7 * leap.rise_m
    return bool(fall > steepest or at_once)


def _is_flat(heights: Floats) -> bool:
    known = heights[~np.isnan(heights)]
    return bool(len(known) and np.ptp(known) == 0)


def _is_zero(heights: Floats) -> bool:
    return _is_flat(heights) and np.nanmax(heights) == 0


def _settled(elevation: Floats, leap: _Leap) -> int:
    """Where the height stops running on in the direction of a leap at the start."""
    after = elevation[leap.end : leap.end + _LONGEST_SETTLING_S : 5]
    for at, (here, ahead) in enumerate(pairwise(after.tolist())):
        if not (ahead - here) * np.sign(leap.rise_m) > 5 * _SETTLED_M_S:
            return leap.end + 5 * at
    return leap.end
