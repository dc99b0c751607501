"""Answers the page's requests to analyse a file or a demo."""

import base64
import hashlib
import time
import zlib
from contextlib import suppress
from functools import cache, lru_cache
from typing import Annotated, NamedTuple

from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.activity.demos.catalogue import demo
from npcp_core.activity.demos.season import SEASON, season_run
from npcp_core.activity.formats.accounts import Label
from npcp_core.activity.formats.recognise import refusal
from npcp_core.activity.limits import MAX_DESCRIPTION_LENGTH, MAX_UPLOAD_BYTES, check_upload
from npcp_core.activity.model import Activity
from npcp_core.activity.read import read_activity, read_member
from npcp_core.analysis import Analysis, analyse
from npcp_core.analysis.detection import Detection, detect
from npcp_core.editing.saved_edits import carried_over
from npcp_core.errors import NpcpError, Question
from npcp_core.following.summary import Summary, fingerprint, summarise
from npcp_core.saved.document import Saved, from_document, is_saved, load, to_document
from npcp_core.settings import Athlete, Checked, Display, Method

from ..server.exchange import Refusal
from ..server.guard import in_words
from ..view.build import build_view
from ..view.shapes import PAGE_METHOD, Document, PackedView, Subject

_Text = Annotated[str, Field(max_length=1000)]
_Label = Annotated[str, Field(max_length=MAX_DESCRIPTION_LENGTH)]
_MOST_FILES = 50
_LONGEST_BATCH_S = 2


class _File(Checked):
    name: _Text = ""
    contents: str = ""
    """A data URL."""
    packed: bool = False
    """Whether the browser has gzipped the file in order to send it."""
    title: _Label = ""
    """The title that an account's export gives it."""
    description: _Label = ""
    choices: dict[_Text, _Text] = Field(default={}, max_length=50)
    method: Method = PAGE_METHOD
    athlete: Athlete = Athlete()
    display: Display = Display()


class Opening(_File):
    """A file to read, or instead the key of a demo."""

    demo: _Text | None = None
    earlier: Document | None = None
    """The same file as it was read with other choices. Its notes and corrections are carried over."""


class BatchFile(_File):
    """One of the many files of an archive or a folder."""

    unlikely: bool = False
    """Whether it is skipped unless it proves to be an activity."""


class Batch(Checked):
    files: tuple[BatchFile, ...] = Field(max_length=_MOST_FILES)


class Read(TypedDict):
    """`key` is the same however often a file is dropped. `own_settings` is true of a saved analysis."""

    key: str
    document: Document
    own_settings: bool


class Opened(Read):
    """An activity to show. The questions are about what was assumed in reading it."""

    view: PackedView
    questions: tuple[Question, ...]


class Added(Read):
    """An activity to list, which needs no view."""

    summary: Summary


class BatchAdded(TypedDict):
    """A result for each of the first files of a batch. The browser sends the others again."""

    results: list[Added | Refusal]


class Summarised(TypedDict):
    summary: Summary


class _Analysed(NamedTuple):
    saved: Saved
    key: str
    own_settings: bool = False


def open_activity(request: Opening) -> Opened:
    """Analyse a file or a demo, and build all that the page draws of it."""
    is_default = (request.method, request.athlete, request.earlier) == (PAGE_METHOD, Athlete(), None)
    if request.demo is not None and is_default:
        return _open_default_demo(request.demo, request.display)
    return _open(request)


@lru_cache(maxsize=8)
def _open_default_demo(key: str, display: Display) -> Opened:
    """The reply for a demo with nobody's own zones. Most visits start with it, so it is built once."""
    return _open(Opening(demo=key, display=display))


def _open(request: Opening) -> Opened:
    """Analyse the request's file or demo, carry any earlier work over to it, and build its view."""
    saved, key, own_settings = _analyse_request(request)
    if request.earlier is not None:
        saved = carried_over(from_document(request.earlier), saved)
    questions = () if own_settings else saved.analysis.activity.questions
    view = build_view(saved)  # It solves counts that are off the path, which the document then keeps.
    return Opened(
        key=key, document=to_document(saved), own_settings=own_settings, view=view, questions=questions
    )


def add_activity(request: Opening) -> Added:
    """Analyse a file or a demo, and sum it up for a list."""
    return _added(_analyse_request(request))


def add_batch(request: Batch) -> BatchAdded:
    """Analyse several files for the library in one request, as many as a few seconds allow."""
    results: list[Added | Refusal] = []
    deadline = time.monotonic() + _LONGEST_BATCH_S
    for file in request.files:
        try:
            results.append(_added(_analyse_file(file)))
        except Exception as error:  # noqa: BLE001 - a fault of ours on one file must not lose the others
            known = error if isinstance(error, NpcpError) else NpcpError("")
            results.append(
                Refusal(error=in_words(error), questions=known.questions, no_activity=known.no_activity)
            )
        if time.monotonic() > deadline:
            break
    return BatchAdded(results=results)


def summarise_document(request: Subject) -> Summarised:
    """Sum up an activity that the browser already holds."""
    return Summarised(summary=summarise(from_document(request.document)))


def _added(analysed: _Analysed) -> Added:
    """The reply for an activity that goes in the library: its key, its document and its summary."""
    saved, key, own_settings = analysed
    return Added(key=key, document=to_document(saved), own_settings=own_settings, summary=summarise(saved))


def _analyse_request(request: Opening) -> _Analysed:
    """Analyse the demo that the request names, or else its file."""
    if request.demo is None:
        return _analyse_file(request)
    detection = _demo_detection(request.demo, request.method)
    analysis = Analysis(_simulated(request.demo), request.method, request.athlete, detection)
    return _Analysed(Saved(analysis, request.display), key="")


def _analyse_file(file: _File) -> _Analysed:
    """Decode an uploaded file, and load it as a saved analysis or else read and analyse its activity."""
    data = _decode(file.contents)
    if file.packed:
        data = _unpacked(data)
    if is_saved(data):
        # Its notes may differ from those on the same activity in the library, so it gets a key of its own.
        return _Analysed(load(data), hashlib.sha256(data).hexdigest()[:32], own_settings=True)
    if isinstance(file, BatchFile) and file.unlikely:
        activity = read_member(data, file.name, file.choices, is_unlikely=True)
    else:
        activity = read_activity(data, file.name, file.choices)
    if activity is None:
        raise refusal("a text with no activity in it")
    activity = Label(file.title, file.description).put_on(activity)
    return _Analysed(Saved(analyse(activity, file.method, file.athlete), file.display), fingerprint(activity))


def _simulated(key: str) -> Activity:
    """The demo with this key, which may be a run of the simulated season."""
    return season_run(key) if key in SEASON else demo(key)


def _demo_detection(key: str, method: Method) -> Detection:
    """Search a demo for changepoints, or take the cached result if the method is the default."""
    return _default_demo_detection(key) if method == PAGE_METHOD else detect(_simulated(key), method)


@cache
def _default_demo_detection(key: str) -> Detection:
    """A demo's search with the default method, which is cached since every visit opens on a demo."""
    return detect(_simulated(key), PAGE_METHOD)


def _decode(data_url: str) -> bytes:
    """The bytes of a base64 data URL. Raises NpcpError if it is damaged."""
    try:
        return base64.b64decode(data_url.partition(",")[2], validate=True)
    except ValueError:
        raise NpcpError("The file was damaged on its way here. Open it again.") from None


def _unpacked(data: bytes) -> bytes:
    """Unzip a file that the browser has gzipped. For a ZIP's member, this tests the archive's checksum."""
    inflater = zlib.decompressobj(16 + zlib.MAX_WBITS)
    with suppress(zlib.error):
        content = inflater.decompress(data, MAX_UPLOAD_BYTES + 1)
        check_upload(len(content))
        if inflater.eof:
            return content
    raise NpcpError("The file is damaged or cut short. Download it again.")
