import numpy as np
import pytest

from npcp_core import crops
from npcp_core.changepoints.results import Elbow
from tests import naive
from tests.changepoints.series import make, quick_cost_table


@pytest.mark.parametrize("seed", range(4))
def test_the_suggestion_lies_farthest_below_the_chord_to_50_changepoints(seed):
    x = make("steps", 300, seed)
    least = naive.least_costs(quick_cost_table(x, "nonparametric", 1))
    corners = [count for count, _, _ in naive.corners(least)]
    chord = np.linspace(least[0], np.interp(50, corners, least[corners]), 51)
    elbow = crops(x).elbow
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


def test_a_constant_series_suggests_no_change():
    assert crops([3] * 50).elbow == Elbow(0, 0, 0)


@pytest.mark.parametrize("penalties", [(), (25, 200)])
def test_the_papers_run_gets_a_suggestion_within_the_papers_elbow(shared, penalties):
    x = np.loadtxt(shared / "reference/paper_run.csv", skiprows=1)
    assert 9 <= crops(x, *penalties).elbow.suggested <= 13
