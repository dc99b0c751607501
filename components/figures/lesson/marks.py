"""The colours that the lesson's figures share with its formulas, and the marks that several of them draw."""

from collections.abc import Iterable

from ..base import CARD, Figure, label, markers

BEFORE, AFTER, THRESHOLD = "var(--before)", "var(--after)", "var(--threshold)"
MARGIN = (14, 14, 42, 52)


def uprights(places: Iterable[float], colour: str, width: float, low: float = 0) -> list[Figure]:
    """Lines from the top of the figure down to this share of its height, as a list of one shape or none."""
    path = "".join(f"M{x},{low}L{x},1" for x in places)
    style = {"color": colour, "width": width}
    return [{"type": "path", "path": path, "yref": "paper", "line": style}] if path else []


def dots(colour: str, size: float, symbol: str = "circle", **trace: object) -> Figure:
    marker = {"size": size, "color": colour, "symbol": symbol, "line": {"width": size / 10, "color": CARD}}
    return markers(marker, **trace)


def caption(text: str, colour: str, **placement: object) -> Figure:
    """A label in the colour of what it names, which saves a legend."""
    return label(f"<b>{text}</b>", font={"size": 12, "color": colour}, **placement)
