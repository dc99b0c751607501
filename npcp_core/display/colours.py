"""Which colour each segment has, on the page and in the exports."""

from collections.abc import Sequence

from ..analysis import Analysis
from ..saved.document import Saved
from ..training.segments import Segment
from ..training.zones import NEUTRAL_COLOURS


def colours_of(saved: Saved) -> tuple[str, ...]:
    """The zones' colours, then the two neutral ones."""
    return (*saved.analysis.zones.colours(saved.display.palette), *NEUTRAL_COLOURS)


def colour_numbers(analysis: Analysis, segments: Sequence[Segment]) -> list[int]:
    """Each segment's place in `colours_of`: its zone's, else the neutral colours in turn."""
    neutral = len(analysis.zones.zones)
    return [neutral + place % 2 if each.zone is None else each.zone for place, each in enumerate(segments)]


def segment_colours(saved: Saved, segments: Sequence[Segment]) -> list[str]:
    """Each segment's colour: that of its zone, else one of the neutral colours in turn."""
    colours = colours_of(saved)
    return [colours[number] for number in colour_numbers(saved.analysis, segments)]
