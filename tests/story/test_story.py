from dataclasses import replace

import numpy as np
import pytest

from npcp_core import Method, analyse, demo
from npcp_core.activity.model import Join
from tests.stepped import stepped
from tests.story.runs import END, LENGTH, START, Explained, explained, run, run_of


# The sizes follow from the demand in runs.py: 25% more speed asks for 15 bpm, and a 6% grade for 21.6.
# The mean over the stretch is a beat or two short of that, since heart rate lags.
@pytest.mark.parametrize(
    ("planted", "cause", "text"),
    [
        (
            {"speed": 3.75},
            "pace",
            "At 3.7 km your heart rate rose from 145 to 159 bpm for 7 min, as you sped up",
        ),
        ({"speed": 2.4}, "pace", "fell from 145 to 134 bpm for 7 min, as you slowed from 5:35 to 6:52 /km."),
        (
            {"sport": "cycling", "speed": 3.75, "power_w": [150, 240, 150]},
            "pace",
            "you pushed harder from 152 to 236 W",
        ),
        ({"grade": 0.06}, "hill", "The 75 m climb from 3.6 km raised your heart rate from 145 to 166 bpm."),
        ({"grade": -0.06}, "hill", "to 126 bpm for 7 min, as a 6% descent started."),
        ({"extra_bpm": 15}, "unexplained", "at the same pace: perhaps wind, the ground or the sensor."),
        ({"extra_bpm": -15}, "unexplained", "fell from 145 to 132 bpm for 7 min, at the same pace"),
        ({"extra_bpm": 22}, "unexplained", "at the same pace: a step that large is often the sensor."),
        ({"grade": 0.04, "without": ["grade"]}, "unexplained", "perhaps a slope or the sensor."),
    ],
)
def test_a_planted_cause_is_the_whole_story(planted, cause, text):
    (told,) = Explained(run(**planted)).story
    assert (told.cause, told.start_s, told.end_s) == (cause, START + 20, END + 20)
    assert text in told.text


@pytest.mark.parametrize("key", ["hilly", "progression"])
def test_a_line_starts_at_a_suggested_boundary_and_has_its_cause_whatever_is_segmented(key):
    analysis = analyse(demo(key))
    causes = {
        each.start_s: cause for each, cause in zip(analysis.segments()[1:], analysis.causes(), strict=True)
    }
    lines = [each for each in analysis.story if each.cause != "drift"]
    assert lines
    assert [causes[each.start_s] for each in lines] == [each.cause for each in lines]
    assert analyse(demo(key), Method(by="pace")).story == analysis.story


def test_a_climb_of_several_segments_is_one_line():
    (told,) = explained((1200, 3), (400, 3, 0.04), (400, 3, 0.08), (400, 3, 0.04), (600, 3)).story
    assert (told.start_s, told.end_s) == (1220, 2420)
    assert told.text.startswith("The 192 m climb from 3.6 km raised your heart rate from 145 to 173")


def test_a_climb_from_the_start_is_not_said_to_have_raised_heart_rate_from_rest():
    activity = run_of([(1500, 2.5, 0.08), (1200, 3)])
    (text,) = Explained(activity, edges=(60, 1520)).texts
    assert text == "On the 300 m climb from the start your heart rate averaged 159 bpm, then 145 after it."


def test_a_climb_takes_its_figure_from_a_lasting_segment_and_includes_the_way_down():
    phases = [(600, 2.5, 0.06), (60, 2.5, 0.2), (600, 2.5, 0.09), (200, 0), (900, 3, -0.06)]
    (text,) = Explained(run_of(phases), edges=(60, 620, 700, 1280, 1480)).texts
    assert text.endswith("averaged 163 bpm for 10 min, then 123 on the way down.")


def test_a_brief_surge_and_the_fall_after_it_are_not_told():
    assert explained((1200, 3), (100, 4.2), (1500, 3)).story == ()


def test_a_rise_in_the_first_minutes_is_not_told():
    assert Explained(run_of([(400, 2.4), (2400, 3)]), edges=(100, 420)).story == ()


def test_a_fall_far_below_the_level_before_a_rise_is_a_line_of_its_own():
    assert len(explained((900, 3), (600, 4.1), (900, 2.2)).story) == 2


def test_a_slow_unexplained_rise_is_not_called_a_step():
    (text,) = explained((1500, 3), (300, 3, 0, 12), (300, 3, 0, 24), (1500, 3)).texts
    assert text.endswith("at the same pace: perhaps wind, the ground or the sensor.")


def test_no_two_lines_are_about_one_stretch():
    (told,) = explained((1500, 3), *[(90, 1.2, 0.06), (300, 3, 0.06)] * 5, (900, 3)).story
    assert "m climb" in told.text


def test_a_short_walk_is_told_if_it_ends_the_run():
    (text,) = explained((2400, 3), (300, 1.5)).texts
    assert "for the last 5 min, as you slowed" in text
    assert explained((2400, 3), (300, 1.5), (900, 3)).story == ()


def test_no_step_is_measured_from_a_segment_with_breaks_in_it():
    activity = run_of([(900, 3), *[(50, 1.8), (250, 3)] * 3, (900, 3, 0, -20)])
    found = Explained(activity, edges=(400, 900, 1820))
    assert (found.causes[-1], found.story) == ("unexplained", ())


def test_going_on_harder_after_a_stop_counts_for_less_than_a_surge():
    (told,) = explained((900, 3), (400, 3.9), (900, 3), (120, 0), (400, 3.8)).story
    assert told.start_s == 920


def test_the_cool_down_after_a_tempo_block_is_not_told():
    activity = run_of([(1500, 3), (1200, 3.6), (1200, 2.2)])
    (told,) = Explained(activity, edges=(400, 1520, 2720), block=(1500, 2700)).story
    assert told.start_s == 1520


def test_a_large_step_at_one_pace_is_told_even_in_the_first_minutes():
    (text,) = Explained(run_of([(480, 3, 0, 28), (2400, 3)]), edges=(100, 520)).texts
    assert text.endswith("a step that large is often the sensor.")


def test_breaks_are_not_said_to_follow_an_effort_of_a_few_seconds():
    activity = run_of([(100, 3), *[(90, 1.4), (200, 3)] * 5])
    (text,) = Explained(activity, edges=(50, 110, 220, 410)).texts
    assert "5 times" in text
    assert "averaging" not in text


def test_a_heart_rate_that_ends_soon_after_the_warm_up_is_said_to_be_missing():
    activity = run()
    activity.heart_rate[600:] = np.nan
    assert Explained(activity).quiet_line == "Heart rate was recorded for only 20% of the time."


def test_an_early_rise_just_after_a_walk_is_not_blamed_on_the_sensor():
    activity = run_of([(500, 3), (40, 1.5), (2000, 3, 0, 30)])
    found = Explained(activity, edges=(100, 580))
    assert (found.causes[-1], found.story) == ("unexplained", ())


def test_a_later_rise_is_not_measured_from_an_opening_walk():
    (text,) = Explained(run_of([(300, 1.4), (1200, 3), (900, 3.7)]), edges=(320, 1520)).texts
    assert "rose from 145 to 159 bpm" in text


def test_a_build_up_is_told_once():
    (text,) = explained((900, 3), (400, 3.3), (400, 3.6), (400, 3.9), without=["grade"]).texts
    assert text.startswith("Over 20 min from 2.8 km your heart rate rose from 145 to 163 bpm as you sped up")


def test_no_length_is_given_across_a_long_pause():
    activity = run_of([(1200, 3), (1200, 3.75)], pause=(1800, 840))
    (text,) = Explained(activity, edges=(400, 1220)).texts
    assert " min" not in text


@pytest.mark.parametrize("speed", [0, 1.5])
def test_one_stop_or_walk_is_not_told(speed):
    assert explained((1200, 3), (150, speed), (1500, 3)).story == ()


def test_walk_breaks_are_told_where_they_are_a_main_part_of_the_run():
    (told,) = explained((1500, 3), *[(90, 1.4), (200, 3)] * 5).story
    assert told.text.startswith(
        "From 4.5 km you walked or stopped 5 times in 19 min, after averaging 145 bpm at 5:37 /km for 19 min"
    )


def test_the_hardest_stretch_is_told_even_if_it_follows_a_stop():
    (text,) = explained((1800, 3), (120, 0), (600, 3.75)).texts
    assert text == "From 5.5 km you averaged 158 bpm at 4:27 /km for the last 10 min, up from 145 bpm."


def test_a_first_segment_that_outlasts_the_warm_up_is_explained():
    (text,) = Explained(run_of([(240, 3, 0, -30), (2400, 3)]), edges=(660,)).texts
    assert text == "From 2 km you averaged 145 bpm at 5:33 /km for the last 33 min, up from 131 bpm."


def test_at_most_three_things_are_told_in_time_order_and_small_ones_are_left_out():
    def hills(*grades):
        found = explained((900, 3), *(phase for grade in grades for phase in ((300, 3, grade), (600, 3))))
        return [round((each.start_s - 920) / 900) for each in found.story]

    assert hills(0.07, 0.06, 0.09, 0.08) == [0, 2, 3]
    assert hills(0.028, 0.1) == [1]


def test_a_crawl_at_running_cadence_is_a_lost_position_and_no_walk():
    found = Explained(run(speed_m_s=[3, 1, 3], cadence=[170, 170, 170], without=["grade"]))
    assert found.story == ()
    assert found.explanation.expected_heart_rate[END] == pytest.approx(145, abs=1)


def test_a_cadence_lock_is_put_down_to_the_sensor():
    steady = run(cadence=[176, 176, 176])
    locked = np.where((steady.time_s >= START) & (steady.time_s < END), 176.0, steady.heart_rate)
    found = Explained(replace(steady, heart_rate=locked), edges=(START, END))
    assert [(each.cause, each.start_s, each.end_s) for each in found.story] == [("sensor", START, END)]
    assert (found.causes, found.labels) == (["sensor", "sensor"], ["Steady", "Sensor", "Steady"])
    assert found.texts[0].endswith("for 7 min: the sensor probably counted steps.")


def test_an_uneventful_run_gets_one_line():
    found = Explained(run())
    assert found.story == ()
    assert (
        found.quiet_line == "After the warm-up your heart rate held at 145 bpm at about 5:33 /km, "
        "with no upward drift in 42 min."
    )


def test_with_no_pace_nothing_is_expected_and_no_cause_is_made_up():
    found = Explained(run(speed=3.75, without=["speed_m_s", "grade"]))
    assert found.explanation.expected_heart_rate is None
    assert found.causes[1:] == ["unexplained", "unexplained"]
    assert found.texts[0].endswith("with no pace or power to say why.")


def test_a_plain_series_has_no_story_cause_or_label():
    found = Explained(stepped([1500, 1500], series=[1, 9], timed=False, sport=None))
    assert (found.story, found.quiet_line, set(found.causes), set(found.labels)) == ((), "", {None}, {""})


def test_the_story_is_in_the_athletes_units():
    assert Explained(run(grade=0.06), units="mi").texts[0].startswith("The 248 ft climb from 2.2 mi")


def test_each_leg_of_a_race_is_told_from_its_own_start():
    race = run(grade=0.06, sport="multisport", joins=(Join(0, "cycling"), Join(600, "running")))
    (text,) = Explained(race, edges=(600, START + 20, END + 20)).texts
    assert text.startswith("In the run, the 75 m climb from 1.8 km raised")


def test_repetitions_are_not_told_again():
    assert analyse(demo("intervals")).story == ()


def test_a_segment_with_few_readings_is_not_told():
    activity = run(speed=3.75)
    activity.heart_rate[START + 120 : END + 20] = np.nan
    assert Explained(activity).story == ()


def test_the_one_line_does_not_vouch_for_time_with_no_heart_rate():
    activity = run()
    activity.heart_rate[LENGTH // 2 :] = np.nan
    assert Explained(activity).quiet_line.startswith("Heart rate was recorded for only 50% of the time")
