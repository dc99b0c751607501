"""The elbow: every optimal segmentation, as its cost against its number of changepoints."""

import math

import numpy as np

from npcp_core.arrays import Floats
from npcp_core.changepoints.results import PathSegmentation, PenaltyPath

from .base import CARD, CLEAR, GRID, INK, MUTED, WASH, Figure, axis, figure, line, markers

_USUAL_WIDTH_PX, _USUAL_HEIGHT_PX = 340, 200


def penalties(segmentation: PathSegmentation) -> str:
    low = f"{float(f'{segmentation.min_penalty:.4g}'):,g}"
    if math.isinf(segmentation.max_penalty):
        return f"penalties from {low}"
    return f"penalties {low} to {float(f'{segmentation.max_penalty:.4g}'):,g}"


def elbow_figure(path: PenaltyPath) -> Figure:
    counts = [len(each.changepoints) for each in path.segmentations]
    costs = [each.cost for each in path.segmentations]
    elbow = path.elbow
    across, up = max(counts[-1] - counts[0], 1), (costs[0] - costs[-1]) or 1.0
    points = markers(
        {
            "size": _sizes(np.array(counts) / across, np.array(costs) / up),
            "color": MUTED,
            "opacity": 1,
            "line": {"width": 0.5, "color": CARD},
        },
        name="path",
        x=counts,
        y=costs,
        text=[_hover(each) for each in path.segmentations],
        hovertemplate="%{text}<extra></extra>",
    )
    suggested = markers(
        {"size": 17, "symbol": "diamond", "color": CLEAR, "line": {"width": 1.6, "color": INK}},
        name="suggested",
        x=[elbow.suggested],
        y=[costs[counts.index(elbow.suggested)]],
        hoverinfo="skip",
    )
    region = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below", "line": {"width": 0}}
    return figure(
        [
            points | {"mode": "lines+markers", "line": {"color": GRID, "width": 2}},
            line(INK, 1.2, "dash", name="tangent", hoverinfo="skip"),
            suggested,
        ],
        margin=(8, 8, 38, 24),
        xaxis=axis(
            "Number of changes",
            range=[counts[0] - 0.04 * across, counts[-1] + 0.03 * across],
            showgrid=False,
            showline=True,
            linecolor=GRID,
            **({"dtick": 1} if across < 8 else {}),
        ),
        yaxis=axis(
            "Left unexplained",
            range=[costs[-1] - 0.07 * up, costs[0] + 0.07 * up],
            showgrid=False,
            showticklabels=False,
        ),
        shapes=[region | {"x0": elbow.fewest - 0.5, "x1": elbow.most + 0.5, "fillcolor": WASH}],
        # With no limit on the distance, the whole plot is a target: a click takes the nearest point.
        hovermode="closest",
        hoverdistance=-1,
    )


def _sizes(x: Floats, y: Floats) -> list[float]:
    """Points are as large as their neighbours allow, and never grow again, so that a hundred stay apart."""
    gaps = np.hypot(np.diff(x) * _USUAL_WIDTH_PX, np.diff(y) * _USUAL_HEIGHT_PX)
    room = np.minimum(np.append(gaps, np.inf), np.insert(gaps, 0, np.inf))
    sizes: list[float] = np.minimum.accumulate(np.clip(room * 1.1, 5, 11)).round(1).tolist()
    return sizes


def _hover(segmentation: PathSegmentation) -> str:
    count = len(segmentation.changepoints)
    title = {0: "1 segment, no change", 1: "2 segments, 1 change"}.get(
        count, f"{count + 1} segments, {count} changes"
    )
    return f"<b>{title}</b><br>cost {segmentation.cost:,.1f}<br>{penalties(segmentation)}"
