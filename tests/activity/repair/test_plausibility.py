from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.notes import needing_attention
from tests.activity.repair.faults import at_speed, climb_m, during, notes, outing, read_as

RUN = outing()
SECONDS = RUN.time_s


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
