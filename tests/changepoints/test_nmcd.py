import json
import math
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from npcp_core import NpcpError, nmcd
from npcp_core.changepoints.screening import screen
from npcp_core.changepoints.simulate import simulate
from tests import naive

TIED = st.lists(st.integers(0, 3), min_size=1, max_size=11)
DISTINCT = st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=11, unique=True)
STEPS = np.random.default_rng(0).standard_normal(120) + np.repeat([0, 20, 8, 40], 30)


def full_costs(x, min_length=1):
    return naive.cost_table(x, "nonparametric-full", min_segment_length=min_length)


def assert_best_of_all_subsets(found, x, candidates, most, penalty, min_length=1):
    table = full_costs(x)

    def cost(changepoints):
        return sum(table[ends] for ends in pairwise((0, *changepoints, len(x))))

    criteria = {
        subset: cost(subset) + penalty * count
        for count in range(most + 1)
        for subset in combinations(candidates, count)
        if np.diff((0, *subset, len(x))).min() >= min_length
    }
    least = min(criteria.values())
    winners = [subset for subset, criterion in criteria.items() if criterion < least + 1e-10]
    assert found.changepoints in winners
    assert len(found.changepoints) == min(map(len, winners))
    assert found.cost == pytest.approx(cost(found.changepoints), abs=1e-10)


@given(TIED | DISTINCT, st.integers(0, 11), st.sampled_from([0, 0.3, 1, 3]), st.integers(1, 4))
def test_no_subset_of_places_beats_the_answer(x, most, penalty, min_length):
    min_length = min(min_length, len(x))
    found = nmcd(x, most, penalty=penalty, min_segment_length=min_length)
    assert_best_of_all_subsets(found, x, range(1, len(x)), most, penalty, min_length)


@pytest.mark.parametrize(("model", "decimals", "min_length"), [(1, 6, 1), (2, 0, 1), (3, 1, 5)])
def test_longer_series_agree_with_a_naive_segment_neighbourhood(model, decimals, min_length):
    x = simulate(model, "t3", n=120).values.round(decimals)
    least = naive.least_costs(full_costs(x, min_length))
    for most, penalty in ((3, 0), (15, 0), (119, 4), (119, 11)):
        found = nmcd(x, most, penalty=penalty, min_segment_length=min_length)
        count = naive.best_count(least[: most + 1], penalty)
        assert len(found.changepoints) == count
        assert found.cost == pytest.approx(least[count])
        assert naive.total_cost(x, found.changepoints, "nonparametric-full") == pytest.approx(least[count])


@pytest.mark.parametrize("min_length", [1, 9])
@pytest.mark.parametrize("decimals", [0, 6])
@pytest.mark.parametrize("seed", range(3))
def test_with_screening_no_subset_of_the_candidates_beats_the_answer(seed, decimals, min_length):
    x = simulate(2, "t3", n=60, seed=seed).values.round(decimals)
    found = nmcd(x, 4, screening=True, penalty=2, window=3, min_segment_length=min_length)
    assert_best_of_all_subsets(found, x, screen(x, 3).tolist(), 4, 2, min_length)


def test_the_answer_is_that_of_the_r_package_nmcdr(shared):
    cases = json.loads((shared / "reference/cases.json").read_text())
    assert cases["nmcd"]
    for case in cases["nmcd"]:
        found = nmcd(cases["series"][case["series"]], **case["options"])
        assert list(found.changepoints) == case["changepoints"]
        assert found.cost == pytest.approx(case["cost"], rel=1e-7)


def test_a_change_must_save_half_the_squared_logarithm_of_the_length():
    def saving(x):
        unsplit, split_once, *_ = naive.least_costs(full_costs(x))
        return unsplit - split_once

    generator = np.random.default_rng(0)
    series = [generator.standard_normal(16) for _ in range(30)]
    worthwhile = [saving(x) > math.log(16) ** 2 / 2 for x in series]
    assert set(worthwhile) == {True, False}
    assert [bool(nmcd(x, 1).changepoints) for x in series] == worthwhile


def test_screening_uses_the_papers_window_and_can_lose_the_optimum():
    x = simulate(2, seed=0).values
    exact, screened = nmcd(x), nmcd(x, screening=True)
    assert screened == nmcd(x, screening=True, window=10)
    assert len(screened.changepoints) == len(exact.changepoints)
    assert screened.cost > exact.cost


@pytest.mark.parametrize("screening", [False, True])
class TestWithAndWithoutScreening:
    def test_only_the_order_of_the_values_matters(self, screening):
        found = nmcd(STEPS, screening=screening)
        assert found.changepoints == (30, 60, 90)
        assert nmcd(np.exp(STEPS) * 1e200, screening=screening) == found

    def test_the_count_stops_at_the_limit(self, screening):
        counts = [len(nmcd(STEPS, most, screening).changepoints) for most in (0, 1, 2, 3, 10**9)]
        assert counts == [0, 1, 2, 3, 3]

    @pytest.mark.parametrize("n", [1, 2, 3, 200])
    def test_a_constant_series_has_no_change_even_for_free(self, screening, n):
        assert nmcd(np.full(n, 150), screening=screening, penalty=0).changepoints == ()


@pytest.mark.parametrize(
    ("n", "options", "remedy"),
    [
        (3_200, {}, "Use pelt.*screening=True"),
        (1_000_000, {}, "Use pelt"),
        (3_000, {"max_changepoints": 3_000}, "Use pelt"),
        (45_000, {"screening": True}, "Use pelt"),
        (100_000, {"screening": True, "window": 9_000}, "Use pelt"),
    ],
)
def test_a_search_that_would_be_slow_is_refused_with_the_alternative(n, options, remedy):
    with pytest.raises(NpcpError, match=f"too long.*{remedy}"):
        nmcd(np.random.default_rng(0).random(n), **options)


def test_a_series_whose_ties_defeat_the_screening_is_refused_too():
    with pytest.raises(NpcpError, match=r"NMCD\+ would take too long"):
        nmcd(np.ones(10_000), screening=True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"x": []}, "empty"),
        ({"x": [1, math.nan, 2]}, "index 1"),
        ({"x": np.zeros((9, 2))}, "one channel"),
        ({"max_changepoints": -1}, "max_changepoints"),
        ({"max_changepoints": 2.5}, "max_changepoints"),
        ({"max_changepoints": True}, "max_changepoints"),
        ({"screening": "no"}, "True or False"),
        ({"penalty": -1}, "penalty"),
        ({"window": 5}, "Only screening"),
        ({"screening": True, "window": 0}, "window must"),
        ({"screening": True, "window": 61}, "smaller window"),
        ({"min_segment_length": 0}, "min_segment_length"),
        ({"min_segment_length": 121}, "Lower the minimum"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(NpcpError, match=cause):
        nmcd(**{"x": STEPS, **arguments})
