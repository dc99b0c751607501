import numpy as np
import pytest

from npcp_core.activity.demos.catalogue import DEMOS, demo
from npcp_core.activity.demos.simulator import simulate_run
from npcp_core.errors import NpcpError


@pytest.mark.parametrize("key", DEMOS)
def test_a_demo_is_labelled_as_simulated_and_has_a_runners_readings(key):
    run = demo(key)
    assert (run.simulated, run.warnings, run.sport) == (True, (), "running")
    assert "simulated" in run.name
    assert 80 < run.heart_rate.min() < run.heart_rate.max() <= run.max_heart_rate
    assert 150 < run.cadence.mean() < 185


def test_the_hilly_run_is_ten_miles_and_hilly():
    run = demo("hilly")
    assert run.total_distance_m / 1609.344 == pytest.approx(10, abs=0.01)
    assert np.ptp(run.elevation_m) > 100


def test_heart_rate_lags_a_change_of_pace():
    run = simulate_run([(600, 2.5), (600, 4.2)])
    before, after = run.heart_rate[540:600].mean(), run.heart_rate[800:860].mean()
    assert run.speed_m_s[610] > 3.9
    assert run.heart_rate[610] < (before + after) / 2 < run.heart_rate[640]


def test_heart_rate_drifts_and_is_noisy_at_a_steady_pace():
    pulse = simulate_run([(7200, 3.2)]).heart_rate
    assert pulse[-1200:].mean() > pulse[600:1800].mean() + 3
    assert 0.5 < pulse[3000:3600].std() < 4


def test_a_simulation_depends_only_on_its_seed():
    first, again, other = (simulate_run([(300, 3)], seed=seed).heart_rate.tolist() for seed in (1, 1, 2))
    assert first == again != other


def test_an_unknown_demo_is_refused_with_the_known_ones():
    with pytest.raises(NpcpError, match="hilly, intervals, progression"):
        demo("swim")
