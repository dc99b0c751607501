from dataclasses import replace

import numpy as np
import pytest

from tests.stepped import stepped
from tests.story.runs import START, Explained, explained, run

RIDE = {"sport": "cycling", "speed": 3.75, "power_w": [150, 240, 150]}


@pytest.mark.parametrize(
    ("planted", "cause", "labels", "there", "back"),
    [
        ({"speed": 3.75}, "pace", ["Faster", "Slower"], "as you sped up from 5:3", "as you slowed from 4:2"),
        ({"speed": 2.4}, "pace", ["Slower", "Faster"], "as you slowed from 5:3", "as you sped up from 6:5"),
        ({"speed": 1.4}, "pace", ["Walk", "Steady"], "as you slowed", "as you ran again"),
        (RIDE, "pace", ["Harder", "Easier"], "as you pushed harder from 15", "as you eased off from 23"),
        ({"grade": 0.06}, "hill", ["Climb", "Flatter"], "as a 6% climb started", "as the climb ended"),
        ({**RIDE, "grade": 0.06}, "hill", ["Climb", "Flatter"], "as a 6% climb started", "climb ended"),
        ({"grade": 0.08, "speed": 2.6}, "hill", ["Climb", "Flatter"], "an 8% climb started", "climb ended"),
        ({"grade": 0.015}, "hill", ["Uphill", "Lower"], "on rising ground", "as the ground levelled out"),
        ({"grade": -0.06}, "hill", ["Descent", "Flatter"], "a 6% descent started", "as the descent ended"),
        ({"speed": 0}, "stop", ["Stop", "Steady"], "after a stop", "as you got going again"),
        ({"extra_bpm": 15}, "unexplained", ["Higher", "Lower"], "at the same pace", "at the same pace"),
    ],
)
def test_both_ends_of_a_planted_stretch_are_put_down_to_it(planted, cause, labels, there, back):
    found = Explained(run(**planted))
    assert found.causes == ["warm-up", cause, cause]
    assert found.labels == ["Warm-up", "Steady", *labels]
    assert found.sentences[0].endswith("as you warmed up.")
    assert there in found.sentences[1]
    assert back in found.sentences[2]


def test_slices_of_a_slow_rise_are_drift():
    found = Explained(run(drift_bpm=15))
    assert (found.causes[1:], found.labels[2:]) == (["drift", "drift"], ["Drift", "Drift"])
    assert found.sentences[2] == "Heart rate up 4 bpm as it drifted up over time."


def test_a_lasting_step_in_pace_is_not_drift_even_where_drift_adds_more():
    found = explained((2400, 3), (2400, 3.35), drift_bpm=20)
    assert found.causes[1] == "pace"
    assert ", partly as you sped up" in found.sentences[1]


def test_a_change_too_small_to_mention_has_no_cause():
    assert Explained(run()).causes[1:] == [None, None]


def test_a_long_first_segment_is_no_warm_up():
    found = Explained(run(grade=0.06, end=2999), edges=(START + 20,))
    assert (found.causes, found.labels) == (["hill"], ["Steady", "Climb"])


def test_a_jump_late_in_the_warm_up_is_not_put_down_to_it():
    assert explained((380, 3, 0, -28), (2400, 3)).causes == ["unexplained"]


def test_a_fall_across_a_pause_is_put_down_to_it():
    heart_rate = np.append(np.full(START, 150.0), 150 - 45 * np.exp(-np.arange(900) / 40))
    paused = stepped([START, 900], heart_rate=heart_rate, speed_m_s=[3, 3], pause=(START, 95))
    found = Explained(paused, edges=(START, START + 60))
    assert (found.causes, found.labels[1]) == (["stop", "stop"], "Restart")


def test_a_short_walk_that_starts_a_lower_stretch_is_not_unexplained():
    assert Explained(explained((1200, 3), (40, 1.4), (1500, 3, 0, -12)).activity, edges=(1200,)).causes == [
        "pace"
    ]


def test_a_brief_stop_does_not_explain_a_long_plateau_after_it():
    activity = explained((1200, 3), (25, 0), (1500, 3, 0, 22)).activity
    assert Explained(activity, edges=(400, 1260)).causes[1] == "unexplained"


def test_a_surge_at_the_start_of_a_segment_is_its_cause_although_the_mean_pace_is_the_same():
    activity = explained((1800, 3), (240, 3.4, 0, 4), (300, 2.7, 0, 16)).activity
    assert Explained(activity, edges=(400, 1820)).causes[1] == "pace"


def test_a_stop_on_a_long_climb_is_put_down_to_the_stop_and_not_to_the_slope():
    speed = np.repeat([1.4, 0.0, 1.4], [START, 420, 1380])
    heart_rate = run(speed=0).heart_rate
    found = Explained(stepped([3000], heart_rate=heart_rate, speed_m_s=speed, grade=[0.12], sport="cycling"))
    assert (found.causes[1:], found.labels[2]) == (["stop", "stop"], "Stop")


def test_a_climb_is_the_cause_even_if_the_athlete_slowed_more_than_the_model_allows_for():
    found = explained((1200, 3), (400, 1.2, 0.15, 26), (1200, 3), (400, 1.2, 0.15), (600, 3))
    assert found.causes[1] == "hill"


@pytest.mark.parametrize(
    ("low", "labels"), [(slice(900), ["Sensor", "Steady"]), (slice(900, None), ["Steady", "Sensor"])]
)
def test_the_unbelievable_side_of_a_step_is_put_down_to_the_sensor(low, labels):
    heart_rate = np.full(3000, 170.0)
    heart_rate[low] = 85
    found = Explained(replace(run(), heart_rate=heart_rate), edges=(900,))
    assert (found.causes, found.labels) == (["sensor"], labels)
    assert found.texts[0].endswith(f"probably read too low {'from' if low.start else 'until'} then.")


def test_with_no_heart_rate_segments_are_labelled_by_speed_and_grade():
    activity = stepped([900, 300, 300, 300], speed_m_s=[3, 0, 2.5, 3.6], grade=[0, 0, 0.06, 0])
    found = Explained(activity, edges=(900, 1200, 1500))
    assert (found.labels, found.story) == (["Steady", "Stop", "Climb", "Faster"], ())
