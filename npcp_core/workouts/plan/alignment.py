"""Finds the best assignment of a plan's repetitions to candidate stretches, by dynamic programming."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Integers


@dataclass(frozen=True, eq=False)
class Scores:
    """What each choice is worth. The K candidates are sorted by their ends. N repetitions are planned."""

    matched: Floats
    """(K, N): the candidate is that repetition of the plan."""
    added: Floats
    """(K, N + 1): the candidate is a repetition that the plan lacks, done after so many of the plan's."""
    missed: float
    """A repetition of the plan was not done."""
    following: Floats
    """(R, K, K): at [r, a, b], candidate b comes next after a. It is minus infinity where they overlap."""
    rest_kinds: Integers
    """(N + 1,): which of the R tables applies once so many of the plan's repetitions are dealt with."""


@dataclass(frozen=True)
class Alignment:
    score: float
    chosen: tuple[tuple[int, int | None], ...]
    """In time order: a candidate, and the index of its planned repetition or None for an added one."""


def align(scores: Scores) -> Alignment:
    """Returns the assignment with the highest total score, in O(K² N) time.

    The state (c, j) is that candidate c is the latest one chosen, and that the first j repetitions of the
    plan have been matched or missed. Misses are counted on the way into a state, or at the very end, so
    the rest before a candidate is judged by the plan's position at the candidate before it.
    """
    count, planned = scores.matched.shape
    positions = np.arange(planned + 1)
    misses = scores.missed * positions
    best = np.full((count, planned + 1), -np.inf)
    # Where each state came from: the earlier candidate (-1 for none), its position, and whether it matched.
    earlier, earlier_position = np.zeros((2, count, planned + 1), dtype=np.int64)
    is_match = np.zeros((count, planned + 1), dtype=bool)
    opening = np.where(positions == 0, 0.0, -np.inf)
    for candidate in range(count):
        links = scores.following[:, :candidate, candidate][scores.rest_kinds].T
        arrivals = np.vstack((opening, best[:candidate] + links))
        sources = arrivals.argmax(axis=0)
        # A running maximum lets any number of repetitions be missed before this candidate.
        net = arrivals[sources, positions] - misses
        peaks = np.maximum.accumulate(net)
        origins = np.maximum.accumulate(np.where(net == peaks, positions, 0))
        reached = peaks + misses
        as_match = np.append(-np.inf, reached[:-1] + scores.matched[candidate])
        as_added = reached + scores.added[candidate]
        is_match[candidate] = as_match > as_added
        best[candidate] = np.maximum(as_match, as_added)
        earlier_position[candidate] = origins[positions - is_match[candidate]]
        earlier[candidate] = sources[earlier_position[candidate]] - 1

    totals = best + misses[::-1]
    if not count or totals.max() <= misses[-1]:
        return Alignment(float(misses[-1]), ())
    candidate, position = divmod(int(totals.argmax()), planned + 1)
    chosen = []
    while candidate >= 0:
        chosen.append((candidate, position - 1 if is_match[candidate, position] else None))
        candidate, position = int(earlier[candidate, position]), int(earlier_position[candidate, position])
    return Alignment(float(totals.max()), tuple(reversed(chosen)))
