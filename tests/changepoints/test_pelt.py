import numpy as np
import pytest

from npcp_core import crops, pelt, simulate
from tests import naive
from tests.changepoints.oracle import assert_best_at_and_between_ties
from tests.changepoints.series import COSTS, KINDS, make, quick_cost_table


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("n", "min_length", "channels"), [(3, 1, 1), (7, 4, 1), (24, 1, 2), (36, 3, 1)])
def test_short_series_agree_with_the_naive_search(cost, kind, n, min_length, channels):
    x = make(kind, n, n, channels)
    table = naive.cost_table(x, cost, min_segment_length=min_length)
    assert_best_at_and_between_ties(x, table, cost=cost, min_segment_length=min_length)


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("n", "min_length"), [(150, 1), (200, 6), (300, 20), pytest.param(700, 45, marks=pytest.mark.sweep)]
)
def test_pruning_and_blocks_lose_nothing(cost, kind, n, min_length):
    x = make(kind, n, min_length)
    table = quick_cost_table(x, cost, min_length)
    assert_best_at_and_between_ties(x, table, cost=cost, min_segment_length=min_length)


def test_a_beaten_candidate_stays_until_its_conqueror_can_start_a_segment():
    # The series and its answer are `pruning_trap`, on which changepoint.np 1.0.5 misses the optimum.
    x = [152, 154, 156, 154, 157, 154, 152, 154, 151, 151, 148, 145, 146, 144, 142, 142, 142, 143, 145, 144]
    x += [143, 142, 141, 142, 141, 141, 142, 141, 140, 139, 143, 144, 141, 142, 142, 144, 143, 141, 139, 138]
    found = pelt(x, 3, quantiles=15, min_segment_length=6)
    assert found.changepoints == (8, 14, 22, 29)
    assert found.cost == pytest.approx(62.86048302)


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("x", [[7], [7, 7], [0.1] * 500, [1e308] * 40])
def test_a_constant_series_has_no_change_even_when_changes_are_free(cost, x):
    assert pelt(x, 0, cost=cost).changepoints == ()


def test_a_change_in_spread_is_seen_by_the_nonparametric_cost():
    x = np.random.default_rng(0).normal(size=600) * np.repeat([1, 6], 300)
    (found,) = pelt(x, 40).changepoints
    assert abs(found - 300) <= 5
    assert type(found) is int


def test_with_no_penalty_it_gives_the_suggestion_of_the_path_with_the_same_keywords():
    model = simulate(1, seed=0)
    assert pelt(model.values).changepoints == pytest.approx(model.changepoints, abs=2)
    options = {"cost": "mean", "min_segment_length": 30, "fixed": [500], "barred": [(90, 110)]}
    path = crops(model.values, **options)
    assert pelt(model.values, **options) == path.suggested
    assert len(path.suggested.changepoints) == path.elbow.suggested
