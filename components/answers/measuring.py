"""The figures of the stretch that the timeline is zoomed to."""

from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.corrections.model import Sample
from npcp_core.display.columns import columns_for
from npcp_core.errors import NpcpError
from npcp_core.saved.document import from_document

from ..view.shapes import Subject


class Zoomed(Subject):
    start: Sample = Field(title="Start")
    end: Sample = Field(title="End")


class Measured(TypedDict):
    """The samples [start, end), with a cell for each of the view's columns."""

    start: int
    end: int
    cells: list[str]


def measure(request: Zoomed) -> Measured:
    """Measure a stretch of the activity, and word its figures as the table would."""
    saved = from_document(request.document)
    if not request.start < request.end <= len(saved.analysis.activity):
        raise NpcpError("That stretch lies outside the activity.")
    segment = saved.analysis.segment(request.start, request.end)
    cells = [column.text(segment) for column in columns_for(saved.analysis, saved.units)]
    return Measured(start=request.start, end=request.end, cells=cells)
