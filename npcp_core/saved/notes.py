"""Names and notes on segments. Each belongs to a stretch of samples, and so outlives its segmentation.

Joining two segments leaves their notes on their own stretches, so that each returns to its segment when the
join is reset. The join shows in `barred`, the stretches where the corrections allow no boundary.
"""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Self

from pydantic import Field, model_validator

from ..corrections.model import Stretch
from ..errors import NpcpError
from ..settings import Checked
from ..training.segments import Segment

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


def notes_on(notes: Sequence[Note], segment: Segment, barred: Sequence[Stretch] = ()) -> list[Note]:
    """The notes that show on a segment: those of the parts that were joined into it, or else the best fit.

    A note fits if it shares more than half of their union. Joined notes show as far as one note has room.
    """

    def overlap(note: Note) -> float:
        """The length that a note shares with the segment, over their joint span."""
        start, end = _joined_stretch(note, segment, barred) or (note.start, note.end)
        shared = min(end, segment.end) - max(start, segment.start)
        return shared / (max(end, segment.end) - min(start, segment.start))

    inside = (note for note in notes if segment.start <= _middle(note) < segment.end)
    fitting = [note for note in inside if overlap(note) > 0.5]
    joined = [note for note in fitting if _joined_stretch(note, segment, barred)]
    if not joined:
        return [max(fitting, key=overlap)] if fitting else []
    shown: list[Note] = []
    for note in joined:
        name, text = name_and_text([*shown, note])
        if len(name) <= MAX_NAME_LENGTH and len(text) <= MAX_TEXT_LENGTH:
            shown.append(note)
    return shown


def name_and_text(notes: Sequence[Note]) -> tuple[str, str]:
    """The notes' different names as one, and likewise their texts."""
    names = dict.fromkeys(note.name for note in notes if note.name)
    texts = dict.fromkeys(note.text for note in notes if note.text)
    return " + ".join(names), " / ".join(texts)


def _middle(note: Note) -> int:
    """The sample in the middle of a note's stretch."""
    return (note.start + note.end) // 2


def _joined_stretch(note: Note, segment: Segment, barred: Sequence[Stretch]) -> Stretch | None:
    """A note's stretch, extended to the segment's edge where a join removed its own, or else None."""
    starts_at_join, ends_at_join = (
        segment.start < edge < segment.end and any(start <= edge < end for start, end in barred)
        for edge in (note.start, note.end)
    )
    if not (starts_at_join or ends_at_join):
        return None
    return segment.start if starts_at_join else note.start, segment.end if ends_at_join else note.end


def after_move(
    notes: Sequence[Note], before: Sequence[Segment], barred: Sequence[Stretch], at: int, to: int
) -> tuple[Note, ...]:
    """The notes after a boundary has moved. Those on the two segments that it parts stay on them."""
    moved = {}
    for segment in before:
        if at not in (segment.start, segment.end):
            continue
        start, end = (to if edge == at else edge for edge in (segment.start, segment.end))
        for note in notes_on(notes, segment, barred):
            stretch = start, end
            if _joined_stretch(note, segment, barred) and max(start, note.start) < min(end, note.end):
                stretch = max(start, note.start), min(end, note.end)
            moved[note] = Note(start=stretch[0], end=stretch[1], name=note.name, text=note.text)
    return tuple(moved.get(note, note) for note in notes)


def names_and_texts(
    notes: Sequence[Note], segments: Sequence[Segment], barred: Sequence[Stretch]
) -> list[tuple[str, str]]:
    """For each segment its notes' name and text, so that every note appears in an export.

    A note that fits no segment is added, with its name, to the text of the one that contains its middle.
    """
    shown = [notes_on(notes, segment, barred) for segment in segments]
    own = [name_and_text(each) for each in shown]
    texts = [[text] for _, text in own]
    starts, placed = [segment.start for segment in segments], {note for each in shown for note in each}
    for note in notes:
        if note not in placed:
            place = bisect_right(starts, _middle(note)) - 1
            texts[place].append(": ".join(filter(None, (note.name, note.text))))
    return [(name, " / ".join(filter(None, parts))) for (name, _), parts in zip(own, texts, strict=True)]


def with_note(
    notes: Sequence[Note], segment: Segment, name: str, text: str, barred: Sequence[Stretch] = ()
) -> tuple[Note, ...]:
    """The notes with this segment's replaced. An empty name and text remove it.

    Where the segment was joined from parts of which one had a note, the new note stays on that part.
    """
    replaced = notes_on(notes, segment, barred)
    kept = [note for note in notes if note not in replaced]
    place = replaced[0] if len(replaced) == 1 and _joined_stretch(replaced[0], segment, barred) else segment
    if name.strip() or text.strip():
        kept.append(Note(start=place.start, end=place.end, name=name.strip(), text=text.strip()))
    if len(kept) > MAX_NOTES:
        raise NpcpError(f"An analysis can have at most {MAX_NOTES:,} notes. Remove one first.")
    return tuple(sorted(kept, key=lambda note: (note.start, note.end)))
