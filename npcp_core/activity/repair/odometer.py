"""Reads the distance covered so far from the records' odometer and from their positions."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Integers
from ..recording import Recording
from .report import Report
from .track import great_circle_steps

FASTEST_M_S = 100.0
# A device that finds the satellites again adds all the distance that it missed at once.
_LARGEST_JUMP_M = 2000
_JITTER_M = 100
_FEWEST_STEPS = 5
_LAST_LAP_SLACK = 0.05
"""How far the last of a list of running totals may be from the distance by the records."""


class Progress(NamedTuple):
    """The distance covered against time, by one source."""

    seconds: Floats
    """The elapsed seconds that have a reading."""
    metres: Floats
    """The distance covered up to each of those seconds."""

    def steps(self, seconds: Integers) -> Floats:
        """The metres from each of these seconds to the next; NaN where they lie outside the readings."""
        return np.diff(np.interp(seconds, self.seconds, self.metres, left=np.nan, right=np.nan))


def is_per_step(distance: Floats) -> bool:
    """Whether distance readings are steps and not a running total: they fall about as often as they rise."""
    readings = distance[distance > 0]
    if len(readings) < _FEWEST_STEPS:
        return False
    # The step over a gap is far longer than the others.
    readings = readings.clip(max=np.percentile(readings, 90))
    changes = np.diff(readings)
    return bool(
        np.sum(changes < 0) >= max(3, 0.3 * np.count_nonzero(changes))
        and np.abs(changes).sum() > 3 * np.ptp(readings)
    )


def sum_steps(recording: Recording, report: Report) -> Recording:
    """Turn a distance that is given a step at a time into a running total."""
    readings = recording.channels.get("distance_m")
    if readings is None or np.sum(readings > 0) < _FEWEST_STEPS:
        return recording
    summed = np.nansum(readings)
    if summed > FASTEST_M_S * (recording.time_s[-1] - recording.time_s[0]):
        return recording
    others = [each for each in _other_totals(recording) if each > 0]
    confirmed = any(abs(summed / each - 1) < 0.1 for each in others)
    if not (confirmed or (is_per_step(readings) and (not others or summed < 2 * max(others)))):
        return recording
    odometer = np.where(np.isnan(readings), np.nan, np.nancumsum(readings))
    report.say("The distance was given a step at a time, and was added up.")
    return replace(recording, channels=recording.channels | {"distance_m": odometer})


def with_own_lap_distances(recording: Recording, best: Progress | None, report: Report) -> Recording:
    """Give each lap its own distance, where the laps state the running total. `best` is by the records."""
    stated = np.array([lap.distance_m for lap in recording.lap_totals])
    if best is None or len(stated) < 2 or not np.all(np.diff(stated) >= 0):
        return recording
    last_out_by, sum_out_by = (abs(each / best.metres[-1] - 1) for each in (stated[-1], stated.sum()))
    if not last_out_by < min(_LAST_LAP_SLACK, sum_out_by):
        return recording
    report.say("Each lap gave the distance so far, and was given its own.")
    own = np.diff(stated, prepend=0).tolist()
    laps = [lap._replace(distance_m=metres) for lap, metres in zip(recording.lap_totals, own, strict=True)]
    return replace(recording, lap_totals=laps)


def progress_by_source(record_s: Integers, records: dict[str, Floats]) -> dict[str, Progress]:
    """The progress by the odometer ("records") and by the "positions", the more reliable first."""
    seconds = record_s.astype(np.float64)
    sources = {"records": _by_odometer(seconds, records), "positions": _by_positions(seconds, records)}
    return {name: way for name, way in sources.items() if way}


def _by_odometer(record_s: Floats, records: dict[str, Floats]) -> Progress | None:
    """The progress by the distance readings, without their resets and wild values."""
    if "distance_m" not in records:
        return None
    readings = records["distance_m"]
    # Once under way, a zero stands for no reading.
    known = (readings > 0) | ((readings == 0) & (np.fmax.accumulate(readings) == 0))
    seconds, readings = record_s[known], readings[known]
    if len(readings) < 3:
        return None
    if readings[0] < FASTEST_M_S * seconds[0]:
        seconds, readings = np.append(0, seconds), np.append(0, readings)
    # The median of three removes a lone wild reading, and leaves rising ones as they are.
    before, here, after = readings[:-2], readings[1:-1], readings[2:]
    readings[1:-1] = here.clip(np.minimum(before, after), np.maximum(before, after))
    readings[-1] = max(readings[-2:])
    steps = np.diff(readings)
    # Some devices count from zero again at each lap or session.
    steps = np.where(readings[1:] < readings[:-1] / 2, readings[1:], steps)
    steps[(steps < -_JITTER_M) | (steps > _LARGEST_JUMP_M + FASTEST_M_S * np.diff(seconds))] = 0
    return _accumulated(seconds, steps)


def _by_positions(record_s: Floats, records: dict[str, Floats]) -> Progress | None:
    """The progress along straight lines between the fixes, without impossibly fast steps."""
    if "latitude" not in records:
        return None
    rows = np.flatnonzero(~np.isnan(records["latitude"]))
    rows = rows[np.diff(record_s[rows], prepend=-1) > 0]
    steps = great_circle_steps(records["latitude"][rows], records["longitude"][rows])
    steps[steps > FASTEST_M_S * np.diff(record_s[rows])] = 0
    return _accumulated(record_s[rows], steps)


def _accumulated(seconds: Floats, steps: Floats) -> Progress | None:
    """Add up steps into a progress that never falls, or None if they cover no ground."""
    totals = np.maximum.accumulate(np.append(0, np.cumsum(steps)))
    if totals[-1] <= 0:
        return None
    last = np.diff(seconds, append=np.inf) > 0
    return Progress(seconds[last], totals[last])


def _other_totals(recording: Recording) -> list[float]:
    """The total distance by each source other than the odometer: totals, positions and speed."""
    elapsed, channels = recording.time_s - recording.time_s[0], recording.channels
    totals = [
        float(np.nansum([each.distance_m for each in stated]))
        for stated in (recording.session_totals, recording.lap_totals)
    ]
    if track := _by_positions(elapsed, channels):
        totals.append(track.metres[-1])
    if "speed_m_s" in channels:
        totals.append(float(np.nansum(channels["speed_m_s"][1:] * np.diff(elapsed).clip(max=30))))
    return totals
