"""The place of "How it works" in the layout, and its two questions."""

from typing import Annotated

from dash import html
from dash.development.base_component import Component
from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.saved.document import from_document
from npcp_core.settings import Checked
from npcp_core.teaching.series import shortened

from ..controls import slot
from ..server.exchange import Answer
from ..view.shapes import Subject
from .cost import Split
from .crops import Corners
from .methods import Race
from .pruning import Candidates, Growth
from .shapes import Picture, Series
from .studies import Evidence, Thresholds


class Shortened(TypedDict):
    series: Series
    note: str


class Scene(Checked):
    """Which step is to be drawn, and how its controls stand."""

    of: Annotated[
        Split | Candidates | Growth | Race | Evidence | Thresholds | Corners,
        Field(discriminator="step", title="Step"),
    ]


def layout() -> Component:
    """The scripts fill it on the first visit, so that the analysis page does not wait for it."""
    parts = [html.H1("How it works"), slot("lesson-message", role="status"), slot("talk", className="card")]
    return slot("lesson-page", parts, className="lesson", hidden=True)


def shorten(request: Subject) -> Shortened:
    analysis = from_document(request.document).analysis
    channel, signal = shortened(analysis)
    unit = "s" if analysis.activity.timed else "samples"
    note = f"Averaged over {signal.step_s:,} {unit}" if signal.step_s > 1 else ""
    return Shortened(series=Series(channel=channel, values=signal.values.tolist()), note=note)


def draw(request: Scene) -> Picture:
    return request.of.picture()


ANSWERS: dict[str, Answer] = {"series": shorten, "picture": draw}
