"""The route, coloured by zone. It has no map behind it, since tiles tell their server where the run was."""

from collections.abc import Sequence
from operator import itemgetter

import numpy as np

from npcp_core.activity.model import Activity
from npcp_core.display.route import project
from npcp_core.training.segments import Segment

from .base import CARD, INK, Figure, axis, figure, line, markers

_MOST_POINTS = 4000
_NUMBER_SHARE = 0.04
"""Two numbers are at least this share of the route's extent apart."""


def route_figure(
    activity: Activity, segments: Sequence[Segment], colours: Sequence[str], numbers: Sequence[str]
) -> Figure | None:
    """Draw each segment in its colour, with its number, which may be empty. None without positions."""
    route = project(activity)
    if route is None:
        return None
    known = route.known
    east, north = route.east_m[known], route.north_m[known]
    stride = -(-len(known) // _MOST_POINTS)
    least_gap_m = max(np.ptp(east), np.ptp(north)) * _NUMBER_SHARE

    lines: list[tuple[int, Figure]] = []
    starts: dict[str, int] = {}
    for segment, colour, number in zip(segments, colours, numbers, strict=True):
        first, last = np.searchsorted(known, [segment.start, segment.end])
        if first == last:
            continue
        # A number is left out where it would cover an earlier one.
        if number and all(
            np.hypot(east[first] - east[at], north[first] - north[at]) > least_gap_m for at in starts.values()
        ):
            starts[number] = first
        points = np.append(np.arange(first, last, stride), min(last, len(known) - 1))
        gaps = np.flatnonzero(np.diff(route.pieces[points])) + 1
        x, y = (np.insert(side[points].round(1), gaps, np.nan).tolist() for side in (east, north))
        lines.append((segment.zone or 0, line(colour, 4, x=x, y=y)))
    # Where the route doubles back, the harder zone lies on top.
    data = [trace for _, trace in sorted(lines, key=itemgetter(0))]
    at = list(starts.values())
    badge = {"size": 20, "color": CARD, "line": {"width": 1, "color": INK}}
    badges = markers(badge, x=east[at].tolist(), y=north[at].tolist(), text=list(starts))
    data.append(badges | {"mode": "markers+text", "textfont": {"size": 11, "color": INK}})
    return figure(
        data,
        margin=(12, 12, 12, 12),
        xaxis=axis(visible=False),
        yaxis=axis(visible=False, scaleanchor="x"),
    )
