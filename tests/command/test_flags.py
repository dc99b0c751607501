"""Flags, and what is said of bad ones."""

import zipfile
from pathlib import Path

import pytest

from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from tests.activity.builders import fit_bytes
from tests.command.folder import save
from tests.stepped import hill_run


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


def test_an_ambiguous_column_is_assumed_and_its_flag_overrules_that(analyse, result):
    rows = [f"{second},{120 + second % 3},{150 + second % 3}" for second in range(300)]
    Path("two.csv").write_text("\n".join(["Time (s),Wrist HR,Strap HR", *rows]))
    status, _, errors = analyse("two.csv")
    assert status == 0
    assert '--heart-rate-column to one of "Wrist HR", "Strap HR"' in errors
    assert result("two.csv", "--heart-rate-column", "Strap HR")["activity"]["mean_heart_rate"] == 151
