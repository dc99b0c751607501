import numpy as np
import pytest

from npcp_core import NpcpError, boundary_ranges, pelt, segment_neighbourhood, simulate
from npcp_core.changepoints.ranges import RangeFinder
from npcp_core.changepoints.solver.search import Search
from tests import naive
from tests.changepoints.series import COSTS, KINDS, make


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("channels", "constraints"),
    [(1, {}), (2, {"min_segment_length": 4, "fixed": [31], "barred": [(8, 15), (44, 47)]})],
)
def test_the_ranges_are_those_of_trying_every_position(cost, kind, channels, constraints):
    x = make(kind, 64, seed=channels, channels=channels)
    found = segment_neighbourhood(x, 4, cost=cost, **constraints).changepoints
    expected = naive.boundary_ranges(x, found, cost, **constraints)
    assert boundary_ranges(x, found, cost=cost, **constraints) == expected


@pytest.mark.parametrize("seed", range(2))
def test_a_long_series_with_dependent_noise_has_the_same_ranges_as_the_oracle(seed):
    x = make("walk", 2500, seed)
    # These are not the best changepoints, so each range also takes in every better position.
    changepoints = (300, 900, 1000, 2100)
    assert boundary_ranges(x, changepoints, quantiles=8) == naive.boundary_ranges(
        x, changepoints, quantiles=8
    )


@pytest.mark.parametrize("cost", ["nonparametric", "mean", "linear"])
def test_the_ranges_contain_the_true_changes_of_the_papers_first_model(cost):
    models = [simulate(1, seed=seed) for seed in range(10)]
    inside = [
        any(first <= true <= last for true in model.changepoints)
        for model in models
        for first, last in boundary_ranges(
            model.values, segment_neighbourhood(model.values, 11, cost=cost).changepoints, cost=cost
        )
    ]
    assert np.mean(inside) >= 0.9


@pytest.mark.parametrize("cost", COSTS)
def test_steps_with_no_noise_have_no_doubt(cost):
    x = np.repeat([0.1, 0.7, 0.3], 1000)
    assert boundary_ranges(x, [1000, 2000], cost=cost) == ((1000, 1000), (2000, 2000))


@pytest.mark.parametrize(("cost", "scale"), [("nonparametric", 1e307), ("mean", 1e90), ("linear", 1e-90)])
def test_the_scale_of_the_values_does_not_matter(cost, scale):
    x = make("steps", 200, 3)
    found = segment_neighbourhood(x, 5, cost=cost).changepoints
    assert boundary_ranges(x * scale, found, cost=cost) == boundary_ranges(x, found, cost=cost)


def test_no_changepoints_have_no_ranges():
    assert boundary_ranges([3.0], pelt([3.0], 1).changepoints) == ()


@pytest.mark.parametrize(
    ("changepoints", "constraints", "message"),
    [
        (5, {}, "must be a list"),
        ([0], {}, "above 0 and below"),
        ([2.5], {}, "whole number"),
        ([9, 4], {}, "4 follows 9"),
        ([4, 6], {"min_segment_length": 3}, "from 4 to 6 is shorter"),
        ([4], {"fixed": [9]}, "fixed change at 9"),
        ([4], {"barred": [(3, 6)]}, "at 4 lies in a barred"),
    ],
)
def test_changepoints_that_no_search_could_give_are_refused(changepoints, constraints, message):
    with pytest.raises(NpcpError, match=message):
        boundary_ranges(np.arange(20), changepoints, **constraints)


def is_gradual(shape, cost="nonparametric", spread=1, seed=0):
    x = shape + spread * np.random.default_rng(seed).normal(size=400)
    finder = RangeFinder(Search(x, cost, None, 1), np.array([200]))
    return finder.gradual(np.array([[0, 200, 400]]))[0]


def test_an_even_rise_is_gradual_and_a_step_is_not():
    assert is_gradual(np.linspace(0, 5, 400))
    assert not is_gradual(np.repeat([0, 5], 200))


def test_a_change_of_spread_alone_is_not_gradual():
    assert not any(is_gradual(0, spread=np.repeat([1, 4], 200), seed=seed) for seed in range(10))


def test_a_change_of_slope_is_not_gradual_under_the_linear_cost():
    assert not is_gradual(np.cumsum(np.repeat([0.1, 0.2], 200)), "linear")
