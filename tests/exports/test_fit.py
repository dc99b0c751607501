import csv
import io
import shutil
import subprocess
from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone

import fitdecode
import numpy as np
import pytest

from npcp_core import Method, NpcpError, analyse, demo, read_activity
from npcp_core.activity.model import CHANNEL_DECIMALS, Join, PoolLength, Target, WorkoutStep
from npcp_core.corrections.model import Corrections
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from tests.stepped import hill_run, stepped, with_path

START = datetime(2024, 3, 10, 7, 30, tzinfo=timezone(timedelta(hours=11)))
ROUTE = {"latitude": np.linspace(-33.9, -33.876, 901).round(6), "longitude": np.full(901, 151.2)}


def written(analysis, **view):
    return export(Saved(analysis, **view), "fit").content


def decoded(data, name, *fields):
    strict = {"check_crc": fitdecode.CrcCheck.RAISE, "error_handling": fitdecode.ErrorHandling.RAISE}
    with fitdecode.FitReader(io.BytesIO(data), **strict) as reader:
        messages = [each for each in reader if each.frame_type == fitdecode.FIT_FRAME_DATA]
    assert (messages[0].name, messages[0].get_value("type")) == ("file_id", "activity")
    return [tuple(map(each.get_value, fields)) for each in messages if each.name == name]


def paused_run():
    return hill_run(start=START, pause=(450, 100), cadence=[161, 164, 180], power_w=[200, 280, 320], **ROUTE)


def at(seconds):
    return START + timedelta(seconds=seconds)


def test_laps_are_the_segments_and_a_pause_counts_only_as_elapsed_time():
    data = written(paused_run())
    times = ("start_time", "total_elapsed_time", "total_timer_time")
    figures = (*times, "total_distance", "avg_speed", "avg_heart_rate", "max_heart_rate", "avg_power")
    assert decoded(data, "lap", *figures) == [
        (at(0), 300, 300, 750, 2.5, 130, 130, 200),
        (at(300), 400, 300, 750, 2.5, 165, 165, 280),
        (at(700), 300, 300, 1200, 4, 185, 185, 320),
    ]
    assert decoded(data, "session", *figures, "sport", "num_laps", "total_ascent") == [
        (at(0), 1000, 900, 2700, pytest.approx(3, abs=0.002), 160, 185, 267, "running", 3, 45)
    ]
    assert decoded(data, "event", "timestamp", "event_type") == [
        (at(0), "start"),
        (at(450), "stop_all"),
        (at(550), "start"),
        (at(1000), "stop_all"),
    ]


def test_the_laps_are_those_of_the_segmentation_on_view():
    assert decoded(written(hill_run(), chosen=1), "lap", "total_timer_time") == [(300,), (600,)]


def test_our_own_reader_gets_the_activity_back():
    before = paused_run().activity
    after = read_activity(written(paused_run()))
    assert (after.sport, after.start.isoformat(), after.laps_s) == ("running", START.isoformat(), (300, 700))
    assert after.time_s.tolist() == before.time_s.tolist()
    for channel, decimals in CHANNEL_DECIMALS.items():
        step = 0.2 if channel == "elevation_m" else 10.0**-decimals
        assert getattr(after, channel) == pytest.approx(getattr(before, channel), abs=step), channel


def test_gpsbabel_reads_the_same_track(tmp_path):
    if not shutil.which("gpsbabel"):
        pytest.skip("gpsbabel, an independent reader of FIT, is not installed")
    command = [
        "gpsbabel",
        "-t",
        "-i",
        "garmin_fit",
        "-f",
        tmp_path / "run.fit",
        "-o",
        "unicsv,utc=0",
        "-F",
        "-",
    ]
    (tmp_path / "run.fit").write_bytes(written(paused_run()))
    done = subprocess.run(command, capture_output=True, check=True)
    points = list(csv.DictReader(io.StringIO(done.stdout.decode())))
    assert (len(points), done.stderr) == (901, b"")
    wanted = ("Latitude", "Longitude", "Heartrate", "Cadence", "Date", "Time")
    assert [points[-1][key] for key in wanted] == [
        "-33.876000",
        "151.200000",
        "185",
        "90",
        "2024/03/09",
        "20:46:40",
    ]


def test_laps_are_marked_as_warm_up_work_rest_and_cool_down():
    edges = [780 + 300 * repetition + offset for repetition in range(6) for offset in (0, 180)]
    data = written(with_path(demo("intervals"), edges, signal="effort", cost="mean"))
    marks = [mark for (mark,) in decoded(data, "lap", "intensity")]
    assert marks == ["warmup", *["active", "rest"] * 5, "active", "cooldown"]


def test_a_fixed_boundary_starts_a_lap():
    analysis = analyse(hill_run().activity, Method(), corrections=Corrections(fixed=(123,)))
    assert 123 in read_activity(written(analysis)).laps_s


def test_each_sport_is_a_session_and_no_lap_spans_two():
    joins = (Join(0, "swimming"), Join(300, "cycling"), Join(700, "running"))
    data = written(hill_run(sport="multisport", joins=joins, start=START))
    assert decoded(data, "session", "sport", "total_timer_time", "first_lap_index", "num_laps") == [
        ("swimming", 300, 0, 1),
        ("cycling", 400, 1, 2),
        ("running", 200, 3, 1),
    ]
    assert decoded(data, "activity", "num_sessions", "type") == [(3, "auto_multi_sport")]
    assert read_activity(data).joins == joins


@pytest.mark.parametrize("start", [None, datetime(1, 1, 2, tzinfo=UTC), datetime(9999, 1, 1, tzinfo=UTC)])
def test_no_date_is_made_up(start):
    after = read_activity(written(hill_run(start=start)))
    assert (after.start, after.elapsed_s, after.laps_s) == (None, 900, (300, 600))


def test_what_is_missing_or_unknown_is_written_as_such():
    analysis = with_path(stepped([2, 2], heart_rate=[120, np.nan], speed_m_s=[3, 99], sport="quidditch"), [2])
    data = written(analysis)
    assert decoded(data, "record", "heart_rate", "speed") == [(120, 3)] * 2 + [(None, None)] * 2
    assert decoded(data, "lap", "avg_heart_rate", "avg_power", "sport") == [
        (120, None, "generic"),
        (None, None, "generic"),
    ]


def test_a_pool_keeps_its_length_and_unit():
    data = written(hill_run(sport="swimming", pool_length_m=22.86, pool_unit="yd"))
    assert decoded(data, "session", "pool_length", "pool_length_unit") == [(22.86, "statute")]


def test_an_indoor_session_keeps_its_kind_and_its_calories():
    data = written(hill_run(sub_sport="treadmill", calories=412))
    assert decoded(data, "session", "sub_sport", "total_calories") == [("treadmill", 412)]
    assert (read_activity(data).sub_sport, read_activity(data).calories) == ("treadmill", 412)


def test_a_pools_lengths_are_kept_and_belong_to_the_laps_that_they_lie_in():
    lengths = (
        PoolLength(0, 30, 25, "freestyle", 14),
        PoolLength(30, 60, 25, "backstroke", None),
        PoolLength(60, 90, 0),
        PoolLength(90, 120, 25, "drill", 9),
    )
    swim = stepped(
        [60, 30, 31], heart_rate=[140, 110, 150], speed_m_s=[25 / 30, 0, 25 / 30], sport="swimming"
    )
    data = written(with_path(replace(swim, pool_lengths=lengths, pool_length_m=25, pool_unit="m"), [60]))
    assert decoded(data, "lap", "first_length_index", "num_lengths", "num_active_lengths") == [
        (0, 2, 2),
        (2, 2, 1),
    ]
    assert decoded(data, "session", "sub_sport", "num_active_lengths") == [("lap_swimming", 3)]
    assert read_activity(data).pool_lengths == lengths


def test_a_lap_that_holds_a_whole_repetition_is_no_rest():
    # The fourth segment holds the second repetition, from 1080 s to 1260 s, and the rests on both sides.
    analysis = with_path(demo("intervals"), [300, 780, 960, 1380, 1560, 1680, 1860])
    assert analysis.intervals().roles[3:6] == ("recovery", "work", "recovery")
    assert decoded(written(analysis), "lap", "intensity")[3:6] == [("active",), ("active",), ("rest",)]


def test_a_plan_that_was_followed_is_the_files_workout():
    plan = Corrections(plan="6x3min @ 4:00-4:10 /km r2min")
    read = read_activity(written(analyse(demo("intervals"), Method(by="auto"), corrections=plan)))
    work = WorkoutStep(duration_s=180, target=Target("speed_m_s", 4, 4.167), intensity="active")
    assert read.workout_steps[:2] == (work, WorkoutStep(duration_s=120, intensity="rest"))
    assert [lap.step for lap in read.laps] == [None, *range(11), None]
    assert read.description.startswith("6 × 3 min")


def test_what_fit_cannot_hold_is_refused_with_the_reason():
    series = stepped([60], series=[1.5])
    with pytest.raises(NpcpError, match="plain series"):
        written(with_path(series, signal="series"))
    with pytest.raises(NpcpError, match="needs times"):
        written(with_path(replace(series, timed=False), signal="series"))


@pytest.mark.parametrize(
    ("athlete", "in_file", "expected"),
    [
        ({}, {}, (None, None, None)),
        ({}, {"max_heart_rate": 201, "resting_heart_rate": 48}, (201, None, 48)),
        ({"max_heart_rate": 178, "threshold_heart_rate": 160}, {"max_heart_rate": 201}, (178, 160, None)),
    ],
)
def test_the_heart_rate_settings_are_kept_unless_they_were_assumed(athlete, in_file, expected):
    analysis = with_path(stepped([300, 301], heart_rate=[130, 165], **in_file), [300], **athlete)
    read = read_activity(written(analysis))
    assert (read.max_heart_rate, read.threshold_heart_rate, read.resting_heart_rate) == expected
    assert analyse(read).zones.zones == analysis.zones.zones
