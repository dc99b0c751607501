"""Applies the page's changes to an analysis, and builds its view again."""

from dataclasses import replace

from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.corrections.model import Corrections, Sample
from npcp_core.editing.saved_edits import Edit, edited, with_corrections, with_settings
from npcp_core.errors import NpcpError
from npcp_core.saved.document import (
    MAX_COMMENT_LENGTH,
    MAX_TITLE_LENGTH,
    Saved,
    find_shown,
    from_document,
    to_document,
)
from npcp_core.saved.notes import MAX_NOTES, Note, check_notes, with_note
from npcp_core.settings import Checked, Display, Method

from ..view.build import build_view
from ..view.shapes import Document, PackedView, Subject
from .typed_zones import TypedAthlete


class Earlier(Checked):
    """What undo or redo goes back to."""

    corrections: Corrections
    notes: tuple[Note, ...] = Field(max_length=MAX_NOTES)
    chosen: Sample | None


class Revision(Subject):
    """An analysis, and whatever is to change in it."""

    athlete: TypedAthlete | None = None
    display: Display | None = None
    method: Method | None = None
    sport: str | None = Field(default=None, max_length=100, title="Sport")
    title: str | None = Field(default=None, max_length=MAX_TITLE_LENGTH, title="Title")
    comment: str | None = Field(default=None, max_length=MAX_COMMENT_LENGTH, title="Comment")
    chosen: Sample | None = Field(default=None, title="Number of changes")
    """A number of changepoints that the view lacks."""
    note: Note | None = None
    edit: Edit | None = None
    earlier: Earlier | None = None


class Revised(TypedDict):
    """The new view and document. Parts of the document that equal the request's are named, not sent."""

    changes: Document
    unchanged: list[str]
    view: PackedView


def revise(request: Revision) -> Revised:
    """Apply each change that the request holds: settings, title, comment, count, note, correction or undo."""
    saved = with_settings(
        from_document(request.document),
        method=request.method,
        athlete=request.athlete,
        display=request.display,
        sport=request.sport,
    )
    if request.title is not None:
        saved = replace(saved, title=request.title.strip())
    if request.comment is not None:
        saved = replace(saved, comment=request.comment.strip())
    if request.chosen is not None:
        possible = saved.analysis.possible_counts
        if request.chosen not in possible:
            raise NpcpError(f"This activity can be shown with {possible[0]} to {possible[-1]} changes.")
        saved = replace(saved, chosen=request.chosen)
    if request.note is not None:
        saved = _annotated(saved, request.note)
    if request.edit is not None:
        saved = edited(saved, request.edit)
    if request.earlier is not None:
        saved = _restored(saved, request.earlier)
    find_shown(saved)
    # The view comes first, so that the document keeps the segmentations that were searched for it.
    view = build_view(saved)
    document = to_document(saved)
    unchanged = [key for key, part in request.document.items() if key in document and document[key] == part]
    changes = {key: part for key, part in document.items() if key not in unchanged}
    return Revised(changes=changes, unchanged=unchanged, view=view)


def _restored(saved: Saved, earlier: Earlier) -> Saved:
    """The analysis with the corrections, notes and choice that undo or redo goes back to."""
    check_notes(earlier.notes, len(saved.analysis.activity))
    return replace(with_corrections(saved, earlier.corrections, earlier.chosen), notes=earlier.notes)


def _annotated(saved: Saved, note: Note) -> Saved:
    """Put a note on the segment with its stretch, or remove the note there if this one is empty."""
    stretch = note.start, note.end
    if not (note.name or note.text) and any((old.start, old.end) == stretch for old in saved.notes):
        return replace(saved, notes=tuple(old for old in saved.notes if (old.start, old.end) != stretch))
    for count in saved.analysis.offered_counts:
        for segment in saved.analysis.segments(count):
            if (segment.start, segment.end) == stretch:
                barred = saved.analysis.corrections.barred
                return replace(saved, notes=with_note(saved.notes, segment, note.name, note.text, barred))
    raise NpcpError("That segment is no longer part of the analysis. Choose it again.")
