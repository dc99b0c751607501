"""The tables of particular kinds of device: fitness bands, chest straps, rowing machines and diary apps."""

from datetime import UTC, datetime

import numpy as np
import pytest

from npcp_core.activity.read import read_activity
from npcp_core.errors import NpcpError
from tests.activity.builders import START
from tests.activity.formats.writers import at, pulse, table


@pytest.mark.parametrize("spelling", ["%H:%M", "%I:%M %p"])
@pytest.mark.parametrize("first", ["2025-03-08 09:15", "2025-03-08 23:30", "2025-03-08 00:20"])
def test_hours_and_minutes_beside_a_date_are_times_of_day(first, spelling):
    start = datetime.fromisoformat(first).replace(tzinfo=UTC)
    columns = {
        "date": lambda t: at(t, "%F", start),
        "time": lambda t: at(t, spelling, start),
        "heartRate": pulse,
    }
    read = table(columns, range(0, 5401, 60))
    assert (read.start, read.elapsed_s, read.recorded_s, read.questions) == (start, 5400, 5400, ())


def test_minutes_and_seconds_beside_a_date_stay_elapsed_time_unless_the_user_says_otherwise():
    columns = {"Date": lambda t: "2025-03-08", "Time": lambda t: f"{t // 60}:{t % 60:02}", "HR": pulse}
    assert (table(columns, range(1801)).elapsed_s, table(columns, range(1801)).questions) == (1800, ())
    (question,) = table(columns, range(91)).questions
    assert (question.assumed, table(columns, range(91)).elapsed_s) == ("m:ss", 90)
    assert table(columns, range(91), **{"time-unit": "h:mm"}).elapsed_s == 5400


# Five minutes at 100 bpm, and five at 150.
BEATS = [600 + (n % 3 - 1) * 9 for n in range(501)] + [400 + (n % 3 - 1) * 4 for n in range(750)]
ENDS = np.cumsum(BEATS)
BEAT_FILES = {
    "bare": [str(each) for each in BEATS],
    "headed": ["RR (ms)", *map(str, BEATS)],
    "in seconds": ["IBI", *(f"{each / 1000}" for each in BEATS)],
    "headed as a duration": ["duration,offline", *(f"{each},false" for each in BEATS)],
    "numbered": ["beat;R-R", *(f"{n};{each}" for n, each in enumerate(BEATS))],
    "beside their sums": [f"{end / 1000}\t{each}" for end, each in zip(ENDS, BEATS, strict=True)],
    "beside a clock": [
        "Phone timestamp;RR-interval [ms]",
        *(f"{at(end / 1000, '%FT%T.%f')};{each}" for end, each in zip(ENDS, BEATS, strict=True)),
    ],
}


@pytest.mark.parametrize("form", BEAT_FILES)
def test_beat_intervals_are_heart_rate_against_time(form):
    read = read_activity("\n".join(BEAT_FILES[form]).encode())
    assert read.elapsed_s == pytest.approx(600, abs=1)
    assert (read.heart_rate[:295].mean(), read.heart_rate[305:].mean()) == pytest.approx((100, 150), abs=0.3)
    assert any("between heartbeats" in warning for warning in read.warnings)


def test_missed_and_false_beats_keep_their_time_and_give_no_reading():
    beats = [*BEATS[:99], BEATS[99] + BEATS[100], *BEATS[101:700], 250, BEATS[700] - 250, *BEATS[701:]]
    read = read_activity("\n".join(map(str, beats)).encode())
    assert (read.elapsed_s, read.heart_rate.min(), read.heart_rate.max()) == pytest.approx(
        (600, 99, 151), abs=1.5
    )
    assert "Left out 3 missed or false heartbeats." in read.warnings


def test_other_numbers_of_that_size_stay_a_series():
    assert read_activity("\n".join(["Flow", *map(str, BEATS)]).encode()).series.tolist() == BEATS
    declined = read_activity("\n".join(map(str, BEATS)).encode(), choices={"heart-rate-column": "none"})
    assert declined.series.tolist() == BEATS
    assert table({"Time": str, "HR": lambda t: 140 + t % 2, "RR": lambda t: 600}).heart_rate.min() == 140


def test_the_number_of_an_interval_is_no_beat_interval():
    read = table({"Interval": lambda t: 1 + (t > 200), "Time": str, "Speed (m/s)": lambda t: 4})
    assert (read.heart_rate, read.elapsed_s) == (None, 400)


def test_rowing_software_with_milliseconds_and_a_summary_below_is_a_row():
    rows = [f"{2500 * n},{10 * n},0.25,179,{n},{23 + n % 3},{pulse(n)},0.4,7" for n in range(201)]
    lines = [
        "Date,Comment,Password,ID,Version",
        "19/05/2024 00:00:00,,,396,",
        "Date,TotalTime,TotalDistance,AvgPace,DutyCycle",
        "19/05/2024 08:30:00,500000,2000,0.25,0.4",
        "Time,Distance,Pace,Watts,Cals,SPM,HR,DutyCycle,Rowfile_Id",
        *rows,
        "Type,Time,Distance,AvgPace,AvgWatts,Cals,SPM,EndHR,Rowfile_Id,AvgHR",
        *(f"4,{125_000 * n},{500 * n},0.25,179,{n},24,140,7,135" for n in range(1, 5)),
    ]
    read = read_activity("\r\n".join(lines).encode())
    assert read.start == START
    assert (read.sport, read.elapsed_s, read.total_distance_m, set(read.speed_m_s)) == (
        "rowing",
        500,
        2000,
        {4},
    )


@pytest.mark.parametrize(("cadence", "sport"), [(24, "rowing"), (85, "cycling")])
def test_power_at_a_stroke_rate_is_rowing(cadence, sport):
    columns = {"Time": str, "Watts": lambda t: 200, "Cadence": lambda t: cadence, "Torque": lambda t: 30}
    assert table(columns).sport == sport
    assert table(columns | {"workoutType": lambda t: "FixedTimeSplits"}).sport == sport


@pytest.mark.parametrize("spelling", ["%Y-%d-%m 00:00:00 +0000", "%F", "", "%A"])
def test_a_diary_with_many_columns_is_refused_whatever_its_dates(spelling):
    columns = {
        "date": lambda n: at(86400 * n, spelling),
        "time": lambda n: f"0{6 + n % 3}:{n * 7 % 60:02}",
        "HR": lambda n: 50 + n % 9,
        **{f"feature_{k}": lambda n, k=k: n * k % 7 for k in range(60)},
        "sleep_time": lambda n: 7 + n % 2,
        "trainingDistance": lambda n: 5 + n % 20,
        "bike_speed": lambda n: 25 + n % 9,
    }
    for days in (5, 200):
        with pytest.raises(NpcpError, match="diary") as refusal:
            table(columns, range(days))
        assert "HR" in refusal.value.questions[0].options


def test_a_run_with_a_column_of_heart_rate_variability_is_no_diary():
    assert (
        table({"Time": str, "HR": pulse, "HRV": lambda t: 20 + t % 7, "rMSSD": lambda t: 9}).elapsed_s == 400
    )


UNHEADED = {"a": str, "b": pulse, "c": lambda t: 80 + t % 4}


def test_the_question_about_unheaded_columns_leaves_out_the_one_taken_as_time():
    with pytest.raises(NpcpError) as refusal:
        table(UNHEADED, range(1801))
    time, heart_rate = refusal.value.questions
    assert (time.assumed, heart_rate.assumed, heart_rate.options) == ("a", None, ("b", "c", "none"))


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        ({"time-column": "a", "heart-rate-column": "a"}, "cannot be both the time and the heart rate"),
        ({"heart-rate-column": "a"}, "has no heart rates"),
    ],
)
def test_a_column_that_cannot_be_the_heart_rate_is_asked_for_again(choices, words):
    with pytest.raises(NpcpError, match=words) as refusal:
        table(UNHEADED, range(1801), **choices)
    assert (refusal.value.questions[-1].assumed, refusal.value.questions[-1].options) == (
        None,
        ("b", "c", "none"),
    )


def test_whole_numbers_near_100_say_that_they_were_taken_for_heart_rate():
    read = read_activity(b"score\n98\n101\n100\n103\n")
    assert "“score” looks like it and was taken for it" in read.warnings[0]
    assert (read.questions[0].key, read.questions[0].options) == ("heart-rate-column", ("score", "none"))


@pytest.mark.parametrize(
    ("watch", "pod"), [("Watch Elevation (m)", "Stryd Elevation (m)"), ("Altitude (m)", "Baro altitude (m)")]
)
def test_a_barometers_elevation_is_taken_before_a_watchs(watch, pod):
    columns = {
        "Time (s)": lambda n: n,
        "HR": lambda n: 140 + n % 3,
        watch: lambda n: 20 + n % 9,
        pod: lambda n: 42 + n // 50,
    }
    read = table(columns, range(100))
    assert (set(read.elevation_m), read.questions[0].assumed) == ({42, 43}, pod)
