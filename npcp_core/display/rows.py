"""Each segment on view, with everything that is said about it."""

from dataclasses import dataclass

from ..saved.document import Saved
from ..saved.notes import note_for
from ..training.segments import Segment


@dataclass(frozen=True)
class Row:
    """Text is empty where there is none."""

    segment: Segment
    zone: str
    role: str
    name: str
    note: str
    change: str
    """Like `firmness`, of the changepoint that starts the segment."""
    firmness: float | None


def rows_for(saved: Saved) -> tuple[Row, ...]:
    analysis, count = saved.analysis, saved.chosen
    intervals = analysis.intervals(count)
    changes = ("", *analysis.changes(count, saved.units))
    firmness = (None, *analysis.firmness(count))
    rows = []
    for index, segment in enumerate(analysis.segments(count)):
        note = note_for(saved.notes, segment)
        rows.append(
            Row(
                segment=segment,
                zone="" if segment.zone is None else analysis.zones.zones[segment.zone].name,
                role=intervals.roles[index] if intervals else "",
                name=note.name if note else "",
                note=note.text if note else "",
                change=changes[index],
                firmness=firmness[index],
            )
        )
    return tuple(rows)
