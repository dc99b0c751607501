import numpy as np

from npcp_core.training.running_sums import RunningSum


def test_missing_readings_are_left_out():
    sums = RunningSum(np.array([1, np.nan, 3, 8.0]))
    assert (sums.count(0, 3), sums.total(0, 3), sums.mean(0, 3), sums.mean(2, 4)) == (2, 4, 2, 5.5)
    assert sums.mean(1, 2) is None


def test_an_absent_channel_has_no_figures():
    sums = RunningSum(None)
    assert (sums.count(0, 5), sums.total(0, 5), sums.mean(0, 5)) == (0, None, None)
