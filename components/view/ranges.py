"""The ranges of the boundaries that are not sharp, for every segmentation on offer."""

from npcp_core.analysis import Analysis
from npcp_core.analysis.ranges import BoundaryRange
from npcp_core.display.ranges import doubt

from .shapes import ViewRange, ViewRanges


def describe_ranges(analysis: Analysis) -> ViewRanges:
    """Word each distinct range once, and list those that each segmentation has."""
    counts = analysis.offered_counts
    places: dict[tuple[int, BoundaryRange], int] = {}
    by_count = {
        str(count): [
            places.setdefault((at, found), len(places))
            for at, found in zip(analysis.segmentation(count).changepoints, ranges, strict=True)
            if found and not found.sharp
        ]
        for count, ranges in zip(counts, analysis.ranges_at(counts), strict=True)
    }
    distinct = [
        ViewRange(at=at, first=found.first, last=found.last, doubt=doubt(analysis.activity, at, found))
        for at, found in places
    ]
    return ViewRanges(distinct=distinct, by_count=by_count)
