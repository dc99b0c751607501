"""Laps, workout steps and descriptions, as FIT and TCX files give them."""

import pytest

from npcp_core.activity.model import Lap, Target, WorkoutStep
from npcp_core.activity.read import read_activity
from tests.activity.builders import FIT_START, FitWriter, small_run, tcx_bytes


def five_minutes():
    writer = FitWriter()
    for second in range(301):
        writer.add("record", timestamp=FIT_START + second, heart_rate=120 + second % 5)
    return writer


def test_a_fit_file_gives_its_laps_end_to_end_with_the_steps_that_they_belong_to():
    writer = five_minutes().add("workout", wkt_name="Mile repeats")
    writer.add("workout_step", duration_type="open", intensity="warmup")
    writer.add("workout_step", duration_type="distance", duration_value=160_934, intensity="active")
    writer.add("workout_step", duration_type="time", duration_value=90_000, intensity="recovery")
    writer.add("workout_step", duration_type="repeat_until_steps_cmplt", duration_value=1, target_value=4)
    writer.add("lap", start_time=FIT_START - 2, lap_trigger="manual", intensity="warmup", wkt_step_index=0)
    writer.add("lap", start_time=FIT_START + 100, total_timer_time=0)
    writer.add(
        "lap", start_time=FIT_START + 100, total_timer_time=199.5, lap_trigger="distance", wkt_step_index=9
    )
    read = read_activity(writer.bytes())
    assert read.laps == (
        Lap(0, 100, None, None, "manual", "warmup", 0),
        Lap(100, 300, 199.5, trigger="distance"),
    )
    assert read.workout_steps == (
        WorkoutStep(intensity="warmup"),
        WorkoutStep(distance_m=1609.34, intensity="active"),
        WorkoutStep(duration_s=90, intensity="recovery"),
        WorkoutStep(repeat_from=1, repeats=4),
    )
    assert (read.description, read.laps_s) == ("Mile repeats", (100,))


@pytest.mark.parametrize(
    ("kind", "low", "high", "target"),
    [
        ("speed", 3846, 4348, Target("speed_m_s", 3.846, 4.348)),
        ("heart_rate", 240, 255, Target("heart_rate", 140, 155)),
        ("heart_rate", 118, 137, Target("heart_rate", 118, 137)),
        ("heart_rate", 70, 80, None),
        ("power", 1250, 1270, Target("power_w", 250, 270)),
        ("power_3s", 194, 238, Target("power_w", 194, 238)),
        ("open", 0, 0, None),
    ],
)
def test_a_steps_target_is_in_the_units_of_its_channel(kind, low, high, target):
    fields = {"target_type": kind, "custom_target_value_low": low, "custom_target_value_high": high}
    (step,) = read_activity(five_minutes().add("workout_step", **fields).bytes()).workout_steps
    assert step.target == target


def test_a_tcx_file_gives_its_laps_calories_and_notes():
    data = tcx_bytes(small_run(laps_s=(50,)), lap_totals=[(50, 150), (70, 210)])
    facts = b"<Calories>9</Calories><Intensity>Resting</Intensity><TriggerMethod>Time</TriggerMethod><Track>"
    data = data.replace(b"<Track>", facts).replace(b"</Activity>", b"<Notes>6 x\n1 km</Notes></Activity>")
    read = read_activity(data)
    assert read.laps == (Lap(0, 50, 50, 150, "time", "rest"), Lap(50, 120, 70, 210, "time", "rest"))
    assert (read.calories, read.description) == (18, "6 x 1 km")
