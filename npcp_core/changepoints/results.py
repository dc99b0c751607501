"""What the searches return."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Segmentation:
    changepoints: tuple[int, ...]
    """Ascending. Each is the 0-based index of a segment's first sample, and neither 0 nor n."""
    cost: float
    """Without penalties."""


@dataclass(frozen=True)
class PathSegmentation(Segmentation):
    """A segmentation with the interval of penalties, within the searched range, on which it is optimal."""

    min_penalty: float
    max_penalty: float
    """Infinite for the segmentation with no change but the fixed ones, where the range has no upper end."""


@dataclass(frozen=True)
class Elbow:
    """Numbers of changepoints, all on the path: the ends of the elbow region and the suggestion within it."""

    fewest: int
    suggested: int
    most: int


@dataclass(frozen=True)
class PenaltyPath:
    segmentations: tuple[PathSegmentation, ...]
    """From the fewest changepoints to the most."""
    elbow: Elbow
