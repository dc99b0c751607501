"""Chooses the words above a figure's segments, shortening or dropping those that have no room."""

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import NamedTuple

from ..saved.document import Saved
from ..saved.notes import names_and_texts
from ..training.sports import MULTISPORT, legs, noun
from .drawing import drawable, text_width

_REPETITION = "Rep "
_SHORTEST_NAME = 7
_GAP = 1.0

Span = Callable[[int, int], tuple[float, float]]
"""Gives the left and right end of the samples [start, end). All lengths in this module are in characters."""


class _Part(NamedTuple):
    """A stretch of the figure that can have one caption."""

    left: float
    right: float
    title: str
    """Its number in the table, its role in a workout, or its sport."""
    label: str = ""
    """What a numbered segment was, such as "Climb"."""
    name: str = ""
    """The name that the user gave it."""

    @property
    def middle(self) -> float:
        """The position halfway between the part's ends."""
        return (self.left + self.right) / 2

    @property
    def width(self) -> int:
        """The part's width in whole characters."""
        return int(self.right - self.left)


def captions(saved: Saved, span: Span) -> dict[float, str]:
    """Returns each caption by the position of its middle. Users' names get room first, then repetitions."""
    parts = _parts(saved, span)
    named = {part.middle: _with_name(part) for part in parts if part.name and part.width >= _SHORTEST_NAME}
    unnamed = [part for part in parts if part.middle not in named]
    # Rests have no caption, so a repetition's may be wider than the repetition.
    repetitions = {part.middle: part.title for part in unnamed if part.title.startswith(_REPETITION)}
    if len(_without_overlaps(repetitions.items())) < len(repetitions):
        repetitions = {middle: text.removeprefix(_REPETITION) for middle, text in repetitions.items()}
    others = {part.middle: _with_label(part) for part in unnamed if 0 < len(part.title) <= part.width}
    return _without_overlaps([*named.items(), *repetitions.items(), *others.items()])


def _parts(saved: Saved, span: Span) -> list[_Part]:
    """Returns the parts of a workout, or the legs of a race, or else the numbered segments."""
    analysis = saved.analysis
    segments = analysis.segments(saved.chosen)
    roles = analysis.workout_labels(analysis.segmentation(saved.chosen).changepoints)
    names = [name for name, _ in names_and_texts(saved.notes, segments, saved.analysis.corrections.barred)]
    if roles:
        parts = []
        for (role, name), same in groupby(zip(roles, names, segments, strict=True), lambda each: each[:2]):
            own = [segment for _, _, segment in same]
            parts.append(_Part(*span(own[0].start, own[-1].end), "" if role == "Rest" else role, name=name))
        return parts
    if analysis.activity.sport == MULTISPORT and not any(names):
        return [
            _Part(*span(leg.start, leg.end), noun(leg.sport).capitalize()) for leg in legs(analysis.activity)
        ]
    described = zip(segments, analysis.labels(saved.chosen), names, strict=True)
    return [
        _Part(*span(segment.start, segment.end), str(number), label, name)
        for number, (segment, label, name) in enumerate(described, start=1)
    ]


def _with_label(part: _Part) -> str:
    """Returns a part's title followed by its label, or the title alone if both do not fit."""
    both = f"{part.title} {part.label}".strip()
    return both if len(both) <= part.right - part.left - _GAP else part.title


def _with_name(part: _Part) -> str:
    """Returns the user's name for a part, cut to fit, after its title if that is a number or has room."""
    both, room = f"{part.title} {part.name}", int(part.width - _GAP)
    return drawable(both if part.title.isdigit() or text_width(both) <= room else part.name, room)


def _without_overlaps(wanted: Iterable[tuple[float, str]]) -> dict[float, str]:
    """Returns the captions that do not run into an earlier one."""
    placed: dict[float, str] = {}
    for middle, text in wanted:
        gaps = (abs(middle - at) - (text_width(text) + text_width(other)) / 2 for at, other in placed.items())
        if all(gap >= _GAP for gap in gaps):
            placed[middle] = text
    return placed
