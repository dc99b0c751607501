"""Mends a recording's clock, so that its records are in order of time."""

from dataclasses import replace

import numpy as np

from ...arrays import Booleans, Floats, Integers
from ...phrases import counted
from ..model import Join
from ..recording import Recording, Total

LATEST_S = 1e11
_JUMP_S = 30
_ISOLATED_S = 6 * 3600
_LONGEST_PAUSE_S = 7 * 86400
_FEW = 30
_GAP_S = 30
LONGEST_STEP_S = 300
"""Records that are usually further apart than this are no recording of one activity."""


def usual_step(time_s: Floats) -> float:
    """The median time between records that differ in time."""
    steps = np.abs(np.diff(time_s))
    return float(np.median(steps[steps > 0])) if np.any(steps > 0) else 1.0


def longest_gap(time_s: Floats) -> float:
    """The longest time between two records that is still ordinary sampling, and so no gap."""
    return max(_GAP_S, 2.5 * min(usual_step(time_s), LONGEST_STEP_S))


def mend_clock(recording: Recording) -> Recording:
    """Drop records with no time or a stray one, close up a clock that was reset, and sort the rest."""
    warnings = list(recording.warnings)
    time_s = recording.time_s
    kept = np.flatnonzero(np.abs(time_s) < LATEST_S)
    if len(kept) < 2:
        return _select(recording, kept)
    steps = np.diff(time_s[kept])
    if np.sum(steps < 0) > 9 * np.sum(steps > 0):
        kept = kept[::-1]  # Newest first, as some apps list readings.
    kept = kept[~_isolated_records(time_s[kept])]
    shuffled = np.mean(np.diff(time_s[kept], prepend=-np.inf) < -_JUMP_S) > 0.1
    if not shuffled:
        kept = kept[~_excursions(time_s[kept])]
    if dropped := len(time_s) - len(kept):
        warnings.append(f"Left out {counted(dropped, 'record')} with a missing or impossible time.")

    mended = _select(recording, kept)
    if np.any(np.diff(mended.time_s) < -_JUMP_S):
        mended = _select(mended, _first_copies(mended))
        if len(mended.time_s) < len(kept):
            warnings.append(f"Left out {counted(len(kept) - len(mended.time_s), 'repeated record')}.")
    if not shuffled and (shifts := _reset_corrections(mended)).any():
        mended = _with_shifted_times(mended, shifts)
        warnings.append("The clock jumped during the recording. The parts were joined end to end.")
    elif np.any(np.diff(mended.time_s) < -_JUMP_S):
        warnings.append("The records were out of order, and were sorted by time.")
    return replace(_select(mended, np.argsort(mended.time_s, kind="stable")), warnings=warnings)


def _select(recording: Recording, rows: Integers) -> Recording:
    """The recording with only these records, in this order."""
    channels = {name: values[rows] for name, values in recording.channels.items()}
    return replace(recording, time_s=recording.time_s[rows], channels=channels)


def _isolated_records(time_s: Floats) -> Booleans:
    """Marks small groups of records whose times lie hours from all the others."""
    order = np.argsort(time_s, kind="stable")
    steps = np.diff(time_s[order], prepend=-np.inf)
    cluster = np.cumsum(steps > max(_ISOLATED_S, 20 * usual_step(time_s)))
    # Counted in distinct times, since wiped memory gives any number of records with one time.
    sizes = np.bincount(cluster, weights=steps > 0)
    isolated = np.empty(len(time_s), dtype=np.bool_)
    isolated[order] = sizes[cluster] < min(_FEW, sizes.max() / 4)
    return isolated


def _excursions(time_s: Floats) -> Booleans:
    """Marks short runs of records whose times jump away, after which the clock carries on as before."""
    jumps = np.abs(np.diff(time_s)) > max(_JUMP_S, 3 * usual_step(time_s))
    edges = np.concatenate([[0], np.flatnonzero(jumps) + 1, [len(time_s)]])
    sizes = np.diff(edges)
    before, first, after = time_s[edges[1:-2] - 1], time_s[edges[1:-2]], time_s[edges[2:-1]]
    astray = np.zeros(len(sizes), dtype=np.bool_)
    astray[1:-1] = (before <= after) & ((first < before) | (first > after))
    astray[1:-1] &= sizes[1:-1] < np.maximum(sizes[:-2], sizes[2:])
    if len(sizes) > 1:
        astray[0] = sizes[0] < min(_FEW, sizes[1] / 4) and time_s[0] > time_s[edges[1]]
        astray[-1] = sizes[-1] < min(_FEW, sizes[-2] / 4) and time_s[-1] < time_s[edges[-2] - 1]
    return np.repeat(astray & (sizes <= 10 * _FEW), sizes)


def _first_copies(recording: Recording) -> Integers:
    """The indices of the records that do not repeat an earlier one's time and readings."""
    readings = sum(np.nan_to_num(values) for values in recording.channels.values())
    return np.sort(np.unique(recording.time_s + 1j * readings, return_index=True)[1])


def _reset_corrections(recording: Recording) -> Floats:
    """The seconds to add to each time to undo the resets and leaps of the clock."""
    time_s = recording.time_s
    steps, usual = np.diff(time_s), usual_step(time_s)
    reset = steps < -_JUMP_S
    if recording.dated:
        # A part that starts before all the rest is merely out of order, unless summer time ended.
        earlier = time_s[1:] <= np.minimum.accumulate(time_s[:-1]) + _JUMP_S
        reset &= ~earlier | (np.abs(steps + 3600) <= _JUMP_S)
    reset |= np.abs(steps) > max(_LONGEST_PAUSE_S, 20 * usual)
    return np.concatenate([[0], np.cumsum(np.where(reset, usual - steps, 0))])


def _with_shifted_times(recording: Recording, shifts: Floats) -> Recording:
    """Add `shifts` to the records' times, and move the laps, pauses and sessions with their records."""
    # The longest part keeps its times, since it is the likeliest to have the right date.
    values, counts = np.unique(shifts, return_counts=True)
    shifts = shifts - values[counts.argmax()]
    order = np.argsort(recording.time_s, kind="stable")
    known = recording.time_s[order]
    halfway = (known[1:] + known[:-1]) / 2

    def moved(moment: float) -> float:
        """A time, shifted as the record nearest to it is."""
        return float(moment + shifts[order[np.searchsorted(halfway, moment)]])

    def all_moved(totals: list[Total]) -> list[Total]:
        """The totals with their starts shifted."""
        return [each._replace(start_s=moved(each.start_s)) for each in totals]

    return replace(
        recording,
        time_s=recording.time_s + shifts,
        restarts_s=[moved(restart) for restart in recording.restarts_s],
        lap_totals=all_moved(recording.lap_totals),
        session_totals=all_moved(recording.session_totals),
        lengths=all_moved(recording.lengths),
        laps_s=[moved(lap) for lap in recording.laps_s],
        joins=[Join(moved(join.time_s), join.sport) for join in recording.joins],
        pauses=[(moved(stop), moved(start)) for stop, start in recording.pauses],
    )
