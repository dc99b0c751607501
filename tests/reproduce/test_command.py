import argparse
import io
import subprocess
import sys

import matplotlib
import pandas as pd
import pytest
from matplotlib.image import imread

from npcp_core.errors import NpcpError
from npcp_core.reproduce import command


def reproduce(folder, *flags):
    parser = argparse.ArgumentParser()
    command.add_arguments(parser)
    return command.run(parser.parse_args(["--quick", "--output", str(folder), *flags]))


@pytest.mark.sweep
def test_every_study_gives_a_table_its_figures_and_a_plot(tmp_path, capsys):
    assert reproduce(tmp_path, "--replications", "2") == 0
    output = capsys.readouterr()
    rows = {"accuracy": 9 * 4, "window": 13, "quantiles": 2 * 10, "model-3": 2 * 15, "raw-chi-square": 5 * 4}
    for name, count in rows.items():
        text = (tmp_path / f"{name}.md").read_text(encoding="utf-8")
        assert text in output.out
        assert "over 2 replications" in text
        assert "Quick mode" in text
        figures = pd.read_csv(tmp_path / f"{name}.csv")
        assert len(figures) == count
        assert figures["true_positive"].between(0, 1).all()
        assert imread(tmp_path / f"{name}.png").std() > 0
    assert output.err.count("100%") >= len(rows)
    # A window of one screens nothing out.
    assert pd.read_csv(tmp_path / "window.csv").set_index("window").loc[1, "same_as_nmcd"] == 1


def test_one_study_can_be_chosen_and_the_seed_decides_its_figures(tmp_path):
    for folder, seed in (("first", "1"), ("again", "1"), ("other", "2")):
        reproduce(tmp_path / folder, "--study", "model-3", "--seed", seed, "--replications", "2")
    assert {file.stem for file in (tmp_path / "first").iterdir()} == {"model-3"}
    first, again, other = (
        (tmp_path / name / "model-3.csv").read_bytes() for name in ("first", "again", "other")
    )
    assert first == again != other


def test_a_users_matplotlibrc_does_not_change_the_plot(tmp_path):
    with matplotlib.rc_context({"savefig.facecolor": "black"}):
        reproduce(tmp_path, "--study", "model-3", "--replications", "2")
    assert imread(tmp_path / "model-3.png")[0, 0].tolist() == [1, 1, 1, 1]


def test_a_terminal_without_the_symbols_still_gets_the_table(tmp_path, monkeypatch):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="ascii", write_through=True)
    monkeypatch.setattr(sys, "stdout", terminal)
    reproduce(tmp_path, "--study", "model-3", "--replications", "2")
    assert b"| Chi-squares raw |" in terminal.buffer.getvalue()


@pytest.mark.parametrize("flag", ["--replications=1", "--replications=100001", "--seed=-1"])
def test_a_bad_number_is_refused_by_name(tmp_path, flag):
    with pytest.raises(NpcpError, match=flag.partition("=")[0]):
        reproduce(tmp_path, flag)


def test_an_unusable_folder_is_refused_before_any_work(tmp_path, capsys):
    (tmp_path / "file").touch()
    with pytest.raises(NpcpError, match="another --output"):
        reproduce(tmp_path / "file")
    assert capsys.readouterr().err == ""


def test_the_flags_load_without_the_plotting_libraries():
    code = "import sys, npcp_core.reproduce.command; print({'pandas', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
