import numpy as np
import pytest

from tests.activity.repair.faults import at_speed, climb_m, notes, read_as, with_heart_rate

SECONDS = np.arange(1201)
WAVES = np.interp(SECONDS % 300, [0, 150, 300], [0, 40, 0])
SWING = 80 * np.exp(-(((SECONDS - 800) / 110) ** 2))
STEADY_PULSE = 140.0 + SECONDS % 3


def read_outing(speed, elevation_m, heart_rate=STEADY_PULSE, sport="running", form="fit"):
    return read_as(form, at_speed(speed, sport=sport, elevation_m=100 + elevation_m, heart_rate=heart_rate))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("sport", "speed"), [("running", 3), (None, 3), ("hiking", 1.3), ("cycling", 8)])
def test_a_swing_that_changes_neither_pace_nor_heart_rate_is_no_climb(sign, sport, speed):
    gentle_hill = np.interp(SECONDS, [0, 400], [0, 24])
    read = read_outing(speed, gentle_hill + sign * SWING, sport=sport)
    assert climb_m(read) == pytest.approx(24, abs=8)
    assert np.ptp(read.elevation_m[np.isfinite(read.elevation_m)]) < 33
    assert "altimeter swings" in notes(read)[0]


def test_an_altimeter_that_swings_again_and_again_gives_no_elevation():
    read = read_outing(3, np.interp(SECONDS % 400, [100, 170, 240], [0, 30, 0]))
    assert read.elevation_m is None
    assert "probably faulty" in notes(read)[0]


UPHILL = (SECONDS > 600) & (SECONDS < 800)
REAL_HILLS = {
    "slower": lambda: read_outing(np.where(UPHILL, 2.6, 3), SWING),
    "harder": lambda: read_outing(3, SWING, STEADY_PULSE + np.interp(SECONDS, [600, 700, 900], [0, 20, 0])),
    "harder since an earlier hill": lambda: read_outing(3, SWING, STEADY_PULSE + 20 * (SECONDS < 820)),
    "steep only briefly": lambda: read_outing(
        1.2, np.interp(SECONDS, [400, 570, 630, 800, 1200], [0, 31, 49, 80, 0])
    ),
    "no heart rate": lambda: read_outing(3, SWING, None),
    "a ski lift": lambda: read_outing(3, SWING, sport="alpine_skiing"),
    "a hill that a rider's speed carries them up": lambda: read_outing(
        8, np.interp(SECONDS, [600, 800, 1000], [0, 80, 0]), sport="cycling"
    ),
}


@pytest.mark.parametrize("case", REAL_HILLS)
def test_a_hill_that_may_be_real_is_kept(case):
    assert climb_m(REAL_HILLS[case]()) == pytest.approx(80, abs=2)


def test_hill_repeats_are_kept_though_the_pulse_peaks_on_the_way_down():
    height = np.interp(SECONDS % 200, [0, 80, 200], [0, 26, 0])
    pulse = np.interp(SECONDS % 200, [0, 20, 100, 160, 200], [130, 130, 165, 160, 130])
    assert not notes(read_outing(3, height, pulse))


@pytest.mark.parametrize("heart_rate", [STEADY_PULSE, None])
@pytest.mark.parametrize("height_m", [20, 40, 110])
def test_a_swim_with_no_stated_sport_has_no_climb(height_m, heart_rate):
    read = read_outing(0.9, WAVES * height_m / 40, heart_rate, sport=None, form="tcx")
    assert read.elevation_m is None
    assert "nobody could climb" in notes(read)[-1]


def test_hills_that_nobody_climbs_are_drift_even_if_the_swimmer_slowed():
    speed = np.where(SECONDS % 300 < 150, 0.7, 0.9)
    assert read_outing(speed, 2.5 * WAVES, sport=None, form="tcx").elevation_m is None


def test_a_mountain_walk_with_no_heart_rate_or_sport_keeps_its_climb():
    read = read_outing(0.8, np.interp(SECONDS, [0, 800, 1200], [0, 200, 100]), None, sport=None, form="gpx")
    assert climb_m(read) == pytest.approx(200, abs=3)


def test_steep_hills_that_slow_a_walker_or_raise_their_pulse_are_kept():
    uphill = SECONDS % 300 < 150
    slowed = at_speed(np.where(uphill, 0.8, 1.3), sport=None, elevation_m=WAVES)
    strained = with_heart_rate(
        at_speed(1, sport=None, elevation_m=WAVES), True, 125 + np.roll(WAVES, -60) // 1
    )
    for walk in (slowed, strained):
        assert climb_m(read_as("gpx", walk)) == pytest.approx(160, abs=8)
