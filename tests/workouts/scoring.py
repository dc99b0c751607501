"""Scores a session's boundaries against the known changes of effort."""

from collections.abc import Sequence
from typing import NamedTuple

from npcp_core.activity.model import Activity
from npcp_core.analysis import analyse
from npcp_core.settings import Method, SegmentBy

EARLY_S, LATE_S = 15, 20
"""How far before its lap's start, or after its end, the middle of a repetition may lie."""


class Score(NamedTuple):
    suggested: float
    best: float


def f1(found_s: Sequence[float], true_s: Sequence[float]) -> float:
    """Scores changepoints. Each true change takes the first free one from 15 s before it to 20 s after."""
    free = sorted(found_s)
    for change in true_s:
        near = [time for time in free if change - EARLY_S <= time <= change + LATE_S]
        if near:
            free.remove(near[0])
    return 2 * (len(found_s) - len(free)) / (len(found_s) + len(true_s))


def score(activity: Activity, true_s: Sequence[float], by: SegmentBy = "effort") -> Score:
    """Returns the F1 of the suggested segmentation's boundaries, and the best F1 of any on the path."""
    analysis = analyse(activity, Method(by=by))
    scores = {
        count: f1(activity.time_s[list(analysis.segmentation(count).changepoints)].tolist(), true_s)
        for count in analysis.counts
    }
    return Score(scores[analysis.suggested], max(scores.values()))
