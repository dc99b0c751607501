"""The Route tab: the track, coloured by zone. It is made in Python alone, and has no script."""

import re

from npcp_core.display.colours import colours_of, segment_colours
from npcp_core.saved.document import Saved

from ..figures.base import Figure
from ..figures.route import route_figure
from . import blocks

_NO_MAP = "North is up. There is no map behind it, so no map service learns where you were."


def content(saved: Saved) -> list[blocks.Block]:
    """A legend of the zones that the chosen segments are in, and the route in their colours."""
    figure = _figure_of(saved)
    if figure is None:
        return [blocks.text("This activity has no GPS positions, so there is no route to draw.")]
    used = {segment.zone for segment in saved.analysis.segments(saved.chosen)}
    colours = colours_of(saved)
    zones = [(zone.name, colours[i]) for i, zone in enumerate(saved.analysis.zones.zones) if i in used]
    return [blocks.legend(zones, _NO_MAP), blocks.figure("The route, coloured by zone", figure, 560)]


def _figure_of(saved: Saved) -> Figure | None:
    """The route under the chosen segmentation, or None if the activity has no positions."""
    segments = saved.analysis.segments(saved.chosen)
    labels = saved.analysis.workout_labels(saved.analysis.segmentation(saved.chosen).changepoints)
    # As on the timeline, only the repetitions of an interval session have numbers.
    names = labels or map(str, range(1, len(segments) + 1))
    numbers = [re.sub(r"\D", "", label) for label in names]
    colours = segment_colours(saved, segments)
    return route_figure(saved.analysis.activity, segments, colours, numbers)
