"""An analysis for a notebook. pandas and matplotlib are slow to import, so each waits until it is needed."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

from ..analysis import Analysis
from ..display.rows import rows_for
from ..saved.document import Saved
from ..settings import Display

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


def segments_frame(analysis: Analysis, count: int | None = None) -> "DataFrame":
    """A row a segment, numbered from 1, in SI units."""
    rows = [
        vars(row.segment)
        | {key: getattr(row, key) or None for key in ("zone", "role", "label", "change")}
        | {"firmness": row.firmness}
        for row in rows_for(Saved(analysis, chosen=count))
    ]
    columns = {"start": int, "end": int, "label": object, "role": object, "sport": object, "zone": object}
    figures = dict.fromkeys((*_SEGMENT_FIGURES, "firmness"), float)
    return _frame("segment", rows, columns | figures | {"cadence_lock": bool, "change": object})


def repetitions_frame(analysis: Analysis, count: int | None = None) -> "DataFrame":
    """A row a repetition, numbered from 1, in SI units. It is empty where there are none."""
    activity, intervals = analysis.activity, analysis.intervals(count)
    rows = [
        vars(each) | {"start_s": activity.time_s[each.start], "end_s": activity.end_s(each.end)}
        for each in (intervals.repetitions if intervals else ())
    ]
    return _frame("repetition", rows, {"start": int, "end": int} | dict.fromkeys(_REPETITION_FIGURES, float))


def path_frame(analysis: Analysis) -> "DataFrame":
    """A row for each optimal segmentation, by its `count` of changepoints."""
    times = analysis.activity.time_s
    rows = [
        vars(each)
        | {
            "suggested": count == analysis.suggested,
            "changepoints_s": tuple(times[list(each.changepoints)].tolist()),
        }
        for count, each in zip(analysis.counts, map(analysis.segmentation, analysis.counts), strict=True)
    ]
    costs = dict.fromkeys(("cost", "min_penalty", "max_penalty"), float)
    return _frame("count", rows, costs | {"suggested": bool, "changepoints_s": object}, analysis.counts)


def timeline_figure(
    analysis: Analysis, count: int | None = None, *, units: Literal["km", "mi"] = "km"
) -> "Figure":
    """The exported timeline as a matplotlib figure, which pyplot does not know of."""
    from . import figure

    return figure.timeline_figure(Saved(analysis, Display(units=units), count))


def _frame(
    name: str,
    rows: Sequence[Mapping[str, Any]],
    types: Mapping[str, type],
    index: Iterable[int] | None = None,
) -> "DataFrame":
    import pandas as pd

    numbers = pd.Index(list(index or range(1, len(rows) + 1)), dtype=int, name=name)
    columns = {key: pd.Series([row[key] for row in rows], numbers, dtype=kind) for key, kind in types.items()}
    return pd.DataFrame(columns)
