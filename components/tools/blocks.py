"""The parts from which a tab is made in Python alone. `assets/tools/blocks.mjs` puts them on the page.

All of their text is shown as text, so it may come from a file. Text inside a figure must not.
"""

from collections.abc import Iterable, Sequence
from typing import Literal

from typing_extensions import TypedDict

from ..figures.base import Figure


class TextBlock(TypedDict):
    kind: Literal["heading", "text"]
    text: str


class LegendBlock(TypedDict):
    kind: Literal["legend"]
    colours: list[tuple[str, str]]
    note: str


class FigureBlock(TypedDict):
    kind: Literal["figure"]
    label: str
    figure: Figure
    height_px: int


class TableBlock(TypedDict):
    kind: Literal["table"]
    label: str
    titles: list[str]
    rows: list[list[str]]


Block = TextBlock | LegendBlock | FigureBlock | TableBlock


def heading(words: str) -> TextBlock:
    """A block that shows these words as a heading."""
    return TextBlock(kind="heading", text=words)


def text(words: str) -> TextBlock:
    """A block that shows these words as a paragraph."""
    return TextBlock(kind="text", text=words)


def legend(colours: Iterable[tuple[str, str]], note: str = "") -> LegendBlock:
    """A row of (name, colour) pairs, followed by a note."""
    return LegendBlock(kind="legend", colours=list(colours), note=note)


def figure(label: str, plotly_figure: Figure, height_px: int = 360) -> FigureBlock:
    """A Plotly figure of scatter or bar traces, with `data` and `layout`. Screen readers read the label."""
    return FigureBlock(kind="figure", label=label, figure=plotly_figure, height_px=height_px)


def table(label: str, titles: Sequence[str], rows: Iterable[Sequence[str]]) -> TableBlock:
    """A table of text, with one title for each column. Screen readers read the label."""
    return TableBlock(kind="table", label=label, titles=list(titles), rows=[list(row) for row in rows])
