"""The timeline's frame: its panels, axes, zone bands and the style of each line.

`assets/charts/timeline.mjs` fills in the samples for the chosen segmentation and zoom.
"""

from collections.abc import Sequence

import numpy as np
from typing_extensions import TypedDict

from npcp_core.analysis import Analysis
from npcp_core.display.axes import clock_ticks, extent, round_ticks
from npcp_core.display.channels import CLOCK, Channel, level
from npcp_core.display.plan import bands as target_bands
from npcp_core.training.zones import Zones
from npcp_core.units import clock

from .base import GRID, INK, MUTED, TRACE, Figure, axis, figure, line

_GAP = 0.07
"""The share of the height between two panels, in which the lower one's title stands."""
_EASY_SHOWN = 1.25
"""Times the median pace."""
_SLOWEST_SHOWN = 1.5
"""Times the slowest target or repetition. Down to a walk, a target's band would be a pixel or two high."""


class Band(TypedDict):
    """A zone behind the heart rate. Heights are shares of the plot's, from its foot."""

    name: str
    colour: str
    bottom: float
    top: float


class Frame(TypedDict):
    """A Plotly figure, with the zones and the panels' titles, which the scripts draw behind it."""

    data: list[Figure]
    layout: Figure
    bands: list[Band]
    titles: list[tuple[str, float]]


def timeline_figure(panels: Sequence[Channel], analysis: Analysis, colours: Sequence[str]) -> Frame:
    """Build the frame for these panels: axes, empty traces, zone bands and titles."""
    data: list[Figure] = []
    axes: dict[str, Figure] = {}
    bands, titles = [], []
    for number, (panel, domain) in enumerate(zip(panels, _domains(panels), strict=True)):
        suffix = str(number + 1) if number else ""
        low, high = _range_of(panel, analysis)
        vertical = _vertical_axis(panel, low, high, top=number == 0)
        axes[f"yaxis{suffix}"] = vertical | {"domain": domain, "type": "linear"}
        data += [trace | {"yaxis": f"y{suffix}"} for trace in _traces(panel, number, colours, low)]
        titles.append((panel.label, domain[1]))
        if panel.key == "heart-rate":
            bands = _zone_bands(analysis.zones, colours, (low, high), domain)
    bottom = f"y{len(panels)}" if len(panels) > 1 else "y"
    horizontal = axis(
        type="linear",
        anchor=bottom,
        fixedrange=False,
        showgrid=False,
        ticks="outside",
        tickcolor=GRID,
        tickangle=0,
    )
    layout = figure(data, margin=(22, 72, 28, 46), xaxis=horizontal, dragmode="zoom", **axes)["layout"]
    return Frame(data=data, layout=layout, bands=bands, titles=titles)


def _domains(panels: Sequence[Channel]) -> list[list[float]]:
    """The bottom and top of each panel, as shares of the plot's height. The first is the tallest."""
    weights = np.array([2.4] + [0.8 if panel.key == "elevation" else 1.0 for panel in panels[1:]])
    heights = weights / weights.sum() * (1 - _GAP * (len(panels) - 1))
    tops = 1 - np.cumsum(heights + _GAP) + heights + _GAP
    return [
        [max(float(top - height), 0), min(float(top), 1)] for top, height in zip(tops, heights, strict=True)
    ]


def _range_of(panel: Channel, analysis: Analysis) -> tuple[float, float]:
    """A panel's range. It holds any targets of a plan, and for pace nothing far slower than those."""
    limits = [
        limit
        for band in target_bands(analysis.plan)
        if band.measure == panel.key
        for limit in (band.low, band.high)
    ]
    targets = [float(each) for each in panel.convert(np.array(limits, dtype=float)) if np.isfinite(each)]
    levels = _levels(analysis, panel)
    low, high = extent(panel, [*levels, *targets])
    if targets and panel.format == CLOCK:
        work = (
            level(analysis, analysis.segment(each.start, each.end), panel)
            for each in target_bands(analysis.plan)
        )
        paces = panel.convert(np.array([ends[0] for ends in work if ends], dtype=float))
        # The warm-up and the cool-down stay in view: only walking and standing are cut off.
        usual = float(np.nanmedian(panel.values))
        high = min(high, max(_SLOWEST_SHOWN * float(np.nanmax([*targets, *paces])), _EASY_SHOWN * usual))
    return low, high


def _levels(analysis: Analysis, panel: Channel) -> list[float]:
    """The suggested segments' means, for which a panel that shows them must have room."""
    if analysis.detection.signal not in (panel.key, "effort"):
        return []
    ends = [end for segment in analysis.segments() for end in level(analysis, segment, panel) or ()]
    return [float(each) for each in panel.convert(np.array(ends, dtype=float)) if np.isfinite(each)]


def _vertical_axis(panel: Channel, low: float, high: float, top: bool) -> Figure:
    """A panel's y axis over this range, with clock ticks for a pace."""
    most = 7 if top else 4
    if panel.format == CLOCK:
        times = clock_ticks(low, high, most)
        # Faster is up, as it is for speed.
        return axis(range=[high, low], tickvals=times, ticktext=[clock(tick) for tick in times])
    if top:
        # Its range follows the zoom, so Plotly chooses its ticks.
        return axis(range=[low, high], nticks=most, showgrid=panel.key != "heart-rate")
    # On a short panel Plotly's own choice is often a single tick, which gives no scale.
    values = round_ticks(low, high, most)
    texts = [f"{tick:.10g}" for tick in values]
    return axis(range=[low, high], tickvals=values, ticktext=texts, showgrid=panel.key != "heart-rate")


def _traces(panel: Channel, number: int, colours: Sequence[str], floor: float) -> list[Figure]:
    """A panel's traces, styled but with no points. The top panel has one for each colour."""
    meta = {"panel": number}
    if panel.key == "elevation":
        ground = line(
            MUTED, 0, name="ground", meta=meta | {"floor": floor}, fill="toself", fillcolor="var(--ground)"
        )
        samples = [ground, line(MUTED, 1.2, name="samples", meta=meta)]
    elif number:
        samples = [line(TRACE, 1.1, name="samples", meta=meta)]
    else:
        samples = [
            line(colour, 1.8, name="coloured", meta=meta | {"colour": index})
            for index, colour in enumerate(colours)
        ]
    # Elevation has no levels, but Plotly wipes a panel if a partial redraw names none of its traces.
    return [*samples, line(INK, 1.6, name="levels", meta=meta)]


def _zone_bands(
    zones: Zones, colours: Sequence[str], span: tuple[float, float], domain: list[float]
) -> list[Band]:
    """The part of each zone that lies within the panel's range of heart rates."""
    bands = []
    for zone, colour in zip(zones.zones, colours, strict=False):
        bottom, top = np.interp([zone.lower_bpm or span[0], zone.upper_bpm or span[1]], span, domain).tolist()
        if top > bottom:
            bands.append(Band(name=zone.name, colour=colour, bottom=bottom, top=top))
    return bands
