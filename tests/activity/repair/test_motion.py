from dataclasses import replace

import numpy as np
import pytest

from npcp_core import analyse
from npcp_core.activity.notes import needing_attention
from npcp_core.activity.read import read_activity
from tests.activity.builders import fit_bytes, tcx_bytes
from tests.activity.repair import faults
from tests.activity.repair.faults import FORMATS, during, notes, outing, read_as

RUN = outing()
METRES = RUN.total_distance_m
INDOORS = replace(RUN, latitude=None, longitude=None, elevation_m=None)
PULSE_ONLY = replace(INDOORS, distance_m=None, speed_m_s=None, power_w=None)


@pytest.mark.parametrize(("factor", "unit"), [(3.6, "km/h"), (2.237, "mph"), (1.944, "knots")])
@pytest.mark.parametrize(
    "activity", [INDOORS, replace(outing("cycling", 5), distance_m=None)], ids=["odometer", "positions"]
)
def test_a_speed_in_another_unit_is_converted(activity, factor, unit):
    read = read_as("tcx", faults.with_speed_times(activity, factor))
    np.testing.assert_allclose(read.speed_m_s[activity.time_s], activity.speed_m_s, atol=0.01)
    assert (notes(read), read.questions) == (
        [f"The speed was in {unit}, as the distance shows, and was converted."],
        (),
    )


@pytest.mark.parametrize(
    "speed",
    [
        RUN.speed_m_s / 3.6,
        RUN.speed_m_s * 1.5,
        1000 / 60 / RUN.speed_m_s,
        np.where(during(RUN, 430, 900), 0, RUN.speed_m_s),
        np.where(during(RUN, 800, 1201), 3.6, 1) * RUN.speed_m_s,
    ],
    ids=["divided twice", "half as much again", "a pace", "dead for a while", "km/h at the end"],
)
def test_the_distance_wins_over_a_speed_that_contradicts_it(speed):
    read = read_as("fit", replace(RUN, speed_m_s=speed))
    assert np.percentile(np.abs(read.speed_m_s / RUN.speed_m_s - 1), 99) < 0.1
    (note,) = notes(read)
    assert "contradicts the distance" in note


def test_positions_that_stand_still_indoors_do_not_overrule_the_speed():
    drift = 1 + np.random.default_rng(0).normal(0, 0.1, len(RUN)) / faults.DEGREE_M
    read = read_as("fit", replace(RUN, distance_m=None, latitude=drift, longitude=drift))
    assert read.total_distance_m == pytest.approx(METRES, rel=0.01)


@pytest.mark.parametrize(
    "odometer", [RUN.distance_m / 1000, RUN.distance_m.clip(max=1500)], ids=["km", "stuck"]
)
def test_an_odometer_is_outvoted_by_the_positions_and_the_speed(odometer):
    read = read_as("tcx", replace(RUN, distance_m=odometer))
    assert read.total_distance_m == pytest.approx(METRES, rel=0.01)
    assert [each.assumed for each in read.questions] == ["positions"]


def test_an_odometer_and_positions_with_no_third_source_are_asked_about():
    activity = replace(RUN, distance_m=RUN.distance_m / 2, speed_m_s=None)
    read = read_as("tcx", activity)
    assert (read.questions[0].assumed, len(notes(read))) == ("records", 1)
    chosen = read_as("tcx", activity, choices={"distance-source": "positions"})
    assert chosen.total_distance_m == pytest.approx(METRES, rel=0.01)


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize(
    "activity", [outing("cycling", 3), replace(INDOORS, speed_m_s=None)], ids=["confirmed", "alone"]
)
def test_a_distance_given_a_step_at_a_time_is_summed(form, activity):
    read = read_as(form, faults.with_distance_per_step(activity))
    assert read.total_distance_m == pytest.approx(activity.total_distance_m, abs=1)
    assert notes(read) == ["The distance was given a step at a time, and was added up."]


def test_steps_that_are_all_alike_are_summed_if_the_total_says_so():
    activity = replace(PULSE_ONLY, distance_m=np.append(0, np.full(1200, 3.0)))
    read = read_activity(fit_bytes(activity, total_distance=3600))
    assert (read.total_distance_m, read.speed_m_s[600]) == (3600, 3)


def test_an_odometer_that_starts_again_at_each_lap_is_no_list_of_steps():
    read = read_as("tcx", replace(PULSE_ONLY, distance_m=3.0 * (RUN.time_s % 100)))
    assert read.total_distance_m == pytest.approx(3600, rel=0.03)


@pytest.mark.parametrize("factor", [0.8, 1.04, 1.15])
@pytest.mark.parametrize("form", ["fit", "tcx"])
def test_a_total_corrected_on_saving_sets_the_distance_and_the_speed(form, factor):
    total = round(METRES * factor)
    laps = [(600, 2000), (600, total - 2000)]
    data = (
        fit_bytes(INDOORS, total_distance=total)
        if form == "fit"
        else tcx_bytes(replace(INDOORS, laps_s=(600,)), lap_totals=laps)
    )
    read = read_activity(data)
    assert read.total_distance_m == total
    np.testing.assert_allclose(read.speed_m_s[:-1], RUN.speed_m_s[:-1] * factor, atol=0.005)
    assert (len(read.warnings), read.questions[0].assumed) == (1, "total")
    assert read_activity(data, choices={"distance-source": "records"}).total_distance_m == METRES


@pytest.mark.parametrize(
    "session",
    [
        {"total_distance": METRES * 1.01},
        {"total_distance": 0},
        {"total_distance": 1},
        {"total_distance": METRES * 1.5, "total_timer_time": 1800},
        {"total_distance": METRES * 0.75, "total_timer_time": 900},
    ],
    ids=["close", "none", "a placeholder", "records lost", "a lap lost"],
)
def test_a_total_that_corrects_nothing_is_passed_over(session):
    read = read_activity(fit_bytes(INDOORS, **session))
    assert (read.total_distance_m, read.warnings, read.questions) == (METRES, (), ())


def test_a_total_far_from_the_records_is_asked_about():
    data = fit_bytes(INDOORS, total_distance=10_000)
    read = read_activity(data)
    assert (read.total_distance_m, read.questions[0].assumed) == (METRES, "records")
    assert read_activity(data, choices={"distance-source": "total"}).total_distance_m == 10_000


def test_what_a_total_has_over_a_late_first_fix_goes_before_that_fix():
    fixed = np.where(RUN.time_s >= 300, 1, np.nan)
    activity = replace(faults.positions_only(RUN), latitude=RUN.latitude * fixed)
    read = read_activity(fit_bytes(activity, total_distance=METRES))
    np.testing.assert_allclose(read.distance_m[300:], RUN.distance_m[300:], atol=15)


def test_laps_give_the_distance_and_the_pace_where_the_records_have_none():
    laps = [(400, 400), (100, 0), (500, 625), (200, 100)]
    read = read_activity(tcx_bytes(replace(PULSE_ONLY, laps_s=(400, 500, 1000)), lap_totals=laps))
    assert read.total_distance_m == 1125
    assert read.speed_m_s[[0, 399, 400, 499, 500, 1200]].tolist() == [1, 1, 0, 0, 1.25, 0.5]


def test_one_total_gives_a_distance_and_invents_no_speed():
    read = read_activity(fit_bytes(PULSE_ONLY, total_distance=4000))
    assert (read.total_distance_m, read.speed_m_s) == (4000, None)
    assert analyse(read).whole.distance_m == 4000


def test_an_odometer_that_is_only_a_total_spread_evenly_follows_the_speed():
    read = read_as("fit", replace(INDOORS, distance_m=np.linspace(0, METRES, 1201).round(2)))
    # The speed has a sensor's noise. The straight line is over 100 m out.
    np.testing.assert_allclose(read.distance_m, RUN.distance_m, atol=10)
    assert read.total_distance_m == METRES


@pytest.mark.parametrize("starts_s", [(1000,), (400, 800), (200, 400, 600, 800, 1000)])
def test_laps_that_give_the_running_total_leave_the_distance_alone(starts_s):
    edges = [0, *starts_s, 1200]
    laps = list(zip(np.diff(edges), RUN.distance_m[edges[1:]], strict=True))
    read = read_activity(tcx_bytes(replace(INDOORS, laps_s=starts_s), lap_totals=laps))
    assert (read.total_distance_m, read.questions, needing_attention(read.warnings)) == (METRES, (), [])
    assert [lap.distance_m for lap in read.laps] == pytest.approx(np.diff(RUN.distance_m[edges]))


def test_a_short_first_lap_and_a_long_second_are_no_running_total():
    laps = [(30, RUN.distance_m[30]), (1170, METRES - RUN.distance_m[30])]
    read = read_activity(tcx_bytes(replace(INDOORS, laps_s=(30,)), lap_totals=laps))
    assert read.laps[1].distance_m == pytest.approx(laps[1][1])


@pytest.mark.parametrize(
    "activity", [RUN, replace(outing("cycling"), latitude=None, longitude=None)], ids=["outdoors", "a ride"]
)
def test_a_total_short_of_an_odometer_that_the_speed_confirms_is_only_offered(activity):
    metres = activity.total_distance_m
    data = fit_bytes(activity, total_distance=round(0.94 * metres))
    read = read_activity(data)
    assert (read.total_distance_m, read.questions[0].assumed) == (metres, "records")
    assert "the device's total is" in read.warnings[0]
    assert read_activity(data, choices={"distance-source": "total"}).total_distance_m == round(0.94 * metres)


@pytest.mark.parametrize(("speed", "total"), [(0.94, 0.94), (1, 1.06)], ids=["by the speed", "longer"])
def test_a_total_wins_outdoors_if_the_speed_agrees_with_it_or_it_counts_more_ground(speed, total):
    read = read_activity(fit_bytes(faults.with_speed_times(RUN, speed), total_distance=round(total * METRES)))
    assert read.total_distance_m == round(total * METRES)
