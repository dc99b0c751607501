"""Decides which region of the elbow the page and the exports shade."""

from ..analysis.detection import Detection
from ..changepoints.results import Elbow


def shaded_region(detection: Detection) -> Elbow | None:
    """The elbow's region if the suggestion comes from it. Otherwise a band would contradict it."""
    elbow = detection.path.elbow
    # Documents of the first releases do not state the bend, so there the region must contain the suggestion.
    is_at_bend = detection.bend in (None, elbow.suggested) and elbow.fewest <= elbow.suggested
    return elbow if is_at_bend and not detection.ends_fixed else None
