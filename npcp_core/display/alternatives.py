"""A few segmentations from coarse to fine, each with words on what it adds to the one before."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..analysis import Analysis
from ..changepoints.alternatives import compare, main_counts
from ..saved.document import Saved
from ..training.segments import Segment
from .axes import position_names
from .rows import Row, rows_for

_NAMED_CHANGES = 2
_SAME_CHANGE_SHARE = 0.02
"""A boundary that moves by less than this share of the activity is not a new one."""
_DIRECTIONS = {
    "heart-rate": ("lower", "higher"),
    "pace": ("slower", "faster"),
    "power": ("less power", "more power"),
    "series": ("lower", "higher"),
}


class Alternative(NamedTuple):
    changes: int
    adds: str


def main_alternatives(saved: Saved) -> list[Alternative]:
    """About five segmentations that differ clearly, with the suggested one among them."""
    analysis = saved.analysis
    costs = {count: analysis.segmentation(count).cost for count in analysis.offered_counts}
    counts = main_counts(costs, analysis.suggested)
    coarser = [(), *(analysis.segmentation(count).changepoints for count in counts)]
    return [
        Alternative(count, _describe(analysis, rows_for(replace(saved, chosen=count)), before))
        for count, before in zip(counts, coarser, strict=False)
    ]


def _describe(analysis: Analysis, rows: Sequence[Row], coarser: Sequence[int]) -> str:
    """What these rows show that the segmentation with the `coarser` changepoints does not."""
    changepoints = [row.segment.start for row in rows[1:]]
    if not changepoints:
        return "The whole as one segment"
    shown, before = (_repetitions_shown(analysis, each) for each in (changepoints, coarser))
    if shown > before and (intervals := analysis.session.intervals):
        total = len(intervals.repetitions)
        return "Shows every repetition" if shown == total else f"Shows {shown} of the {total} repetitions"
    reach = round(_SAME_CHANGE_SHARE * len(analysis.activity))
    added = set(compare(coarser, changepoints, reach, reach).added)
    pairs = [(rows[i].segment, row) for i, row in enumerate(rows[1:]) if row.segment.start in added]
    return f"{'Adds' if coarser else 'Shows'} {_changes(analysis, pairs)}"


def _repetitions_shown(analysis: Analysis, changepoints: Sequence[int]) -> int:
    """How many repetitions have a segment of their own, or several."""
    labels = set(analysis.workout_labels(changepoints) or ())
    return sum(label.removeprefix("Rep ").isdigit() for label in labels)


def _changes(analysis: Analysis, pairs: Sequence[tuple[Segment, Row]]) -> str:
    """Name the largest of these changes and count the rest. Each is a segment and the row after it."""
    signal = _measured_signal(analysis)
    largest = sorted(pairs, key=lambda pair: -abs(_step(signal, *pair)))[:_NAMED_CHANGES]
    named = []
    for before, row in sorted(largest, key=lambda pair: pair[0].start):
        (position,) = position_names(analysis.activity, [row.segment.start])
        direction = _DIRECTIONS[signal][_step(signal, before, row) > 0]
        named.append(f"{position} ({(signal == 'heart-rate' and row.reason) or direction})")
    others = f", and {len(pairs) - len(named)} smaller" if len(pairs) > len(named) else ""
    return f"{'changes' if len(named) > 1 else 'a change'} at {' and '.join(named)}{others}"


def _measured_signal(analysis: Analysis) -> str:
    """The signal that was segmented or, for effort, the first recorded channel that shows it."""
    signal = analysis.detection.signal
    if signal != "effort":
        return signal
    return next((each for each in ("pace", "power") if analysis.whole.mean(each)), "heart-rate")


def _step(signal: str, before: Segment, row: Row) -> float:
    """How far the signal's mean rises from a segment to the next row's, or 0 if either has none."""
    old, new = before.mean(signal), row.segment.mean(signal)
    return 0.0 if old is None or new is None else new - old
