from dataclasses import replace

import numpy as np
import pytest

from npcp_core.training.terrain import grade_adjusted, measure_terrain
from tests.stepped import stepped


def test_a_hill_has_its_height_and_its_grade():
    terrain = measure_terrain(
        stepped([100, 200, 100, 100, 100], speed_m_s=[3] * 5, grade=[0, 0.05, 0, -0.1, 0])
    )
    assert (terrain.climb_m.sum(), terrain.descent_m.sum()) == pytest.approx((30, 30))
    assert terrain.grade[[50, 200, 450]] == pytest.approx([0, 0.05, -0.1])


def test_an_altimeters_noise_is_no_climb():
    noise = np.random.default_rng(0).normal(100, 0.7, 3600)
    assert np.maximum(np.diff(noise), 0).sum() > 1000
    assert measure_terrain(stepped([3600], speed_m_s=[3], elevation_m=noise)).climb_m.sum() < 5


def test_height_gained_in_a_pause_is_no_climb():
    lift = stepped([100, 100], speed_m_s=[3, 3], elevation_m=[100, 600], pause=(100, 900))
    assert measure_terrain(lift).climb_m.sum() == 0


def test_a_drifting_altimeter_gives_no_grade_at_a_standstill():
    standing = replace(stepped([100], speed_m_s=[0.01]), elevation_m=np.linspace(0, 5, 100))
    assert not measure_terrain(standing).grade.any()


@pytest.mark.parametrize(
    # Minetti's polynomial, worked out by hand, in J/kg/m. Past 45% it is no longer valid.
    ("grade", "cost"),
    [(0, 3.6), (0.1, 5.968214), (-0.1, 2.151706), (0.45, 19.426015), (0.9, 19.426015)],
)
def test_grade_adjusted_speed_follows_minettis_cost(grade, cost):
    assert grade_adjusted(np.array(3.6), np.array(grade)) == pytest.approx(cost)


def test_a_walk_is_adjusted_by_the_curve_for_walking():
    # Minetti's two polynomials at +20% give 9.01 / 3.6 for running and 7.88 / 2.5 for walking.
    factors = grade_adjusted(np.ones(2), np.full(2, 0.2), np.array([False, True]))
    assert factors == pytest.approx([2.50, 3.15], abs=0.01)
