"""Each change in a sentence, and how firm it is."""

from typing_extensions import TypedDict

from npcp_core.saved.document import from_document

from ..view.shapes import Subject


class Change(TypedDict):
    at: str
    sentence: str
    firmness: float


class Changes(TypedDict):
    changes: list[Change]


def report(request: Subject) -> Changes:
    saved = from_document(request.document)
    analysis, units, count = saved.analysis, saved.units, saved.chosen
    rows = zip(
        analysis.segments(count)[1:], analysis.changes(count, units), analysis.firmness(count), strict=True
    )
    return Changes(
        changes=[
            Change(at=units.time(segment.start_s), sentence=sentence, firmness=firmness)
            for segment, sentence, firmness in rows
        ]
    )
