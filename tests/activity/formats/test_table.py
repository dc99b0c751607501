import numpy as np
import pytest

from npcp_core.activity.read import read_activity
from npcp_core.errors import NpcpError
from tests.activity.builders import FIT_START, START, csv_bytes, small_run
from tests.activity.formats.writers import at, pulse, table

RUN = small_run(400)
CLEAN = csv_bytes(RUN).decode()
HEADER, BODY = CLEAN.split("\n", 1)
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def each_line(change):
    return "\n".join(change(line.split(",")) for line in CLEAN.splitlines())


SAVED_AS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "Latin-1": CLEAN.replace("Elevation", "Höhe").encode("latin-1"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "decimal commas": EUROPEAN,
    "quoted decimal commas": each_line(lambda cells: ",".join(f'"{c.replace(".", ",")}"' for c in cells)),
    "separator line": "sep=;\r\n" + EUROPEAN,
    "bars": CLEAN.replace(",", " | "),
    "spaces": "t hr speed distance ele cad power lat lon\n" + BODY.replace(",", "   "),
    "capitals": CLEAN.upper(),
    "camel case": "elapsedTime,heartRate,speed,distanceMeters,altitudeMeters,cad,watts,lat,lng\n" + BODY,
    "run together": "ELAPSEDTIMESEC,HRBPM,SPEEDMPS,DISTANCEM,ALTITUDEM,CADENCESPM,POWERW,LAT,LNG\n" + BODY,
    "German": "Zeit,Herzfrequenz,Geschwindigkeit,Distanz,Höhe,Trittfrequenz,Leistung,Lat,Lon\n" + BODY,
    "title rows": "Heart rate and power, 19 May\n\nWeight,70\nStart time,08:30:00\n,,,\n" + CLEAN,
    "units row": "Time,HR,Speed,Distance,Elevation,Cadence,Power,Lat,Lon\ns,bpm,m/s,m,m,spm,W,-,-\n" + BODY,
    "group row": "Clock,Body,Motion,,,,,Place,\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,,,,,,\n  \n"),
    "repeated header": CLEAN.replace("\n200,", f"\n{HEADER}\n200,"),
    "trailing separators": HEADER + "\n" + BODY.replace("\n", ",\n"),
    "columns reversed": each_line(lambda cells: ",".join(reversed(cells))),
    "newest first": "\n".join([HEADER, *reversed(BODY.splitlines())]),
    "row numbers": "\n".join([HEADER, *(f"{n},{row}" for n, row in enumerate(BODY.splitlines(), 1))]),
    "look-alikes first": "Max HR,HR zone,Vertical speed,Stance time," + HEADER + "\n"
    + "".join(f"190,2,0.1,250,{row}\n" for row in BODY.splitlines()),
    "a huge cell": HEADER + ",Note\n" + BODY.replace("\n", "," + "x" * 400_000 + "\n", 1),
    "an open quote": HEADER + ",Note\n" + BODY.replace("\n7,", ',"oops\n7,'),
}  # fmt: skip


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_table_saved_another_way_equals_the_clean_one(form):
    data = SAVED_AS[form]
    read = read_activity(data if isinstance(data, bytes) else data.encode())
    for name in ("time_s", "heart_rate", "speed_m_s", "distance_m", "elevation_m", "cadence", "power_w"):
        np.testing.assert_array_equal(getattr(read, name), getattr(RUN, name), name)
    assert len(read.warnings) == 1


LATE = START.replace(day=3, hour=23, minute=58)
TIMES = {
    "Unix": ("timestamp", lambda t: int(START.timestamp()) + t, START),
    "Unix ms": ("time", lambda t: 1000 * (int(START.timestamp()) + t), START),
    "FIT epoch": ("timestamp", lambda t: FIT_START + t, START),
    "ISO": ("Date", lambda t: at(t, "%Y-%m-%dT%H:%M:%S+00:00"), START),
    "zone after a space": ("time", lambda t: at(t + 7200, "%Y-%m-%d %H:%M:%S +0200"), START),
    "day first": ("time", lambda t: at(t, "%d/%m/%Y %H:%M:%S"), START),
    "month first": ("time", lambda t: at(t, "%m/%d/%y %I:%M:%S %p"), START),
    "either first": ("time", lambda t: at(t, "03/04/2024 %H:%M:%S"), None),
    "month named": ("when", lambda t: at(t, "%a, %d %b %Y %H:%M:%S GMT"), START),
    "dates over midnight": ("time", lambda t: at(t, "%m/%d/%Y %H:%M:%S", LATE), LATE),
    "serial": ("time", lambda t: f"{45431 + (30600 + t) / 86400:.8f}", START),
    "h:mm:ss": ("Time", lambda t: f"0:{t // 60:02}:{t % 60:02}.000", None),
    "m:ss": ("Time", lambda t: f"{t // 60}:{t % 60:02}", None),
    "over midnight": ("Time", lambda t: at(t, "%I:%M:%S %p", LATE), None),
    "spelt out": ("Duration", lambda t: f"{t // 60}m {t % 60}s", None),
    "with days": ("elapsed", lambda t: f"0 days 00:{t // 60:02}:{t % 60:02}", None),
    "no seconds": ("time", lambda t: at(t, "%d.%m.%Y %H:%M"), START),
    "decimal minutes": ("Minutes", lambda t: f"{t / 60:.3f}", None),
    "milliseconds": ("Time [ms]", lambda t: f"{1000 * t:,}", None),
    "day fractions": ("Time", lambda t: f"{t / 86400:.9f}", None),
}  # fmt: skip


@pytest.mark.parametrize("form", TIMES)
def test_times_are_read_however_they_are_spelt(form):
    heading, spell, start = TIMES[form]
    read = table({heading: spell, "HR": pulse})
    np.testing.assert_array_equal(read.heart_rate, RUN.heart_rate)
    assert (read.start, read.elapsed_s) == (start, 400)


@pytest.mark.parametrize(
    "date", [lambda t: "19/05/2024", lambda t: "" if t else "19/05/2024", lambda t: 45431]
)
def test_a_date_column_dates_the_times_beside_it(date):
    read = table({"Date": date, "Time": lambda t: at(t, "%H:%M:%S"), "BPM": pulse})
    assert (read.start, read.elapsed_s) == (START, 400)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Km/h", 14.4),
        ("Speed (km/hr)", "14,4"),
        ("speed_mph", 8.9477),
        ("Speed [m/s]", "4 m/s"),
        ("Pace (min/km)", "4:10"),
        ("Tempo (min/km)", 4.16667),
        ("Pace (min/km)", 4.16667),
        ("Pace (min/mi)", "6:42.3"),
        ("Pace (sec/500m)", 125),
        ("Pace (/500m)", "2:05.0"),
    ],
)
def test_speed_is_read_in_the_unit_of_its_heading(heading, cell):
    read = table({"Time": str, heading: lambda t: cell})
    assert (set(read.speed_m_s), read.questions) == ({4}, ())


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Km", lambda t: f"{0.004 * t:.3f}".replace(".", ",")),
        ("Miles", lambda t: 4 * t / 1609.344),
        ("Distance (m)", lambda t: f"{4 * t:,}"),
        ("Distance (m)", lambda t: f"{4 * t:,.1f}".replace(",", " ")),
        ("Distance (m)", lambda t: (5, 3)[t % 2] if t else 0),
    ],
    ids=["km", "miles", "thousands", "spaced thousands", "step by step"],
)
def test_distance_is_read_in_the_unit_of_its_heading(heading, cell):
    assert table({"Time": str, heading: cell}).total_distance_m == 1600


def test_a_missing_unit_is_settled_by_another_column_without_a_question():
    read = table({"Time": str, "Distance (m)": lambda t: 4 * t, "Speed": lambda t: 14.4})
    assert (set(read.speed_m_s), read.questions) == ({4}, ())
    read = table({"Time": str, "Distance": lambda t: t / 250, "Speed (m/s)": lambda t: 4})
    assert (read.total_distance_m, read.questions) == (1600, ())


def test_a_unit_in_doubt_is_assumed_and_asked_and_the_answer_holds():
    columns = {"Time": str, "Speed": lambda t: 10.8}
    read = table(columns)
    (question,) = read.questions
    assert (question.key, question.assumed, read.speed_m_s[0]) == ("speed-unit", "km/h", 3)
    assert "taken as km/h" in read.warnings[1]
    answered = table(columns, **{"speed-unit": "mph"})
    assert (answered.speed_m_s[0], answered.questions[0].assumed, len(answered.warnings)) == (4.828, "mph", 1)


def test_a_time_unit_in_doubt_can_be_overruled():
    columns = {"Time": lambda t: t / 2, "HR": pulse}
    assert (table(columns).questions[0].key, table(columns).elapsed_s) == ("time-unit", 200)
    assert table(columns, **{"time-unit": "minutes"}).elapsed_s == 12_000


def test_rival_columns_are_offered_and_empty_ones_passed_over():
    columns = {"Time": str, "HR": lambda t: 0, "Wrist HR": lambda t: 150, "Strap HR": lambda t: 140}
    read = table(columns)
    assert (read.mean_heart_rate, read.questions[0].options) == (150, ("Wrist HR", "Strap HR", "none"))
    assert table(columns, **{"heart-rate-column": "strap hr"}).mean_heart_rate == 140


def test_columns_that_no_heading_explains_must_be_chosen():
    columns = {"Time": str, "Ann": pulse, "Bo": lambda t: 99}
    with pytest.raises(NpcpError, match="Choose the column") as refusal:
        table(columns)
    assert refusal.value.questions[-1].key == "heart-rate-column"
    assert table(columns, **{"heart-rate-column": "Bo"}).mean_heart_rate == 99


def test_empty_cells_are_filled_and_unreadable_ones_counted():
    read = table({"Time": str, "HR": lambda t: {5: "", 6: "--", 7: "#DIV/0!", 8: "inf"}.get(t, 140)})
    assert set(read.heart_rate) == {140}
    assert read.warnings[1] == "Left out 2 unreadable cells of “HR”."


def test_a_table_with_no_header_is_read_by_its_values():
    read = read_activity("".join(f"{2 * t};{pulse(t)},5\n" for t in range(100)).encode())
    assert (read.elapsed_s, read.heart_rate[0]) == (198, 120.5)
    assert [question.key for question in read.questions] == ["time-column", "heart-rate-column"]


@pytest.mark.parametrize(
    ("text", "channel", "values"),
    [
        ("140\n141\n\n139\n", "heart_rate", [140, 141, 139]),
        ("hr\n96,5\n97\n", "heart_rate", [96.5, 97]),
        ("96,5\n97,5\n96,0\n", "heart_rate", [96.5, 97.5, 96]),
        ('"","x"\n"1",140\n"2",141\n"3",141\n', "heart_rate", [140, 141, 141]),
        ("-0.123456789\n1e3\n0\n", "series", [-0.123456789, 1000, 0]),
        ("Nile\n1120\n1160\n963\n", "series", [1120, 1160, 963]),
        ("1\n2\n3\n", "series", [1, 2, 3]),
    ],
)
def test_a_column_with_no_times_is_a_plain_series(text, channel, values):
    read = read_activity(text.encode())
    assert (read.timed, getattr(read, channel).tolist()) == (False, values)


def test_numbers_taken_for_heart_rate_can_be_declared_a_plain_series():
    read = read_activity(b"140\n141\n", choices={"heart-rate-column": "none"})
    assert (read.heart_rate, read.series.tolist()) == (None, [140, 141])


def test_an_ergometers_calories_an_hour_are_no_heart_rate():
    columns = {"Time": str, "Distance": lambda t: 4 * t, "Pace (seconds)": lambda t: 125, "Cal/Hr": pulse}
    read = table(columns | {"Stroke Rate": lambda t: 24})
    assert (read.heart_rate, read.sport, read.speed_m_s[0]) == (None, "rowing", 4)


def test_cyrillic_headings_are_read_as_windows_saves_them():
    read = read_activity("Время;Пульс\n0;140\n1;142\n".encode("cp1251"))
    assert (read.mean_heart_rate, read.questions) == (141, ())


def test_polar_flows_summary_lines_are_not_the_header():
    text = "Name,Sport,Date,Duration,Average heart rate (bpm),Average speed (km/h),Max heart rate\n"
    text += "A,CYCLING,19-05-2024,00:00:59,99,18,180\nSample rate,Time,HR (bpm),Speed (km/h),Pace (min/km),\n"
    text += "".join(f"{'' if t else 1},00:00:{t:02},140,18.0,03:20,\n" for t in range(60))
    read = read_activity(text.encode())
    assert (read.elapsed_s, read.mean_heart_rate, read.speed_m_s[0], read.sport) == (59, 140, 5, "cycling")
    assert read.questions == ()


@pytest.mark.parametrize("first", [FIT_START, int(START.timestamp())], ids=["FIT epoch", "Unix epoch"])
def test_fitcsvtools_samples_are_its_data_rows_of_records(first):
    text = "Type,Local Number,Message,Field 1,Value 1,Units 1\nData,0,file_id,type,4,\n"
    text += "Definition,1,record,timestamp,1,,heart_rate,1,\n"
    for t in range(30):
        text += (
            f'Data,1,record,timestamp,"{first + t}",s,{"power,200,watts," * (t % 2)}heart_rate,"140",bpm,\n'
        )
    text += f"Data,2,lap,timestamp,{first + 99},s,heart_rate,190,bpm\nData,3,session,sport,2,\n"
    read = read_activity(text.encode())
    assert (read.start, read.elapsed_s, read.mean_heart_rate, read.sport) == (START, 29, 140, "cycling")
    with pytest.raises(NpcpError, match="course"):
        read_activity(text.replace("type,4", "type,6.0").encode())


@pytest.mark.parametrize(
    "columns",
    [
        {"Activity Type": lambda n: "Run", "Date": lambda n: at(-n * 86400, "%F %T"), "Avg HR": pulse},
        {"Laps": str, "Time": lambda n: f"5:{n * 7 % 60:02}", "Avg HR": pulse, "Max HR": pulse},
        {"Split": str, "Cumulative Time": lambda n: f"{4 * n}:10", "Avg Pace": lambda n: "4:10"},
        {"Datum": lambda n: at(n * 86400, "%d.%m.%Y"), "Distanz": lambda n: 10 + n % 3, "Puls": pulse},
    ],
    ids=["activities", "laps", "splits", "training diary"],
)
def test_a_list_of_activities_or_laps_is_refused(columns):
    with pytest.raises(NpcpError, match=r"list.*export it as FIT"):
        table(columns, range(40))
