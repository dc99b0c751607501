from dataclasses import replace

import numpy as np
import pytest

from npcp_core import analyse
from npcp_core.activity.notes import needing_attention
from tests.activity.repair import faults
from tests.activity.repair.faults import during, notes, outing, read_as, with_heart_rate

RUN = outing()
PULSE_ONLY = replace(RUN, speed_m_s=None, distance_m=None, latitude=None, longitude=None, power_w=None)


def bursts(activity, level, *spans):
    rows = np.any([during(activity, *span) for span in spans], axis=0)
    return with_heart_rate(activity, rows, level + np.random.default_rng(0).integers(-4, 5, len(activity)))


def fading_spike(activity):
    extra = np.where(activity.time_s >= 200, 100 * np.exp((200 - activity.time_s) / 400), 0)
    return replace(activity, heart_rate=(activity.heart_rate + extra * (activity.time_s < 290)).round())


FAULTS = {
    "frozen to the end": (lambda a: faults.with_frozen_heart_rate(a, 600, 1201), "froze"),
    "frozen for five minutes": (lambda a: faults.with_frozen_heart_rate(a, 450, 750), "froze"),
    "frozen from the start": (lambda a: with_heart_rate(a, during(a, 0, 300), 72), "froze"),
    "every other reading": (lambda a: with_heart_rate(a, np.arange(len(a)) % 2 == 1, 70), "flickered to 70"),
    "now and then": (lambda a: with_heart_rate(a, np.arange(len(a)) % 17 == 5, 199), "flickered to 199"),
    "a dry strap": (lambda a: bursts(a, 225, (20, 110), (150, 260), (300, 380)), "jumped"),
    "a dry strap from the start": (lambda a: bursts(a, 215, (0, 240)), "jumped"),
    "a dry strap at a possible rate": (lambda a: bursts(a, 186, (120, 300)), "jumped"),
    "a spike that fades": (fading_spike, "jumped"),
    "a loose strap": (lambda a: bursts(a, 75, (550, 640)), "jumped"),
}


@pytest.mark.parametrize("case", FAULTS)
@pytest.mark.parametrize(("form", "step"), [("fit", 1), ("gpx", 5)])
def test_false_heart_rates_are_no_readings_and_the_true_ones_stay(case, form, step):
    plant, words = FAULTS[case]
    clean = outing(step=step)
    faulty = plant(clean)
    read = read_as(form, faulty)
    found, false = read.heart_rate[clean.time_s], faulty.heart_rate != clean.heart_rate
    # A short gap is interpolated, so what remains must be near the truth.
    assert np.nanmax(np.abs(found - clean.heart_rate)) <= 6
    assert np.mean(np.isnan(found[~false])) < 0.1
    assert words in needing_attention(notes(read))[0]


def test_spikes_make_no_peak_no_change_and_no_doubt_of_the_maximum():
    steady = with_heart_rate(RUN, True, 135 + np.random.default_rng(1).integers(-2, 3, len(RUN)))
    analysis = analyse(read_as("fit", bursts(steady, 225, (20, 110), (150, 260))))
    assert np.nanmax(analysis.activity.heart_rate) == 137
    assert {round(each.mean_heart_rate) for each in analysis.segments()} == {135}
    assert not any("maximum" in each for each in analysis.warnings)


def test_a_peak_that_no_heart_reaches_is_false_however_gradually_it_rises():
    extra = np.interp(RUN.time_s, [100, 150, 250, 300], [0, 100, 100, 0]).round()
    read = read_as("fit", replace(RUN, heart_rate=RUN.heart_rate + extra))
    assert np.isnan(read.heart_rate[130:270]).all()
    assert np.nanmax(read.heart_rate) < 170


def test_a_lone_spike_is_bridged_with_a_routine_note():
    read = read_as("fit", with_heart_rate(PULSE_ONLY, during(RUN, 500, 503), 204))
    assert np.abs(read.heart_rate - RUN.heart_rate).max() < 4
    assert (len(notes(read)), needing_attention(notes(read))) == (1, [])


def test_a_heart_rate_that_never_changes_while_the_pace_does_is_dropped():
    varied = replace(PULSE_ONLY, speed_m_s=np.where(RUN.time_s % 400 < 200, 2.0, 4.0))
    assert read_as("fit", with_heart_rate(varied, True, 72)).heart_rate is None


SOUND = {
    "held for two minutes": faults.with_frozen_heart_rate(RUN, 600, 720),
    "flat steps": with_heart_rate(RUN, True, np.array([120, 175, 140, 140])[RUN.time_s // 400]),
    "square intervals": with_heart_rate(PULSE_ONLY, True, np.where(RUN.time_s % 120 < 60, 120, 180)),
    "a child's peak": with_heart_rate(RUN, True, (RUN.heart_rate * 215 / RUN.heart_rate.max()).round()),
    "noise": with_heart_rate(RUN, True, RUN.heart_rate + np.random.default_rng(0).normal(0, 7, 1201).round()),
    "a cadence lock": with_heart_rate(replace(RUN, cadence=np.full(1201, 176.0)), during(RUN, 150, 260), 176),
}


@pytest.mark.parametrize("case", SOUND)
def test_other_heart_rates_are_kept_as_they_are(case):
    read = read_as("fit", SOUND[case])
    np.testing.assert_array_equal(read.heart_rate, SOUND[case].heart_rate)
    assert not notes(read)


@pytest.mark.parametrize("form", ["fit", "tcx", "csv"])
@pytest.mark.parametrize("missing", [{}, {"speed_m_s": None, "distance_m": None}, {"heart_rate": None}])
def test_records_in_which_every_sensor_reads_zero_are_no_readings(form, missing):
    ride = replace(outing("cycling"), power_w=np.full(1201, 200.0), latitude=None, longitude=None, **missing)
    read = read_as(form, faults.with_zero_records(ride, (ride.time_s % 20 >= 18) & (ride.time_s < 1190)))
    assert set(read.power_w) == {200}
    assert notes(read) == ["Left out 118 records in which every sensor read 0."]


def test_coasting_and_stopping_keep_their_zeros():
    ride = faults.with_standstill(replace(outing("cycling"), power_w=200.0 * (RUN.time_s % 50 > 9)), 500, 30)
    read = read_as("fit", ride, timer_s=1230)
    np.testing.assert_array_equal(read.power_w, ride.power_w)
