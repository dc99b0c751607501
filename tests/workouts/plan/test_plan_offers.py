import pytest

from npcp_core import Method, analyse
from npcp_core.activity.model import Target, WorkoutStep
from npcp_core.settings import Display
from npcp_core.units import Units
from npcp_core.workouts.plan import offers
from tests.following.sessions import repetitions, steady


def from_steps(*steps, units="km"):
    activity = steady(3, 140, workout_steps=steps)
    return offers.from_steps(activity, Units.for_activity(Display(units=units), activity))


def test_the_recognised_session_is_offered_without_a_target():
    sessions = [analyse(each, Method(by="auto")).session for each in (repetitions(270), steady(3, 140))]
    assert list(map(offers.from_session, sessions)) == ["4 × 1 km, 90 s jog", ""]


def test_programmed_steps_are_offered_with_their_repeats_and_targets():
    steps = (
        WorkoutStep(duration_s=600, intensity="warmup"),
        WorkoutStep(distance_m=1609.34, target=Target("speed_m_s", 4, 1000 / 240), intensity="active"),
        WorkoutStep(duration_s=90, intensity="rest"),
        WorkoutStep(repeat_from=1, repeats=4),
        WorkoutStep(duration_s=300, intensity="recovery"),
        WorkoutStep(repeat_from=1, repeats=2),
        WorkoutStep(intensity="cooldown"),
    )
    assert from_steps(*steps[:4]) == "4 × 1 mile @ 4:00–4:10 /km, 90 s rest"
    assert from_steps(*steps, units="mi") == "2 × (4 × 1 mile @ 6:26–6:42 /mi, 90 s rest + 5 min easy)"


def test_equal_steps_in_a_row_are_offered_with_a_count():
    work = WorkoutStep(distance_m=1000, target=Target("speed_m_s", 4, 4), intensity="active")
    short, long = (WorkoutStep(duration_s=seconds, intensity="rest") for seconds in (60, 180))
    assert from_steps(*[work] * 6) == "6 × 1 km @ 4:10 /km"
    assert from_steps(*[work, short] * 5, work) == "6 × 1 km @ 4:10 /km, 1 min rest"
    assert from_steps(work, short, work, long, *[WorkoutStep(duration_s=30)] * 3) == (
        "2 × 1 km @ 4:10 /km, 1 min rest + 3 min rest + 3 × 30 s"
    )


def test_a_rest_that_the_file_calls_active_is_told_by_its_target():
    work, rest = (WorkoutStep(60, None, Target("power_w", each, each), "active") for each in (310, 150))
    assert from_steps(work, rest, WorkoutStep(repeat_from=0, repeats=10)) == "10 × 1 min @ 310 W, 1 min easy"


def test_steps_that_make_no_sound_plan_are_not_offered():
    work = WorkoutStep(duration_s=60)
    assert from_steps(work, WorkoutStep(repeat_from=0, repeats=60_000)) == ""
    assert from_steps(work, *[WorkoutStep(repeat_from=0, repeats=2)] * 400) == ""
    assert from_steps(WorkoutStep(intensity="active")) == from_steps() == ""


@pytest.mark.parametrize(
    ("description", "plan"),
    [
        ("Track! 6x1km @3:55 r90s, felt good", "6 × 1 km @ 3:55, 90 s rest"),
        ("3 x around the lake, then 5x400m (hot)", "5 × 400 m"),
        ("400-800-1200 in the rain", "400-800-1200 m"),
        ("20 min tempo with the club", "20 min tempo"),
        ("Good one! 5x1km at 4:00. Splits 3:58, 4:01, 3:59", "5 × 1 km @ 4:00"),
        ("2k wu\n3 x 8 min at threshold effort", "2 km warm-up + 3 × 8 min threshold"),
        ("Splits 3:58, 4:01, 3:59", ""),
        ("Parkrun 22:31, 14th of 250", ""),
        ("Slept 6 hours, ran 2x as far", ""),
        ("Easy 10k on 2024-03-05", ""),
        ("4x4 trail, call 555-867-5309", ""),
    ],
)
def test_a_plan_is_found_within_a_description(description, plan):
    assert offers.from_description(description) == plan
