import numpy as np

from npcp_core.changepoints.checks import as_series
from npcp_core.changepoints.costs import prepare
from npcp_core.changepoints.solver.constraints import check_constraints
from npcp_core.changepoints.solver.runs import edges_around, run_edges


def test_values_on_the_same_side_of_every_threshold_form_one_run():
    median_only = prepare(as_series([1, 2, 5, 5, 9, 8, 3]), "nonparametric", 1)
    assert run_edges(median_only.counts, check_constraints(7, 1, [], [])).tolist() == [0, 2, 4, 6, 7]


def test_a_run_ends_at_a_fixed_change_and_either_side_of_a_barred_stretch():
    two_runs = prepare(as_series([0] * 10 + [1] * 10), "nonparametric")
    assert run_edges(two_runs.counts, check_constraints(20, 1, [3], [(8, 13)])).tolist() == [0, 3, 7, 13, 20]


def test_a_position_inside_a_run_brings_both_edges_and_an_edge_only_itself():
    edges = np.array([0, 3, 7, 10, 14, 17, 20])
    assert edges_around(edges, np.array([0, 4, 5, 14, 20])).tolist() == [0, 3, 7, 14, 20]
