"""`--member all`: an archive read like a folder."""

import gzip
import json
import tracemalloc
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from npcp_core.activity.limits import MAX_UPLOAD_BYTES
from npcp_core.command import inputs, workers
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from tests.activity.builders import (
    FitWriter,
    csv_bytes,
    fit_bytes,
    gpx_bytes,
    small_run,
    tcx_bytes,
    zip_bytes,
)
from tests.command.folder import files
from tests.stepped import hill_run

pytestmark = pytest.mark.usefixtures("one_core")

RUN = fit_bytes(small_run(60))
MONITORING = FitWriter("monitoring_b").bytes()
PHOTO = b"\xff\xd8\xff" + bytes(100)
STRAVA = {
    "activities.csv": b"Activity ID,Activity Date,Elapsed Time,Max Heart Rate\n1,2024-05-06,60,150\n",
    "activities/1.fit.gz": gzip.compress(RUN),
    "activities/2.gpx": gpx_bytes(small_run(70)),
    "activities/3.tcx.gz": gzip.compress(b"          " + tcx_bytes(small_run(80))),
    "followers.csv": b"Follower Athlete ID\n" + b"".join(b"%d\n" % (n**3) for n in range(90)),
    "kudos.csv": b"",
    "media/1.jpg": PHOTO,
    "routes/1.gpx": b'<gpx><rte><rtept lat="1" lon="2"/><rtept lat="1.1" lon="2"/></rte></gpx>',
}
GARMIN = {
    "DI_CONNECT/DI-Connect-User/user_profile.json": b'{"gender": "FEMALE"}',
    "DI_CONNECT/Uploaded/Part1.zip": zip_bytes(
        {"a_1.fit": MONITORING, "a_2.fit": RUN, "a_3.fit": MONITORING}
    ),
    "DI_CONNECT/Uploaded/Part2.zip": zip_bytes({"a_4.fit": fit_bytes(small_run(70))}),
}


@pytest.fixture
def whole(analyse):
    """The status, each analysed member with its length, and the lines of standard error."""

    def run(members, *flags):
        Path("all.zip").write_bytes(members if isinstance(members, bytes) else zip_bytes(members))
        status, output, errors = analyse("all.zip", "--member", "all", "--json", *flags)
        found = {each["file"]: each["activity"]["elapsed_s"] for each in map(json.loads, output.splitlines())}
        return status, [(name.removeprefix("all.zip/"), found[name]) for name in found], errors.splitlines()

    return run


def test_a_strava_export_gives_its_activities_and_none_of_its_tables(whole):
    status, found, errors = whole(STRAVA)
    assert found == [("activities/1.fit.gz", 60), ("activities/2.gpx", 70), ("activities/3.tcx.gz", 80)]
    assert (status, errors) == (0, ["3 of 3 files analysed. 4 more skipped as no activity."])


@pytest.mark.parametrize("cores", [1, pytest.param(2, marks=pytest.mark.sweep)])
def test_a_garmin_export_gives_the_activities_among_its_monitoring_files(whole, monkeypatch, cores):
    monkeypatch.setattr(workers, "_cores", lambda: cores)
    status, found, _ = whole(GARMIN)
    assert status == 0
    assert found == [
        ("DI_CONNECT/Uploaded/Part1.zip/a_2.fit", 60),
        ("DI_CONNECT/Uploaded/Part2.zip/a_4.fit", 70),
    ]


def test_tables_and_saved_analyses_are_read_as_in_a_folder_and_a_read_me_is_not(whole):
    members = {
        "a.csv": csv_bytes(small_run(60)),
        "b.npcp.json": export(Saved(hill_run()), "json").content,
        "README.txt": b"\n".join(b"%d" % n for n in range(1000, 1090)),
    }
    assert whole(gzip.compress(zip_bytes(members)))[:2] == (0, [("a.csv", 60), ("b.npcp.json", 900)])


def test_bad_members_are_named_and_lose_no_other(whole):
    members = {
        "a.fit": RUN[:20],
        "b.fit": bytes(range(256)),
        "c.fit.gz": gzip.compress(RUN)[:-8] + bytes(8),
        "d.zip": zip_bytes({"run.fit": RUN})[:-30],
        "e.gpx": b"<gpx>" + b" " * MAX_UPLOAD_BYTES,
        "f.zip": zip_bytes({"deep.zip": zip_bytes({"run.fit": RUN})}),
        "g.fit": RUN,
    }
    status, found, errors = whole(members)
    assert (status, found, errors[-1]) == (1, [("g.fit", 60)], "1 of 7 files analysed.")
    assert [line.split(": ")[0][8] for line in errors[:-1]] == list("abcdef")
    assert "limit of 50 MB" in errors[4]


def test_a_member_whose_bytes_were_changed_loses_no_other(whole):
    data = bytearray(zip_bytes({"a.fit": RUN, "b.fit": RUN}, zipfile.ZIP_STORED))
    data[200] ^= 1
    status, found, errors = whole(bytes(data))
    assert (status, found) == (1, [("b.fit", 60)])
    assert errors[0].startswith("all.zip/a.fit: The archive is damaged")


@pytest.mark.parametrize(
    ("members", "said"),
    [
        ({"a.jpg": PHOTO}, "holds no FIT"),
        ({"a.fit": MONITORING}, "1 more skipped"),
        (zip_bytes({"a": RUN})[:-9], "damaged"),
    ],
    ids=["photos", "monitoring", "cut short"],
)
def test_an_archive_that_gives_nothing_is_a_failure(whole, members, said):
    status, found, errors = whole(members)
    assert (status, found) == (1, [])
    assert said in errors[0]


def test_exports_neither_replace_each_other_nor_leave_their_folder(whole):
    names = ["../../run.fit", "/tmp/run.fit", "a/run.fit", "b\\..\\run.fit", "c/RUN?.fit"]
    assert whole(dict.fromkeys(names, RUN), "--export", "csv", "--output", "to", "--overwrite")[0] == 0
    written = [name.lower() for name in files() if name not in ("all.zip", "run.fit")]
    assert len(written) == 5
    assert all(name.startswith("to/run") and name.count("/") == 1 for name in written)


@pytest.mark.parametrize(
    ("bound", "said"),
    [
        ({"activities": 1}, "1 activities"),
        ({"entries": 6}, "6 files"),
        ({"entries": 2}, "2 files"),
        ({"total_bytes": 99}, "MB"),
    ],
)
def test_an_archive_past_a_bound_is_refused_before_any_work(whole, monkeypatch, bound, said):
    monkeypatch.setattr(inputs, "WHOLE_ARCHIVE", replace(inputs.WHOLE_ARCHIVE, **bound))
    status, found, errors = whole(GARMIN)
    assert (status, found) == (1, [])
    assert said in errors[0]


def test_monitoring_files_do_not_count_towards_the_5000_activities(whole):
    members = {f"{n}.fit": RUN for n in range(5000)} | {"day.fit": MONITORING}
    Path("full.zip").write_bytes(zip_bytes(members, zipfile.ZIP_STORED))
    with inputs.members_of(Path("full.zip")) as listed:
        assert len(listed.members) == 5001
    with zipfile.ZipFile("full.zip", "a") as archive:
        archive.writestr("more.fit", RUN)
    assert "limit of 5,000 activities" in whole(Path("full.zip").read_bytes())[2][0]


def test_an_archive_past_the_limit_for_a_file_is_read_from_disk(analyse, result):
    video = b"\0\0\0\x18ftyp" + np.zeros(MAX_UPLOAD_BYTES, np.uint8).tobytes()
    Path("large.zip").write_bytes(zip_bytes({"a.fit": RUN, "b.mp4": video}, zipfile.ZIP_STORED))
    assert "--member all" in analyse("large.zip")[2]
    assert result("large.zip", "--member", "a.fit")["activity"]["elapsed_s"] == 60
    tracemalloc.start()
    try:
        assert result("large.zip", "--member", "all")["file"] == "large.zip/a.fit"
        assert tracemalloc.get_traced_memory()[1] < MAX_UPLOAD_BYTES / 5
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("count", [2, 101])
def test_without_the_flag_the_message_names_it_and_one_member_can_be_chosen(analyse, result, count):
    Path("many.zip").write_bytes(zip_bytes({f"{n}.fit": RUN for n in range(count)}))
    status, _, errors = analyse("many.zip")
    assert status == 1
    assert "--member all" in errors
    assert result("many.zip", "--member", "1.fit")["activity"]["name"] == "1"


def test_a_file_that_is_no_archive_is_read_as_usual(result):
    assert result("run.fit", "--member", "all") == result("run.fit")
