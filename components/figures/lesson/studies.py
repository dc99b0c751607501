"""The figures of the paper's studies: what the methods find in one series, and their rates over many."""

import math
from collections.abc import Mapping, Sequence

from npcp_core.arrays import Floats
from npcp_core.teaching.tally import Estimate, Tally

from ..base import ACCENT, BOUNDARY, INK, MUTED, TRACE, Figure, axis, figure, line
from .marks import AFTER, BEFORE, MARGIN, THRESHOLD, Positions, caption, dots, vertical_lines

_NAMES_PX = 76


def methods_figure(
    values: Floats, positions: Positions, title: str, truth: Sequence[int], found: Mapping[str, Sequence[int]]
) -> Figure:
    """Draws the series with its true changes, above a row of hits and false alarms for each method."""
    x = positions.places.tolist()
    data = [line(TRACE, 1, x=x, y=values.tolist())]
    for row, changepoints in enumerate(found.values()):
        hits = [x[each] for each in changepoints if each in truth]
        misses = [x[each] for each in changepoints if each not in truth]
        for places, colour, symbol in ((hits, BEFORE, "circle"), (misses, AFTER, "x")):
            data.append(dots(colour, 12, symbol, x=places, y=[row] * len(places), yaxis="y2"))
    return figure(
        data,
        margin=(4, 16, 22, _NAMES_PX),
        xaxis=positions.x_axis(anchor="y2"),
        yaxis=axis(title.partition(",")[0], domain=[0.54, 1], showgrid=False, nticks=4),
        yaxis2=_row_axis(list(found)) | {"domain": [0, 0.5]},
        shapes=[
            shape | {"layer": "below"} for shape in vertical_lines([x[each] for each in truth], BOUNDARY, 1)
        ],
    )


def evidence_figure(rates: Mapping[str, tuple[Estimate, Estimate]]) -> Figure:
    """Draws each method's true-positive rate, ours above the paper's."""
    data, labels = [], []
    for side, (name, colour, symbol) in enumerate(
        (("● Here, live", ACCENT, "circle"), ("◆ The paper", MUTED, "diamond"))
    ):
        estimates = [pair[side] for pair in rates.values()]
        rows = [row + 0.4 * side - 0.2 for row in range(len(rates))]
        x = [each.mean for each in estimates]
        data.append(dots(colour, 9, symbol, x=x, y=rows, error_x=_error_bars(estimates, colour)))
        place = {"xref": "paper", "yref": "paper", "x": 0.5, "y": 1, "yanchor": "bottom"}
        labels.append(caption(name, colour, xanchor=("right", "left")[side], xshift=20 * side - 10, **place))
    return figure(
        data,
        margin=(20, 20, 42, _NAMES_PX),
        xaxis=axis("Share of true changes found, ± 2 standard errors", range=[0, 1]),
        yaxis=_row_axis(list(rates)),
        annotations=labels,
    )


def accuracy_figure(tried: Mapping[int, Tally], full: Tally, default: int) -> Figure:
    """Draws the share of true changes found against the number of thresholds, K."""
    rates = [each.true_positive for each in tried.values()]
    vertical = axis("Share of true changes found", range=[0, 1.08], nticks=6)
    return _against_quantiles(list(tried), rates, full.true_positive.mean, default, vertical)


def time_figure(tried: Mapping[int, Tally], full: Tally, default: int) -> Figure:
    """Draws the time that one search takes against the number of thresholds, K."""
    times = [Estimate(1000 * each.seconds.mean, 1000 * each.seconds.error) for each in tried.values()]
    level = 1000 * full.seconds.mean
    vertical = axis(
        "Time a series, ms", range=[0, 1.17 * max(level, *(each.mean for each in times))], nticks=6
    )
    return _against_quantiles(list(tried), times, level, default, vertical)


def _against_quantiles(
    quantiles: list[int], estimates: Sequence[Estimate], level: float, default: int, vertical: Figure
) -> Figure:
    """Draws a measure of NP-PELT+ at each K, with NP-PELT's `level` dashed and the default K marked."""
    means, ends = [each.mean for each in estimates], [quantiles[0] / 1.2, quantiles[-1] * 1.2]
    return figure(
        [
            line(INK, 1.5, "dash", x=ends, y=[level, level]),
            line(THRESHOLD, 2, x=[default, default], y=vertical["range"]),
            line(ACCENT, 1.6, x=quantiles, y=means),
            # The bars are short, so a larger dot would cover them.
            dots(ACCENT, 3.5, x=quantiles, y=means, error_y=_error_bars(estimates, ACCENT)),
        ],
        margin=(20, *MARGIN[1:]),
        xaxis=axis(
            "Thresholds, <i>K</i>",
            type="log",
            showgrid=False,
            range=list(map(math.log10, ends)),
            tickvals=[2, 5, 10, 20, 50, 100],
        ),
        yaxis=vertical,
        annotations=[
            caption(
                "All <i>n</i> thresholds", INK, xref="paper", x=0, xanchor="left", y=level, yanchor="bottom"
            ),
            caption(
                f"⌈4 ln <i>n</i>⌉ = {default}",
                THRESHOLD,
                x=math.log10(default),
                yref="paper",
                y=1,
                yanchor="bottom",
            ),
        ],
    )


def _row_axis(names: list[str]) -> Figure:
    """Returns a y axis with one row for each name, the first at the top."""
    return axis(tickvals=list(range(len(names))), ticktext=names, range=[len(names) - 0.5, -0.5])


def _error_bars(estimates: Sequence[Estimate], colour: str) -> Figure:
    """Returns error bars that reach two standard errors to each side of the estimates."""
    return {"array": [2 * each.error for each in estimates], "color": colour, "thickness": 2, "width": 5}
