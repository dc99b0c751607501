import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from npcp_core.display.axes import clock_ticks, extent, round_ticks
from npcp_core.display.channels import CLOCK, Channel


@given(st.floats(20, 3000), st.floats(0, 2000), st.integers(2, 10))
def test_every_pace_axis_has_at_least_two_ticks(fastest, spread, most):
    low, high = extent(Channel("pace", "Pace", "/km", CLOCK, np.linspace(fastest, fastest + spread, 50)))
    ticks = clock_ticks(low, high, most)
    assert 2 <= len(ticks) <= max(most, 5)
    assert low <= ticks[0] < ticks[-1] <= high


def test_ticks_are_round_times():
    assert clock_ticks(230, 430, 5) == [240, 300, 360, 420]
    assert clock_ticks(0, 4500, 10) == list(range(0, 4500, 600))
    assert clock_ticks(0, 100 * 3600, 3) == [0, 3 * 86400]


def test_a_flat_route_is_not_stretched_into_hills():
    low, high = extent(Channel("elevation", "Elevation", "m", 0, np.array([100.0, 101])))
    assert low < 86 < 115 < high


@pytest.mark.parametrize(
    ("low", "high", "ticks"),
    [(103, 196, [120, 140, 160, 180]), (-2, 32, [0, 10, 20, 30]), (510, 1490, [600, 800, 1000, 1200, 1400])],
)
def test_a_short_panel_has_at_least_two_round_ticks(low, high, ticks):
    assert round_ticks(low, high, 4) == ticks
