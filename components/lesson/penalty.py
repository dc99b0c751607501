"""The words of the step on the penalty, which are made from the penalty path that it draws."""

import math
from dataclasses import dataclass

from typing_extensions import TypedDict

from npcp_core.changepoints.results import PathSegmentation, PenaltyPath
from npcp_core.phrases import counted
from npcp_core.units import plain_number


class PathCorner(TypedDict):
    """A segmentation that is optimal for the penalties from `min_penalty` to `max_penalty`."""

    count: int
    cost: float
    min_penalty: float
    max_penalty: float | None
    says: str
    """What the picture shows while this corner is chosen."""


class PenaltyPart(TypedDict):
    """What one press of the clicker shows. Its caption is `teaches` and then the chosen corner's `says`."""

    count: int
    teaches: str
    lights: list[str]
    """The names of the formula's terms to highlight."""


@dataclass(frozen=True)
class Curve:
    """A penalty path, with the count at the centre of its elbow."""

    path: PenaltyPath
    elbow: int

    @property
    def has_elbow(self) -> bool:
        """Whether the drawn curve bends. The elbow falls on its first point if there is no bend to find."""
        return self.elbow > _count(self.path.segmentations[0])

    def corners(self) -> list[PathCorner]:
        """Returns the curve's points, each with the sentence that describes it."""
        return [
            PathCorner(
                count=_count(each),
                cost=each.cost,
                min_penalty=each.min_penalty,
                max_penalty=each.max_penalty,
                says=self._around_elbow(each) if self.has_elbow else self._without_elbow(each),
            )
            for each in self.path.segmentations
        ]

    def parts(self) -> list[PenaltyPart]:
        """Returns the finest segmentation, a coarse one and the elbow's, as far as those three differ."""
        counts = [_count(each) for each in self.path.segmentations]
        place = counts.index(self.elbow)
        coarse = counts[max(place // 3, 1) if place > 1 else 0]
        lessons = [
            (counts[-1], "More changes always fit better.", "fit"),
            (coarse, "So each of the m changes pays a penalty ξ.", "penalty"),
            (self.elbow, "A line of slope −ξ touches the curve at the best answer.", "penalty"),
        ]
        parts, sentences, lights = [], [], []
        for index, (count, sentence, term) in enumerate(lessons):
            sentences.append(sentence)
            lights.append(term)
            # A picture that a later part shows is not shown twice. Its sentence moves to the next part.
            if all(count != later for later, _, _ in lessons[index + 1 :]):
                parts.append(PenaltyPart(count=count, teaches=" ".join(sentences), lights=lights))
                sentences, lights = [], []
        return parts

    def _around_elbow(self, corner: PathSegmentation) -> str:
        """Says where a corner lies in relation to the elbow."""
        first, count = self.path.segmentations[0], _count(corner)
        if count > self.path.elbow.most:
            return f"This low penalty lets in {count} changes, {count - self.elbow} more than at the elbow."
        if count == 0:
            return "At this penalty no change gains enough to pay it."
        if count < self.path.elbow.fewest or corner is first:
            return f"This high penalty leaves only {counted(count, 'change')}."
        gain = plain_number((first.cost - corner.cost) / (count - _count(first)), 3)
        later = f"at most {plain_number(corner.min_penalty, 3)}" if corner.min_penalty else "nothing"
        average = " on average" if count - _count(first) > 1 else ""
        words = f"This is the elbow: a change gains {gain}{average} up to here, then {later}."
        suggested = self.path.elbow.suggested
        if suggested == self.elbow:
            return words
        return f"{words} To an athlete, npcp suggests {counted(suggested, 'change')}."

    def _without_elbow(self, corner: PathSegmentation) -> str:
        """Describes a corner of a curve that has no elbow, and says why it has none."""
        first, *others = self.path.segmentations
        changes = counted(_count(corner), "change") if corner.changepoints else "no change"
        if not others:
            allowed = " that the settings allow" if corner.min_penalty else ""
            return f"Here every penalty{allowed} gives {changes}, so the curve is one point."
        if first.changepoints and math.isfinite(first.max_penalty):
            highest = plain_number(first.max_penalty, 3)
            limit = f"The settings allow none above {highest}, so no elbow is in view."
            return f"This penalty gives {changes}. {limit}"
        if corner is first:
            return "This curve has no elbow: the search finds no change that gains more than noise would."
        return f"This low penalty lets in {changes}, but none gains more than noise would."


def _count(segmentation: PathSegmentation) -> int:
    """Returns a segmentation's number of changes."""
    return len(segmentation.changepoints)
