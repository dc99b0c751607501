import numpy as np
import pytest

from npcp_core import pelt, simulate
from npcp_core.teaching.pruning import LONGEST, count_work, prune
from tests import naive


@pytest.mark.parametrize("model", [1, 2, 3])
@pytest.mark.parametrize("penalty", [8, 24, 500])
def test_the_trace_ends_in_the_answer_of_pelt(model, penalty):
    values = simulate(model, n=300, seed=model).values
    assert tuple(prune(values, penalty).changepoints(300)) == pelt(values, penalty).changepoints


@pytest.mark.parametrize("rounded", [False, True], ids=["distinct", "tied"])
def test_the_candidates_are_those_that_the_papers_theorem_leaves(rounded):
    values, penalty = simulate(2, n=60).values, 6.1
    values = values.round() if rounded else values
    table, least = naive.cost_table(values), np.zeros(61)
    for end in range(1, 61):
        least[end] = (least + table[:, end]).min() + penalty
    pruning = prune(values, penalty)
    for end in range(1, 61):
        left = [u for u in range(end) if (least[u] + table[u, u + 1 : end] < least[u + 1 : end] - 1e-9).all()]
        assert pruning.candidates(end).tolist() == left
        assert pruning.tried[end - 1] == len(left)
        edges = [0, *pruning.changepoints(end), end]
        assert sum(table[edges[:-1], edges[1:]] + penalty) == pytest.approx(least[end])
    assert pruning.tried[-1] < 30


def test_the_work_is_linear_while_changes_keep_coming_and_quadratic_with_none():
    def growth(costs):
        return costs[-1] / costs[LONGEST // 2 - 1]

    often, never = count_work(100), count_work(LONGEST)
    assert often.unpruned[-1] == LONGEST * (LONGEST + 1) // 2
    assert growth(often.pruned) == pytest.approx(2, abs=0.15)
    assert growth(never.pruned) == pytest.approx(4, abs=0.3)
    assert 0 < often.with_short_cuts < often.pruned[-1]
