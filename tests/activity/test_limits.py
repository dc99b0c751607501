import gzip
import tracemalloc
from functools import partial

import pytest

from npcp_core.activity.formats.table import columns, fit_rows
from npcp_core.activity.formats.xml import points
from npcp_core.activity.read import read_activity, read_file
from npcp_core.errors import NpcpError
from tests.activity.builders import FIT_START, FitWriter, fit_bytes, fit_file, small_run, zip_bytes
from tests.activity.formats.writers import at, gpx, gpx_points, gpx_track, tcx, tcx_activity, tcx_track

MB = 1024 * 1024
RUN = fit_bytes(small_run(10))


def fit_with_many(message, count, **values):
    writer = FitWriter().add("record", local=1, timestamp=FIT_START).add(message, **values)
    size = len(writer.body)
    return fit_file(writer.add(message, **values).body + writer.body[size:] * count)


def fit_with_many_layouts():
    return fit_file(
        b"".join(b"\x40\0\0" + number.to_bytes(2, "little") + b"\1\0\1\2" for number in range(2100))
    )


def csv_of_hours(hours, step):
    return ("time (s),hr\n" + "".join(f"{t},140\n" for t in range(0, hours * 3600 + 1, step))).encode()


PAST_A_LIMIT = {
    "upload": (lambda: bytes(50 * MB + 1), "50 MB"),
    "gz bomb": (lambda: gzip.compress(bytes(MB)) * 251, "250 MB"),
    "nested": (lambda: zip_bytes({"a": zip_bytes({"b": gzip.compress(RUN)})}), "one inside another"),
    "activities": (lambda: zip_bytes({f"{n}.fit": RUN for n in range(101)}), "100 activities"),
    "entries": (lambda: zip_bytes(dict.fromkeys(map(str, range(10_001)), b""), 0), "10,000 files"),
    "FIT records": (lambda: fit_with_many("record", 10**6, heart_rate=140), "1,000,000 records"),
    "FIT messages": (lambda: fit_with_many("hrv", 2 * 10**6, time=1), "2,000,000 messages"),
    "FIT laps": (lambda: fit_with_many("lap", 30_000, start_time=1), "lap messages"),
    "FIT layouts": (fit_with_many_layouts, "2,000 kinds of message"),
    "FIT parts": (lambda: FitWriter().bytes() * 1001, "1,000 chained parts"),
    "namespace": (lambda: gpx(f'<a xmlns:b="{"x" * 251}"/>'), "XML namespace"),
    "names": (lambda: gpx(*(f'<a{n} b{n}=""/><?c{n}?>' for n in range(3400))), "different XML names"),
    "entities": (lambda: b'<!DOCTYPE gpx [<!ENTITY a "aaaa">]><gpx>&a;</gpx>', "entities"),
    "CSV hours": (lambda: csv_of_hours(101, 60), "100 recorded hours"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_a_file_past_a_limit_is_refused_by_the_limits_name(case):
    build, limit = PAST_A_LIMIT[case]
    with pytest.raises(NpcpError, match=limit):
        read_activity(build())


JUST_PAST = [*range(0, 360_000, 15), 360_001]
FIT_HEADER = "Type,Local Number,Message,Field 1,Value 1,Units 1\n"


def long_gpx(seconds=JUST_PAST):
    return gpx(gpx_track(gpx_points(seconds)))


def long_csv(spell, heading="time"):
    return (f"note,{heading},hr\n" + "".join(f'"a, b",{spell(t)},140\n' for t in JUST_PAST)).encode()


MANY_PARTS = {
    "laps": (lambda more: tcx(tcx_activity("<Lap/>" * 10_001), more), "10,000 laps"),
    "segments": (lambda more: gpx("<trkseg/>" * 10_001, more), "10,000 track segments"),
    "tracks": (lambda more: gpx("<trk/>" * 1001, more), "1,000 tracks"),
}
COUNTED = {
    "GPX records": (lambda: gpx("<trkpt></trkpt>" * 1_000_001), "1,000,000 records"),
    "prefixed records": (lambda: b"<g:gpx>" + b"<g:TRKPT/>" * 1_000_001, "1,000,000 records"),
    "GPX hours": (long_gpx, "100 recorded hours"),
    "GPX hours in UTF-16": (lambda: long_gpx().decode().encode("utf-16"), "100 recorded hours"),
    "indented hours": (lambda: long_gpx().replace(b"<time>", b"<time>\n    "), "100 recorded hours"),
    "TCX hours": (lambda: tcx(tcx_activity(tcx_track(JUST_PAST))), "100 recorded hours"),
    "no times": (lambda: gpx("<trkpt><time>soon</time></trkpt>" * 40_000), "no times"),
    "activities": (
        lambda: gpx(*(gpx_track(gpx_points(range(n * 86400, n * 86400 + 200))) for n in range(101))),
        "100 activities",
    ),
    "XML tags": (lambda: gpx("<" * 12_000_000), "12,000,000 XML tags"),
    "empty tags": (lambda: gpx("<a/>" * 1_000_000), "1,000,000 XML tags"),
    "attributes": (lambda: gpx("<a", ' b=""' * 1_000_000, "/>"), "1,000,000 XML tags"),
    "ampersands": (lambda: gpx("&" * 1_000_001), "1,000,000 ampersands"),
    "text": (lambda: gpx("x" * 8_300_000), "one XML tag or text"),
    "comment": (lambda: gpx("<!--", "x" * 8_300_000, "-->"), "one XML tag or text"),
    "attribute": (lambda: gpx('<a b="', "x" * 8_300_000, '"/>'), "one XML tag or text"),
    **{case: (partial(build, " " * MB), limit) for case, (build, limit) in MANY_PARTS.items()},
    "CSV records": (lambda: b"hr\n" + b"140\n" * 1_000_001, "1,000,000 records"),
    "CSV hours": (lambda: long_csv(str, "time (s)"), "100 recorded hours"),
    "CSV dates": (lambda: long_csv(lambda t: at(t, '"%d %b, %Y %T"')), "100 recorded hours"),
    "CSV columns": (lambda: b"time,hr" + b",x" * 1000 + b"\n0,140\n1,141\n", "1,000 columns"),
    "CSV cells": (lambda: b"time,hr" + b",x" * 900 + b"\n" + b"0,140\n" * 30_000, "25,000,000 cells"),
    "CSV line": (lambda: b"time,hr\n0,140\n1," + b"1," * 700_000, "bytes in one line"),
    "CSV lines": (lambda: b"time,hr\n0,140" + b"\r" * 4_000_000, "4,000,000 lines"),
    "CSV size": (lambda: gzip.compress(b"140," + b"x" * 999_000 + b"\n") * 151, "bytes in a table"),
    "FitCSVTool hours": (
        lambda: (
            FIT_HEADER + "".join(f"Data,0,record,timestamp,{FIT_START + t},s\n" for t in JUST_PAST)
        ).encode(),
        "100 recorded hours",
    ),
}


@pytest.mark.parametrize("case", COUNTED)
def test_text_past_a_limit_is_refused_before_it_is_parsed(case, monkeypatch):
    for module, parser in ((points, "etree"), (columns, "Cells"), (fit_rows, "rows_of")):
        monkeypatch.delattr(module, parser)
    build, limit = COUNTED[case]
    with pytest.raises(NpcpError, match=limit):
        read_activity(build())


@pytest.mark.parametrize("case", MANY_PARTS)
def test_a_small_file_has_the_same_limits(case):
    build, limit = MANY_PARTS[case]
    with pytest.raises(NpcpError, match=limit):
        read_activity(build(""))


def test_a_hundred_hours_are_read_however_long_the_pauses_and_the_other_activities():
    paused = [*range(0, 180_001, 15), *range(190_000, 369_990, 15)]
    assert read_activity(long_gpx(paused)).elapsed_s == paused[-1]
    both = gpx(gpx_track(gpx_points(JUST_PAST)), gpx_track(gpx_points(range(864_000, 864_100))))
    assert read_activity(both, choices={"track": "2024-05-29"}).elapsed_s == 99


PADDED = {
    "GPX": lambda: gpx(gpx_track(gpx_points(range(50)), f"<desc>🏃{'x' * 100_000}</desc>" * 100)),
    "CSV": lambda: ("time,hr,🏃\n" + "".join(f"{t},140,{'x' * 10_000}\n" for t in range(1000))).encode(),
}


@pytest.mark.parametrize("kind", PADDED)
def test_an_emoji_does_not_multiply_the_memory_that_a_file_takes(kind):
    data = PADDED[kind]()
    tracemalloc.start()
    try:
        assert read_activity(data).mean_heart_rate == 140
        assert tracemalloc.get_traced_memory()[1] < 1.5 * len(data)
    finally:
        tracemalloc.stop()


def test_a_zip_is_refused_by_the_size_that_it_declares():
    data = bytearray(zip_bytes({"run.fit": RUN}))
    at = data.index(b"PK\1\2") + 24
    data[at : at + 4] = (251 * MB).to_bytes(4, "little")
    with pytest.raises(NpcpError, match="250 MB"):
        read_activity(bytes(data))


def test_a_path_to_a_large_file_is_refused(tmp_path):
    with (tmp_path / "large.fit").open("wb") as file:
        file.truncate(50 * MB + 1)
    with pytest.raises(NpcpError, match="50 MB"):
        read_file(tmp_path / "large.fit")


def test_files_at_the_limits_are_read():
    assert read_activity(csv_of_hours(100, 60)).recorded_s == 360_000
    hundred = zip_bytes({f"{n}.fit": RUN for n in range(100)})
    assert read_activity(hundred, choices={"member": "99.fit"}).elapsed_s == 10
