"""Figures that look the same whatever the user's matplotlibrc says, and that leave it as it was."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import matplotlib.style
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure

# Without a fixed salt, an SVG gets different ids each time.
_OVERRIDES = {"svg.hashsalt": "npcp"}
_LOCK = threading.RLock()


@contextmanager
def default_style() -> Iterator[None]:
    """Applies matplotlib's default style. Its settings are global, so only one thread at a time may draw."""
    with _LOCK, matplotlib.style.context(["default", _OVERRIDES]):
        yield


class PlainFigure(Figure):
    """A figure that keeps its look when its user draws it later, which is when its ticks are made."""

    def draw(self, renderer: RendererBase) -> None:
        """Draws the figure in matplotlib's default style, whatever the caller's settings are."""
        with default_style():
            super().draw(renderer)

    def _repr_png_(self) -> bytes:
        """Returns the image that a notebook shows, without pyplot."""
        output = io.BytesIO()
        with default_style():
            self.savefig(output, format="png")
        return output.getvalue()
