import numpy as np
import pytest

from npcp_core.activity.model import Join
from npcp_core.activity.read import read_activity
from npcp_core.activity.sports import OTHER, SPORTS, UNKNOWN, stated_sport
from npcp_core.errors import NpcpError
from tests.activity.builders import FIT_START, FitWriter, gpx_bytes, small_run


def fit_activity(cadence=(np.nan,) * 100, speed=3, **session):
    writer = FitWriter()
    for second, each in enumerate(cadence):
        writer.add("record", local=1, timestamp=FIT_START + second, speed=speed, cadence=each)
    return read_activity((writer.add("session", **session) if session else writer).bytes())


@pytest.mark.parametrize(
    ("text", "sport"),
    [
        ("trail_running", "running"),
        ("Treadmill walking", "walking"),
        ("EBikeRide", "e_biking"),
        ("Motorcycling", "motorcycling"),
        ("resort_skiing_snowboarding_ws", "alpine_skiing"),
        ("NordicSki", "cross_country_skiing"),
        ("kitesurfing", UNKNOWN),
        ("Other", OTHER),
        (" ", None),
    ],
)
def test_a_stated_sport_is_put_in_fits_words(text, sport):
    assert stated_sport(text) == sport


@pytest.mark.parametrize(
    ("session", "sport"),
    [
        ({"sport": "walking", "sub_sport": "treadmill"}, "walking"),
        ({"sport": "fitness_equipment", "sub_sport": "treadmill"}, "running"),
        ({"sport": "alpine_skiing"}, "alpine_skiing"),
        ({"sport": 240}, None),
        ({"sport": "generic"}, None),
        ({}, "cycling"),
    ],
)
def test_a_stated_sport_wins_over_the_speed(session, sport):
    assert fit_activity(speed=11, **session).sport == sport


def test_an_unknown_sport_stays_unknown_whatever_the_name():
    assert read_activity(gpx_bytes(small_run(name="Downwind run", sport="kitesurfing"))).sport is None


@pytest.mark.parametrize(
    ("sport", "read", "shown"),
    [
        ("walking", (56, 82), (112, 164)),
        ("hiking", (84, 88), (168, 176)),
        ("mountaineering", (40, 50), (80, 100)),
        ("running", (60, 105), (120, 210)),
        ("running", (112, 170), (112, 170)),
        ("walking", (110, 116), (110, 116)),
        ("rowing", (24, 30), (24, 30)),
    ],
)
def test_fit_cadence_on_foot_is_doubled_unless_that_is_impossible(sport, read, shown):
    assert tuple(fit_activity(np.repeat(read, 50), sport=sport).cadence[[0, -1]]) == shown


def test_changing_the_sport_recounts_the_cadence_and_changing_it_back_restores_it():
    ride = small_run().with_sport("cycling")
    assert (ride.sport, ride.cadence[0]) == ("cycling", 85)
    assert small_run().with_sport("walking").cadence[0] == 170
    for sport in SPORTS:
        assert small_run().with_sport(sport).with_sport("running").cadence[0] == 170


def test_changing_the_sport_makes_every_session_that_sport():
    joins = (Join(0, "cycling"), Join(60, "running"))
    brick = small_run(sport="multisport", joins=joins, cadence=np.where(np.arange(121) < 60, 90.0, 170))
    run = brick.with_sport("running")
    assert (run.joins, run.cadence[59], run.cadence[60]) == ((Join(60, "running"),), 180, 170)


def test_other_is_no_sport_and_a_sport_not_on_offer_is_refused():
    assert small_run().with_sport(OTHER).sport is None
    with pytest.raises(NpcpError, match="Choose from: running"):
        small_run().with_sport("quidditch")
