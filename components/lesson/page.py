"""The frame of "How it works": four steps, shown one at a time."""

from dash import html
from dash.development.base_component import Component

from ..controls import button, hint, slot
from ..server.exchange import Answer
from . import models, penalty, race, split

_STEPS = {"split": split, "penalty": penalty, "race": race, "models": models}
ANSWERS: dict[str, Answer] = {"split": split.demonstrate, "race": race.run}


def layout() -> Component:
    tabs = [
        button(
            f"{number}. {step.TITLE}",
            "lesson",
            key,
            id=f"{key}-step-tab",
            role="tab",
            **{"aria-controls": f"{key}-step"},
        )
        for number, (key, step) in enumerate(_STEPS.items(), start=1)
    ]
    panels = [
        slot(
            f"{key}-step",
            [html.P(step.CLAIM, className="claim"), *step.layout()],
            className="step",
            role="tabpanel",
            hidden=True,
            **{"aria-labelledby": f"{key}-step-tab"},
        )
        for key, step in _STEPS.items()
    ]
    credit = hint(
        "Left and right arrows work each step; 1 to 4 change step. The method is from Haynes, Fearnhead and "
        "Eckley, “A computationally efficient nonparametric approach for changepoint detection”."
    )
    return slot(
        "lesson-page",
        [
            html.H1("How it works"),
            slot("lesson-message", role="status"),
            html.Section(
                [slot("steps", tabs, role="tablist", className="tabs", **{"aria-label": "Steps"}), *panels],
                className="card",
            ),
            credit,
        ],
        className="lesson",
        hidden=True,
    )
