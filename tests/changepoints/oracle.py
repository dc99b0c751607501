"""Holds `pelt` and `crops` against the naive answers for a table of segment costs."""

import pytest

from npcp_core import crops, pelt
from tests import naive
from tests.changepoints.series import cost_in


def counts(path):
    return [len(one.changepoints) for one in path.segmentations]


def assert_whole_path(x, table, **options):
    least = naive.least_costs(table)
    corners = naive.corners(least)
    path = crops(x, 0, **options)
    assert counts(path) == [count for count, _, _ in corners]
    for one, (count, low, high) in zip(path.segmentations, corners, strict=True):
        found = (one.cost, cost_in(table, one.changepoints), one.min_penalty, one.max_penalty)
        assert found == pytest.approx((least[count], least[count], low, high), abs=1e-8)


def assert_best_at_and_between_ties(x, table, **options):
    """At a corner's lowest penalty two or more counts tie, and the fewest must win."""
    least = naive.least_costs(table)
    ties = [low for _, low, _ in naive.corners(least)]
    for penalty in [factor * tie for tie in ties[:: 1 + len(ties) // 12] for factor in (1, 0.93)]:
        found = pelt(x, penalty, **options)
        count = naive.best_count(least, penalty)
        assert len(found.changepoints) == count
        assert (found.cost, cost_in(table, found.changepoints)) == pytest.approx([least[count]] * 2, abs=1e-8)
