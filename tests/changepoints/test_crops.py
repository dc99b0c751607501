import json
import math
from itertools import pairwise

import numpy as np
import pytest

from npcp_core import NpcpError, crops
from tests import naive
from tests.changepoints.oracle import assert_whole_path, counts
from tests.changepoints.series import COSTS, KINDS, make, quick_cost_table


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("n", "min_length", "channels"), [(1, 1, 1), (2, 1, 1), (22, 2, 3), (34, 1, 1)])
def test_the_whole_path_of_a_short_series_is_the_naive_one(cost, kind, n, min_length, channels):
    x = make(kind, n, n + 1, channels)
    table = naive.cost_table(x, cost, min_segment_length=min_length)
    assert_whole_path(x, table, cost=cost, min_segment_length=min_length)


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", KINDS)
def test_dropping_positions_loses_no_segmentation(cost, kind):
    for seed in range(20):
        random = np.random.default_rng(seed)
        min_length = int(random.choice([1, 2, 3, 5, 8, 20]))
        x = make(kind, random.integers(40, 170), seed, channels=1 + (seed % 4 == 0))
        assert_whole_path(x, quick_cost_table(x, cost, min_length), cost=cost, min_segment_length=min_length)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("min_length", [1, 4, 12])
def test_a_range_holds_just_its_part_of_the_path_even_when_it_ends_on_ties(kind, min_length):
    x = make(kind, 160, min_length)
    least = naive.least_costs(quick_cost_table(x, "nonparametric", min_length))
    corners = naive.corners(least)
    penalties = [factor * low for _, low, _ in corners for factor in (1, 1.07)]
    for low, high in np.sort(np.random.default_rng(0).choice(penalties, (12, 2))):
        path = crops(x, low, high, min_segment_length=min_length)
        fewest, most = naive.best_count(least, high), naive.best_count(least, low)
        assert counts(path) == [count for count, _, _ in corners if fewest <= count <= most]
        found = path.segmentations
        assert (found[0].max_penalty, found[-1].min_penalty) == pytest.approx((high, low), abs=1e-9)
        assert all(coarse.min_penalty == fine.max_penalty for coarse, fine in pairwise(found))


def test_the_automatic_path_is_the_start_of_the_whole_one_and_stops_at_80_changepoints():
    x = make("steps", 600, 1)
    whole = naive.corners(naive.least_costs(quick_cost_table(x, "nonparametric", 3)))
    path = crops(x, min_segment_length=3)
    found = [(len(one.changepoints), one.min_penalty, one.max_penalty) for one in path.segmentations]
    assert np.array(found) == pytest.approx(np.array(whole[: len(found)]))
    assert found[-2][0] < 80 <= found[-1][0]


@pytest.mark.parametrize(("cost", "repetitions"), [("nonparametric", 30), ("mean", 30), ("mean", 100)])
def test_the_automatic_path_holds_every_repetition_and_goes_on_past_them(cost, repetitions):
    x = np.repeat(np.arange(2 * repetitions + 1) % 2, 40) * 12.0
    path = crops(x + np.random.default_rng(2).normal(size=len(x)), cost=cost)
    truth = pytest.approx(tuple(range(40, len(x), 40)), abs=5)
    assert any(one.changepoints == truth for one in path.segmentations[:-1])


def test_a_highest_penalty_alone_cuts_the_start_off_the_automatic_path():
    x = make("steps", 600, 3)
    expected = [one.changepoints for one in crops(x).segmentations if one.min_penalty <= 60]
    assert [one.changepoints for one in crops(x, max_penalty=60).segmentations] == expected


@pytest.mark.parametrize("cost", COSTS)
def test_a_constant_series_has_one_segmentation_for_every_penalty(cost):
    (only,) = crops([140] * 300, cost=cost).segmentations
    assert (only.changepoints, only.min_penalty, only.max_penalty) == ((), 0, math.inf)


def test_a_range_the_wrong_way_round_is_refused():
    with pytest.raises(NpcpError, match="Swap them"):
        crops([1, 2, 3], 5, 4)


def test_a_range_with_too_many_segmentations_is_refused():
    with pytest.raises(NpcpError, match="from 0 to 9,999 changepoints"):
        crops(np.arange(10_000) % 7, 0, cost="mean")


def test_paths_agree_with_the_r_package_changepoint_np(shared):
    cases = json.loads((shared / "reference/cases.json").read_text())
    series = {**cases["series"], "paper_run": np.loadtxt(shared / "reference/paper_run.csv", skiprows=1)}
    for case in cases["crops"]:
        options = {
            key: case[key] for key in ("min_penalty", "max_penalty", "quantiles", "min_segment_length")
        }
        found = crops(series[case["series"]], **options).segmentations[::-1]
        assert [list(one.changepoints) for one in found] == [one["changepoints"] for one in case["path"]]
        assert [one.cost for one in found] == pytest.approx([one["cost"] for one in case["path"]], rel=1e-7)
