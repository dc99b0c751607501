"""Each segment on view, with everything that is said about it."""

from dataclasses import dataclass

from ..saved.document import Saved
from ..saved.notes import names_and_texts
from ..training.segments import Segment


@dataclass(frozen=True)
class Row:
    """Text is empty where there is none."""

    segment: Segment
    zone: str
    role: str
    label: str
    """The role in the words that people read: "Rep 4", "Rest"."""
    name: str
    note: str
    change: str
    """Like `firmness`, of the changepoint that starts the segment."""
    firmness: float | None
    fixed: bool
    """Whether the user put that changepoint there."""

    @property
    def caption(self) -> str:
        """Such as "Rep 4", "The hill" or "Rep 4: The hill"."""
        return ": ".join(filter(None, (self.label, self.name)))


def rows_for(saved: Saved) -> tuple[Row, ...]:
    analysis, count = saved.analysis, saved.chosen
    intervals = analysis.intervals(count)
    changes = ("", *analysis.changes(count, saved.units))
    firmness = (None, *analysis.firmness(count))
    labels, fixed = analysis.labels(count), set(analysis.corrections.fixed)
    rows = []
    segments = analysis.segments(count)
    for index, (segment, (name, note)) in enumerate(
        zip(segments, names_and_texts(saved.notes, segments), strict=True)
    ):
        rows.append(
            Row(
                segment=segment,
                zone="" if segment.zone is None else analysis.zones.zones[segment.zone].name,
                role=intervals.roles[index] if intervals else "",
                label=labels[index],
                name=name,
                note=note,
                change=changes[index],
                firmness=firmness[index],
                fixed=segment.start in fixed,
            )
        )
    return tuple(rows)
