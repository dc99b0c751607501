"""Two activities beside each other. `assets/tools/side-by-side.mjs` draws them."""

from typing import Any

from dash import html

from ..controls import slot
from ..panels.pane import pane


def layout() -> list[Any]:
    picker = html.Div(
        [html.Label("Compare with", htmlFor="partner"), slot("partner", tag=html.Select)],
        className="field inline",
    )
    return [picker, html.Div([pane("pair-left"), pane("pair-right")], className="panes")]
