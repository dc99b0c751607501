from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from npcp_core import NpcpError, crops, pelt
from npcp_core.changepoints.solver import search as search_module
from npcp_core.changepoints.solver.search import Search
from tests import naive
from tests.changepoints.series import COSTS, make, quick_cost_table


@pytest.mark.parametrize("cost", COSTS)
def test_sweeping_both_ways_gives_the_least_total_with_a_change_at_each_position(cost):
    x = make("steps", 300, 0)
    search = Search(x, cost, None, 5)
    found = search.solve(12, search.positions, both_ways=True)
    expected = naive.forced_totals(quick_cost_table(x, cost, 5), 12)
    assert found.forced_totals == pytest.approx(expected[search.positions])


@pytest.mark.parametrize("seed", range(6))
def test_searching_only_the_edges_of_runs_still_bounds_every_position_from_below(seed):
    x = make("runs", 300, seed)
    search = Search(x, "nonparametric", None, 2)
    found = search.solve(40, search.positions, both_ways=True)
    assert search.evaluations < 2 * len(x)
    expected = naive.forced_totals(quick_cost_table(x, "nonparametric", 2), 40)
    assert (found.forced_totals <= expected[search.positions] + 1e-8).all()


def test_searches_at_the_same_time_do_not_disturb_each_other():
    series = [make("steps", 1200, seed) for seed in range(6)]
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(crops, series)) == [crops(x) for x in series]


@pytest.mark.parametrize("step", [0, 3])
@pytest.mark.parametrize("cost", ["nonparametric", "mean", "linear"])
def test_a_long_series_needs_few_costs_a_sample_with_changes_or_without(cost, step):
    n = 50_000
    x = step * (np.arange(n) // 1000 % 2) + np.random.default_rng(2).normal(size=n)
    search = Search(x, cost, None, 1)
    assert search.solve(60, search.positions).count == (49 if step else 0)
    assert search.evaluations < 20 * n


@pytest.mark.parametrize("search", [pelt, crops])
def test_a_search_that_overruns_its_allowance_is_refused(search, monkeypatch):
    monkeypatch.setattr(search_module, "MAX_WORK", 100_000)
    with pytest.raises(NpcpError, match="would take too long"):
        search(make("steps", 2000, 3), 30)
