"""The grid of the analysis page, which the exported page uses too. `assets/styles/layout.css` places it."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from ..controls import slot


def analysis_page(
    side: Sequence[Component], stage: Sequence[Component], below: Sequence[Component]
) -> Component:
    """Arrange the panels in the analysis page's grid.

    `side` is the left column. To its right, `stage` fills most of the first screen and `below` follows.
    """
    centre = html.Div([html.Div(list(stage), className="stage"), *below], className="centre")
    return slot("analysis-page", [html.Div(list(side), className="side"), centre], className="analysis")
