"""Between segments and repetitions: which segments show them, and which a coach has made into them."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import Literal

import numpy as np

from ..arrays import Integers
from ..corrections.model import Corrections
from .effort import SMALLEST_CONTRAST
from .evidence import LONGEST_REPETITION_S
from .recognise import Workout
from .trace import Span

Role = Literal["warm-up", "work", "recovery", "cool-down"]

_WORDS = {"warm-up": "Warm-up", "recovery": "Rest", "cool-down": "Cool-down"}


def roles(edges: Sequence[int], work: Sequence[Span]) -> tuple[Role, ...]:
    """For the segment between each two edges: work if most of it is, and else by where it lies."""

    def role(segment: Span, covered: int) -> Role:
        if 2 * covered > segment[1] - segment[0]:
            return "work"
        centre = sum(segment) / 2
        return "warm-up" if centre < work[0][0] else "cool-down" if centre >= work[-1][1] else "recovery"

    return tuple(map(role, pairwise(edges), _overlaps(edges, work).sum(axis=1).tolist()))


def labels(
    edges: Sequence[int], segment_roles: Sequence[Role], work: Sequence[Span], strides: Sequence[Span]
) -> tuple[str, ...]:
    """A segment that holds several repetitions, or one and much else, has no word of its own."""

    def label(role: Role, held: int, nearest: int, is_stride: bool) -> str:
        if role == "work":
            return "" if held > 1 else f"Rep {1 + nearest}"
        return "" if held else "Stride" if is_stride else _WORDS[role]

    shared = _overlaps(edges, work)
    held = (2 * shared > [end - start for start, end in work]).sum(axis=1)
    in_strides = 2 * _overlaps(edges, strides).sum(axis=1) > np.diff(edges)
    return tuple(
        map(label, segment_roles, held.tolist(), shared.argmax(axis=1).tolist(), in_strides.tolist())
    )


def block_labels(edges: Sequence[int], block: Span, name: str) -> tuple[str, ...]:
    """Labels each segment of a session that has one sustained effort: `name`, "Warm-up" or "Cool-down"."""
    return tuple(name if role == "work" else _WORDS[role] for role in roles(edges, [block]))


def corrected(edges: Sequence[int], workout: Workout, corrections: Corrections) -> Workout:
    """The repetitions and strides that these segments show.

    A mark decides. Failing that, a segment is work if most of it was recognised as work, or if the coach
    has set it apart and it is as hard. Neighbours are one repetition where they have the same reason.
    """
    trace, fixed = workout.trace, set(corrections.fixed)
    marks = [(mark.start, mark.end) for mark in corrections.marks]
    apart = fixed.intersection(trace.resumptions) if trace else set()
    hard = None
    if trace and workout.work:
        hard = median(trace.effort.mean(*span) for span in workout.work) - SMALLEST_CONTRAST / 2

    def is_new_work(segment: Span) -> bool:
        start, end = segment
        if not (trace and hard and fixed.intersection(segment)) or end - start > LONGEST_REPETITION_S:
            return False
        return trace.effort.mean(start, end) >= hard and not any(
            _shared(segment, each) for each in workout.work
        )

    def reason(segment: Span) -> tuple[str, int] | None:
        marked = [index for index, span in enumerate(marks) if _holder(segment, [span]) is not None]
        if marked:
            return ("marked", marked[-1]) if corrections.marks[marked[-1]].repetition else None
        for kind, spans in (("work", workout.work), ("stride", workout.strides)):
            if (index := _holder(segment, spans)) is not None:
                return kind, index
        return ("new", 0) if is_new_work(segment) else None

    work: list[Span] = []
    strides: list[Span] = []
    last = None
    for start, end in pairwise(edges):
        if own := reason((start, end)):
            spans = strides if own[0] == "stride" else work
            joins = own == last and (own[0] == "marked" or start not in apart)
            spans.append((spans.pop()[0] if joins else start, end))
        last = own
    return Workout(trace, tuple(work), tuple(strides))


def _overlaps(edges: Sequence[int], spans: Sequence[Span]) -> Integers:
    """The samples that each segment shares with each span, as (segments, spans)."""
    starts, ends = np.array(spans, dtype=np.int64).reshape(-1, 2).T
    shared: Integers = np.diff(np.clip(np.array(edges)[:, None], starts, ends), axis=0)
    return shared


def _holder(segment: Span, spans: Sequence[Span]) -> int | None:
    """If the spans cover most of the segment, the one that covers most."""
    shared = [
        _shared(segment, span) if span[0] < segment[1] and segment[0] < span[1] else 0 for span in spans
    ]
    return shared.index(max(shared)) if 2 * sum(shared) > segment[1] - segment[0] else None


def _shared(one: Span, other: Span) -> int:
    return max(0, min(one[1], other[1]) - max(one[0], other[0]))
