"""From corrections on an activity's samples to constraints on the values that are searched, and back."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .activity.model import Activity
from .arrays import Floats, Integers
from .corrections import Corrections
from .display.units import clock
from .errors import NpcpError
from .training.signals import to_signal
from .training.sports import legs, noun

LAP_LAG_S = 30
"""How far a watch's speed can lag the lap button, and heart rate the legs."""
SAME_EDGE_S = 15
"""A boundary fixed this near to where a repetition was found to start or end takes its place."""


@dataclass(frozen=True, eq=False)
class Constrained:
    """A signal whose values start afresh at every boundary that must or should be possible."""

    values: Floats
    starts: Integers
    """The sample at which each value starts."""
    step_s: int
    min_length: int
    fixed: list[int]
    barred: list[tuple[int, int]]
    """Both as indices of the values."""
    boundaries: Sequence[int]
    """The fixed samples. Some have no value, as a stretch too short to divide is not searched."""

    def samples(self, changepoints: Sequence[int]) -> tuple[int, ...]:
        return tuple(sorted({*self.boundaries, *self.starts[list(changepoints)].tolist()}))


def fixed_boundaries(activity: Activity, corrections: Corrections, min_segment_s: int | None) -> list[int]:
    """The coach's boundaries and those between legs, in order.

    Raises:
        NpcpError: If the corrections cannot be met.
    """
    size = len(activity)

    def when(sample: int) -> str:
        seconds = activity.time_s[sample] if sample < size else activity.elapsed_s
        return clock(float(seconds)) if activity.timed else f"sample {sample}"

    if not all(0 < sample < size for sample in corrections.fixed):
        raise NpcpError(f"A boundary must lie after the start and before the end, which is at {when(size)}.")
    if any(
        start >= size
        for start in (*(each[0] for each in corrections.barred), *(each.start for each in corrections.marks))
    ):
        raise NpcpError(f"A corrected stretch must start before the end, which is at {when(size)}.")
    joins = {leg.start: leg.sport for leg in legs(activity)[1:]}
    boundaries = sorted({*corrections.fixed, *joins})
    for start, end in corrections.barred:
        for sample in boundaries[bisect_left(boundaries, start) : bisect_left(boundaries, end)]:
            stretch = f"the stretch from {when(start)} to {when(end)} is to have no change"
            if sample in joins:
                raise NpcpError(
                    f"The {noun(joins[sample])} starts at {when(sample)}, but {stretch}. "
                    "No segment can span two sports, so leave that moment out."
                )
            raise NpcpError(f"A boundary is fixed at {when(sample)}, but {stretch}. Give up one of the two.")
    # The default shortest segment gives way to the coach. One that was asked for does not.
    for start, end in pairwise((0, *boundaries, size)):
        if end - start < (min_segment_s or 0) and {start, end}.intersection(corrections.fixed):
            raise NpcpError(
                f"The segment from {when(start)} to {when(end)} would be shorter than the shortest segment, "
                f"which is set to {min_segment_s}{' s' * activity.timed}. Lower that, or move a boundary."
            )
    return boundaries


def lap_samples(activity: Activity) -> Integers:
    """The first sample of each recorded lap but the first. A lap that starts in a pause starts after it."""
    return np.searchsorted(activity.time_s, np.round(activity.laps_s))


def session_edges(activity: Activity, recognised: Sequence[int], corrections: Corrections) -> list[int]:
    """Where the parts of a corrected session start and end. No boundary that a search found is among them.

    Laps that the coach has taken stand for all the recognised edges, unless they are not the session's own,
    as automatic laps are not.
    """
    laps = lap_samples(activity)
    taken = 2 * np.isin(laps, corrections.fixed).sum() > len(laps)
    lapped = taken and 2 * sum(np.abs(laps - edge).min() <= LAP_LAG_S for edge in recognised) > len(
        recognised
    )
    kept = {0, len(activity), *corrections.fixed, *(() if lapped else surviving(recognised, corrections))}
    for mark in corrections.marks:
        # A marked segment that a search found may lag a repetition, and must leave no sliver of it behind.
        ends = {mark.start, mark.end}
        reach = min(LAP_LAG_S, (mark.end - mark.start) // 2)
        kept -= {edge for edge in recognised for end in ends - kept if abs(edge - end) <= reach} - {
            *corrections.fixed
        }
        kept |= ends
    return sorted(kept)


def surviving(edges: Sequence[int], corrections: Corrections) -> list[int]:
    """The recognised edges that the coach has neither removed nor replaced."""
    if not edges:
        return []
    found = np.array(edges)
    nearest = {fixed: edges[np.abs(found - fixed).argmin()] for fixed in corrections.fixed}
    replaced = {edge for fixed, edge in nearest.items() if abs(edge - fixed) <= SAME_EDGE_S}
    return [
        edge
        for edge in edges
        if edge not in replaced
        and all(abs(edge - fixed) > 1 for fixed in nearest)
        and not corrections.bars(edge)
    ]


def constrain(
    time_s: Integers,
    samples: Floats,
    *,
    step_s: int,
    max_values: int,
    min_segment_s: int,
    boundaries: Sequence[int],
    barred: Sequence[tuple[int, int]],
    edges: Sequence[int],
) -> Constrained:
    """Average the readings so that a change at any boundary or edge falls on that very sample.

    Boundaries are fixed. Edges are only made possible, with room for a segment on either side.
    """
    grid = to_signal(time_s, samples, step_s, max_values)
    kept, step_s = np.flatnonzero(np.isfinite(samples)), grid.step_s
    min_length = math.ceil(min_segment_s / step_s)
    values: list[Floats] = []
    starts: list[Integers] = []
    for start, end in pairwise((0, *sorted({*boundaries, *edges}), len(samples))):
        own = kept[slice(*np.searchsorted(kept, (start, end)))]
        if not len(own):
            continue
        # The steps keep to one grid, so that a new boundary shifts no other.
        margin = step_s // 2
        inner = grid.starts[slice(*np.searchsorted(grid.starts, (own[0] + margin + 1, end - margin)))]
        opens = np.append(0, np.searchsorted(own, inner))
        if len(opens) < min_length and (start in edges or end in edges):
            opens = np.unique(np.arange(min_length) * len(own) // min_length)
        elif len(opens) < min_length and boundaries:
            continue
        values.append(np.add.reduceat(samples[own], opens) / np.diff(opens, append=len(own)))
        starts.append(np.append(start, own[opens[1:]]))
    if not values:
        return Constrained(np.zeros(1), np.zeros(1, np.int64), step_s, 1, [], [], boundaries)
    searched, firsts = np.concatenate(values), np.concatenate(starts)
    fixed = sorted(set(np.searchsorted(firsts, boundaries).tolist()) - {0, len(firsts)})
    shortest = min(end - start for start, end in pairwise((0, *fixed, len(firsts))))
    stretches = [(start, end) for start, end in np.searchsorted(firsts, barred).tolist() if start < end]
    return Constrained(searched, firsts, step_s, min(min_length, shortest), fixed, stretches, boundaries)
