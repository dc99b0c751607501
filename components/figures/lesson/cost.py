"""A split, and what the cost reads on each side of it."""

import numpy as np

from npcp_core.arrays import Floats

from ..base import ACCENT, INK, Figure, axis, figure, line
from .marks import AFTER, BEFORE, MARGIN, THRESHOLD, caption, dots, uprights


def shares_below(side: Floats, thresholds: Floats) -> list[float]:
    """The empirical distribution as the cost reads it, with a tie counted as half."""
    return [float(np.mean(side < each) + np.mean(side == each) / 2) for each in thresholds]


def split_figure(values: Floats, title: str, split: int, thresholds: Floats, costs: Floats) -> Figure:
    """The series in two colours over the thresholds, and below it the cost of every split."""
    n, size = len(values), 6 if len(values) <= 300 else 4
    top = {"yref": "paper", "y": 1, "yanchor": "bottom", "x": split - 0.5}
    return figure(
        [
            _thresholds(thresholds, n, upright=False),
            dots(BEFORE, size, x=list(range(split)), y=values[:split].tolist()),
            dots(AFTER, size, x=list(range(split, n)), y=values[split:].tolist()),
            line(ACCENT, 2.2, x=(np.arange(1, n) - 0.5).tolist(), y=costs[1:].tolist(), yaxis="y2"),
            dots(ACCENT, 13, x=[split - 0.5], y=[float(costs[split])], yaxis="y2"),
        ],
        margin=(20, *MARGIN[1:]),
        xaxis=axis("Place of the split", anchor="y2", showgrid=False, range=[-1, n]),
        yaxis=axis(title, showgrid=False, domain=[0.36, 1], nticks=5),
        yaxis2=axis("Cost", domain=[0, 0.3], nticks=3),
        shapes=uprights([split - 0.5], INK, 1.5),
        annotations=[
            caption(f"<i>L</i> = {split}", BEFORE, xanchor="right", xshift=-4, **top),
            caption(f"<i>L</i> = {n - split}", AFTER, xanchor="left", xshift=4, **top),
        ],
    )


def distributions_figure(values: Floats, title: str, split: int, thresholds: Floats) -> Figure:
    """Each side's empirical distribution, with a dot where the cost reads it."""
    data = [_thresholds(thresholds, 1, upright=True)]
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


def _thresholds(places: Floats, end: float, upright: bool) -> Figure:
    across = [each for place in places.tolist() for each in (place, place, None)]
    along = [0, end, None] * len(places)
    points = {"x": across, "y": along} if upright else {"x": along, "y": across}
    return line(THRESHOLD, 2 if len(places) < 4 else 0.6, "solid", **points)
