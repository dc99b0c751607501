import numpy as np
import pytest

from npcp_core.display.route import project
from tests.stepped import stepped


def test_a_route_is_in_metres_from_its_start_even_across_the_date_line():
    activity = stepped(
        [1] * 4, latitude=[60, 60.001, np.nan, 60.001], longitude=[179.999, 179.999, np.nan, -179.999]
    )
    route = project(activity)
    assert route.east_m[route.known] == pytest.approx([0, 0, 111.2], abs=0.1)
    assert route.north_m[route.known] == pytest.approx([0, 111.2, 111.2], abs=0.1)
    assert route.pieces.tolist() == [0, 0, 1]


def test_one_position_is_no_route():
    assert project(stepped([1, 1], latitude=[60, np.nan], longitude=[5, np.nan])) is None
    assert project(stepped([2], heart_rate=[120])) is None
