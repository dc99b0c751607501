"""The open activity in the two forms that the lesson's steps use: a short series, and a full search."""

from dataclasses import replace

from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.analysis import Analysis
from npcp_core.display import channels
from npcp_core.display.axes import position_names, position_ticks
from npcp_core.display.elbow import shaded_region
from npcp_core.display.ranges import doubt, with_doubt
from npcp_core.editing.saved_edits import with_settings
from npcp_core.phrases import joined_with_and
from npcp_core.saved.document import Saved, from_document
from npcp_core.settings import Method, Model
from npcp_core.teaching.series import shortened

from ..figures.base import Figure
from ..figures.lesson.search import penalty_figure
from ..view.build import build_view
from ..view.shapes import PackedView, Subject
from .penalty import Curve, PathCorner, PenaltyPart
from .shapes import Series

_MOST_TICKS = 6


class Labelled(TypedDict):
    name: str
    """What the file calls the series, if anything."""
    notes: list[str]
    """What the audience must be told about how the series was read and shortened."""


class Shortened(Labelled):
    series: Series


class Search(Subject):
    model: Model = Field(title="Model")


class Searched(Labelled):
    """The activity under one of the paper's two costs."""

    view: PackedView
    corners: list[PathCorner]
    """The penalty path. Unlike the view's path, it lacks the counts that no penalty selects."""
    parts: list[PenaltyPart]
    """The parts of the step on the penalty."""
    elbow: int
    """The count at the centre of the paper's elbow, which can exceed the one that athletes are shown."""
    figure: Figure
    """The corners' costs against their counts."""
    signal: str
    """What was searched, such as "heart rate"."""
    is_outing: bool
    """Whether it was measured on an athlete, and is not a plain series."""
    evidence: str
    """The other panels of the timeline, such as "the pace and the hills". Empty if there are none."""
    changes: list[tuple[str, str]]
    """The position and the explanation of each change of the suggested segmentation."""


def shorten(request: Subject) -> Shortened:
    """Returns the searched channel, averaged down until the slowest method can search it at once."""
    analysis = from_document(request.document).analysis
    activity = analysis.activity
    channel, signal = shortened(analysis)
    series = Series(
        channel=channel,
        values=signal.values.tolist(),
        places=activity.time_s[signal.starts].tolist(),
        names=position_names(activity, signal.starts.tolist()),
        ticks=position_ticks(activity, _MOST_TICKS),
        has_name=bool(_name(analysis)),
    )
    notes = _guesses(analysis)
    if signal.step_s > 1:
        notes.append(f"Averaged over {signal.step_s:,} {'s' if activity.timed else 'samples'}")
    return Shortened(series=series, name=_name(analysis), notes=notes)


def search(request: Search) -> Searched:
    """Returns the whole activity as the paper would segment it, with each change explained."""
    saved = _searched_by(from_document(request.document), request.model)
    analysis = saved.analysis
    path, signal = analysis.detection.path, analysis.detection.signal
    curve = Curve(path, path.elbow.suggested if analysis.detection.bend is None else analysis.detection.bend)
    name = _name(analysis)
    return Searched(
        view=build_view(saved),
        corners=curve.corners(),
        parts=curve.parts(),
        elbow=curve.elbow,
        figure=penalty_figure(path, shaded=curve.has_elbow and shaded_region(analysis.detection) is not None),
        name=name,
        signal=(f"“{name}”" if name else "the values") if signal == "series" else _panel_names(saved)[signal],
        is_outing=signal != "series",
        evidence=_evidence(saved),
        changes=list(zip(_positions(analysis), analysis.changes(None, saved.units), strict=True)),
        notes=_guesses(analysis),
    )


def _name(analysis: Analysis) -> str:
    """Returns the heading of the searched column if it is a plain series, and else an empty string."""
    return analysis.activity.series_name if analysis.detection.signal == "series" else ""


def _positions(analysis: Analysis) -> list[str]:
    """Returns each suggested change's position, such as "12:30" or "about 41:00, within 2 min"."""
    activity, changepoints = analysis.activity, analysis.segmentation().changepoints
    described = zip(position_names(activity, changepoints), changepoints, analysis.ranges(), strict=True)
    return [with_doubt(name, doubt(activity, at, found)) for name, at, found in described]


def _searched_by(saved: Saved, model: Model) -> Saved:
    """Searches again unless the analysis already has this model. Heart rate replaces effort, whose cost is
    neither of the paper's."""
    method, by_effort = saved.analysis.method, saved.analysis.detection.signal == "effort"
    if by_effort or method.model != model:
        by = "heart-rate" if by_effort or method.by == "auto" else method.by
        saved = with_settings(saved, method=Method(by=by, model=model, min_segment_s=method.min_segment_s))
    return replace(saved, chosen=None, pinned=None)


def _panel_names(saved: Saved) -> dict[str, str]:
    """Returns the timeline's panels in words, by their keys: "heart rate", "pace" or "speed", "hills"."""
    panels = channels.panels(saved.analysis, saved.units)
    return {each.key: "hills" if each.key == "elevation" else each.title.lower() for each in panels}


def _evidence(saved: Saved) -> str:
    """Lists the panels that can explain a change, such as "the power, the speed and the hills"."""
    skipped = "heart-rate", "series", saved.analysis.detection.signal
    names = [f"the {name}" for key, name in _panel_names(saved).items() if key not in skipped]
    return joined_with_and(names)


def _guesses(analysis: Analysis) -> list[str]:
    """Returns a note that the heart-rate column was only guessed, if it was, and else an empty list."""
    is_guess = any(question.key == "heart-rate-column" for question in analysis.activity.questions)
    return ["Only guessed to be heart rate"] if is_guess and analysis.activity.heart_rate is not None else []
