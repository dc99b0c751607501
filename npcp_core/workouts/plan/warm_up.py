"""Tells when a plan's first or last part is a warm-up or a cool-down, although it does not say so."""

from collections.abc import Collection, Sequence

from .model import Easy, Length, Part, Plan, Step, count_repetitions

_SHORTEST = {"time": 300, "distance": 1000}
_CLEARLY_LONGER = 1.5
_FEWEST = 3
"""Beside fewer repetitions, as in "2km + 2x1km", a longer part is more often work."""
_RUNNING_M_S = 4


def unnamed_easy_ends(parts: Sequence[Part], counted: Collection[int] = ()) -> list[int]:
    """The indices of the first and last parts, where they are easy running, as in "2km + 6x1km + 2km".

    Such a part is a length alone, and is clearly longer than the repetitions of the set beside it. A length
    alone at the other end is then easy too. So are both where all between them has a target or an intensity.

    Args:
        parts: The plan's outermost parts.
        counted: The indices of parts that were written with a count, as "1 x 3 km" is. Those are work.
    """
    if len(parts) < 2:
        return []
    last = len(parts) - 1
    ends = {
        index: (length, parts[beside])
        for index, beside in ((0, 1), (last, last - 1))
        if index not in counted and (length := _lone_length(parts[index]))
    }
    if len(ends) == 2 and last > 1 and all(map(_is_marked_as_work, parts[1:-1])):
        return list(ends)
    by_sets = {index: pair for index, pair in ends.items() if count_repetitions([pair[1]]) >= _FEWEST}
    return list(by_sets) if any(_is_clearly_longer(*pair) for pair in by_sets.values()) else []


def _lone_length(part: Part) -> Length | None:
    """A part's length, if nothing else is said of it and it is long enough for a warm-up."""
    is_lone = isinstance(part, Step) and part == Step(1, part.length)
    length = part.length if isinstance(part, Step) and is_lone else None
    return length if length and length.value >= _SHORTEST[length.by] else None


def _is_marked_as_work(part: Part) -> bool:
    if isinstance(part, Easy):
        return False
    if isinstance(part, Step):
        return bool(part.target or part.intensity)
    return any(map(_is_marked_as_work, part.parts))


def _is_clearly_longer(length: Length, repeated: Part) -> bool:
    longest_s = max(_rough_seconds(each.length) for each in Plan((repeated,)).repetitions)
    return _rough_seconds(length) >= _CLEARLY_LONGER * longest_s


def _rough_seconds(length: Length) -> float:
    return length.value / (1 if length.by == "time" else _RUNNING_M_S)
