import numpy as np
import pytest

from npcp_core import NpcpError, crops, pelt
from npcp_core.changepoints.costs import default_quantiles, split_costs, thresholds
from tests import naive
from tests.changepoints.series import COSTS, KINDS, make, quick_cost_table


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("channels", [1, 3])
def test_every_segment_costs_what_the_definition_says(cost, kind, channels):
    x = make(kind, 20, 1, channels)
    assert quick_cost_table(x, cost, 1) == pytest.approx(naive.cost_table(x, cost), abs=1e-10)


@pytest.mark.parametrize("cost", COSTS)
def test_long_segments_cost_what_the_definition_says(cost):
    x = make("steps", 1500, 2)
    found = pelt(x, 300, cost=cost, min_segment_length=100)
    assert found.cost == pytest.approx(naive.total_cost(x, found.changepoints, cost), rel=1e-12)


@pytest.mark.parametrize(("n", "count"), [(1, 1), (2, 2), (8, 8), (100, 19), (1160, 29)])
def test_the_default_number_of_quantiles_is_the_papers_but_at_most_n(n, count):
    assert default_quantiles(n) == count


@pytest.mark.parametrize("quantiles", [None, 1, 7, 500])
def test_thresholds_are_samples_at_the_papers_probabilities(quantiles):
    x = make("steps", 90, 3)[:, 0]
    assert thresholds(x, quantiles).tolist() == naive.thresholds(x, quantiles).tolist()


def test_thresholds_are_for_one_channel():
    with pytest.raises(NpcpError, match="one channel at a time"):
        thresholds(np.ones((5, 2)))


def test_split_costs_start_with_no_split_and_then_try_each():
    x = make("walk", 50, 4)
    expected = [naive.total_cost(x, [split] if split else [], quantiles=6) for split in range(50)]
    assert split_costs(x, 6) == pytest.approx(expected)


@pytest.mark.parametrize("cost", ["nonparametric", "nonparametric-full"])
@pytest.mark.parametrize("scale", [1e-300, 1e306])
def test_nonparametric_costs_see_only_the_order_of_the_values(cost, scale):
    x = make("steps", 100, 5)
    assert crops(x * scale, cost=cost) == crops(x, cost=cost)


@pytest.mark.parametrize("cost", ["mean", "linear"])
def test_squared_costs_keep_small_changes_beside_a_huge_offset_and_step(cost):
    x = 1e12 + np.repeat([0, 8, 1e8, 1e8 + 8], 50) + np.random.default_rng(6).normal(size=200)
    found = pelt(x, 30, cost=cost)
    assert found.changepoints == (50, 100, 150)
    assert found.cost == pytest.approx(naive.total_cost(x, found.changepoints, cost), rel=1e-9)


def test_a_bend_is_found_late_in_a_long_steep_line():
    x = 1000.0 * np.arange(200_000)
    x[199_000:] += 5 + np.arange(1000)
    found = pelt(x, 1, cost="linear")
    assert found.changepoints == (199_000,)
    assert found.cost == pytest.approx(0, abs=1e-6)


def test_a_straight_line_with_rounded_values_has_no_change():
    path = crops(np.linspace(-1, 2, 500), cost="linear")
    assert [one.changepoints for one in path.segmentations] == [()]


@pytest.mark.parametrize("cost", ["mean", "linear"])
@pytest.mark.parametrize("x", [[0, 1e200, 0], [-1.7e308, 1.7e308, 1.7e308], [0, 1e-200, 0]])
def test_values_that_cannot_be_squared_are_refused(cost, x):
    with pytest.raises(NpcpError, match="Rescale"):
        pelt(x, 1, cost=cost)


@pytest.mark.parametrize("cost", ["mean", "linear"])
def test_an_outlier_that_drowns_the_rest_is_refused_unless_the_penalty_ignores_the_rest(cost):
    x = np.random.default_rng(7).normal(size=100)
    x[40] = 1e20
    for search in (lambda: pelt(x, 20, cost=cost), lambda: crops(x, cost=cost)):
        with pytest.raises(NpcpError, match="orders of magnitude"):
            search()
    assert len(pelt(x, 1e30, cost=cost).changepoints) == 2


def test_the_full_cost_of_a_long_series_is_refused_with_the_alternative():
    with pytest.raises(NpcpError, match='cost="nonparametric"'):
        pelt(np.arange(20_000), 10, cost="nonparametric-full")
