from dataclasses import replace

import pytest

from npcp_core.reproduce import window
from npcp_core.reproduce.methods import Trial
from npcp_core.reproduce.study import run_study, scores


def test_each_group_gets_its_mean_and_standard_error_in_the_order_given():
    def replicate(seed, quick):
        return [{"kind": "seed", "value": seed}, {"kind": "fixed", "value": 5}]

    summary = run_study(replace(window.STUDY, replicate=replicate, factors=("kind",)), range(1, 4))
    assert summary.to_dict("list") == {
        "kind": ["seed", "fixed"],
        "value": [2, 5],
        "value_se": [pytest.approx(3**-0.5), 0],
        "replications": [3, 3],
    }


def test_a_trial_is_scored_against_the_truth():
    assert scores(Trial((5, 9, 12, 20), 1.5), (5, 10)) == {
        "true_positive": 0.5,
        "false_positive": 0.75,
        "surplus_changepoints": 2,
        "seconds": 1.5,
    }
