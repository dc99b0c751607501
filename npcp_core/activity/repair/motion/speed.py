"""Speed from the distance, and a measured speed held against it."""

import numpy as np

from ....arrays import Booleans, Floats
from ....units import clock
from ..odometer import FASTEST_M_S
from ..report import Report
from ..timeline import Timeline

_SMOOTHING_S = 4
_WINDOW_S = 60
_MOVING_M_S = 0.4
_UNITS = {"km/h": 3.6, "mph": 2.236936, "knots": 1.943844}
# As factors either way. A wrist's speed can be a sixth out over a whole run, and much more for a minute.
_OUT_THROUGHOUT = 1.22
_OUT_IN_A_WINDOW = 1.5
_LASTING_WINDOWS = 4


def speed_over(timeline: Timeline, steps: Floats) -> Floats:
    """The mean speed over a few seconds either side, within one stretch between pauses."""
    here, stretch = np.arange(len(steps) + 1), timeline.stretch
    first = np.maximum(here - _SMOOTHING_S, np.searchsorted(stretch, stretch))
    last = np.minimum(here + _SMOOTHING_S, np.searchsorted(stretch, stretch, side="right") - 1)
    distance, silent = np.append(0, np.nancumsum(steps)), np.append(0, np.cumsum(np.isnan(steps)))
    known = (last > first) & (silent[last] == silent[first])
    speed = (distance[last] - distance[first]) / np.where(known, last - first, np.nan)
    return np.where(speed <= FASTEST_M_S, speed, np.nan)


def agreed_speed(speed: Floats, steps: Floats, timeline: Timeline, report: Report) -> Floats:
    """The measured speed: converted if it is in another unit, and blank where the distance contradicts it."""
    both = ~np.isnan(speed[:-1] + steps) & (np.diff(timeline.seconds) == 1)
    window = np.arange(len(speed)) // _WINDOW_S
    seconds, measured, covered = (
        np.bincount(window[:-1][both], each[both], window[-1] + 1) for each in (both, speed[:-1], steps)
    )
    judged = np.flatnonzero((seconds >= _WINDOW_S / 3) & (covered > _MOVING_M_S * seconds))
    if not len(judged):
        return speed
    ratios = np.maximum(measured[judged] / covered[judged], 1e-3)
    overall = measured[judged].sum() / covered[judged].sum()
    usual = float(np.median(ratios))
    if _is_out(usual, _OUT_THROUGHOUT) and _is_out(max(overall, 1e-3), _OUT_THROUGHOUT):
        unit = min(_UNITS, key=lambda name: abs(_UNITS[name] - usual))
        if not _is_out(usual / _UNITS[unit], 1.06) and np.mean(_is_out(ratios / usual, 1.15)) < 0.15:
            report.say(f"The speed was in {unit}, as the distance shows, and was converted.")
            return speed / _UNITS[unit]
        report.say("The recorded speed contradicts the distance, so the speed was taken from the distance.")
        return np.full(len(speed), np.nan)
    out = _is_out(ratios, _OUT_IN_A_WINDOW)
    spell = np.cumsum(np.diff(out, prepend=False))
    wrong = np.isin(window, judged[out & (np.bincount(spell)[spell] >= _LASTING_WINDOWS)])
    if not wrong.any():
        return speed
    report.say(
        f"The recorded speed contradicts the distance for {clock(wrong.sum())}, where the distance wins."
    )
    # The fault starts and ends somewhere in the windows on either side.
    wrong = np.isin(window, np.unique(window[wrong])[:, None] + [-1, 0, 1])
    return np.where(wrong, np.nan, speed)


def _is_out(ratio: Floats | float, factor: float) -> Booleans:
    return np.asarray(np.abs(np.log(ratio)) > np.log(factor))
