import numpy as np
import pytest

from npcp_core import crops, simulate
from npcp_core.changepoints.results import Elbow
from tests import naive
from tests.changepoints.noise import NOISES, quiet_share
from tests.changepoints.series import COSTS, make, quick_cost_table


@pytest.mark.parametrize("seed", range(4))
def test_the_suggestion_lies_farthest_below_the_chord_to_50_changepoints(seed):
    x = np.cumsum(np.random.default_rng(seed).normal(size=300))
    least = naive.least_costs(quick_cost_table(x, "mean", 1))
    corners = [count for count, _, _ in naive.corners(least)]
    chord = np.linspace(least[0], np.interp(50, corners, least[corners]), 51)
    elbow = crops(x, cost="mean").elbow
    assert elbow.suggested == np.argmax(chord - least[:51])
    slope = chord[0] - chord[1]
    assert (elbow.fewest, elbow.most) == tuple(naive.best_count(least, p) for p in (slope * 1.3, slope / 1.3))


@pytest.mark.parametrize("changes", [1, 4, 12])
def test_clear_steps_are_suggested_exactly(changes):
    x = np.repeat(np.arange(changes + 1) % 2, 100) * 10.0
    assert crops(x + np.random.default_rng(0).normal(size=len(x)), cost="mean").elbow.suggested == changes


@pytest.mark.parametrize("penalties", [(0, 1), (30, 30), (150, 400), (1e6, 1e7)])
def test_the_elbow_is_on_the_path_whatever_the_range(penalties):
    path = crops(make("steps", 300, 5), *penalties)
    elbow = path.elbow
    assert elbow.fewest <= elbow.suggested <= elbow.most
    assert {elbow.fewest, elbow.suggested, elbow.most} <= {
        len(one.changepoints) for one in path.segmentations
    }


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize(("n", "min_length", "each"), [(2, 1, 2), (6, 1, 8), (25, 3, 8), (150, 1, 3)])
def test_noise_is_given_no_change_in_nine_cases_of_ten(cost, n, min_length, each):
    shares = [quiet_share(noise, n, each, cost=cost, min_segment_length=min_length) for noise in NOISES]
    assert np.mean(shares) >= 0.9


@pytest.mark.sweep
@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("noise", NOISES)
def test_so_is_each_kind_of_noise_taken_alone(cost, noise):
    settings = [(12, 1), (60, 2), (300, 20)]
    assert np.mean([quiet_share(noise, n, 30, cost=cost, min_segment_length=m) for n, m in settings]) >= 0.9


@pytest.mark.parametrize("cost", ["nonparametric", "mean", "linear"])
@pytest.mark.parametrize("noise", ["normal", "Cauchy", "whole numbers"])
def test_long_noise_is_given_no_change(cost, noise):
    assert quiet_share(noise, 3000, 1, cost=cost) == 1


@pytest.mark.parametrize(
    "options",
    [
        {"quantiles": 1},
        {"quantiles": 200},
        {"min_penalty": 8, "max_penalty": 200},
        {"min_penalty": 0},
        {"fixed": [30, 60, 61]},
        {"fixed": [50], "barred": [(10, 40)], "cost": "mean"},
    ],
)
def test_no_setting_turns_noise_into_changes(options):
    assert quiet_share("normal", 100, 30, **options) >= 0.9


@pytest.mark.parametrize("cost", COSTS)
def test_channels_of_noise_that_move_together_are_given_no_change(cost):
    series = [np.random.default_rng(seed).normal(size=(80, 1)) * [1, 1, 2] for seed in range(10)]
    assert sum(crops(x, cost=cost).elbow.suggested == 0 for x in series) >= 9


@pytest.mark.parametrize("cost", COSTS)
def test_the_suggestion_does_not_depend_on_the_units(cost):
    x = make("steps", 200, 0)
    elbows = {crops(scale * (x + 100), cost=cost).elbow for scale in (1e-9, 1, 1e9)}
    assert len(elbows) == 1
    assert elbows.pop().suggested > 0


def test_noise_about_a_steep_line_is_given_no_change_of_slope_but_a_bend_is():
    time = np.arange(300)
    x = 50 * time + np.random.default_rng(0).normal(size=300)
    assert crops(x, cost="linear").elbow.suggested == 0
    assert crops(x + np.maximum(0, time - 150) / 10, cost="linear").elbow.suggested == 1


@pytest.mark.parametrize("cost", COSTS)
def test_a_clear_step_in_a_short_series_is_still_suggested(cost):
    x = np.repeat([0, 10], 20) + np.random.default_rng(0).normal(size=40)
    assert crops(x, cost=cost).elbow.suggested == 1


@pytest.mark.parametrize(("model", "at_least"), [(1, 9), (2, 9), (3, 6)])
def test_the_papers_models_mostly_get_their_true_number_of_changes(model, at_least):
    series = [simulate(model, seed=seed) for seed in range(10)]
    assert sum(crops(one.values).elbow.suggested == len(one.changepoints) for one in series) >= at_least


def test_a_constant_series_suggests_no_change():
    assert crops([3] * 50).elbow == Elbow(0, 0, 0)


@pytest.mark.parametrize("penalties", [(), (25, 200)])
def test_the_papers_run_gets_a_suggestion_within_the_papers_elbow(shared, penalties):
    x = np.loadtxt(shared / "reference/paper_run.csv", skiprows=1)
    assert 9 <= crops(x, *penalties).elbow.suggested <= 13
