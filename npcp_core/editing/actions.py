"""How a coach corrects the segmentation on view. Positions are indices of the activity's samples.

An edit becomes a constraint, the whole path is solved again around it, and the segmentation of the new path
that is most like what the coach meant goes on view.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..activity.model import Activity
from ..analysis import Analysis
from ..analysis.detection import detect
from ..corrections.boundaries import lap_samples
from ..corrections.model import MAX_CORRECTIONS, Corrections, Mark, Stretch
from ..errors import NpcpError
from ..training.sports import legs

BARRED_S = 60
"""How far to each side of a removed boundary no other is sought. Heart rate takes about so long to settle."""
_NEAR_S = 10
"""A boundary that has moved no further than this has stayed."""
_FAR_S = 60
"""A boundary that has moved further than this counts as another one."""


@dataclass(frozen=True)
class Shown:
    """An analysis, and the number of changepoints to show of it."""

    analysis: Analysis
    count: int


def add_boundary(analysis: Analysis, count: int | None, at: int) -> Shown:
    """Start a segment at a sample. Where a boundary was found there already, this fixes it."""
    _check_inside(analysis.activity, at)
    shown = analysis.segmentation(count).changepoints
    # A found boundary that would leave too short a segment must give way to the new one.
    kept = [
        each
        for each in shown
        if abs(each - at) >= analysis.detection.min_segment_s or each in analysis.corrections.fixed
    ]
    place = bisect_left(kept, at)
    ends = kept[max(place - 1, 0) : place + 1]
    return _solved_keeping_ends(analysis, analysis.corrections.fixing([at]), {*kept, at}, ends)


def move_boundary(analysis: Analysis, count: int | None, at: int, to: int) -> Shown:
    """Move a boundary to somewhere between its neighbours. The marks that end at it follow."""
    before, after = _neighbours(analysis, count, at)
    _check_inside(analysis.activity, to)
    if not before < to < after:
        raise NpcpError("A boundary can be moved only between its two neighbours. Remove one of them first.")
    corrections = analysis.corrections.changed(marks=_marks_after_move(analysis.corrections.marks, at, to))
    return _after_removing(analysis, count, at, corrections, instead=[to])


def remove_boundary(analysis: Analysis, count: int | None, at: int) -> Shown:
    """Make one segment of two, and keep the search from putting a boundary back nearby."""
    corrections = analysis.corrections.changed(marks=_marks_after_join(analysis.corrections.marks, at))
    return _after_removing(analysis, count, at, corrections, instead=[])


def mark_segment(analysis: Analysis, count: int | None, at: int, repetition: bool) -> Shown:
    """Say whether the segment that holds a sample is a repetition. The path stays as it is."""
    shown = analysis.segmentation(count).changepoints
    edges = (0, *shown, len(analysis.activity))
    segment = next(((start, end) for start, end in pairwise(edges) if start <= at < end), None)
    if segment is None:
        raise NpcpError("That segment is outside the activity.")
    marks = [Mark(start=segment[0], end=segment[1], repetition=repetition)]
    for mark in analysis.corrections.marks:
        parts = ((mark.start, min(mark.end, segment[0])), (max(mark.start, segment[1]), mark.end))
        marks += [
            Mark(start=start, end=end, repetition=mark.repetition) for start, end in parts if start < end
        ]
    marks.sort(key=lambda mark: mark.start)
    return Shown(_solved(analysis, analysis.corrections.changed(marks=marks)), len(shown))


def use_laps(analysis: Analysis) -> Shown:
    """Show the recorded laps, in place of earlier corrections. More detail divides the laps further."""
    corrections = Corrections(fixed=lap_starts(analysis.activity), plan=analysis.corrections.plan)
    return only_fixed(_solved(analysis, corrections))


def only_fixed(analysis: Analysis) -> Shown:
    """Show the fixed boundaries and those between legs, and none that was found."""
    corrections, joins = analysis.corrections, _leg_starts(analysis.activity)
    if analysis.counts[0] > len({*corrections.fixed, *joins}):
        # Even the highest penalty that the method allows leaves others.
        analysis = _solved(analysis, corrections.barring([(1, len(analysis.activity))], sparing=joins))
    return Shown(analysis, analysis.counts[0])


def reset(analysis: Analysis) -> Shown:
    """Drop every correction but keep the plan, and show the suggested segmentation."""
    solved = _solved(analysis, Corrections(plan=analysis.corrections.plan))
    return Shown(solved, solved.suggested)


def solve(analysis: Analysis, corrections: Corrections, count: int | None) -> Shown:
    """Solve with other corrections, and show this count or the nearest, or with None the suggested one."""
    solved = _solved(analysis, corrections)
    wanted = solved.suggested if count is None else count
    return Shown(solved, wanted if wanted in solved.counts else _nearest_count(solved, wanted))


def count_most_like(analysis: Analysis, boundaries: Iterable[int]) -> int:
    """The count whose boundaries lie nearest to these, among the path's and their own number."""
    wanted = sorted(boundaries)

    def difference(count: int) -> int:
        """How far the boundaries of this count's segmentation lie from the wanted ones, both ways."""
        found = analysis.segmentation(count).changepoints
        return _mismatch(wanted, found) + _mismatch(found, wanted)

    own = [len(wanted)] if analysis.counts[0] < len(wanted) < analysis.counts[-1] else []
    return min(sorted({*analysis.counts, *own}), key=difference)


def lap_starts(activity: Activity) -> tuple[int, ...]:
    """The first sample of each recorded lap, where a segment can start there."""
    starts = lap_samples(activity).tolist()
    laps = tuple(sorted({start for start in starts if 0 < start < last_sample(activity)}))
    if not laps:
        raise NpcpError("This activity has no recorded laps. Add the boundaries yourself.")
    if len(laps) > MAX_CORRECTIONS:
        raise NpcpError(f"This activity has more laps than the limit of {MAX_CORRECTIONS + 1} segments.")
    return laps


def last_sample(activity: Activity) -> int:
    """The sample from which on no segment can start. The last record of a timed activity takes no time."""
    return len(activity) - activity.timed


def _nearest_count(analysis: Analysis, count: int) -> int:
    """The possible number of changepoints that is nearest to this one."""
    possible = analysis.possible_counts
    return min(max(count, possible[0]), possible[-1])


def _check_inside(activity: Activity, at: int) -> None:
    """Refuse a boundary at a sample where no segment can start."""
    if not 0 < at < last_sample(activity):
        raise NpcpError("A boundary must lie after the start of the activity and before its end.")


def _leg_starts(activity: Activity) -> list[int]:
    """The first sample of each leg after the first, where the sport changes."""
    return [leg.start for leg in legs(activity)[1:]]


def _neighbours(analysis: Analysis, count: int | None, at: int) -> Stretch:
    """The boundaries on either side of one, or a refusal if it cannot be moved or removed."""
    edges = (0, *analysis.segmentation(count).changepoints, len(analysis.activity))
    if at not in edges[1:-1]:
        raise NpcpError("There is no boundary there. Choose one of those shown.")
    if at in _leg_starts(analysis.activity):
        raise NpcpError(
            "This boundary separates two sports, so it stays. Set one sport for the whole activity first."
        )
    place = edges.index(at)
    return edges[place - 1], edges[place + 1]


def _after_removing(
    analysis: Analysis, count: int | None, at: int, corrections: Corrections, instead: Sequence[int]
) -> Shown:
    """Solve with the boundary `at` barred and those in `instead` fixed, keeping the rest as they were."""
    before, after = _neighbours(analysis, count, at)
    wanted = {*analysis.segmentation(count).changepoints} - {at} | {*instead}
    corrections = corrections.changed(fixed=[each for each in corrections.fixed if each != at])
    corrections = corrections.fixing(instead)

    def barred(start: int, end: int) -> Shown:
        """Solve with changes barred in [start, end), keeping the neighbouring boundaries."""
        return _solved_keeping_ends(
            analysis, corrections.barring([(start, end)]), wanted, wanted & {before, after}
        )

    # Each neighbour keeps the half of the segment that is nearer to it.
    start, end = max(at - BARRED_S, (before + at) // 2 + 1), min(at + BARRED_S, (at + after) // 2) + 1
    shown = barred(start, end)
    found = shown.analysis.segmentation(shown.count).changepoints
    if sum(before <= each <= after for each in found) > sum(before <= each <= after for each in wanted):
        # The change is so gradual that it came back further off.
        return barred(before + 1, after)
    if len(found) < len(wanted):
        # Or it would have, and keeping it out has cost a boundary elsewhere.
        return min(shown, barred(before + 1, after), key=lambda each: abs(each.count - len(wanted)))
    return shown


def _solved_keeping_ends(
    analysis: Analysis, corrections: Corrections, wanted: set[int], ends: Iterable[int]
) -> Shown:
    """Solve, and show the segmentation most like `wanted`, fixing any of `ends` that the search drops.

    They are the ends of the segments that were edited, which the coach took as given.
    """
    ends = list(ends)
    while True:
        shown = _most_like(_solved(analysis, corrections), wanted)
        found = shown.analysis.segmentation(shown.count).changepoints
        lost = [end for end in ends if _mismatch([end], found) > _NEAR_S]
        if not lost:
            return shown
        corrections = corrections.fixing(lost)


def _solved(analysis: Analysis, corrections: Corrections) -> Analysis:
    """The analysis under other corrections. Marks need no new search, and only another plan is placed."""
    corrections.check_within(len(analysis.activity))
    earlier = analysis.corrections
    if corrections.changed(marks=earlier.marks) == earlier:
        return replace(analysis, corrections=corrections, detection=analysis.stored_detection)
    workout = analysis.detection.workout if corrections.plan == earlier.plan else None
    detection = detect(analysis.activity, analysis.method, corrections, workout)
    return replace(analysis, detection=detection, corrections=corrections)


def _most_like(analysis: Analysis, boundaries: Iterable[int]) -> Shown:
    """Show the segmentation of this analysis that is most like these boundaries."""
    return Shown(analysis, count_most_like(analysis, boundaries))


def _mismatch(these: Sequence[int], those: Sequence[int]) -> int:
    """The sum of nearest-neighbour distances from `these` to `those`, each capped at _FAR_S."""
    fenced = np.array([-_FAR_S, *those, np.iinfo(np.int32).max])
    after = np.searchsorted(fenced, these)
    return int(np.minimum(np.minimum(fenced[after] - these, these - fenced[after - 1]), _FAR_S).sum())


def _marks_after_move(marks: Sequence[Mark], at: int, to: int) -> list[Mark]:
    """The marks, with each end that lay at the moved boundary moved with it."""
    stretches = (
        (to if mark.start == at else mark.start, to if mark.end == at else mark.end) for mark in marks
    )
    return [
        Mark(start=start, end=end, repetition=mark.repetition)
        for mark, (start, end) in zip(marks, stretches, strict=True)
        if start < end
    ]


def _marks_after_join(marks: Sequence[Mark], at: int) -> list[Mark]:
    """The marks, with two of the same kind that met at a removed boundary made into one."""
    for first, second in pairwise(marks):
        if first.end == at == second.start and first.repetition == second.repetition:
            whole = Mark(start=first.start, end=second.end, repetition=first.repetition)
            return [whole if mark is first else mark for mark in marks if mark is not second]
    return list(marks)
