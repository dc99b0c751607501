"""Changes to an analysis on view that leave its title, its notes and the rest of the view in place."""

from dataclasses import replace
from typing import Literal, Self

from pydantic import Field, model_validator

from ..analysis import Analysis
from ..analysis.detection import detect
from ..errors import NpcpError
from ..saved.document import Saved
from ..saved.notes import following, joining
from ..settings import Athlete, Checked, Display, Method
from . import editing
from .model import Corrections, Sample

_NEEDS = {"add": ("at",), "move": ("at", "to"), "remove": ("at",), "mark": ("at", "repetition")}


class Edit(Checked):
    """One correction, as the page asks for it."""

    action: Literal["add", "move", "remove", "mark", "laps", "reset"] = Field(title="Correction")
    at: Sample = Field(default=0, title="Position")
    """The boundary, or any sample of the segment to mark."""
    to: Sample = Field(default=0, title="New position")
    repetition: bool = Field(default=True, title="Repetition")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if missing := [name for name in _NEEDS.get(self.action, ()) if name not in self.model_fields_set]:
            raise NpcpError(f'The correction "{self.action}" needs "{missing[0]}".')
        return self


def edited(saved: Saved, edit: Edit) -> Saved:
    analysis, count = saved.analysis, saved.chosen
    match edit.action:
        case "add":
            shown = editing.add_boundary(analysis, count, edit.at)
        case "move":
            shown = editing.move_boundary(analysis, count, edit.at, edit.to)
            saved = replace(saved, notes=following(saved.notes, analysis.segments(count), edit.at, edit.to))
        case "remove":
            shown = editing.remove_boundary(analysis, count, edit.at)
            saved = replace(saved, notes=joining(saved.notes, analysis.segments(count), edit.at))
        case "mark":
            shown = editing.mark_segment(analysis, count, edit.at, edit.repetition)
        case "laps":
            shown = editing.use_laps(analysis)
        case "reset":
            shown = editing.reset(analysis)
    return _showing(saved, shown)


def with_corrections(saved: Saved, corrections: Corrections, count: int | None) -> Saved:
    """For undo and redo: solved with these corrections, at this count or the nearest."""
    return _showing(saved, editing.solve(saved.analysis, corrections, count))


def with_settings(
    saved: Saved,
    *,
    method: Method | None = None,
    athlete: Athlete | None = None,
    display: Display | None = None,
    sport: str | None = None,
) -> Saved:
    """Only another method or sport searches again. Corrections and notes belong to samples, and so stay."""
    before = saved.analysis
    method, athlete = method or before.method, athlete or before.athlete
    saved = replace(saved, display=display or saved.display)
    activity = (
        before.activity if sport in (None, before.activity.sport) else before.activity.with_sport(sport)
    )
    if method == before.method and activity is before.activity:
        return replace(saved, analysis=replace(before, athlete=athlete))
    workout = before.detection.workout if activity is before.activity else None
    detection = detect(activity, method, before.corrections, workout)
    # Counts belong to the old path.
    analysis = Analysis(activity, method, athlete, detection, before.corrections)
    return replace(saved, analysis=analysis, chosen=None, pinned=None)


def _showing(saved: Saved, shown: editing.Shown) -> Saved:
    pinned = saved.pinned
    if pinned is not None:
        pinned = editing.count_most_like(shown.analysis, saved.analysis.segmentation(pinned).changepoints)
    return replace(saved, analysis=shown.analysis, chosen=shown.count, pinned=pinned)
