"""Faults planted at random in a simulated outing leave its totals as they were, in every format."""

import numpy as np
import pytest

from tests.activity.repair import faults
from tests.activity.repair.faults import FORMATS, climb_m, notes, outing, read_as

SPORTS = ("running", "cycling", "hiking")


def planted(clean, random):
    """Three kinds of fault, at random places and sizes. Also gives the breaks in the track."""
    kinds = random.choice(["elevation", "fixes", "gap", "tram", "jitter", "motion"], 3, replace=False)
    activity, breaks = clean, ()
    if "motion" not in kinds and random.random() < 0.6:
        activity = faults.positions_only(activity)
    if "elevation" in kinds:
        activity = faults.with_elevation(activity, 0, random.integers(1, 30))
        at_s = random.integers(150, 300)
        activity = faults.with_elevation(
            activity, at_s, at_s + 10, by=random.choice([-1, 1]) * random.uniform(60, 400)
        )
    if "fixes" in kinds:
        first = random.integers(1, len(activity) // 4)
        rows = np.arange(first, first + random.integers(1, 5))
        activity = faults.with_wild_fixes(activity, rows, random.uniform(400, 3000))
    if "gap" in kinds:
        activity = faults.with_gap(activity, 20 * random.integers(35, 40), 20 * random.integers(3, 6))
    if "tram" in kinds:
        at_s, seconds = 20 * random.integers(48, 55), random.integers(400, 900)
        activity = faults.with_tram(activity, at_s, seconds, seconds * random.uniform(17, 25))
        breaks = (at_s + seconds,)
    if "motion" in kinds:
        activity = faults.with_speed_times(activity, random.choice([3.6, 2.237]))
        activity = faults.with_distance_per_step(activity)
    if "jitter" in kinds and not breaks:
        activity = faults.with_jitter(activity, 2 * int(clean.time_s[1]), random)
    return activity, breaks


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize(
    "seed", [*range(6), *(pytest.param(n, marks=pytest.mark.sweep) for n in range(6, 60))]
)
def test_planted_faults_leave_the_totals_of_the_clean_outing(seed, form):
    random = np.random.default_rng(seed)
    sport, step = SPORTS[seed % 3], int(random.choice([1, 2, 5]))
    truth = outing(sport)
    activity, breaks = planted(outing(sport, step), random)
    read = read_as(form, activity, breaks)
    assert read.total_distance_m == pytest.approx(truth.total_distance_m, rel=0.02)
    assert read.recorded_s == pytest.approx(1200, abs=12)
    assert np.nanmean(read.speed_m_s) == pytest.approx(truth.speed_m_s.mean(), rel=0.03)
    assert climb_m(read) == pytest.approx(climb_m(truth), abs=5)
    assert notes(read)


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize(("sport", "step"), [("running", 1), ("cycling", 10), ("hiking", 5)])
def test_a_clean_outing_gains_no_note_and_no_question(sport, step, form):
    clean = outing(sport, step)
    for activity in (clean, faults.positions_only(clean)):
        read = read_as(form, activity)
        assert (notes(read), read.questions) == ([], ())
        assert read.total_distance_m == pytest.approx(clean.total_distance_m, rel=0.005)
