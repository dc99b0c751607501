from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.repair.track import great_circle_steps
from tests.activity.repair import faults
from tests.activity.repair.faults import during, notes, outing, positions_only, read_as

WILD = {
    "three apart": ([30, 60, 90], 350),
    "close together": ([30, 32, 35, 36], 350),
    "a burst": (range(40, 52), 900),
    "a scattered burst": (range(40, 45), [500, -800, 2000, -400, 700]),
    "another country": ([50], 900_000),
    "the first": ([0], 600),
    "the first few": (range(3), 5000),
    "the second": ([1], 600),
    "the last": ([-1], 600),
}


@pytest.mark.parametrize("case", WILD)
@pytest.mark.parametrize(("sport", "step"), [("running", 1), ("hiking", 10), ("cycling", 4)])
def test_fixes_far_off_the_track_are_dropped(case, sport, step):
    rows, metres = WILD[case]
    clean = outing(sport, step)
    read = read_as("gpx", faults.with_wild_fixes(positions_only(clean), list(rows), metres))
    assert read.total_distance_m == pytest.approx(clean.total_distance_m, rel=0.03)
    (note,) = notes(read)
    assert f"Left out {len(rows)} GPS position" in note


def test_a_wild_first_fix_after_a_pause_is_dropped():
    activity = faults.with_tram(positions_only(outing()), 600, 900, 0)
    read = read_as("gpx", faults.with_wild_fixes(activity, [600], 95 + 60))
    assert read.total_distance_m == pytest.approx(outing().total_distance_m, abs=15)


def test_an_odometer_that_followed_the_wild_fixes_loses_them_too():
    wild = faults.with_wild_fixes(outing(step=5), [60, 140], 350)
    odometer = np.append(0, np.cumsum(great_circle_steps(wild.latitude, wild.longitude)))
    read = read_as("tcx", replace(wild, distance_m=odometer, speed_m_s=None))
    assert read.total_distance_m == pytest.approx(outing().total_distance_m, rel=0.01)


def test_a_position_repeated_for_want_of_a_fix_is_no_stop():
    clean = positions_only(outing())
    rows = np.where(during(clean, 500, 560), 500, clean.time_s)
    read = read_as("gpx", replace(clean, latitude=clean.latitude[rows], longitude=clean.longitude[rows]))
    assert read.total_distance_m == pytest.approx(outing().total_distance_m, rel=0.01)
    assert read.speed_m_s[530] == pytest.approx(outing().speed_m_s[530], rel=0.1)


def test_a_sprint_out_and_back_is_kept():
    time_s = np.arange(0, 1201, 10)
    north = np.append(0, np.cumsum(np.select([time_s == 600, time_s == 610], [75, -75], 25)[:-1]))
    activity = replace(
        positions_only(outing(step=10)), latitude=1 + north / faults.DEGREE_M, longitude=np.ones(121)
    )
    read = read_as("gpx", activity)
    assert (round(read.total_distance_m), notes(read)) == (118 * 25 + 150, [])


@pytest.mark.parametrize(("step", "seconds"), [(1, 4), (1, 10), (5, 8), (10, 20)])
@pytest.mark.parametrize("source", ["positions", "odometer"])
def test_jittering_times_leave_the_records_in_their_order(source, step, seconds):
    clean = outing(step=step)
    activity = (
        positions_only(clean)
        if source == "positions"
        else replace(clean, latitude=None, longitude=None, speed_m_s=None)
    )
    read = read_as("tcx", faults.with_jitter(activity, seconds, np.random.default_rng(0)))
    assert (read.elapsed_s, read.recorded_s) == (1200, 1200)
    assert read.total_distance_m == pytest.approx(clean.total_distance_m, rel=0.005)
    assert np.median(np.abs(read.speed_m_s / outing().speed_m_s - 1)) < 0.12
    (note,) = notes(read)
    assert "keep their order" in note


def test_records_that_are_out_of_order_with_their_positions_are_sorted():
    rows = np.arange(1201)
    rows[100:1100] = rows[100:1100].reshape(-1, 4)[:, ::-1].ravel()
    read = read_as("gpx", faults.kept(positions_only(outing()), rows))
    np.testing.assert_array_equal(read.heart_rate, outing().heart_rate)
