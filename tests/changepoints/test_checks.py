import math

import numpy as np
import pytest

from npcp_core import NpcpError, crops, pelt

STEP = [0] * 10 + [1] * 10
both_searches = pytest.mark.parametrize("search", [pelt, crops])


@both_searches
@pytest.mark.parametrize(
    ("x", "cause"),
    [
        ([], "empty"),
        (np.empty((4, 0)), "empty"),
        ([1, 2, math.nan], "at index 2"),
        ([[1, 2], [3, -math.inf]], "at index 1"),
        ([1, None, 3], "at index 1"),
        (np.ma.array([1, 2, 3], mask=[1, 0, 0]), "at index 0"),
        (5.0, "shape"),
        (np.ones((2, 2, 2)), "shape"),
        (["1", "2"], "real numbers"),
        (np.array([1, "2"], dtype=object), "real numbers"),
        ([1j, 2], "real numbers"),
        ([[1, 2], [3]], "real numbers"),
        ([1, 10**400], "real numbers"),
        (np.array(["2020-01-01"], dtype="datetime64[D]"), "real numbers"),
    ],
)
def test_a_bad_series_is_refused_with_the_cause(search, x, cause):
    with pytest.raises(NpcpError, match=cause):
        search(x, 1)


@both_searches
@pytest.mark.parametrize("penalty", [-1, math.nan, math.inf, "5", True, [1], 10**400])
def test_a_bad_penalty_is_refused(search, penalty):
    with pytest.raises(NpcpError, match="penalty must be a number from 0"):
        search(STEP, penalty)


@both_searches
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"cost": "median"}, "Choose from nonparametric, nonparametric-full, linear, mean"),
        ({"cost": ["mean"]}, "no cost"),
        ({"quantiles": 0}, "quantiles must be a whole number"),
        ({"quantiles": 2.5}, "quantiles must be a whole number"),
        ({"quantiles": 3, "cost": "mean"}, "has no quantiles"),
        ({"min_segment_length": 0}, "min_segment_length must be a whole number"),
        ({"min_segment_length": None}, "min_segment_length must be a whole number"),
        ({"min_segment_length": 21}, "more than the 20 samples"),
    ],
)
def test_a_bad_option_is_refused_with_the_cause(search, options, cause):
    with pytest.raises(NpcpError, match=cause):
        search(STEP, 1, **options)


@pytest.mark.parametrize(
    "x",
    [
        tuple(STEP),
        np.array(STEP, dtype=bool),
        np.array(STEP, dtype=np.uint8),
        np.array(STEP, dtype=">f4"),
        np.repeat(STEP, 2)[::2],
        np.asfortranarray(np.c_[STEP, STEP]),
        np.broadcast_to(np.array(STEP, dtype=float), 20),
    ],
)
def test_any_array_of_real_numbers_will_do(x):
    assert pelt(x, 1, cost="mean").changepoints == (10,)


def test_numpy_scalars_will_do_as_options():
    path = crops(STEP, np.float32(1), np.float32("inf"), quantiles=np.int8(4), min_segment_length=np.uint8(2))
    assert [one.changepoints for one in path.segmentations] == [(), (10,)]
