import numpy as np
import pytest

from npcp_core.training.trend import fit_line


def test_the_line_is_numpys_least_squares_fit_to_the_readings_that_exist():
    values = np.random.default_rng(0).normal(150 + 0.1 * np.arange(200), 3)
    values[:20] = values[90:120] = np.nan
    known = np.flatnonzero(~np.isnan(values))
    assert fit_line(values) == pytest.approx(np.polyval(np.polyfit(known, values[known], 1), [0, 199]))


def test_one_reading_gives_a_level_line_and_none_gives_no_line():
    assert fit_line(np.array([np.nan, 7, np.nan])) == (7, 7)
    assert fit_line(np.array([np.nan])) is None
