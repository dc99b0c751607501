from dataclasses import replace

import numpy as np
import pytest

from components.figures.elbow import elbow_figure
from npcp_core import Method, analyse, demo, series
from tests.staircase import staircase


def drawn(analysis):
    return elbow_figure(analysis, analysis.offered_counts)


def points(figure, name):
    traces = [trace for trace in figure["data"] if trace["name"] == name]
    return {x: y for trace in traces for x, y in zip(trace["x"], trace["y"], strict=True)}


def test_every_count_is_drawn_at_its_cost_and_those_off_the_path_are_hollow_above_the_curve():
    analysis = analyse(demo("hilly"))
    figure = drawn(analysis)
    solid, hollow = points(figure, "path"), points(figure, "off-path")
    assert solid == {len(each.changepoints): each.cost for each in analysis.detection.path.segmentations}
    assert hollow
    assert set(range(21)) <= solid.keys() | hollow.keys()
    for count, cost in hollow.items():
        assert cost >= np.interp(count, list(solid), list(solid.values()))

    layout = figure["layout"]
    for trace in figure["data"]:
        low, high = layout["xaxis2" if trace.get("xaxis") == "x2" else "xaxis"]["range"]
        assert all(low < x < high for x in trace["x"])
        assert all(layout["yaxis"]["range"][0] < y < layout["yaxis"]["range"][1] for y in trace["y"])
    assert max(solid) > 70
    assert layout["xaxis"]["range"][1] < 25
    assert layout["xaxis"]["domain"][1] > 0.75


def test_a_short_path_has_one_axis():
    assert "xaxis2" not in drawn(analyse(staircase(), Method(min_segment_s=200)))["layout"]


def test_a_path_with_fixed_ends_says_so_and_the_free_one_starts_at_no_change():
    fixed, free = (
        drawn(analyse(demo("intervals"), Method(by="auto", free_path=is_free))) for is_free in (False, True)
    )
    assert min(points(fixed, "path")) == 12
    assert list(points(fixed, "suggested")) == [12]
    assert "ends fixed" in fixed["layout"]["meta"]["caption"]
    assert min(points(free, "path")) == 0
    assert "fixed" not in free["layout"]["meta"]["caption"]


@pytest.mark.parametrize(
    ("activity", "by", "name"),
    [
        (staircase(), "heart-rate", "Heart rate"),
        (staircase(heart_rate=None), "heart-rate", "Pace"),
        (replace(staircase(), sport="cycling"), "pace", "Speed"),
        (staircase(), "effort", "Effort"),
        (series([1.0, 2.0] * 20), "heart-rate", "Variation"),
    ],
)
def test_the_cost_axis_names_the_signal_that_was_searched(activity, by, name):
    assert (
        drawn(analyse(activity, Method(by=by)))["layout"]["yaxis"]["title"]["text"]
        == f"{name} left unexplained"
    )
