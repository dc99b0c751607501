"""The route as a picture, coloured by zone, with no map and no coordinates."""

from matplotlib.figure import Figure

from ..display.colours import segment_colours
from ..display.route import project
from ..saved.document import Saved
from .drawing import INK, draw_line
from .style import PlainFigure, default_style

_MOST_POINTS = 6000


@default_style()
def route_figure(saved: Saved) -> Figure | None:
    """Returns the route with north up and a dot at the start, or None if the activity has no positions."""
    route = project(saved.analysis.activity)
    if route is None:
        return None
    stride = 1 + len(route.known) // _MOST_POINTS
    segments = saved.analysis.segments(saved.chosen)
    figure = PlainFigure(figsize=(7, 4.5), facecolor="white")
    axes = figure.add_axes((0, 0, 1, 1), aspect="equal", adjustable="datalim")
    axes.set_axis_off()
    visible = route.known[::stride], route.pieces[::stride]
    draw_line(axes, route.east_m, route.north_m, visible, segments, segment_colours(saved, segments), 2.2)
    axes.plot([0], [0], marker="o", color=INK, markeredgecolor="white", markersize=8)
    return figure
