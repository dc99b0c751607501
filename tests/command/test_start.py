"""The command imports nothing slow that it does not need."""

import subprocess
import sys

import pytest

import npcp_core

LIST_MODULES = """
import atexit, sys
from npcp_core.command.main import main
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
sys.exit(main())
"""
NEVER = {"pandas", "matplotlib", "tqdm", "npcp_core.reproduce", "npcp_core.command.workers"}


@pytest.mark.parametrize(
    ("arguments", "said", "unneeded"),
    [
        ("--help", "reproduce", {"numpy", "pydantic"}),
        ("--version", "npcp 0.", {"numpy", "pydantic"}),
        ("analyse --help", "--use-laps", {"numpy"}),
        ("analyse run.fit --export csv,json", "Duration", {"lxml"}),
    ],
)
def test_what_is_not_needed_is_not_imported(arguments, said, unneeded):
    run = subprocess.run(
        [sys.executable, "-c", LIST_MODULES, *arguments.split()], capture_output=True, text=True
    )
    imported = set(run.stderr.split())
    assert run.returncode == 0
    assert said in run.stdout
    assert "npcp_core.command.main" in imported
    assert not imported & (NEVER | unneeded)


def test_every_public_name_can_be_imported_and_no_other():
    assert all(getattr(npcp_core, name).__name__ == name for name in npcp_core.__all__)
    assert set(npcp_core.__all__) <= set(dir(npcp_core))
    assert not hasattr(npcp_core, "analyze")
