"""Converts Dash's HTML components to a tree of elements, in which no text can turn into markup."""

from collections.abc import Callable, Mapping
from typing import Any
from xml.etree.ElementTree import Element

from dash.development.base_component import Component

from npcp_core.display.text import one_line

_DASH_ONLY = {"children", "disable_n_clicks"}
_RENAMED = {"className": "class", "htmlFor": "for"}


def element_of(component: Component, is_left_out: Callable[[Mapping[str, Any]], bool]) -> Element:
    """Converts a component, and skips each descendant for whose properties `is_left_out` is true."""
    described = component.to_plotly_json()
    if described["namespace"] != "dash_html_components":
        raise TypeError(f"A {described['type']} cannot be drawn without Dash.")
    properties = described["props"]
    attributes = {
        _RENAMED.get(name, name): "" if value is True else str(value)
        for name, value in properties.items()
        if name not in _DASH_ONLY and value is not None and value is not False
    }
    element = Element(described["type"].lower(), attributes)
    children = properties.get("children")
    for child in children if isinstance(children, list) else [children]:
        if isinstance(child, Component):
            if not is_left_out(child.to_plotly_json()["props"]):
                element.append(element_of(child, is_left_out))
        elif child is not None and len(element):
            element[-1].tail = (element[-1].tail or "") + one_line(child)
        elif child is not None:
            element.text = (element.text or "") + one_line(child)
    return element
