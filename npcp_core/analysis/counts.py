"""The segmentation for each number of changepoints, whether or not a penalty selects it."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from ..activity.model import Activity
from ..changepoints.checks import is_whole
from ..changepoints.neighbourhood import check_count
from ..changepoints.results import Segmentation
from ..corrections.model import Corrections
from ..errors import NpcpError
from ..settings import Method
from .detection import MOST_CHANGEPOINTS, Detection, problem_of
from .problem import Problem

OFFERED_CHANGEPOINTS = 20
"""Every count up to this many beyond the path's first is offered without a further request."""
OFFERED_COARSER = 40
"""Below the number of recognised ends, at most this many counts are offered, evenly spaced."""


class Counts:
    """Looks a count up on a detection's path, or else searches for it once and remembers the answer."""

    def __init__(
        self, activity: Activity, method: Method, corrections: Corrections, detection: Detection
    ) -> None:
        self._activity, self._method, self._corrections = activity, method, corrections
        self._detection = detection
        self.on_path = tuple(len(each.changepoints) for each in detection.path.segmentations)
        stored = (*detection.off_path, *detection.inherited, *detection.path.segmentations)
        self._known: dict[int, Segmentation] = {len(each.changepoints): each for each in stored}

    def segmentation(self, count: int) -> Segmentation:
        """The segmentation with this many changepoints. Raises NpcpError if none can have so many."""
        if count not in self._known:
            if is_whole(count) and int(count) > self.possible[-1] == MOST_CHANGEPOINTS:
                raise NpcpError(
                    f"An analysis can have at most {MOST_CHANGEPOINTS} changepoints, not {count:,}. "
                    f"Choose from {self.possible[0]} to {MOST_CHANGEPOINTS}."
                )
            self._search({check_count(count, self.possible)})
        if count not in self._known:
            raise NpcpError(f"No segmentation with {count} changepoints meets the corrections.")
        return self._known[count]

    @cached_property
    def possible(self) -> range:
        """The numbers of changepoints that can be asked for.

        Below the number of recognised ends, those ends are not kept fixed.
        """
        limits = list(self._known)
        # A saved analysis whose settings no longer suit its activity still has the counts that it stored.
        with suppress(NpcpError):
            limits += [self._free_problem.counts[0], min(self._problem.counts[-1], MOST_CHANGEPOINTS)]
        return range(min(limits), max(limits) + 1)

    def offered(self) -> tuple[int, ...]:
        """The path's counts, those that it skips near its start, and any others that have been found.

        A path with fixed ends starts at the repetitions, so the counts below it are offered as well.
        """
        first, last = self.on_path[0], self.on_path[-1]
        skipped = set(range(first, min(first + OFFERED_CHANGEPOINTS, last) + 1)) - self._known.keys()
        # Nobody has asked for these yet, so a search that is refused leaves them out and the path on offer.
        with suppress(NpcpError):
            self._search({count for count in skipped if count in self._problem.counts})
            if self._detection.ends_fixed:
                self._search(self._coarser() - self._known.keys())
        return tuple(sorted(self._known))

    def cost_of(self, changepoints: Sequence[int]) -> float:
        """The cost of the segmentation with these changepoints, on the signal that was searched."""
        return self._problem.cost_of(changepoints)

    def problem_for(self, count: int) -> Problem:
        """The problem whose best segmentation with this many changepoints is the one on offer."""
        return self._free_problem if count < self._problem.counts.start else self._problem

    def detection(self) -> Detection:
        """The detection, with every segmentation that has been found off its path."""
        taken = {*self.on_path, *(len(each.changepoints) for each in self._detection.inherited)}
        found = tuple(self._known[count] for count in sorted(self._known.keys() - taken))
        return (
            self._detection if found == self._detection.off_path else replace(self._detection, off_path=found)
        )

    def _coarser(self) -> set[int]:
        """The counts to offer below the path's first."""
        counts = range(self._free_problem.counts.start, self.on_path[0])
        return set(counts[:: max(1, math.ceil(len(counts) / OFFERED_COARSER))])

    def _search(self, counts: set[int]) -> None:
        """Find and remember the best segmentation for each of these counts."""
        if not counts:
            return
        too_few = {count for count in counts if count < self._problem.counts.start}
        found = self._problem.best(
            {count for count in counts if count in self._problem.counts}, self._detection.path.segmentations
        )
        found += self._free_problem.best(too_few, ()) if too_few else []
        self._known |= {len(each.changepoints): each for each in found}

    @cached_property
    def _problem(self) -> Problem:
        """The search problem that the detection solved, built again."""
        return self._built(free_path=not self._detection.ends_fixed)

    @cached_property
    def _free_problem(self) -> Problem:
        """The search problem without the repetitions' ends fixed."""
        return self._built(free_path=True) if self._detection.ends_fixed else self._problem

    def _built(self, free_path: bool) -> Problem:
        """The problem that the detection solved, with or without the recognised ends fixed."""
        method = self._method.model_copy(update={"free_path": free_path})
        return problem_of(self._detection, self._activity, method, self._corrections)
