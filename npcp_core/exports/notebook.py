"""An analysis as frames and figures. pandas and matplotlib are slow to import, so each is loaded on use."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

from ..activity.model import Activity
from ..analysis import Analysis, analyse
from ..changepoints.results import PenaltyPath
from ..display.rows import rows_for
from ..errors import NpcpError
from ..saved.document import Saved
from ..settings import Display, Method
from ..workouts.plan.writing import target_words

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

_SHARED_FIGURES = ("start_s", "end_s", "duration_s", "distance_m", "speed_m_s", "power_w", "mean_heart_rate")
_SEGMENT_FIGURES = (
    *_SHARED_FIGURES,
    *(
        "grade_adjusted_speed_m_s",
        "climb_m",
        "descent_m",
        "grade",
        "cadence",
        "decoupling_percent",
        "mean_value",
    ),
)
_REPETITION_FIGURES = (*_SHARED_FIGURES, "peak_heart_rate", "recovery_s", "heart_rate_drop")
_TREND_FIGURES = (
    "distance_m",
    "speed_m_s",
    "power_w",
    "heart_rate",
    "adjusted_heart_rate",
    "phase_heart_rate",
    "difference_bpm",
    "drift_bpm",
    "usual_drift_bpm",
)


def segments_frame(analysis: Analysis, count: int | None = None, *, drop_empty: bool = False) -> "DataFrame":
    """Returns a row for each segment, numbered from 1, in SI units.

    A dated series also has `start_date` and `end_date`, the dates of the segment's first and last value.
    Every frame has the columns about running, unless `drop_empty` leaves out those with nothing in them.
    """
    time_s = analysis.activity.time_s
    rows = [
        vars(row.segment)
        | {key: getattr(row, key) or None for key in ("zone", "role", "label", "change", "cause")}
        | {
            "firmness": row.firmness,
            "earliest_start_s": time_s[row.range.first] if row.range else None,
            "latest_start_s": time_s[row.range.last] if row.range else None,
            "gradual": row.range is not None and row.range.gradual,
        }
        for row in rows_for(Saved(analysis, chosen=count))
    ]
    columns = {"start": int, "end": int, "label": object, "role": object, "sport": object, "zone": object}
    figures = dict.fromkeys((*_SEGMENT_FIGURES, "firmness"), float)
    words = {"cadence_lock": bool, "change": object, "cause": object}
    ranges = {"earliest_start_s": float, "latest_start_s": float, "gradual": bool}
    frame = _frame("segment", rows, columns | figures | words | ranges)
    if drop_empty:
        frame = frame.dropna(axis="columns", how="all")
        frame = frame if "cadence" in frame else frame.drop(columns="cadence_lock")
    if (dates := analysis.activity.dates) is not None:
        frame["start_date"] = dates[frame["start"]].astype("M8[s]")
        frame["end_date"] = dates[frame["end"] - 1].astype("M8[s]")
    return frame


def repetitions_frame(analysis: Analysis, count: int | None = None) -> "DataFrame":
    """Returns a row for each repetition, numbered from 1, in SI units. It is empty where there are none.

    `target`, `miss` and `on_target` come from the plan. A miss is in the target's unit.
    """
    activity, intervals = analysis.activity, analysis.intervals(count)
    results = {each.placed.start: each for each in (analysis.plan.results if analysis.plan else ())}
    rows = []
    for each in intervals.repetitions if intervals else ():
        result = results.get(each.start)
        planned = {
            "target": target_words(result.target) if result and result.target else None,
            "miss": result and result.miss,
            "on_target": result and result.on_target,
        }
        times = {"start_s": activity.time_s[each.start], "end_s": activity.end_s(each.end)}
        rows.append(vars(each) | times | planned)
    figures = {"start": int, "end": int} | dict.fromkeys(_REPETITION_FIGURES, float)
    return _frame("repetition", rows, figures | {"target": object, "miss": float, "on_target": object})


def path_frame(analysis: Analysis) -> "DataFrame":
    """Returns a row for each segmentation on the path, indexed by its `count` of changepoints.

    A dated series also has `changepoint_dates`, in ISO form.
    """
    activity = analysis.activity
    rows = [
        vars(each)
        | {
            "suggested": count == analysis.suggested,
            "changepoints_s": tuple(activity.time_s[list(each.changepoints)].tolist()),
            "changepoint_dates": tuple(map(activity.iso_date, each.changepoints)),
        }
        for count, each in zip(analysis.counts, map(analysis.segmentation, analysis.counts), strict=True)
    ]
    costs = dict.fromkeys(("cost", "min_penalty", "max_penalty"), float)
    dated = {} if activity.dates is None else {"changepoint_dates": object}
    types = costs | {"suggested": bool, "changepoints_s": object} | dated
    return _frame("count", rows, types, analysis.counts)


def trend_frame(activities: Iterable[Activity | Analysis]) -> "DataFrame":
    """Returns a row for each of one athlete's activities, oldest first, against their earlier ones.

    The frame's `attrs` have the `summary` of the change over the weeks, and its `change_bpm`.
    """
    import pandas as pd

    from ..following.report import Outing, Report

    outings = []
    for each in activities:
        if not isinstance(each, Activity | Analysis):
            raise NpcpError(f"A trend needs results of read_file or analyse, not a {type(each).__name__}.")
        analysis = each if isinstance(each, Analysis) else analyse(each, Method(by="auto"))
        outings.append(Outing.of(analysis.activity.name, analysis))
    report = Report(outings, Display())
    types = {"name": object, "start": object} | dict.fromkeys(_TREND_FIGURES, float)
    frame = _frame("activity", report.records(), types | {"unusual": bool, "text": object})
    frame["start"] = pd.to_datetime(frame["start"], utc=True)
    frame.attrs.update(summary=report.summary, change_bpm=report.trend.change)
    return frame


def timeline_figure(
    analysis: Analysis, count: int | None = None, *, units: Literal["km", "mi"] = "km"
) -> "Figure":
    """Returns the timeline as a matplotlib figure, which is not registered with pyplot."""
    from . import figure

    return figure.timeline_figure(Saved(analysis, Display(units=units), count))


def elbow_figure(source: Analysis | PenaltyPath) -> "Figure":
    """Returns the elbow of an analysis, or of a path from `crops`, as a matplotlib figure."""
    if not isinstance(source, Analysis | PenaltyPath):
        raise NpcpError(
            f"The elbow is drawn from the result of analyse or crops, not a {type(source).__name__}."
        )
    from . import elbow

    return elbow.elbow_figure(source)


def _frame(
    name: str,
    rows: Sequence[Mapping[str, Any]],
    types: Mapping[str, type],
    index: Iterable[int] | None = None,
) -> "DataFrame":
    """Returns the rows as a DataFrame with columns of these types. Its index counts from 1 by default."""
    import pandas as pd

    numbers = pd.Index(list(index or range(1, len(rows) + 1)), dtype=int, name=name)
    columns = {key: pd.Series([row[key] for row in rows], numbers, dtype=kind) for key, kind in types.items()}
    return pd.DataFrame(columns)
