from itertools import combinations, product

import numpy as np
import pytest

from npcp_core.workouts.plan.alignment import Scores, align


def total(scores, chosen):
    """The score of (candidate, position before it, whether it is matched) triples, term by term."""
    planned, position, points, last = scores.matched.shape[1], 0, 0.0, None
    for candidate, before, is_match in chosen:
        if before < position or before + is_match > planned:
            return -np.inf
        if last is not None:
            points += scores.following[scores.rest_kinds[position], last, candidate]
        points += scores.missed * (before - position)
        points += scores.matched[candidate, before] if is_match else scores.added[candidate, before]
        position, last = before + is_match, candidate
    return points + scores.missed * (planned - position)


def readings(candidates, planned):
    """Every way to give these candidates their places in a plan."""
    for places in product(product(range(planned + 1), (False, True)), repeat=len(candidates)):
        yield [(candidate, *place) for candidate, place in zip(candidates, places, strict=True)]


@pytest.mark.parametrize("seed", range(25))
def test_the_alignment_is_the_best_of_all_assignments(seed):
    random = np.random.default_rng(seed)
    count, planned = int(random.integers(0, 5)), int(random.integers(1, 4))
    ends = np.sort(random.integers(5, 60, count))
    starts = ends - random.integers(1, 15, count)
    apart = starts[None, :] >= ends[:, None]
    scores = Scores(
        matched=np.where(
            random.random((count, planned)) < 0.2, -np.inf, random.normal(1, 3, (count, planned))
        ),
        added=random.normal(-1, 3, (count, planned + 1)),
        missed=-random.random(),
        following=np.where(apart, random.normal(0, 2, (2, count, count)), -np.inf),
        rest_kinds=random.integers(0, 2, planned + 1),
    )
    subsets = (each for size in range(count + 1) for each in combinations(range(count), size))
    best = max(total(scores, reading) for each in subsets for reading in readings(each, planned))

    found = align(scores)
    assert found.score == pytest.approx(best)
    indices = [index for _, index in found.chosen]
    own = (
        reading
        for reading in readings([candidate for candidate, _ in found.chosen], planned)
        if [before if is_match else None for _, before, is_match in reading] == indices
    )
    assert max(total(scores, reading) for reading in own) == pytest.approx(best)
