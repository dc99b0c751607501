"""The words above a figure's segments, as far as each has room."""

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import NamedTuple

from ..saved.document import Saved
from ..saved.notes import note_for
from ..training.sports import MULTISPORT, legs, noun
from .drawing import label

_REPETITION = "Rep "
_SHORTEST_NAME = 7
_GAP = 1.0

Span = Callable[[int, int], tuple[float, float]]
"""Where the samples [start, end) lie across the figure. All lengths here are in characters."""


class _Part(NamedTuple):
    left: float
    right: float
    title: str
    name: str = ""
    """The user's own."""


def captions(saved: Saved, span: Span) -> dict[float, str]:
    """By their middles: the parts of a session, the legs of a race, or else the table's numbers."""
    parts = _parts(saved, span)
    named = {_middle(part): _named(part) for part in parts if part.name and _room(part) >= _SHORTEST_NAME}
    rest = [part for part in parts if _middle(part) not in named]
    # Rests go unnamed, which leaves a repetition more room than its own.
    repetitions = {_middle(part): part.title for part in rest if part.title.startswith(_REPETITION)}
    if len(_apart(repetitions.items())) < len(repetitions):
        repetitions = {middle: text.removeprefix(_REPETITION) for middle, text in repetitions.items()}
    others = {_middle(part): part.title for part in rest if 0 < len(part.title) <= _room(part)}
    return _apart([*named.items(), *repetitions.items(), *others.items()])


def _parts(saved: Saved, span: Span) -> list[_Part]:
    analysis = saved.analysis
    segments, labels = analysis.segments(saved.chosen), analysis.labels(saved.chosen)
    names = [note.name if (note := note_for(saved.notes, each)) else "" for each in segments]
    if analysis.activity.sport == MULTISPORT and not any(names) and not any(labels):
        return [
            _Part(*span(leg.start, leg.end), noun(leg.sport).capitalize()) for leg in legs(analysis.activity)
        ]
    titles = labels if any(labels) else [str(number + 1) for number in range(len(segments))]
    parts = []
    for (title, name), same in groupby(zip(titles, names, segments, strict=True), lambda each: each[:2]):
        own = [segment for _, _, segment in same]
        parts.append(_Part(*span(own[0].start, own[-1].end), "" if title == "Rest" else title, name))
    return parts


def _middle(part: _Part) -> float:
    return (part.left + part.right) / 2


def _room(part: _Part) -> int:
    return int(part.right - part.left)


def _named(part: _Part) -> str:
    both, room = f"{part.title} {part.name}", int(_room(part) - _GAP)
    return label(both if part.title.isdigit() or len(both) <= room else part.name, room)


def _apart(wanted: Iterable[tuple[float, str]]) -> dict[float, str]:
    """Those that do not run into an earlier one."""
    placed: dict[float, str] = {}
    for middle, text in wanted:
        if all(abs(middle - at) >= (len(text) + len(other)) / 2 + _GAP for at, other in placed.items()):
            placed[middle] = text
    return placed
