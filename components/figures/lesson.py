"""The figures of "How it works" that are not the timeline or the elbow."""

from collections.abc import Mapping, Sequence

import numpy as np

from npcp_core.arrays import Floats

from .base import ACCENT, BOUNDARY, CARD, INK, MUTED, TRACE, Figure, axis, figure, line, markers

BEFORE, AFTER = "var(--before)", "var(--after)"
_MARGIN = (10, 12, 42, 52)


def split_figure(values: Floats, split: int, thresholds: Floats) -> Figure:
    """The series in two colours, over the thresholds."""
    times = list(range(len(values)))
    return figure(
        [
            line(BOUNDARY, 0.5, **_parallels(thresholds, 0, len(values), upright=False)),
            markers({"size": 6, "color": BEFORE}, x=times[:split], y=values[:split].tolist()),
            markers({"size": 6, "color": AFTER}, x=times[split:], y=values[split:].tolist()),
        ],
        margin=_MARGIN,
        xaxis=axis("Sample", showgrid=False, range=[0, len(values)]),
        yaxis=axis("Value", showgrid=False),
        shapes=[_lines_at([split - 0.5], INK, 2)],
    )


def distributions_figure(values: Floats, split: int, thresholds: Floats) -> Figure:
    """Each side's empirical distribution, with a dot where the cost reads it."""
    data = [line(BOUNDARY, 0.5, **_parallels(thresholds, 0, 1, upright=True))]
    for side, colour in ((values[:split], BEFORE), (values[split:], AFTER)):
        x = [values.min(), *np.sort(side), values.max()]
        steps = line(colour, 2.2, x=list(map(float, x)), y=[*np.linspace(0, 1, len(side) + 1).tolist(), 1])
        steps["line"]["shape"] = "hv"
        shares = [
            float(np.mean(side < threshold) + np.mean(side == threshold) / 2) for threshold in thresholds
        ]
        data += [steps, markers({"size": 7, "color": colour}, x=thresholds.tolist(), y=shares)]
    return figure(
        data,
        margin=_MARGIN,
        xaxis=axis("Value", showgrid=False),
        yaxis=axis("Share below", showgrid=False, range=[-0.03, 1.03], tickformat=".0%"),
    )


def cost_figure(costs: Floats, split: int) -> Figure:
    """The cost of every split, the present one marked."""
    here = {"size": 14, "color": ACCENT, "line": {"width": 2, "color": CARD}}
    return figure(
        [
            line(MUTED, 2, x=list(range(len(costs))), y=costs.tolist()),
            markers(here, x=[split], y=[float(costs[split])]),
        ],
        margin=_MARGIN,
        xaxis=axis("Place of the split", showgrid=False, range=[0, len(costs)]),
        yaxis=axis("Cost", nticks=4),
    )


def race_figure(values: Floats, truth: Sequence[int], found: Mapping[str, Sequence[int]]) -> Figure:
    """The series with its true changes, above a row of hits and false alarms for each method."""
    data = [line(TRACE, 1, y=values.tolist())]
    for name, changepoints in found.items():
        hits = [each for each in changepoints if each in truth]
        misses = [each for each in changepoints if each not in truth]
        for places, marker in ((hits, {"color": BEFORE}), (misses, {"color": AFTER, "symbol": "x"})):
            data.append(markers({"size": 11, **marker}, x=places, y=[name] * len(places), yaxis="y2"))
    rows: Figure = {"type": "category", "categoryarray": list(found), "range": [len(found) - 0.5, -0.5]}
    return figure(
        data,
        margin=(10, 12, 26, 84),
        xaxis=axis(anchor="y2", showgrid=False, range=[0, len(values)]),
        yaxis=axis(domain=[0.42, 1], showgrid=False),
        yaxis2=axis(domain=[0, 0.38], **rows),
        shapes=[_lines_at(truth, BOUNDARY, 1) | {"layer": "below"}],
    )


def _lines_at(places: Sequence[float], colour: str, width: float) -> Figure:
    path = "".join(f"M{x},0L{x},1" for x in places)
    return {"type": "path", "path": path, "yref": "paper", "line": {"color": colour, "width": width}}


def _parallels(places: Floats, start: float, end: float, upright: bool) -> Figure:
    across = [each for place in places.tolist() for each in (place, place, None)]
    along = [start, end, None] * len(places)
    return {"x": across, "y": along} if upright else {"x": along, "y": across}
