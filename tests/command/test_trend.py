import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from npcp_core.command.main import main
from tests.activity.builders import FIT_START, fit_bytes
from tests.following.sessions import steady


@pytest.fixture
def trend(capsys, one_core):
    """Runs `npcp trend` on six weekly runs, of which the last three are 10 bpm lower, and on one ride."""
    Path("runs").mkdir()
    for week, heart_rate in enumerate([150] * 3 + [140] * 3):
        run = fit_bytes(steady(1000 / 300, heart_rate), start=FIT_START + week * 7 * 86400)
        Path(f"runs/{9 - week}.fit").write_bytes(run)
    ride = steady(8, 120, sport="cycling")
    ride = replace(ride, power_w=np.full(len(ride), 180.0))
    Path("runs/ride.fit").write_bytes(fit_bytes(ride, start=FIT_START + 50 * 86400))
    return lambda *arguments: (main(["trend", "runs", *arguments]), *capsys.readouterr())


def test_the_json_has_every_activity_oldest_first(trend):
    status, output, _ = trend("--json")
    found = json.loads(output)
    assert (status, found["change_bpm"]) == (0, -10)
    assert found["summary"].startswith("At 5:00 /km your heart rate is 10 bpm lower than ")
    assert [
        (Path(each["file"]).stem, each["difference_bpm"], each["unusual"]) for each in found["activities"]
    ] == [
        *((name, None, False) for name in "98765"),
        ("4", -10, True),
        ("ride", None, False),
    ]


def test_the_text_leads_with_the_sentence_and_a_bad_file_loses_no_other(trend):
    Path("runs/bad.fit").write_bytes(b"\x00\x01" * 50)
    status, output, errors = trend("--units", "mi")
    sentence, latest, _, titles, *_, unused = output.splitlines()
    assert (status, errors.partition(":")[0]) == (1, "runs/bad.fit")
    assert sentence.startswith("At 8:05 /mi your heart rate is 10 bpm lower")
    assert latest == "23 Jun 2024: Heart rate was 10 bpm lower than usual for this pace."
    assert titles.split()[:3] == ["Date", "Distance", "Pace"]
    assert unused.startswith("1 of 7 activities not counted.")


def test_the_sport_chooses_what_is_followed_and_turns_no_run_into_a_ride(trend):
    found = json.loads(trend("--sport", "cycling", "--json")[1])
    assert found["summary"] == "Add 5 more rides with power and heart rate to see a trend."
    assert [each["power_w"] for each in found["activities"]] == [None] * 6 + [180]
    assert json.loads(trend("--sport", "running", "--json")[1])["activities"][-1]["heart_rate"] is None
