"""The lesson's place in the layout, and the questions that its scripts ask the server."""

from typing import Annotated

from dash import html
from dash.development.base_component import Component
from pydantic import Field

from npcp_core.settings import Checked

from ..controls import slot
from ..server.exchange import Answer
from .cost import CostScene
from .crops import CropsScene
from .methods import MethodsScene
from .pruning import PruningScene, WorkScene
from .shapes import Picture
from .studies import EvidenceScene, ThresholdsScene
from .subject import search, shorten

_AnyScene = CostScene | PruningScene | WorkScene | MethodsScene | EvidenceScene | ThresholdsScene | CropsScene


class Scene(Checked):
    """A request for a picture: the step to draw, and the values of its controls."""

    of: Annotated[_AnyScene, Field(discriminator="step", title="Step")]


def layout() -> Component:
    """Returns an empty page. The scripts fill it on the first visit, so the analysis does not wait for it."""
    parts = [html.H1("How it works"), slot("lesson-message", role="status"), slot("talk", className="card")]
    return slot("lesson-page", parts, className="lesson", hidden=True)


def draw(request: Scene) -> Picture:
    """Returns the picture of the lesson's step that the request describes."""
    return request.of.picture()


ANSWERS: dict[str, Answer] = {"series": shorten, "searched": search, "picture": draw}
