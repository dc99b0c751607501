"""Sessions over the weeks, and two activities on the same axes. No text from a file enters them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from npcp_core.arrays import Floats
from npcp_core.display.axes import clock_ticks, extent
from npcp_core.display.channels import CLOCK, Channel
from npcp_core.following import wording
from npcp_core.following.pair import Curve, Panel
from npcp_core.following.series import OWN
from npcp_core.following.summary import date_words
from npcp_core.following.trend import AnyMember, Trend
from npcp_core.units import MISSING, Units, clock

from .base import CARD, INK, TRACE, Figure, axis, figure, line, markers

OURS, THEIRS = "var(--after)", "var(--before)"

_LEAST_ROOM_BPM = 4
_LEAST_ROOM_SHARE = 0.02
_TREND_MARGIN = (12, 16, 26, 56)
_MARGIN = (12, 16, 42, 56)
_GAP = 0.07


def over_the_weeks(trend: Trend, units: Units, other: str | None) -> Figure | None:
    """Plots a point for each session and a line for each phase. A point's `customdata` is its number."""
    if len(trend.values) < 2:
        return None
    shown = list(trend.values)
    channel = _channel(trend, units)
    lines = [
        line(
            INK,
            2,
            x=[_day(trend.included[at]) for at in (phase.start, phase.end - 1)],
            y=channel.convert(np.full(2, phase.level)).tolist(),
            hoverinfo="skip",
        )
        for phase in trend.phases
    ]
    colours = [OURS if each.key == OWN else THEIRS if each.key == other else TRACE for each in shown]
    marker = {
        "symbol": ["circle-open" if each.left_out else "circle" for each in shown],
        "color": colours,
        "size": [8 if colour == TRACE else 13 for colour in colours],
        "opacity": 1,
        "line": {"width": 1, "color": CARD},
    }
    points = markers(
        marker,
        x=list(map(_day, shown)),
        y=channel.values.round(1).tolist(),
        customdata=list(range(len(shown))),
        hovertext=[_hover_text(each, trend, units) for each in shown],
        hoverinfo="text",
    )
    stops = [{"dtickrange": [None, "M1"], "value": "%-d %b"}, {"dtickrange": ["M1", None], "value": "%b %Y"}]
    return figure(
        [*lines, points],
        _TREND_MARGIN,
        hovermode="closest",
        xaxis=axis(type="date", tickformatstops=stops, nticks=5),
        yaxis=_y_axis(channel, *_padded_range(channel.values, trend.measure)),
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


def _day(member: AnyMember) -> str:
    """The session's start as an ISO text with no time zone."""
    return member.start.replace(tzinfo=None).isoformat()


def _channel(trend: Trend, units: Units) -> Channel:
    """The trend's values, as a channel in the user's units."""
    values = np.array(list(trend.values.values()))
    if trend.measure == "pace":
        shown_as = CLOCK if units.is_pace else 1
        return Channel("pace", trend.title, units.speed_name, shown_as, values, units.speed_values)
    return Channel(trend.measure, trend.title, "W" if trend.measure == "power" else "bpm", 0, values)


def _hover_text(member: AnyMember, trend: Trend, units: Units) -> str:
    """A session's date and value, and under them what was measured."""
    part, value = member.part, trend.values[member]
    words = (
        f"{round(value)} bpm" if trend.measure == "heart-rate" else wording.level(value, trend.measure, units)
    )
    measured = (
        units.distance(member.distance_m or None),
        wording.level(part.level, part.measure, units),
        wording.pulse(part.heart_rate),
    )
    heading = f"{date_words(member.start)}: {words}{', left out' if member.left_out else ''}"
    return f"{heading}<br>{' · '.join(each for each in measured if each != MISSING)}"


def _padded_range(values: Floats, measure: str) -> tuple[float, float]:
    """An axis range around the values, with enough room that a small scatter does not look like a trend."""
    known = values[np.isfinite(values)]
    low, high = (float(known.min()), float(known.max())) if len(known) else (1.0, 1.0)
    room = max(0.15 * (high - low), _LEAST_ROOM_BPM if measure == "heart-rate" else _LEAST_ROOM_SHARE * high)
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
