import numpy as np
import pytest

from npcp_core import NpcpError, crops, segment_neighbourhood
from npcp_core.changepoints.solver.counts import best_with_counts
from npcp_core.changepoints.solver.search import Search
from tests import naive
from tests.changepoints.series import COSTS, KINDS, cost_in, make, quick_cost_table, random_constraints


def assert_every_count(x, table, most=None, **options):
    least = naive.least_costs(table)
    for count, cost in list(enumerate(least))[:most]:
        if np.isfinite(cost):
            found = segment_neighbourhood(x, count, **options)
            assert len(found.changepoints) == count
            assert (found.cost, cost_in(table, found.changepoints)) == pytest.approx([cost] * 2, abs=1e-8)
    for count in (int(np.isinf(least).sum()) - 1, len(least)):
        with pytest.raises(NpcpError, match="No segmentation can have"):
            segment_neighbourhood(x, count, **options)


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
def test_every_count_of_a_short_series_agrees_with_the_naive_search(cost, kind):
    for n, min_length in ((13, 1), (20, 3)):
        x = make(kind, n, n)
        table = naive.cost_table(x, cost, min_segment_length=min_length)
        assert_every_count(x, table, cost=cost, min_segment_length=min_length)


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seeds", [range(4), pytest.param(range(4, 30), marks=pytest.mark.sweep)])
def test_no_shortlist_loses_a_count_under_minimum_lengths_and_constraints(cost, kind, seeds):
    for seed in seeds:
        random = np.random.default_rng([seed, KINDS.index(kind)])
        min_length = (1, 2, 5, 12, 3, 1)[seed % 6]
        x = make(kind, random.integers(45, 170), seed, channels=1 + (seed % 5 == 0))
        constraints = random_constraints(len(x), min_length, random) if seed % 3 else {}
        table = naive.constrained(quick_cost_table(x, cost, min_length), **constraints)
        assert_every_count(x, table, 24, cost=cost, min_segment_length=min_length, **constraints)


@pytest.mark.parametrize("seed", range(6))
def test_poor_neighbours_change_only_the_speed(seed):
    x, random = make("walk", 120, seed), np.random.default_rng(seed)
    least = naive.least_costs(quick_cost_table(x, "nonparametric", 4))
    fewer, more = (np.sort(random.choice(np.arange(1, 120), size, replace=False)) for size in (2, 9))
    found = best_with_counts(Search(x, "nonparametric", None, 4), range(3, 9), fewer, more)
    assert [found[count].cost for count in range(3, 9)] == pytest.approx(least[3:9])


def test_a_count_that_no_penalty_selects_lies_above_the_path():
    x = [0] * 20 + [5] * 10 + [0] * 20
    assert [len(each.changepoints) for each in crops(x, cost="mean").segmentations] == [0, 2]
    found = segment_neighbourhood(x, 1, cost="mean")
    assert found.changepoints in ((20,), (30,))
    assert found.cost == pytest.approx(25 * 10 * 20 / 30)


@pytest.mark.parametrize("count", [1.5, "2", None, True])
def test_a_count_must_be_a_whole_number(count):
    with pytest.raises(NpcpError, match="whole number"):
        segment_neighbourhood([1, 2, 3], count)


def test_one_row_of_many_channels_is_refused_with_a_hint():
    with pytest.raises(NpcpError, match=r"\(1, 50\).*x\.ravel\(\)"):
        crops(np.arange(50.0)[None])


def test_a_path_prints_as_a_few_lines():
    path = crops(make("steps", 1000, 1))
    assert len(repr(path).splitlines()) == 4
    assert len(repr(path)) < 500
    assert f"{len(path.segmentations)} segmentations" in repr(path)
