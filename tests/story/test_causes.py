import numpy as np
import pytest

from tests.stepped import stepped
from tests.story.runs import START, Explained, run


@pytest.mark.parametrize(
    ("planted", "cause", "label", "there", "back"),
    [
        ({"speed": 3.75}, "pace", "Faster", "as pace quickens from 5:3", "as pace slows from 4:2"),
        ({"speed": 2.4}, "pace", "Slower", "as pace slows from 5:3", "as pace quickens from 6:5"),
        ({"speed": 1.4}, "pace", "Walk", "as pace slows", "as pace quickens"),
        (
            {"sport": "cycling", "speed": 3.75, "power_w": [150, 240, 150]},
            "pace",
            "Harder",
            "power rises",
            "falls",
        ),
        ({"grade": 0.06}, "hill", "Climb", "as a 6% climb starts", "as the climb ends"),
        ({"grade": 0.08, "speed": 2.6}, "hill", "Climb", "as an 8% climb starts", "as the climb ends"),
        ({"grade": 0.02}, "hill", "Climb", "as the", "as the"),
        ({"grade": -0.06}, "hill", "Descent", "as a 6% descent starts", "as the descent ends"),
        ({"speed": 0}, "stop", "Stop", "as you stop", "as you move again after a stop"),
        ({"extra_bpm": 15}, "unexplained", "Unexplained", "not explained by pace or hills", "not explained"),
    ],
)
def test_both_ends_of_a_planted_stretch_are_put_down_to_it(planted, cause, label, there, back):
    found = Explained(run(**planted))
    assert found.causes == ["warm-up", cause, cause]
    assert found.labels == ["Warm-up", "Steady", label, "Steady"]
    assert found.sentences[0].endswith("as you warm up.")
    assert there in found.sentences[1]
    assert back in found.sentences[2]


def test_slices_of_a_slow_rise_are_drift():
    found = Explained(run(drift_bpm=15))
    assert (found.causes[1:], found.labels[2:]) == (["drift", "drift"], ["Drift", "Drift"])
    assert found.sentences[2] == "Heart rate up 4 bpm as it drifts up over time."


def test_a_change_too_small_to_mention_has_no_cause():
    assert Explained(run()).causes[1:] == [None, None]


def test_a_cause_that_accounts_for_only_part_of_a_change_is_said_to():
    assert ", partly as " in Explained(run(speed=3.5, grade=0.025)).sentences[1]


def test_a_fall_across_a_pause_is_put_down_to_it():
    heart_rate = np.append(np.full(START, 150.0), 150 - 45 * np.exp(-np.arange(900) / 40))
    paused = stepped([START, 900], heart_rate=heart_rate, speed_m_s=[3, 3], pause=(START, 95))
    found = Explained(paused, edges=(START, START + 60))
    assert (found.causes, found.labels[1]) == (["stop", "stop"], "Restart")
    assert found.sentences[0].endswith("bpm after a pause of 1:35.")


def test_with_no_heart_rate_segments_are_labelled_by_speed_and_grade():
    activity = stepped([900, 300, 300, 300], speed_m_s=[3, 0, 2.5, 3.6], grade=[0, 0, 0.06, 0])
    found = Explained(activity, edges=(900, 1200, 1500))
    assert (found.labels, found.story) == (["Steady", "Stop", "Climb", "Faster"], ())


def test_a_stop_on_a_long_climb_is_put_down_to_the_stop_and_not_to_the_slope():
    speed = np.repeat([1.4, 0.0, 1.4], [START, 420, 1380])
    heart_rate = run(speed=0).heart_rate
    found = Explained(stepped([3000], heart_rate=heart_rate, speed_m_s=speed, grade=[0.12], sport="cycling"))
    assert (found.causes[1:], found.labels[2]) == (["stop", "stop"], "Stop")
