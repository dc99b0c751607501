"""Finds the seconds that were recorded, and resamples the records onto them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Booleans, Floats, Integers
from ...errors import NpcpError
from ..limits import MAX_ELAPSED_S, MAX_RECORDED_HOURS, check_count
from ..recording import Recording
from .clock import LONGEST_STEP_S, longest_gap, usual_step
from .gaps import Steps, moving_gaps
from .odometer import Progress
from .report import Report

_OTHER_GAPS_S = (60, 120, 300, 20, 15, 10)
_HOLD_S = 5
_SHORTEST_BREAK_S = 10


@dataclass(frozen=True, eq=False)
class Timeline:
    """The recorded seconds of an activity, and the second in which each record lies."""

    origin_s: float
    """The first record's time on the file's clock."""
    record_s: Integers
    """The elapsed second of each record, ascending from 0."""
    seconds: Integers
    """Every recorded second."""

    @cached_property
    def pauses_before(self) -> Integers:
        """For each second, the number of pauses before it."""
        return np.cumsum(np.diff(self.seconds, prepend=0) > 1)

    def unrecorded_gaps_s(self) -> tuple[tuple[float, float], ...]:
        """The start and end of each long gap between records that is no pause."""
        marks = np.unique(self.record_s)
        kept_s = np.diff(np.searchsorted(self.seconds, marks))
        long = np.flatnonzero(kept_s > longest_gap(marks.astype(np.float64)))
        return tuple((float(marks[at]), float(marks[at + 1])) for at in long)

    def merge(self, values: Floats) -> tuple[Integers, Floats]:
        """The seconds that have a reading, and the mean of the readings in each."""
        known = ~np.isnan(values)
        seconds = self.record_s[known]
        first = np.diff(seconds, prepend=-1) > 0
        which = np.cumsum(first) - 1
        return seconds[first], np.bincount(which, weights=values[known]) / np.bincount(which)

    def resample(self, values: Floats) -> Floats:
        """Turn a value for each record into one for each second, interpolating over short gaps only."""
        seconds, readings = self.merge(values)
        places = np.searchsorted(self.seconds, seconds)
        recorded = self.seconds[places] == seconds
        places, readings = places[recorded], readings[recorded]
        if not len(places):
            return np.full(len(self.seconds), np.nan)
        if len(places) == len(self.seconds):
            return np.asarray(readings)
        here = np.arange(len(self.seconds))
        left = places[np.maximum(np.searchsorted(places, here, side="right") - 1, 0)]
        right = places[np.minimum(np.searchsorted(places, here), len(places) - 1)]
        from_left = (left <= here) & (self.pauses_before[left] == self.pauses_before)
        from_right = (right >= here) & (self.pauses_before[right] == self.pauses_before)
        line = np.interp(here, places, readings)
        samples: Floats = np.select(
            [
                from_left & from_right & (right - left <= longest_gap(places.astype(np.float64))),
                from_left & ~from_right & (here - left <= _HOLD_S),
                from_right & ~from_left & (right - here <= _HOLD_S),
            ],
            [line, line[left], line[right]],
            np.nan,
        )
        return samples


def record_seconds(recording: Recording) -> Integers:
    """The elapsed second of each record. The records must be in order of time."""
    elapsed = recording.time_s - recording.time_s[0]
    if usual_step(elapsed) > LONGEST_STEP_S or elapsed[-1] > MAX_ELAPSED_S:
        raise NpcpError(
            f"The records are more than {LONGEST_STEP_S // 60} minutes apart, so this is a list or summary "
            "and not the recording of one activity. Open one activity and export it as FIT or TCX."
        )
    record_s: Integers = np.floor(elapsed + 0.5).astype(np.int64)
    return record_s


def timeline_of(
    recording: Recording, record_s: Integers, progress: Progress | None, report: Report
) -> Timeline:
    """The recorded seconds: all from the first record to the last, less the pauses.

    `progress` is the most reliable source of distance, which shows the gaps in which the athlete kept going.
    """
    origin_s = float(recording.time_s[0])
    marks = record_s[np.diff(record_s, prepend=-1) > 0]
    pauses = np.array(recording.pauses).reshape(-1, 2) - origin_s
    pauses = np.rint(pauses[pauses[:, 0] < pauses[:, 1]].clip(0, marks[-1]))

    if np.sum(np.diff(_paused_before(marks, pauses)) > 0) > 0.6 * len(marks):
        # A timer that is said to be stopped for most of the records is wrong.
        pauses = pauses[:0]

    # A gap is judged by what is left of it once the timer's pauses are taken out.
    stopped = np.diff(_paused_before(marks, pauses))
    running = np.diff(marks) - stopped
    restarted = np.isin(marks[1:], np.floor(np.array(recording.restarts_s) - origin_s + 0.5))
    restarted &= running > max(_SHORTEST_BREAK_S, 2 * usual_step(recording.time_s))
    usual = longest_gap(marks.astype(np.float64))
    bridged = ~restarted & (
        running <= _pause_threshold(np.where(restarted, 1, running), usual, recording.timer_s)
    )
    if progress and not bridged.all():
        steps = Steps(running, np.nan_to_num(progress.steps(marks)) * (stopped == 0), ~bridged, restarted)
        bridged |= moving_gaps(steps, recording.timer_s or 0, recording.stated_distance_m, report)
    check_count(np.where(bridged, running, 1).sum() / 3600, MAX_RECORDED_HOURS, "recorded hours")

    # Cut at the pauses too, so that a long pause is never laid out second by second.
    cuts = np.union1d(marks, pauses.astype(np.int64))
    at_record: Booleans = np.isin(cuts[:-1], marks)
    lengths = np.where(bridged[np.searchsorted(marks, cuts[:-1], side="right") - 1], np.diff(cuts), at_record)
    lengths[np.diff(_paused_before(cuts, pauses)) > 0] = 0
    seconds = np.repeat(cuts[:-1] - (np.cumsum(lengths) - lengths), lengths) + np.arange(lengths.sum())
    return Timeline(origin_s, record_s, np.union1d(seconds, marks[[0, -1]]))


def _paused_before(seconds: Integers, pauses: Floats) -> Floats:
    """The paused time up to each of these seconds. `pauses` has a row for each stop and restart."""
    if not len(pauses):
        return np.zeros(len(seconds))
    stops, starts = pauses[np.argsort(pauses[:, 0])].T
    # Pauses that overlap count once.
    starts = np.maximum.accumulate(starts)
    stops = np.maximum(stops, np.concatenate([[0], starts[:-1]]))
    total = np.cumsum(starts - stops)
    corners = np.column_stack([stops, starts]).ravel()
    paused: Floats = np.interp(seconds, corners, np.column_stack([total - (starts - stops), total]).ravel())
    return paused.round()


def _pause_threshold(gaps: Floats, usual: float, timer_s: float | None) -> float:
    """The length above which a gap is a pause: `usual`, unless another gives the timer's duration."""
    if timer_s:
        for threshold in (usual, *_OTHER_GAPS_S):
            if abs(np.where(gaps <= threshold, gaps, 1).sum() - timer_s) <= max(5, 0.002 * timer_s):
                return threshold
    return usual
