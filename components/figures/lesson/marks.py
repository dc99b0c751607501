"""The colours that the lesson's figures share with its formulas, and the marks that several of them draw."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from npcp_core.arrays import Floats

from ..base import CARD, Figure, axis, label, markers

BEFORE, AFTER, THRESHOLD = "var(--before)", "var(--after)", "var(--threshold)"
MARGIN = (14, 14, 42, 52)


class Positions(NamedTuple):
    """Where a series' values lie on the x axis, and that axis's labels. With none, Plotly numbers it."""

    places: Floats
    ticks: Sequence[tuple[int, str]]

    def x_axis(self, title: str = "", **settings: object) -> Figure:
        """Returns an x axis that spans these positions, with their own ticks if they have any."""
        if self.ticks:
            places, texts = zip(*self.ticks, strict=True)
            settings |= {"tickvals": list(places), "ticktext": list(texts), "tickangle": 0}
        ends = [float(self.places[0]) - 1, float(self.places[-1]) + 1]
        return axis(title, showgrid=False, range=ends, **settings)


def vertical_lines(places: Iterable[float], colour: str, width: float, low: float = 0) -> list[Figure]:
    """Returns the shapes for lines that run from the top of the figure down to the height `low`."""
    path = "".join(f"M{x},{low}L{x},1" for x in places)
    style = {"color": colour, "width": width}
    return [{"type": "path", "path": path, "yref": "paper", "line": style}] if path else []


def dots(colour: str, size: float, symbol: str = "circle", **trace: object) -> Figure:
    """Returns a trace of markers, each with a thin outline in the card's colour."""
    marker = {"size": size, "color": colour, "symbol": symbol, "line": {"width": size / 10, "color": CARD}}
    return markers(marker, **trace)


def caption(text: str, colour: str, **placement: object) -> Figure:
    """Returns a bold label in the colour of what it names, so that the figure needs no legend."""
    return label(f"<b>{text}</b>", font={"size": 12, "color": colour}, **placement)
