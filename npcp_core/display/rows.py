"""Each segment on view, with everything that is said about it."""

from dataclasses import dataclass

import numpy as np

from ..analysis import Analysis
from ..analysis.ranges import BoundaryRange
from ..saved.document import Saved
from ..saved.notes import names_and_texts
from ..story import Cause
from ..training.segments import Segment
from .channels import power_leads
from .ranges import doubt
from .repetitions import RepetitionFigures


@dataclass(frozen=True)
class Row:
    """A segment with its label, note and the change that starts it. Text is empty where there is none."""

    segment: Segment
    zone: str
    role: str
    label: str
    """What the segment was: "Climb", "Rep 4", "Rest"."""
    name: str
    note: str
    flag: str
    """A reason to doubt the segment's zone, or the pause that its duration includes."""
    change: str
    """A sentence. It and the fields below are about the changepoint that starts the segment."""
    cause: Cause | None
    reason: str
    """The change and its cause in a few words: "+22 bpm: hill". Empty among repetitions and rests."""
    firmness: float | None
    range: BoundaryRange | None
    doubt: str
    """Such as "within 2 min" or "gradual". Empty for a sharp or a fixed changepoint."""
    fixed: bool
    """Whether the user put that changepoint there."""

    @property
    def caption(self) -> str:
        """The label and the name together, such as "Rep 4", "The hill" or "Rep 4: The hill"."""
        return ": ".join(filter(None, (self.label, self.name)))


def rows_for(saved: Saved) -> tuple[Row, ...]:
    """A row for each segment of the chosen segmentation."""
    analysis, count = saved.analysis, saved.chosen
    is_workout = analysis.workout_labels(analysis.segmentation(count).changepoints) is not None
    causes, repetitions = (None, *analysis.causes(count)), RepetitionFigures(analysis.session.intervals)
    intervals = analysis.intervals(count)
    changes = ("", *analysis.changes(count, saved.units))
    firmness = (None, *analysis.firmness(count))
    ranges = (None, *analysis.ranges(count))
    labels, fixed = analysis.labels(count), set(analysis.corrections.fixed)
    rows = []
    segments = analysis.segments(count)
    for index, (segment, (name, note)) in enumerate(
        zip(segments, names_and_texts(saved.notes, segments, analysis.corrections.barred), strict=True)
    ):
        rows.append(
            Row(
                segment=segment,
                zone="" if segment.zone is None else analysis.zones.zones[segment.zone].name,
                role=intervals.roles[index] if intervals else "",
                label=labels[index],
                name=name,
                note=note,
                flag=flag(saved, segment, repetitions),
                change=changes[index],
                cause=causes[index],
                reason=reason(analysis, segments[index - 1], segment) if index and not is_workout else "",
                firmness=firmness[index],
                range=ranges[index],
                doubt=doubt(analysis.activity, segment.start, ranges[index]),
                fixed=segment.start in fixed,
            )
        )
    return tuple(rows)


def reason(analysis: Analysis, before: Segment, after: Segment) -> str:
    """The change of heart rate between two neighbours and its cause, such as "+22 bpm: hill"."""
    cause = analysis.explanation.cause(before, after)
    if before.mean_heart_rate is None or after.mean_heart_rate is None or cause is None:
        return ""
    # The difference of the figures as they are shown, so that the table adds up.
    step = round(after.mean_heart_rate) - round(before.mean_heart_rate)
    words = {
        "pace": "power" if power_leads(analysis) else "pace",
        "stop": "starting again" if step > 0 else "stop",
    }
    return f"{step:+d} bpm: {words.get(cause, cause)}".replace("-", "−", int(step < 0))


def flag(saved: Saved, segment: Segment, repetitions: RepetitionFigures) -> str:
    """A short caveat on a segment's figures, such as "cadence lock?" or "1:48 paused", or ""."""
    heart_rate = saved.analysis.activity.heart_rate
    if heart_rate is not None and segment.zone is not None:
        if segment.cadence_lock:
            return "cadence lock?"
        known_s = int(np.count_nonzero(np.isfinite(heart_rate[segment.start : segment.end])))
        if 2 * known_s < segment.duration_s:
            return f"heart rate for {saved.units.time(known_s)}"
    return repetitions.pause(segment)
