"""Names and notes on segments. Each belongs to a stretch of samples, and so outlives its segmentation."""

from collections.abc import Sequence
from typing import Self

from pydantic import Field, model_validator

from ..errors import NpcpError
from ..settings import Checked
from ..training.segments import Segment
from ..workouts.intervals import Repetition

MAX_NOTES = 1000
MAX_NAME_LENGTH = 100
MAX_TEXT_LENGTH = 2000


class Note(Checked):
    start: int = Field(ge=0, title="Start of a note")
    end: int = Field(title="End of a note")
    name: str = Field(default="", max_length=MAX_NAME_LENGTH, title="Name")
    text: str = Field(default="", max_length=MAX_TEXT_LENGTH, title="Note")

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.end <= self.start:
            raise NpcpError("A note must end after it starts.")
        return self


def check_notes(notes: Sequence[Note], samples: int) -> None:
    if any(note.end > samples for note in notes):
        raise NpcpError("A note lies outside the activity.")


def note_for(notes: Sequence[Note], segment: Segment | Repetition) -> Note | None:
    """The note whose stretch overlaps the segment best, if by more than half of their union."""

    def overlap(note: Note) -> float:
        shared = min(note.end, segment.end) - max(note.start, segment.start)
        return shared / (max(note.end, segment.end) - min(note.start, segment.start))

    touching = (note for note in notes if note.start < segment.end and segment.start < note.end)
    best = max(touching, key=overlap, default=None)
    return best if best and overlap(best) > 0.5 else None


def following(notes: Sequence[Note], before: Sequence[Segment], at: int, to: int) -> tuple[Note, ...]:
    """The notes after a boundary has moved. Those on the two segments that it parts stay on them."""
    moved = {}
    for segment in before:
        if at in (segment.start, segment.end) and (note := note_for(notes, segment)):
            start, end = (to if edge == at else edge for edge in (segment.start, segment.end))
            moved[note] = Note(start=start, end=end, name=note.name, text=note.text)
    return tuple(moved.get(note, note) for note in notes)


def joining(notes: Sequence[Note], before: Sequence[Segment], at: int) -> tuple[Note, ...]:
    """The notes after a boundary has gone. The first on the two segments that it parted now covers both."""
    parted = [segment for segment in before if at in (segment.start, segment.end)]
    first = next(filter(None, (note_for(notes, segment) for segment in parted)), None)
    if first is None:
        return tuple(notes)
    whole = Note(start=parted[0].start, end=parted[-1].end, name=first.name, text=first.text)
    return tuple(whole if note is first else note for note in notes)


def with_note(notes: Sequence[Note], segment: Segment, name: str, text: str) -> tuple[Note, ...]:
    """The notes with this segment's replaced. An empty name and text remove it."""
    replaced = note_for(notes, segment)
    kept = [note for note in notes if note is not replaced]
    if name.strip() or text.strip():
        kept.append(Note(start=segment.start, end=segment.end, name=name.strip(), text=text.strip()))
    if len(kept) > MAX_NOTES:
        raise NpcpError(f"An analysis holds at most {MAX_NOTES:,} notes. Remove one first.")
    return tuple(sorted(kept, key=lambda note: (note.start, note.end)))
