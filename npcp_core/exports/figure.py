"""The timeline as a matplotlib figure, for the PNG and SVG exports, the report and notebooks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from ..analysis.ranges import BoundaryRange
from ..arrays import Floats
from ..display import plan
from ..display.axes import clock_ticks, extent, position_ticks
from ..display.channels import CLOCK, Channel, horizontal, level, panels
from ..display.colours import segment_colours
from ..saved.document import Saved
from ..training.segments import Segment
from ..units import clock
from .captions import captions
from .drawing import INK, MUTED, RULE, draw_line, drawable, plain_text, visible_samples
from .heading import draw_heading, heading_height_in, heading_lines
from .style import PlainFigure, default_style

# Lengths are in inches.
_WIDTH, _LEFT, _RIGHT = 11.0, 0.85, 0.25
_TOP, _BOTTOM, _LEGEND = 0.3, 0.55, 0.35
_MAIN_PANEL, _OTHER_PANEL, _BETWEEN = 2.9, 1.3, 0.18
_CHARACTER = 0.075
FIXED_COLOUR = "#0b57d0"
_FIXED_MARKER: dict[str, Any] = {"color": FIXED_COLOUR, "marker": "v", "markersize": 6, "linestyle": ""}
_LAP_COLOUR = "#6b4fbb"
_TARGET: dict[str, Any] = {"facecolor": "#1a7f4b33", "edgecolor": "#1a7f4b", "linewidth": 0.6}
_WORK: dict[str, Any] = {"facecolor": "#1c212812", "linewidth": 0}
_RANGE_LAYERS = 8
_RANGE_OPACITY = 0.11


@dataclass(frozen=True, eq=False)
class _Timeline:
    """What all panels share."""

    saved: Saved
    x: Floats
    segments: Sequence[Segment]
    colours: Sequence[str]
    ranges: Mapping[int, BoundaryRange]
    """The range of each boundary that is not sharp, by its sample."""

    def span(self, start: int, end: int) -> tuple[float, float]:
        """Returns a stretch's ends on the x axis. It reaches the next sample unless a pause comes first."""
        time_s = self.saved.analysis.activity.time_s
        runs_on = end < len(time_s) and time_s[end] - time_s[end - 1] == 1
        return self.x[start], self.x[end - 1 + runs_on]


@default_style()
def timeline_figure(saved: Saved, *, heading: bool = True) -> Figure:
    """Returns the timeline of the chosen segmentation, with a panel for each channel and a legend."""
    analysis = saved.analysis
    across = horizontal(analysis, saved.display, saved.units)[0]
    x = across.values
    segments = analysis.segments(saved.chosen)
    timeline = _Timeline(saved, x, segments, segment_colours(saved, segments), _uncertain(saved))

    # An athlete who never moves has no pace.
    shown = [panel for panel in panels(analysis, saved.units) if not np.isnan(panel.values).all()]
    keys = _legend_keys(timeline)
    lines = heading_lines(saved) if heading else []
    top, bottom = _TOP + heading_height_in(lines), _BOTTOM + _LEGEND * ((len(keys) + 4) // 5)
    figure, stack = _stacked_axes(max(1, len(shown)), top, bottom)
    for axes, panel in zip(stack, shown, strict=False):
        _draw_panel(axes, panel, timeline, main=axes is stack[0])
    for axes in stack:
        axes.set_xlim(0, x[-1] or 1)
        for start, end in _repetitions(saved):
            axes.axvspan(*timeline.span(start, end), **_WORK)
        _draw_boundaries(axes, timeline, main=axes is stack[0])
    if timeline.ranges:
        _draw_ranges(stack[0], timeline)
    _draw_captions(stack[0], timeline)
    stack[-1].set_xlabel(across.label, color=MUTED, fontsize=9)
    if across.format == CLOCK:
        _clock_ticks(stack[-1].xaxis, 0, x[-1], most=10)
    elif analysis.activity.dates is not None:
        places, dates = zip(*position_ticks(analysis.activity, most=9), strict=True)
        stack[-1].set_xticks(places, dates)
    if keys:
        columns = len(keys) if len(keys) <= 5 else 4
        figure.legend(
            handles=keys, loc="lower center", ncols=columns, frameon=False, fontsize=9, handlelength=1
        )
    draw_heading(figure, lines, _LEFT)
    return figure


def _stacked_axes(count: int, top: float, bottom: float) -> tuple[Figure, list[Axes]]:
    """Returns a figure with this many panels on one x axis. The margins are in inches."""
    heights = [_MAIN_PANEL] + [_OTHER_PANEL] * (count - 1)
    height = top + sum(heights) + _BETWEEN * (count - 1) + bottom
    figure = PlainFigure(figsize=(_WIDTH, height), facecolor="white")
    spacing = {
        "left": _LEFT / _WIDTH,
        "right": 1 - _RIGHT / _WIDTH,
        "top": 1 - top / height,
        "bottom": bottom / height,
        "hspace": _BETWEEN * count / sum(heights),
    }
    grid = figure.subplots(count, sharex=True, squeeze=False, height_ratios=heights, gridspec_kw=spacing)
    stack = list(grid[:, 0])
    for axes in stack:
        axes.spines[["top", "right", "left"]].set_visible(False)
        axes.spines["bottom"].set_color(RULE)
        axes.tick_params(length=0, pad=5, labelsize=9, labelcolor=MUTED)
        axes.yaxis.set_label_coords(-0.062, 0.5)
    return figure, stack


def _draw_panel(axes: Axes, panel: Channel, timeline: _Timeline, *, main: bool) -> None:
    """Draws one channel with its levels, targets and y axis. The main panel is in the segments' colours."""
    analysis, segments = timeline.saved.analysis, timeline.segments
    y = panel.values
    visible = visible_samples(analysis.activity.time_s, y, segments)
    colours = timeline.colours if main else ["#98a1ad"] * len(segments)
    draw_line(axes, timeline.x, y, visible, segments, colours, 1.2 if main else 0.8)
    levels = _draw_levels(axes, panel, timeline)
    targets = _draw_targets(axes, panel, timeline)

    low, high = extent(panel, [*((levels.min(), levels.max()) if len(levels) else ()), *targets])
    axes.set_ylim((high, low) if panel.format == CLOCK else (low, high))
    title = drawable(panel.label, 38) or "Value"
    axes.set_ylabel(title, color=MUTED, fontsize=9, **plain_text(title))
    axes.yaxis.set_major_locator(MaxNLocator(7 if main else 4, steps=[1, 2, 5, 10]))
    if panel.format == CLOCK:
        _clock_ticks(axes.yaxis, low, high, most=7 if main else 5)
    if panel.key == "elevation":
        samples, pieces = visible
        cuts = np.flatnonzero(np.diff(pieces)) + 1
        xs, ys = (np.insert(each[samples], cuts, np.nan) for each in (timeline.x, y))
        axes.fill_between(xs, low, ys, color="#e9ecf0", linewidth=0)
    if panel.key == "heart-rate":
        colours = analysis.zones.colours(timeline.saved.display.palette)
        for zone, colour in zip(analysis.zones.zones, colours, strict=True):
            axes.axhspan(zone.lower_bpm or -1e3, zone.upper_bpm or 1e3, color=colour, alpha=0.07, linewidth=0)


def _draw_levels(axes: Axes, panel: Channel, timeline: _Timeline) -> Floats:
    """Draws each segment's mean, or its fitted line under the slope model. Returns the heights drawn."""
    # A standstill has no pace, but it is a reading and counts towards the mean.
    samples, pieces = visible_samples(timeline.saved.analysis.activity.time_s, panel.raw, timeline.segments)
    xs, ys = [], []
    for segment in timeline.segments:
        ends = level(timeline.saved.analysis, segment, panel)
        first, last = np.array(ends or (None, None), dtype=np.float64)
        # The line is drawn at the samples: it has their gaps, and one straight in speed is curved in pace.
        own = slice(*np.searchsorted(samples, (segment.start, segment.end)))
        shares = (samples[own] - segment.start) / max(segment.end - 1 - segment.start, 1)
        cuts = np.append(np.flatnonzero(np.diff(pieces[own])) + 1, len(shares))
        xs.append(np.insert(timeline.x[samples[own]], cuts, np.nan))
        ys.append(np.insert(panel.convert(first + shares * (last - first)), cuts, np.nan))
    levels = np.concatenate(ys)
    axes.plot(np.concatenate(xs), levels, color=INK, linewidth=1.2, solid_capstyle="butt")
    return levels[~np.isnan(levels)]


def _draw_targets(axes: Axes, panel: Channel, timeline: _Timeline) -> list[float]:
    """Draws a box over each repetition whose target is on this panel. Returns the boxes' heights."""
    heights = []
    for band in plan.bands(timeline.saved.analysis.plan):
        limits = panel.convert(np.array([band.low, band.high]))
        if band.measure == panel.key and np.isfinite(limits).all():
            axes.fill_between(timeline.span(band.start, band.end), *limits, zorder=3, **_TARGET)
            heights += limits.tolist()
    return heights


def _repetitions(saved: Saved) -> list[tuple[int, int]]:
    """Returns the session's repetitions, which are shaded whatever segmentation is on view."""
    intervals = saved.analysis.session.intervals
    return [(each.start, each.end) for each in intervals.repetitions] if intervals else []


def _uncertain(saved: Saved) -> dict[int, BoundaryRange]:
    """Returns the range of each boundary on view that is not sharp, by its sample."""
    analysis = saved.analysis
    ranges = zip(analysis.segmentation(saved.chosen).changepoints, analysis.ranges(saved.chosen), strict=True)
    return {at: found for at, found in ranges if found and not found.sharp}


def _draw_ranges(axes: Axes, timeline: _Timeline) -> None:
    """Draws each range as nested translucent boxes, so that it fades from its boundary to its ends."""
    x, shares = timeline.x, np.linspace(0, 1, _RANGE_LAYERS, endpoint=False)
    boxes = [
        [(left, 0), (left, 1), (right, 1), (right, 0)]
        for at, found in timeline.ranges.items()
        for left, right in np.outer(1 - shares, x[[found.first, found.last]]) + shares[:, None] * x[at]
    ]
    # The outlines keep a range that is narrower than a pixel in sight.
    look: dict[str, Any] = {"color": MUTED, "alpha": _RANGE_OPACITY / _RANGE_LAYERS, "linewidth": 0.6}
    axes.add_collection(PolyCollection(boxes, transform=axes.get_xaxis_transform(), **look), autolim=False)


def _draw_boundaries(axes: Axes, timeline: _Timeline, *, main: bool) -> None:
    """Draws a vertical line at each boundary, and at each lap if laps are shown.

    A boundary that is not sharp has a band in the main panel, and only a faint line in the others.
    """
    analysis, across = timeline.saved.analysis, axes.get_xaxis_transform()
    fixed = list(analysis.corrections.fixed)
    found = [segment.start for segment in timeline.segments[1:] if segment.start not in fixed]
    sharp = [start for start in found if start not in timeline.ranges]
    axes.vlines(timeline.x[sharp], 0, 1, transform=across, color=MUTED, linewidth=0.6, alpha=0.6)
    if not main:
        uncertain = timeline.x[list(timeline.ranges)]
        axes.vlines(uncertain, 0, 1, transform=across, color=MUTED, linewidth=0.6, alpha=0.25)
    if fixed:
        axes.vlines(timeline.x[fixed], 0, 1, transform=across, color=FIXED_COLOUR, linewidth=1.3)
    if fixed and main:
        axes.plot(timeline.x[fixed], [0.985] * len(fixed), transform=across, clip_on=False, **_FIXED_MARKER)
    if timeline.saved.display.laps:
        laps = np.interp(analysis.activity.laps_s, analysis.activity.time_s, timeline.x)
        axes.vlines(laps, 0, 1, transform=across, color=_LAP_COLOUR, linewidth=0.9, linestyle=":")


def _draw_captions(axes: Axes, timeline: _Timeline) -> None:
    """Writes the segments' captions above the panel."""
    character = (timeline.x[-1] or 1) * _CHARACTER / (_WIDTH - _LEFT - _RIGHT)

    def span(start: int, end: int) -> tuple[float, float]:
        """Returns a stretch's ends on the x axis, measured in characters."""
        left, right = timeline.span(start, end)
        return left / character, right / character

    style = {"ha": "center", "va": "bottom", "fontsize": 8, "color": MUTED}
    for middle, text in sorted(captions(timeline.saved, span).items()):
        axes.text(
            middle * character, 1.01, text, style, transform=axes.get_xaxis_transform(), **plain_text(text)
        )


def _clock_ticks(axis: Axis, low_s: float, high_s: float, most: int) -> None:
    """Puts about `most` ticks on an axis of seconds, at round times and labelled like "5:00"."""
    ticks = clock_ticks(low_s, high_s, most)
    axis.set_ticks(ticks, list(map(clock, ticks)))


def _legend_keys(timeline: _Timeline) -> list[Line2D | Patch]:
    """Returns the legend's entries: any zones, ranges, repetitions, targets, fixed boundaries and laps."""
    saved, analysis = timeline.saved, timeline.saved.analysis
    keys: list[Line2D | Patch] = []
    if analysis.activity.heart_rate is not None:
        for zone, colour in zip(
            analysis.zones.zones, analysis.zones.colours(saved.display.palette), strict=True
        ):
            keys.append(Line2D([], [], color=colour, linewidth=3, label=f"{zone.name}, {zone.span}"))
    if timeline.ranges:
        keys.append(Patch(label="Where a change may lie", facecolor=MUTED, alpha=_RANGE_OPACITY))
    if _repetitions(saved):
        keys.append(Patch(label="Repetition", **_WORK))
    if plan.bands(analysis.plan):
        keys.append(Patch(label="Target", **_TARGET))
    if analysis.corrections.fixed:
        keys.append(Line2D([], [], label="Fixed boundary", **_FIXED_MARKER))
    if saved.display.laps and analysis.activity.laps_s:
        keys.append(Line2D([], [], color=_LAP_COLOUR, linestyle=":", label="Recorded lap"))
    return keys
