"""Every number of changepoints, and the true costs of an interval session."""

import json
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

from npcp_core import Corrections, Method, NpcpError, PathSegmentation, analyse, demo
from npcp_core.activity.demos.simulator import simulate_run
from npcp_core.analysis.detection import problem_of
from npcp_core.saved.document import Saved, from_document, load, to_document
from tests import naive
from tests.changepoints.series import quick_cost_table
from tests.stepped import stepped

SAMPLES = Path(__file__).parents[1] / "released" / "bd094d8"


def wandering(seed):
    steps = np.random.default_rng(seed).normal(0, 0.8, 400)
    return stepped([400], heart_rate=np.round(140 + np.cumsum(steps)))


def squares(values, changepoints):
    return sum(piece.var() * len(piece) for piece in np.split(values, changepoints))


def effort_of(analysis):
    """The values that were searched, and a function from samples to their indices."""
    problem = problem_of(analysis.detection, analysis.activity, analysis.method, analysis.corrections)
    assert problem.values.ndim == 1
    return problem.values, lambda changepoints: np.searchsorted(problem.resampled.starts, changepoints)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("constraints", [{}, {"fixed": [130], "barred": [(200, 260)]}])
def test_every_count_that_fits_is_the_naive_optimum(seed, constraints):
    activity = wandering(seed)
    analysis = analyse(activity, corrections=Corrections(**constraints))
    table = naive.constrained(quick_cost_table(activity.heart_rate, "nonparametric", 20), **constraints)
    least = naive.least_costs(table)
    possible = np.flatnonzero(np.isfinite(least)).tolist()
    assert list(analysis.possible_counts) == possible
    assert analysis.offered_counts == tuple(range(analysis.counts[0], analysis.counts[-1] + 1))
    assert [analysis.segmentation(count).cost for count in possible] == pytest.approx(least[possible])
    assert [len(analysis.segments(count)) - 1 for count in possible] == possible
    on_path = [count for count in possible if isinstance(analysis.segmentation(count), PathSegmentation)]
    assert tuple(on_path) == analysis.counts != tuple(possible)


@pytest.mark.parametrize("count", [-1, 20])
def test_a_count_that_cannot_fit_is_refused_with_the_range(count):
    with pytest.raises(NpcpError, match=r"Choose from 0 to 19\.$"):
        analyse(wandering(0)).segments(count)


def test_a_chosen_count_off_the_path_is_saved_with_its_changepoints():
    analysis = analyse(wandering(0))
    count = next(each for each in analysis.possible_counts if each not in analysis.counts)
    document = json.loads(json.dumps(to_document(Saved(analysis, chosen=count))))
    expected = analysis.segmentation(count)
    assert document["detection"]["off_path"] == [
        {"changepoints": list(expected.changepoints), "cost": expected.cost}
    ]
    assert from_document(document).analysis.segmentation(count) == expected


@pytest.fixture(scope="module")
def session():
    return analyse(demo("intervals"), Method(by="auto"))


def test_an_interval_session_starts_its_path_at_its_repetitions(session):
    ends = {end for each in session.session.intervals.repetitions for end in (each.start, each.end)}
    assert session.detection.ends_fixed
    assert session.suggested == session.counts[0]
    assert set(session.segmentation().changepoints) == ends
    assert all(ends <= set(each.changepoints) for each in session.detection.path.segmentations)


@pytest.mark.parametrize("free_path", [False, True])
def test_every_cost_of_an_interval_session_is_that_of_effort_alone(free_path):
    analysis = analyse(demo("intervals"), Method(by="auto", free_path=free_path))
    values, indices = effort_of(analysis)
    for count in (0, 3, *analysis.offered_counts):
        found = analysis.segmentation(count)
        assert found.cost == pytest.approx(squares(values, indices(found.changepoints)))


def test_the_free_path_is_optimal_and_gives_the_counts_below_the_repetitions(session):
    free = analyse(session.activity, Method(by="auto", free_path=True))
    least = naive.least_costs(quick_cost_table(effort_of(free)[0], "mean", 2))
    assert (free.counts[0], free.detection.ends_fixed) == (0, False)
    assert [free.segmentation(count).cost for count in range(21)] == pytest.approx(least[:21])
    assert session.segmentation(5).changepoints == free.segmentation(5).changepoints
    assert session.segmentation().cost >= least[session.suggested] - 1e-9


def test_the_coarser_counts_on_offer_are_the_best_with_nothing_fixed():
    analysis = analyse(demo("intervals"), Method(by="auto"))
    least = naive.least_costs(quick_cost_table(effort_of(analysis)[0], "mean", 2))
    assert analysis.offered_counts[:13] == tuple(range(13))
    assert [analysis.segmentation(count).cost for count in range(12)] == pytest.approx(least[:12])


def test_many_repetitions_are_offered_only_some_coarser_counts():
    run = simulate_run([(600, 2.8), *[(60, 4.6), (60, 2.0)] * 25, (600, 2.8)])
    analysis = analyse(run, Method(by="auto"))
    assert analysis.offered_counts[:26] == tuple(range(0, 51, 2))


def test_a_session_saved_by_bd094d8_keeps_every_segmentation_at_its_true_cost():
    data = (SAMPLES / "intervals.npcp.json").read_bytes()
    stored, analysis = json.loads(data)["detection"]["path"], load(data).analysis
    for again in (analysis, from_document(to_document(Saved(analysis))).analysis):
        found = [again.segmentation(len(each["changepoints"])) for each in stored]
        assert [list(each.changepoints) for each in found] == [each["changepoints"] for each in stored]
        assert again.counts[0] == again.suggested == 8
    values, indices = effort_of(analysis)
    assert [each.cost for each in found] == pytest.approx(
        [squares(values, indices(each.changepoints)) for each in found], abs=1e-6
    )
    assert found[0].cost < stored[0]["cost"] / 2
    assert all(one.cost >= other.cost for one, other in pairwise(found))
