import pytest

from npcp_core.workouts.alternation import regular, work_blocks


@pytest.mark.parametrize(
    ("levels", "lengths", "blocks"),
    [
        pytest.param([0.8], [600], [], id="one segment"),
        pytest.param([0.98, 1.0, 0.97, 1.01], [600] * 4, [], id="steady"),
        pytest.param(
            [0.7, 0.95, 1.05, 0.67, 0.75, 1.0, 0.7],
            [600, 90, 90, 60, 60, 180, 600],
            [(1, 3), (5, 6)],
            id="a split repetition and a split recovery",
        ),
        pytest.param(
            [0.67, 1.0, 0.88, 1.0, 0.88, 1.0, 0.67],
            [900, 180, 120, 180, 120, 180, 900],
            [(1, 2), (3, 4), (5, 6)],
            id="recoveries brisker than the warm-up",
        ),
        pytest.param(
            [0.87, 0.67, 1.0, 0.67, 1.0, 0.67, 1.0, 0.87],
            [600, 300, 180, 300, 180, 300, 180, 600],
            [(2, 3), (4, 5), (6, 7)],
            id="a warm-up far above standing recoveries",
        ),
        pytest.param(
            [0.7, 1.0, 0.67, 1.0, 0.67, 0.88, 0.7],
            [600, 180, 120, 180, 120, 180, 600],
            [(1, 2), (3, 4), (5, 6)],
            id="a faded last repetition",
        ),
        pytest.param(
            [0.7, 0.86, 0.84, 0.86, 0.84, 1.0],
            [900, 30, 30, 30, 30, 900],
            [(1, 6)],
            id="hovering on the way up",
        ),
    ],
)
def test_work_is_found_in(levels, lengths, blocks):
    assert work_blocks(levels, lengths) == blocks


@pytest.mark.parametrize(
    ("durations_s", "expected"),
    [([180, 175, 190], True), ([20, 20, 240, 20, 20, 25], True), ([180, 185, 400], False), ([180], False)],
)
def test_durations_are_regular_when_most_repeat_the_one_before(durations_s, expected):
    assert regular(durations_s) is expected
