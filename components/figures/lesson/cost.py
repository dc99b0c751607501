"""The figures of the step on the cost: a split series, and the distribution of each side."""

import numpy as np

from npcp_core.arrays import Floats

from ..base import ACCENT, INK, Figure, axis, figure, line
from .marks import AFTER, BEFORE, MARGIN, THRESHOLD, Positions, caption, dots, vertical_lines


def shares_below(side: Floats, thresholds: Floats) -> list[float]:
    """Returns the share of the values below each threshold. As in the cost, a tie counts as half."""
    return [float(np.mean(side < each) + np.mean(side == each) / 2) for each in thresholds]


def split_figure(
    values: Floats, positions: Positions, title: str, split: int, thresholds: Floats, costs: Floats
) -> Figure:
    """Draws the two sides of the split in two colours, above the cost of every possible split."""
    n, size = len(values), 6 if len(values) <= 300 else 4
    x = positions.places.tolist()
    between = ((positions.places[:-1] + positions.places[1:]) / 2).tolist()
    at = between[split - 1]
    top = {"yref": "paper", "y": 1, "yanchor": "bottom", "x": at}
    return figure(
        [
            _threshold_lines(thresholds, x[0], x[-1], vertical=False),
            dots(BEFORE, size, x=x[:split], y=values[:split].tolist()),
            dots(AFTER, size, x=x[split:], y=values[split:].tolist()),
            line(ACCENT, 2.2, x=between, y=costs[1:].tolist(), yaxis="y2"),
            dots(ACCENT, 13, x=[at], y=[float(costs[split])], yaxis="y2"),
        ],
        margin=(20, *MARGIN[1:]),
        xaxis=positions.x_axis("Place of the split", anchor="y2"),
        yaxis=axis(title, showgrid=False, domain=[0.36, 1], nticks=5),
        yaxis2=axis("Cost", domain=[0, 0.3], nticks=3),
        shapes=vertical_lines([at], INK, 1.5),
        annotations=[
            caption(f"<i>L</i> = {split}", BEFORE, xanchor="right", xshift=-4, **top),
            caption(f"<i>L</i> = {n - split}", AFTER, xanchor="left", xshift=4, **top),
        ],
    )


def distributions_figure(values: Floats, title: str, split: int, thresholds: Floats) -> Figure:
    """Draws each side's empirical distribution function, with a dot at each threshold."""
    data = [_threshold_lines(thresholds, 0, 1, vertical=True)]
    for side, colour in ((values[:split], BEFORE), (values[split:], AFTER)):
        x = [values.min(), *np.sort(side), values.max()]
        steps = line(colour, 2, x=list(map(float, x)), y=[*np.linspace(0, 1, len(side) + 1).tolist(), 1])
        steps["line"]["shape"] = "hv"
        size = 14 if len(thresholds) < 4 else 8
        data += [steps, dots(colour, size, x=thresholds.tolist(), y=shares_below(side, thresholds))]
    name = (
        "Threshold <i>t</i>" if len(thresholds) == 1 else f"<i>K</i> = {len(thresholds)} thresholds <i>t</i>"
    )
    return figure(
        data,
        margin=(20, *MARGIN[1:]),
        xaxis=axis(title, showgrid=False),
        yaxis=axis("Share below, <i>F</i>", showgrid=False, range=[-0.03, 1.03], tickformat=".0%", nticks=6),
        annotations=[
            caption(name, THRESHOLD, x=float(np.median(thresholds)), y=1, yref="paper", yanchor="bottom")
        ],
    )


def _threshold_lines(places: Floats, start: float, end: float, vertical: bool) -> Figure:
    """Returns one trace with a line from `start` to `end` at each threshold."""
    across = [each for place in places.tolist() for each in (place, place, None)]
    along = [start, end, None] * len(places)
    points = {"x": across, "y": along} if vertical else {"x": along, "y": across}
    return line(THRESHOLD, 2 if len(places) < 4 else 0.6, "solid", **points)
