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
from .plan import ViewPlan

PAGE_METHOD = Method(by="auto")
"""What the page opens an activity with."""


class StoredActivity(TypedDict):
    name: str
    sport: str | None
    start: str | None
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


def _require_mapping(document: object) -> object:
    """Return the request's document, or raise NpcpError if it is not a JSON object."""
    if not isinstance(document, dict):
        raise NpcpError("The request holds no analysis.")
    return document


Document = Annotated[dict[str, Any], PlainValidator(_require_mapping, json_schema_input_type=SavedDocument)]
"""A saved analysis as JSON. `from_document` checks it."""


class Subject(Checked):
    """A request about an analysis, which holds its whole document."""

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
    is_workout: bool
    """Whether the labels are the parts of a structured session, such as "Rep 4" and "Rest"."""
    work: list[bool] | None
    """For each segment, whether it counts as a repetition."""
    changes: list[int | None] | None
    """For each segment, the place among the view's changes of the one that starts it."""
    hides_repetitions: bool
    cost: float
    detail: str


class ViewChange(TypedDict):
    """A change of heart rate and its cause: in a few words for the table, and as a sentence."""

    reason: str
    sentence: str


class ViewRange(TypedDict):
    """A boundary's sample, the first and last that fit about as well, and "within 2 min" or "gradual"."""

    at: int
    first: int
    last: int
    doubt: str


class ViewRanges(TypedDict):
    distinct: list[ViewRange]
    by_count: dict[str, list[int]]
    """For each segmentation, the places in `distinct` of its boundaries that are neither sharp nor fixed."""


class Stretches(TypedDict):
    """Rows that the table can show in place of the segments. They are places in the view's lists."""

    segments: list[int]
    colours: list[int]
    labels: list[str]


class StoryLine(TypedDict):
    """A thing that mattered in the samples [start, end), with the expected heart rate along them."""

    text: str
    start: int
    end: int
    expected: list[tuple[int, float]]


class ViewSession(TypedDict):
    """What the session was, and what mattered in it."""

    sentence: str
    remark: str
    story: list[StoryLine]
    tells_drift: bool


class ViewDates(TypedDict):
    """A dated series' date at each sample, and sets of ticks from the sparsest to the densest."""

    texts: list[str]
    ticks: list[list[tuple[int, str]]]


class Path(TypedDict):
    path: list[Point]
    suggested: int
    pinned: Point | None
    """The pinned segmentation, where a correction has taken it off the elbow."""
    fewest: int
    most: int
    """`fewest` and `most` bound the numbers of changepoints that can be asked for."""
    segments: list[ViewSegment]
    changes: list[ViewChange]
    splits: Stretches | None
    repetitions: Stretches | None


class ViewZones(TypedDict):
    names: list[str]
    spans: list[str]
    times: list[tuple[str, float]]
    maximum: str
    source: str
    above: str
    note: str
    uses_maximum: bool
    basis: str
    assumed: bool
    """Whether the zones rest on an assumed maximum, so that their colours are a guess."""


class ViewColumn(TypedDict):
    key: str
    title: str
    basic: bool
    on_phone: bool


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
    comment: str
    session: ViewSession


class PackedView(Headline, Path):
    """All that is needed to show any segmentation on the path."""

    warnings: list[str]
    remarks: list[str]
    """Routine notes on how the file was read, which need no attention."""
    ranges: ViewRanges
    dates: ViewDates | None
    plan: ViewPlan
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
