"""The timeline as a picture."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator, MultipleLocator

from ..arrays import Floats, Integers
from ..display import summary
from ..display.channels import CLOCK, Channel, horizontal, level, panels
from ..display.colours import segment_colours
from ..display.units import clock
from ..saved.document import Saved
from ..saved.notes import note_for
from ..training.segments import Segment
from .drawing import INK, MUTED, RULE, draw_line, label, visible_samples
from .style import PlainFigure, default_style

# Lengths are in inches.
_WIDTH, _LEFT, _RIGHT = 11.0, 0.85, 0.25
_HEADING, _TOP, _BOTTOM, _LEGEND = 0.7, 0.3, 0.55, 0.35
_MAIN_PANEL, _OTHER_PANEL, _BETWEEN = 2.9, 1.3, 0.18
_CHARACTER = 0.075
_CLOCK_STEPS_S = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200)
_FLATTEST_M = 30.0
_LAP_COLOUR = "#6b4fbb"
_NEED_A_TITLE = ("Samples", "Climb", "Decoupling")


@dataclass(frozen=True, eq=False)
class _Timeline:
    """What all panels share."""

    saved: Saved
    x: Floats
    segments: Sequence[Segment]
    colours: Sequence[str]

    def span(self, segment: Segment) -> tuple[float, float]:
        """From its first sample to the next segment's, unless a pause lies between."""
        time_s = self.saved.analysis.activity.time_s
        runs_on = segment.end < len(time_s) and time_s[segment.end] - time_s[segment.end - 1] == 1
        return self.x[segment.start], self.x[segment.end - 1 + runs_on]


@default_style()
def timeline_figure(saved: Saved, *, heading: bool = True) -> Figure:
    analysis = saved.analysis
    across = horizontal(analysis, saved.display, saved.units)[0]
    x = across.values
    segments = analysis.segments(saved.chosen)
    timeline = _Timeline(saved, x, segments, segment_colours(saved, segments))

    # An athlete who never moves has no pace.
    shown = [panel for panel in panels(analysis, saved.units) if not np.isnan(panel.values).all()]
    keys = _legend_keys(saved)
    top, bottom = _TOP + _HEADING * heading, _BOTTOM + _LEGEND * ((len(keys) + 4) // 5)
    figure, stack = _stack(max(1, len(shown)), top, bottom)
    for axes, panel in zip(stack, shown, strict=False):
        _draw_panel(axes, panel, timeline, main=axes is stack[0])
    for axes in stack:
        axes.set_xlim(0, x[-1] or 1)
        _draw_boundaries(axes, timeline)
    _name_segments(stack[0], timeline)
    stack[-1].set_xlabel(across.label, color=MUTED, fontsize=9)
    if across.format == CLOCK:
        _clock_ticks(stack[-1].xaxis, x[-1], most=10)
    if keys:
        columns = len(keys) if len(keys) <= 5 else 4
        figure.legend(
            handles=keys, loc="lower center", ncols=columns, frameon=False, fontsize=9, handlelength=1
        )
    if heading:
        _draw_heading(figure, saved)
    return figure


def _stack(count: int, top: float, bottom: float) -> tuple[Figure, list[Axes]]:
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
    analysis, segments = timeline.saved.analysis, timeline.segments
    y = panel.values
    visible = visible_samples(analysis.activity.time_s, y, segments)
    colours = timeline.colours if main else ["#98a1ad"] * len(segments)
    draw_line(axes, timeline.x, y, visible, segments, colours, 1.2 if main else 0.8)
    levels = _draw_levels(axes, panel, timeline, visible)

    low, high = _limits(panel, y, levels)
    axes.set_ylim((high, low) if panel.format == CLOCK else (low, high))
    axes.set_ylabel(panel.label, color=MUTED, fontsize=9)
    axes.yaxis.set_major_locator(MaxNLocator(7 if main else 4, steps=[1, 2, 5, 10]))
    if panel.format == CLOCK:
        _clock_ticks(axes.yaxis, high - low, most=7 if main else 5)
    if panel.key == "elevation":
        samples, pieces = visible
        cuts = np.flatnonzero(np.diff(pieces)) + 1
        xs, ys = (np.insert(each[samples], cuts, np.nan) for each in (timeline.x, y))
        axes.fill_between(xs, low, ys, color="#e9ecf0", linewidth=0)
    if panel.key == "heart-rate":
        colours = analysis.zones.colours(timeline.saved.display.palette)
        for zone, colour in zip(analysis.zones.zones, colours, strict=True):
            axes.axhspan(zone.lower_bpm or -1e3, zone.upper_bpm or 1e3, color=colour, alpha=0.07, linewidth=0)


def _draw_levels(
    axes: Axes, panel: Channel, timeline: _Timeline, visible: tuple[Integers, Integers]
) -> Floats:
    """Each segment's fitted line under the slope model, else its mean. Returns the heights drawn."""
    samples, pieces = visible
    xs, ys = [], []
    for segment in timeline.segments:
        ends = level(timeline.saved.analysis, segment, panel)
        first, last = np.array(ends or (None, None), dtype=np.float64)
        # It follows the samples: it has their gaps, and a line straight in speed is curved in pace.
        own = slice(*np.searchsorted(samples, (segment.start, segment.end)))
        shares = (samples[own] - segment.start) / max(segment.end - 1 - segment.start, 1)
        cuts = np.append(np.flatnonzero(np.diff(pieces[own])) + 1, len(shares))
        xs.append(np.insert(timeline.x[samples[own]], cuts, np.nan))
        ys.append(np.insert(panel.convert(first + shares * (last - first)), cuts, np.nan))
    levels = np.concatenate(ys)
    axes.plot(np.concatenate(xs), levels, color=INK, linewidth=1.2, solid_capstyle="butt")
    return levels[~np.isnan(levels)]


def _limits(panel: Channel, y: Floats, levels: Floats) -> tuple[float, float]:
    low, high = float(np.nanmin(y)), float(np.nanmax(y))
    if panel.format == CLOCK:
        # Pace has no bound as the athlete stops, and a moment's standing would flatten all the rest.
        low, usual, slow = np.nanpercentile(y, (0.2, 50, 95))
        high = min(high, max(slow + 0.3 * (slow - low), levels.max(initial=0)), 2.5 * usual)
    least = float(panel.convert(np.array(_FLATTEST_M))) if panel.key == "elevation" else 0.0
    margin = max(0.07 * (high - low), (least - (high - low)) / 2, 1e-9 * abs(high), 1e-100)
    if high == low:
        margin = max(margin, 0.05 * abs(high), 1.0)
    return low - margin, high + margin


def _draw_boundaries(axes: Axes, timeline: _Timeline) -> None:
    activity, across = timeline.saved.analysis.activity, axes.get_xaxis_transform()
    changes = timeline.x[[segment.start for segment in timeline.segments[1:]]]
    axes.vlines(changes, 0, 1, transform=across, color=MUTED, linewidth=0.6, alpha=0.6)
    if timeline.saved.display.laps:
        laps = np.interp(activity.laps_s, activity.time_s, timeline.x)
        axes.vlines(laps, 0, 1, transform=across, color=_LAP_COLOUR, linewidth=0.9, linestyle=":")


def _name_segments(axes: Axes, timeline: _Timeline) -> None:
    """Numbers as in the table, and names, as far as each fits."""
    for number, segment in enumerate(timeline.segments, start=1):
        left, right = timeline.span(segment)
        room = int((right - left) / (timeline.x[-1] or 1) * (_WIDTH - _LEFT - _RIGHT) / _CHARACTER)
        if room >= len(str(number)):
            note = note_for(timeline.saved.notes, segment)
            text = label(f"{number} {note.name}", room) if note and room > 6 else str(number)
            style = {"ha": "center", "va": "bottom", "fontsize": 8, "color": MUTED, "parse_math": False}
            axes.text((left + right) / 2, 1.01, text, style, transform=axes.get_xaxis_transform())


def _clock_ticks(axis: Axis, span_s: float, most: int) -> None:
    days_s = 86400 * np.ceil(span_s / most / 86400)
    axis.set_major_locator(MultipleLocator(next((s for s in _CLOCK_STEPS_S if span_s / s <= most), days_s)))
    axis.set_major_formatter(FuncFormatter(lambda seconds, _: clock(seconds) if seconds >= 0 else ""))


def _legend_keys(saved: Saved) -> list[Line2D]:
    analysis, keys = saved.analysis, []
    if analysis.activity.heart_rate is not None:
        for zone, colour in zip(
            analysis.zones.zones, analysis.zones.colours(saved.display.palette), strict=True
        ):
            keys.append(Line2D([], [], color=colour, linewidth=3, label=f"{zone.name}, {zone.span}"))
    if saved.display.laps and analysis.activity.laps_s:
        keys.append(Line2D([], [], color=_LAP_COLOUR, linestyle=":", label="Recorded lap"))
    return keys


def _draw_heading(figure: Figure, saved: Saved) -> None:
    analysis, inches = saved.analysis, figure.dpi_scale_trans
    figures = [value for name, value in summary.headline(saved).items() if name not in _NEED_A_TITLE]
    facts = [*summary.occasion(analysis), *figures, summary.choice(saved)]
    if summary.rests_on_assumed_maximum(analysis):
        facts.append(f"maximum assumed {analysis.zones.max_heart_rate:g} bpm")
    title = summary.title(analysis, label(analysis.activity.name, 60))
    top = figure.get_figheight()
    write = partial(figure.text, _LEFT, transform=inches, parse_math=False)
    write(top - 0.38, title, fontsize=15, color=INK)
    write(top - 0.64, label(" · ".join(facts), 150), fontsize=9, color=MUTED)
