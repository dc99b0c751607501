from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.read import read_activity
from npcp_core.display.dates import local_start
from npcp_core.display.titles import plain_title
from tests.activity.builders import FitWriter, fit_bytes, fit_file, gpx_bytes, small_run, tcx_bytes
from tests.activity.repair.faults import climb_m

SECONDS = np.arange(601)
# Ten rollers of 1.8 m, in a world that lies on New York.
RIDE = small_run(
    600,
    name="",
    sport="cycling",
    elevation_m=np.interp(SECONDS % 60, [0, 9, 18], [10, 11.8, 10]),
    longitude=np.full(601, -74.0),
)
MADE_BY_ZWIFT = FitWriter(None).add("file_id", type="activity", manufacturer="zwift").body
FILES = {
    "its sub-sport": fit_bytes(RIDE, sub_sport="virtual_activity"),
    "its maker": fit_file(MADE_BY_ZWIFT + fit_bytes(RIDE)[14:-2]),
    "its type": gpx_bytes(replace(RIDE, sport="VirtualRide")),
    "its title": gpx_bytes(replace(RIDE, name="Zwift - Park Perimeter Loop")),
    "a GPX's creator": gpx_bytes(RIDE).replace(b"<gpx ", b'<gpx creator="ROUVY" '),
    "a TCX's creator": tcx_bytes(RIDE).replace(
        b"</Activity>", b"<Creator><Name>Zwift</Name></Creator></Activity>"
    ),
    "Watopia": gpx_bytes(replace(RIDE, latitude=RIDE.latitude - 12.64, longitude=np.full(601, 166.95))),
}


@pytest.mark.parametrize("sign", FILES)
def test_a_virtual_ride_has_its_exact_climb_and_no_time_of_day(sign):
    ride = read_activity(FILES[sign])
    assert (plain_title(ride), climb_m(ride)) == ("Ride", pytest.approx(18))


def test_a_ride_outdoors_is_smoothed_and_timed_by_its_longitude():
    ride = read_activity(gpx_bytes(replace(RIDE, name="Better than Zwift")), "2024-05-19-18-30-00.gpx")
    assert (plain_title(ride), climb_m(ride)) == ("Night ride", 0)


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("2024-05-18-22-28-41.fit", "2024-05-18 22:30:00-10:00"),
        ("Zwift/2024-05-19-14-00-00.fit", "2024-05-19 14:00:00+05:30"),
        ("2024-06-01-10-00-00.fit", "None"),
        ("2024-13-19-10-00-00.fit", "None"),
    ],
)
def test_the_files_name_gives_a_virtual_ride_its_local_time(name, start):
    assert str(local_start(read_activity(FILES["its maker"], name))) == start


def test_a_virtual_hill_is_kept_though_a_trainer_made_it_take_no_effort():
    hill = np.interp(SECONDS, [200, 300, 400], [10, 70, 10])
    ride = replace(RIDE, elevation_m=hill, heart_rate=140.0 + SECONDS % 3)
    assert climb_m(read_activity(fit_bytes(ride, sub_sport="virtual_activity"))) == pytest.approx(60)
