import numpy as np
import pytest

from npcp_core.changepoints.simulate import detection_rates, simulate
from npcp_core.errors import NpcpError
from npcp_core.reproduce.methods import METHODS, run_method


@pytest.mark.parametrize(("model", "paper_rate", "paper_deviation"), [(1, 0.92, 0.07), (2, 0.57, 0.22)])
def test_np_pelt_plus_is_within_three_standard_errors_of_the_paper(model, paper_rate, paper_deviation):
    rates = [
        detection_rates(run_method("NP-PELT+", series.values).changepoints, series.changepoints).true_positive
        for series in (simulate(model, seed=seed) for seed in range(100))
    ]
    assert np.mean(rates) == pytest.approx(paper_rate, abs=3 * paper_deviation / 10)


@pytest.mark.parametrize("name", METHODS)
def test_every_method_finds_two_plain_steps(name):
    x = np.random.default_rng(0).standard_normal(300) + np.repeat([0, 10, 5], 100)
    assert run_method(name, x).changepoints == (100, 200)


@pytest.mark.parametrize("model", [1, *(pytest.param(model, marks=pytest.mark.sweep) for model in (2, 3))])
def test_the_two_exact_searches_of_the_full_cost_agree(model):
    x = simulate(model, "t3").values
    assert run_method("NMCD", x).changepoints == run_method("NP-PELT", x).changepoints


def test_an_unknown_method_is_refused_with_the_choices():
    with pytest.raises(NpcpError, match="NMCD, NMCD"):
        run_method("PELT", simulate(1).values)
