import numpy as np
import pytest

from npcp_core import pelt
from npcp_core.changepoints.solver.search import Search
from tests import naive
from tests.changepoints.series import KINDS, make, quick_cost_table


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("min_length", [1, 2, 7])
@pytest.mark.parametrize("constraints", [{}, {"fixed": [40, 47, 150], "barred": [(48, 70), (190, 200)]}])
def test_every_change_of_every_best_segmentation_stays_even_at_ties(kind, min_length, constraints):
    x = make(kind, 240, min_length)
    table = naive.constrained(quick_cost_table(x, "mean", min_length), **constraints)
    search = Search(x, "mean", None, min_length, **constraints)
    ties = [low for _, low, _ in naive.corners(naive.least_costs(table))]
    for penalty in [0.5, 1, 2, *ties[:: 1 + len(ties) // 8]]:
        totals = naive.forced_totals(table, penalty)
        assert set(np.flatnonzero(totals <= totals[-1] + 1e-9)) <= set(search.shortlist(penalty))


@pytest.mark.parametrize("min_length", [1, 30])
def test_a_long_noisy_series_keeps_little_more_than_its_changes(min_length):
    x = 3 * (np.arange(50_000) // 1000 % 2) + np.random.default_rng(2).normal(size=50_000)
    assert 51 <= len(Search(x, "mean", None, min_length).shortlist(40)) < 60


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("step", [0, 1e2, 1e4, 1e8])
@pytest.mark.parametrize("penalty", [0.25, 6, 300])
def test_the_answer_is_that_of_searching_every_position_however_rounding_strains_it(kind, step, penalty):
    x = make(kind, 4000, 1)[:, 0] / 2 + 0.1 + step * (np.arange(4000) > 1500)
    search = Search(x, "mean", None, 1)
    expected, found = search.solve(search.past_ties(penalty), search.positions), pelt(x, penalty, cost="mean")
    assert (len(found.changepoints), found.cost) == (expected.count, pytest.approx(expected.cost, rel=1e-12))


def test_a_smooth_ramp_is_left_to_the_exact_search():
    search = Search(np.arange(2000) / 2000, "mean", None, 1)
    assert len(search.shortlist(5)) == 2001
