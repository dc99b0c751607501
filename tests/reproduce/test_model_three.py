import numpy as np
import pytest
from scipy import stats

from npcp_core.changepoints.simulate import simulate
from npcp_core.reproduce.model_three import STUDY, best_guesses
from npcp_core.reproduce.study import run_study


@pytest.mark.parametrize("seed", range(10))
def test_the_oracle_maximises_scipys_likelihood(seed):
    chi_squares = [stats.chi2(k, loc=-k / (2 * k) ** 0.5, scale=(2 * k) ** -0.5) for k in (3, 1)]
    series = simulate(3, n=200, seed=seed)
    densities = [shape.logpdf(series.values) for shape in (stats.norm(), *chi_squares, stats.norm())]

    def likeliest(index, start, end):
        before, after = densities[index : index + 2]
        return max(range(start + 1, end), key=lambda s: np.sum(before[start:s]) + np.sum(after[s:end]))

    assert best_guesses(series) == [likeliest(0, 0, 100), likeliest(1, 40, 150), likeliest(2, 100, 200)]


@pytest.mark.sweep
def test_the_papers_rate_is_beyond_the_oracle_and_within_reach_of_raw_chi_squares():
    paper, three_standard_errors = 0.45, 3 * 0.024
    rates = run_study(STUDY, range(100)).set_index(["method", "experiment"])["true_positive"]["NP-PELT+"]
    assert rates["As the paper describes it"] < rates["An oracle that knows the distributions"]
    assert rates["An oracle that knows the distributions"] < paper - three_standard_errors
    assert rates["Chi-squares raw"] == pytest.approx(paper, abs=three_standard_errors)
