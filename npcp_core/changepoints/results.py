"""What the searches return."""

from dataclasses import dataclass

from ..phrases import counted

_CHANGEPOINTS_PRINTED = 6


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
    """Numbers of changepoints, all on the path: the ends of the elbow region, and the suggestion.

    The suggestion lies within the region, except that an activity's may be coarser.
    """

    fewest: int
    suggested: int
    most: int


@dataclass(frozen=True)
class PenaltyPath:
    segmentations: tuple[PathSegmentation, ...]
    """From the fewest changepoints to the most."""
    elbow: Elbow

    @property
    def suggested(self) -> PathSegmentation:
        """The segmentation with the elbow's suggested number of changepoints."""
        return next(each for each in self.segmentations if len(each.changepoints) == self.elbow.suggested)

    def __repr__(self) -> str:
        """A few lines: the path's range, and the segmentations around the suggestion."""
        counts = [len(each.changepoints) for each in self.segmentations]
        place = counts.index(self.elbow.suggested) if self.elbow.suggested in counts else 0
        lines = [
            f"PenaltyPath of {counted(len(counts), 'segmentation')} with {counts[0]} to "
            f"{counts[-1]} changepoints; suggested: {self.elbow.suggested}"
        ]
        for each in self.segmentations[max(0, place - 1) : place + 2]:
            listed = ", ".join(map(str, each.changepoints[:_CHANGEPOINTS_PRINTED]))
            rest = ", ..." * (len(each.changepoints) > _CHANGEPOINTS_PRINTED)
            lines.append(
                f"  {len(each.changepoints)}: cost {each.cost:.6g}, penalties {each.min_penalty:.4g} to "
                f"{each.max_penalty:.4g}, changepoints [{listed}{rest}]"
            )
        return "\n".join(lines)
