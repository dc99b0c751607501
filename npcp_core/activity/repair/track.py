"""Measures the distance between GPS positions, and drops the positions that are false."""

from dataclasses import replace

import numpy as np

from ...arrays import Booleans, Floats, Integers
from ...phrases import counted
from ...runs import mask_of
from ..recording import Recording
from .clock import longest_gap
from .report import Report

_EARTH_RADIUS_M = 6_371_009
_FEW = 20
_SCATTER_M = 40
"""How far an ordinary fix may be out, among buildings."""
_FAR_M = 100
_FASTEST_STEP_FACTOR = 2
"""One step can be this many times as fast as the steps around it."""
_AROUND = np.arange(-_FEW, _FEW + 1)
_MOST_JUMPS = 20_000


def great_circle_steps(latitude: Floats, longitude: Floats) -> Floats:
    """Metres from each position to the next."""
    places = np.array([latitude, longitude])
    return _great_circle_m(places[:, :-1], places[:, 1:])


def drop_false_fixes(recording: Recording, report: Report) -> tuple[Recording, float]:
    """The recording without its wild and stale fixes, and the metres that they had added to the odometer."""
    channels = dict(recording.channels)
    if "latitude" not in channels:
        return recording, 0
    rows = np.flatnonzero(~np.isnan(channels["latitude"]))
    time_s, places = recording.time_s[rows], np.array([channels["latitude"], channels["longitude"]])[:, rows]
    steps = great_circle_steps(*places)
    jumps, pace = _jumps(time_s, steps)
    if not len(jumps):
        return recording, 0
    stale = _stale_fixes(time_s, steps, jumps, pace)
    leaps = ~stale[jumps]
    wild = _detours(time_s, places, steps, jumps[leaps], pace[leaps])
    leaps &= ~wild[jumps] & ~wild[jumps + 1] & (steps[jumps] > _FAR_M)
    wild |= _wild_fixes_at_ends(time_s, jumps[leaps])

    false_m = 0.0
    for name in ("latitude", "longitude"):
        channels[name] = channels[name].copy()
        channels[name][rows[wild | stale]] = np.nan
    if wild.any():
        report.say(f"Left out {counted(int(wild.sum()), 'GPS position')} far off the track.")
        if "distance_m" in channels:
            false = jumps[wild[jumps] | wild[jumps + 1]]
            detours = _counted_detours(
                channels["distance_m"], rows, false, steps, time_s, pace[np.isin(jumps, false)]
            )
            channels["distance_m"], false_m = channels["distance_m"] - np.cumsum(detours), detours.sum()
    if stale.any():
        report.say(f"Left out {counted(int(stale.sum()), 'GPS position')} repeated for want of a fix.")
    return replace(recording, channels=channels), false_m


def _great_circle_m(first: Floats, second: Floats) -> Floats:
    """The metres between two arrays of positions, each a row of latitudes and one of longitudes."""
    (north, east), (other_north, other_east) = np.radians(first), np.radians(second)
    haversine = np.sin((other_north - north) / 2) ** 2
    haversine += np.cos(north) * np.cos(other_north) * np.sin((other_east - east) / 2) ** 2
    metres: Floats = 2 * _EARTH_RADIUS_M * np.arcsin(np.sqrt(haversine.clip(0, 1)))
    return metres


def _reachable_m(pace: Floats, seconds: Floats) -> Floats:
    """The furthest that a true fix can lie from the last, after so many seconds at this pace."""
    return _SCATTER_M + _FASTEST_STEP_FACTOR * pace * np.maximum(seconds, 1)


def _jumps(time_s: Floats, steps: Floats) -> tuple[Integers, Floats]:
    """The indices of the steps that are too long for the pace around them, and that pace in m/s."""
    seconds = np.diff(time_s)
    speeds = steps / np.maximum(seconds, 1)
    long = np.flatnonzero(steps > _SCATTER_M)
    if not len(long):
        return long, steps[long]
    long = np.sort(long[np.argsort(-speeds[long])[:_MOST_JUMPS]])
    around = speeds[np.abs(long[:, None] + _AROUND) % len(steps)]
    # Fixes that stand still say nothing of the pace, and a burst of wild ones is told by the usual pace.
    usual = np.median(speeds[speeds > 0])
    pace = np.median(np.where(around > 0, around, usual), axis=1).clip(1, max(1, 8 * usual))
    jumped = steps[long] > _reachable_m(pace, seconds[long])
    return long[jumped], pace[jumped]


def _stale_fixes(time_s: Floats, steps: Floats, jumps: Integers, pace: Floats) -> Booleans:
    """Marks the repeats of one position after which the track jumps to where the athlete has got to."""
    since = np.maximum.accumulate(np.where(np.append(True, steps > 0), np.arange(len(time_s)), 0))[jumps]
    caught_up = (steps[jumps] > _FAR_M) & (steps[jumps] < 1.5 * pace * (time_s[jumps + 1] - time_s[since]))
    return mask_of(since[caught_up] + 1, jumps[caught_up] + 1, len(time_s))


def _detours(time_s: Floats, places: Floats, steps: Floats, jumps: Integers, pace: Floats) -> Booleans:
    """Marks the few fixes between a jump away from the track and a jump back to it."""
    wild = np.zeros(len(time_s), dtype=np.bool_)
    ends = np.append(jumps, 0)
    for later in range(1, _FEW + 1):
        back = ends[np.minimum(np.arange(len(jumps)) + later, len(jumps))]
        direct = _great_circle_m(places[:, jumps], places[:, back + 1])
        found = (back > jumps) & (back - jumps <= _FEW) & ~wild[jumps] & ~wild[jumps + 1]
        found &= direct <= _reachable_m(pace, time_s[back + 1] - time_s[jumps])
        found &= (
            direct < np.minimum(steps[jumps], steps[back]) + pace * (time_s[back + 1] - time_s[jumps]) / 2
        )
        # The way back from one detour is not the way out of the next.
        reached = -1
        for first, last in zip(jumps[found].tolist(), back[found].tolist(), strict=True):
            if first > reached:
                wild[first + 1 : last + 1], reached = True, last
    return wild


def _wild_fixes_at_ends(time_s: Floats, jumps: Integers) -> Booleans:
    """Marks the few fixes between a jump and the start, the end or a pause.

    A watch that wakes reports the place where it last was, until it finds the satellites.
    """
    edges = np.flatnonzero(np.diff(time_s, prepend=-np.inf, append=np.inf) > longest_gap(time_s))
    stretch = np.searchsorted(edges, jumps, side="right")
    start, end, cut = edges[stretch - 1], edges[stretch], jumps + 1
    few = np.minimum(_FEW, (end - start) / 4)
    early, late = cut - start <= few, end - cut <= few
    return mask_of(np.append(start[early], cut[late]), np.append(cut[early], end[late]), len(time_s))


def _counted_detours(
    odometer: Floats, rows: Integers, jumps: Integers, steps: Floats, time_s: Floats, pace: Floats
) -> Floats:
    """For each record, the metres that the odometer gained from a jump of the fixes at that record."""
    counted_m = odometer[rows[jumps + 1]] - odometer[rows[jumps]]
    same = np.abs(counted_m - steps[jumps]) < 0.1 * steps[jumps]
    detours = np.zeros(len(odometer))
    detours[rows[jumps + 1]] = np.where(same, counted_m - pace * np.diff(time_s)[jumps], 0)
    return detours
