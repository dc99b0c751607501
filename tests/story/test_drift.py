import numpy as np
import pytest

from tests.story.runs import LENGTH, Explained, explained, run, run_of


def causes_told(found):
    return [each.cause for each in found.story]


def test_drift_is_told_in_the_one_figure_that_the_analysis_gives():
    found = Explained(run(drift_bpm=15))
    assert found.explanation.drift_bpm == pytest.approx(15 * (LENGTH - 480) / LENGTH, abs=0.5)
    assert found.texts == [
        "At the same pace your heart rate crept up 13 bpm over the last 42 min, from 147 to 160."
    ]


@pytest.mark.parametrize("step", [(1500, 3, 0, 12), (1500, 3, 0, 25), (1500, 3.25, 0, 12)])
def test_one_lasting_step_is_not_told_as_drift(step):
    assert "drift" not in causes_told(explained((1500, 3), step, drift_bpm=4))


def test_a_large_step_in_a_rising_trace_is_told_in_place_of_the_drift():
    found = Explained(run_of([(1500, 3), (1500, 3.3, 0, 4)], drift_bpm=14), edges=(400, 1520))
    assert causes_told(found) == ["pace"]


def test_a_small_rise_that_pace_explains_only_in_part_is_left_to_the_drift():
    found = Explained(run_of([(1500, 3), (1500, 3.2)], drift_bpm=16), edges=(400, 1520))
    assert (found.causes[1], causes_told(found)) == ("pace", ["drift"])


def test_a_small_step_near_the_end_is_not_drift():
    assert Explained(run_of([(4500, 3), (660, 3, 0, 8)], drift_bpm=2), edges=(400,)).story == ()


def test_a_cool_down_in_which_heart_rate_stays_high_is_not_drift():
    found = explained((700, 3), (1800, 3.75), (700, 2.1, 0, 30))
    assert found.explanation.drift_bpm == pytest.approx(0, abs=2)


def test_in_a_tempo_run_drift_is_measured_within_the_block():
    activity = run_of([(1500, 3), (1200, 3.75), (1500, 3)], drift_bpm=35)
    found = Explained(activity, edges=(400, 1520, 2720), block=(1500, 2700))
    assert found.explanation.drift_bpm == pytest.approx(35 * 1020 / 4200, abs=0.7)
    assert causes_told(found) == ["pace", "drift"]
    assert "during the effort" in found.texts[1]


def test_a_block_with_no_drift_gets_its_range():
    found = Explained(run_of([(1500, 3), (1200, 3.75), (1500, 3)]), block=(1500, 2700))
    assert found.quiet_line.startswith("Once into the effort your heart rate held at 160 bpm")


def test_no_drift_is_given_from_a_loose_fit():
    activity = run(drift_bpm=15)
    activity.heart_rate[:] += 12 * np.sin(np.arange(LENGTH) / 40)
    assert Explained(activity).explanation.drift_bpm is None


def test_no_drift_is_given_where_the_pace_was_mostly_uneven():
    phases = [(400, speed) for speed in (3, 2.4, 3.7, 3, 2.3, 3.8, 2.4, 3.7, 3)]
    assert explained(*phases, drift_bpm=15).explanation.drift_bpm is None


def test_the_pace_is_not_called_the_same_where_the_headline_says_that_the_halves_differ():
    phases = [(480, 2.5), (2520, 3)]
    (text,) = (each.text for each in explained(*phases, drift_bpm=15).story if each.cause == "drift")
    assert "Allowing for pace and hills, that is a drift of" in text


def test_a_flat_trace_at_a_fading_pace_is_not_said_to_rise():
    phases = [(300, speed) for speed in np.linspace(3.3, 2.8, 12)]
    (text,) = Explained(run_of(phases, drift_bpm=14), edges=(400,)).texts
    assert text.startswith("Your heart rate stayed near 15")
    assert "although you slowed" in text


def test_drift_is_not_judged_from_a_riders_speed():
    assert Explained(run(drift_bpm=15, sport="cycling")).explanation.drift_bpm is None
