from dataclasses import replace

import numpy as np
import pytest

from npcp_core import analyse, demo
from npcp_core.activity.model import Join
from npcp_core.story.highlights import Candidate, Highlight, choose
from tests.stepped import stepped
from tests.story.runs import END, LENGTH, START, Explained, run


# The sizes follow from the demand in runs.py: 25% more speed asks for 15 bpm, and a 6% grade for 21.6.
# The mean over the stretch is a beat or two short of that, since heart rate lags.
@pytest.mark.parametrize(
    ("planted", "cause", "text"),
    [
        (
            {"speed": 3.75},
            "pace",
            "Speeding up at 3.6 km, from 5:33 to 4:27 /km for 7 min, raised your heart rate by 14 bpm",
        ),
        (
            {"speed": 2.4},
            "pace",
            "Slowing at 3.6 km, from 5:33 to 6:57 /km for 7 min, let your heart rate fall by 11 bpm",
        ),
        (
            {"sport": "cycling", "speed": 3.75, "power_w": [150, 240, 150]},
            "pace",
            "Pushing harder at 3.6 km, from 150 to 240 W for 7 min, raised your heart rate by 14 bpm",
        ),
        ({"grade": 0.06}, "hill", "The 75 m climb at 3.6 km raised your heart rate by 21 bpm, to about 166."),
        ({"grade": -0.06}, "hill", "The 75 m descent at 3.6 km let your heart rate fall by 19 bpm"),
        ({"grade": 0.08, "speed": 2.05}, "hill", "On the 69 m climb at 3.6 km you slowed to 8:0"),
        ({"speed": 0}, "stop", "A stop of 7 min at 3.6 km let your heart rate fall by 6"),
        (
            {"extra_bpm": 15},
            "unexplained",
            "higher than pace and hills explain: perhaps wind, heat or the sensor.",
        ),
        ({"extra_bpm": -15}, "unexplained", "lower than pace and hills explain: perhaps wind or the sensor."),
        ({"grade": 0.06, "without": ["grade"]}, "unexplained", "higher than pace explains: perhaps a slope"),
    ],
)
def test_a_planted_cause_is_the_whole_story(planted, cause, text):
    found = Explained(run(**planted))
    (told,) = found.story
    assert told.cause == cause
    assert text in told.text
    assert (told.start_s, told.end_s) == pytest.approx((START, END), abs=70)
    assert found.quiet_line == ""


def test_a_short_walk_is_named():
    assert Explained(run(speed=1.5, end=START + 90)).texts == [
        "A walk of 90 s at 3.6 km let your heart rate fall by 24 bpm, to 121."
    ]


def test_a_crawl_at_running_cadence_is_a_lost_position_and_no_walk():
    tunnel = run(speed_m_s=[3, 1, 3], cadence=[170, 170, 170], without=["grade"])
    found = Explained(tunnel)
    assert found.story == ()
    assert found.explanation.expected_heart_rate[END] == pytest.approx(145, abs=1)


def test_a_paused_watch_is_a_stop():
    standing = run(speed=0)
    kept = (standing.time_s < START) | (standing.time_s >= END)
    channels = ("time_s", "heart_rate", "speed_m_s", "distance_m", "elevation_m")
    (told,) = Explained(replace(standing, **{name: getattr(standing, name)[kept] for name in channels})).story
    assert (told.cause, told.start_s, told.end_s) == ("stop", START, END)


def test_drift_is_told_in_the_one_figure_that_the_analysis_gives():
    found = Explained(run(drift_bpm=15))
    assert found.explanation.drift_bpm == pytest.approx(15 * (LENGTH - 480) / LENGTH, abs=1.2)
    bpm = round(found.explanation.drift_bpm)
    assert found.texts == [f"At the same pace your heart rate crept up {bpm} bpm over the last 42 min."]


def test_a_step_is_not_called_drift():
    assert "drift" not in [each.cause for each in Explained(run(extra_bpm=9, end=LENGTH - 1)).story]


def test_drift_is_not_judged_from_a_riders_speed():
    found = Explained(run(drift_bpm=15, sport="cycling"))
    assert (found.explanation.drift_bpm, found.story) == (None, ())


def test_a_cadence_lock_is_put_down_to_the_sensor():
    steady = run(cadence=[176, 176, 176])
    locked = np.where((steady.time_s >= START) & (steady.time_s < END), 176.0, steady.heart_rate)
    found = Explained(replace(steady, heart_rate=locked), edges=(START, END))
    assert [(each.cause, each.start_s, each.end_s) for each in found.story] == [("sensor", START, END)]
    assert (found.causes, found.labels[1]) == (["sensor", "sensor"], "Sensor")
    assert "jumps to the step rate" in found.sentences[0]


def test_an_uneventful_run_gets_one_line():
    found = Explained(run())
    assert found.story == ()
    assert found.quiet_line.startswith("Nothing stood out: after the first 8 min your heart rate stayed")


def test_with_no_pace_nothing_is_expected_and_no_cause_is_made_up():
    found = Explained(run(speed=3.75, drift_bpm=15, without=["speed_m_s", "grade"]))
    assert (found.story, found.explanation.expected_heart_rate) == ((), None)
    assert found.causes[1:] == ["unexplained", "unexplained"]
    assert found.quiet_line.endswith("the file has no pace or power to say why.")


def test_a_plain_series_has_no_story_cause_or_label():
    found = Explained(stepped([1500, 1500], series=[1, 9], timed=False, sport=None))
    assert (found.story, found.quiet_line, set(found.causes), set(found.labels)) == ((), "", {None}, {""})


def test_the_story_is_in_the_athletes_units_and_names_a_zone_only_if_the_maximum_is_known():
    assert Explained(run(grade=0.06), units="mi", max_heart_rate=180).texts == [
        "The 248 ft climb at 2.2 mi raised your heart rate by 21 bpm, to about 166 (Peak)."
    ]


def test_each_leg_of_a_race_is_told_from_its_own_start():
    race = run(grade=0.06, sport="multisport", joins=(Join(0, "cycling"), Join(600, "running")))
    assert Explained(race).texts == [
        "In the run, the 75 m climb at 1.8 km raised your heart rate by 21 bpm, to about 166."
    ]


def test_repetitions_are_not_told_again():
    analysis = analyse(demo("intervals"))
    assert Explained(analysis.activity).story != ()
    assert analysis.story == ()


def test_a_tempo_block_is_told_by_its_heart_rate_and_not_by_its_pace_again():
    found = Explained(run(speed=3.75))
    (told,) = found.explanation.story(found.units, block=found.meter.segment(START, END))
    assert (
        told.text == "In the effort from 3.6 km your heart rate was 160 bpm after 3 min, and 160 at its end."
    )


def test_a_build_up_is_told_once():
    (told,) = (each.text for each in Explained(demo("progression")).story if each.cause == "pace")
    assert told.startswith("Speeding up in stages over 36 min, from 6:")


def test_the_one_line_does_not_vouch_for_time_with_no_heart_rate():
    activity = run()
    activity.heart_rate[LENGTH // 2 :] = np.nan
    assert Explained(activity).quiet_line.startswith("Heart rate was recorded for only 50% of the time")


def test_the_hilly_demo_tells_of_its_two_climbs():
    climbs = [each.text for each in analyse(demo("hilly")).story if each.cause == "hill"]
    assert [text.partition(" climb ")[2].partition(" raised")[0] for text in climbs] == [
        "at 3 km",
        "at 8.9 km",
    ]


def test_at_most_three_things_are_told_in_time_order_with_some_variety():
    weights = [("hill", 30), ("hill", 28), ("hill", 26), ("pace", 15), ("drift", 3)]
    candidates = [
        Candidate(Highlight(-100 * place, -100 * place + 50, cause, str(weight)), weight)
        for place, (cause, weight) in enumerate(weights)
    ]
    assert [each.text for each in choose(candidates)] == ["15", "28", "30"]
