import json
from dataclasses import replace

import numpy as np
import pytest
from pydantic_core import to_jsonable_python

from components.lesson import page, subject
from components.view.shapes import Subject
from npcp_core import Method, NpcpError, analyse, crops, demo, pelt, read_activity, simulate
from npcp_core.saved.document import Saved, to_document
from tests.components.scenes import SCENES, scenes_of
from tests.staircase import staircase


def drawn(**scene):
    return page.draw(page.Scene(of=scene))


@pytest.mark.parametrize("scene", SCENES, ids=lambda scene: scene["step"])
def test_each_picture_is_plain_json(scene):
    picture = drawn(**scene)
    assert picture["reading"]
    assert all(figure["data"] for figure in picture["figures"])
    assert json.dumps(picture, allow_nan=False)


@pytest.mark.parametrize(
    "values",
    [[1, 2], [3, 1, 2], [5] * 40, [0, 1] * 30, range(60), [1e300, -1e300, 0, 1e-300] * 5],
    ids=["two", "three", "constant", "alternating", "ramp", "extreme"],
)
def test_an_awkward_series_can_stand_in_for_the_demo(values):
    *others, finished = scenes_of(values)
    for scene in (*others, finished, finished | {"run": "empty"}):
        assert json.dumps(drawn(**scene), allow_nan=False)


def test_one_value_is_drawn_by_all_but_the_split():
    split, _, *others = scenes_of([7])
    with pytest.raises(NpcpError, match="cannot be split"):
        drawn(**split)
    assert all(drawn(**scene)["reading"] for scene in others)


def test_an_activity_comes_back_as_a_series_that_the_steps_accept():
    saved = Saved(analyse(staircase(), Method(by="effort")))
    reply = to_jsonable_python(subject.shorten(Subject(document=to_document(saved))))
    assert (reply["series"]["channel"], reply["notes"]) == ("heart-rate", ["Averaged over 3 s"])
    picture = drawn(step="cost", series=reply["series"], share=None, quantiles=20)
    assert picture["slider"][0] == pytest.approx(0.5, abs=0.01)


def shortened(activity):
    return to_jsonable_python(subject.shorten(Subject(document=to_document(Saved(analyse(activity))))))


def column(values):
    return read_activity("\n".join(["value", *map(str, values)]).encode())


def test_a_split_keeps_its_row_where_rows_are_missing_and_its_date_where_there_are_dates():
    activity = column([1] * 30 + [9] * 30)
    activity = replace(activity, series=np.where(np.arange(60) // 10 == 1, np.nan, activity.series))
    picture = drawn(step="cost", series=shortened(activity)["series"], share=None, quantiles=9)
    assert picture["reading"].endswith("Lowest at 30.")
    assert picture["figures"][0]["data"][2]["x"] == list(range(30, 60))

    dated = replace(activity, dates=(np.datetime64("1871") + np.arange(60)).astype("M8[s]"))
    picture = drawn(step="cost", series=shortened(dated)["series"], share=None, quantiles=9)
    assert picture["reading"].endswith("Lowest at 1901.")
    assert "1900" in picture["figures"][0]["layout"]["xaxis"]["ticktext"]


def test_a_series_keeps_its_name_and_dates_in_the_steps_but_no_figure_holds_the_name():
    rows = [f"{1871 + i},{i % 3 + 9 * (i >= 30)}" for i in range(60)]
    activity = read_activity("\n".join(["year,flow", *rows]).encode())
    reply = shortened(activity)
    searched = subject.search(
        subject.Search(document=to_document(Saved(analyse(activity))), model="nonparametric")
    )
    assert (reply["name"], searched["name"], searched["signal"]) == ("flow", "flow", "“flow”")
    assert not searched["is_outing"]
    for scene in (
        {"step": "cost", "share": None, "quantiles": 9},
        {"step": "methods", "model": 1, "noise": "normal", "seed": 0},
        {"step": "pruning", "share": 0.5, "rule": False},
    ):
        picture = drawn(**scene, series=reply["series"])
        layout = picture["figures"][0]["layout"]
        assert layout["xaxis"]["tickvals"][layout["xaxis"]["ticktext"].index("1900")] == 29
        assert layout["yaxis"]["title"]["text"] == ""
        assert "flow" not in json.dumps(picture["figures"])
    assert picture["reading"].startswith("At v = 30 (1900):")


def test_the_pruning_steps_times_lie_at_the_averaged_values():
    series = shortened(staircase())["series"]
    axis = drawn(step="pruning", series=series, share=1, rule=True)["figures"][0]["layout"]["xaxis"]
    # The run is averaged over 3 s.
    assert axis["tickvals"][axis["ticktext"].index("10:00")] == 200


def test_a_column_that_is_taken_for_heart_rate_says_that_this_is_a_guess():
    assert shortened(column([100, 101, 99] * 20))["notes"] == ["Only guessed to be heart rate"]
    assert shortened(column([1, 2, 3] * 20))["notes"] == []


def test_where_no_method_finds_a_change_the_reading_says_why():
    noise = {"channel": "series", "values": np.random.default_rng(0).normal(size=200).tolist()}
    reading = drawn(step="methods", series=noise, model=1, noise="normal", seed=0)["reading"]
    assert "no cut lowers the cost by the penalty" in reading
    assert "No change in this series gains more than noise would" in reading


def test_the_run_that_finds_nothing_is_shown_if_there_is_one():
    def empty_run(values):
        return drawn(step="crops", series={"channel": "series", "values": values}, run="empty")

    # One change gains little here and two gain much, so no penalty selects one.
    bump = empty_run([0.0] * 20 + [5.0] * 20 + [0.0] * 20)
    assert bump["has_empty_run"]
    assert bump["reading"].endswith("where 0 and 2 changes tie: nothing better, so no corner lies between.")
    assert not empty_run([0.0] * 20 + [5.0] * 20)["has_empty_run"]


@pytest.mark.parametrize("by", ["auto", "effort"])
def test_an_interval_session_is_taught_on_the_papers_free_path_of_its_heart_rate(by):
    activity = demo("intervals")
    document = to_document(Saved(analyse(activity, Method(by=by)), chosen=None))
    reply = subject.search(subject.Search(document=document, model="nonparametric"))
    path = crops(activity.heart_rate, min_segment_length=20)
    assert [each["count"] for each in reply["corners"]] == [
        len(each.changepoints) for each in path.segmentations
    ]
    assert reply["elbow"] == path.elbow.suggested
    assert (reply["signal"], reply["evidence"]) == ("heart rate", "the pace and the hills")
    assert len(reply["changes"]) == reply["view"]["suggested"]


def test_one_series_is_scored_against_its_truth():
    series = simulate(2, "t3", seed=4)
    found = set(pelt(series.values, np.log(1000) ** 2 / 2).changepoints)
    rows = drawn(step="methods", model=2, noise="t3", seed=4)["table"]["rows"]
    assert [row[0] for row in rows] == ["NMCD", "NMCD+", "NP-PELT", "NP-PELT+"]
    assert rows[3][2:4] == [
        f"{len(found & {200, 400, 650, 850})} of 4",
        str(len(found - {200, 400, 650, 850})),
    ]
    assert rows[0][2:4] == rows[2][2:4]


def test_a_finished_tally_marks_the_rates_that_differ_from_the_papers():
    # The paper has 0.58, 0.39 and 0.57 found, and 0.45, 0.63 and 0.43 false.
    scores = [
        [(0.58 + swing, 0.45, 0), (0.39, 0.63, 0), (0.8 + swing, 0.43, 0)] for swing in (-0.1, 0.1) * 50
    ]
    picture = drawn(step="evidence", model=2, noise="normal", scores=scores)
    assert not picture["unfinished"]
    assert [cell for row in picture["table"]["rows"] for cell in row if "≠" in cell] == ["0.57 ± 0.022 ≠"]
    assert picture["reading"].endswith("leads NMCD+ by 0.410 ± 0.010, more than chance.")
    assert picture["says"].endswith("Here, skipping (NMCD+) finds fewer changes than pruning (NP-PELT+).")
    assert picture["caveat"] == "1 rate (≠) differs from the paper’s by over three standard errors."


def test_the_evidences_words_follow_the_tally_and_not_the_row():
    # These are the paper's rates for Model 3, which our own simulation does not give.
    scores = [[(0.48, 0.53, 0), (0.36 + swing, 0.64, 0), (0.45, 0.55, 0)] for swing in (-0.1, 0.1) * 50]
    picture = drawn(step="evidence", model=3, noise="normal", scores=scores)
    assert picture["says"].startswith("In Model 3 only the shape changes")
    assert picture["caveat"].startswith("In this row every rate agrees")

    reversed_lead = [[(0, 0, 0), (0.9 + swing, 0, 0), (0.1, 0, 0)] for swing in (-0.1, 0.1) * 20]
    picture = drawn(step="evidence", model=3, noise="normal", scores=reversed_lead)
    assert "So far, skipping (NMCD+) finds more changes than pruning" in picture["says"]
    assert picture["caveat"].startswith("6 rates (≠) differ")
    assert picture["caveat"].endswith("χ² noise may be unstandardised.")


def test_a_small_lead_is_not_claimed():
    scores = [[(1, 0, 0), (0.5, 0, 0), (0.49 + swing, 0, 0)] for swing in (-0.1, 0.1) * 50]
    picture = drawn(step="evidence", model=1, noise="normal", scores=scores)
    assert picture["reading"].endswith("trails NMCD+ by 0.010 ± 0.010, which could be chance.")
    assert "is not clearly better or worse" in picture["says"]


@pytest.mark.parametrize(
    "scene",
    [
        {"step": "encore"},
        {"step": "work", "spacing": 1},
        {"step": "thresholds", "n": 10**6, "scores": []},
        {"step": "thresholds", "n": 500, "scores": [[(0, 0, 0)]]},
        {"step": "evidence", "model": 1, "noise": "normal", "scores": [[(0, 0, 0)] * 3] * 101},
        {"step": "methods", "model": 1, "noise": "normal", "seed": -1},
        scenes_of(range(1201))[0],
        scenes_of([0, np.nan])[0],
        {"step": "crops", "run": 1, "series": {"channel": "series", "values": [1, 2], "places": [0]}},
        {"step": "crops", "run": 1, "series": {"channel": "series", "values": [1], "ticks": [[0, "<b>"]]}},
    ],
)
def test_a_request_beyond_the_controls_is_refused(scene):
    with pytest.raises(NpcpError):
        drawn(**scene)
