"""An analysis and its view as one JSON document: the saved file, and what the browser holds."""

import codecs
import json
from dataclasses import dataclass, field
from typing import Any

from pydantic import Field

from ..activity.limits import check_upload
from ..analysis import Analysis
from ..analysis.detection import MOST_CHANGEPOINTS
from ..changepoints.alternatives import Comparison
from ..corrections.model import Corrections
from ..errors import NpcpError
from ..settings import Athlete, Checked, Display, Method
from ..units import Units
from ..workouts.plan.parser import parse
from .activity import restore_activity, store_activity
from .detection import check_changepoints, check_corrections_met, restore_detection, store_detection
from .earlier_plans import with_plan_placed
from .migrations import migrated, with_true_costs
from .notes import MAX_NOTES, Note, check_notes

FORMAT = "npcp-analysis"
FORMAT_VERSION = 4
MAX_TITLE_LENGTH = 200
MAX_COMMENT_LENGTH = 2000
MAX_JSON_VALUES = 2_500_000
"""More than a document within its other limits can hold, even if all its notes are commas."""


@dataclass(frozen=True)
class Saved:
    """An analysis with the user's view of it and their words on it: all that a saved file holds."""

    analysis: Analysis
    display: Display = field(default_factory=Display)
    chosen: int | None = None
    """The number of changepoints on view; None for the suggested one."""
    pinned: int | None = None
    notes: tuple[Note, ...] = ()
    title: str = ""
    """The user's own name for it; empty for none."""
    comment: str = ""
    """The user's remark on the whole activity."""
    pinned_boundaries: tuple[int, ...] | None = None
    """The pinned segmentation's changepoints, once a correction has made another the best for its count."""

    @property
    def units(self) -> Units:
        """The units in which this analysis is shown."""
        return Units.for_activity(self.display, self.analysis.activity)

    @property
    def pinned_changepoints(self) -> tuple[int, ...] | None:
        """The boundaries of the pinned segmentation, or None if nothing is pinned."""
        if self.pinned is None or self.pinned_boundaries is not None:
            return self.pinned_boundaries
        return self.analysis.segmentation(self.pinned).changepoints

    @property
    def comparison(self) -> Comparison | None:
        """What became of the pinned boundaries in the segmentation on view. None if nothing is pinned."""
        pinned = self.pinned_changepoints
        return None if pinned is None else self.analysis.compare_with(pinned, self.chosen)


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
    comment: str = Field(max_length=MAX_COMMENT_LENGTH, title="Comment")
    pinned_boundaries: tuple[int, ...] | None = Field(default=None, max_length=MOST_CHANGEPOINTS)
    """Optional, since some documents that were migrated to version 3 lack it."""


def to_document(saved: Saved) -> dict[str, Any]:
    """The analysis and the user's work on it as JSON values, in the current version of the format."""
    analysis = saved.analysis
    find_shown(saved)
    return {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "activity": store_activity(analysis.activity),
        "detection": store_detection(analysis.stored_detection),
        "method": analysis.method.model_dump(mode="json"),
        "athlete": analysis.athlete.model_dump(mode="json"),
        "corrections": analysis.corrections.model_dump(mode="json"),
        "display": saved.display.model_dump(mode="json"),
        "chosen": saved.chosen,
        "pinned": saved.pinned,
        "notes": [note.model_dump(mode="json") for note in saved.notes],
        "title": saved.title,
        "comment": saved.comment,
        "pinned_boundaries": None if saved.pinned_boundaries is None else list(saved.pinned_boundaries),
    }


def from_document(document: object) -> Saved:
    """Check every part of a document, since it comes from a file or a browser, and rebuild the analysis."""
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise NpcpError("This is not a saved npcp analysis. Open an activity file, or one that npcp saved.")
    version = document.get("format_version")
    if isinstance(version, int | float) and version > FORMAT_VERSION:
        raise NpcpError("This analysis was saved by a newer version of npcp. Update npcp to open it.")
    try:
        return _restore(_Document.parse(migrated(document, FORMAT_VERSION)), document["format_version"])
    except NpcpError as error:
        raise _damaged(str(error)) from None


def is_saved(data: bytes) -> bool:
    """Whether a file is meant as a saved analysis, sound or not. Its keys may have been reordered."""
    return data.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"{") and f'"{FORMAT}"'.encode() in data


def json_is_too_large(data: bytes) -> bool:
    """Whether JSON may hold more values than any analysis has. Parsing those could take gigabytes."""
    return sum(map(data.count, (b",", b"{", b"["))) > MAX_JSON_VALUES


def load(data: bytes) -> Saved:
    """Open the bytes of a saved file, or refuse them with the cause."""
    check_upload(len(data))
    if json_is_too_large(data):
        raise _damaged(f"It holds more than {MAX_JSON_VALUES:,} values, far more than npcp ever saves.")
    try:
        document = json.loads(data)
    except (ValueError, RecursionError):
        raise _damaged("It is cut short or is not JSON.") from None
    return from_document(document)


def _restore(document: _Document, saved_version: int) -> Saved:
    """Rebuild a Saved from a document whose fields have the right types, checking that they agree."""
    activity = restore_activity(document.activity)
    detection = restore_detection(document.detection, activity)
    document.corrections.check_within(len(activity))
    check_corrections_met(detection, document.corrections)
    document = _with_readable_plan(document, saved_version)
    if saved_version < 3:
        detection = with_true_costs(detection, activity, document.method, document.corrections)
    if saved_version < 4:
        detection = with_plan_placed(detection, activity, document.method, document.corrections)
    check_notes(document.notes, len(activity))
    check_changepoints(document.pinned_boundaries or (), len(activity))
    saved = Saved(
        Analysis(activity, document.method, document.athlete, detection, document.corrections),
        display=document.display,
        chosen=document.chosen,
        pinned=document.pinned,
        notes=document.notes,
        title=document.title,
        comment=document.comment,
        pinned_boundaries=None if document.pinned is None else document.pinned_boundaries,
    )
    find_shown(saved)
    return saved


def _with_readable_plan(document: _Document, saved_version: int) -> _Document:
    """Version 3 accepted a few plans that are now refused, such as "20-25 min". Those move to the comment."""
    text = document.corrections.plan
    try:
        if text:
            parse(text)
    except NpcpError:
        if saved_version >= 4:
            raise
        comment = f"{document.comment}\nPlan: {text}".lstrip()[:MAX_COMMENT_LENGTH]
        return document.model_copy(
            update={"comment": comment, "corrections": document.corrections.changed(plan="")}
        )
    return document


def find_shown(saved: Saved) -> None:
    """Have the analysis find the chosen and pinned segmentations, or refuse a count that does not fit."""
    saved.analysis.segmentation(saved.chosen)
    if saved.pinned_boundaries is None:
        saved.analysis.segmentation(saved.pinned)


def _damaged(fault: str) -> NpcpError:
    """The error for a saved analysis with this fault."""
    return NpcpError(f"This saved analysis is damaged. {fault} Open the original activity file instead.")
