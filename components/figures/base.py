"""The look that all figures share."""

from typing import Any

Figure = dict[str, Any]

INK = "var(--ink)"
MUTED = "var(--muted)"
GRID = "var(--grid)"
BOUNDARY = "var(--boundary)"
TRACE = "var(--trace)"
ACCENT = "var(--accent)"
WASH = "var(--accent-wash)"
CARD = "var(--card)"
CLEAR = "rgba(0,0,0,0)"


def figure(data: list[Figure], margin: tuple[int, int, int, int], **layout: Any) -> Figure:
    """A figure with the page's look. `margin` is in pixels: top, right, bottom, left."""
    return {
        "data": data,
        "layout": {
            "font": {"size": 12, "color": MUTED},
            "margin": dict(zip("trbl", margin, strict=True)),
            "paper_bgcolor": CLEAR,
            "plot_bgcolor": CLEAR,
            "showlegend": False,
            "hovermode": False,
            "dragmode": False,
            "hoverlabel": {"bgcolor": CARD, "bordercolor": GRID, "font": {"size": 12, "color": INK}},
            **layout,
        },
    }


def axis(title: str = "", **settings: Any) -> Figure:
    """An axis that the user cannot zoom, with these further Plotly settings."""
    return {
        "title": {"text": title, "standoff": 6, "font": {"size": 12}},
        "gridcolor": GRID,
        "zeroline": False,
        "fixedrange": True,
        "ticklabelstandoff": 4,
        **settings,
    }


def line(colour: str, width: float, dash: str = "solid", **trace: Any) -> Figure:
    """A trace drawn as a line."""
    return {
        "type": "scatter",
        "mode": "lines",
        "line": {"color": colour, "width": width, "dash": dash},
        **trace,
    }


def markers(marker: Figure, **trace: Any) -> Figure:
    """A trace drawn as points, which are not clipped at the edge of the plot."""
    return {"type": "scatter", "mode": "markers", "marker": marker, "cliponaxis": False, **trace}


def label(text: str, **placement: Any) -> Figure:
    """An annotation with no arrow."""
    return {"text": text, "showarrow": False, "font": {"size": 12, "color": MUTED}, **placement}
