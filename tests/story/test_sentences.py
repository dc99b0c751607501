import numpy as np
import pytest

from npcp_core.activity.model import Join
from npcp_core.settings import Display
from npcp_core.units import Units
from tests.stepped import stepped, with_path
from tests.story.runs import Explained, run_of

UP = [140, 149]


def sentence(signal="heart-rate", cost="nonparametric", **channels):
    (words,) = with_path(stepped([300, 300], **channels), [300], signal=signal, cost=cost).changes()
    return words


@pytest.mark.parametrize(
    ("speed", "grade", "expected"),
    [
        ([4, 2.5], [0, 0.06], "slowed from 4:10 to 6:40 /km as a 6% climb started"),
        ([4, 2.5], [0.04, 0.09], "slowed from 4:10 to 6:40 /km as the climb steepened to 9%"),
        ([2.5, 4], [0.09, 0.04], "quickened from 6:40 to 4:10 /km as the climb eased to 4%"),
        ([4, 2.5], [-0.05, 0], "slowed from 4:10 to 6:40 /km as the descent ended"),
        ([2.5, 4], [0, 0.01], "quickened from 6:40 to 4:10 /km"),
        ([2.5, 0], None, "slowed from 6:40 /km to a near standstill"),
        ([0.1, 0], None, "stayed near a standstill"),
    ],
)
def test_a_change_of_pace_is_told_with_what_the_ground_did(speed, grade, expected):
    assert sentence("pace", speed_m_s=speed, grade=grade) == f"Pace {expected}."


def test_nothing_is_claimed_of_what_was_not_measured():
    assert sentence(heart_rate=UP, timed=False) == "Heart rate up 9 bpm."
    assert sentence(heart_rate=[140, np.nan]) == "Heart rate had no readings after this point."


def test_a_hill_is_seen_although_heart_rate_lags_behind_it():
    activity = stepped([875, 25, 600], heart_rate=[140, 140, 149], speed_m_s=[3] * 3, grade=[0, 0.06, 0.06])
    assert with_path(activity, [900]).changes() == ("Heart rate up 9 bpm as a 6% climb started.",)


def test_a_change_of_spread_alone_is_called_that():
    heart_rate = 150 + np.tile([-1.0, 1], 300) * np.repeat([1, 8], 300)
    assert sentence(heart_rate=heart_rate) == "Heart rate still averaged about 150 bpm but varied more."


def test_a_pause_is_named():
    assert sentence("power", power_w=[200, 150], pause=(300, 95)).endswith("to 150 W after a pause of 1:35.")


@pytest.mark.parametrize("signal", ["heart-rate", "effort", "pace"])
@pytest.mark.parametrize(
    ("run_starts", "expected"),
    [
        (300, "The run started, with heart rate up 9 bpm."),
        (240, "Heart rate up 9 bpm between segments that mix sports."),
    ],
)
def test_the_speeds_of_two_sports_are_not_compared(signal, run_starts, expected):
    triathlon = {"sport": "multisport", "joins": (Join(0, "cycling"), Join(run_starts, "running"))}
    assert sentence(signal, heart_rate=UP, speed_m_s=[9, 3], **triathlon) == expected


def test_each_leg_is_worded_in_its_own_units_and_a_swim_has_no_hills():
    joins = (Join(0, "swimming"), Join(600, "cycling"), Join(1200, "running"))
    race = stepped(
        [300] * 6,
        speed_m_s=[1, 1.25, 10, 5, 2.5, 4],
        grade=[0, 0.2, 0, 0, 0, 0],
        sport="multisport",
        joins=joins,
    )
    assert with_path(race, range(300, 1800, 300), signal="pace").changes() == (
        "Pace quickened from 1:40 to 1:20 /100 m.",
        "The ride started.",
        "Speed fell from 36.0 to 18.0 km/h.",
        "The run started.",
        "Pace quickened from 6:40 to 4:10 /km.",
    )


def test_effort_leads_with_a_runners_pace_and_a_riders_power():
    channels = {"heart_rate": UP, "speed_m_s": [2.5, 4], "power_w": [150, 300]}
    assert sentence("effort", **channels) == "Pace quickened from 6:40 to 4:10 /km, with heart rate up 9 bpm."
    assert (
        sentence("effort", sport="cycling", **channels)
        == "Power rose from 150 to 300 W, with heart rate up 9 bpm."
    )


def test_the_slope_model_tells_of_turns():
    rise_then_level = np.minimum(np.linspace(100, 200, 600), 150)
    assert sentence(cost="linear", heart_rate=rise_then_level) == "Heart rate levelled off."
    assert sentence(cost="linear", heart_rate=rise_then_level[::-1]).startswith("Heart rate started to fall")


@pytest.mark.parametrize(
    ("means", "expected"),
    [
        ([1000.25, 1000.375], "1,000.2 to 1,000.4"),
        ([1091.3, 872.6], "1,091 to 873"),
        ([2e-9, 3e-9], "2e-09 to 3e-09"),
    ],
)
def test_a_plain_series_shows_enough_digits_to_tell_its_means_apart(means, expected):
    assert sentence("series", series=means, timed=False).startswith(f"The mean went from {expected}")


def test_sentences_are_in_the_athletes_units():
    analysis = with_path(stepped([300, 300], speed_m_s=[4.4704, 8.9408]), [300], signal="pace")
    units = Units.choose(Display(units="mi"), "cycling")
    assert analysis.changes(None, units) == ("Speed rose from 10.0 to 20.0 mph.",)


def test_a_turn_against_the_change_of_the_means_is_given_no_cause():
    activity = run_of([(1200, 3), (600, 4), (1200, 3.6)])
    activity.heart_rate[1200:1800] = np.linspace(175, 155, 600)
    found = Explained(activity, edges=(400, 1200, 1800))
    sentence = found.explanation.sentence(
        *found.segments[1:3], found.units, signal="heart-rate", by_slope=True
    )
    assert (found.causes[1], sentence) == ("pace", "Heart rate started to fall.")
