import re
from dataclasses import replace

import numpy as np
import pytest

from npcp_core.story.inputs import MOST_STEPS
from tests.stepped import stepped
from tests.story.runs import END, START, Explained, run


@pytest.mark.parametrize("planted", [{"speed": 3.75}, {"grade": 0.06}, {"speed": 0}, {"drift_bpm": 15}])
def test_the_expected_heart_rate_follows_a_known_demand(planted):
    activity = run(**planted)
    error = Explained(activity).explanation.expected_heart_rate - activity.heart_rate
    assert np.sqrt(np.mean(error**2)) < 2.5


def test_a_steady_run_lends_a_hill_its_usual_cost_where_heart_rate_is_missing():
    activity = run(grade=0.06)
    activity.heart_rate[START : END + 300] = np.nan
    assert 155 < Explained(activity).explanation.expected_heart_rate[END - 10] < 172


def test_a_stretch_of_false_readings_hardly_moves_the_fit():
    expected = Explained(run(extra_bpm=35)).explanation.expected_heart_rate
    assert expected[600:] == pytest.approx(145, abs=2)


def test_running_faster_is_never_expected_to_lower_heart_rate():
    (fit,) = Explained(run(speed=3.75, extra_bpm=-40)).explanation.fits
    assert fit.terms["pace"][fit.inputs.step_at(END)] >= 0


def test_the_fit_of_a_long_activity_with_a_pause_of_days_is_bounded():
    activity = stepped([25_000, 25_000], heart_rate=[140, 150], speed_m_s=[2.5, 3], pause=(9000, 500_000))
    (fit,) = Explained(activity).explanation.fits
    assert len(fit.inputs) <= MOST_STEPS


@pytest.mark.parametrize("seed", range(25))
def test_ragged_activities_are_explained_without_error(seed):
    random = np.random.default_rng(seed)
    seconds = random.integers(1, random.choice([4, 80, 700]), 6).tolist()

    def levels(*choices):
        return random.choice(choices, 6).tolist()

    activity = stepped(
        seconds,
        heart_rate=[120.0, *levels(np.nan, 90, 150, 180)[1:]],
        speed_m_s=levels(np.nan, 0, 1.2, 3, 9),
        grade=levels(0, 0.2, -0.1),
        power_w=levels(np.nan, 0, 250),
        cadence=levels(np.nan, 0, 110, 180),
        sport=random.choice(["running", "cycling", "swimming", None]),
    )
    gaps_s = random.choice([1, 40, 5000], len(activity), p=[0.99, 0.007, 0.003])
    activity = replace(activity, time_s=np.cumsum(gaps_s) - gaps_s[0])
    found = Explained(activity, edges=np.cumsum(seconds[:-1]).tolist())
    assert all(0 <= each.start_s < each.end_s <= activity.elapsed_s for each in found.story)
    words = " ".join([*found.texts, *found.sentences, *found.labels, found.quiet_line])
    assert not re.search(r"nan|None|–", words), words
