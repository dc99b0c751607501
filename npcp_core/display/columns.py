"""The columns of the table of segments, which the page, the command and the exports share."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from ..analysis import Analysis
from ..training.segments import Segment
from ..training.sports import CYCLING, MULTISPORT, ON_FOOT, noun
from ..units import MISSING, Units, plain_number
from . import plan
from .channels import on_land_m, power_leads
from .repetitions import RepetitionFigures
from .series_dates import date_texts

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
    """The columns that the activity has figures for. They are the same for every segmentation.

    A segment that is a repetition, or the rest after one, has the figures that the session's sentence uses.
    """
    whole, activity, intervals = analysis.whole, analysis.activity, analysis.session.intervals
    names = [zone.name for zone in analysis.zones.zones]
    has_heart_rate, has_speed = whole.mean_heart_rate is not None, whole.speed_m_s is not None
    several = whole.sport == MULTISPORT
    on_foot = units.in_leg("running")
    repetitions = RepetitionFigures(intervals)
    columns: list[Column] = []

    def add(wanted: bool, key: str, title: str, text: Callable[[Segment], str], basic: bool = True) -> None:
        """Append a column to the table if it is wanted."""
        if wanted:
            columns.append(Column(key, title, text, basic))

    def start(segment: Segment) -> str:
        """A segment's start as text: its date in a dated series, else its time."""
        if activity.dates is None:
            return units.time(segment.start_s)
        return date_texts(activity, [segment.start])[0]

    def distance(segment: Segment) -> str:
        """A segment's distance as text. In an interval session, a short one is in metres and not km."""
        metres, own = repetitions.distance_m(segment), units.in_leg(segment.sport)
        if intervals and own.distance_name == "km" and (metres or 0) < _SPOKEN_IN_METRES:
            own = replace(own, distance_name="m", distance_m=1.0)
        return own.distance(metres)

    def speed(segment: Segment, speed_m_s: float | None) -> str:
        """A speed or pace as text, in the units of the segment's sport. A dash if it spans several."""
        return MISSING if segment.sport == MULTISPORT else units.in_leg(segment.sport).speed(speed_m_s)

    def sport(segment: Segment) -> str:
        """The name of a segment's sport, or "Several"."""
        return "Several" if segment.sport == MULTISPORT else noun(segment.sport).capitalize()

    add(several, "sport", "Sport", sport)
    add(True, "start", "Start", start)
    add(
        True,
        "duration",
        "Duration" if units.timed else "Samples",
        lambda s: units.time(repetitions.duration_s(s)),
    )
    add(whole.distance_m is not None, "distance", "Distance", distance)
    speed_title = "Pace or speed" if several and on_foot.is_pace else units.speed_title
    add(has_speed, "speed", speed_title, lambda s: speed(s, repetitions.speed_m_s(s)))
    by_power = power_leads(analysis)
    add(whole.power_w is not None, "power", "Power", lambda s: _text(s.power_w, "{:.0f} W"), basic=by_power)
    columns += _plan_columns(analysis, units)
    is_on_land = on_land_m(activity) is not None
    add(
        is_on_land,
        "climb",
        "Climb",
        lambda s: units.height(s.climb_m),
        basic=not intervals or intervals.uphill,
    )
    add(whole.mean_value is not None, "mean", "Mean", lambda s: plain_number(s.mean_value, 6))
    add(has_heart_rate, "heart_rate", "Heart rate", lambda s: _text(s.mean_heart_rate, "{:.0f} bpm"))
    add(has_heart_rate, "zone", "Zone", lambda s: MISSING if s.zone is None else names[s.zone])
    recovers = has_heart_rate and intervals is not None
    add(recovers, "peak", "Highest", lambda s: _text(repetitions.peak_bpm(s), "{:.0f} bpm"))
    add(recovers, "fall", "Fell by", lambda s: _text(repetitions.fall_bpm(s), "{:z.0f} bpm"))
    add(
        analysis.has_grade_adjusted_speed,
        "grade_adjusted",
        f"Grade-adjusted {on_foot.speed_title.lower()}",
        lambda s: speed(s, s.grade_adjusted_speed_m_s),
        basic=False,
    )
    add(whole.cadence is not None, "cadence", "Cadence", _cadence, basic=False)
    return tuple(columns)


def _plan_columns(analysis: Analysis, units: Units) -> list[Column]:
    """The target, the miss and any planned distance of the plan's repetition that each segment is part of."""
    cells = plan.cells(analysis.plan, units)
    results = analysis.plan.results if analysis.plan and cells else ()

    def text(title: str, segment: Segment) -> str:
        """A segment's cell in the plan's column with this title, or a dash."""
        for result, own in zip(results, cells, strict=True):
            start, end = result.placed.start, result.placed.end
            # A plan for the whole activity does not apply to a single segment.
            is_whole = end - start == len(analysis.activity) > segment.end - segment.start
            if start <= segment.start and segment.end <= end and not is_whole:
                return own[title]
        return MISSING

    titles = cells[0] if cells else ()
    return [Column(f"plan_{title.split()[0].lower()}", title, partial(text, title)) for title in titles]


def _cadence(segment: Segment) -> str:
    """A segment's cadence as text, in the unit of its sport."""
    unit = "spm" if segment.sport in ON_FOOT else "rpm" if segment.sport in CYCLING else "/min"
    return _text(segment.cadence, "{:.0f} " + unit)


def _text(value: float | None, template: str) -> str:
    """Format a figure, or give a dash for None."""
    return MISSING if value is None else template.format(value)
