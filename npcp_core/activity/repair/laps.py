"""Places the device's laps and a pool's lengths on the activity's elapsed time."""

import math

from ..model import Lap, PoolLength
from ..recording import LapLabel, Recording, Stroke, Total


def placed_laps(recording: Recording, origin_s: float, elapsed_s: float) -> tuple[Lap, ...]:
    """The laps end to end, from 0 to `elapsed_s`, without those that last no time."""
    totals = recording.lap_totals
    if not totals and recording.laps_s:
        totals = [Total(start, math.nan, math.nan) for start in (origin_s, *recording.laps_s)]
    labels = recording.lap_labels or [LapLabel()] * len(totals)
    stated = [each for each in zip(totals, labels, strict=True) if math.isfinite(each[0].start_s)]
    stated.sort(key=lambda each: each[0].start_s)
    edges = [0.0, *(_elapsed(total.start_s, origin_s, elapsed_s) for total, _ in stated[1:]), elapsed_s]
    return tuple(
        Lap(
            start_s=start_s,
            end_s=end_s,
            timer_s=_if_stated(total.duration_s),
            distance_m=_if_stated(total.distance_m),
            trigger=label.trigger,
            intensity=label.intensity,
            step=label.step if label.step is not None and label.step < len(recording.workout_steps) else None,
        )
        for (total, label), start_s, end_s in zip(stated, edges, edges[1:], strict=False)
        if end_s > start_s
    )


def placed_lengths(recording: Recording, origin_s: float, elapsed_s: float) -> tuple[PoolLength, ...]:
    """The lengths of a pool that lie within the activity, with the rests between them."""
    strokes = recording.strokes or [Stroke()] * len(recording.lengths)
    lengths, ended_s = [], 0.0
    for length, stroke in zip(recording.lengths, strokes, strict=True):
        start_s = max(ended_s, _elapsed(length.start_s, origin_s, elapsed_s))
        end_s = _elapsed(length.start_s + length.duration_s, origin_s, elapsed_s)
        if end_s > start_s:
            lengths.append(PoolLength(start_s, end_s, _if_stated(length.distance_m) or 0.0, *stroke))
            ended_s = end_s
    return tuple(lengths)


def _elapsed(moment_s: float, origin_s: float, elapsed_s: float) -> float:
    """A time on the file's clock as a whole elapsed second within the activity."""
    return float(min(max(round(moment_s - origin_s), 0), elapsed_s))


def _if_stated(value: float) -> float | None:
    """A total, or None where the file gives none or an impossible one."""
    return round(value, 3) if 0 <= value < 1e9 else None
