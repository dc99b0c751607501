import numpy as np
import pytest

from components.view.build import build_view
from npcp_core import analyse, demo, series, simulate
from npcp_core.analysis.dependence import dependence_warnings
from npcp_core.saved.document import Saved


def autoregressive(phi, n, seed):
    values = np.random.default_rng(seed).normal(size=n)
    for index in range(1, n):
        values[index] += phi * values[index - 1]
    return values


@pytest.mark.parametrize("seed", range(3))
def test_dependent_noise_is_named_in_the_warnings_and_on_the_page(seed):
    values = autoregressive(0.7, 1000, seed)
    values[50:60] = np.nan
    analysis = analyse(series(values))
    (warning,) = (each for each in analysis.warnings if "autocorrelation" in each)
    assert warning in build_view(Saved(analysis))["warnings"]


def test_real_changes_in_independent_noise_and_a_runs_heart_rate_get_no_warning():
    for activity in (*(series(simulate(model).values) for model in (1, 2, 3)), demo("progression")):
        assert "autocorrelation" not in " ".join(analyse(activity).warnings)


def test_slight_dependence_gets_no_warning_however_long_the_series():
    assert not dependence_warnings(autoregressive(0.2, 5000, 0), ())


def test_a_short_independent_series_is_seldom_warned_of_by_chance():
    assert sum(bool(dependence_warnings(autoregressive(0, 16, seed), ())) for seed in range(500)) <= 3
