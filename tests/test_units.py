import pytest

from npcp_core.settings import Display
from npcp_core.units import Units, clock, rough_duration


@pytest.mark.parametrize(("seconds", "text"), [(0, "0:00"), (59.6, "1:00"), (185, "3:05"), (3800, "1:03:20")])
def test_times_read_as_on_a_watch(seconds, text):
    assert clock(seconds) == text


def test_miles_come_with_feet_and_yards():
    miles = Display(units="mi")
    running, swimming = Units.choose(miles, "running"), Units.choose(miles, "swimming")
    assert (running.distance(16093.44), running.height(30.48)) == ("10.00 mi", "100 ft")
    assert swimming.speed(0.9144) == "1:40 /100 yd"


def test_a_standstill_has_a_speed_but_no_pace():
    assert Units.choose(Display(), "running").speed(0) == "–"
    assert Units.choose(Display(), "cycling").speed(0) == "0.0 km/h"


@pytest.mark.parametrize(
    ("units", "pool", "expected"),
    [
        ("km", "yd", ("1000 yd", "1:40 /100 yd")),
        ("mi", "m", ("914 m", "1:49 /100 m")),
        ("km", None, ("914 m", "1:49 /100 m")),
    ],
)
def test_a_swim_is_in_the_unit_of_its_pool(units, pool, expected):
    found = Units.choose(Display(units=units), "swimming", pool_unit=pool)
    assert (found.distance(914.4), found.speed(0.9144)) == expected


@pytest.mark.parametrize(("units", "expected"), [("km", ["61 m", "0.40 km"]), ("mi", ["67 yd", "0.25 mi"])])
def test_a_very_short_distance_is_in_metres_or_yards(units, expected):
    assert list(map(Units.choose(Display(units=units), "running").distance, (61, 400))) == expected


def test_the_wobble_of_a_standing_watch_is_no_pace_but_a_slow_swim_is():
    assert Units.choose(Display(), "running").speed(0.24) == "–"
    assert Units.choose(Display(), "swimming").speed(0.4) == "4:10 /100 m"


@pytest.mark.parametrize(
    ("seconds", "text"), [(45, "45 s"), (119.7, "2 min"), (3599, "1 h"), (4800, "1 h 20 min")]
)
def test_durations_read_as_they_are_spoken(seconds, text):
    assert rough_duration(seconds) == text
