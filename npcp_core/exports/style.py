"""Figures that look the same whatever the user's matplotlibrc says, and that leave it as it was."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import matplotlib.style
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure

# Without a salt of its own, an SVG has other ids each time.
_OURS = {"svg.hashsalt": "npcp"}
_LOCK = threading.RLock()


@contextmanager
def default_style() -> Iterator[None]:
    """Build and save a figure within this. Threads share matplotlib's settings, so they take turns."""
    with _LOCK, matplotlib.style.context(["default", _OURS]):
        yield


class PlainFigure(Figure):
    """A figure that keeps its look when its user draws it later, which is when its ticks are made."""

    def draw(self, renderer: RendererBase) -> None:
        with default_style():
            super().draw(renderer)

    def _repr_png_(self) -> bytes:
        """How a notebook shows it, with no need of pyplot."""
        output = io.BytesIO()
        with default_style():
            self.savefig(output, format="png")
        return output.getvalue()
