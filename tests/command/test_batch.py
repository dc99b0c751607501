"""Several files, and their exports."""

import json
import os
from pathlib import Path

import pytest

from npcp_core.command import workers
from npcp_core.saved.document import Saved
from tests.command.folder import files, save
from tests.stepped import hill_run


def test_several_processes_report_a_folder_in_order_and_a_bad_file_loses_no_other(analyse, monkeypatch):
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    Path("a.fit").write_bytes(b"\x00\x01 no activity")
    save(Saved(hill_run()))
    status, output, errors = analyse(".", "--json")
    assert status == 1
    assert [json.loads(line)["file"] for line in output.splitlines()] == ["hill.npcp.json", "run.fit"]
    assert errors.startswith("a.fit: ")
    assert errors.endswith("2 of 3 files analysed.\n")


@pytest.mark.usefixtures("one_core")
def test_a_bug_on_one_file_loses_no_other(analyse, monkeypatch):
    monkeypatch.setattr("npcp_core.command.reading.read_activity", lambda *_: 1 / 0)
    status, output, errors = analyse("run.fit", save(Saved(hill_run())))
    assert status == 1
    assert "ZeroDivisionError" in errors
    assert output.startswith("== hill.npcp.json")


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


@pytest.mark.usefixtures("one_core")
def test_wildcards_are_expanded_unless_a_file_has_that_name(analyse):
    Path("May [2024]").mkdir()
    for name in ("May [2024]/b.fit", "May [2024]/a.fit", "r?n.fit"):
        Path(name).write_bytes(Path("run.fit").read_bytes())
    status, output, errors = analyse("May [2024]/*.fit", "r?n.fit", "*.gpx", "--json")
    read = [json.loads(line)["file"] for line in output.splitlines()]
    assert read == ["May [2024]/a.fit", "May [2024]/b.fit", "r?n.fit"]
    assert (status, errors) == (1, "*.gpx: No file or folder matches this pattern.\n")


def test_a_saved_analysis_can_come_through_a_pipe_since_a_file_is_read_once(result):
    content = Path(save(Saved(hill_run()))).read_bytes()
    reader, writer = os.pipe()
    os.write(writer, content)
    os.close(writer)
    assert result(f"/dev/fd/{reader}")["activity"]["elapsed_s"] == 900
    os.close(reader)
