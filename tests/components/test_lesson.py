import json

import numpy as np
import pytest
from pydantic_core import to_jsonable_python

from components.lesson import page
from components.view.shapes import Subject
from npcp_core import Method, NpcpError, analyse, pelt, simulate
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
    for scene in scenes_of(values):
        assert json.dumps(drawn(**scene), allow_nan=False)


def test_one_value_is_drawn_by_all_but_the_split():
    split, _, *others = scenes_of([7])
    with pytest.raises(NpcpError, match="cannot be split"):
        drawn(**split)
    assert all(drawn(**scene)["reading"] for scene in others)


def test_an_activity_comes_back_as_a_series_that_the_steps_accept():
    saved = Saved(analyse(staircase(), Method(by="effort")))
    reply = to_jsonable_python(page.shorten(Subject(document=to_document(saved))))
    assert (reply["series"]["channel"], reply["note"]) == ("heart-rate", "Averaged over 3 s")
    picture = drawn(step="cost", series=reply["series"], share=None, quantiles=20)
    assert picture["slider"][0] == pytest.approx(0.5, abs=0.01)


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


def test_a_small_lead_is_not_claimed():
    scores = [[(1, 0, 0), (0.5, 0, 0), (0.49 + swing, 0, 0)] for swing in (-0.1, 0.1) * 50]
    reading = drawn(step="evidence", model=1, noise="normal", scores=scores)["reading"]
    assert reading.endswith("trails NMCD+ by 0.010 ± 0.010, which could be chance.")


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
    ],
)
def test_a_request_beyond_the_controls_is_refused(scene):
    with pytest.raises(NpcpError):
        drawn(**scene)
