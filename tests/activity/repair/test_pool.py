from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.read import read_activity
from tests.activity.builders import FIT_START, FitWriter, small_run, tcx_bytes
from tests.activity.repair.faults import kept

# Seconds and stroke: eight lengths, a rest, four of drills, a rest and eight more.
SET = [*[(30, "freestyle")] * 8, (40, None), *[(40, "drill")] * 4, (20, None), *[(25, "freestyle")] * 8]
SECONDS = 660


def swim(record_s, pool_m=25, *, writer=None, start_s=0, drills_at_once=False, timed=True, **session):
    writer, at_s = writer or FitWriter(), start_s
    for seconds, stroke in SET:
        kind = {"length_type": "active", "swim_stroke": stroke} if stroke else {"length_type": "idle"}
        stated_s = start_s + 280 if drills_at_once and stroke == "drill" else at_s
        speed = pool_m / seconds if stroke == "freestyle" else 0
        writer.add(
            "length", start_time=FIT_START + stated_s, total_timer_time=seconds, avg_speed=speed, **kind
        )
        at_s += seconds
    for second in record_s:
        writer.add("record", local=1, heart_rate=140, **({"timestamp": FIT_START + second} if timed else {}))
    session = {"pool_length": pool_m, "total_timer_time": SECONDS} | session
    return writer.add("session", start_time=FIT_START + start_s, sport="swimming", **session)


SWIMS = {
    "drills": swim(range(SECONDS + 1)),
    "drills with one start": swim(range(SECONDS + 1), drills_at_once=True),
    "no stated pool": swim(range(SECONDS + 1), pool_length=np.nan),
    "few records": swim([330, 660]),
    "one record": swim([660]),
    "no records": swim([]),
    "records with no time": swim(range(20), timed=False),
    "lengths before the first record": swim(range(200, SECONDS + 1)),
    "lengths after the last record": swim(range(400)),
}


@pytest.mark.parametrize("case", SWIMS)
def test_a_pool_swim_is_built_from_its_lengths(case):
    read = read_activity(SWIMS[case].bytes())
    assert (read.sport, read.elapsed_s, read.recorded_s) == ("swimming", SECONDS, SECONDS)
    assert read.total_distance_m == pytest.approx(500, abs=0.2)
    np.testing.assert_allclose(
        read.speed_m_s[[10, 260, 300, 420, 450, 600]], [25 / 30, 0, 0.625, 0.625, 0, 1], atol=1e-3
    )
    assert read.start.isoformat() == "2024-05-19T08:30:00+00:00"


def test_lengths_overrule_records_that_leave_the_drills_out():
    writer = FitWriter()
    for second, metres in ((0, 0), (120, 100), (240, 200), (460, 200), (560, 300), (660, 400)):
        writer.add("record", local=1, timestamp=FIT_START + second, distance=metres)
    read = read_activity(swim([], writer=writer).bytes())
    assert read.total_distance_m == 500
    assert read.warnings == ("Took the swim's 500 m from its lengths, not 400 m.",)


@pytest.mark.parametrize("swim_first", [True, False])
@pytest.mark.parametrize("odometer", [True, False])
def test_lengths_count_only_within_their_own_session(swim_first, odometer):
    swim_s, ride_s = (0, SECONDS) if swim_first else (600, 0)
    writer = FitWriter()
    for second in range(SECONDS + 601):
        riding = ride_s <= second < ride_s + 600 + swim_first
        motion = {"speed": 9} | ({"distance": 9 * (second - ride_s)} if odometer else {})
        writer.add(
            "record", local=1, timestamp=FIT_START + second, heart_rate=140, **(motion if riding else {})
        )
    writer.add("session", start_time=FIT_START + ride_s, sport="cycling", total_timer_time=600)
    read = read_activity(swim([], writer=writer, start_s=swim_s).bytes())
    assert (read.speed_m_s[ride_s + 300], read.speed_m_s[swim_s + 600]) == (9, 1)
    assert read.total_distance_m == pytest.approx(5900, abs=10)


@pytest.mark.parametrize("lap_s", [100, 400])
def test_a_swim_with_a_record_for_each_lap_is_built_from_its_laps(lap_s):
    run = small_run(3 * lap_s, sport="swimming", laps_s=(lap_s, 2 * lap_s, 3 * lap_s))
    pulses = replace(
        kept(run, slice(None, None, lap_s)), distance_m=None, speed_m_s=None, latitude=None, longitude=None
    )
    read = read_activity(
        tcx_bytes(pulses, lap_totals=[(lap_s, lap_s * speed) for speed in (1, 0, 1.25, 0.5)])
    )
    assert (read.recorded_s, read.total_distance_m) == (4 * lap_s, 2.75 * lap_s)
    assert read.speed_m_s[lap_s // 2 :: lap_s].tolist() == [1, 0, 1.25, 0.5]


def test_a_pool_whose_length_was_corrected_on_saving_matches_the_total():
    assert read_activity(swim(range(SECONDS + 1), total_distance=1000).bytes()).total_distance_m == 1000


@pytest.mark.parametrize(
    ("metres", "stated", "unit"),
    [(25, {}, "m"), (33.33, {}, "m"), (22.86, {}, "yd"), (22.86, {"pool_length_unit": "statute"}, "yd")],
)
def test_the_pool_and_its_unit_are_kept(metres, stated, unit):
    read = read_activity(swim(range(SECONDS + 1), metres, **stated).bytes())
    assert (read.pool_length_m, read.pool_unit, read.warnings) == (metres, unit, ())
