import numpy as np
import pytest

from npcp_core.activity.read import read_file
from npcp_core.training.cadence_lock import find_cadence_locks
from tests.stepped import stepped, with_path

CADENCE = np.random.default_rng(0).integers(170, 175, 900).astype(float)


def run(heart_rate, **fields):
    return stepped([900], heart_rate=heart_rate, **{"cadence": CADENCE} | fields)


def locked(start=300, end=600):
    heart_rate = np.full(900, 140.0)
    heart_rate[start:end] = np.roll(CADENCE, 2)[start:end]
    return heart_rate


def test_a_jump_to_the_step_rate_is_flagged_in_the_segment_the_sentences_and_the_warnings():
    analysis = with_path(run(locked()), [300, 600])
    assert [segment.cadence_lock for segment in analysis.segments()] == [False, True, False]
    assert analysis.changes() == (
        "Heart rate up 32 bpm: the sensor probably counted steps.",
        "Heart rate down 32 bpm: the sensor probably counted steps until then.",
    )
    assert "Suspected cadence lock at 5:00–10:00" in analysis.warnings[0]


def test_a_sensor_that_takes_some_seconds_to_lock_is_caught():
    heart_rate = locked()
    heart_rate[285:300] = np.linspace(140, 166, 15)
    assert find_cadence_locks(run(heart_rate)) == ((300, 600),)


@pytest.mark.parametrize(
    "activity",
    [
        pytest.param(run(172 - 50 * np.exp(-np.maximum(np.arange(900) - 300, 0) / 20)), id="a hard start"),
        pytest.param(run(locked(300, 330)), id="brief"),
        pytest.param(run(locked(), pause=(300, 120)), id="after a pause"),
        pytest.param(run(locked() - 80, cadence=CADENCE - 80), id="pedalling"),
        pytest.param(run(locked(), cadence=None), id="no cadence"),
    ],
)
def test_a_heart_that_merely_meets_the_cadence_is_not_flagged(activity):
    assert find_cadence_locks(activity) == ()


def test_real_runs_near_their_step_rate_raise_no_alarm(shared):
    runs = [read_file(path) for path in sorted(shared.glob("activities/*-run-*.fit"))]
    near = [np.sum(abs(each.heart_rate - each.cadence) <= 4) for each in runs if each.cadence is not None]
    assert max(near) > 300
    assert not any(map(find_cadence_locks, runs))
