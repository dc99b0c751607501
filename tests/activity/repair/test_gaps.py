from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.read import read_activity
from tests.activity.builders import fit_bytes, tcx_bytes
from tests.activity.repair import faults
from tests.activity.repair.faults import FORMATS, notes, outing, positions_only, read_as

RUN = positions_only(outing(step=5))
METRES = outing().total_distance_m


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize(("seconds", "metres"), [(900, 4000), (900, 2900), (120, 1500), (600, 250)])
def test_ground_covered_in_a_pause_is_no_distance(form, seconds, metres):
    activity = faults.with_tram(RUN, 600, seconds, metres)
    choices = {"gaps": "paused"} if (form, metres) == ("csv", 2900) else None
    read = read_as(form, activity, breaks=[600 + seconds], choices=choices)
    assert read.total_distance_m == pytest.approx(METRES, abs=25)
    assert (read.elapsed_s, read.recorded_s) == (1200 + seconds, pytest.approx(1200, abs=5))
    assert "while the recording was paused" in notes(read)[1]


def test_an_odometer_that_ran_on_in_a_pause_is_overruled():
    read = read_as("fit", faults.with_tram(outing("cycling"), 600, 1500, 20_000), breaks=[2100])
    assert read.total_distance_m == pytest.approx(outing("cycling").total_distance_m, abs=25)


def test_the_few_steps_to_a_stop_and_from_it_are_kept():
    read = read_as("gpx", faults.with_tram(RUN, 600, 300, 20))
    assert notes(read) == ["Left out 1 pause (5:04 in all)."]


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize(("start_s", "seconds"), [(0, 60), (500, 45), (500, 240), (1080, 120)])
def test_a_gap_covered_at_the_athletes_pace_is_no_pause_and_has_no_readings(form, start_s, seconds):
    read = read_as(form, faults.with_gap(RUN, start_s, seconds))
    assert (read.recorded_s, read.questions) == (1200, ())
    assert np.isnan(read.heart_rate[start_s + 1 : start_s + seconds]).all()
    assert np.isfinite(read.speed_m_s).all()


def test_a_track_that_breaks_for_want_of_a_fix_has_no_pause():
    assert read_as("gpx", faults.with_gap(RUN, 500, 60), breaks=[560]).recorded_s == 1200


def test_a_short_break_on_the_spot_is_a_pause():
    assert read_as("gpx", faults.with_tram(RUN, 600, 15, 0), breaks=[615]).recorded_s == 1196


def test_the_watchs_duration_overrules_the_pace():
    assert read_as("fit", faults.with_gap(RUN, 500, 60), timer_s=1141).recorded_s == 1141


def test_a_long_gap_at_the_athletes_pace_is_asked_about():
    activity = faults.with_gap(RUN, 400, 320)
    (question,) = read_as("gpx", activity).questions
    assert (question.key, question.options) == ("gaps", ("moving", "paused"))
    moving, paused = (read_as("gpx", activity, choices={"gaps": answer}) for answer in question.options)
    assert (moving.recorded_s, paused.recorded_s) == (1200, 881)
    assert paused.total_distance_m == pytest.approx(METRES - np.ptp(outing().distance_m[400:721]), abs=10)


def in_bursts(slowing):
    """A walk with 25 s of records every 200 s, whose speed between them is multiplied by `slowing`."""
    walk = replace(outing("hiking"), speed_m_s=None, latitude=None, longitude=None)
    recorded = walk.time_s % 200 <= 25
    steps = 1.4 * np.where(recorded[1:] & recorded[:-1], 1, slowing)
    return faults.kept(replace(walk, distance_m=np.append(0, np.cumsum(steps))), recorded)


@pytest.mark.parametrize(
    "slowing", [0.25, 1.8, np.where(np.arange(1200) < 400, 0, 1)], ids=["slow", "fast", "a stop"]
)
def test_gaps_that_the_devices_totals_count_are_moving_time(slowing):
    walk = in_bursts(slowing)
    read = read_activity(tcx_bytes(walk, lap_totals=[(1200, walk.total_distance_m)]))
    assert (read.recorded_s, read.total_distance_m) == (1200, pytest.approx(walk.total_distance_m))
    assert read.gaps_s == tuple((start + 25, start + 200) for start in range(0, 1200, 200))


def test_a_gap_of_hours_in_a_long_race_counts_if_the_totals_count_it():
    race = faults.with_tram(outing(), 600, 7200, 11_000)
    read = read_activity(fit_bytes(race, total_timer_time=8400, total_distance=race.total_distance_m))
    assert (read.recorded_s, read.total_distance_m) == (8400, race.total_distance_m)


def test_ground_in_a_pause_is_kept_if_the_devices_total_counts_it():
    race = faults.with_tram(outing(), 600, 900, 700)
    read = read_activity(tcx_bytes(race, lap_totals=[(1200, race.total_distance_m)]))
    assert (read.recorded_s, read.total_distance_m) == (1200, race.total_distance_m)


def test_a_tram_that_the_devices_distance_leaves_out_is_a_pause_although_the_lap_is_timed_with_it():
    data = tcx_bytes(faults.with_tram(RUN, 600, 600, 6000), lap_totals=[(1800, METRES)])
    assert read_activity(data).total_distance_m == pytest.approx(METRES, abs=25)


def test_a_stop_with_no_records_counts_if_the_timer_has_room_for_it_beside_the_moving_gaps():
    activity = faults.with_tram(faults.with_gap(RUN, 200, 60), 600, 400, 0)
    assert read_activity(tcx_bytes(activity, lap_totals=[(1600, METRES)])).recorded_s == 1600


def test_a_tram_stays_a_pause_although_the_timer_has_room_for_it_beside_the_moving_gaps():
    activity = faults.with_tram(faults.with_gap(RUN, 200, 60), 600, 600, 6000)
    read = read_activity(tcx_bytes(activity, lap_totals=[(1800, METRES)]))
    assert read.recorded_s == pytest.approx(1200, abs=5)


def test_a_walkers_gap_is_a_pause_if_its_ground_could_be_the_scatter_of_fixes():
    walk = faults.with_tram(positions_only(outing("hiking")), 300, 35, 24)
    assert read_as("gpx", walk).recorded_s == 1200


def test_a_break_in_the_track_that_was_crossed_slowly_is_a_pause():
    read = read_as("gpx", faults.with_tram(positions_only(outing()), 300, 60, 100), breaks=[360])
    assert read.recorded_s == 1200
