"""What the server sends about an analysis. The scripts' types are generated from these."""

from typing import Annotated, Any, Literal

from pydantic import PlainValidator
from typing_extensions import TypedDict

from npcp_core.corrections.model import Corrections
from npcp_core.errors import NpcpError, Question
from npcp_core.saved.notes import Note
from npcp_core.settings import Athlete, Checked, Display, Method

from ..figures.base import Figure
from ..figures.timeline import Frame

PAGE_METHOD = Method(by="auto")
"""What the page opens an activity with."""


class StoredActivity(TypedDict):
    name: str
    sport: str | None
    questions: list[Question]


class SavedDocument(TypedDict):
    """The parts of a saved analysis that the scripts read. The rest they only carry."""

    activity: StoredActivity
    method: Method
    athlete: Athlete
    display: Display
    chosen: int | None
    pinned: int | None
    notes: list[Note]
    corrections: Corrections
    title: str
    comment: str
    pinned_boundaries: list[int] | None


def _unread(document: object) -> object:
    if not isinstance(document, dict):
        raise NpcpError("The request holds no analysis.")
    return document


Document = Annotated[dict[str, Any], PlainValidator(_unread, json_schema_input_type=SavedDocument)]
"""A saved analysis as JSON. `from_document` checks it."""


class Subject(Checked):
    """A question about an analysis."""

    document: Document


class Table(TypedDict):
    titles: list[str]
    rows: list[list[str]]


class PackedChannel(TypedDict):
    """One value a sample, in the unit shown: little-endian floats of so many bytes, in base64."""

    key: str
    title: str
    unit: str
    format: int | str
    bytes: int
    values: str


class ViewSegment(TypedDict):
    """The samples [start, end), with a cell for each column and a line for each panel."""

    start: int
    end: int
    zone: int | None
    cells: list[str]
    levels: list[list[float | None] | None]
    flag: str
    name: str
    note: str


class Point(TypedDict):
    """A segmentation. Its segments and colours are places in the view's lists."""

    count: int
    segments: list[int]
    colours: list[int]
    labels: list[str] | None
    work: list[bool] | None
    """For each segment, whether it counts as a repetition."""
    cost: float
    on_path: bool
    """Whether some penalty selects it. If not, both penalties are null."""
    min_penalty: float | None
    max_penalty: float | None
    detail: str


class ViewSession(TypedDict):
    """What the session was. `work` holds each repetition's samples."""

    sentence: str
    fade: str
    repetitions: Table | None
    work: list[tuple[int, int]]


class Path(TypedDict):
    path: list[Point]
    suggested: int
    pinned: Point | None
    """The pinned segmentation, where a correction has taken it off the elbow."""
    fewest: int
    most: int
    """`fewest` and `most` bound the numbers of changepoints that can be asked for."""
    ends_fixed: bool
    """Whether the path starts at the recognised repetitions, and keeps their ends."""
    segments: list[ViewSegment]
    session: ViewSession


class ViewZones(TypedDict):
    names: list[str]
    spans: list[str]
    times: list[tuple[str, float]]
    maximum: str
    source: str
    above: str
    note: str
    uses_maximum: bool


class ViewColumn(TypedDict):
    key: str
    title: str
    basic: bool


class ViewNote(TypedDict):
    start: int
    end: int
    name: str
    text: str
    span: str


class Headline(TypedDict):
    name: str
    sport: str
    sports_offered: list[tuple[str, str]]
    subtitle: str
    figures: list[tuple[str, str]]


class PackedView(Headline, Path):
    """All that is needed to show any segmentation on the path."""

    warnings: list[str]
    signal: str
    levels: Literal["fit", "mean"]
    axes: list[PackedChannel]
    panels: list[PackedChannel]
    resumes: list[int]
    laps: list[int]
    joins: list[int]
    fixed: list[int]
    sports: list[str]
    colours: list[str]
    zones: ViewZones
    columns: list[ViewColumn]
    notes: list[ViewNote]
    searched: dict[str, str]
    has: dict[str, bool]
    elbow: Figure
    timeline: Frame
