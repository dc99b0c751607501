"""The tables of segments and repetitions, which the page, the command and the exports share."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ..analysis import Analysis
from ..training.segments import Segment
from ..training.sports import CYCLING, MULTISPORT, ON_FOOT, noun
from ..units import MISSING, Units
from ..workouts.intervals import Intervals, Repetition
from .channels import on_land_m, power_leads

_SPOKEN_IN_METRES = 2000
"""A runner does 400 m and 1200 m, not 0.40 km."""


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    text: Callable[[Segment], str]
    basic: bool = True
    """False for a column that is shown only on demand."""


def columns_for(analysis: Analysis, units: Units) -> tuple[Column, ...]:
    """The columns that the activity has figures for. They are the same for every segmentation."""
    whole = analysis.whole
    names = [zone.name for zone in analysis.zones.zones]
    has_heart_rate, has_speed = whole.mean_heart_rate is not None, whole.speed_m_s is not None
    by_power = power_leads(analysis)
    several = whole.sport == MULTISPORT
    on_foot = units.in_leg("running")
    columns: list[Column] = []

    def add(wanted: bool, key: str, title: str, text: Callable[[Segment], str], basic: bool = True) -> None:
        if wanted:
            columns.append(Column(key, title, text, basic))

    def speed(segment: Segment, speed_m_s: float | None) -> str:
        return MISSING if segment.sport == MULTISPORT else units.in_leg(segment.sport).speed(speed_m_s)

    add(
        several,
        "sport",
        "Sport",
        lambda s: "Several" if s.sport == MULTISPORT else noun(s.sport).capitalize(),
    )
    add(True, "start", "Start", lambda s: units.time(s.start_s))
    add(True, "duration", "Duration" if units.timed else "Samples", lambda s: units.time(s.duration_s))
    add(
        whole.distance_m is not None,
        "distance",
        "Distance",
        lambda s: units.in_leg(s.sport).distance(s.distance_m),
    )
    add(whole.mean_value is not None, "mean", "Mean", lambda s: _text(s.mean_value, "{:.6g}"))
    add(has_heart_rate, "heart_rate", "Heart rate", lambda s: _text(s.mean_heart_rate, "{:.0f} bpm"))
    add(has_heart_rate, "zone", "Zone", lambda s: MISSING if s.zone is None else names[s.zone])
    add(
        has_speed,
        "speed",
        "Pace or speed" if several and on_foot.is_pace else units.speed_title,
        lambda s: speed(s, s.speed_m_s),
    )
    add(on_land_m(analysis.activity) is not None, "climb", "Climb", lambda s: units.height(s.climb_m))
    add(
        analysis.has_grade_adjusted_speed,
        "grade_adjusted",
        f"Grade-adjusted {on_foot.speed_title.lower()}",
        lambda s: speed(s, s.grade_adjusted_speed_m_s),
        basic=False,
    )
    add(whole.power_w is not None, "power", "Power", lambda s: _text(s.power_w, "{:.0f} W"), basic=by_power)
    add(
        whole.cadence is not None,
        "cadence",
        "Cadence",
        _cadence,
        basic=False,
    )
    add(
        has_heart_rate and has_speed,
        "decoupling",
        "Decoupling",
        lambda s: _text(s.decoupling_percent, "{:z.1f}%"),
        basic=False,
    )
    return tuple(columns)


def repetition_cells(intervals: Intervals, units: Units) -> dict[str, list[str]]:
    """By title, the cells of each column that has any figure."""
    longest_m = max(each.distance_m or 0 for each in intervals.repetitions)
    if units.distance_name == "km" and longest_m < _SPOKEN_IN_METRES:
        units = replace(units, distance_name="m", distance_m=1.0)
    columns: dict[str, Callable[[Repetition], str]] = {
        "Duration": lambda r: units.time(r.duration_s),
        "Distance": lambda r: units.distance(r.distance_m),
        units.speed_title: lambda r: units.speed(r.speed_m_s),
        "Power": lambda r: _text(r.power_w, "{:.0f} W"),
        "Heart rate": lambda r: _text(r.mean_heart_rate, "{:.0f} bpm"),
        "Peak": lambda r: _text(r.peak_heart_rate, "{:.0f} bpm"),
        "Rest": lambda r: units.time(r.recovery_s),
        "Heart rate fell": lambda r: _text(r.heart_rate_drop, "{:z.0f} bpm"),
    }
    cells = {title: list(map(text, intervals.repetitions)) for title, text in columns.items()}
    known = {title: column for title, column in cells.items() if set(column) != {MISSING}}
    return {"Repetition": [f"Rep {number + 1}" for number in range(len(intervals.repetitions))], **known}


def _cadence(segment: Segment) -> str:
    unit = "spm" if segment.sport in ON_FOOT else "rpm" if segment.sport in CYCLING else "/min"
    return _text(segment.cadence, "{:.0f} " + unit)


def _text(value: float | None, template: str) -> str:
    return MISSING if value is None else template.format(value)
