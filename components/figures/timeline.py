"""The timeline's frame: its panels, axes, zone bands and the style of each line.

`assets/charts/timeline.mjs` pours in the samples for the chosen segmentation and zoom.
"""

from collections.abc import Sequence

import numpy as np

from npcp_core.analysis import Analysis
from npcp_core.display.axes import clock_ticks, extent
from npcp_core.display.channels import CLOCK, Channel, level
from npcp_core.display.units import clock
from npcp_core.training.zones import Zones

from .base import ACCENT, BOUNDARY, CARD, GRID, INK, MUTED, TRACE, Figure, axis, figure, label, line

_UPRIGHTS = {
    "changes": (BOUNDARY, 1, "solid"),
    "fixed": (ACCENT, 2, "solid"),
    "pinned": (ACCENT, 1.5, "dash"),
    "laps": (INK, 1.2, "dot"),
    "joins": (INK, 1.5, "solid"),
}
_GAP = 0.065


def timeline_figure(panels: Sequence[Channel], analysis: Analysis, colours: Sequence[str]) -> Figure:
    data: list[Figure] = []
    shapes: list[Figure] = []
    labels: list[Figure] = []
    axes: dict[str, Figure] = {}
    for number, (panel, domain) in enumerate(zip(panels, _domains(panels), strict=True)):
        suffix = str(number + 1) if number else ""
        low, high = extent(panel, _levels(analysis, panel))
        axes[f"yaxis{suffix}"] = _vertical_axis(panel, low, high, top=number == 0) | {"domain": domain}
        data += [trace | {"yaxis": f"y{suffix}"} for trace in _traces(panel, number, colours, low)]
        placement = {"xref": "paper", "yref": "paper", "x": 0, "y": domain[1], "xanchor": "left"}
        labels.append(label(f"<b>{panel.label}</b>", yanchor="bottom", bgcolor=CARD, **placement))
        if panel.key == "heart-rate":
            bands, names = _zone_bands(analysis.zones, colours, low, high)
            shapes += bands
            labels += names
    # The lines that run through every panel have an unseen axis of their own, as tall as the figure.
    overlay = len(panels) + 1
    axes[f"yaxis{overlay}"] = axis(visible=False, range=[0, 1], domain=[0, 1])
    data += [
        line(*style, name="uprights", meta={"of": name}, yaxis=f"y{overlay}")
        for name, style in _UPRIGHTS.items()
    ]
    bottom = f"y{len(panels)}" if len(panels) > 1 else "y"
    return figure(
        data,
        margin=(22, 72, 28, 46),
        xaxis=axis(
            anchor=bottom, fixedrange=False, showgrid=False, ticks="outside", tickcolor=GRID, tickangle=0
        ),
        shapes=shapes,
        annotations=labels,
        dragmode="zoom",
        **axes,
    )


def _domains(panels: Sequence[Channel]) -> list[list[float]]:
    weights = np.array([2.4] + [0.8 if panel.key == "elevation" else 1.0 for panel in panels[1:]])
    heights = weights / weights.sum() * (1 - _GAP * (len(panels) - 1))
    tops = 1 - np.cumsum(heights + _GAP) + heights + _GAP
    return [
        [max(float(top - height), 0), min(float(top), 1)] for top, height in zip(tops, heights, strict=True)
    ]


def _levels(analysis: Analysis, panel: Channel) -> list[float]:
    """The suggested segments' means, for which a panel that shows them must have room."""
    if analysis.detection.signal not in (panel.key, "effort"):
        return []
    ends = [end for segment in analysis.segments() for end in level(analysis, segment, panel) or ()]
    return [float(each) for each in panel.convert(np.array(ends, dtype=float)) if np.isfinite(each)]


def _vertical_axis(panel: Channel, low: float, high: float, top: bool) -> Figure:
    ticks = 6 if top else 3
    if panel.format != CLOCK:
        return axis(range=[low, high], nticks=ticks + 1, showgrid=panel.key != "heart-rate")
    values = clock_ticks(low, high, ticks + 1)
    # Faster is up, as it is for speed.
    return axis(range=[high, low], tickvals=values, ticktext=[clock(tick) for tick in values])


def _traces(panel: Channel, number: int, colours: Sequence[str], floor: float) -> list[Figure]:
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
    zones: Zones, colours: Sequence[str], low: float, high: float
) -> tuple[list[Figure], list[Figure]]:
    bands, names = [], []
    for zone, colour in zip(zones.zones, colours, strict=False):
        bottom, top = max(zone.lower_bpm or low, low), min(zone.upper_bpm or high, high)
        if top <= bottom:
            continue
        band = {"type": "rect", "xref": "paper", "x0": 0, "x1": 1, "y0": bottom, "y1": top, "layer": "below"}
        bands.append(band | {"fillcolor": colour, "opacity": 0.09, "line": {"width": 0}})
        if top - bottom > 0.05 * (high - low):
            names.append(
                label(
                    zone.name, name="zone", xref="paper", x=1, xanchor="left", xshift=3, y=(bottom + top) / 2
                )
            )
    return bands, names
