"""An analysis and its view as one JSON document: the saved file, and what the browser holds."""

import codecs
import json
from dataclasses import dataclass, field
from typing import Any

from pydantic import Field

from ..activity.limits import check_upload
from ..analysis import Analysis
from ..corrections.model import Corrections
from ..errors import NpcpError
from ..settings import Athlete, Checked, Display, Method
from ..units import Units
from .activity import restore_activity, store_activity
from .detection import check_constraints, restore_detection, store_detection
from .migrations import migrated
from .notes import MAX_NOTES, Note, check_notes

FORMAT = "npcp-analysis"
FORMAT_VERSION = 2
MAX_TITLE_LENGTH = 200


@dataclass(frozen=True)
class Saved:
    analysis: Analysis
    display: Display = field(default_factory=Display)
    chosen: int | None = None
    """The number of changepoints on view; None for the suggested one."""
    pinned: int | None = None
    notes: tuple[Note, ...] = ()
    title: str = ""
    """The user's own name for it; empty for none."""

    @property
    def units(self) -> Units:
        return Units.for_activity(self.display, self.analysis.activity)


class _Document(Checked):
    format: str
    format_version: int
    activity: Any
    detection: Any
    method: Method
    athlete: Athlete
    corrections: Corrections
    display: Display
    chosen: int | None = Field(default=None, ge=0, le=10**9)
    pinned: int | None = Field(default=None, ge=0, le=10**9)
    notes: tuple[Note, ...] = Field(default=(), max_length=MAX_NOTES)
    title: str = Field(max_length=MAX_TITLE_LENGTH, title="Title")


def to_document(saved: Saved) -> dict[str, Any]:
    analysis = saved.analysis
    return {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "activity": store_activity(analysis.activity),
        "detection": store_detection(analysis.detection),
        "method": analysis.method.model_dump(mode="json"),
        "athlete": analysis.athlete.model_dump(mode="json"),
        "corrections": analysis.corrections.model_dump(mode="json"),
        "display": saved.display.model_dump(mode="json"),
        "chosen": saved.chosen,
        "pinned": saved.pinned,
        "notes": [note.model_dump(mode="json") for note in saved.notes],
        "title": saved.title,
    }


def from_document(document: object) -> Saved:
    """Trust nothing: the document comes from a file or from a browser."""
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise NpcpError("This is not a saved npcp analysis. Open an activity file, or one that npcp saved.")
    version = document.get("format_version")
    if isinstance(version, int | float) and version > FORMAT_VERSION:
        raise NpcpError("This analysis was saved by a newer version of npcp. Update npcp to open it.")
    try:
        return _restore(_Document.parse(migrated(document, FORMAT_VERSION)))
    except NpcpError as error:
        raise _damaged(str(error)) from None


def is_saved(data: bytes) -> bool:
    """Whether a file is meant as a saved analysis, sound or not. Its keys may have been reordered."""
    return data.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"{") and f'"{FORMAT}"'.encode() in data


def load(data: bytes) -> Saved:
    check_upload(len(data))
    try:
        document = json.loads(data)
    except (ValueError, RecursionError):
        raise _damaged("It is cut short or is not JSON.") from None
    return from_document(document)


def _restore(document: _Document) -> Saved:
    activity = restore_activity(document.activity)
    detection = restore_detection(document.detection, activity)
    document.corrections.check_within(len(activity))
    check_constraints(detection, document.corrections)
    analysis = Analysis(activity, document.method, document.athlete, detection, document.corrections)
    if not {document.chosen, document.pinned} <= {None, *analysis.counts}:
        raise NpcpError("The chosen or pinned segmentation is not on the path.")
    check_notes(document.notes, len(activity))
    return Saved(analysis, document.display, document.chosen, document.pinned, document.notes, document.title)


def _damaged(fault: str) -> NpcpError:
    return NpcpError(f"This saved analysis is damaged. {fault} Open the original activity file instead.")
