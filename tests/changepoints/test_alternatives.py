import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from npcp_core.changepoints.alternatives import Comparison, compare, firmness, main_counts
from npcp_core.changepoints.results import Elbow, PathSegmentation, PenaltyPath


def path(*points):
    return PenaltyPath(
        tuple(PathSegmentation(each, 0.0, low, high) for each, low, high in points), Elbow(0, 0, 0)
    )


def test_firmness_is_the_share_of_the_log_range_with_a_changepoint_nearby():
    found = path(((), 1000, math.inf), ((105,), 10, 1000), ((100, 200), 1, 10))
    assert firmness(found, (100, 200), tolerance=5) == pytest.approx((1, 1 / 3))
    assert firmness(found, (100, 200), tolerance=4) == pytest.approx((1 / 3, 1 / 3))


def test_a_given_range_counts_in_full_even_where_it_holds_no_change():
    assert firmness(path(((), 10, 100), ((50,), 1, 10)), (50,), 5) == pytest.approx((0.5,))


def test_a_range_down_to_zero_counts_for_one_halving():
    assert firmness(path(((50,), 4, 32), ((50, 90), 0, 4)), (50, 90), 5) == pytest.approx((1, 0.25))


def test_at_a_single_penalty_every_changepoint_is_firm():
    assert firmness(path(((50, 90), 7, 7)), (50, 90), 5) == (1, 1)


def test_boundaries_are_kept_moved_dropped_or_added():
    found = compare((100, 200, 300), (103, 230, 250, 500), tolerance=5, reach=60)
    assert found == Comparison(kept=(103,), added=(250, 500), dropped=(300,), moved=((200, 230),))


boundaries = st.sets(st.integers(1, 300), max_size=12).map(sorted)


@given(boundaries, boundaries)
def test_every_boundary_is_accounted_for_once(pinned, other):
    found = compare(pinned, other, tolerance=5, reach=60)
    assert sorted([*found.kept, *found.added, *(new for _, new in found.moved)]) == other
    assert len(found.kept) + len(found.moved) + len(found.dropped) == len(pinned)
    assert set(pinned) & set(other) <= set(found.kept)


def costs_with_corners(*corners):
    """Costs for 0 to 80 changes, with a slope that halves at each corner and otherwise flattens slowly."""
    gains = [0.99**count / 2 ** sum(count >= each for each in corners) for count in range(81)]
    return {count: sum(gains[count:]) for count in range(81)}


def test_the_main_counts_are_the_suggestion_and_the_sharpest_corners():
    assert main_counts(costs_with_corners(2, 4, 14, 23), 8) == [2, 4, 8, 14, 23]


def test_a_corner_next_to_the_suggestion_or_far_beyond_it_is_no_main_count():
    assert not {9, 60} & set(main_counts(costs_with_corners(9, 60), 8))


def test_no_more_than_two_main_counts_are_coarser_than_the_suggestion():
    assert main_counts(costs_with_corners(1, 1, 3, 3, 6, 6, 10), 20).index(20) == 2


def test_a_single_segmentation_is_the_only_main_one():
    assert main_counts({0: 5.0}, 0) == [0]
