import numpy as np
import pytest

from npcp_core.activity.recording import Recording
from npcp_core.activity.repair.clean import clean
from npcp_core.errors import NpcpError

YEAR = 365 * 86400
NOON = 1_716_120_000
SECONDS = np.arange(601.0)
PULSE = 100 + SECONDS // 10


def cleaned(time_s, *, sport=None, laps_s=(), timer_s=None, **channels):
    channels = {name: np.broadcast_to(values, len(time_s)).astype(float) for name, values in channels.items()}
    time_s = NOON + np.asarray(time_s, dtype=float)
    laps_s = [NOON + lap for lap in laps_s]
    return clean(
        Recording(time_s=time_s, channels=channels, dated=True, sport=sport, laps_s=laps_s, timer_s=timer_s)
    )


def shifted(rows, by):
    time_s = SECONDS.copy()
    time_s[rows] += by
    return time_s


@pytest.mark.parametrize("by", [2 * YEAR, -20 * YEAR, 900, -900, np.nan])
@pytest.mark.parametrize("rows", [slice(102, 103), slice(102, 108)])
def test_a_few_records_with_stray_times_are_dropped(rows, by):
    activity = cleaned(shifted(rows, by), heart_rate=PULSE)
    np.testing.assert_array_equal(activity.heart_rate, PULSE)
    assert len(activity.warnings) == 1
    assert f"Left out {len(SECONDS[rows])} record" in activity.warnings[0]


@pytest.mark.parametrize(("row", "by"), [(0, -YEAR), (0, 900), (-1, YEAR), (-1, -900)])
def test_a_stray_first_or_last_record_is_dropped(row, by):
    assert cleaned(shifted(row, by), heart_rate=PULSE).elapsed_s == 599


@pytest.mark.parametrize("by", [-3600, -120, 2 * YEAR, -2 * YEAR])
def test_a_clock_that_is_reset_is_closed_up_with_its_laps(by):
    activity = cleaned(shifted(slice(200, None), by), heart_rate=PULSE, laps_s=[500 + by])
    np.testing.assert_array_equal(activity.heart_rate, PULSE)
    assert activity.laps_s == (500,)
    assert "clock jumped" in activity.warnings[0]


@pytest.mark.parametrize(
    "rows",
    [np.r_[600:-1:-1], np.r_[300:601, :300], np.r_[:400, 200:601], np.random.default_rng(0).permutation(601)],
    ids=["newest first", "halves swapped", "block repeated", "shuffled"],
)
def test_records_in_another_order_give_the_same_activity(rows):
    np.testing.assert_array_equal(cleaned(SECONDS[rows], heart_rate=PULSE[rows]).heart_rate, PULSE)


def test_a_second_split_over_records_is_merged_field_by_field():
    activity = cleaned(
        [0, 0, 1, 1, 2], heart_rate=[140, np.nan, np.nan, 142, 144], power_w=[np.nan, 9, 8, np.nan, 7]
    )
    assert (activity.heart_rate.tolist(), activity.power_w.tolist()) == ([140, 142, 144], [9, 8, 7])
    assert "Merged 2 records" in activity.warnings[0]


def test_uneven_sampling_is_weighted_by_time():
    # 100 s at 180 bpm in 100 records, then 300 s at 120 bpm in 30.
    time_s = np.r_[:100, 100:401:10]
    activity = cleaned(time_s, heart_rate=np.where(time_s < 100, 180, 120))
    assert activity.mean_heart_rate == pytest.approx(135, abs=0.1)
    assert (activity.recorded_s, activity.warnings) == (400, ())


def test_a_reading_a_minute_is_no_string_of_pauses():
    activity = cleaned(np.arange(0, 601, 60), heart_rate=np.arange(100, 111))
    assert (activity.recorded_s, activity.heart_rate[30]) == (600, 100.5)


@pytest.mark.parametrize("pause_s", [600, 3 * 86400])
def test_a_pause_is_never_bridged_and_takes_no_samples(pause_s):
    activity = cleaned(shifted(slice(300, None), pause_s), heart_rate=np.where(SECONDS < 300, 170, 90))
    assert (activity.elapsed_s, activity.recorded_s) == (600 + pause_s, 600)
    assert set(activity.heart_rate) == {170, 90}
    assert "1 pause" in activity.warnings[0]


@pytest.mark.parametrize(("gap_s", "timer_s"), [(50, 650), (50, 600), (17, 617), (17, 600)])
def test_the_watchs_duration_tells_a_pause_from_a_gap(gap_s, timer_s):
    assert cleaned(shifted(slice(300, None), gap_s), heart_rate=PULSE, timer_s=timer_s).recorded_s == timer_s


def test_a_dropout_stays_missing_and_the_coverage_is_told():
    activity = cleaned(SECONDS, heart_rate=np.where((SECONDS >= 100) & (SECONDS < 250), 0, 140))
    assert np.flatnonzero(np.isnan(activity.heart_rate)).tolist() == list(range(100, 250))
    assert activity.warnings == ("Heart rate covers 75% of the activity; it is missing for 2:30.",)


@pytest.mark.parametrize(
    ("row", "wrong"), [(300, 0), (300, 9e5), (300, 1500), (300, 500), (slice(300, 320), 0)]
)
def test_a_wild_distance_is_passed_over(row, wrong):
    distance = 5000 + 3 * SECONDS
    distance[row] = wrong
    activity = cleaned(SECONDS, distance_m=distance)
    assert activity.total_distance_m == 1800
    np.testing.assert_allclose(activity.speed_m_s, 3, atol=0.5)


def test_distance_comes_from_speed_where_there_is_nothing_better():
    assert cleaned(SECONDS, speed_m_s=2.5).total_distance_m == 1500


def test_speed_is_derived_within_a_stretch_and_not_across_a_pause():
    activity = cleaned(shifted(slice(300, None), 600), distance_m=3 * SECONDS + 80 * (SECONDS >= 300))
    assert set(activity.speed_m_s) == {3}


def test_positions_give_distance_across_the_date_line_and_past_lost_fixes():
    east = (179.99 + 3 * SECONDS / 111_195 + 180) % 360 - 180
    fixed = SECONDS % 7 != 6
    activity = cleaned(SECONDS, latitude=0.001 * fixed, longitude=east * fixed)
    assert activity.total_distance_m == pytest.approx(1800, abs=1)
    assert np.abs(activity.longitude).min() > 179.98


def test_sensors_that_read_nothing_leave_no_channel():
    activity = cleaned(
        SECONDS, heart_rate=PULSE, elevation_m=12, power_w=0, cadence=0, speed_m_s=0, distance_m=0
    )
    assert [activity.elevation_m, activity.power_w, activity.cadence, activity.speed_m_s] == [None] * 4


@pytest.mark.parametrize(
    ("sport", "read", "shown"),
    [("running", 85, 170), ("running", 170, 170), ("walking", 55, 110), ("cycling", 85, 85)],
)
def test_cadence_on_foot_counts_both_feet(sport, read, shown):
    assert cleaned(SECONDS, heart_rate=PULSE, cadence=read, sport=sport).cadence[0] == shown


@pytest.mark.parametrize(("speed", "sport"), [(8, "cycling"), (3, None)])
def test_a_sport_is_guessed_only_where_the_speed_leaves_little_doubt(speed, sport):
    assert cleaned(SECONDS, speed_m_s=speed).sport == sport


@pytest.mark.parametrize(
    ("time_s", "channels", "message"),
    [
        ([0], {"heart_rate": 140}, "too few"),
        (SECONDS, {"elevation_m": SECONDS}, "no heart rate, speed"),
        (SECONDS * 86400, {"heart_rate": 140}, "list or summary"),
    ],
)
def test_records_that_make_no_activity_are_refused(time_s, channels, message):
    with pytest.raises(NpcpError, match=message):
        cleaned(time_s, **channels)
