"""--change-at, --no-change, --use-laps and --sport."""

from pathlib import Path

import numpy as np
import pytest

from tests.activity.builders import fit_bytes
from tests.stepped import stepped


@pytest.fixture(autouse=True)
def paused(folder):
    """Holds paused.fit: changes at 5:00 and 15:00, a pause from 7:30 to 12:30, and two laps."""
    heart_rate = np.repeat([130.0, 170, 150], 300) + np.random.default_rng(0).integers(-3, 4, 900)
    channels = {"heart_rate": heart_rate, "speed_m_s": [2.5, 4, 3]}
    activity = stepped([300] * 3, **channels, pause=(450, 300), laps_s=(121.0, 1003.0))
    Path("paused.fit").write_bytes(fit_bytes(activity))


def starts(found):
    return {each["start_s"]: each["fixed"] for each in found["segments"][1:]}


@pytest.mark.parametrize("by", ["heart-rate", "effort", "auto"])
def test_boundaries_are_fixed_and_barred_in_elapsed_time_to_the_second(result, by):
    found = result(
        "paused.fit",
        "--by",
        by,
        "--change-at",
        "1:03,0:17:02",
        "--change-at",
        "822",
        "--no-change",
        "4:00-6:00",
    )
    assert [start for start, fixed in starts(found).items() if fixed] == [63, 822, 1022]
    for each in found["path"]:
        assert {63, 822, 1022} <= set(each["changepoints_s"])
        assert not any(240 <= time < 360 for time in each["changepoints_s"])


def test_the_table_marks_a_fixed_boundary_and_a_time_in_a_pause_moves_to_its_end(analyse):
    status, output, errors = analyse("paused.fit", "--change-at", "10:00", "--no-change", "8:00-9:00")
    assert (status, output.count("*")) == (0, 2)
    assert " *12:30 " in output
    assert "10:00 is in a pause" in errors
    assert "Nothing was recorded in 8:00-9:00" in errors


@pytest.mark.parametrize(
    ("flags", "expected"),
    [("", [121, 1003]), ("--paper", [121, 1003]), ("--change-at 3:00 --no-change 16:00-2:00:00", [121, 180])],
)
def test_the_laps_are_the_segments_as_far_as_other_flags_leave_them(result, flags, expected):
    assert starts(result("paused.fit", "--use-laps", *flags.split())) == dict.fromkeys(expected, True)


def test_corrections_are_saved_and_later_flags_add_to_them_or_overrule_them(result):
    first = result("paused.fit", "--change-at", "1:03,17:02", "--no-change", "4:00-6:00", "--export", "json")
    assert result("paused.npcp.json") | {"file": "paused.fit"} == first
    later = result("paused.npcp.json", "--change-at", "5:05", "--no-change", "1:00-1:10", "--by", "pace")
    assert later["path"][0]["changepoints_s"] == [305, 1022]
    assert starts(result("paused.npcp.json", "--use-laps")) == {121: True, 1003: True}


def test_the_sport_can_be_set_for_a_file_and_for_a_saved_analysis(analyse, result):
    assert result("run.fit", "--sport", "Cycling", "--export", "json")["activity"]["sport"] == "cycling"
    assert "km/h" in analyse("run.npcp.json")[1]
    assert "/500 m" in analyse("run.npcp.json", "--sport", "rowing")[1]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--change-at 12:75", "as a time"),
        ("--change-at 12.5", "as a time"),
        ("--change-at=-1:00", "as a time"),
        ("--change-at=", "as a time"),
        ("--change-at 0:00", "from 0:00 to 14:59"),
        ("--change-at 14:59", "from 0:00 to 14:59"),
        ("--no-change 10:00", "two times"),
        ("--no-change 10:00-9:00", "end after it starts"),
        ("--no-change 20:00-30:00", "from 0:00 to 14:59"),
        ("--change-at 5:00 --no-change 4:00-6:00", "lies within"),
        ("--use-laps", "no recorded laps"),
        ("--sport quidditch", "running, walking"),
    ],
)
def test_what_cannot_be_done_is_refused_in_a_line(analyse, flags, said):
    status, output, errors = analyse("run.fit", *flags.split())
    assert (status, output, errors.count("\n")) == (1, "", 1)
    assert said in errors
