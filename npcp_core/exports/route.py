"""The route as a picture, coloured by zone, with no map and no coordinates."""

import numpy as np
from matplotlib.figure import Figure

from ..display.colours import segment_colours
from ..saved.document import Saved
from .drawing import INK, draw_line

_MOST_POINTS = 6000


def route_figure(saved: Saved) -> Figure | None:
    """None where the activity has no positions."""
    activity = saved.analysis.activity
    if activity.latitude is None or activity.longitude is None:
        return None
    known = np.flatnonzero(~np.isnan(activity.latitude + activity.longitude))
    if len(known) < 2:
        return None
    north = activity.latitude - activity.latitude[known[0]]
    # Taken about the start, a route across the date line stays in one piece.
    east = (activity.longitude - activity.longitude[known[0]] + 180) % 360 - 180
    east *= np.cos(np.radians(activity.latitude[known].mean()))

    stride = 1 + len(known) // _MOST_POINTS
    pieces = np.cumsum(np.diff(activity.time_s[known], prepend=0) > stride, dtype=np.int64)
    segments = saved.analysis.segments(saved.chosen)
    figure = Figure(figsize=(7, 4.5), facecolor="white")
    axes = figure.add_axes((0, 0, 1, 1), aspect="equal", adjustable="datalim")
    axes.set_axis_off()
    visible = known[::stride], pieces[::stride]
    draw_line(axes, east, north, visible, segments, segment_colours(saved, segments), 2.2)
    axes.plot([0], [0], marker="o", color=INK, markeredgecolor="white", markersize=8)
    return figure
