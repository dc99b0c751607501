"""An analysis and a change in, the analysis drawn again out."""

from dataclasses import replace

from typing_extensions import TypedDict

from npcp_core.analysis import Analysis, analyse
from npcp_core.errors import NpcpError
from npcp_core.saved.document import Saved, from_document, to_document
from npcp_core.saved.notes import Note, with_note
from npcp_core.settings import Athlete, Display, Method

from ..view.build import build_view
from ..view.shapes import Document, PackedView, Subject


class Revision(Subject):
    """An analysis, and whatever is to change in it."""

    athlete: Athlete | None = None
    display: Display | None = None
    method: Method | None = None
    note: Note | None = None


class Revised(TypedDict):
    """Of the document, only the parts that have changed."""

    changes: Document
    view: PackedView


def revise(request: Revision) -> Revised:
    saved = from_document(request.document)
    analysis = replace(saved.analysis, athlete=request.athlete or saved.analysis.athlete)
    saved = replace(saved, analysis=analysis, display=request.display or saved.display)
    if request.method is not None:
        searched = analyse(analysis.activity, request.method, analysis.athlete)
        saved = Saved(searched, saved.display, notes=saved.notes)
    if request.note is not None:
        saved = _annotated(saved, request.note)
    changes = {key: part for key, part in to_document(saved).items() if part != request.document.get(key)}
    return Revised(changes=changes, view=build_view(saved))


def _annotated(saved: Saved, note: Note) -> Saved:
    stretch = note.start, note.end
    if not (note.name or note.text) and any((old.start, old.end) == stretch for old in saved.notes):
        return replace(saved, notes=tuple(old for old in saved.notes if (old.start, old.end) != stretch))
    analysis: Analysis = saved.analysis
    for count in analysis.counts:
        for segment in analysis.segments(count):
            if (segment.start, segment.end) == stretch:
                return replace(saved, notes=with_note(saved.notes, segment, note.name, note.text))
    raise NpcpError("That segment is no longer part of the analysis. Choose it again.")
