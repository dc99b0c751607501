"""What the exported figures share: colours, thinned lines, safe text, and conversion to PNG and SVG."""

import io
import unicodedata
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..arrays import Floats, Integers
from ..display.text import one_line
from ..training.segments import Segment
from .fonts import can_draw, families_for
from .style import default_style

INK = "#1c2128"
MUTED = "#5b6572"
RULE = "#d5dae1"
ACCENT = "#4348d6"

_BUCKETS = 2000
_DOTS_AN_INCH = 160


def visible_samples(
    time_s: Integers, values: Floats, segments: Sequence[Segment]
) -> tuple[Integers, Integers]:
    """Returns the samples to draw, and for each the number of the unbroken piece of line that it is in.

    A long line keeps the extremes of each bucket of samples. A bucket is narrower than a pixel, and so is
    any gap that gets bridged.
    """
    known = np.flatnonzero(~np.isnan(values))
    size = max(1, len(known) // _BUCKETS)
    breaks = np.diff(time_s[known], prepend=time_s[known[0]]) > size
    buckets = values[known[: len(known) // size * size]].reshape(-1, size)
    offsets = np.arange(len(buckets)) * size
    firsts = np.append(np.flatnonzero(breaks), np.searchsorted(known, [each.start for each in segments]))
    extremes = (offsets + buckets.argmin(axis=1), offsets + buckets.argmax(axis=1))
    kept = np.unique(
        np.clip(np.concatenate((*extremes, firsts, firsts - 1, [len(known)])), 0, len(known) - 1)
    )
    return known[kept], np.cumsum(breaks)[kept]


def draw_line(
    axes: Axes,
    x: Floats,
    y: Floats,
    visible: tuple[Integers, Integers],
    segments: Sequence[Segment],
    colours: Sequence[str],
    width: float,
) -> None:
    """Draws each segment in its colour, with gaps left open."""
    samples, pieces = visible
    owners = np.searchsorted([each.end for each in segments], samples, side="right")
    for colour in dict.fromkeys(colours):
        own = np.array([each == colour for each in colours])[owners]
        # A segment's line runs on to the first point of the next.
        points = np.flatnonzero(own | np.append(False, own[:-1]))
        cuts = np.flatnonzero(~own[points[:-1]] | (np.diff(pieces[points]) > 0)) + 1
        xs, ys = (np.insert(each[samples[points]], cuts, np.nan) for each in (x, y))
        axes.plot(xs, ys, color=colour, linewidth=width, solid_capstyle="round")


def drawable(text: str, widest: int) -> str:
    """Returns the text without the characters that no font has, cut to at most this `text_width`."""
    words = " ".join("".join(filter(can_draw, one_line(text))).split())
    if text_width(words) <= widest:
        return words
    fitting = sum(width < widest for width in accumulate(map(text_width, words)))
    return f"{words[:fitting].rstrip()}…"


def text_width(text: str) -> int:
    """Returns the text's width in Latin characters, of which a Chinese one takes two."""
    return sum(2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in text)


def plain_text(text: str) -> dict[str, Any]:
    """Returns matplotlib's keywords for a user's text: fonts that have it, and no parsing as maths."""
    return {"fontfamily": families_for(text), "parse_math": False}


@default_style()
def as_png(figure: Figure) -> bytes:
    """Returns the figure as the bytes of a PNG file."""
    output = io.BytesIO()
    figure.savefig(output, format="png", dpi=_DOTS_AN_INCH, metadata={"Software": None})
    return output.getvalue()


@default_style()
def as_svg(figure: Figure) -> bytes:
    """Returns the figure as the bytes of an SVG file, with no date or creator in it."""
    output = io.BytesIO()
    figure.savefig(output, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return output.getvalue()
