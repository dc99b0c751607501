"""What a table says of its activity: the sport, date and unit of pace, and whether it is one at all."""

from datetime import timedelta

import pytest

from npcp_core.activity.choices import Choices
from npcp_core.activity.formats.table.read import read_table
from npcp_core.activity.read import read_activity
from npcp_core.errors import NpcpError
from tests.activity.builders import FIT_START, START
from tests.activity.formats.writers import METRES_A_DEGREE, at, in_zone, pulse, table

DAY = 86400
RIDE = {"Time": str, "HR": pulse, "Speed (m/s)": lambda t: 9}
RUN = {"Time": str, "HR": pulse, "Speed (m/s)": lambda t: 3, "Cadence": lambda t: 168}


def morning(day):
    return DAY * day + 60 * (day * 7 % 50)


DIARIES = {
    "date and time": {"date": lambda n: at(DAY * n, "%F"), "time": lambda n: at(morning(n), "%H:%M")},
    "with seconds": {"Date": lambda n: at(DAY * n, "%d/%m/%Y"), "Time": lambda n: at(morning(n), "%T")},
    "one column": {"timestamp": lambda n: at(morning(n), "%F %H:%M")},
    "dates headed as times": {"time": lambda n: at(DAY * n, "%F")},
    "another language": {"Jour": lambda n: at(DAY * n, "%d.%m.%Y")},
    "no year": {"Date": lambda n: at(DAY * n, "%d %b"), "Time": lambda n: at(morning(n), "%H:%M")},
    "numbered days": {"Day": lambda n: n + 1, "Duration": lambda n: f"{30 + n}:00"},
    "twice a day": {"Date": lambda n: at(DAY * (n // 2), "%F"), "Time": lambda n: ("07:10", "21:30")[n % 2]},
    "newest first": {"When": lambda n: at(-DAY * n, "%b %d, %Y"), "Minutes": lambda n: 30 + n},
    "Unix": {"timestamp": lambda n: int(START.timestamp()) + morning(n)},
}


@pytest.mark.parametrize("shape", DIARIES)
@pytest.mark.parametrize(
    "readings",
    [{"HR": pulse, "rMSSD": lambda n: 40 + n * 7 % 30}, {"Resting HR": lambda n: 45 + n % 5}],
    ids=["heart rate", "resting"],
)
def test_a_diary_is_refused(shape, readings):
    with pytest.raises(NpcpError, match=r"diary|list"):
        table(DIARIES[shape] | readings, range(60))


def test_a_daily_column_that_is_no_heart_rate_or_is_asked_for_is_a_plain_series():
    days = {"Date": lambda n: at(DAY * n, "%F")}
    assert table(days | {"Flow": lambda n: 900 + n % 2}, range(4)).series.tolist() == [900, 901, 900, 901]
    diary = days | {"Resting HR": lambda n: 45 + n % 2, "HRV": lambda n: 20 + n % 3}
    with pytest.raises(NpcpError, match="diary") as refusal:
        table(diary, range(4))
    assert refusal.value.questions[-1].key == "series-column"
    assert table(diary, range(4), **{"series-column": "HRV"}).series.tolist() == [20, 21, 22, 20]


@pytest.mark.parametrize("date", [lambda t: at(t + 55_790, "%F"), lambda t: int(START.timestamp()) + t])
def test_a_run_over_midnight_or_with_a_second_clock_is_no_diary(date):
    assert table({"Date": date} | RUN, range(21)).elapsed_s == 20


@pytest.mark.parametrize(
    ("heading", "pace"),
    [
        ("paceSecPer1k", 250),
        ("PACESECPER1K", 250),
        ("pace_s_per_km", 250),
        ("Pace (sec/1000m)", 250),
        ("Pace [s/km]", "4:10"),
        ("paceSecPer500m", 125),
        ("Split (sec/500m)", 125),
        ("Pace (min/500m)", 2.08333),
        ("Pace (min/500m)", "2:05"),
        ("Pace (s/m)", 0.25),
        ("pace_seconds_per_meter", 0.25),
        ("Speed (s/m)", 0.25),
        ("Pace (sec/100m)", 25),
    ],
)
def test_a_pace_is_read_in_the_unit_of_its_heading(heading, pace):
    read = table({"Time": str, heading: lambda t: pace})
    assert (set(read.speed_m_s), read.questions) == ({4}, ())


WITNESSES = {
    "distance": {"Distance (m)": lambda t: 4 * t},
    "distance with no unit": {"Distance": lambda t: 4 * t},
    "positions": {"Lat": lambda t: 1 + 4 * t / METRES_A_DEGREE, "Lon": lambda t: 1},
}


@pytest.mark.parametrize("witness", WITNESSES)
@pytest.mark.parametrize("pace", [250, 125, 0.25, "2:05"])
def test_a_pace_with_no_unit_is_settled_by_the_ground_covered(witness, pace):
    read = table({"Time": str, "Pace": lambda t: pace} | WITNESSES[witness])
    assert (set(read.speed_m_s), read.questions) == ({4}, ())


@pytest.mark.parametrize("witness", ["distance", "positions"])
def test_a_paces_heading_that_the_ground_contradicts_is_overruled(witness):
    read = table({"Time": str, "Pace (s/km)": lambda t: 125} | WITNESSES[witness])
    assert (set(read.speed_m_s), read.questions[0].assumed) == ({4}, "s/500m")
    assert "fits the distance only as s/500m" in read.warnings[1]


@pytest.mark.parametrize(
    ("columns", "unit"),
    [
        ({"Pace": lambda t: 250}, "s/km"),
        ({"Pace (/km)": lambda t: 250}, "s/km"),
        ({"Pace": lambda t: 125}, "s/500m"),
        ({"Pace": lambda t: 0.25}, "s/m"),
        ({"Pace": lambda t: "4:10"}, "min/km"),
        ({"Pace": lambda t: "2:05", "Stroke rate": lambda t: 24}, "s/500m"),
        ({"Pace": lambda t: 250, "Stroke rate": lambda t: 24, "Watts": lambda t: 179}, "s/km"),
    ],
)
def test_a_pace_that_nothing_settles_is_asked_about(columns, unit):
    read = table({"Time": str} | columns)
    (question,) = read.questions
    assert (question.key, question.assumed, set(read.speed_m_s)) == ("speed-unit", unit, {4})


def test_the_users_unit_of_pace_holds_however_unlikely():
    assert table({"Time": str, "Pace": lambda t: 250}, **{"speed-unit": "s/m"}).speed_m_s[0] == 0.004


@pytest.mark.parametrize(
    ("titles", "sport"),
    [
        ("Name,Sport,Date\nTest Walker,CYCLING,19-05-2024\n", "cycling"),
        ("Name,Sport,Running index,Notes\nA Walker,ROWING,50,easy run\n", "rowing"),
        ("Name,Sport,Running index\nA Walker,ZORBING,50\n", None),
        ("Athlete,Rowing Walker\nSport,Running\n", "running"),
        ("Name: A Walker\nActivity type: Kayaking\n", "kayaking"),
        ("Name: A Walker\n", "cycling"),
        ("Name,Date,Running index\nA Walker,19-05-2024,50\n", "cycling"),
        ("Morning run\n", "running"),
    ],
)
def test_a_stated_sport_wins_over_names_and_speed(titles, sport):
    assert table(RIDE, titles=titles).sport == sport


def test_a_column_may_state_the_sport():
    assert table({"Sport": lambda t: "Rowing"} | RIDE).sport == "rowing"


@pytest.mark.parametrize("heading", ["pwr_pedalcontrib", "Torque (N-m)", "Stroke rate", "Bike gear"])
@pytest.mark.parametrize("nothing", ["", "0.000000", "0,0", "--", "NaN", "255"])
def test_a_column_with_no_readings_names_no_sport(heading, nothing):
    assert table(RUN | {heading: lambda t: nothing}).sport == "running"


def test_a_column_that_fills_late_suggests_a_sport_unless_one_is_stated():
    columns = {"Time": str, "HR": pulse, "Torque": lambda t: 20 * (t > 1000)}
    assert table(columns, range(3000)).sport == "cycling"
    assert table(columns, range(3000), titles="Sport,Rowing\n").sport == "rowing"


POLAR = {"Sample rate": lambda t: "" if t else 1, "Time": lambda t: at(t - 30600, "%T"), "HR (bpm)": pulse}


@pytest.mark.parametrize(
    ("titles", "columns", "start"),
    [
        ("Name,Sport,Date,Start time\nA,RUNNING,19-05-2024,08:30:00\n", POLAR, START),
        ("Name,Sport,Date,Start time\nA,RUNNING,02-05-2024,08:30:00\n", POLAR, START.replace(day=2)),
        ("Name,Sport,Date,Start time\nA,RUNNING,2024-05-02,08:30\n", POLAR, START.replace(day=2)),
        ('Name,Sport,Date,Start time\n"A\nB",RUNNING,19-05-2024,08:30:00\n', POLAR, START),
        ("Name,Sport,Date,Start time,Weight\n,,-,-,kg\nA,RUNNING,19-05-2024,08:30:00,70\n", POLAR, START),
        ("Date,19.5.2024\nStart time,8:30 AM\n", RUN, START),
        ("Start time: 2024-05-19T18:30:00+10:00\n", RUN, START),
        ("Date,2024-05-19\nStart,08:30:00\n", {"Time": lambda t: at(t, "%T"), "HR": pulse}, START),
        ("Date,02/05/2024\nStart time,08:30:00\n", RUN, None),
        ("Date,2024-05-19\n", RUN, None),
    ],
)
def test_title_rows_date_the_activity_where_they_leave_no_doubt(titles, columns, start):
    read = table(columns, titles=titles)
    assert (read.start, read.elapsed_s) == (start, 400)


def test_polars_settings_and_totals_are_passed_on_and_a_highest_reading_is_not():
    body = "Sample rate,Time,HR (bpm)\n1,00:00:00,140\n,00:00:01,141\n"
    titles = "Name,Duration,Total distance (km),HR max,HR sit\nA,00:10:00,4.67,172,55\n"
    read = read_table((titles + body).encode(), Choices())
    assert (read.max_heart_rate, read.resting_heart_rate, read.session_totals) == (172, 55, [(0, 600, 4670)])
    assert read_table(f"HR max,141\n{body}".encode(), Choices()).max_heart_rate is None


@pytest.mark.parametrize("spell", [in_zone(-10), lambda t: at(t - 36_000, "%d/%m/%Y %T UTC-10")])
def test_the_start_is_shown_in_the_zone_of_the_times(spell):
    start = table({"Time": spell, "HR": pulse}).start
    assert (start, start.utcoffset(), start.day) == (START, timedelta(hours=-10), 18)


def test_fitcsvtools_other_messages_are_passed_on():
    text = "Type,Local Number,Message,Field 1,Value 1,Units 1\n"
    text += "Data,0,zones_target,max_heart_rate,181,,threshold_heart_rate,0,\n"
    text += "".join(f"Data,1,record,timestamp,{FIT_START + t},s,heart_rate,140,bpm\n" for t in range(30))
    for message, start, more in (("lap", 0, ""), ("lap", 15, ""), ("session", 0, ",sport,37,")):
        text += f"Data,2,{message},start_time,{FIT_START + start},,total_timer_time,15.0,s"
        text += f",total_distance,45.5,m{more}\n"
    text += f"Data,3,activity,timestamp,{FIT_START},,local_timestamp,{FIT_START + 7200},\n"
    read, start_s = read_table(text.encode(), Choices()), START.timestamp()
    assert (read.sport, read.utc_offset_s) == ("stand_up_paddleboarding", 7200)
    assert (read.max_heart_rate, read.threshold_heart_rate) == (181, None)
    assert read.lap_totals == [(start_s, 15, 45.5), (start_s + 15, 15, 45.5)]
    assert (read.session_totals, read.laps_s) == ([(start_s, 15, 45.5)], [start_s + 15])


def test_paces_such_as_4_10_are_read_though_the_first_minutes_have_none():
    read = table({"Time": str, "HR": pulse, "Pace (min/km)": lambda t: "4:10" * (t > 350)})
    assert read.speed_m_s[-1] == 4


def test_a_note_over_several_lines_is_one_cell():
    read = read_activity(b'Time,Note,HR\n0,"up\n5,6,7 hill",140\n1,,141\n')
    assert (read.heart_rate.tolist(), len(read.warnings)) == ([140, 141], 1)
