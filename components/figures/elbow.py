"""The elbow plot: the cost of the best segmentation against its number of changepoints.

A path has up to 80 changepoints, and nearly every choice is among the first 20. So the x axis is broken in
two. The first part takes most of the width, and the long tail is compressed into the rest.
"""

import math
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from npcp_core.analysis import Analysis
from npcp_core.changepoints.results import PathSegmentation, Segmentation
from npcp_core.display.elbow import shaded_region
from npcp_core.settings import Display
from npcp_core.units import Units, plain_number

from .base import BOUNDARY, CLEAR, INK, MUTED, WASH, Figure, axis, figure, label, markers

_HEAD_COUNTS = 20
"""The first part of the x axis spans at least this many counts."""
_PAST_SUGGESTION = 6
"""It also reaches at least this far past the suggestion, so that the flattening after it shows."""
_SHORTEST_TAIL = 6
_HEAD_DOMAIN, _TAIL_DOMAIN = (0.0, 0.78), (0.82, 1.0)
_USUAL_WIDTH_PX = 330
"""The points are sized for a plot of this width. The script makes them smaller in a narrower one."""

_SIGNALS = {"heart-rate": "Heart rate", "pace": "Pace", "power": "Power", "effort": "Effort"}
_HOVER_COLUMNS = 34

_BEND = "Up to the bend, each change explains a lot. After it, changes add only detail."
_NOTICEABLE = "The suggestion keeps the changes that you would notice. The rest are detail."
_EFFORTS = "The suggestion shows each effort. Fewer changes merge them, and more add detail."
_EFFORTS_FIT_WORSE = (
    "The suggestion shows each effort. Some points to its left fit better, by cutting elsewhere."
)


class _Point(NamedTuple):
    changes: int
    cost: float
    detail: str


def _penalties(segmentation: PathSegmentation) -> str:
    """The range of penalties for which a segmentation is the best, in words."""
    low = plain_number(segmentation.min_penalty, 4)
    if math.isinf(segmentation.max_penalty):
        return f"penalties from {low}"
    return f"penalties {low} to {plain_number(segmentation.max_penalty, 4)}"


def describe_cost(analysis: Analysis, segmentation: Segmentation) -> str:
    """A segmentation's cost, and in what sense it is the best."""
    detection, cost = analysis.detection, f"Cost {segmentation.cost:,.1f}"
    if segmentation in detection.inherited:
        return f"{cost}. An earlier version saved it, and it may not be the best with this many changes."
    is_held = detection.ends_fixed and len(segmentation.changepoints) >= analysis.counts[0]
    held = " with the efforts’ ends fixed" if is_held else ""
    if isinstance(segmentation, PathSegmentation):
        return f"{cost}, best{held} for {_penalties(segmentation)}."
    return f"{cost}, the best with this many changes{held}. It is not on the path of penalties."


def elbow_figure(analysis: Analysis, counts: Sequence[int]) -> Figure:
    """One point for each of the ascending `counts`. `layout.meta.caption` says how to read the curve."""
    points = [
        _Point(count, found.cost, describe_cost(analysis, found))
        for count, found in zip(counts, map(analysis.segmentation, counts), strict=True)
    ]
    suggested, bend = analysis.suggested, shaded_region(analysis.detection)
    costs = {each.changes: each.cost for each in points}
    reach = max(suggested, bend.most if bend else 0) + _PAST_SUGGESTION
    head, tail = _split(points, max(points[0].changes + _HEAD_COUNTS, reach))
    data = [_curve(head, "x", _HEAD_DOMAIN if tail else (0, 1))]
    data += [_curve(tail, "x2", _TAIL_DOMAIN)] if tail else []
    diamond = {"size": 17, "symbol": "diamond", "color": CLEAR, "line": {"width": 1.6, "color": INK}}
    data.append(markers(diamond, name="suggested", x=[suggested], y=[costs[suggested]], hoverinfo="skip"))

    lowest, highest = min(costs.values()), max(costs.values())
    padding = 0.07 * ((highest - lowest) or 1.0)
    shapes = [_bend(bend.fewest, bend.most)] if bend else []
    x_title = label("Number of changes", xref="paper", x=0.5, yref="paper", y=0, yanchor="top", yshift=-20)
    return figure(
        data,
        margin=(8, 8, 40, 24),
        **_x_axes(head, tail),
        yaxis=axis(
            f"{_signal_name(analysis)} left unexplained",
            range=[lowest - padding, highest + padding],
            showgrid=False,
            showticklabels=False,
        ),
        shapes=shapes + ([_axis_break()] if tail else []),
        annotations=[x_title],
        meta={"caption": _caption(analysis, costs), "usual_width_px": _USUAL_WIDTH_PX},
        # With no limit on the distance, the pointer always shows the nearest point.
        hovermode="closest",
        hoverdistance=-1,
    )


def _caption(analysis: Analysis, costs: dict[int, float]) -> str:
    """The line above the plot that says where the suggestion comes from."""
    if not analysis.detection.ends_fixed:
        return _BEND if shaded_region(analysis.detection) else _NOTICEABLE
    suggested = analysis.suggested
    is_beaten = any(count < suggested and cost < costs[suggested] for count, cost in costs.items())
    return _EFFORTS_FIT_WORSE if is_beaten else _EFFORTS


def _signal_name(analysis: Analysis) -> str:
    """The name of the signal that was segmented, as the timeline gives it."""
    signal = analysis.detection.signal
    if signal == "pace" and not Units.for_activity(Display(), analysis.activity).is_pace:
        return "Speed"
    return _SIGNALS.get(signal, "Variation")


def _split(points: list[_Point], end: int) -> tuple[list[_Point], list[_Point]]:
    """The points with up to `end` changes, and those of the tail, which is empty if it would be short."""
    if points[-1].changes < end + _SHORTEST_TAIL:
        return points, []
    return [each for each in points if each.changes <= end], [each for each in points if each.changes > end]


def _curve(points: list[_Point], x_axis: str, domain: tuple[float, float]) -> Figure:
    """The line through these points, each with its hover text."""
    step_px = _USUAL_WIDTH_PX * (domain[1] - domain[0]) / max(points[-1].changes - points[0].changes, 1)
    size = round(min(max(0.75 * step_px, 3.5), 11), 1)
    dots = markers(
        {"size": size, "opacity": 1, "color": MUTED},
        name="path",
        xaxis=x_axis,
        x=[each.changes for each in points],
        y=[each.cost for each in points],
        text=[_hover(each) for each in points],
        hovertemplate="%{text}<extra></extra>",
    )
    return dots | {"mode": "lines+markers", "line": {"color": BOUNDARY, "width": 1.5}}


def _x_axes(head: list[_Point], tail: list[_Point]) -> dict[str, Figure]:
    """The layout of the x axis and, if there is a tail, of the second axis on which it is compressed."""
    look: Figure = {"showgrid": False, "showline": True, "linecolor": BOUNDARY, "tickangle": 0}
    first, last = head[0].changes, head[-1].changes
    span = max(last - first, 1)
    main = axis(
        range=[first - 0.045 * span, last + 0.025 * span],
        domain=list(_HEAD_DOMAIN) if tail else [0, 1],
        dtick=next((step for step in (1, 2, 5, 10, 20) if span <= 7 * step), None),
        **look,
    )
    if not tail:
        return {"xaxis": main}
    end = tail[-1].changes
    compressed = axis(
        range=[last, end + 0.04 * (end - last)], domain=list(_TAIL_DOMAIN), anchor="y", tickvals=[end], **look
    )
    return {"xaxis": main, "xaxis2": compressed}


def _bend(fewest: int, most: int) -> Figure:
    """The shaded band over the elbow region."""
    band = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below", "line": {"width": 0}}
    return band | {"name": "bend", "x0": fewest - 0.5, "x1": most + 0.5, "fillcolor": WASH}


def _axis_break() -> Figure:
    """The dotted line at which the scale of the x axis changes."""
    x = (_HEAD_DOMAIN[1] + _TAIL_DOMAIN[0]) / 2
    place = {"xref": "paper", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
    return {"type": "line", "layer": "below", "line": {"width": 1, "dash": "dot", "color": BOUNDARY}, **place}


def _hover(point: _Point) -> str:
    """A point's hover text: its number of changes in bold, above its wrapped description."""
    title = {0: "No change", 1: "1 change"}.get(point.changes, f"{point.changes} changes")
    return "<br>".join([f"<b>{title}</b>", *textwrap.wrap(point.detail, _HOVER_COLUMNS)])
