from dataclasses import replace

import pytest

from components.figures.elbow import elbow_figure
from npcp_core import Method, analyse, demo, series
from npcp_core.activity.demos.simulator import simulate_run
from npcp_core.settings import PAPER_METHOD
from tests.staircase import staircase


def drawn(analysis):
    return elbow_figure(analysis, analysis.offered_counts)


def points(figure, name):
    traces = [trace for trace in figure["data"] if trace["name"] == name]
    return {x: y for trace in traces for x, y in zip(trace["x"], trace["y"], strict=True)}


def has_band(figure):
    return any(shape.get("name") == "bend" for shape in figure["layout"]["shapes"])


def test_every_count_is_drawn_at_its_cost_on_one_curve():
    analysis = analyse(demo("hilly"))
    figure = drawn(analysis)
    curve = points(figure, "path")
    assert curve.items() > {
        (len(each.changepoints), each.cost) for each in analysis.detection.path.segmentations
    }
    assert set(range(21)) <= curve.keys()

    layout = figure["layout"]
    for trace in figure["data"]:
        low, high = layout["xaxis2" if trace.get("xaxis") == "x2" else "xaxis"]["range"]
        assert all(low < x < high for x in trace["x"])
        assert all(layout["yaxis"]["range"][0] < y < layout["yaxis"]["range"][1] for y in trace["y"])
    assert max(curve) > 70
    assert layout["xaxis"]["range"][1] < 25
    assert layout["xaxis"]["domain"][1] > 0.75


def test_a_short_path_has_one_axis():
    assert "xaxis2" not in drawn(analyse(staircase(), Method(min_segment_s=200)))["layout"]


def test_an_interval_session_has_one_curve_from_no_change_with_its_elbow_at_the_efforts():
    figure = drawn(analyse(demo("intervals"), Method(by="auto")))
    curve = points(figure, "path")
    assert list(curve)[:21] == list(range(21))
    assert list(points(figure, "suggested")) == [12]
    assert curve[11] - curve[12] > 3 * (curve[12] - curve[13])
    assert "merge them" in figure["layout"]["meta"]["caption"]
    assert not has_band(figure)


def test_the_caption_says_so_where_fewer_changes_fit_better_than_the_efforts():
    # The long stop explains more than the six short efforts do.
    run = simulate_run([(600, 3.0), (600, 0.0), (600, 3.0), *[(40, 4.6), (90, 2.6)] * 6, (600, 3.0)])
    analysis = analyse(run, Method(by="auto"))
    assert analysis.segmentation(analysis.suggested - 1).cost < analysis.segmentation().cost
    assert "fit better" in drawn(analysis)["layout"]["meta"]["caption"]


def test_the_bend_is_shaded_only_where_the_suggestion_comes_from_it():
    steady = simulate_run([(3600, 3.0)])
    assert not has_band(drawn(analyse(steady)))
    assert has_band(drawn(analyse(steady, PAPER_METHOD)))
    assert has_band(drawn(analyse(series(steady.heart_rate))))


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
