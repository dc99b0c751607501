"""The Export tab: a button for each format."""

from collections.abc import Mapping
from typing import Any

from dash import dcc, html

from ..controls import button, choice, hint, labelled

_TO_SEND = {
    "page": ("Interactive page", "One file to explore, offline or in a slide."),
    "html": ("Report as HTML", "To read or print."),
}
_PICTURES = {
    "png": ("Chart as PNG", "For a message or a slide."),
    "svg": ("Chart as SVG", "Sharp at any size."),
}
_DATA = {
    "csv": ("Segments as CSV", "For a spreadsheet."),
    "splits": ("Splits as CSV", "Each kilometre or mile."),
    "fit": (
        "FIT with these laps",
        "A lap for each segment. Your own laps, the device’s name and extras such as temperature and running "
        "dynamics are lost, so keep the original. Strava and Garmin refuse it as a duplicate of an activity "
        "that they already have.",
    ),
    "json": ("Save the analysis", "Open it here again later."),
}
_ALWAYS_WITH_ROUTE = ("fit", "json")
_NEEDS = {"splits": "distance"}
"""The key of the view's `has` without which a format is hidden."""


def layout() -> list[Any]:
    """The tab's export buttons in three groups, and the component that downloads the file."""
    route = choice(
        "report-route", "Your route in the page and the report", {"false": "Leave out", "true": "Include"}
    )
    groups = [
        _group("To send", _TO_SEND, labelled("Your route", route, "inline", **{"data-needs": "route"})),
        _group("As a picture", _PICTURES),
        _group("As data", _DATA),
    ]
    return [html.Div(groups, className="offers"), dcc.Download("download")]


def _group(heading: str, offers: Mapping[str, tuple[str, str]], *options: html.Div) -> html.Div:
    """A column of export buttons. `offers` gives each format's title and what it is for."""
    listed = []
    for key, (title, use) in offers.items():
        needs: dict[str, Any] = {"data-needs": _NEEDS.get(key)}
        route = [hint("Includes your route.", **{"data-needs": "route"})] if key in _ALWAYS_WITH_ROUTE else []
        listed.append(html.Div([button(title, "export", key), hint(use), *route], className="offer", **needs))
    return html.Div([html.H3(heading), *listed, *options])
