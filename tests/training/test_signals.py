import numpy as np
import pytest

from npcp_core.activity.model import Activity
from npcp_core.training import signals
from npcp_core.training.signals import coverage, to_signal


def test_samples_with_no_reading_are_left_out():
    signal = to_signal(np.arange(5), np.array([np.nan, 1, np.nan, 3, 4]))
    assert signal.values.tolist() == [1, 3, 4]
    assert signal.starts.tolist() == [1, 3, 4]


def test_a_bin_ends_at_a_pause():
    signal = to_signal(np.array([0, 1, 2, 3, 100, 101, 102]), np.array([1.0, 2, 3, 4, 50, 60, 70]), 3)
    assert signal.values.tolist() == [2, 4, 60]
    assert signal.starts.tolist() == [0, 3, 4]


def test_a_bin_ends_at_a_dropout():
    signal = to_signal(np.arange(5), np.array([1, np.nan, np.nan, 10, 20]), 5)
    assert signal.values.tolist() == [1, 15]


def test_only_a_signal_over_the_limit_is_averaged_down():
    sizes = (signals.MAX_VALUES, signals.MAX_VALUES + 1)
    assert [to_signal(np.arange(size), np.ones(size)).step_s for size in sizes] == [1, 2]


def test_readings_that_all_stand_alone_are_thinned_and_not_averaged():
    size = 4 * signals.MAX_VALUES
    signal = to_signal(60 * np.arange(size), np.arange(size, dtype=float))
    assert signal.values.tolist() == list(range(0, size, 4))


@pytest.mark.parametrize(("power", "share"), [([0, 0, 0, 0], 0), ([0, 90, np.nan, 0], 0.75)])
def test_a_sensor_that_never_leaves_zero_covers_nothing(power, share):
    activity = Activity(name="", time_s=np.arange(4), power_w=np.array(power, dtype=float))
    assert coverage(activity, "power") == share
