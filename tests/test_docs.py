"""The examples in the docs run, and their links lead somewhere."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from npcp_core import demo
from tests.activity.builders import fit_bytes

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [each for each in PAGES if blocks(each, language)], ids=lambda page: page.name
    )


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "runs").mkdir()
    for name, key in (
        ("run.fit", "intervals"),
        ("runs/one.fit", "progression"),
        ("runs/two.fit", "intervals"),
    ):
        (tmp_path / name).write_bytes(fit_bytes(demo(key)))
    return tmp_path


def output_of(command, folder):
    result = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    return result.stdout


@pages_with("python")
def test_the_python_examples_run(page, folder):
    assert output_of([sys.executable, "-c", "\n".join(blocks(page, "python"))], folder)


@pages_with("console")
def test_the_commands_run(page, folder):
    commands = re.findall(r"^\$ npcp (.*)", "".join(blocks(page, "console")), re.MULTILINE)
    assert commands
    for command in commands:
        assert output_of(
            [Path(sys.executable).with_name("npcp"), *shlex.split(command, comments=True)], folder
        )


def test_every_link_and_picture_leads_somewhere():
    broken = []
    for page in PAGES:
        for path, anchor in re.findall(
            r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
        ):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert broken == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
