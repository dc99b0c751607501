"""`npcp analyse`, run in this process and in a folder of its own."""

import json
from pathlib import Path

import numpy as np
import pytest

from npcp_core.command import workers
from npcp_core.command.main import main
from tests.activity.builders import fit_bytes
from tests.stepped import stepped


@pytest.fixture(autouse=True)
def folder(tmp_path_factory, monkeypatch):
    """Holds run.fit: five minutes each at about 130, 170 and 150 bpm."""
    monkeypatch.chdir(tmp_path_factory.mktemp("current"))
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
    monkeypatch.setattr(workers, "_cores", lambda: 1)
