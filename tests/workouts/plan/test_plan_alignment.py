from itertools import product

import numpy as np
import pytest

from npcp_core.workouts.plan.alignment import align


def total(matched, added, indices):
    """The score of giving each effort a planned repetition or None, term by term."""
    taken = [index for index in indices if index is not None]
    if taken != sorted(set(taken)):
        return -np.inf
    return sum(added[k] if index is None else matched[k, index] for k, index in enumerate(indices))


@pytest.mark.parametrize("seed", range(25))
def test_the_alignment_is_the_best_of_all_assignments(seed):
    random = np.random.default_rng(seed)
    shape = efforts, planned = random.integers(1, 5, 2)
    matched = np.where(random.random(shape) < 0.2, -np.inf, random.normal(1, 3, shape))
    scores = matched, random.normal(-1, 3, efforts)
    best = max(total(*scores, each) for each in product((None, *range(planned)), repeat=efforts))

    found = align(*scores)
    assert (found.score, total(*scores, found.planned)) == pytest.approx((best, best), abs=0.005)


def test_of_equal_repetitions_the_last_are_added_or_missed():
    assert align(np.full((3, 2), 0.1), np.full(3, -0.7)).planned == (0, 1, None)
    assert align(np.full((2, 3), 0.1), np.full(2, -0.7)).planned == (0, 1)
