from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.read import read_activity
from npcp_core.activity.recording import Recording
from npcp_core.activity.repair.clean import clean
from tests.activity.builders import tcx_bytes
from tests.activity.repair import faults
from tests.activity.repair.faults import notes, outing, read_as, with_standstill

METRES = outing().total_distance_m
SOURCES = {
    "odometer": lambda a: a,
    "positions": faults.positions_only,
    "speed": lambda a: replace(a, distance_m=None, latitude=None, longitude=None),
}


def paused_twice(step=1):
    return with_standstill(with_standstill(outing(step=step), 800, 120), 300, 300)


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("step", [1, 4])
def test_the_standstills_that_the_timer_leaves_out_are_pauses(source, step):
    read = read_activity(tcx_bytes(SOURCES[source](paused_twice(step)), lap_totals=[(1200, METRES)]))
    assert (read.elapsed_s, read.recorded_s) == (1620, pytest.approx(1200, abs=2 * step))
    assert read.total_distance_m == pytest.approx(METRES, rel=0.01)
    assert notes(read)[0].startswith("Left out 2 pauses")


def test_fixes_that_scatter_while_the_athlete_stands_still_show_the_pause():
    activity = faults.positions_only(paused_twice())
    scatter = np.random.default_rng(0).normal(0, 0.25, len(activity)) / faults.DEGREE_M
    read = read_as("fit", replace(activity, longitude=activity.longitude + scatter))
    assert read.recorded_s == pytest.approx(1200, abs=8)


def test_the_laps_tell_a_pause_from_a_longer_rest_that_was_timed():
    laps = [(900, 1840), (600, METRES - 1840)]
    read = read_activity(tcx_bytes(replace(paused_twice(), laps_s=(900,)), lap_totals=laps))
    (before,) = read.time_s[:-1][np.diff(read.time_s) > 1]
    assert (read.recorded_s, before) == (1500, pytest.approx(1100, abs=2))


@pytest.mark.parametrize("timer_s", [1620, 600], ids=["the timer ran on", "the timer lost a lap"])
def test_a_standstill_that_does_not_explain_the_timer_is_kept(timer_s):
    read = read_as("fit", paused_twice(), timer_s=timer_s)
    assert (read.recorded_s, notes(read)) == (1620, [])


@pytest.mark.parametrize(
    ("from_apps", "pause_s"), [(set(), 1100), ({"power_w"}, 480)], ids=["own", "an app's"]
)
def test_pedalling_is_no_standstill_but_an_apps_power_may_run_on_in_one(from_apps, pause_s):
    # The distance stands still from 300 to 600 s and from 1100 to 1220 s, and the power only the second time.
    ride = paused_twice()
    power = np.where(faults.during(ride, 1100, 1220), 0, 200.0 + ride.time_s % 7)
    channels = {"distance_m": ride.distance_m, "power_w": power}
    read = clean(Recording(time_s=ride.time_s * 1.0, channels=channels, timer_s=1500, from_apps=from_apps))
    assert read.time_s[np.diff(read.time_s).argmax()] == pytest.approx(pause_s, abs=2)
