"""The page's script and the command choose the same activities from an archive or a folder."""

import json
import re
import subprocess
from pathlib import Path

import pytest

from components.answers.opening import Batch, add_batch
from components.panels.intake_rules import intake_rules
from npcp_core.activity.formats.accounts import without_addresses
from npcp_core.command import workers
from npcp_core.command.main import main
from tests.activity.builders import zip_bytes
from tests.archive_cases.cases import CASES

FORMS = [
    (name, form)
    for name, case in CASES.items()
    for form in ("zip", "folder")
    if form == "zip" or (case.also_as_folder and isinstance(case.files, dict))
]
each_case = pytest.mark.parametrize(("name", "form"), FORMS)


@pytest.fixture(scope="module")
def paths(tmp_path_factory):
    """Where each case lies on the disk, in each form."""
    written = {}
    for name, form in FORMS:
        files, path = CASES[name].files, tmp_path_factory.mktemp("case") / f"drop.{form}"
        if form == "zip":
            path.write_bytes(files if isinstance(files, bytes) else zip_bytes(files))
        else:
            for inside, content in files.items():
                (path / inside).parent.mkdir(parents=True, exist_ok=True)
                (path / inside).write_bytes(content)
        written[name, form] = path
    return written


@pytest.fixture(scope="module")
def chosen_by_page(paths, tmp_path_factory):
    rules = tmp_path_factory.mktemp("rules") / "rules.json"
    rules.write_text(json.dumps(intake_rules()))
    command = ["node", Path(__file__).with_name("choose.mjs"), rules, *paths.values()]
    return dict(zip(paths, json.loads(subprocess.check_output(command)), strict=True))


def check(case, activities, skipped, said):
    """`activities` holds the stored form of each activity that was read, by its path."""
    assert {path: each["name"] for path, each in activities.items()} == case.read
    assert {
        path: each["description"] for path, each in activities.items() if each["description"]
    } == case.descriptions
    assert skipped == case.skipped or not case.read
    assert re.findall(r"export of (?:a|all) (.+?) (?:account|data)", said) == (
        [case.service] if case.service else []
    )
    assert "@" not in said


@each_case
def test_the_page(chosen_by_page, name, form):
    chosen, case = chosen_by_page[name, form], CASES[name]
    sent = {each.pop("path").removeprefix(f"drop.{form}/"): each for each in chosen["sent"]}
    assert set(sent) == {*case.read, *case.unread}
    results = {path: add_batch(Batch.parse({"files": [each]}))["results"][0] for path, each in sent.items()}
    activities = {path: each["document"]["activity"] for path, each in results.items() if "document" in each}
    skipped = chosen["skipped"] + sum(each.get("no_activity", False) for each in results.values())
    check(case, activities, skipped, " ".join(chosen["refusals"]))


@each_case
def test_the_command(paths, name, form, capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(workers, "_cores", lambda: 1)
    path, case = paths[name, form], CASES[name]
    status = main(
        ["analyse", str(path), "--member", "all", "--json", "--export", "json", "--output", str(tmp_path)]
    )
    output, errors = capsys.readouterr()
    # A folder's file that is read and proves to be no activity is named, as it would be on its own.
    named = len(case.unread) if form == "folder" else 0
    assert status == (0 if case.read and not named else 1), errors
    files = [json.loads(line)["file"].removeprefix(f"{path}/") for line in output.splitlines()]
    if form == "folder":  # A program may need the true path of a file on the disk.
        files = list(map(without_addresses, files))
    exports = [Path(each) for each in re.findall("^Wrote (.*)", errors, re.MULTILINE)]
    assert not any("example" in each.name + each.read_text() for each in exports)
    activities = {
        file: json.loads(each.read_text())["activity"] for file, each in zip(files, exports, strict=True)
    }
    check(case, activities, named + sum(map(int, re.findall(r"(\d+) more skipped", errors))), errors)
