"""The page's building blocks. `assets/page/controls.mjs` gives buttons and choices their behaviour."""

from collections.abc import Mapping
from typing import Any

from dash import ClientsideFunction, Dash, Input, dcc, html
from dash.development.base_component import Component


def slot(id: str, children: Any = None, tag: Any = html.Div, **properties: Any) -> Component:
    """An element that scripts address. Dash does not count its clicks, which would slow each one."""
    element: Component = tag(children, id=id, disable_n_clicks=True, **properties)
    return element


def button(label: Any, action: str, value: object = "", **properties: Any) -> html.Button:
    """A button that runs the script registered with `onAction`."""
    properties = {"data-action": action, "data-value": str(value), **properties}
    return html.Button(label, type="button", disable_n_clicks=True, **properties)


def choice(id: str, label: str, options: Mapping[str, str], className: str = "") -> html.Div:
    """One of a few options, the first to begin with. Scripts hear of it through `onChoice`.

    dcc.RadioItems nests inputs inside list options, which screen readers cannot work.
    """
    first = next(iter(options))
    buttons = [
        button(text, "choose", value, **{"aria-pressed": str(value == first).lower()})
        for value, text in options.items()
    ]
    attributes: dict[str, Any] = {"aria-label": label, "data-choice": id}
    return html.Div(buttons, className=f"choice {className}", role="group", **attributes)


def field(id: str, label: str, className: str = "", **properties: Any) -> html.Div:
    """A labelled input, by default a number that is sent on Enter or on leaving it to `onField`."""
    properties = {"type": "number", "debounce": True, **properties}
    return html.Div(
        [html.Label(label, htmlFor=id), dcc.Input(id=id, **properties)], className=f"field {className}"
    )


def labelled(label: str, control: Any, className: str = "") -> html.Div:
    return html.Div([html.Span(label), control], className=f"field {className}")


def stepper(action: str, id: str) -> html.Div:
    """The buttons that walk along an elbow, around the number of segments."""
    live: dict[str, Any] = {"aria-live": "polite"}
    return html.Div(
        [
            button(
                "Fewer", action, -1, id=f"{id}-fewer", className="back", **{"aria-label": "Fewer segments"}
            ),
            slot(f"{id}-count", tag=html.Strong, **live),
            button("More", action, 1, id=f"{id}-more", className="on", **{"aria-label": "More segments"}),
        ],
        className="stepper",
    )


def plot(id: str, label: str, className: str = "") -> Component:
    """Where the scripts mount a figure."""
    return slot(id, className=f"plot {className}", role="img", **{"aria-label": label})


def hint(text: Any, **properties: Any) -> html.P:
    return html.P(text, className="hint", **properties)


def register_fields(app: Dash, layout: Component) -> None:
    """Pass the value of every input in the layout to the scripts."""
    inputs = [Input(id, "value") for id in layout if isinstance(layout[id], dcc.Input)]
    app.clientside_callback(ClientsideFunction("controls", "changed"), inputs, prevent_initial_call=True)
