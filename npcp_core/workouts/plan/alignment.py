"""Aligns a row of efforts with a plan's repetitions, as two sequences are aligned by edit distance."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats


class Alignment(NamedTuple):
    score: float
    planned: tuple[int | None, ...]
    """For each effort, the index of its planned repetition, or None if it was added."""


def align(matched: Floats, added: Floats) -> Alignment:
    """Returns the assignment in order that has the highest total score, in O(K N) time.

    A missed repetition scores 0. Where several assignments tie, the last are added or missed.

    Args:
        matched: (K, N), the score of each of K efforts as each of N planned repetitions.
        added: (K,), the score of each effort as a repetition that the plan lacks.
    """
    efforts, planned = matched.shape
    # All efforts start as added, and a match gains the difference. Whole numbers make ties exact.
    gains = np.round(1000 * (matched - added[:, None]))
    # best[k, j] is the highest gain from the first k efforts and the first j repetitions.
    best = np.zeros((efforts + 1, planned + 1))
    for k in range(efforts):
        best[k + 1, 1:] = np.maximum.accumulate(np.maximum(best[k, 1:], best[k, :-1] + gains[k]))
    indices: list[int | None] = [None] * efforts
    k, j = efforts, planned
    while k and j:
        if best[k, j] == best[k, j - 1]:
            j -= 1
        elif best[k, j] == best[k - 1, j]:
            k -= 1
        else:
            k, j = k - 1, j - 1
            indices[k] = j
    return Alignment(float(best[-1, -1] / 1000 + added.sum()), tuple(indices))
