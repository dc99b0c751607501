import json

import numpy as np
import pytest

from npcp_core.activity.model import Activity, Lap, PoolLength, Target, WorkoutStep
from npcp_core.errors import NpcpError
from npcp_core.saved.activity import restore_activity, store_activity
from tests.activity.builders import small_run

FACTS = {
    "description": "2 × 1 min",
    "sub_sport": "track",
    "calories": 31.0,
    "laps": (Lap(0, 50, 49.5, 150, "manual", "active", 0), Lap(50, 120)),
    "workout_steps": (
        WorkoutStep(60, target=Target("power_w", 250, 270)),
        WorkoutStep(repeat_from=0, repeats=2),
    ),
    "pool_lengths": (PoolLength(0, 30, 25, "freestyle", 14), PoolLength(30, 40, 0)),
    "gaps_s": ((10, 60),),
}


def stored(activity):
    return json.loads(json.dumps(store_activity(activity)))


def dated(*dates):
    values = np.arange(len(dates), dtype=float)
    return Activity(
        name="Flow", time_s=values.astype(int), series=values, timed=False, dates=np.array(dates, "M8[s]")
    )


def test_what_the_device_recorded_beside_its_readings_is_restored():
    restored = restore_activity(stored(small_run(**FACTS)))
    assert {name: getattr(restored, name) for name in FACTS} == FACTS


def test_a_document_without_those_keys_has_none_of_them():
    document = {key: value for key, value in stored(small_run(**FACTS)).items() if key not in FACTS}
    assert not any(getattr(restore_activity(document), name) for name in FACTS)


@pytest.mark.parametrize(
    "dates",
    [
        ("0622", "1871"),
        ("1871-01", "1871-03"),
        ("1969-12-31", "1970-01-01"),
        ("2024-03-05T00:00", "2024-03-05T14:00"),
        ("2024-03-05T14:30:00", "9999-12-31T23:59:59"),
    ],
)
def test_a_series_keeps_its_dates_and_gives_them_at_its_own_resolution(dates):
    restored = restore_activity(stored(dated(*dates)))
    assert (restored.iso_date(0), restored.iso_date(1)) == dates


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"laps": [{"start_s": 0, "end_s": 500}]}, "out of order"),
        ({"gaps_s": [[50, 90], [10, 45]]}, "out of order"),
        ({"laps": [{"start_s": 0, "end_s": 5, "step": 2}]}, "step that the workout lacks"),
        ({"workout_steps": [{"repeat_from": 0}]}, "step that the workout lacks"),
        ({"workout_steps": [{}] * 1001}, "1,000"),
        ({"dates": stored(dated(*["2024"] * 121))["dates"]}, "dates"),
    ],
)
def test_facts_that_do_not_fit_the_activity_are_refused(changes, cause):
    with pytest.raises(NpcpError, match=cause):
        restore_activity(stored(small_run(**FACTS)) | changes)


def test_an_email_address_that_an_earlier_release_stored_as_the_name_is_dropped():
    assert restore_activity(stored(small_run(name="runner@example.com_123"))).name == "123"
