import math

import numpy as np
import pytest

from npcp_core import NpcpError, crops, pelt
from npcp_core.changepoints.solver.search import Search
from tests import naive
from tests.changepoints.oracle import assert_best_at_and_between_ties, assert_whole_path, counts
from tests.changepoints.series import COSTS, KINDS, make, quick_cost_table, random_constraints

STEP = [0] * 10 + [1] * 10
both_searches = pytest.mark.parametrize("search", [pelt, crops])


def assert_exact(x, table, cost, min_length, seed):
    constraints = random_constraints(len(x), min_length, seed)
    table = naive.constrained(table, **constraints)
    assert_whole_path(x, table, cost=cost, min_segment_length=min_length, **constraints)
    assert_best_at_and_between_ties(x, table, cost=cost, min_segment_length=min_length, **constraints)


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("n", "min_length"), [(16, 1), (23, 3)])
def test_short_series_agree_with_the_naive_search(cost, kind, n, min_length):
    seed = n + KINDS.index(kind)
    x = make(kind, n, seed)
    assert_exact(x, naive.cost_table(x, cost, min_segment_length=min_length), cost, min_length, seed)


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seeds", [range(8), pytest.param(range(8, 80), marks=pytest.mark.sweep)])
def test_no_short_cut_loses_a_constrained_segmentation(cost, kind, seeds):
    for seed in seeds:
        random = np.random.default_rng([seed, KINDS.index(kind)])
        min_length = (1, 2, 3, 1, 5, 8, 2, 20)[seed % 8]
        x = make(kind, random.integers(45, 170), seed, channels=1 + (seed % 5 == 0))
        assert_exact(x, quick_cost_table(x, cost, min_length), cost, min_length, random)


@pytest.mark.parametrize("min_length", [1, 2])
@pytest.mark.parametrize(("barred", "change"), [((47, 60), 46), ((40, 53), 53)])
def test_a_barred_change_moves_to_the_nearer_end_of_its_stretch_even_inside_a_run(barred, change, min_length):
    found = pelt([0] * 50 + [1] * 50, 60, barred=[barred], min_segment_length=min_length)
    assert found.changepoints == (change,)


def test_the_automatic_path_is_the_start_of_the_whole_constrained_one():
    x, constraints = make("steps", 400, 1), {"fixed": [7, 150, 153], "barred": [(200, 260)]}
    table = naive.constrained(quick_cost_table(x, "nonparametric", 3), **constraints)
    whole = [count for count, _, _ in naive.corners(naive.least_costs(table))]
    found = counts(crops(x, min_segment_length=3, **constraints))
    assert found == whole[: len(found)]
    assert found[0] == 3
    assert found[-2] < 80 <= found[-1]


def test_the_automatic_path_goes_on_past_very_many_fixed_changes():
    found = counts(crops(make("steps", 1000, 1), fixed=range(10, 1000, 10)))
    assert (found[0], len(found)) == (99, 20)


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("penalty", [1e6, 1e18, 1e300])
def test_no_penalty_removes_a_fixed_change(cost, penalty):
    x = make("steps", 100, 0)
    assert pelt(x, penalty, cost=cost, fixed=[70, 30]).changepoints == (30, 70)
    (only,) = crops(x, penalty, cost=cost, fixed=[70, 30]).segmentations
    assert only.changepoints == (30, 70)


def test_barring_everything_leaves_one_segmentation():
    (only,) = crops(STEP, barred=[(0, 20)]).segmentations
    assert (only.changepoints, only.min_penalty, only.max_penalty) == ((), 0, math.inf)


def test_fixing_the_suggested_changes_keeps_the_suggestion_in_the_elbow_region():
    x = make("steps", 400, 2)
    path = crops(x)
    (suggested,) = (one for one in path.segmentations if len(one.changepoints) == path.elbow.suggested)
    assert crops(x, fixed=suggested.changepoints).elbow.suggested <= path.elbow.most


@pytest.mark.parametrize("constraints", [{"fixed": range(250, 2000, 250)}, {"barred": [(500, 1200)]}])
def test_constraints_add_no_work(constraints):
    x = make("steps", 2000, 0)
    free, bound = Search(x, "nonparametric", None, 5), Search(x, "nonparametric", None, 5, **constraints)
    for search in (free, bound):
        search.solve(300, search.positions)
    assert bound.evaluations < free.evaluations


@pytest.mark.parametrize(
    ("fixed", "barred"),
    [
        (np.array([15, 4]), np.array([[8, 12]])),
        ({4, 15}, [[8, 11], (9, 12), (3, 3)]),
        ((np.uint8(4), 15, 4), iter([(8, 12), (18, 10**30)])),
    ],
)
def test_constraints_may_come_in_any_order_and_any_kind_of_list(fixed, barred):
    assert pelt(STEP, 0.1, cost="mean", fixed=fixed, barred=barred).changepoints == (4, 7, 12, 15)


@both_searches
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"fixed": 5}, "fixed must be a list"),
        ({"fixed": "5"}, "fixed must be a list"),
        ({"fixed": np.array(5)}, "fixed must be a list"),
        *(({"fixed": [bad]}, "above 0 and below the series' length of 20") for bad in (0, 20, -3, 10**30)),
        *(({"fixed": [bad]}, "must be a whole number") for bad in (2.5, math.nan, True, None, "5", [5])),
        ({"barred": 5}, "barred must be a list"),
        ({"barred": (5, 8)}, "must be a pair"),
        *(({"barred": [bad]}, "must be a pair") for bad in [(5,), (1, 2, 3), (1.5, 4), (1, None), "12"]),
        *(({"barred": [bad]}, "starts from 0 to 20") for bad in [(8, 5), (-1, 5), (21, 30)]),
        ({"fixed": [2, 5], "barred": [(5, 6)]}, "fixed change at 5 lies in the barred stretch from 5 to 6"),
        ({"fixed": [9, 7], "min_segment_length": 3}, "from 7 to 9, shorter than the minimum of 3"),
        ({"fixed": [2], "min_segment_length": 3}, "from 0 to 2, shorter"),
        ({"fixed": [18], "min_segment_length": 3}, "from 18 to 20, shorter"),
    ],
)
def test_constraints_that_are_malformed_or_cannot_be_met_are_refused_with_the_cause(search, options, cause):
    with pytest.raises(NpcpError, match=cause):
        search(STEP, 1, **options)
