"""The elbow plot: the cost of the best segmentation against its number of changepoints.

A path has up to 80 changepoints, and nearly every choice is among the first 20. So the x axis is broken in
two. The first part takes most of the width, and the long tail is compressed into the rest.
"""

import math
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from npcp_core.analysis import Analysis
from npcp_core.changepoints.results import Elbow, PathSegmentation, Segmentation
from npcp_core.settings import Display
from npcp_core.units import Units

from .base import BOUNDARY, CARD, CLEAR, INK, MUTED, WASH, Figure, axis, figure, label, markers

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
_BEFORE_BEND = "After the bend, changes add only detail. The suggestion keeps those that you would notice."
_FIXED = "The curve starts at the efforts that were found, with their ends fixed. More changes add detail."


class _Point(NamedTuple):
    changes: int
    cost: float
    on_path: bool
    detail: str


def _penalties(segmentation: PathSegmentation) -> str:
    """The range of penalties for which a segmentation is the best, in words."""
    low = f"{float(f'{segmentation.min_penalty:.4g}'):,g}"
    if math.isinf(segmentation.max_penalty):
        return f"penalties from {low}"
    return f"penalties {low} to {float(f'{segmentation.max_penalty:.4g}'):,g}"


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
        _Point(count, found.cost, analysis.is_on_path(count), describe_cost(analysis, found))
        for count, found in zip(counts, map(analysis.segmentation, counts), strict=True)
    ]
    bend = None if analysis.detection.ends_fixed else analysis.detection.path.elbow
    return _figure(points, analysis.suggested, bend, _signal_name(analysis))


def _figure(points: list[_Point], suggested: int, bend: Elbow | None, signal: str) -> Figure:
    """Draw the points. `bend` is the elbow region, or None for a path with fixed ends, which shows none."""
    costs = {each.changes: each.cost for each in points}
    head, tail = _split(points, max(suggested, bend.most if bend else 0))
    data = _traces(head, "x", _HEAD_DOMAIN if tail else (0, 1)) + _traces(tail, "x2", _TAIL_DOMAIN)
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
            f"{signal} left unexplained",
            range=[lowest - padding, highest + padding],
            showgrid=False,
            showticklabels=False,
        ),
        shapes=shapes + ([_axis_break()] if tail else []),
        annotations=[x_title, *([_tail_label()] if tail else [])],
        meta={"caption": _caption(suggested, bend), "usual_width_px": _USUAL_WIDTH_PX},
        # With no limit on the distance, the pointer always shows the nearest point.
        hovermode="closest",
        hoverdistance=-1,
    )


def _caption(suggested: int, bend: Elbow | None) -> str:
    """The line above the plot that says how to read it."""
    if bend is None:
        return _FIXED
    return _BEFORE_BEND if suggested < bend.fewest else _BEND


def _signal_name(analysis: Analysis) -> str:
    """The name of the signal that was segmented, as the timeline gives it."""
    signal = analysis.detection.signal
    if signal == "pace" and not Units.for_activity(Display(), analysis.activity).is_pace:
        return "Speed"
    return _SIGNALS.get(signal, "Variation")


def _split(points: list[_Point], suggested: int) -> tuple[list[_Point], list[_Point]]:
    """The points of the first part of the x axis, and those of the tail, which is empty if it is short."""
    start = next(each.changes for each in points if each.on_path)
    end = max(start + _HEAD_COUNTS, suggested + _PAST_SUGGESTION)
    if points[-1].changes < end + _SHORTEST_TAIL:
        return points, []
    return [each for each in points if each.changes <= end], [each for each in points if each.changes > end]


def _traces(points: list[_Point], x_axis: str, domain: tuple[float, float]) -> list[Figure]:
    """The curve through the points on the path, and hollow points for the other counts."""
    if not points:
        return []
    step_px = _USUAL_WIDTH_PX * (domain[1] - domain[0]) / max(points[-1].changes - points[0].changes, 1)
    size = round(min(max(0.75 * step_px, 3.5), 11), 1)

    def trace(name: str, marker: Figure, shown: list[_Point]) -> Figure:
        """A trace of markers for these points, each with its hover text."""
        return markers(
            {"size": size, "opacity": 1, **marker},
            name=name,
            xaxis=x_axis,
            x=[each.changes for each in shown],
            y=[each.cost for each in shown],
            text=[_hover(each) for each in shown],
            hovertemplate="%{text}<extra></extra>",
        )

    curve = trace("path", {"color": MUTED}, [each for each in points if each.on_path])
    curve |= {"mode": "lines+markers", "line": {"color": BOUNDARY, "width": 1.5}}
    hollow = {"color": CARD, "line": {"width": 1.4, "color": MUTED}, "size": max(size - 1, 6)}
    off_path = trace("off-path", hollow, [each for each in points if not each.on_path])
    return [each for each in (curve, off_path) if each["x"]]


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


def _tail_label() -> Figure:
    """The label "compressed" on the tail of the x axis, where the curve looks steeper than it is."""
    place = {
        "xref": "paper",
        "x": _TAIL_DOMAIN[0],
        "xanchor": "left",
        "yref": "paper",
        "y": 1,
        "yanchor": "top",
    }
    return label("compressed", textangle=-90, borderpad=0, **place) | {"font": {"size": 11, "color": MUTED}}


def _hover(point: _Point) -> str:
    """A point's hover text: its number of changes in bold, above its wrapped description."""
    title = {0: "No change", 1: "1 change"}.get(point.changes, f"{point.changes} changes")
    return "<br>".join([f"<b>{title}</b>", *textwrap.wrap(point.detail, _HOVER_COLUMNS)])
