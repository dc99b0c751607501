"""The session on which every release's results were recorded. It never changes."""

from pathlib import Path

import pytest

import npcp_core
from npcp_core.cli import main


def session_csv():
    """Ten minutes easy, four times three minutes hard with two easy between, and ten minutes easy."""
    rows = ["Time,HR,Speed (m/s),Power,Cadence,Altitude (m)"]
    for second in range(2281):
        hard = 600 <= second < 1680 and second % 300 < 180
        pulse, speed, power, cadence = (172, 4.5, 320, 184) if hard else (128, 2.5, 180, 160)
        wobble = second * 7 % 5 - 2
        rows.append(f"{second},{pulse + wobble},{speed + wobble / 50},{power + wobble},{cadence + wobble},20")
    return "\n".join(rows)


@pytest.fixture(scope="module")
def analysis():
    return npcp_core.analyse(npcp_core.read_activity(session_csv().encode()), npcp_core.Method(by="effort"))


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("session.csv").write_text(session_csv())

    def run(flags, file="session.csv"):
        status, (output, errors) = main(["analyse", file, *flags.split()]), capsys.readouterr()
        assert status == 0, errors
        return output

    return run
