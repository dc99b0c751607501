"""A file or a demo in, an analysis out."""

import base64
from functools import cache
from typing import Annotated

from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.activity.demos.catalogue import demo
from npcp_core.activity.read import read_activity
from npcp_core.analysis import Analysis, analyse
from npcp_core.detection import Detection, detect
from npcp_core.errors import NpcpError, Question
from npcp_core.saved.document import Saved, is_saved, load, to_document
from npcp_core.settings import Athlete, Checked, Display, Method

from ..view.build import build_view
from ..view.shapes import PAGE_METHOD, Document, PackedView

_Text = Annotated[str, Field(max_length=1000)]


class Opening(Checked):
    """A demo's key, or else a file."""

    demo: _Text | None = None
    name: _Text = ""
    contents: str = ""
    """A data URL, as dcc.Upload gives it."""
    choices: dict[_Text, _Text] = Field(default={}, max_length=50)
    method: Method = PAGE_METHOD
    athlete: Athlete = Athlete()
    display: Display = Display()


class Opened(TypedDict):
    """A saved file has settings of its own. The questions are about what was assumed in reading."""

    document: Document
    view: PackedView
    own_settings: bool
    questions: tuple[Question, ...]


def open_activity(request: Opening) -> Opened:
    if request.demo is not None:
        detection = _demo_detection(request.demo, request.method)
        analysis = Analysis(demo(request.demo), request.method, request.athlete, detection)
        return _opened(Saved(analysis, request.display))
    data = _decode(request.contents)
    if is_saved(data):
        return _opened(load(data), own_settings=True)
    activity = read_activity(data, request.name, request.choices)
    saved = Saved(analyse(activity, request.method, request.athlete), request.display)
    return _opened(saved, questions=activity.questions)


def _opened(saved: Saved, own_settings: bool = False, questions: tuple[Question, ...] = ()) -> Opened:
    view = build_view(saved)
    return Opened(document=to_document(saved), view=view, own_settings=own_settings, questions=questions)


def _demo_detection(key: str, method: Method) -> Detection:
    return _default_demo_detection(key) if method == PAGE_METHOD else detect(demo(key), method)


@cache
def _default_demo_detection(key: str) -> Detection:
    """Every visit opens on a demo, so its search is done once."""
    return detect(demo(key), PAGE_METHOD)


def _decode(data_url: str) -> bytes:
    try:
        return base64.b64decode(data_url.partition(",")[2], validate=True)
    except ValueError:
        raise NpcpError("The file was damaged on its way here. Drop it again.") from None
