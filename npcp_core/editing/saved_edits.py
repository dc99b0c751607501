"""Changes to an analysis on view that leave its title, its notes and the rest of the view in place."""

from dataclasses import replace
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..analysis import Analysis
from ..analysis.detection import detect
from ..corrections.model import MAX_PLAN_LENGTH, Corrections, Mark, Sample, Stretch
from ..errors import NpcpError
from ..saved.document import Saved
from ..saved.notes import Note, after_move
from ..settings import Athlete, Checked, Display, Method
from ..training.sports import legs
from . import actions

_NEEDS = {"add": ("at",), "move": ("at", "to"), "remove": ("at",), "mark": ("at", "repetition")}


class Edit(Checked):
    """One correction, as the page asks for it."""

    action: Literal["add", "move", "remove", "mark", "laps", "reset", "plan"] = Field(title="Correction")
    at: Sample = Field(default=0, title="Position")
    """The boundary, or any sample of the segment to mark."""
    to: Sample = Field(default=0, title="New position")
    repetition: bool = Field(default=True, title="Repetition")
    text: str = Field(default="", max_length=MAX_PLAN_LENGTH, title="Plan")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        """Refuse an edit that lacks a field that its action needs."""
        if missing := [name for name in _NEEDS.get(self.action, ()) if name not in self.model_fields_set]:
            raise NpcpError(f'The correction "{self.action}" needs "{missing[0]}".')
        return self


def edited(saved: Saved, edit: Edit) -> Saved:
    """Apply one correction, and move the notes that it affects."""
    analysis, count = saved.analysis, saved.chosen
    match edit.action:
        case "add":
            shown = actions.add_boundary(analysis, count, edit.at)
        case "move":
            shown = actions.move_boundary(analysis, count, edit.at, edit.to)
            saved = _with_notes_moved(saved, edit.at, edit.to)
        case "remove":
            shown = actions.remove_boundary(analysis, count, edit.at)
            # A note that only roughly fits its segment must end where the join is, to show on the result.
            saved = _with_notes_moved(saved, edit.at, edit.at)
        case "mark":
            shown = actions.mark_segment(analysis, count, edit.at, edit.repetition)
        case "laps":
            shown = actions.use_laps(analysis)
        case "reset":
            shown = actions.reset(analysis)
        case "plan":
            shown = actions.solve(analysis, analysis.corrections.changed(plan=edit.text.strip()), None)
    return with_shown(saved, shown)


def _with_notes_moved(saved: Saved, at: int, to: int) -> Saved:
    """Fit the notes on either side of the boundary `at` to their segments, with that boundary at `to`."""
    segments, barred = saved.analysis.segments(saved.chosen), saved.analysis.corrections.barred
    return replace(saved, notes=after_move(saved.notes, segments, barred, at, to))


def with_corrections(saved: Saved, corrections: Corrections, count: int | None) -> Saved:
    """Solve again with these corrections, as undo and redo do, and show this count or the nearest."""
    return with_shown(saved, actions.solve(saved.analysis, corrections, count))


def with_settings(
    saved: Saved,
    *,
    method: Method | None = None,
    athlete: Athlete | None = None,
    display: Display | None = None,
    sport: str | None = None,
) -> Saved:
    """Change the settings. Only another method or sport searches again. Corrections and notes stay."""
    before = saved.analysis
    method, athlete = method or before.method, athlete or before.athlete
    saved = replace(saved, display=display or saved.display)
    activity = (
        before.activity if sport in (None, before.activity.sport) else before.activity.with_sport(sport)
    )
    if method == before.method and activity is before.activity:
        return replace(saved, analysis=replace(before, athlete=athlete, detection=before.stored_detection))
    workout = before.detection.workout if activity is before.activity else None
    detection = detect(activity, method, before.corrections, workout)
    # Counts belong to the old path.
    analysis = Analysis(activity, method, athlete, detection, before.corrections)
    return replace(saved, analysis=analysis, chosen=None, pinned=None, pinned_boundaries=None)


def carried_over(earlier: Saved, saved: Saved) -> Saved:
    """Put the user's work on `earlier` onto an analysis of the same file read with other choices.

    Such choices add or remove samples, so notes and corrections are placed by their elapsed times.
    """
    before, after = earlier.analysis.activity, saved.analysis.activity

    def moved(sample: int) -> int:
        """The sample of the new reading at the same elapsed time, or the next after a pause."""
        if sample >= len(before):
            return len(after)
        return int(np.searchsorted(after.time_s, before.time_s[sample]))

    def stretch(start: int, end: int) -> Stretch:
        """A stretch in the new reading. One that now lies in a pause keeps a sample, so nothing is lost."""
        first = min(moved(start), len(after) - 1)
        return first, max(moved(end), first + 1)

    def placed(each: Note | Mark) -> dict[str, int]:
        """The `start` and `end` of a note or a mark, as samples of the new reading."""
        return dict(zip(("start", "end"), stretch(each.start, each.end), strict=True))

    old = earlier.analysis.corrections
    corrections = Corrections(
        fixed=tuple(sorted({at for at in map(moved, old.fixed) if 0 < at < actions.last_sample(after)})),
        marks=tuple(mark.model_copy(update=placed(mark)) for mark in old.marks),
        plan=old.plan,
    ).barring((stretch(*each) for each in old.barred), sparing=[leg.start for leg in legs(after)[1:]])
    notes = tuple(note.model_copy(update=placed(note)) for note in earlier.notes)
    analysis = actions.solve(saved.analysis, corrections, None).analysis
    chosen = None
    if earlier.chosen is not None:
        shown = earlier.analysis.segmentation(earlier.chosen).changepoints
        chosen = actions.count_most_like(analysis, map(moved, shown))
    return Saved(analysis, saved.display, chosen, notes=notes, title=earlier.title, comment=earlier.comment)


def with_shown(saved: Saved, shown: actions.Shown) -> Saved:
    """Put a corrected analysis on view. The pinned segmentation keeps its boundaries."""
    pinned, analysis = saved.pinned_changepoints, shown.analysis
    if pinned is not None and len(pinned) in analysis.possible_counts:
        is_still_best = analysis.segmentation(len(pinned)).changepoints == pinned
        pinned = None if is_still_best else pinned
    return replace(saved, analysis=analysis, chosen=shown.count, pinned_boundaries=pinned)
