"""The table and the JSON."""

import re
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
    assert "2 5:00 5:00 1.20 km 4:10 /km 170 bpm Anaerobic Faster +40 bpm: pace" in lines
    assert "Zones are based on a maximum heart rate of 190 bpm (assumed). Set yours with --max-hr." in lines
    assert "For fewer segments, try --changepoints 0 or 1." in lines


def test_details_add_sentences_and_compare_lists_the_differences(analyse):
    _, output, _ = analyse(save(Saved(hill_run())), "--details", "--compare", "1", "--units", "mi")
    assert re.search(r"5:00  Heart rate (up|rose).* 35 bpm", output)
    assert "Firmness" not in output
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


def test_the_table_and_the_json_tell_the_same_story_at_any_count(analyse, result):
    Path("hills.fit").write_bytes(fit_bytes(demo("hilly")))
    found = result("hills.fit")
    story = found["story"]
    assert "hill" in [each["cause"] for each in story]
    assert all(set(each) == {"start_s", "end_s", "cause", "text"} for each in story)
    assert analyse("hills.fit")[1].splitlines()[1 : 1 + len(story)] == [each["text"] for each in story]
    assert [each["cause"] is None for each in found["segments"]] == [True] + [False] * found["elbow"][
        "suggested"
    ]
    assert "Climb" in [each["label"] for each in found["segments"]]
    for count in range(7):
        other = result("hills.fit", "--changepoints", str(count))
        assert (len(other["segments"]), other["story"], other["path"]) == (count + 1, story, found["path"])


def test_a_plan_is_checked_and_saved_and_a_bad_one_refused_before_any_file(analyse, result):
    Path("track.fit").write_bytes(fit_bytes(demo("intervals")))
    plan = result("track.fit", "--by", "auto", "--plan", "7x3min", "--export", "json")["plan"]
    assert (plan["text"], plan["followed"], len(plan["repetitions"])) == ("7x3min", True, 6)
    assert "6 of 7 done" in analyse("track.npcp.json")[1]
    assert plan["steps"] == [{"by": "time", "value": 180}] * 7
    assert result("track.npcp.json", "--plan", "")["plan"] is None
    status, _, errors = analyse("absent.fit", "--plan", "6x1km or 5x1200")
    assert (status, "“or”" in errors, "absent" in errors) == (1, True, False)


def test_the_free_path_is_named_and_starts_with_no_change(analyse, result):
    Path("track.fit").write_bytes(fit_bytes(demo("intervals")))
    assert "--free-path" in analyse("track.fit", "--by", "auto")[1]
    held, free = (result("track.fit", "--by", "auto", *flags) for flags in ((), ("--free-path",)))
    assert [
        (each["search"]["ends_fixed"], len(each["path"][0]["changepoints_s"])) for each in (held, free)
    ] == [
        (True, 12),
        (False, 0),
    ]


def test_a_dated_series_has_its_dates_in_the_table_and_the_json(analyse, result):
    rows = (f"{1871 + year},{(1100 if year < 28 else 850) + year * 37 % 90}" for year in range(100))
    Path("river.csv").write_text("\n".join(["year,flow", *rows]))
    found = result("river.csv", "--changepoints", "1")
    assert [each["start_date"] for each in found["segments"]] == ["1871", "1899"]
    assert re.search(r"^2 +1899 +72 ", analyse("river.csv", "--changepoints", "1")[1], re.MULTILINE)
    assert "1899  The mean" in analyse("river.csv", "--changepoints", "1", "--details")[1]
    assert result("run.fit")["segments"][0]["start_date"] is None
