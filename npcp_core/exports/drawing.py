"""What the figures share: their ink, thinned lines, safe labels, and turning them into bytes."""

import io
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font

from ..arrays import Floats, Integers
from ..display.text import one_line
from ..training.segments import Segment
from .style import default_style

INK = "#1c2128"
MUTED = "#5b6572"
RULE = "#d5dae1"

_BUCKETS = 2000
_DOTS_AN_INCH = 160


def visible_samples(
    time_s: Integers, values: Floats, segments: Sequence[Segment]
) -> tuple[Integers, Integers]:
    """The samples worth drawing, and for each a number that differs on either side of a gap.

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
    """Each segment in its colour, with gaps left open."""
    samples, pieces = visible
    owners = np.searchsorted([each.end for each in segments], samples, side="right")
    for colour in dict.fromkeys(colours):
        own = np.array([each == colour for each in colours])[owners]
        # A segment's line runs on to the first point of the next.
        points = np.flatnonzero(own | np.append(False, own[:-1]))
        cuts = np.flatnonzero(~own[points[:-1]] | (np.diff(pieces[points]) > 0)) + 1
        xs, ys = (np.insert(each[samples[points]], cuts, np.nan) for each in (x, y))
        axes.plot(xs, ys, color=colour, linewidth=width, solid_capstyle="round")


def label(text: str, longest: int) -> str:
    """The text without the characters that the font lacks, cut to a length."""
    font = get_font(findfont(FontProperties()))
    words = " ".join("".join(each for each in one_line(text) if font.get_char_index(ord(each))).split())
    return words if len(words) <= longest else f"{words[: longest - 1].rstrip()}…"


@default_style()
def as_png(figure: Figure) -> bytes:
    output = io.BytesIO()
    figure.savefig(output, format="png", dpi=_DOTS_AN_INCH, metadata={"Software": None})
    return output.getvalue()


@default_style()
def as_svg(figure: Figure) -> bytes:
    output = io.BytesIO()
    figure.savefig(output, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return output.getvalue()
