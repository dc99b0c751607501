"""The bar across the top: the link to the other page, the library, presentation mode and the settings."""

from dash import ClientsideFunction, Dash, Input, dcc, html
from dash.development.base_component import Component

from ..controls import button, slot


def layout(app: Dash, settings: Component) -> html.Header:
    """The top bar, with the links between the two pages and the given Settings menu."""
    return html.Header(
        [
            dcc.Location("location"),
            html.Span([html.Img(src=app.get_asset_url("icon.svg"), alt=""), "npcp"], className="brand"),
            html.Nav(
                [
                    dcc.Link("Analysis", app.get_relative_path("/"), id="to-analysis"),
                    dcc.Link("How it works", app.get_relative_path("/how-it-works"), id="to-lesson"),
                ]
            ),
            slot("library-way", tag=html.Span),
            button("Present", "present", id="present-button", className="quiet", hidden=True),
            settings,
        ],
        className="bar",
    )


def register(app: Dash) -> None:
    """Tell the scripts which page the address names, at the start and whenever it changes."""
    app.clientside_callback(ClientsideFunction("pages", "show"), Input("location", "pathname"))
