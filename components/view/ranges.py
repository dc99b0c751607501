"""The ranges of the boundaries that are not sharp, for every segmentation on offer."""

from npcp_core.analysis import Analysis
from npcp_core.analysis.ranges import BoundaryRange
from npcp_core.display.ranges import doubt

from .shapes import ViewRange, ViewRanges


def describe_ranges(analysis: Analysis) -> ViewRanges:
    """Word each distinct range once, and list those that each segmentation has."""
    counts = analysis.offered_counts
    distinct: list[ViewRange] = []
    places: dict[tuple[int, BoundaryRange | None], int | None] = {}

    def place(boundary: int, found: BoundaryRange | None) -> int | None:
        """The place of a boundary's range in `distinct`, or None if the boundary is sharp or fixed."""
        if (boundary, found) not in places:
            words = doubt(analysis.activity, boundary, found)
            places[boundary, found] = len(distinct) if words else None
            if found and words:
                distinct.append(ViewRange(first=found.first, last=found.last, doubt=words))
        return places[boundary, found]

    by_count = {
        str(count): list(map(place, analysis.segmentation(count).changepoints, ranges))
        for count, ranges in zip(counts, analysis.ranges_at(counts), strict=True)
    }
    return ViewRanges(distinct=distinct, by_count=by_count)
