"""The words above a figure's segments, as far as each has room."""

from collections.abc import Callable, Iterator
from itertools import groupby

from ..saved.document import Saved
from ..saved.notes import note_for
from ..training.sports import MULTISPORT, legs, noun
from .drawing import label

_REPETITION = "Rep "
_SHORTEST_NAME = 7

Caption = tuple[int, int, str]
"""The samples [start, end) and their text."""
Room = Callable[[int, int], int]
"""How many characters fit above the samples [start, end)."""


def captions(saved: Saved, room: Room) -> list[Caption]:
    """The parts of an interval session, the legs of a race, or else the table's numbers, with any names."""
    analysis = saved.analysis
    segments, labels = analysis.segments(saved.chosen), analysis.labels(saved.chosen)
    names = [note.name if (note := note_for(saved.notes, each)) else "" for each in segments]
    if analysis.activity.sport == MULTISPORT and not any(names):
        words = [(leg.start, leg.end, noun(leg.sport).capitalize()) for leg in legs(analysis.activity)]
        return [each for each in words if len(each[2]) <= room(*each[:2])]
    prefixes = labels if any(labels) else [str(number + 1) for number in range(len(segments))]
    parts = []
    for (prefix, name), same in groupby(zip(prefixes, names, segments, strict=True), lambda each: each[:2]):
        own = [segment for _, _, segment in same]
        parts.append((own[0].start, own[-1].end, prefix, name))
    return list(_fitted(parts, room))


def _fitted(parts: list[tuple[int, int, str, str]], room: Room) -> Iterator[Caption]:
    # Rests go unnamed, so a repetition may reach halfway across the gaps to the ones beside it.
    middles = [(start + end) // 2 for start, end, prefix, _ in parts if prefix.startswith(_REPETITION)]
    pitch = min(map(room, middles, middles[1:]), default=len(_REPETITION) + 2)
    brief = pitch <= len(f"{_REPETITION}{len(middles)}")
    every = -(-(len(str(len(middles))) + 1) // max(pitch, 1))
    for start, end, prefix, name in parts:
        space = room(start, end)
        if name and space >= _SHORTEST_NAME:
            yield (
                start,
                end,
                label(
                    f"{prefix} {name}" if len(prefix) + len(name) < space or prefix.isdigit() else name, space
                ),
            )
        elif prefix.startswith(_REPETITION):
            if middles.index((start + end) // 2) % every == 0:
                yield start, end, prefix.removeprefix(_REPETITION) if brief else prefix
        elif prefix not in ("", "Rest") and len(prefix) + 2 * bool(middles) <= space:
            yield start, end, prefix
