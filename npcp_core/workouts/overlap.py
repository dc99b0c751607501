"""Relates segments to repetitions: each segment's role and label, and the work that corrections leave."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import Literal

from ..corrections.model import Mark
from .effort import SMALLEST_CONTRAST
from .laps import SHORTEST_LAP_S
from .recognise import Workout
from .trace import Span
from .vetoes import LONGEST_REPETITION_S

Role = Literal["warm-up", "work", "recovery", "cool-down"]

_WORDS = {"warm-up": "Warm-up", "recovery": "Rest", "cool-down": "Cool-down"}
_NEARLY_ALL = 0.85


class Parts:
    """The part that any segment plays in a session. Segmentations share most segments, so each is cached."""

    def __init__(self, work: Sequence[Span], strides: Sequence[Span] = ()) -> None:
        self._work, self._strides = work, strides
        self._known: dict[Span, tuple[Role, str]] = {}

    def roles(self, edges: Sequence[int]) -> tuple[Role, ...]:
        """Gives each segment between these edges a role: work if most of it is, or else by where it lies."""
        return tuple(role for role, _ in self._between(edges))

    def labels(self, edges: Sequence[int]) -> tuple[str, ...]:
        """Labels each segment between these edges, as "Rep 4", "Rest" or "Stride", say.

        One that is mostly a repetition, but not nearly all, is "With Rep 4". One that contains several
        repetitions, or is mostly something else, gets an empty label.
        """
        return tuple(label for _, label in self._between(edges))

    def _between(self, edges: Sequence[int]) -> list[tuple[Role, str]]:
        """The role and the label of each segment between these edges."""
        known = self._known
        return [known.get(each) or known.setdefault(each, self._part(each)) for each in pairwise(edges)]

    def _part(self, segment: Span) -> tuple[Role, str]:
        """Works out one segment's role and label."""
        work, size, centre = self._work, segment[1] - segment[0], sum(segment) / 2
        shared = _overlaps(segment, work)
        contained = sum(2 * own > end - start for own, (start, end) in zip(shared, work, strict=True) if own)
        if 2 * sum(shared) > size:
            is_all = size - max(shared) <= max((1 - _NEARLY_ALL) * size, SHORTEST_LAP_S)
            label = f"{'With ' * (not is_all)}Rep {1 + shared.index(max(shared))}"
            return "work", "" if contained > 1 else label
        role: Role = (
            "warm-up" if centre < work[0][0] else "cool-down" if centre >= work[-1][1] else "recovery"
        )
        if contained:
            return role, ""
        return role, _WORDS[role] if _covering(segment, self._strides) is None else "Stride"


def block_labels(edges: Sequence[int], block: Span, name: str) -> tuple[str, ...]:
    """Labels each segment of a session that has one sustained effort: `name`, "Warm-up" or "Cool-down"."""
    return tuple(name if role == "work" else _WORDS[role] for role in Parts([block]).roles(edges))


def corrected(edges: Sequence[int], workout: Workout, marks: Sequence[Mark], fixed: set[int]) -> Workout:
    """Applies corrections to a workout, by deciding for each segment between these edges whether it is work.

    A mark decides. Failing that, a segment is work if most of it was recognised as work, or if it is as hard
    and has a boundary in `fixed`. Neighbours are one repetition if they are work for the same reason.
    """
    trace, efforts = workout.trace, workout.efforts
    fixed_at_pauses = fixed.intersection(trace.resumptions) if trace else set()
    taken = [*efforts, *((mark.start, mark.end) for mark in marks if mark.repetition)]
    hard = None
    if trace and efforts:
        hard = median(trace.effort.mean(*span) for span in efforts) - SMALLEST_CONTRAST / 2

    def is_new_work(segment: Span) -> bool:
        start, end = segment
        if not (trace and hard and fixed.intersection(segment)) or end - start > LONGEST_REPETITION_S:
            return False
        # Only a rest or a pause can part it from another repetition.
        reach = start - (start not in fixed_at_pauses), end + (end not in fixed_at_pauses)
        return trace.effort.mean(start, end) >= hard and not any(_overlap(reach, each) for each in taken)

    def why_work(segment: Span) -> tuple[str, int] | None:
        marked = [mark for mark in marks if _covering(segment, [(mark.start, mark.end)]) is not None]
        if marked:
            return ("marked", marked[-1].start) if marked[-1].repetition else None
        for kind, spans in (("work", efforts), ("stride", workout.strides)):
            if (index := _covering(segment, spans)) is not None:
                return kind, index
        return ("new", 0) if is_new_work(segment) else None

    work: list[Span] = []
    strides: list[Span] = []
    last = None
    for start, end in pairwise(edges):
        if own := why_work((start, end)):
            spans = strides if own[0] == "stride" else work
            joins = own == last and (own[0] == "marked" or start not in fixed_at_pauses)
            spans.append((spans.pop()[0] if joins else start, end))
        last = own
    from_laps = workout.from_laps and bool(work) and set(work) <= set(efforts)
    if workout.block and len(work) == 1:
        return Workout(trace, block=work[0], from_laps=from_laps)
    return Workout(trace, tuple(work), tuple(strides), from_laps=from_laps, uncorrected=workout)


def _overlaps(segment: Span, spans: Sequence[Span]) -> list[int]:
    """Counts the samples that the segment shares with each span."""
    start, end = segment
    return [_overlap(segment, span) if span[0] < end and start < span[1] else 0 for span in spans]


def _covering(segment: Span, spans: Sequence[Span]) -> int | None:
    """Returns the index of the span that overlaps the segment most, or None unless they cover over half."""
    shared = _overlaps(segment, spans)
    return shared.index(max(shared)) if 2 * sum(shared) > segment[1] - segment[0] else None


def _overlap(one: Span, other: Span) -> int:
    return max(0, min(one[1], other[1]) - max(one[0], other[0]))
