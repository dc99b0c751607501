"""The figures of the steps on the search: the penalty path, PELT's candidates and work, and CROPS's runs."""

from collections.abc import Sequence

import numpy as np

from npcp_core.arrays import Floats
from npcp_core.changepoints.results import PenaltyPath
from npcp_core.teaching.pruning import Pruning, Work
from npcp_core.teaching.runs import Run

from ..base import ACCENT, BOUNDARY, GRID, INK, MUTED, TRACE, WASH, Figure, axis, figure, label, line
from .marks import AFTER, BEFORE, MARGIN, Positions, caption, dots, vertical_lines

_WITHOUT, _WITH = "Without the rule", "With PELT’s rule"


def penalty_figure(path: PenaltyPath, shaded: bool) -> Figure:
    """Draws each optimal segmentation's cost against its count, and the elbow's region if `shaded`.

    Both axes are linear, so that a penalty is the slope of a straight line. The scripts fill in the traces
    named "tangent" and "chosen".
    """
    counts = [len(each.changepoints) for each in path.segmentations]
    costs = [each.cost for each in path.segmentations]
    region = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below", "line": {"width": 0}}
    region |= {"x0": path.elbow.fewest - 0.5, "x1": path.elbow.most + 0.5, "fillcolor": WASH}
    return figure(
        [
            line(GRID, 2, x=counts, y=costs, hoverinfo="skip"),
            dots(MUTED, 9 if len(counts) < 30 else 6, x=counts, y=costs, name="corners", hoverinfo="none"),
            line(ACCENT, 1.8, "dash", name="tangent", hoverinfo="skip"),
            dots(ACCENT, 15, name="chosen", hoverinfo="skip"),
        ],
        margin=(8, 8, 42, 68),
        **_path_axes((counts[0], counts[-1]), (costs[-1], costs[0])),
        shapes=[region] if shaded else [],
        # With no limit on the distance, a click anywhere takes the nearest point.
        hovermode="closest",
        hoverdistance=-1,
    )


def candidates_figure(
    values: Floats, positions: Positions, title: str, pruning: Pruning, at: int, rule: bool
) -> Figure:
    """Draws the series up to position `at`, the candidates there, and their number at each earlier one."""
    n, searched = len(values), list(range(1, at + 1))
    # The x axis counts values, so a tick's date or time moves to the index of the value that it falls on.
    ticks = [(int(np.searchsorted(positions.places, place)), text) for place, text in positions.ticks]
    x_title = "Place of the search" if ticks else "Number of values searched"
    rows = [(_WITHOUT, AFTER, np.arange(at), searched)]
    if rule:
        rows.append((_WITH, BEFORE, pruning.candidates(at), pruning.tried[:at].tolist()))
    data = [line(GRID, 1.5, y=values.tolist()), line(TRACE, 1.8, y=values[:at].tolist())]
    labels = [caption("<i>v</i>", ACCENT, x=at, y=1, yref="paper", yanchor="bottom")]
    labels.append(caption("<i>u</i>", INK, xref="paper", x=0, xanchor="right", xshift=-8, yref="y2", y=1))
    for row, (name, colour, candidates, tried) in enumerate(rows):
        bars = {"type": "bar", "x": (candidates + 0.5).tolist(), "y": [0.8] * len(candidates), "width": 1}
        marker = {"color": colour, "line": {"width": 0.7, "color": colour}}
        data += [
            bars | {"base": 1.1 - row, "marker": marker, "yaxis": "y2", "name": name},
            line(colour, 2, x=searched, y=tried, yaxis="y3", fill="tozeroy"),
        ]
        place = {"xref": "paper", "x": 1, "xanchor": "left", "xshift": 6, "yref": "y2", "y": 1.5 - row}
        labels.append(caption(name, colour, **place))
    return figure(
        data,
        margin=(20, 122, *MARGIN[2:]),
        barmode="overlay",
        xaxis=Positions(np.arange(n, dtype=float), ticks).x_axis(x_title, anchor="y3") | {"range": [0, n]},
        yaxis=axis(title.partition(",")[0], showgrid=False, domain=[0.6, 1], nticks=4),
        yaxis2=axis(showgrid=False, showticklabels=False, domain=[0.39, 0.58], range=[0, 2]),
        yaxis3=axis("Candidates", domain=[0, 0.35], range=[0, n], nticks=4),
        shapes=vertical_lines(pruning.changepoints(at), BOUNDARY, 1, low=0.6)
        + vertical_lines([at], ACCENT, 2),
        annotations=labels,
    )


def work_figure(work: Work) -> Figure:
    """Draws the segment costs computed, with and without pruning, against the length of the series."""
    n = len(work.pruned)
    lengths = np.linspace(1, n, 100).astype(int)
    data, labels = [], []
    # One label lies above its line and the other below, so that they stay apart where the lines meet.
    for name, colour, costs, anchor in (
        (_WITHOUT, AFTER, work.unpruned, "bottom"),
        (_WITH, BEFORE, work.pruned, "top" if 2 * work.pruned[-1] > work.unpruned[-1] else "bottom"),
    ):
        data.append(line(colour, 3.5, x=lengths.tolist(), y=costs[lengths - 1].tolist()))
        place = {"x": n, "y": int(costs[-1]), "xanchor": "left", "xshift": 6, "yanchor": anchor}
        labels.append(caption(f"{name}<br>{costs[-1]:,}", colour, align="left", **place))
    most = int(work.unpruned[-1])
    return figure(
        data,
        margin=(14, 122, *MARGIN[2:]),
        xaxis=axis("Length of the series, <i>n</i>", showgrid=False, range=[0, n], tickformat=","),
        yaxis=axis("Segment costs worked out", range=[-0.02 * most, 1.15 * most]),
        annotations=labels,
    )


def runs_figure(runs: Sequence[Run], number: int) -> Figure:
    """Draws the corners that the first `number` runs found, each labelled with its run, and the last run."""
    known = sorted(
        (run.found.count, run.found.cost, place) for place, run in enumerate(runs[:number], 1) if run.found
    )
    counts, costs, places = map(list, zip(*known, strict=True))
    coarsest, finest = runs[0].found, runs[1].found or runs[0].found
    assert coarsest
    assert finest
    data = [line(GRID, 2, x=counts, y=costs), dots(MUTED, 10, x=counts, y=costs, name="corners")]
    labels = [
        label(str(place), x=count, y=cost, xanchor="left", yanchor="bottom", xshift=6, yshift=6)
        for count, cost, place in zip(counts, costs, places, strict=True)
    ]
    if number <= len(runs):
        data += _run_marks(runs[number - 1], max(finest.count, 1))
    return figure(
        data,
        margin=(14, 14, 42, 60),
        **_path_axes((0, finest.count), (finest.cost, coarsest.cost)),
        annotations=labels,
    )


def _path_axes(counts: tuple[int, int], costs: tuple[float, float]) -> dict[str, Figure]:
    """Returns the axes for costs against counts, given the lowest and the highest of each."""
    across, up = max(counts[1] - counts[0], 1), (costs[1] - costs[0]) or 1.0
    return {
        "xaxis": axis(
            "Number of changes, <i>m</i>",
            showgrid=False,
            range=[counts[0] - 0.04 * across, counts[1] + 0.05 * across],
            **({"dtick": 1} if across < 8 else {}),
        ),
        "yaxis": axis("Cost", range=[costs[0] - 0.1 * up, costs[1] + 0.1 * up], tickformat=",", nticks=6),
    }


def _run_marks(run: Run, across: int) -> list[Figure]:
    """Returns the chord whose slope is the run's penalty, and a parallel line through the best corner."""
    marks = []
    if run.between:
        fewer, more = run.between
        marks += [
            line(INK, 1.5, x=[fewer.count, more.count], y=[fewer.cost, more.cost]),
            dots(BEFORE, 16, x=[fewer.count], y=[fewer.cost]),
            dots(AFTER, 16, x=[more.count], y=[more.cost]),
        ]
    if touched := run.found or (run.between and run.between[0]):
        ends = [-across, 2 * across]
        costs = [touched.cost - run.penalty * (count - touched.count) for count in ends]
        marks.insert(0, line(ACCENT, 1.8, "dash", x=ends, y=costs))
    if run.found:
        marks.append(dots(ACCENT, 16, x=[run.found.count], y=[run.found.cost]))
    return marks
