"""Derives speed from the distance, and checks a measured speed against it."""

import numpy as np

from ....arrays import Booleans, Floats
from ....standing import STANDING_M_S
from ....units import clock
from ..odometer import FASTEST_M_S
from ..report import Report
from ..timeline import Timeline

_SMOOTHING_S = 4
_WINDOW_S = 60
_UNITS = {"km/h": 3.6, "mph": 2.236936, "knots": 1.943844}
# Speed and distance must differ by these factors, since a watch's speed can be a sixth out over a whole run,
# and much more for a minute.
_WRONG_THROUGHOUT = 1.22
_WRONG_IN_A_WINDOW = 1.5
_LASTING_WINDOWS = 4


def speed_over(timeline: Timeline, steps: Floats) -> Floats:
    """The speed from the distance: its mean over a few seconds either side, but never across a pause."""
    here, stretch = np.arange(len(steps) + 1), timeline.pauses_before
    first = np.maximum(here - _SMOOTHING_S, np.searchsorted(stretch, stretch))
    last = np.minimum(here + _SMOOTHING_S, np.searchsorted(stretch, stretch, side="right") - 1)
    distance, missing = np.append(0, np.nancumsum(steps)), np.append(0, np.cumsum(np.isnan(steps)))
    known = (last > first) & (missing[last] == missing[first])
    speed = (distance[last] - distance[first]) / np.where(known, last - first, np.nan)
    return np.where(speed <= FASTEST_M_S, speed, np.nan)


def agreed_speed(speed: Floats, steps: Floats, timeline: Timeline, report: Report) -> Floats:
    """The measured speed: converted if it is in another unit, and blank where the distance contradicts it."""
    both = ~np.isnan(speed[:-1] + steps) & (np.diff(timeline.seconds) == 1)
    window = np.arange(len(speed)) // _WINDOW_S
    seconds, measured, covered = (
        np.bincount(window[:-1][both], each[both], window[-1] + 1) for each in (both, speed[:-1], steps)
    )
    judged = np.flatnonzero((seconds >= _WINDOW_S / 3) & (covered > STANDING_M_S * seconds))
    if not len(judged):
        return speed
    ratios = np.maximum(measured[judged] / covered[judged], 1e-3)
    overall = measured[judged].sum() / covered[judged].sum()
    usual = float(np.median(ratios))
    if _differs_by(usual, _WRONG_THROUGHOUT) and _differs_by(max(overall, 1e-3), _WRONG_THROUGHOUT):
        unit = min(_UNITS, key=lambda name: abs(_UNITS[name] - usual))
        if not _differs_by(usual / _UNITS[unit], 1.06) and np.mean(_differs_by(ratios / usual, 1.15)) < 0.15:
            report.say(f"The speed was in {unit}, as the distance shows, and was converted.")
            return speed / _UNITS[unit]
        report.say("The recorded speed contradicts the distance, so the speed was taken from the distance.")
        return np.full(len(speed), np.nan)
    out = _differs_by(ratios, _WRONG_IN_A_WINDOW)
    run = np.cumsum(np.diff(out, prepend=False))
    wrong = np.isin(window, judged[out & (np.bincount(run)[run] >= _LASTING_WINDOWS)])
    if not wrong.any():
        return speed
    report.say(
        f"The recorded speed contradicts the distance for {clock(wrong.sum())}, where the distance wins."
    )
    # The fault starts and ends somewhere in the windows on either side.
    wrong = np.isin(window, np.unique(window[wrong])[:, None] + [-1, 0, 1])
    return np.where(wrong, np.nan, speed)


def _differs_by(ratio: Floats | float, factor: float) -> Booleans:
    """Whether a ratio is further from 1 than this factor, in either direction."""
    return np.asarray(np.abs(np.log(ratio)) > np.log(factor))
