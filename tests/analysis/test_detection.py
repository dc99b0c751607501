import json
from dataclasses import replace
from statistics import fmean

import numpy as np
import pytest

from npcp_core.activity.model import Activity
from npcp_core.activity.read import read_file
from npcp_core.analysis.detection import MOST_CHANGEPOINTS, detect
from npcp_core.changepoints.crops import crops
from npcp_core.errors import NpcpError
from npcp_core.settings import PAPER_METHOD, Method
from tests.workouts.scoring import f1, score
from tests.workouts.simulator import WORKOUTS, Step, changes_s, perform, repeats

SIGNALS = ["heart-rate", "pace", "power", "effort"]
MODELS = ["nonparametric", "slope"]


def activity_of(**channels):
    size = len(next(iter(channels.values())))
    return Activity(name="", time_s=np.arange(size), **channels)


def step(before, after, seconds=300):
    return np.repeat([float(before), float(after)], seconds)


def changepoints(detection, count):
    return next(one.changepoints for one in detection.path.segmentations if len(one.changepoints) == count)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("by", "change"), [("heart-rate", 100), ("pace", 200), ("power", 400)])
def test_the_channel_asked_for_is_segmented(by, change, model):
    activity = activity_of(
        heart_rate=step(120, 160, [100, 500]),
        speed_m_s=step(3, 4, [200, 400]),
        power_w=step(9, 99, [400, 200]),
    )
    detection = detect(activity, Method(by=by, model=model))
    assert (detection.signal, detection.warnings) == (by, ())
    assert detection.cost == {"slope": "linear"}.get(model, model)
    assert changepoints(detection, 1) == (change,)


@pytest.mark.parametrize(
    ("channels", "signal", "lack"),
    [
        ({"speed_m_s": step(3, 4), "power_w": step(9, 99)}, "pace", "no"),
        ({"speed_m_s": step(0, 0), "power_w": step(9, 99)}, "power", "no"),
        ({"speed_m_s": step(3, 4), "heart_rate": step(120, np.nan, [10, 590])}, "pace", "almost no"),
    ],
)
def test_without_heart_rate_pace_or_else_power_stands_in(channels, signal, lack):
    detection = detect(activity_of(**channels), Method())
    assert detection.signal == signal
    assert detection.warnings == (f"This activity has {lack} heart rate, so it is segmented by {signal}.",)


def test_a_little_heart_rate_is_used_where_there_is_nothing_else():
    assert detect(activity_of(heart_rate=step(120, np.nan, [10, 590])), Method()).signal == "heart-rate"


def test_an_absent_channel_is_refused_with_what_there_is():
    with pytest.raises(NpcpError, match=r"only heart rate and pace\. Segment by heart rate, pace or effort"):
        detect(activity_of(heart_rate=step(120, 160), speed_m_s=step(3, 4)), Method(by="power"))


def test_an_activity_with_nothing_to_segment_is_refused():
    with pytest.raises(NpcpError, match="no heart rate, pace or power"):
        detect(activity_of(elevation_m=step(1, 2)), Method())


@pytest.mark.parametrize(("channel", "signal"), [("series", "series"), ("heart_rate", "heart-rate")])
def test_a_column_with_no_times_is_segmented_sample_by_sample(channel, signal):
    activity = replace(activity_of(**{channel: step(120, 160, [50, 3])}), timed=False)
    assert detect(activity, Method()).warnings == ()
    detection = detect(activity, Method(by="effort"))
    assert (detection.signal, changepoints(detection, 1)) == (signal, (50,))
    assert detection.warnings[0].startswith("Effort needs")


@pytest.mark.parametrize("by", SIGNALS)
def test_changepoints_index_the_activity_across_a_pause_and_a_dropout(by):
    samples = step(100, 160, [303, 297])
    samples[50:120] = np.nan
    channels = dict.fromkeys(("heart_rate", "speed_m_s", "power_w"), samples)
    activity = Activity(name="", time_s=np.r_[0:303, 1000:1297], **channels)
    assert changepoints(detect(activity, Method(by=by)), 1) == (303,)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("by", SIGNALS)
@pytest.mark.parametrize("size", [1, 2, 7, 600])
def test_a_constant_activity_of_any_length_has_no_change(size, by, model):
    channels = dict.fromkeys(("heart_rate", "speed_m_s", "power_w"), np.full(size, 120.1))
    path = detect(activity_of(**channels), Method(by=by, model=model)).path
    assert [one.changepoints for one in path.segmentations] == [()]


@pytest.mark.parametrize("by", ["heart-rate", "effort"])
def test_no_segment_is_shorter_than_asked(by):
    activity = perform(WORKOUTS["30 × 30 s"])
    finest = detect(activity, Method(by=by, min_segment_s=92)).path.segmentations[-1]
    assert np.diff([0, *finest.changepoints]).min() >= 92


@pytest.mark.parametrize("model", MODELS)
def test_the_suggestion_by_effort_shows_every_one_of_very_many_repetitions(model):
    detection = detect(perform(repeats([30] * 60, Step(30, 0.6), 1.2)), Method(by="auto", model=model))
    assert list(changepoints(detection, detection.path.elbow.suggested)) == detection.workout.edges
    assert detection.path.elbow.suggested == 120


def test_a_very_long_activity_is_averaged_and_says_so():
    detection = detect(activity_of(heart_rate=step(120, 160, 30_000)), Method(min_penalty=100))
    assert (detection.step_s, changepoints(detection, 1)) == (2, (30_000,))
    assert "averages over 2 seconds" in detection.warnings[0]


def test_a_search_that_is_refused_is_tried_on_averages(monkeypatch):
    def impatient(values, *arguments, **options):
        if len(values) > 10_000:
            raise NpcpError("This search would take too long.")
        return crops(values, *arguments, **options)

    monkeypatch.setattr("npcp_core.analysis.problem.crops", impatient)
    detection = detect(activity_of(heart_rate=step(120, 160, 15_000)), Method())
    assert changepoints(detection, 1) == (15_000,)
    assert "averages over 3 seconds" in detection.warnings[0]


def test_a_path_too_fine_to_draw_is_cut_or_refused():
    activity = activity_of(heart_rate=np.random.default_rng(0).normal(140, 5, 700))
    detection = detect(activity, Method(min_penalty=0, min_segment_s=1))
    assert 400 < len(detection.path.segmentations[-1].changepoints) <= MOST_CHANGEPOINTS
    assert "left out" in detection.warnings[0]
    with pytest.raises(NpcpError, match="Even the highest penalty"):
        detect(activity, Method(max_penalty=0, min_segment_s=1))


@pytest.mark.parametrize("device", ["run", "ride", "heart-rate"])
@pytest.mark.parametrize("name", ["30 × 30 s", "30 × 1 min", "5 × 3 min", "2 × 20 min", "8 × 1 min uphill"])
def test_effort_times_the_repetitions_of(name, device):
    assert score(perform(WORKOUTS[name], device), changes_s(WORKOUTS[name])).suggested >= 0.85


def test_a_changepoint_scores_once_and_only_near_a_true_change():
    assert f1([85, 221, 400], [100, 105, 200]) == pytest.approx(1 / 3)


def test_the_papers_settings_give_the_papers_segmentation(shared):
    activity = read_file(shared / "reference" / "paper_run.csv")
    detection = detect(activity, PAPER_METHOD)
    assert detection.quantiles == 29
    assert changepoints(detection, 10) == (45, 143, 321, 534, 636, 650, 738, 898, 948, 1134)
    assert 9 <= detection.path.elbow.suggested <= 13
    assert 9 <= detect(activity, Method()).path.elbow.suggested <= 13


def test_effort_agrees_with_recorded_laps(shared):
    folder = shared / "activities"
    files = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    scores = [
        score(read_file(folder / one["file"]), laps) for one in files if (laps := one.get("effort_laps_s"))
    ]
    assert fmean(one.suggested for one in scores) >= 0.75
    assert fmean(one.best for one in scores) >= 0.85
