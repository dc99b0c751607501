"""Scores every choice that can be made in aligning a plan with the candidate stretches."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from statistics import median

import numpy as np

from ...arrays import Floats
from .alignment import Alignment, Scores
from .candidates import Candidates
from .model import Length, Planned
from .weights import CLEAR_CONTRAST, WEIGHTS

MARKED = 1000.0
"""What a stretch gains by the coach's mark, which outweighs all evidence."""

_SHORTEST_REST_S = 4
_LONG_WAIT_S = 300
_REST_SPREAD = 0.2
"""The rests within a set differ by about this share."""
_JOG_M_S = 2.0
_WIDEST_CONTRAST = 0.2


@dataclass(frozen=True)
class Usual:
    """What the session's repetitions and rests are like, as far as that is known."""

    easy_level: float
    """The effort outside the repetitions."""
    levels: dict[Length, float] = field(default_factory=dict)
    """The effort in the repetitions of each length."""
    rests_s: dict[Length, float] = field(default_factory=dict)
    """The time between two repetitions of each length within a set."""

    @classmethod
    def before_placing(cls, candidates: Candidates, planned: Sequence[Planned]) -> "Usual":
        """The usual easy level and rests to assume before any placing is known."""
        rests_s = {
            one.length: one.rest.value / (1 if one.rest.by == "time" else _JOG_M_S)
            for one, following in pairwise(planned)
            if one.rest and one.set_number == following.set_number
        }
        return cls(candidates.profile.level_outside((), 0.25), {}, rests_s)

    @classmethod
    def in_placing(cls, candidates: Candidates, planned: Sequence[Planned], found: Alignment) -> "Usual":
        """The usual levels and rests of the repetitions in a placing."""
        matched = [(candidate, planned[index]) for candidate, index in found.chosen if index is not None]
        levels: dict[Length, list[float]] = {}
        rests_s: dict[Length, list[float]] = {}
        for candidate, one in matched:
            levels.setdefault(one.length, []).append(float(candidates.level[candidate]))
        gaps_s = _gaps_s(candidates)
        for (candidate, one), (later, following) in pairwise(matched):
            if one.set_number == following.set_number:
                rests_s.setdefault(one.length, []).append(float(gaps_s[candidate, later]))
        spans = [candidates.span(candidate) for candidate, _ in found.chosen]
        return cls(
            candidates.profile.level_outside(spans, 0.5),
            {length: median(own) for length, own in levels.items()},
            # A single rest is equal to itself, which is no evidence.
            {length: median(own) for length, own in rests_s.items() if len(own) > 1},
        )


def score(candidates: Candidates, planned: Sequence[Planned], usual: Usual) -> Scores:
    """The points of each candidate as each planned repetition, and of the rests between them."""
    evidence = candidates.evidence(usual.easy_level)

    def as_repetition_of(length: Length, strictness: float = 1) -> Floats:
        """Each candidate's points as a repetition of this length."""
        level = usual.levels.get(length, 0)
        shortfall = (level - candidates.level) / np.clip(
            level - usual.easy_level, CLEAR_CONTRAST, _WIDEST_CONTRAST
        )
        points = evidence - strictness * WEIGHTS.easier * np.maximum(shortfall - 0.3, 0)
        floor = np.where(candidates.vouched, -WEIGHTS.missed / 2, -np.inf)
        return np.asarray(np.maximum(points, floor) - candidates.length_cost(length))

    lengths = {each.length for each in planned}
    as_planned = {length: as_repetition_of(length) for length in lengths}
    # Of equal repetitions, it is the last that count as missed, and as added.
    matched = np.column_stack([as_planned[each.length] for each in planned]) - 1e-6 * np.arange(len(planned))
    added = np.full((len(evidence), len(planned) + 1), -np.inf)
    as_added = {length: as_repetition_of(length, strictness=2) - WEIGHTS.added for length in lengths}
    for position, (one, following) in enumerate(zip_longest(planned, planned[1:]), 1):
        if following is None or following.set_number != one.set_number:
            added[:, position] = as_added[one.length]
    marked = candidates.marked
    # A marked stretch counts whatever its readings and its length.
    matched[marked] = np.maximum(matched[marked], -WEIGHTS.added - WEIGHTS.missed / 2) + MARKED
    added[marked] = np.maximum(added[marked], -WEIGHTS.added) + MARKED

    gaps_s = _gaps_s(candidates)
    apart = candidates.starts[None, :] >= candidates.ends[:, None]
    apart &= (gaps_s >= _SHORTEST_REST_S) | (marked[:, None] & marked[None, :])
    # Before the first repetition and after the last, the rest is that of an added one in the same set.
    neighbours = pairwise((planned[0], *planned, planned[-1]))
    rests_s = [
        usual.rests_s.get(one.length) if one.set_number == following.set_number else None
        for one, following in neighbours
    ]
    kinds = list(dict.fromkeys(rests_s))
    # No rest counts against two stretches that are both vouched for.
    floor = np.where(candidates.vouched[:, None] & candidates.vouched[None, :], 0, -np.inf)
    rest_points = np.maximum([_rest_points(np.maximum(gaps_s, 0), each) for each in kinds], floor)
    following = np.where(apart, rest_points, -np.inf)
    return Scores(matched, added, -WEIGHTS.missed, following, np.array(list(map(kinds.index, rests_s))))


def _gaps_s(candidates: Candidates) -> Floats:
    """At [a, b], the elapsed time from the end of candidate a to the start of b."""
    time_s = candidates.profile.time_s
    return time_s[candidates.starts][None, :] - time_s[candidates.ends - 1][:, None] - 1.0


def _rest_points(gaps_s: Floats, usual_s: float | None) -> Floats:
    """A rest gains points for being as long as the others, and loses them for being a very long wait."""
    wait: Floats = WEIGHTS.long_wait * np.clip(
        np.log((gaps_s + 1) / max(_LONG_WAIT_S, 1.5 * (usual_s or 0))), 0, 1
    )
    if usual_s is None:
        return -wait
    likeness: Floats = np.exp(-0.5 * (np.log((gaps_s + 10) / (usual_s + 10)) / _REST_SPREAD) ** 2)
    return (WEIGHTS.even_rest + WEIGHTS.odd_rest) * likeness - WEIGHTS.odd_rest - wait
