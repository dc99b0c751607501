"""Which round length a set is named after, given each repetition's seconds and metres."""

import pytest

from npcp_core.settings import Display
from npcp_core.units import Units
from npcp_core.workouts.repetitions import Repetition
from npcp_core.workouts.sets import Set, find_sets
from npcp_core.workouts.wording import plan_words
from tests.workouts.sessions import performed

RUN = performed([(10, 3)])


def repetitions(lengths):
    return [
        Repetition(index, index + 1, seconds, metres, metres / seconds, None, None, None, 90, None)
        for index, (seconds, metres) in enumerate(lengths)
    ]


def test_without_laps_a_repetition_looks_a_few_seconds_longer_than_it_was_set():
    sprints = repetitions([(18, 80), (18, 86), (18, 75), (19, 83)])
    assert find_sets(sprints, RUN) == (Set(4, "time", 15),)
    assert find_sets(sprints, RUN, by_laps=True) == (Set(4, "time", 20),)


def test_a_set_that_fits_a_time_and_a_distance_takes_the_unit_of_the_others():
    either = [(183, 790), (183, 794)]
    assert find_sets(repetitions(either), RUN) == (Set(2, "time", 180),)
    session = repetitions([(82, 404), (88, 403), (93, 405), (86, 404), *either])
    assert find_sets(session, RUN) == (Set(4, "distance", 400), Set(2, "distance", 800))


@pytest.mark.parametrize(
    ("lengths", "expected"),
    [
        pytest.param([(600, 2414), (607, 2414), (596, 2415)], Set(3, "distance", 2414), id="1.5 miles"),
        pytest.param([(126, 345)] * 3, Set(3, None, None), id="too far off the clock"),
        pytest.param([(146, 630), (146, 618), (146, 624)], Set(3, "distance", 600), id="no round time"),
    ],
)
def test_laps_are_named_after_what_ended_them(lengths, expected):
    assert find_sets(repetitions(lengths), RUN, by_laps=True) == (expected,)


def test_a_repetition_that_is_off_in_time_and_in_distance_does_not_decide_the_unit():
    lengths = [(178, 790), (181, 812), (183, 770), (180, 830), (151, 705)]
    assert find_sets(repetitions(lengths), RUN) == (Set(5, "time", 180),)


def test_like_sets_with_no_round_length_read_alike():
    sprints = repetitions([(seconds, 90) for seconds in (23, 24, 25) for _ in range(3)])
    units = Units.for_activity(Display(), RUN)
    assert plan_words([Set(3, None, None)] * 3, sprints, units) == "3 × (3 × 24 s)"
