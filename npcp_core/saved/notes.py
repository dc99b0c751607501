"""Names and notes on segments. Each belongs to a stretch of samples, and so outlives its segmentation."""

from bisect import bisect_right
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
        """Refuse a note that does not end after it starts."""
        if self.end <= self.start:
            raise NpcpError("A note must end after it starts.")
        return self


def check_notes(notes: Sequence[Note], samples: int) -> None:
    """Refuse notes that lie outside an activity of this many samples."""
    if any(note.end > samples for note in notes):
        raise NpcpError("A note lies outside the activity.")


def note_for(notes: Sequence[Note], segment: Segment | Repetition) -> Note | None:
    """The note whose stretch overlaps the segment best, if by more than half of their union."""

    def overlap(note: Note) -> float:
        """The length that a note shares with the segment, over their joint span. Negative if apart."""
        shared = min(note.end, segment.end) - max(note.start, segment.start)
        return shared / (max(note.end, segment.end) - min(note.start, segment.start))

    touching = (note for note in notes if note.start < segment.end and segment.start < note.end)
    best = max(touching, key=overlap, default=None)
    return best if best and overlap(best) > 0.5 else None


def after_move(notes: Sequence[Note], before: Sequence[Segment], at: int, to: int) -> tuple[Note, ...]:
    """The notes after a boundary has moved. Those on the two segments that it parts stay on them."""
    moved = {}
    for segment in before:
        if at in (segment.start, segment.end) and (note := note_for(notes, segment)):
            start, end = (to if edge == at else edge for edge in (segment.start, segment.end))
            moved[note] = Note(start=start, end=end, name=note.name, text=note.text)
    return tuple(moved.get(note, note) for note in notes)


def after_join(notes: Sequence[Note], before: Sequence[Segment], at: int) -> tuple[Note, ...]:
    """The notes after a boundary has gone. Those on the two segments that it parted become one on both.

    If together they are too long for one note, the second stays on its own stretch.
    """
    parted = [segment for segment in before if at in (segment.start, segment.end)]
    joined = list(filter(None, (note_for(notes, segment) for segment in parted)))
    if not joined:
        return tuple(notes)
    name, text = _combined(joined)
    if len(name) > MAX_NAME_LENGTH or len(text) > MAX_TEXT_LENGTH:
        joined, name, text = joined[:1], joined[0].name, joined[0].text
    whole = Note(start=parted[0].start, end=parted[-1].end, name=name, text=text)
    return tuple(whole if note is joined[0] else note for note in notes if note not in joined[1:])


def names_and_texts(notes: Sequence[Note], segments: Sequence[Segment]) -> list[tuple[str, str]]:
    """For each segment its note's name and text, so that every note appears in an export.

    A note that fits no segment is added, with its name, to the text of the one that holds its middle.
    """
    own = [note_for(notes, segment) for segment in segments]
    texts = [[note.text] if note else [] for note in own]
    starts, placed = [segment.start for segment in segments], set(own)
    for note in notes:
        if note not in placed:
            place = bisect_right(starts, (note.start + note.end) // 2) - 1
            texts[place].append(": ".join(filter(None, (note.name, note.text))))
    return [
        (note.name if note else "", " / ".join(filter(None, parts)))
        for note, parts in zip(own, texts, strict=True)
    ]


def _combined(notes: Sequence[Note]) -> tuple[str, str]:
    """The notes' different names as one, and likewise their texts."""
    names = dict.fromkeys(note.name for note in notes if note.name)
    texts = dict.fromkeys(note.text for note in notes if note.text)
    return " + ".join(names), " / ".join(texts)


def with_note(notes: Sequence[Note], segment: Segment, name: str, text: str) -> tuple[Note, ...]:
    """The notes with this segment's replaced. An empty name and text remove it."""
    replaced = note_for(notes, segment)
    kept = [note for note in notes if note is not replaced]
    if name.strip() or text.strip():
        kept.append(Note(start=segment.start, end=segment.end, name=name.strip(), text=text.strip()))
    if len(kept) > MAX_NOTES:
        raise NpcpError(f"An analysis holds at most {MAX_NOTES:,} notes. Remove one first.")
    return tuple(sorted(kept, key=lambda note: (note.start, note.end)))
