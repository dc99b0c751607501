"""The bar across the top: the two pages, the theme and presentation mode."""

from dash import ClientsideFunction, Dash, Input, dcc, html

from ..controls import button


def layout(app: Dash) -> html.Header:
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
            button("Dark", "theme", id="theme", className="quiet"),
            button("Present", "present", id="present", className="quiet"),
        ],
        className="bar",
    )


def register(app: Dash) -> None:
    app.clientside_callback(ClientsideFunction("pages", "show"), Input("location", "pathname"))
