"""Like sessions over the weeks, and two activities on the same axes. No text from a file enters them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from npcp_core.arrays import Floats
from npcp_core.display.axes import clock_ticks, extent
from npcp_core.display.channels import CLOCK, Channel
from npcp_core.following import wording
from npcp_core.following.pair import Curve, Panel
from npcp_core.following.series import Member, Series
from npcp_core.following.trend import Trend
from npcp_core.units import clock

from .base import CARD, INK, MUTED, TRACE, Figure, axis, figure, line, markers

OURS, THEIRS = "var(--after)", "var(--before)"

_MOST_JOINED = 12
_MARGIN = (12, 16, 42, 56)
_GAP = 0.07


def against_heart_rate(series: Series, other: str | None) -> Figure | None:
    """Plots each session's pace or power against its heart rate. Up and to the left is fitter."""
    shown = [each for each in series.members if each.likeness.per_beat]
    if len(shown) < 2:
        return None
    pulses = np.array([each.likeness.heart_rate for each in shown], dtype=np.float64)
    levels = _levels(series, shown)
    speeds = levels.raw
    named = {0, len(shown) - 1, *(at for at, each in enumerate(shown) if each is series.own)}
    points = _points(series, shown, other, pulses.tolist(), levels.values) | {
        "mode": "markers+text",
        "text": [series.dates[each.key] if at in named else "" for at, each in enumerate(shown)],
        "textposition": ["top center" if each >= np.median(speeds) else "bottom center" for each in speeds],
        "textfont": {"size": 11, "color": MUTED},
    }
    path = [line(TRACE, 1, x=points["x"], y=points["y"], hoverinfo="skip")] * (len(shown) <= _MOST_JOINED)
    room = max(2.0, 0.2 * float(np.ptp(pulses)))
    return figure(
        [*path, points],
        _MARGIN,
        hovermode="closest",
        xaxis=axis("Heart rate, bpm", range=[pulses.min() - room, pulses.max() + room]),
        yaxis=_y_axis(levels, *_padded_range(levels.values, 0.2)),
    )


def over_the_weeks(trend: Trend | None, other: str | None) -> Figure | None:
    """Plots the trend's figure for each dated session, with a line for each phase."""
    if trend is None:
        return None
    series = trend.series
    shown = [each for each in series.members if each.start and trend.value(each)]
    values = np.array(list(map(trend.value, shown)), dtype=np.float64)
    if trend.figure == "per-beat":
        channel = Channel("per-beat", series.per_beat_title, wording.per_beat_unit(series.measure), 2, values)
    elif trend.figure == "level":
        channel = _levels(series, shown)
    else:
        channel = Channel("heart-rate", "Heart rate", "bpm", 0, values)
    points = _points(series, shown, other, list(map(_day, shown)), channel.values)
    path = [
        line(
            INK if phase is trend.phases[-1] else TRACE,
            2,
            x=[_day(trend.members[at]) for at in (phase.start, phase.end - 1)],
            y=channel.convert(np.array([phase.first, phase.last])).tolist(),
            hoverinfo="skip",
        )
        for phase in trend.phases
    ]
    stops = [{"dtickrange": [None, "M1"], "value": "%-d %b"}, {"dtickrange": ["M1", None], "value": "%b %Y"}]
    return figure(
        [*path, points],
        _MARGIN,
        hovermode="closest",
        xaxis=axis("Date", type="date", tickformatstops=stops, nticks=6),
        yaxis=_y_axis(channel, *_padded_range(channel.values, 0.2)),
    )


def on_the_same_axes(x: Channel, panels: Sequence[Panel]) -> Figure | None:
    """Draws two activities in a panel for each channel, with the one on view in front."""
    if not panels:
        return None
    data, axes, height = [], {}, (1 + _GAP) / len(panels)
    for number, panel in enumerate(panels):
        name = str(number + 1) if number else ""
        for side, colour in ((1, THEIRS), (0, OURS)):
            data.append(line(colour, 1, opacity=0.35, yaxis=f"y{name}", **_joined(panel.faint[side])))
        for side, colour in ((1, THEIRS), (0, OURS)):
            data.append(line(colour, 2.5, yaxis=f"y{name}", **_joined([panel.bold[side]])))
        values = np.concatenate([y for side in panel.faint for _, y in side])
        top = 1 - number * height
        limits = extent(replace(panel.channel, raw=values, convert=np.asarray))
        axes[f"yaxis{name}"] = _y_axis(panel.channel, *limits) | {
            "domain": [max(0, top - height + _GAP), top]
        }
    last = max(float(np.nanmax(places)) for side in panels[0].faint for places, _ in side)
    ticks = _clock_labels(0, last, 5) if x.format == CLOCK else {}
    return figure(data, _MARGIN, xaxis=axis(x.label, range=[0, last], anchor=f"y{name}", **ticks), **axes)


def _day(member: Member) -> str | None:
    """The session's start as an ISO text with no time zone, or None."""
    return member.start.replace(tzinfo=None).isoformat() if member.start else None


def _levels(series: Series, shown: Sequence[Member]) -> Channel:
    """The sessions' paces or powers, as a channel in the user's units."""
    values, units = np.array([each.likeness.level for each in shown], dtype=np.float64), series.units
    if series.measure == "power":
        return Channel("power", "Power", "W", 0, values)
    shown_as = CLOCK if units.is_pace else 1
    return Channel("pace", units.speed_title, units.speed_name, shown_as, values, units.speed_values)


def _points(series: Series, shown: Sequence[Member], other: str | None, x: list[Any], y: Floats) -> Figure:
    """A marker for each session, with the one on view and the one compared drawn larger."""
    colours = [OURS if each is series.own else THEIRS if each.key == other else TRACE for each in shown]
    sizes = [8 if colour == TRACE else 13 for colour in colours]
    words = [
        f"{series.dates[each.key]}: {wording.level(each.likeness.level, series.measure, series.units)}"
        + (f" at {wording.pulse(each.likeness.heart_rate)}" if each.likeness.heart_rate else "")
        + (", left out of the trend" if each.left_out else "")
        for each in shown
    ]
    symbols = ["circle-open" if each.left_out else "circle" for each in shown]
    marker = {
        "symbol": symbols,
        "color": colours,
        "size": sizes,
        "opacity": 1,
        "line": {"width": 1, "color": CARD},
    }
    return markers(marker, x=x, y=y.tolist(), hovertext=words, hoverinfo="text")


def _padded_range(values: Floats, share: float) -> tuple[float, float]:
    """An axis range around the values. It spans a few per cent at least, or noise would look like a trend."""
    known = values[np.isfinite(values)]
    low, high = (float(known.min()), float(known.max())) if len(known) else (1.0, 1.0)
    room = max(share * (high - low), 0.015 * high)
    return low - room, high + room


def _y_axis(channel: Channel, low: float, high: float) -> Figure:
    """A y axis on which faster is up, so a pace runs downwards."""
    if channel.format == CLOCK:
        return axis(channel.label, range=[high, low], **_clock_labels(low, high, 5))
    return axis(channel.label, range=[low, high], nticks=6)


def _clock_labels(low_s: float, high_s: float, most: int) -> Figure:
    """Axis settings with round clock times as ticks."""
    ticks = clock_ticks(low_s, high_s, most)
    return {"tickvals": ticks, "ticktext": list(map(clock, ticks))}


def _joined(curves: Sequence[Curve]) -> Figure:
    """Joins curves into the x and y of one trace, with gaps between them."""
    x, y = (np.concatenate([np.append(each[side], np.nan) for each in curves]) for side in (0, 1))
    return {"x": x.round(3).tolist(), "y": [float(f"{each:.6g}") for each in y]}
