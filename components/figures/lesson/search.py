"""The two searches at work: PELT's candidates and the costs that they take, and the runs of CROPS."""

from collections.abc import Sequence

import numpy as np

from npcp_core.arrays import Floats
from npcp_core.teaching.pruning import Pruning, Work
from npcp_core.teaching.runs import Run

from ..base import ACCENT, BOUNDARY, GRID, INK, MUTED, TRACE, Figure, axis, figure, label, line
from .marks import AFTER, BEFORE, MARGIN, caption, dots, uprights

_WITHOUT, _WITH = "Without the rule", "With PELT’s rule"


def candidates_figure(values: Floats, title: str, pruning: Pruning, at: int, rule: bool) -> Figure:
    """The series as far as the search has come, the candidates there, and their number along the way."""
    n, positions = len(values), list(range(1, at + 1))
    rows = [(_WITHOUT, AFTER, np.arange(at), positions)]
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
            line(colour, 2, x=positions, y=tried, yaxis="y3", fill="tozeroy"),
        ]
        place = {"xref": "paper", "x": 1, "xanchor": "left", "xshift": 6, "yref": "y2", "y": 1.5 - row}
        labels.append(caption(name, colour, **place))
    return figure(
        data,
        margin=(20, 122, *MARGIN[2:]),
        barmode="overlay",
        xaxis=axis("Position along the series", anchor="y3", showgrid=False, range=[0, n]),
        yaxis=axis(title.partition(",")[0], showgrid=False, domain=[0.6, 1], nticks=4),
        yaxis2=axis(showgrid=False, showticklabels=False, domain=[0.39, 0.58], range=[0, 2]),
        yaxis3=axis("Candidates", domain=[0, 0.35], range=[0, n], nticks=4),
        shapes=uprights(pruning.changepoints(at), BOUNDARY, 1, low=0.6) + uprights([at], ACCENT, 2),
        annotations=labels,
    )


def work_figure(work: Work) -> Figure:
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
    """The corners after so many runs, each with the number of its run, and how the last went."""
    known = sorted(
        (run.found.count, run.found.cost, place) for place, run in enumerate(runs[:number], 1) if run.found
    )
    counts, costs, places = map(list, zip(*known, strict=True))
    coarsest, finest = runs[0].found, runs[1].found or runs[0].found
    assert coarsest
    assert finest
    across, up = max(finest.count, 1), (coarsest.cost - finest.cost) or 1.0
    data = [line(GRID, 2, x=counts, y=costs), dots(MUTED, 10, x=counts, y=costs, name="corners")]
    labels = [
        label(str(place), x=count, y=cost, xanchor="left", yanchor="bottom", xshift=6, yshift=6)
        for count, cost, place in zip(counts, costs, places, strict=True)
    ]
    if number <= len(runs):
        data += _run_marks(runs[number - 1], across)
    return figure(
        data,
        margin=(14, 14, 42, 60),
        xaxis=axis(
            "Number of changes, <i>m</i>",
            showgrid=False,
            range=[-0.04 * across, 1.05 * across],
            **({"dtick": 1} if across < 8 else {}),
        ),
        yaxis=axis(
            "Cost, <i>Q</i>",
            range=[finest.cost - 0.1 * up, coarsest.cost + 0.1 * up],
            tickformat=",",
            nticks=6,
        ),
        annotations=labels,
    )


def _run_marks(run: Run, across: int) -> list[Figure]:
    """The chord that sets the penalty, and the line of that slope let down until it touches a corner."""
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
