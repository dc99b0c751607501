import math
import statistics

import pytest

from npcp_core import detection_rates, nmcd, pelt, simulate
from npcp_core.teaching.tally import (
    BATCH,
    TOTAL,
    paired_difference,
    quantiles_tried,
    score_methods,
    score_quantiles,
    tally,
)

PENALTY = math.log(1000) ** 2 / 2


def rates(found, series):
    scored = detection_rates(found.changepoints, series.changepoints)
    return scored.true_positive, scored.false_positive


def test_a_batch_goes_on_from_the_next_seed_and_scores_the_methods_of_table_1():
    earlier = [[(0.0, 0.0, 0.0)] * 3] * 7
    scores = score_methods(earlier, 2, "t3")
    assert len(scores) == 7 + BATCH
    assert scores[:7] == earlier
    series = simulate(2, "t3", seed=8)
    found = nmcd(series.values, 50), nmcd(series.values, 50, screening=True), pelt(series.values, PENALTY)
    assert [score[:2] for score in scores[8]] == [rates(each, series) for each in found]


def test_the_study_of_k_ends_with_the_full_cost():
    assert 28 in quantiles_tried(1000)
    series, row = simulate(1, seed=2), score_quantiles([], 1000)[2]
    found = [pelt(series.values, PENALTY, quantiles=count) for count in quantiles_tried(1000)]
    found.append(pelt(series.values, PENALTY, cost="nonparametric-full"))
    assert [score[:2] for score in row] == [rates(each, series) for each in found]


def test_a_tally_stops_at_the_papers_number_of_series():
    scores = score_methods([[(0.0, 0.0, 0.0)] * 3] * (TOTAL - 1), 1, "normal")
    assert len(scores) == len(score_methods(scores, 1, "normal")) == 100


def test_errors_are_standard_errors_and_a_lead_is_paired():
    found = [0.25, 0.5, 1.0, 0.75]
    scores = [[(rate, 1 - rate, 2.0), (rate - 0.25, 0.0, 1.0)] for rate in found]
    first, second = tally(scores)
    assert first.true_positive == pytest.approx((0.625, statistics.stdev(found) / 2))
    assert (first.false_positive.mean, second.seconds.mean) == (0.375, 1.0)
    assert paired_difference(scores, 0, 1) == (0.25, 0.0)


@pytest.mark.sweep
def test_the_opening_model_supports_the_headline():
    scores = []
    while len(scores) < TOTAL:
        scores = score_methods(scores, 2, "normal")
    # As docs/reproduction.md has them.
    assert [round(each.true_positive.mean, 2) for each in tally(scores)] == [0.55, 0.39, 0.55]
    gap = paired_difference(scores, 2, 1)
    assert gap.mean > 5 * gap.error
