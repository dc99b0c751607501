"""Faults planted at random in a simulated outing leave its totals as they were, in every format."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from tests.activity.repair import faults
from tests.activity.repair.faults import FORMATS, climb_m, notes, outing, read_as

SPORTS = ("running", "cycling", "hiking")


KINDS = (
    "elevation",
    "fixes",
    "gap",
    "tram",
    "jitter",
    "motion",
    "frozen",
    "flicker",
    "spikes",
    "zeros",
    "standstill",
)
PAIRS = list(combinations(KINDS, 2))


def planted(clean, kinds, random):
    """The outing with these kinds of fault at random places and sizes, and the breaks in its track."""
    activity, breaks = clean, ()
    if "motion" not in kinds and "zeros" not in kinds and random.random() < 0.5:
        activity = faults.positions_only(activity)
    elif not {"fixes", "tram"} & set(kinds) and random.random() < 0.5:
        activity = replace(activity, latitude=None, longitude=None)
    if "frozen" in kinds:
        activity = faults.with_frozen_heart_rate(activity, random.integers(380, 420), 690)
    if "spikes" in kinds:
        rows = faults.during(activity, random.integers(20, 60), random.integers(100, 200))
        activity = faults.with_heart_rate(activity, rows, random.integers(215, 230, len(activity)))
    if "flicker" in kinds:
        activity = faults.with_heart_rate(activity, np.arange(len(activity)) % random.integers(2, 9) == 1, 60)
    if "zeros" in kinds:
        activity = faults.with_zero_records(activity, np.arange(len(activity)) % random.integers(9, 30) == 7)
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
    if "standstill" in kinds:
        activity = faults.with_standstill(activity, 20 * random.integers(56, 59), 20 * random.integers(5, 20))
    if "gap" in kinds:
        activity = faults.with_gap(activity, 20 * random.integers(35, 40), 20 * random.integers(3, 6))
    if "jitter" in kinds:
        activity = faults.with_jitter(activity, 2 * int(clean.time_s[1]), random)
    if "tram" in kinds:
        row, seconds = (
            np.searchsorted(np.sort(activity.time_s), 20 * random.integers(48, 55)),
            random.integers(400, 900),
        )
        activity = faults.with_tram(activity, row, seconds, seconds * random.uniform(17, 25), by_row=True)
        breaks = () if "jitter" in kinds else (activity.time_s[row],)
    if "motion" in kinds:
        activity = faults.with_speed_times(activity, random.choice([3.6, 2.237]))
        activity = faults.with_distance_per_step(activity)
    return activity, breaks


def assert_totals_survive(kinds, seed):
    random = np.random.default_rng(seed)
    sport, step = random.choice(SPORTS), int(random.choice([1, 2, 5]))
    # Only the device's timer shows that a standstill was a pause.
    form = "fit" if "standstill" in kinds else random.choice(FORMATS)
    truth = outing(sport)
    read = read_as(form, *planted(outing(sport, step), kinds, random))
    assert read.total_distance_m == pytest.approx(truth.total_distance_m, rel=0.02)
    assert read.recorded_s == pytest.approx(1200, abs=20)
    assert np.nanmean(read.speed_m_s) == pytest.approx(truth.speed_m_s.mean(), rel=0.03)
    assert climb_m(read) == pytest.approx(climb_m(truth), abs=5)
    true_bpm = np.interp(np.arange(len(read)), truth.time_s, truth.heart_rate)
    assert np.nanmean(np.abs(read.heart_rate - true_bpm)) < 2
    assert np.mean(np.isfinite(read.heart_rate)) > 0.5
    assert notes(read)


@pytest.mark.parametrize("kinds", PAIRS, ids="+".join)
def test_any_two_faults_leave_the_totals_of_the_clean_outing(kinds):
    assert_totals_survive(kinds, PAIRS.index(kinds))


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(100, 700))
def test_many_more_pairs_and_triples_of_faults_do_so_too(seed):
    assert_totals_survive(
        np.random.default_rng(seed).choice(KINDS, 2 + seed % 2, replace=False).tolist(), seed
    )


@pytest.mark.parametrize("position", [None, np.ones(1201)], ids=["no track", "one fixed position"])
def test_jitter_on_a_rowing_machine_leaves_its_pace(position):
    erg = replace(outing("rowing"), latitude=position, longitude=position, speed_m_s=None, elevation_m=None)
    read = read_as("tcx", faults.with_jitter(erg, 4, np.random.default_rng(0)))
    assert read.total_distance_m == pytest.approx(erg.total_distance_m, rel=0.005)
    assert np.nanmax(read.speed_m_s) < 1.3 * outing("rowing").speed_m_s.max()


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize(("sport", "step"), [("running", 1), ("cycling", 10), ("hiking", 5)])
def test_a_clean_outing_gains_no_note_and_no_question(sport, step, form):
    clean = outing(sport, step)
    for activity in (clean, faults.positions_only(clean)):
        read = read_as(form, activity)
        assert (notes(read), read.questions) == ([], ())
        assert read.total_distance_m == pytest.approx(clean.total_distance_m, rel=0.005)
