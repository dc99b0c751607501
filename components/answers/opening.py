"""A file or a demo in, an analysis out."""

import base64
import hashlib
import zlib
from contextlib import suppress
from functools import cache
from typing import Annotated

from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.activity.demos.catalogue import demo
from npcp_core.activity.formats.accounts import Label
from npcp_core.activity.limits import MAX_DESCRIPTION_LENGTH, MAX_UPLOAD_BYTES, check_upload
from npcp_core.activity.read import read_activity
from npcp_core.analysis import Analysis, analyse
from npcp_core.analysis.detection import Detection, detect
from npcp_core.corrections.saved_edits import carried_over
from npcp_core.errors import NpcpError, Question
from npcp_core.following.summary import Summary, fingerprint, summarise
from npcp_core.saved.document import Saved, from_document, is_saved, load, to_document
from npcp_core.settings import Athlete, Checked, Display, Method

from ..view.build import build_view
from ..view.shapes import PAGE_METHOD, Document, PackedView, Subject

_Text = Annotated[str, Field(max_length=1000)]


class Opening(Checked):
    """A demo's key, or else a file."""

    demo: _Text | None = None
    name: _Text = ""
    contents: str = ""
    """A data URL."""
    packed: bool = False
    """Whether the browser has gzipped the file for the journey."""
    title: _Text = ""
    description: Annotated[str, Field(max_length=MAX_DESCRIPTION_LENGTH)] = ""
    earlier: Document | None = None
    """The same file as it was read with other choices. Its notes and corrections are carried over."""
    choices: dict[_Text, _Text] = Field(default={}, max_length=50)
    method: Method = PAGE_METHOD
    athlete: Athlete = Athlete()
    display: Display = Display()


class Read(TypedDict):
    """A file has the same key however often it is dropped, and a saved one has settings of its own."""

    key: str
    document: Document
    own_settings: bool


class Opened(Read):
    """The questions are about what was assumed in reading."""

    view: PackedView
    questions: tuple[Question, ...]


class Added(Read):
    summary: Summary


class Summarised(TypedDict):
    summary: Summary


def open_activity(request: Opening) -> Opened:
    saved, key, own_settings = _read(request)
    if request.earlier is not None:
        saved = carried_over(from_document(request.earlier), saved)
    questions = () if own_settings else saved.analysis.activity.questions
    view = build_view(saved)  # It solves counts that are off the path, which the document then keeps.
    return Opened(
        key=key, document=to_document(saved), own_settings=own_settings, view=view, questions=questions
    )


def add_activity(request: Opening) -> Added:
    """One of many, for the library, which has no use for a view."""
    saved, key, own_settings = _read(request)
    return Added(key=key, document=to_document(saved), own_settings=own_settings, summary=summarise(saved))


def summarise_document(request: Subject) -> Summarised:
    return Summarised(summary=summarise(from_document(request.document)))


def _read(request: Opening) -> tuple[Saved, str, bool]:
    if request.demo is not None:
        detection = _demo_detection(request.demo, request.method)
        analysis = Analysis(demo(request.demo), request.method, request.athlete, detection)
        return Saved(analysis, request.display), "", False
    data = _decode(request.contents)
    if request.packed:
        data = _unpacked(data)
    if is_saved(data):
        # It may hold other notes than the same activity does in the library, and so stands beside that.
        return load(data), hashlib.sha256(data).hexdigest()[:32], True
    activity = Label(request.title, request.description).put_on(
        read_activity(data, request.name, request.choices)
    )
    return (
        Saved(analyse(activity, request.method, request.athlete), request.display),
        fingerprint(activity),
        False,
    )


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


def _unpacked(data: bytes) -> bytes:
    """A member of a ZIP comes as it was stored there, so the checksum is the archive's own."""
    inflater = zlib.decompressobj(16 + zlib.MAX_WBITS)
    with suppress(zlib.error):
        content = inflater.decompress(data, MAX_UPLOAD_BYTES + 1)
        check_upload(len(content))
        if inflater.eof:
            return content
    raise NpcpError("The file is damaged or cut short. Download it again.")
