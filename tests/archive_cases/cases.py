"""What an archive or a folder may hold, and what both the page and the command must make of it."""

import gzip
import struct
import zipfile
import zlib
from dataclasses import dataclass, field
from io import BytesIO

from tests.activity.builders import (
    FitWriter,
    csv_bytes,
    fit_bytes,
    gpx_bytes,
    small_run,
    tcx_bytes,
    zip_bytes,
)


@dataclass(frozen=True)
class Case:
    files: dict[str, bytes] | bytes
    """By path; or a ready ZIP, which is then not tried as a folder."""
    read: dict[str, str]
    """The name of each activity that is read, by its path."""
    skipped: int = 0
    """How many files are counted as no activity."""
    unread: tuple[str, ...] = ()
    """Paths that the page may send to the server, though they prove to be no activity. It sends no others."""
    service: str | None = None
    """The service that is named, with how to export one workout."""
    descriptions: dict[str, str] = field(default_factory=dict)
    also_as_folder: bool = True


def run(seconds, write=fit_bytes):
    return write(small_run(seconds, name=""))


def other_fit(kind, order="<"):
    return FitWriter(kind, order).add("monitoring", cycles=9).bytes()


def with_unmarked_name(name: bytes, content: bytes):
    """A ZIP whose one name is stored as these bytes, without the flag that says UTF-8."""
    return zip_bytes({"x" * len(name): content}, zipfile.ZIP_STORED).replace(b"x" * len(name), name)


def with_unicode_path(name: bytes, path: str, written_for: bytes, content: bytes):
    """A ZIP whose one name has a Unicode Path field, with the checksum of the name `written_for`."""
    entry, buffer = zipfile.ZipInfo("x" * len(name)), BytesIO()
    field = struct.pack("<BI", 1, zlib.crc32(written_for)) + path.encode()
    entry.extra = struct.pack("<HH", 0x7075, len(field)) + field
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(entry, content)
    return buffer.getvalue().replace(b"x" * len(name), name)


CYRILLIC = "Бег/Утро.fit".encode("cp866")
LIST = b"Activity ID,Activity Date,Elapsed Time,Max Heart Rate\n1,2024-05-06,60,150\n"
STRAVA_LIST = (
    "\ufeffAktivitäts-ID,Datum,Name,Art,Beschreibung,Zeit,Private Notiz,Dateiname\r\n"
    '1,"06.05.2024, 08:00:00","7x800, ""fast"" 🏃",Lauf,'
    '"Windy.\r\nAsk coach@club.example",60,Knee,activities/1.fit.gz\r\n'
    "2,07.05.2024,Tuesday tempo,Lauf,,70,,activities/2.gpx.gz\r\n"
    "9,08.05.2024,Gym,Training,,70,,\r\n"
).encode()
ALL_DAY = b"timestamp,beats per minute\n" + b"".join(
    b"2026-03-01T00:00:%02dZ,6%d\n" % (n, n % 7) for n in range(60)
)
GARMIN_FILES = {
    "pat.runner+1@mail.example.org_1001.fit": run(60),
    "pat.runner+1@mail.example.org_1002.fit": other_fit("monitoring_b"),
    "pat.runner+1@mail.example.org_1003.fit": other_fit("monitoring_b", ">"),
    "pat.runner+1@mail.example.org_1004.fit": other_fit(49),
    "pat.runner+1@mail.example.org_1005.fit": FitWriter(None)
    .add("event", event="timer")
    .add("file_id", local=1, type="weight")
    .bytes(),
}

CASES = {
    "a list beside activities of two formats": Case(
        {"activities.csv": LIST, "a.csv": run(60, csv_bytes), "b.csv": run(70, csv_bytes), "c.fit": run(80)},
        read={"a.csv": "a", "b.csv": "b", "c.fit": "c"},
        skipped=1,
        unread=("activities.csv",),
    ),
    "hidden files, photos and npcp's own tables": Case(
        {
            "runs/A.FIT": run(60),
            "runs/._A.FIT": b"\0\5\26\7",
            "__MACOSX/runs/A.FIT": run(70),
            ".old/b.fit": run(80),
            "runs/A.splits.csv": b"Split,Duration\n1,2\n",
            "runs/A.segments.csv": b"Segment,Firmness\n1,2\n",
            "map.jpg": b"\xff\xd8\xff",
            "me.json.gz": gzip.compress(b'{"weight": 70}'),
            "log.xlsx": zip_bytes({"xl/workbook.xml": b"<x/>"}),
        },
        read={"runs/A.FIT": "A"},
    ),
    "activities that only their content shows": Case(
        {
            "one": run(60),
            "two.xml": run(70, tcx_bytes),
            "three.txt": run(80, csv_bytes),
            "README.txt": b"\n".join(b"%d" % n for n in range(1000, 1090)),
            "steps": other_fit("monitoring_b"),
            "profile.xml": b"<profile><weight>70</weight></profile>",
        },
        read={"one": "one", "two.xml": "two.xml", "three.txt": "three"},
        skipped=2,
        unread=("README.txt",),
        also_as_folder=False,
    ),
    "Strava": Case(
        {
            "export_1/activities.csv": STRAVA_LIST,
            "export_1/activities/1.fit.gz": gzip.compress(run(60)),
            "export_1/activities/2.gpx": run(70, gpx_bytes),
            "export_1/activities/3.csv": run(80, csv_bytes),
            "export_1/activities/4.fit.gz": gzip.compress(other_fit("monitoring_b")),
            "export_1/followers.csv": b"id\n" + b"\n".join(b"%d" % n**3 for n in range(90)),
            "export_1/routes/1.gpx": run(90, gpx_bytes),
            "own.csv": run(100, csv_bytes),
        },
        read={
            "export_1/activities/1.fit.gz": '7x800, "fast" 🏃',
            "export_1/activities/2.gpx": "Tuesday tempo",
            "export_1/activities/3.csv": "3",
            "own.csv": "own",
        },
        descriptions={"export_1/activities/1.fit.gz": "Windy. Ask"},
        skipped=4,
    ),
    "Garmin": Case(
        {
            "DI_CONNECT/DI-Connect-User/user_profile.json": b'{"weight": 70}',
            "DI_CONNECT/DI-Connect-Wellness/sleep.csv": ALL_DAY,
            "DI_CONNECT/DI-Connect-Uploaded-Files/Part1.zip": zip_bytes(GARMIN_FILES),
        },
        read={"DI_CONNECT/DI-Connect-Uploaded-Files/Part1.zip/1001.fit": "1001"},
        skipped=5,
    ),
    "Garmin's inner archive, unpacked": Case(GARMIN_FILES, read={"1001.fit": "1001"}, skipped=4),
    "Fitbit": Case(
        {"Takeout/Fitbit/Physical Activity_GoogleData/heart_rate_2026-03-01.csv": ALL_DAY},
        read={},
        service="Fitbit",
    ),
    "Fitbit beside workouts": Case(
        {
            "Takeout/Fitbit/Sleep Score/sleep_score.csv": ALL_DAY,
            "Takeout/Fit/Activities/run.tcx": run(60, tcx_bytes),
        },
        read={"Takeout/Fit/Activities/run.tcx": "run"},
        skipped=1,
        service="Fitbit",
    ),
    "a folder that is only called Fitbit": Case(
        {"Fitbit/run.csv": run(60, csv_bytes)}, read={"Fitbit/run.csv": "run"}
    ),
    "Polar": Case(
        {"training-session-2024-03-01-1-a.json": b"{}", "account-data-1.json": b"{}"},
        read={},
        service="Polar",
    ),
    "Apple Health": Case(
        {
            "apple_health_export/Exportar.xml": b"<HealthData/>",
            "apple_health_export/export_cda.xml": b"<ClinicalDocument/>",
            "apple_health_export/workout-routes/route_2024-05-19_8.30am.gpx": run(60, gpx_bytes),
            "apple_health_export/electrocardiograms/ecg_2024-05-19.csv": ALL_DAY,
        },
        read={},
        service="Apple Health",
    ),
    "Whoop": Case(
        {"physiological_cycles.csv": LIST, "workouts.csv": LIST, "sleeps.csv": LIST}, read={}, service="Whoop"
    ),
    "a name in a Unicode Path field": Case(
        with_unicode_path(CYRILLIC, "Бег/Утро.fit", CYRILLIC, run(60)), read={"Бег/Утро.fit": "Утро"}
    ),
    "a Unicode Path field left over from before a renaming": Case(
        with_unicode_path(b"renamed.fit", "Бег/Утро.fit", CYRILLIC, run(60)), read={"renamed.fit": "renamed"}
    ),
    "a split archive's marker before the archive": Case(
        b"PK\x07\x08" + zip_bytes({"a.fit": run(60)}), read={"a.fit": "a"}
    ),
    "other bytes before the archive": Case(
        b"#!/bin/sh\n" * 9 + zip_bytes({"a.fit": run(60)}), read={"a.fit": "a"}
    ),
    "a name from a Mac": Case(
        with_unmarked_name("La\u0308ufe.fit".encode(), run(60)), read={"Läufe.fit": "Läufe"}
    ),
    "a name from Windows": Case(
        with_unmarked_name(b"L\x84ufe\\L\x9bb.fit", run(60)), read={"Läufe/Løb.fit": "Løb"}
    ),
}
