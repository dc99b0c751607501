"""`npcp analyse`, from its flags to what it prints and writes."""

import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

from npcp_core.activity.demos.catalogue import demo
from npcp_core.cli import main
from npcp_core.command import batch
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from tests.activity.builders import fit_bytes
from tests.stepped import hill_run, stepped

NPCP = [sys.executable, "-c", "import sys; from npcp_core.cli import main; sys.exit(main())"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Holds run.fit: five minutes each at about 130, 170 and 150 bpm."""
    monkeypatch.chdir(tmp_path)
    heart_rate = np.repeat([130.0, 170, 150], 300) + np.random.default_rng(0).integers(-3, 4, 900)
    activity = stepped([300] * 3, heart_rate=heart_rate, speed_m_s=[2.5, 4, 3])
    Path("run.fit").write_bytes(fit_bytes(activity))


@pytest.fixture
def analyse(capsys):
    def run(*arguments):
        return main(["analyse", *arguments]), *capsys.readouterr()

    return run


@pytest.fixture
def result(analyse):
    def run(*arguments):
        status, output, errors = analyse(*arguments, "--json")
        assert status == 0, errors
        return json.loads(output)

    return run


@pytest.fixture
def one_core(monkeypatch):
    monkeypatch.setattr(batch, "_cores", lambda: 1)


def save(saved):
    Path("hill.npcp.json").write_bytes(export(saved, "json").content)
    return "hill.npcp.json"


def files():
    return sorted(path.as_posix() for path in Path().rglob("*") if path.is_file())


def test_the_table_has_a_line_a_segment_and_says_that_the_maximum_is_assumed(analyse):
    status, output, _ = analyse("run.fit", "--changepoints", "2")
    lines = [" ".join(line.split()) for line in output.splitlines()]
    assert status == 0
    assert "2 5:00 5:00 1.20 km 170 bpm Anaerobic 4:10 /km" in lines
    assert "Zones are by a maximum heart rate of 190 bpm (assumed). Set yours with --max-hr." in lines
    assert "For fewer segments, try --changepoints 0 or 1." in lines


def test_details_add_sentences_and_compare_lists_the_differences(analyse):
    _, output, _ = analyse(save(Saved(hill_run())), "--details", "--compare", "1", "--units", "mi")
    assert "5:00  Heart rate up 35 bpm as a 6% climb starts. Firmness 100%." in output
    assert "6:42 /mi" in output
    assert "Added: 10:00." in output


def test_the_json_has_the_fixed_shape(result):
    found = result("run.fit", "--changepoints", "2", "--max-hr", "200")
    assert (found["format_version"], found["signal"], found["warnings"]) == (1, "heart-rate", [])
    expected = {
        "sport": "running",
        "elapsed_s": 899,
        "recorded_s": 899,
        "distance_m": 2847,
        "mean_heart_rate": 150,
    }
    assert {key: found["activity"][key] for key in expected} == pytest.approx(expected, abs=0.3)
    assert [
        (s["start_s"], s["end_s"], round(s["mean_heart_rate"]), s["zone"]) for s in found["segments"]
    ] == [
        (0, 300, 130, "recovery"),
        (300, 600, 170, "anaerobic"),
        (600, 899, 150, "aerobic"),
    ]
    assert found["segments"][0]["climb_m"] is None
    none, _, two, *_ = found["path"]
    assert set(two) == {"changepoints_s", "cost", "min_penalty", "max_penalty"}
    assert (none["changepoints_s"], none["max_penalty"], two["changepoints_s"]) == ([], None, [300, 600])


def test_the_suggested_segmentation_is_the_default(result):
    found = result("run.fit")
    assert len(found["segments"]) == found["elbow"]["suggested"] + 1


def test_the_method_flags_reach_the_search(result):
    found = result("run.fit", "--paper", "--max-penalty", "90", "--quantiles", "7", "--min-segment", "40")
    assert (found["search"]["quantiles"], found["search"]["min_segment_s"]) == (7, 40)
    assert (found["path"][-1]["min_penalty"], found["path"][0]["max_penalty"]) == (25, 90)
    found = result("run.fit", "--by", "pace", "--model", "slope")
    assert (found["signal"], found["search"]["cost"]) == ("pace", "linear")


@pytest.mark.parametrize(
    ("flags", "second_zone_from"),
    [
        ("--zone-limits 135,160", 135),
        ("--zones reserve --max-hr 200 --resting-hr 50", 140),
        ("--zones threshold --threshold-hr 160", 136),
    ],
)
def test_the_zone_flags_set_the_limits(result, flags, second_zone_from):
    assert result("run.fit", *flags.split())["zones"]["limits"][1]["lower_bpm"] == second_zone_from


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("", "FILE"),
        ("absent.fit", "absent.fit"),
        ("run.fit --by mood", "heart-rate"),
        ("run.fit --by power", "power"),
        ("run.fit --max-hr 900", "Maximum heart rate"),
        ("run.fit --max-hr nan", "Maximum heart rate"),
        ("run.fit --zone-limits 150,130", "must rise"),
        ("run.fit --min-penalty 9 --max-penalty 1", "above the highest"),
        ("run.fit --changepoints 899", "Choose"),
        ("run.fit --export pdf", "csv, png"),
        ("run.fit --output exports", "--export"),
        ("run.fit --export csv --output run.fit", "another folder"),
    ],
)
def test_a_refusal_is_one_line_on_standard_error_and_status_1(analyse, arguments, said):
    status, output, errors = analyse(*arguments.split())
    assert (status, output, errors.count("\n")) == (1, "", 1)
    assert said in errors


def test_a_doubt_names_the_flag_that_settles_it(analyse, result):
    with zipfile.ZipFile("two.zip", "w") as archive:
        archive.write("run.fit", "a.fit")
        archive.writestr("b.fit", fit_bytes(hill_run().activity))
    status, _, errors = analyse("two.zip")
    assert status == 1
    assert '--member to one of "a.fit", "b.fit"' in errors
    assert result("two.zip", "--member", "b.fit")["activity"]["elapsed_s"] == 900


def test_a_saved_analysis_opens_as_it_was_and_flags_override_it(result):
    name = save(Saved(hill_run(), chosen=1, notes=(Note(start=0, end=300, name="Easy"),)))
    assert [(s["name"], s["zone"]) for s in result(name)["segments"]] == [
        ("Easy", "recovery"),
        (None, "anaerobic"),
    ]
    assert [s["zone"] for s in result(name, "--max-hr", "180")["segments"]] == ["aerobic", "peak"]
    searched = result(name, "--by", "pace", "--changepoints", "1")
    assert [s["start_s"] for s in searched["segments"]] == [0, 600]
    assert searched["zones"]["max_heart_rate"] == 200


def test_a_files_text_cannot_steer_the_terminal(analyse):
    escape = "\x1b]0;title\x07\x9b2J\r\u202e"
    note = Note(start=0, end=300, name=escape, text=escape)
    name = save(Saved(hill_run(name=escape, sport=escape, warnings=(escape,)), notes=(note,)))
    for flag in ("--details", "--json"):
        _, output, errors = analyse(name, flag)
        assert "]0;title" in output
        assert (output + errors).replace("\n", "").isprintable()


def test_a_console_without_unicode_gets_plain_text(monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", console)
    assert main(["analyse", save(Saved(hill_run(name="Côte 6 × 3")))]) == 0
    assert console.buffer.getvalue().startswith(b"C?te 6 x 3")


def test_a_closed_pipe_ends_the_command_quietly_with_its_export_written():
    reader, writer = os.pipe()
    os.close(reader)
    command = [*NPCP, "analyse", save(Saved(hill_run())), "--export", "csv"]
    run = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (run.returncode, run.stderr) == (1, b"")
    assert "hill.segments.csv" in files()


def test_an_ambiguous_column_is_assumed_and_its_flag_overrules_that(analyse, result):
    rows = [f"{second},{120 + second % 3},{150 + second % 3}" for second in range(300)]
    Path("two.csv").write_text("\n".join(["Time (s),Wrist HR,Strap HR", *rows]))
    status, _, errors = analyse("two.csv")
    assert status == 0
    assert '--heart-rate-column to one of "Wrist HR", "Strap HR"' in errors
    assert result("two.csv", "--heart-rate-column", "Strap HR")["activity"]["mean_heart_rate"] == 151


def test_the_json_of_an_interval_session_lists_its_repetitions(result):
    Path("track.fit").write_bytes(fit_bytes(demo("intervals")))
    found = result("track.fit", "--by", "effort", "--changepoints", "12")
    starts = [each["start_s"] for each in found["intervals"]["repetitions"]]
    assert starts == pytest.approx(range(780, 2400, 300), abs=10)
    assert [each["role"] for each in found["segments"][:3]] == ["warm-up", "work", "recovery"]


def test_several_processes_report_a_folder_in_order_and_a_bad_file_loses_no_other(analyse, monkeypatch):
    monkeypatch.setattr(batch, "_cores", lambda: 2)
    Path("a.fit").write_bytes(b"\x00\x01 no activity")
    save(Saved(hill_run()))
    status, output, errors = analyse(".", "--json")
    assert status == 1
    assert [json.loads(line)["file"] for line in output.splitlines()] == ["hill.npcp.json", "run.fit"]
    assert errors.startswith("a.fit: ")
    assert errors.endswith("2 of 3 files analysed.\n")


@pytest.mark.usefixtures("one_core")
def test_a_bug_on_one_file_loses_no_other(analyse, monkeypatch):
    monkeypatch.setattr("npcp_core.command.job.read_file", lambda *_: 1 / 0)
    status, output, errors = analyse("run.fit", save(Saved(hill_run())))
    assert status == 1
    assert "ZeroDivisionError" in errors
    assert output.startswith("== hill.npcp.json")


@pytest.mark.usefixtures("one_core")
def test_progress_shows_on_a_terminal_only(analyse, monkeypatch):
    name = save(Saved(hill_run()))
    assert analyse("run.fit", name)[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "0/2" in analyse("run.fit", name)[2]


def test_an_empty_folder_is_refused(analyse):
    Path("empty").mkdir()
    status, _, errors = analyse("empty")
    assert status == 1
    assert "holds no FIT" in errors


def test_exports_are_named_after_the_input_and_the_saved_one_gives_the_same_result(result):
    found = result(
        "run.fit", "--changepoints", "1", "--export", "csv,json", "--export", "svg", "--output", "to/here"
    )
    assert files() == ["run.fit", "to/here/run.npcp.json", "to/here/run.segments.csv", "to/here/run.svg"]
    assert result("to/here/run.npcp.json") | {"file": "run.fit"} == found
