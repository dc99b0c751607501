"""The table and the JSON."""

from pathlib import Path

import pytest

from npcp_core.activity.demos.catalogue import demo
from npcp_core.saved.document import Saved
from tests.activity.builders import fit_bytes
from tests.command.folder import save
from tests.stepped import hill_run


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


def test_the_json_of_an_interval_session_lists_its_repetitions(result):
    Path("track.fit").write_bytes(fit_bytes(demo("intervals")))
    found = result("track.fit", "--by", "effort", "--changepoints", "12")
    starts = [each["start_s"] for each in found["intervals"]["repetitions"]]
    assert starts == pytest.approx(range(780, 2400, 300), abs=10)
    assert [each["role"] for each in found["segments"][:3]] == ["warm-up", "work", "recovery"]


def test_the_table_and_the_json_lead_with_the_same_sentence_whatever_is_segmented(analyse, result):
    Path("track.fit").write_bytes(fit_bytes(demo("intervals")))
    found = result("track.fit", "--by", "auto")
    assert (found["signal"], found["session"]["kind"]) == ("effort", "intervals")
    assert found["session"]["summary"].startswith("6 × ")
    assert [(each["count"], set(each)) for each in found["intervals"]["sets"]] == [
        (6, {"count", "by", "value"})
    ]
    assert [each["label"] for each in found["segments"] if each["role"] == "work"][3] == "Rep 4"
    assert result("track.fit")["session"] == found["session"]
    lines = analyse("track.fit", "--by", "auto")[1].splitlines()
    assert lines[0] == found["session"]["summary"]
    assert sum(line.endswith("Rep 4") for line in lines) == 1


def test_time_in_zones_is_by_the_second_and_the_json_also_has_it_by_segment(analyse, result):
    flags = (save(Saved(hill_run())), "--changepoints", "0")
    limits = result(*flags)["zones"]["limits"]
    assert [each["by_second_s"] for each in limits] == [300, 0, 300, 300]
    assert [each["time_s"] for each in limits] == [0, 0, 900, 0]
    assert "Recovery (under 140 bpm) 5:00, Aerobic (140–159 bpm) 0:00," in analyse(*flags)[1]


def test_a_heart_rate_above_the_maximum_is_pointed_out(analyse, result):
    name = save(Saved(hill_run()))
    assert result(name)["zones"]["warning"] is None
    warning = result(name, "--max-hr", "180")["zones"]["warning"]
    assert "reaches 185" in warning
    assert f"{warning} Set yours with --max-hr." in analyse(name, "--max-hr", "180")[1]
