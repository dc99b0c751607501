import re

import numpy as np
import pytest

from npcp_core.activity.read import read_activity
from npcp_core.errors import NpcpError
from tests.activity.builders import START, gpx_bytes, iso, small_run, tcx_bytes

RUN = small_run(name="Café run")
GPX, TCX = gpx_bytes(RUN).decode(), tcx_bytes(RUN).decode()

SPELLINGS = {
    "spaces first": lambda text: f"   \r\n{text}".encode(),
    "byte-order mark": lambda text: f" {text}".encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "Latin-1": lambda text: text.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "Latin-1 undeclared": lambda text: text.encode("latin-1"),
    "undeclared prefix": lambda text: re.sub(r' xmlns:\w+="[^"]*"', "", text).encode(),
    "prefixed throughout": lambda text: re.sub(r"<(/?)(\w+[ >])", r"<\1g:\2", text).encode(),
    "Cluetrust": lambda text: text.replace("gpxtpx", "gpxdata").replace(":cad>", ":cadence>").encode(),
    "heartrate": lambda text: text.replace("gpxtpx:hr", "heartrate").encode(),
    "indented": lambda text: re.sub(r">([^<\s][^<]*)<", r">\n \1\n<", text).encode(),
    "mixed times": lambda text: re.sub(r"T08(:\d\d:\d[05])Z", r"T10\1.000+02:00", text).encode(),
    "no zone": lambda text: text.replace("Z<", "<").encode(),
    "decimal commas": lambda text: re.sub(r"(\d)\.(\d+<)", r"\1,\2", text).encode(),
}


@pytest.mark.parametrize("text", [GPX, TCX], ids=["gpx", "tcx"])
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_dialect_gives_the_same_run(text, spelling):
    read = read_activity(SPELLINGS[spelling](text), "Café run")
    assert (read.name, read.start, read.warnings) == ("Café run", START, ())
    for name in ("time_s", "heart_rate", "elevation_m", "cadence", "power_w"):
        np.testing.assert_array_equal(getattr(read, name), getattr(RUN, name))


@pytest.mark.parametrize("text", [GPX, TCX], ids=["gpx", "tcx"])
def test_a_file_cut_inside_a_number_keeps_all_but_that_number(text):
    read = read_activity(text[: text.index(">130<") + 3].encode())
    np.testing.assert_array_equal(read.heart_rate, [*RUN.heart_rate[:40], 129])
    assert "stops early" in read.warnings[0]


def test_damage_in_the_middle_loses_only_the_point_that_it_hits():
    read = read_activity(GPX.replace(f"{iso(50)}</time>", "\x01<<\0?!").encode())
    assert read.elapsed_s == 120
    np.testing.assert_array_equal(read.heart_rate[60:], RUN.heart_rate[60:])
    assert "damaged" in read.warnings[0]


def test_an_unreadable_value_is_counted():
    read = read_activity(GPX.replace(">130<", ">high<", 1).encode())
    assert read.warnings == ("Left out 1 unreadable value.",)


def test_deep_nesting_ends_in_our_own_error():
    with pytest.raises(NpcpError):
        read_activity(b"<gpx>" + b"<a>" * 100_000)


def test_an_external_dtd_is_not_loaded(tmp_path):
    (tmp_path / "names.dtd").write_text('<!ENTITY name "loaded">')
    doctype = f'<!DOCTYPE gpx SYSTEM "{(tmp_path / "names.dtd").as_uri()}">\n<gpx'
    text = GPX.replace("<gpx", doctype, 1).replace("Café run", "&name;")
    assert read_activity(text.encode()).name == "&name;"


def point(second):
    return f"<trkpt><time>{iso(second)}</time><hr>140</hr></trkpt>"


def gpx(*tracks):
    """Each track is a list of segments, and each segment a range of seconds."""
    written = ("".join(f"<trkseg>{''.join(map(point, each))}</trkseg>" for each in track) for track in tracks)
    return f"<gpx>{''.join(f'<trk><name>Run</name>{track}</trk>' for track in written)}</gpx>".encode()


def test_a_break_between_segments_is_a_pause():
    read = read_activity(gpx([range(30), range(50, 81), range(81, 91)]))
    assert (read.elapsed_s, read.recorded_s) == (90, 70)


def test_tracks_on_different_days_ask_which_one():
    data = gpx([range(31)], [range(600, 641)], [range(86400, 86451)])
    with pytest.raises(NpcpError, match="2 activities") as refusal:
        read_activity(data)
    options = refusal.value.questions[0].options
    assert options == ("2024-05-19 Run", "2024-05-20 Run")
    assert [read_activity(data, choices={"track": each}).elapsed_s for each in options] == [640, 50]


@pytest.mark.parametrize(
    ("kind", "sport"), [("9", "running"), ("1", "cycling"), ("trail_running", "running")]
)
def test_a_tracks_type_gives_the_sport(kind, sport):
    assert read_activity(GPX.replace(">running<", f">{kind}<").encode()).sport == sport


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (re.sub("<time>.*?</time>", "", GPX), "planned route"),
        ('<gpx><rte><rtept lat="1" lon="1"/></rte></gpx>', "planned route"),
        (re.sub(r"Activity\b", "Course", TCX.replace("Activities", "Courses")), "course"),
        ("<TrainingCenterDatabase><Workouts><Workout/></Workouts></TrainingCenterDatabase>", "workout"),
        (re.sub("<Trackpoint>.*", "", TCX), "summary"),
    ],
    ids=["track", "route", "course", "workout", "laps only"],
)  # fmt: skip
def test_plans_and_summaries_are_refused(text, message):
    with pytest.raises(NpcpError, match=message):
        read_activity(text.encode())
