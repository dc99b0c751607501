"""The segments or the splits as CSV, for a spreadsheet: plain numbers, with the units in the titles."""

import csv
import io
from collections.abc import Callable, Sequence

import numpy as np

from ..display import plan
from ..display.columns import columns_for
from ..display.repetitions import RepetitionFigures
from ..display.rows import Row, rows_for
from ..display.text import one_line
from ..errors import NpcpError
from ..saved.document import Saved
from ..training.segments import Segment
from ..training.splits import splits
from ..units import MISSING, Units

_FORMULA_STARTS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")
_Columns = dict[str, list[str]]
"""Each column's cells, by its title."""


def segments_csv(saved: Saved) -> bytes:
    """Returns a row for each segment. Programs rely on the order of the columns, so new ones go last."""
    rows = rows_for(saved)
    segments = [row.segment for row in rows]
    columns = {
        "Segment": [str(number + 1) for number in range(len(rows))],
        **_figures(saved, segments),
        **_words(saved, rows),
        **_series(saved, segments),
        **_recoveries(saved, segments),
        **_plan(saved, segments),
        **_ranges(saved, rows),
    }
    return _csv_of(columns)


def splits_csv(saved: Saved) -> bytes:
    """Returns a row for each kilometre or mile, with the figures that the segments have."""
    analysis = saved.analysis
    stretches = [analysis.segment(*each) for each in splits(analysis.activity, saved.units)]
    if not stretches:
        raise NpcpError("This activity has no distance, so it has no splits.")
    numbers = [str(number + 1) for number in range(len(stretches))]
    return _csv_of({"Split": numbers, **_figures(saved, stretches)})


def _csv_of(columns: _Columns) -> bytes:
    """Returns the columns as a file, with their titles in the first row."""
    output = io.StringIO()
    csv.writer(output).writerows([columns, *zip(*columns.values(), strict=True)])
    # Without the byte-order mark, Excel reads the file in the system's legacy encoding.
    return output.getvalue().encode("utf-8-sig")


def _figures(saved: Saved, segments: Sequence[Segment]) -> _Columns:
    """Returns the measured columns that the activity has figures for."""
    units, zones = saved.units, saved.analysis.zones.zones
    repetitions = RepetitionFigures(saved.analysis.session.intervals)
    shown = {column.key: column for column in columns_for(saved.analysis, units)}
    time = "h:mm:ss" if units.timed else "samples"
    speed = f"{units.speed_title} ({'h:mm:ss ' if units.is_pace else ''}{units.speed_name})"
    by_key: dict[str, tuple[str, Callable[[Segment], str]]] = {
        "sport": ("Sport", lambda s: _escape_formula(s.sport or "")),
        "start": (f"Start ({time})", lambda s: _time(s.start_s, units.timed)),
        "duration": (f"Duration ({time})", lambda s: _time(repetitions.duration_s(s), units.timed)),
        "distance": (
            f"Distance ({units.distance_name})",
            lambda s: _number(repetitions.distance_m(s), units.distance_decimals + 1, units.distance_m),
        ),
        "mean": ("Mean", lambda s: "" if s.mean_value is None else repr(s.mean_value)),
        "heart_rate": ("Heart rate (bpm)", lambda s: _number(s.mean_heart_rate, 1)),
        "zone": ("Zone", lambda s: "" if s.zone is None else zones[s.zone].name),
        "speed": (speed, lambda s: _speed(s.speed_m_s, units)),
        "climb": (f"Climb ({units.height_name})", lambda s: _number(s.climb_m, 1, units.height_m)),
        "grade_adjusted": (
            f"Grade-adjusted {speed.lower()}",
            lambda s: _speed(s.grade_adjusted_speed_m_s, units),
        ),
        "power": ("Power (W)", lambda s: _number(s.power_w, 0)),
        "cadence": ("Cadence (/min)", lambda s: _number(s.cadence, 0)),
    }
    cells = dict(cell for key, cell in by_key.items() if key in shown)
    if {"heart_rate", "speed"} <= shown.keys():
        cells["Decoupling (%)"] = lambda s: _number(s.decoupling_percent, 1)
    if units.multisport and "speed" in shown:
        # A column of numbers has one unit, so each leg's pace or speed goes beside them as text.
        cells["Pace or speed of the leg"] = shown["speed"].text
    return {title: list(map(cell, segments)) for title, cell in cells.items()}


def _words(saved: Saved, rows: Sequence[Row]) -> _Columns:
    """Returns what is said about each segment, and about the change that starts it."""
    analysis = saved.analysis
    roles = analysis.workout_labels(analysis.segmentation(saved.chosen).changepoints)
    return {
        "Role": list(roles or [""] * len(rows)),
        "Name": [_escape_formula(row.name) for row in rows],
        "Note": [_escape_formula(row.note) for row in rows],
        "Change": [_escape_formula(row.change) for row in rows],
        "Firmness (%)": [_number(row.firmness, 0, per=0.01) for row in rows],
        "Fixed": ["yes" * row.fixed for row in rows],
        "Label": [row.label for row in rows],
        "Cause": [row.cause or "" for row in rows],
    }


def _series(saved: Saved, segments: Sequence[Segment]) -> _Columns:
    """Returns a plain series' name, and the dates of each segment's first and last row, if it has those."""
    activity, columns = saved.analysis.activity, {}
    if activity.series_name:
        columns["Series"] = [_escape_formula(activity.series_name)] * len(segments)
    if activity.dates is not None:
        columns["Start date"] = [activity.iso_date(each.start) or "" for each in segments]
        columns["End date"] = [activity.iso_date(each.end - 1) or "" for each in segments]
    return columns


def _recoveries(saved: Saved, segments: Sequence[Segment]) -> _Columns:
    """Returns the highest heart rate of each repetition and its fall in each rest, in an interval session."""
    intervals = saved.analysis.session.intervals
    if intervals is None or saved.analysis.activity.heart_rate is None:
        return {}
    repetitions = RepetitionFigures(intervals)
    return {
        "Highest (bpm)": [_number(repetitions.peak_bpm(each), 0) for each in segments],
        "Fell by (bpm)": [_number(repetitions.fall_bpm(each), 0) for each in segments],
    }


def _plan(saved: Saved, segments: Sequence[Segment]) -> _Columns:
    """Returns the plan with its verdict on every row, and each repetition's target and miss, as text."""
    outcome = saved.analysis.plan
    if outcome is None:
        return {}
    planned = [each for each in columns_for(saved.analysis, saved.units) if each.key.startswith("plan_")]
    return {
        "Plan": [_escape_formula(plan.understood(outcome))] * len(segments),
        "Verdict": [_escape_formula(plan.verdict(outcome))] * len(segments),
        **{
            column.title: ["" if text == MISSING else text for text in map(column.text, segments)]
            for column in planned
        },
    }


def _ranges(saved: Saved, rows: Sequence[Row]) -> _Columns:
    """Returns where else each segment could start, and whether that change is gradual."""
    time_s, timed = saved.analysis.activity.time_s, saved.units.timed
    unit, ranges = "h:mm:ss" if timed else "samples", [row.range for row in rows]
    return {
        f"Earliest start ({unit})": [_time(time_s[each.first], timed) if each else "" for each in ranges],
        f"Latest start ({unit})": [_time(time_s[each.last], timed) if each else "" for each in ranges],
        "Gradual": ["yes" if each and each.gradual else "" for each in ranges],
    }


def _number(value: float | None, decimals: int, per: float = 1.0) -> str:
    """Formats `value / per` with this many decimals, or as an empty cell for None."""
    return "" if value is None else f"{value / per:z.{decimals}f}"


def _time(seconds: float, timed: bool = True) -> str:
    """Formats seconds as h:mm:ss, or as a whole number where the series has no times."""
    # Always with hours, since a spreadsheet takes "5:12" for five hours and twelve minutes.
    whole = round(seconds)
    return f"{whole // 3600}:{whole // 60 % 60:02}:{whole % 60:02}" if timed else str(whole)


def _speed(speed_m_s: float | None, units: Units) -> str:
    """Formats a speed in these units: a pace as h:mm:ss, else a number. Empty if there is none."""
    value = float(units.speed_values(np.array(speed_m_s, dtype=np.float64)))
    if np.isnan(value):
        return ""
    return _time(value) if units.is_pace else _number(value, 2)


def _escape_formula(text: str) -> str:
    """Returns text that no spreadsheet runs as a formula, even one that splits cells at semicolons."""
    parts = one_line(text).split(";")
    return ";".join(
        f"'{part}" if part.lstrip('" ').lstrip().startswith(_FORMULA_STARTS) else part for part in parts
    )
