"""Works out the boundaries that corrections fix, and which recognised edges of a session they leave."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..activity.model import Activity
from ..arrays import Integers
from ..errors import NpcpError
from ..training.sports import legs, noun
from ..units import clock
from .model import Corrections

LAP_LAG_S = 30
"""How far a watch's speed can lag the lap button, and heart rate the legs."""
SAME_EDGE_S = 15
"""A boundary fixed this near to where a repetition was found to start or end takes its place."""


def fixed_boundaries(activity: Activity, corrections: Corrections, min_segment_s: int | None) -> list[int]:
    """Returns the boundaries that the user has fixed and those between legs, in order.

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
    # Fixed boundaries may be closer than the default shortest segment, but not than one that was asked for.
    for start, end in pairwise((0, *boundaries, size)):
        if end - start < (min_segment_s or 0) and {start, end}.intersection(corrections.fixed):
            raise NpcpError(
                f"The segment from {when(start)} to {when(end)} would be shorter than the shortest segment, "
                f"which is set to {min_segment_s}{' s' * activity.timed}. Lower that, or move a boundary."
            )
    return boundaries


def lap_samples(activity: Activity) -> Integers:
    """Returns the first sample of each lap after the first. A lap that starts in a pause starts after it."""
    return np.searchsorted(activity.time_s, np.round(activity.laps_s))


def taken_laps(activity: Activity, corrections: Corrections) -> set[int]:
    """Returns the fixed boundaries that are laps, if the user has fixed most of the laps, and else none."""
    laps = lap_samples(activity)
    fixed = laps[np.isin(laps, corrections.fixed)]
    return set(fixed.tolist()) if 2 * len(fixed) > len(laps) else set()


def session_edges(activity: Activity, recognised: Sequence[int], corrections: Corrections) -> list[int]:
    """Returns the samples at which a corrected session's parts start and end, whatever a search found.

    If the user has taken the laps, and most recognised edges lie near one, the laps replace those edges.
    Automatic laps seldom lie near them, and then replace none. An edge at a pause stays, so that no
    repetition takes in the pause.
    """
    laps = taken_laps(activity, corrections)
    near = {edge for edge in recognised if any(abs(lap - edge) <= LAP_LAG_S for lap in laps)}
    own = corrections.model_copy(update={"fixed": tuple(at for at in corrections.fixed if at not in laps)})
    at_pauses = {edge for edge in near if activity.time_s[edge] - activity.time_s[edge - 1] > 1}
    replaced = near - at_pauses if 2 * len(near) > len(recognised) else set()
    kept = {0, len(activity), *corrections.fixed, *(set(surviving(recognised, own)) - replaced)}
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
    """Returns the recognised edges that the user has neither removed nor replaced with a fixed boundary."""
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
