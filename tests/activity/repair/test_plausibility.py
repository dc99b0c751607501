from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.notes import needing_attention
from tests.activity.builders import small_run
from tests.activity.repair.faults import climb_m, during, notes, outing, read_as, with_heart_rate

RUN = outing()
SECONDS = RUN.time_s
WAVES = np.interp(SECONDS % 300, [0, 150, 300], [0, 40, 0])


def at_speed(speed, **fields):
    speed = np.broadcast_to(speed, 1201).astype(float)
    bare = {"latitude": None, "longitude": None, "cadence": None, "power_w": None, "elevation_m": None}
    return small_run(
        1200, name="Morning", speed_m_s=speed, distance_m=np.cumsum(speed) - speed, **bare | fields
    )


@pytest.mark.parametrize("sport", ["running", None])
def test_a_climb_that_is_too_fast_in_many_small_steps_is_left_out(sport):
    extra = 20 * ((SECONDS - 900) // 2).clip(0, 15)
    read = read_as("fit", replace(RUN, sport=sport, elevation_m=RUN.elevation_m + extra))
    assert climb_m(read) == pytest.approx(climb_m(RUN), abs=2)
    assert "m of climb in 0:29" in notes(read)[0]


def test_a_lift_is_no_climb_of_a_hikers():
    hike = outing("hiking")
    read = read_as("fit", replace(hike, elevation_m=hike.elevation_m + 2.5 * (SECONDS - 800).clip(0, 300)))
    assert climb_m(read) == pytest.approx(climb_m(hike), abs=2)


@pytest.mark.parametrize(
    "fields",
    [{"elevation_m": WAVES}, {"elevation_m": 3 * WAVES.clip(max=35), "heart_rate": None}],
    ids=["hills that cost nothing", "hills too steep for anyone"],
)
def test_a_swim_with_no_stated_sport_has_no_climb(fields):
    read = read_as("gpx", at_speed(0.9, sport=None, **fields), timer_s=1200)
    assert read.elevation_m is None
    assert "nobody could climb" in notes(read)[-1]


def test_steep_hills_that_slow_a_walker_or_raise_their_pulse_are_kept():
    uphill = SECONDS % 300 < 150
    slowed = at_speed(np.where(uphill, 0.8, 1.3), sport=None, elevation_m=WAVES)
    strained = with_heart_rate(
        at_speed(1, sport=None, elevation_m=WAVES), True, 125 + np.roll(WAVES, -60) // 1
    )
    for walk in (slowed, strained):
        assert climb_m(read_as("gpx", walk)) == pytest.approx(160, abs=8)


def test_a_spike_of_speed_is_no_reading():
    read = read_as("fit", at_speed(np.where(during(RUN, 500, 506), 16, 3)))
    assert set(read.speed_m_s[~np.isnan(read.speed_m_s)]) == {3}
    assert notes(read) == ["Left out brief spikes in speed of up to 58 km/h."]


@pytest.mark.parametrize(
    ("sport", "speed", "words"), [("rowing", 500 / 52, "35 km/h"), ("running", 10, "36 km/h")]
)
def test_a_speed_that_nobody_keeps_up_is_reported(sport, speed, words):
    (warning,) = needing_attention(notes(read_as("fit", at_speed(speed, sport=sport))))
    assert words in warning


@pytest.mark.parametrize(
    ("sport", "speed"), [("rowing", 6), ("running", 6.6), ("cycling", 16), ("driving", 40)]
)
def test_what_the_best_can_do_is_believed(sport, speed):
    assert not notes(read_as("fit", at_speed(speed, sport=sport)))
