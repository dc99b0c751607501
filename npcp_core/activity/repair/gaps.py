"""Tells a gap in which the athlete kept going from a pause, by the ground covered and the device's totals."""

from typing import NamedTuple

import numpy as np

from ...arrays import Booleans, Floats
from ...phrases import counted
from ...standing import STANDING_M_S
from ...units import clock
from .report import Report

_AROUND_S = 120
_LEAST_M = 30
_BRIEF_S = 90
_SHORT_S = 300
_LONGEST_S = 3600
# The pace across a gap, as a share of the pace around it. A straight line is shorter than the way taken.
_POSSIBLE_PACE = (0.45, 1.6)
_SAME_PACE = (0.75, 1.25)


class Steps(NamedTuple):
    """The steps from each record to the next."""

    seconds: Floats
    """Without the time for which the timer was stopped."""
    metres: Floats
    is_gap: Booleans
    """Whether the step is too long for ordinary sampling, and so a pause unless the athlete kept going."""
    is_break: Booleans
    """Whether the file starts a new track or segment after the step."""


def moving_gaps(steps: Steps, timer_s: float, total_m: float, report: Report) -> Booleans:
    """Marks the gaps that were no pause. `timer_s` and `total_m` are the device's totals, or 0 for none."""
    usual = _pace_around(steps)
    pace = steps.metres / steps.seconds.clip(1) / usual
    found = _by_totals(steps, pace, timer_s, total_m) if timer_s > 0 else _by_pace(steps, pace, report)
    if found.any():
        gaps = f"{counted(int(found.sum()), 'gap')} ({clock(steps.seconds[found].sum())} in all)"
        report.say(f"Counted {gaps} between records as moving time, since the athlete kept going.")
    return found


def _by_totals(steps: Steps, pace: Floats, timer_s: float, total_m: float) -> Booleans:
    """Marks the gaps that the device's timer has time for, starting with those nearest the pace around them.

    A gap at a very different pace counts only if the device's distance includes the ground of the gaps.
    """
    seconds, metres, is_gap, is_break = steps
    same, likely = _is_at_same_pace(steps, pace), _is_at_possible_pace(steps, pace)
    likely &= ~is_break | (same & (seconds <= _SHORT_S))
    unlikely = is_gap & ~likely & (metres > _LEAST_M)
    if metres.sum() - metres[unlikely].sum() / 2 < total_m:
        likely |= unlikely
    untimed_s = timer_s - np.where(is_gap, 1, seconds).sum()
    # The timer has left out the standstills instead, if that accounts for it exactly.
    standing_s = seconds[~is_gap & (metres < STANDING_M_S / 2 * seconds)].sum()
    if abs(untimed_s + standing_s - (seconds[likely] - 1).sum()) <= max(10, 0.02 * standing_s):
        untimed_s += standing_s
    found = np.zeros(len(seconds), dtype=np.bool_)
    at = np.flatnonzero(likely)
    for each in at[np.argsort(np.abs(np.log(pace[at].clip(1e-3))))].tolist():
        if seconds[each] <= 1.1 * untimed_s + 5:
            found[each], untimed_s = True, untimed_s - seconds[each] + 1
    # A device that records so seldom while the athlete moves does the same while they stand.
    others = is_gap & ~found & ~is_break & (metres <= _LEAST_M)
    if found.any() and abs(untimed_s - (seconds[others] - 1).sum()) <= max(5, 0.002 * timer_s):
        found |= others
    return found


def _by_pace(steps: Steps, pace: Floats, report: Report) -> Booleans:
    """Marks the gaps that were covered at about the pace around them, and asks about the doubtful ones."""
    seconds, metres, _, is_break = steps
    possible, same, short = (
        _is_at_possible_pace(steps, pace),
        _is_at_same_pace(steps, pace),
        seconds <= _SHORT_S,
    )
    brief = short & ((pace <= _SAME_PACE[1]) | (seconds <= _BRIEF_S))
    found: Booleans = possible & np.where(is_break, same & short, same | brief)
    # A tram can keep a runner's pace, and so can a runner whose phone has gone to sleep.
    doubtful = possible & (~short | (~found & (metres > 5 * _LEAST_M)))
    if doubtful.any():
        prompt = f"Was the athlete moving in the {clock(seconds[doubtful].sum())} with no records?"
        assumed = "moving" if found[doubtful].any() else "paused"
        if answer := report.ask("gaps", prompt, ("moving", "paused"), assumed):
            found[doubtful] = answer == "moving"
    return found


def _is_at_possible_pace(steps: Steps, pace: Floats) -> Booleans:
    """Marks the gaps of up to an hour whose ground the athlete could have covered at their pace."""
    covered = steps.is_gap & (steps.metres > _LEAST_M) & (steps.seconds <= _LONGEST_S)
    return covered & (pace >= _POSSIBLE_PACE[0]) & (pace <= _POSSIBLE_PACE[1])


def _is_at_same_pace(steps: Steps, pace: Floats) -> Booleans:
    """Marks the gaps that were covered within a quarter of the pace around them."""
    return steps.is_gap & (pace >= _SAME_PACE[0]) & (pace <= _SAME_PACE[1])


def _pace_around(steps: Steps) -> Floats:
    """For each step, the m/s over the nearest moving time on either side; infinite if there is none."""
    seconds, metres, is_gap, _ = steps
    moving = ~is_gap & (metres > STANDING_M_S * seconds) & (seconds > 0)
    time_s, covered = (np.cumsum(np.where(moving, each, 0)) for each in (seconds, metres))
    start, end = (time_s - _AROUND_S).clip(time_s[0]), (time_s + _AROUND_S).clip(max=time_s[-1])
    ground = np.interp(end, time_s, covered) - np.interp(start, time_s, covered)
    pace: Floats = np.divide(ground, end - start, out=np.full(len(seconds), np.inf), where=ground > 0)
    return pace
