"""Builds a pool swim from its lengths, which are all that a watch measures there."""

from dataclasses import replace

import numpy as np

from ...arrays import Floats
from ..limits import MAX_RECORDED_HOURS, check_count
from ..recording import Recording, Total
from .clock import usual_step

_LONGEST_S = 3600
_ROUNDING_S = 2
"""A start is rounded to the second, so one length may end a little before or after the next starts."""
_STRAY_S = 6 * 3600
_STEP_S = 5
_SPARSE_S = 20


def with_lengths(recording: Recording) -> Recording:
    """Put the lengths in order, and add empty records wherever they show the swim going on without any."""
    rows = _usable_lengths(recording, recording.lengths)
    if lengths := _end_to_end(rows):
        strokes = [recording.strokes[int(at)] for at in rows[:, 3]] if recording.strokes else []
        return replace(
            _with_blank_records(recording, lengths), lengths=lengths, strokes=strokes, sport_hint="swimming"
        )
    recording = replace(recording, lengths=[], strokes=[])
    unmeasured = recording.channels.keys().isdisjoint({"distance_m", "latitude", "speed_m_s"})
    is_sparse = len(recording.time_s) < 3 or usual_step(recording.time_s) > _SPARSE_S
    if is_sparse and (unmeasured or recording.sport == "swimming"):
        # A file with no lengths may have a record for each lap and no more.
        return _with_blank_records(recording, _end_to_end(_usable_lengths(recording, recording.lap_totals)))
    return recording


def _with_blank_records(recording: Recording, lengths: list[Total]) -> Recording:
    """Add a record with no readings every few seconds wherever these lengths have none."""
    if not lengths:
        return recording
    check_count(sum(each.duration_s for each in lengths) / 3600, MAX_RECORDED_HOURS, "recorded hours")
    swum = [
        np.append(np.arange(start, start + lasted, _STEP_S), start + lasted) for start, lasted, _ in lengths
    ]
    marks = np.unique(np.concatenate(swum).round())
    known = np.concatenate([[-np.inf], recording.time_s, [np.inf]])
    after = np.searchsorted(known, marks)
    marks = marks[known[after] - known[after - 1] > 2 * _STEP_S]
    # Beside a record at either end, a mark would only lengthen the swim by its rounding.
    after = np.searchsorted(known, marks)
    marks = marks[np.minimum(known[after] - marks, marks - known[after - 1]) > _ROUNDING_S]
    time_s = np.append(recording.time_s, marks)
    order, blank = np.argsort(time_s, kind="stable"), np.full(len(marks), np.nan)
    return replace(
        recording,
        time_s=time_s[order],
        channels={name: np.append(values, blank)[order] for name, values in recording.channels.items()},
    )


def _usable_lengths(recording: Recording, stated: list[Total]) -> Floats:
    """Rows of start, duration, distance and index for the valid lengths, up to the last one swum.

    A drill has no measured distance, and is given the usual one.
    """
    lengths = np.array([(*each, at) for at, each in enumerate(stated)], dtype=np.float64).reshape(-1, 4)
    lengths = lengths[np.isfinite(lengths[:, 0]) & (lengths[:, 1] <= _LONGEST_S)]
    if not len(lengths):
        return lengths
    lengths = lengths[np.argsort(lengths[:, 0], kind="stable")]
    known = recording.time_s if len(recording.time_s) else lengths[[len(lengths) // 2], 0]
    lengths = lengths[(lengths[:, 0] > known[0] - _STRAY_S) & (lengths[:, 0] < known[-1] + _STRAY_S)]
    metres = lengths[:, 2]
    unknown = np.isnan(metres)
    if np.any(metres > 0):
        metres[unknown] = np.median(metres[metres > 0])
    elif unknown.any() and len(recording.session_totals) == 1:
        metres[unknown] = recording.session_totals[0].distance_m / unknown.sum()
    swum = np.flatnonzero(metres > 0)
    up_to_last: Floats = lengths[: swum[-1] + 1 if len(swum) else 0]
    return up_to_last


def _end_to_end(lengths: Floats) -> list[Total]:
    """The lengths with their overlaps and rounding gaps removed.

    Drills are entered afterwards, and some watches give them all one start.
    """
    placed: list[Total] = []
    ended = -np.inf
    for start, lasted, metres, _ in lengths.tolist():
        if start < ended - _ROUNDING_S:
            start = ended
        elif start <= ended + _ROUNDING_S:
            placed[-1] = placed[-1]._replace(duration_s=max(0, start - placed[-1].start_s))
        placed.append(Total(start, lasted, metres))
        ended = start + lasted
    return placed
