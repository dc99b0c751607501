"""One run against the athlete's earlier ones, and their heart rate over the weeks."""

import math
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from components.answers.usual import NoArguments, Outings, season, usual_line
from npcp_core import Method, NpcpError, analyse, trend_frame
from npcp_core.activity.demos.season import season_run
from npcp_core.following.series import Member
from npcp_core.following.steady_state import SteadyState, measure_steady_state
from npcp_core.following.trend import heart_rate_trend
from npcp_core.following.usual import against_usual
from npcp_core.settings import Display
from npcp_core.units import Units
from tests.following.noise import NOISES, false_rate
from tests.following.sessions import repetitions, steady, stepped

FIRST = datetime(2025, 3, 1, 7, tzinfo=UTC)
KM = Units.choose(Display(), "running")


def measured(activity):
    return measure_steady_state(analyse(activity, Method(by="auto")))


def runs(heart_rates, speeds=3.0, drifts=None, minutes=40, days_apart=3):
    columns = np.broadcast_arrays(heart_rates, speeds, np.array(drifts, dtype=object), minutes)
    return tuple(
        Member(
            str(number),
            FIRST + timedelta(days_apart * number),
            SteadyState(
                measure="pace",
                level=speed,
                heart_rate=heart_rate,
                before_repetitions=False,
                duration_s=60 * length,
                drift_bpm=drift,
            ),
        )
        for number, (heart_rate, speed, drift, length) in enumerate(zip(*columns, strict=True))
    )


def line(outings, at=-1, with_drift=True):
    usual = against_usual(outings[at], outings)
    return usual and usual.line(with_drift=with_drift)


def test_the_steady_state_is_of_minutes_8_to_30():
    state = measured(stepped([(470, 3.0, 110), (1340, 3.0, 140), (1800, 3.0, 165)]))
    assert (state.level, state.heart_rate, state.duration_s) == (3.0, 140, 3610)


@pytest.mark.parametrize("speed", [0, 1.3])
def test_a_stop_or_a_walk_is_left_out_with_the_recovery_from_it(speed):
    state = measured(stepped([(900, 3.0, 140), (100, speed, 140), (80, 3.0, 100), (900, 3.0, 140)]))
    assert (state.level, state.heart_rate) == pytest.approx((3.0, 140), abs=0.02)


def test_the_recovery_from_a_pause_is_left_out():
    run = stepped([(900, 3.0, 140), (80, 3.0, 100), (900, 3.0, 140)])
    assert measured(replace(run, time_s=run.time_s + 300 * (run.time_s >= 900))).heart_rate == 140


def test_a_climb_counts_as_the_flat_speed_that_costs_the_same():
    run = steady(2.5, 150)
    # Minetti's cost at 5% is 4.685 J/kg/m, against 3.6 on the flat.
    assert measured(replace(run, elevation_m=0.05 * run.distance_m)).level == pytest.approx(3.25, abs=0.01)


def test_an_interval_session_counts_by_its_warm_up_if_that_is_long_enough():
    work = [(240, 4.2, 175), (90, 1.9, 150)] * 4
    state = measured(stepped([(900, 2.6, 130), *work, (300, 2.3, 140)]))
    assert (state.level, state.heart_rate, state.drift_bpm) == (2.6, 130, None)
    assert measured(repetitions(240)) is None
    earlier = runs([130] * 5, 2.6)
    usual = against_usual(Member("", FIRST + timedelta(30), state), earlier)
    assert (
        usual.line(with_drift=False) == "Before the repetitions, about your usual heart rate for this pace."
    )


def test_the_drift_of_a_tempo_run_is_not_set_against_that_of_easy_runs():
    run = stepped([(900, 2.7, 130), (1800, 3.9, 160), (600, 2.7, 135)])
    analysis = analyse(
        replace(run, heart_rate=(run.heart_rate + run.time_s / 200).round()), Method(by="auto")
    )
    assert analysis.explanation.drift_bpm > 5
    assert measure_steady_state(analysis).drift_bpm is None


def test_a_ride_is_measured_by_its_power_or_not_at_all():
    ride = steady(8.0, 135, sport="cycling")
    state = measured(replace(ride, power_w=np.full(len(ride), 190.0)))
    assert (state.measure, state.level) == ("power", 190)
    assert measured(ride) is None
    assert measured(steady(2.0, 135, sport="hiking")) is None
    assert measured(replace(steady(3.0, 135), heart_rate=None)) is None


@pytest.mark.parametrize(
    ("heart_rates", "words"),
    [
        ([140, 141, 139, 140, 141, 149], "Heart rate was 9 bpm higher than usual for this pace."),
        ([140, 141, 139, 140, 141, 130], "Heart rate was 10 bpm lower than usual for this pace."),
        ([140, 141, 139, 140, 141, 147], "About your usual heart rate for this pace."),
        ([140, 147, 133, 140, 146, 149], "Heart rate was within your day-to-day range for this pace."),
        ([141, 139, 140, 141, 160], None),
    ],
)
def test_the_line_says_no_more_than_the_earlier_runs_allow(heart_rates, words):
    assert line(runs(heart_rates)) == words


def test_the_athletes_own_response_to_pace_is_learned():
    speeds = np.array([2.6, 3.2, 2.8, 3.4, 2.7, 3.3, 2.9, 3.0] * 3 + [3.8])
    outings = runs(140 + 110 * np.log(speeds / 3), speeds)
    assert against_usual(outings[-1], outings).difference_bpm == pytest.approx(0, abs=2.5)


def test_only_recent_earlier_runs_at_a_nearby_pace_that_are_not_left_out_count():
    outings = runs([140] * 5 + [150] * 20)
    assert line(outings, 5).startswith("Heart rate was 10 bpm higher")
    assert line(outings).startswith("About your usual")
    assert line((replace(outings[0], left_out=True), *outings[1:]), 5) is None
    assert line(runs([140] * 6, days_apart=40)) is None
    assert line(runs([140] * 6, [3] * 5 + [5])) is None


def test_drift_is_set_against_runs_of_a_like_length_where_the_story_gives_it():
    drifts, minutes = [14, 3, 14, 4, 17, 2, 16, 3, 25, 5, 21, 4, 31], [100, 40] * 6 + [110]
    outings = runs(140, drifts=drifts, minutes=minutes)
    assert line(outings).endswith(" Drift was 31 bpm, against your usual 16.")
    assert line(outings, 6).endswith(" A drift of 16 bpm is normal for you.")
    assert line(runs(140, drifts=[-1] * 5 + [9])).endswith(" Drift was 9 bpm, where you usually have none.")
    assert line(outings, 5) == line(outings, with_drift=False) == "About your usual heart rate for this pace."


@pytest.mark.parametrize(
    ("levels", "days_apart", "words", "change"),
    [
        ([146, 140], 3, "is 6 bpm lower than in March.", -6),
        ([150, 145, 140], 3, "is 10 bpm lower than in March.", -10),
        ([140, 150, 143], 3, "is 7 bpm lower than in March and April.", -7),
        ([140, 146], 1, "is 6 bpm higher than between 1 March and 10 March.", 6),
        ([140, 146], 20, "is 6 bpm higher than between March and August 2025.", 6),
        ([140, 142], 3, "shows no clear change since 1 March.", 0),
    ],
)
def test_the_sentence_compares_the_latest_phase_with_where_the_change_began(
    levels, days_apart, words, change
):
    trend = heart_rate_trend(runs(np.repeat(levels, 10), 1000 / 350, days_apart=days_apart), KM)
    assert (trend.sentence(), trend.change) == (f"At 5:50 /km your heart rate {words}", change)


def test_slower_runs_are_no_loss_of_fitness_and_faster_ones_hide_no_gain():
    speeds = np.tile([2.9, 3.1, 3.0, 2.8, 3.2], 8) * np.repeat([1, 0.88], 20)
    heart_rates = 145 + 85 * np.log(speeds / 3)
    assert heart_rate_trend(runs(heart_rates, speeds), KM).change == 0
    fitter = runs(heart_rates[::-1] - np.repeat([0, 8], 20), speeds[::-1])
    assert heart_rate_trend(fitter, KM).change == pytest.approx(-8, abs=1)


def test_one_ill_day_makes_no_phase():
    assert heart_rate_trend(runs([140, 141, 139] * 6 + [165]), KM).change == 0


@pytest.mark.parametrize("count", [10, 50])
def test_noise_seldom_gets_a_second_phase(count):
    for name in ("normal", "heavy-tailed (t, 3)"):
        assert false_rate(NOISES[name], count, trials=150) <= 0.05


def test_the_frame_has_a_row_for_every_activity_oldest_first():
    activities = [steady(3.0, 152 if week == 6 else 140, week=week) for week in range(7)]
    undated = replace(activities[0], start=None)
    frame = trend_frame([undated, analyse(activities[6]), activities[5], *activities[:6]])
    assert frame["unusual"].tolist() == [False] * 7 + [True, False]
    assert frame["difference_bpm"].tolist() == pytest.approx(
        [*[math.nan] * 5, 0, 0, 12, math.nan], nan_ok=True
    )
    assert frame["start"][8] == activities[6].start
    assert frame.attrs == {
        "summary": "At 5:35 /km your heart rate shows no clear change since 19 May.",
        "change_bpm": 0,
    }
    assert trend_frame([]).attrs["summary"] == "Add 6 more runs with heart rate to see a trend."
    with pytest.raises(NpcpError, match="not a str"):
        trend_frame(["run.fit"])


def test_the_simulated_season_ends_on_an_unusual_day_whose_drift_is_the_storys():
    summaries = season(NoArguments())["summaries"]
    *others, own = ({"start": each.start, "steady_state": each.steady_state} for each in summaries.values())
    last = season_run(list(summaries)[-1])
    [told] = [each.text for each in analyse(last, Method(by="auto")).story if each.cause == "drift"]
    text = usual_line(Outings(own=own, others=others, tells_drift=True))["text"]
    assert "bpm higher than usual" in text
    assert f" {text.partition('Drift was ')[2].partition(',')[0]}" in told
    assert "against your usual" in text
    assert last.simulated
    assert all("simulated" in each.title for each in summaries.values())
