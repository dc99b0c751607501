"""The field that takes the session's plan, and the reading of its text while it is typed."""

from dash import html
from dash.development.base_component import Component
from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.corrections.model import MAX_PLAN_LENGTH
from npcp_core.display.plan import passed_over
from npcp_core.settings import Checked
from npcp_core.workouts.plan.parser import readings
from npcp_core.workouts.plan.tokens import PlanError
from npcp_core.workouts.plan.writing import write

from ..controls import slot


class PlanText(Checked):
    text: str = Field(max_length=MAX_PLAN_LENGTH, title="Plan")


class PlanReading(TypedDict):
    """How a text was understood. If it was not, `problem` says why, and `parts` has the text in three
    pieces, of which the middle one is at fault."""

    understood: str
    passed_over: str
    other_readings: list[str]
    problem: str
    parts: list[str]


def layout() -> Component:
    """`assets/panels/plan.mjs` builds the field in here."""
    return slot("plan-panel", tag=html.Div, className="plan", hidden=True)


def read(request: PlanText) -> PlanReading:
    """Parse a plan's text, and say how it was understood or which part was not."""
    text = request.text
    try:
        plan, *others = readings(text)
    except PlanError as error:
        parts = [text[: error.start], text[error.start : error.end], text[error.end :]]
        return PlanReading(understood="", passed_over="", other_readings=[], problem=str(error), parts=parts)
    return PlanReading(
        understood=write(plan),
        passed_over=passed_over(plan),
        other_readings=list(map(write, others)),
        problem="",
        parts=[],
    )
