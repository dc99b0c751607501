import gzip

import pytest

from npcp_core.activity.read import read_activity, read_file
from npcp_core.errors import NpcpError
from tests.activity.builders import FIT_START, FitWriter, fit_bytes, fit_file, iso, small_run, zip_bytes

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


def gpx_of_hours(hours, step):
    points = (f"<trkpt><time>{iso(t)}</time><hr>140</hr></trkpt>" for t in range(0, hours * 3600 + 1, step))
    return f"<gpx><trk><trkseg>{''.join(points)}</trkseg></trk></gpx>".encode()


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
    "GPX records": (lambda: b"<gpx>" + b"<trkpt></trkpt>" * 1_000_001, "1,000,000 records"),
    "GPX hours": (lambda: gpx_of_hours(101, 6), "100 recorded hours"),
    "XML tags": (lambda: b"<gpx>" + b"<" * 20_000_000, "XML tags"),
    "entities": (lambda: b'<!DOCTYPE gpx [<!ENTITY a "aaaa">]><gpx>&a;</gpx>', "entities"),
    "CSV records": (lambda: b"hr\n" + b"140\n" * 1_000_001, "1,000,000 records"),
    "CSV hours": (lambda: csv_of_hours(101, 60), "100 recorded hours"),
    "CSV columns": (lambda: b"time,hr" + b",x" * 1000 + b"\n0,140\n1,141\n", "1,000 columns"),
    "CSV cells": (lambda: b"time,hr" + b",x" * 900 + b"\n" + b"0,140\n" * 60_000, "cells"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_a_file_past_a_limit_is_refused_by_the_limits_name(case):
    build, limit = PAST_A_LIMIT[case]
    with pytest.raises(NpcpError, match=limit):
        read_activity(build())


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
