"""The page's building blocks. `assets/base/controls.js` gives buttons and choices their behaviour."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component


def slot(id: str, children: Any = None, tag: Any = html.Div, **properties: Any) -> Component:
    """An element that scripts address. Dash does not count its clicks, which would slow each one."""
    element: Component = tag(children, id=id, disable_n_clicks=True, **properties)
    return element


def button(label: Any, action: str, value: object = "", **properties: Any) -> html.Button:
    """A button that runs the script registered with `Controls.action`."""
    properties = {"data-action": action, "data-value": str(value), **properties}
    return html.Button(label, type="button", disable_n_clicks=True, **properties)


def choice(id: str, label: str, options: Mapping[str, str], className: str = "") -> html.Div:
    """One of a few options, the first to begin with. Scripts hear of it as the event "choose".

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
    """A labelled input, by default a number that is sent on Enter or on leaving it."""
    properties = {"type": "number", "debounce": True, **properties}
    return html.Div(
        [html.Label(label, htmlFor=id), dcc.Input(id=id, **properties)], className=f"field {className}"
    )


def slider(id: str, label: str, low: float, high: float, value: float) -> html.Div:
    return field(id, label, "slider", type="range", min=low, max=high, step=1, value=value, debounce=False)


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
    """Where `Plot.mount` puts a figure."""
    return slot(id, className=f"plot {className}", role="img", **{"aria-label": label})


def table(titles: Sequence[str], rows: Iterable[Sequence[Any]], className: str = "") -> html.Table:
    """On a narrow screen each row folds into a card, whose cells are labelled from `data-title`."""

    def cell(title: str, content: Any) -> html.Td:
        attributes: dict[str, Any] = {"data-title": title}
        return html.Td(content, **attributes)

    return html.Table(
        [
            html.Thead(html.Tr([html.Th(title, scope="col") for title in titles])),
            html.Tbody([html.Tr(list(map(cell, titles, row))) for row in rows]),
        ],
        className=className,
    )


def hint(text: Any, **properties: Any) -> html.P:
    return html.P(text, className="hint", **properties)
