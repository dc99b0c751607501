"""Places the device's totals for each session, lap and length on the recorded seconds."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....arrays import Floats, Integers
from ...recording import Recording, Total
from ...sports import OTHER, UNKNOWN
from ..odometer import FASTEST_M_S
from ..timeline import Timeline

_EARLY_S = 2


@dataclass(frozen=True, eq=False)
class Session:
    """What the device states about the distance of one session."""

    steps: slice
    """Its steps, each of which leads from a sample to the next."""
    total_m: float
    """NaN unless the device gives a distance, and for no more time than the records cover."""
    timed_s: float
    """The time that the total is for, with the slack of rounding and of a late start."""
    laps: int
    by_laps: Floats | None
    """The metres of each step, at an even pace within each lap."""
    by_lengths: Floats | None


def sessions_of(recording: Recording, timeline: Timeline) -> list[Session]:
    """The sessions of a recording in order, with the totals that start in each."""
    joins = sorted(
        (each for each in recording.joins if np.isfinite(each.time_s)), key=lambda join: join.time_s
    )
    starts = np.array([each.time_s for each in joins])
    last = len(timeline.seconds) - 1
    edges = [0, *_sample_at(timeline, starts).tolist(), last]
    wholes = recording.session_totals
    if len(wholes) == 1 and np.isnan(wholes[0].start_s):
        wholes = [wholes[0]._replace(start_s=timeline.origin_s)]
    stated = [_by_session(each, starts) for each in (wholes, recording.lap_totals, recording.lengths)]
    sports = [recording.sport, *(each.sport for each in joins)]
    sessions = []
    for (first, end), sport, whole, laps, lengths in zip(pairwise(edges), sports, *stated, strict=True):
        if end > first:
            steps = slice(first, end)
            totals = (_usable_total(each, timeline, steps) for each in (whole, laps))
            in_pool = sport in ("swimming", None, OTHER, UNKNOWN)
            sessions.append(
                Session(
                    steps,
                    *next(filter(None, totals), (np.nan, np.nan)),
                    len(laps),
                    _even_steps(laps, timeline, steps),
                    _even_steps(lengths, timeline, steps) if in_pool else None,
                )
            )
    return sessions


def _sample_at(timeline: Timeline, time_s: Floats) -> Integers:
    """The index of the sample at each of these times on the file's clock."""
    found = np.searchsorted(timeline.seconds, np.rint(time_s - timeline.origin_s))
    return found.clip(max=len(timeline.seconds) - 1)


def _by_session(totals: list[Total], starts: Floats) -> list[Floats]:
    """For each session, the totals that start in it: rows of start, duration (0 if unsaid) and distance."""
    rows = np.array(totals, dtype=np.float64).reshape(-1, 3)
    rows = rows[~np.isnan(rows[:, 0] + rows[:, 2])]
    rows = np.unique(np.nan_to_num(rows), axis=0)  # A file saved twice over says everything twice.
    return np.split(rows, np.searchsorted(rows[:, 0], starts - _EARLY_S))


def _usable_total(rows: Floats, timeline: Timeline, steps: slice) -> tuple[float, float] | None:
    """The sum of the totals' metres and seconds, or None if they cover records that the file has lost."""
    timed_s, metres = rows[:, 1:].sum(axis=0).tolist()
    recorded_s = steps.stop - steps.start
    elapsed_s = timeline.seconds[steps.stop] - timeline.seconds[steps.start]
    slack_s = 15 + 0.02 * timed_s
    # Some devices time a lap with its pauses.
    covered = timed_s <= recorded_s + slack_s or abs(timed_s - elapsed_s) <= slack_s
    if not (covered and 0 < metres < FASTEST_M_S * recorded_s):
        return None
    return metres, timed_s + slack_s if timed_s else np.inf


def _even_steps(rows: Floats, timeline: Timeline, steps: slice) -> Floats | None:
    """The metres of each step at an even pace within each lap or length, or None if they have none."""
    if not np.any(rows[:, 2] > 0):
        return None
    count = steps.stop - steps.start
    starts = (_sample_at(timeline, rows[:, 0]) - steps.start).clip(0, count - 1)
    following = np.append(starts[1:], count)
    ends = np.where(rows[:, 1] > 0, np.minimum(starts + rows[:, 1], following), following).clip(starts + 1)
    # What the records stop short of, or start after, is left out.
    offset = rows[:, 0] - timeline.origin_s
    inside = (offset < timeline.seconds[steps.stop] + _EARLY_S) & (
        (rows[:, 1] <= 0) | (offset + rows[:, 1] > 0)
    )
    ends = np.rint(ends).astype(np.int64)
    pace = rows[:, 2] * inside / (ends - starts)
    pace[pace > FASTEST_M_S] = 0
    changes = np.bincount(starts, pace, count + 1) - np.bincount(ends, pace, count + 1)
    spread: Floats = np.cumsum(changes)[:-1].round(9).clip(0)
    return spread if spread.any() else None
