"""Tells a gap in which the athlete kept going from a pause, by the ground that was covered in it."""

import numpy as np

from ...arrays import Booleans, Floats
from ...units import clock
from ..text import counted
from .report import Report

_AROUND_S = 120
_SLOWEST_M_S = 0.4
_LEAST_M = 30
_BRIEF_S = 90
_SHORT_S = 300
_LONGEST_S = 3600
# Shares of the pace around the gap. A straight line across it is shorter than the way taken.
_POSSIBLE = (0.45, 1.6)
_SAME = (0.75, 1.25)


def kept_going(
    seconds: Floats,
    metres: Floats,
    gaps: Booleans,
    restarted: Booleans,
    unexplained_s: float | None,
    report: Report,
) -> Booleans:
    """Which `gaps` were no pause, given the seconds and metres of every step between records.

    `restarted` marks the breaks in the track. `unexplained_s` is what the watch timed beyond the other steps.
    """
    found = np.zeros(len(gaps), dtype=np.bool_)
    at = np.flatnonzero(gaps & (metres > _LEAST_M) & (seconds <= _LONGEST_S))
    if not len(at):
        return found
    share = metres[at] / seconds[at] / _pace_around(seconds, metres, gaps)[at]
    possible = (share >= _POSSIBLE[0]) & (share <= _POSSIBLE[1])
    at, share = at[possible], share[possible]
    same, short = (share >= _SAME[0]) & (share <= _SAME[1]), seconds[at] <= _SHORT_S
    brief = short & ((share <= _SAME[1]) | (seconds[at] <= _BRIEF_S))
    if unexplained_s is not None:
        order = np.argsort(np.abs(np.log(share)))
        for each in at[order][(~restarted[at] | (same & short))[order]].tolist():
            if seconds[each] <= 1.1 * unexplained_s + 5:
                found[each], unexplained_s = True, unexplained_s - seconds[each] + 1
    else:
        found[at] = np.where(restarted[at], same & short, same | brief)
        # A tram can keep a runner's pace, and so can a runner whose phone has gone to sleep.
        doubtful = at[~short | (~found[at] & (metres[at] > 5 * _LEAST_M))]
        if len(doubtful):
            prompt = f"Was the athlete moving in the {clock(seconds[doubtful].sum())} with no records?"
            assumed = "moving" if found[doubtful].any() else "paused"
            if answer := report.ask("gaps", prompt, ("moving", "paused"), assumed):
                found[doubtful] = answer == "moving"
    if found.any():
        gaps_found = f"{counted(int(found.sum()), 'gap')} ({clock(seconds[found].sum())} in all)"
        report.say(f"Counted {gaps_found} between records as moving time, since the athlete kept going.")
    return found


def _pace_around(seconds: Floats, metres: Floats, gaps: Booleans) -> Floats:
    """For each step, the m/s over the nearest moving time on either side; infinite if there is none."""
    moving = ~gaps & (metres > _SLOWEST_M_S * seconds) & (seconds > 0)
    time_s, covered = (np.cumsum(np.where(moving, each, 0)) for each in (seconds, metres))
    start, end = (time_s - _AROUND_S).clip(time_s[0]), (time_s + _AROUND_S).clip(max=time_s[-1])
    ground = np.interp(end, time_s, covered) - np.interp(start, time_s, covered)
    pace: Floats = np.divide(ground, end - start, out=np.full(len(gaps), np.inf), where=ground > 0)
    return pace
