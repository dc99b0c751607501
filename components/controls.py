"""The page's building blocks. `assets/page/controls.mjs` gives buttons and choices their behaviour."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component


def slot(id: str, children: Any = None, tag: Any = html.Div, **properties: Any) -> Component:
    """An element that scripts address. Dash does not count its clicks, which would slow each one."""
    element: Component = tag(children, id=id, disable_n_clicks=True, **properties)
    return element


def button(label: Any, action: str, value: object = "", **properties: Any) -> html.Button:
    """A button that runs the script registered with `onAction`."""
    properties = {"data-action": action, "data-value": str(value), **properties}
    return html.Button(label, type="button", disable_n_clicks=True, **properties)


def choice(
    id: str,
    label: str,
    options: Mapping[str, str],
    className: str = "",
    explanations: Mapping[str, str] | None = None,
) -> html.Div:
    """A group of buttons of which one is pressed, at first the first. Scripts listen to it with `onChoice`.

    It is not a dcc.RadioItems, which nests inputs inside list options, where screen readers cannot use them.
    """
    first = next(iter(options))
    children: list[Component] = []
    for value, text in options.items():
        explanation_id = f"{id}-{value}" if explanations else None
        state = {"aria-pressed": str(value == first).lower(), "aria-describedby": explanation_id}
        children.append(button(text, "choose", value, **state))
        if explanations:
            children.append(slot(f"{id}-{value}", explanations[value], html.Span, className="hint"))
    attributes: dict[str, Any] = {"aria-label": label, "data-choice": id}
    return html.Div(children, className=f"choice {className}", role="group", **attributes)


def field(id: str, label: str, className: str = "", **attributes: str | int) -> Component:
    """A labelled input with these HTML attributes. Scripts connect it to a setting with `bindField`.

    Dash has no plain input element, so `addInputs` in the scripts makes it, in an exported page too.
    """
    described = {"data-input": json.dumps({"id": id, "inputmode": "decimal", **attributes})}
    return slot(f"{id}-field", html.Label(label, htmlFor=id), className=f"field {className}", **described)


def menu(id: str, label: Any, children: Sequence[Any], *, closes_on_click: bool = False) -> Component:
    """A button that opens a panel over the page. With `closes_on_click`, any button in it closes it."""
    content = [html.Summary(label), html.Div(list(children), className="menu-panel")]
    closing = {"data-closes-on-click": "true" if closes_on_click else None}
    return slot(id, content, html.Details, className="menu", **closing)


def labelled(label: str, control: Any, className: str = "", **properties: Any) -> html.Div:
    """A control with a text label before it."""
    return html.Div([html.Span(label), control], className=f"field {className}", **properties)


def plot(id: str, label: str, className: str = "") -> Component:
    """An element in which the scripts draw a Plotly figure."""
    return slot(id, className=f"plot {className}", role="img", **{"aria-label": label})


def hint(text: Any, **properties: Any) -> html.P:
    """A paragraph in the style of a hint."""
    return html.P(text, className="hint", **properties)
