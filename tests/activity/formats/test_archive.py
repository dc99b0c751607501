import gzip
import zipfile

import pytest

from npcp_core.activity.read import read_activity
from npcp_core.errors import NpcpError
from tests.activity.builders import FitWriter, csv_bytes, fit_bytes, gpx_bytes, small_run, zip_bytes

RUN = fit_bytes(small_run())


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(RUN),
        gzip.compress(RUN[:500]) + gzip.compress(RUN[500:]),
        zip_bytes({"run": RUN}, zipfile.ZIP_STORED),
        zip_bytes({"a/": b"", "a/run.fit": RUN, "__MACOSX/a/._run.fit": b"\0\5\26\7", ".DS_Store": b"x"}),
        zip_bytes({"run.fit": RUN, "README.txt": b"Exported in 2024", "map.png": b"\x89PNG"}),
        zip_bytes({"run.fit.gz": gzip.compress(RUN)}),
        zip_bytes({"inner.zip": zip_bytes({"run.fit": RUN})}),
        gzip.compress(zip_bytes({"run.fit": RUN})),
    ],
    ids=["gz", "gz in two", "no suffix", "macOS stubs", "read-me", "gz in zip", "zip in zip", "zip in gz"],
)
def test_the_one_activity_in_an_archive_is_found(data):
    read = read_activity(data, "run.gz")
    assert (read.name, read.elapsed_s, read.warnings, read.questions) == ("run", 120, (), ())


def test_an_archive_of_several_activities_asks_which_and_reads_the_answer():
    inner = zip_bytes({"c.csv": csv_bytes(small_run(70))})
    data = zip_bytes({"b.gpx.gz": gzip.compress(gpx_bytes(small_run(60))), "a.fit": RUN, "more.zip": inner})
    with pytest.raises(NpcpError, match="3 activities") as refusal:
        read_activity(data)
    (question,) = refusal.value.questions
    assert (question.key, question.options) == ("member", ("a.fit", "b.gpx.gz", "more.zip/c.csv"))
    readings = [read_activity(data, choices={"member": option}) for option in question.options]
    assert [each.elapsed_s for each in readings] == [120, 60, 70]
    assert readings[1].questions[0].assumed == "b.gpx.gz"
    with pytest.raises(NpcpError, match="not a choice") as refusal:
        read_activity(data, choices={"member": "d.fit"})
    assert refusal.value.questions == (question,)


@pytest.mark.parametrize("order", "<>")
def test_monitoring_files_and_damaged_ones_do_not_hide_the_one_activity(order):
    monitoring = FitWriter("monitoring_b", order).bytes()
    members = {"day.fit": monitoring, "empty.fit": b"", "me.json.gz": gzip.compress(b'{"a": 1}')}
    assert read_activity(zip_bytes(members | {"run.fit": RUN})).questions == ()
    with pytest.raises(NpcpError, match="monitoring") as refusal:
        read_activity(zip_bytes({"day.fit": monitoring}))
    assert refusal.value.no_activity


def test_a_gz_that_stops_early_is_read_as_far_as_it_goes():
    data = gzip.compress(gpx_bytes(small_run(2000)))
    read = read_activity(data[: len(data) // 2])
    assert 900 < read.elapsed_s < 1100
    assert "stops early" in read.warnings[0]


def locked(data):
    at = data.index(b"PK\1\2") + 8
    return data[:at] + b"\1" + data[at + 1 :]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zip_bytes({}), "no FIT, TCX"),
        (zip_bytes({"a.png": b"\x89PNG", "b.pdf": b"%PDF"}), "no FIT, TCX"),
        (zip_bytes({"b.pdf": b"%PDF"}), "PDF"),
        (zip_bytes({"run.fit": RUN})[:-30], "damaged"),
        (gzip.compress(csv_bytes(small_run()))[:-200], "cut short"),
        (gzip.compress(RUN)[:-8] + bytes(8), "damaged"),
        (locked(zip_bytes({"run.fit": RUN})), "password"),
        (zip_bytes({"run.fit": RUN}, zipfile.ZIP_BZIP2), "unusual method"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_archive_that_cannot_be_read_says_why(data, message):
    with pytest.raises(NpcpError, match=message):
        read_activity(data)


def test_a_member_is_offered_without_its_email_address_and_can_be_chosen_with_or_without():
    data = zip_bytes({f"pat@example.com_{n}.fit": fit_bytes(small_run(n)) for n in (60, 70)})
    with pytest.raises(NpcpError) as refusal:
        read_activity(data)
    assert refusal.value.questions[0].options == ("60.fit", "70.fit")
    for member in ("70.fit", "pat@example.com_70.fit"):
        read = read_activity(data, choices={"member": member})
        assert (read.name, read.elapsed_s, read.questions[0].assumed) == ("70", 70, "70.fit")


@pytest.mark.parametrize("name", ["6x1km@3.55", "Run@home", "Tempo @ 4.30min.km", "8x400@5k pace"])
def test_an_at_sign_that_is_no_address_stays_in_a_name(name):
    assert read_activity(zip_bytes({f"{name}.fit": RUN})).name == name


def test_the_one_activity_chosen_from_a_strava_export_has_its_title():
    table = b"ID,Date,Name,Type,Description,Filename\n1,,Track,Run,7x800,activities/1.fit\n"
    read = read_activity(zip_bytes({"activities.csv": table, "activities/1.fit": RUN}))
    assert (read.name, read.description) == ("Track", "7x800")


@pytest.mark.parametrize(
    ("members", "words"),
    [
        ({"Takeout/Fitbit/a.csv": csv_bytes(small_run()), "Takeout/Fitbit/b.json": b"{}"}, "Fitbit app"),
        ({"training-session-1.json": b"{}"}, "Polar Flow"),
        (
            {f"{n}.fit": FitWriter("monitoring_b").bytes() for n in range(2)},
            "no FIT, TCX, GPX or CSV file of an",
        ),
    ],
)
def test_an_account_with_no_activity_to_choose_says_what_it_is(members, words):
    with pytest.raises(NpcpError, match=words):
        read_activity(zip_bytes(members))


def test_one_session_of_a_polar_export_gets_the_advice_for_polar():
    with pytest.raises(NpcpError, match="Polar Flow"):
        read_activity(b'{"exportVersion": "1.6"}', "training-session-2024-03-01-1.json")
