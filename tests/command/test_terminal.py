"""Printing on consoles and into pipes."""

import io
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from npcp_core.command.main import main
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from tests.command.folder import files, save
from tests.stepped import hill_run

NPCP = [sys.executable, "-c", "import sys; from npcp_core.command.main import main; sys.exit(main())"]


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
    assert b"\nC?te 6 x 3 | Running" in console.buffer.getvalue()


def test_a_closed_pipe_ends_the_command_quietly_with_its_export_written():
    reader, writer = os.pipe()
    os.close(reader)
    command = [*NPCP, "analyse", save(Saved(hill_run())), "--export", "csv"]
    run = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (run.returncode, run.stderr) == (1, b"")
    assert "hill.segments.csv" in files()


@pytest.mark.usefixtures("one_core")
def test_progress_shows_on_a_terminal_only(analyse, monkeypatch):
    name = save(Saved(hill_run()))
    assert analyse("run.fit", name)[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "0/2" in analyse("run.fit", name)[2]


def test_ctrl_c_while_the_workers_start_ends_the_command_without_a_traceback():
    two_cores = "from npcp_core.command import workers as w; w._cores = lambda: 2"
    # Tests that a script starts in the background inherit an ignored SIGINT.
    foreground = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    script = f"{foreground}; {two_cores}; {NPCP[2]}"
    command = [*NPCP[:2], script, "analyse", "run.fit", save(Saved(hill_run()))]
    with psutil.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, start_new_session=True
    ) as run:

        def a_worker_is_importing():
            workers = [each for each in run.children() if "spawn_main" in " ".join(each.cmdline())]
            return any("numpy" in part.path for each in workers for part in each.memory_maps())

        while run.poll() is None and not a_worker_is_importing():
            time.sleep(0.005)
        os.killpg(run.pid, signal.SIGINT)  # A terminal sends it to the whole group.
        assert (run.stderr.read(), run.wait()) == (b"", 130)
