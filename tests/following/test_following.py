import gzip
from dataclasses import replace

import numpy as np
import pytest

from npcp_core import Method, NpcpError, analyse, read_activity, read_file
from npcp_core.activity.demos.season import season
from npcp_core.editing.saved_edits import Edit, edited
from npcp_core.following import pair
from npcp_core.following.series import Series
from npcp_core.following.summary import Summary, fingerprint, summarise
from npcp_core.following.trend import Trend, trend_sentence
from npcp_core.saved.document import Saved, from_document, to_document
from npcp_core.settings import Display
from tests.activity.builders import FIT_START, fit_bytes
from tests.following.sessions import repetitions, steady, stepped
from tests.staircase import staircase


def saved(activity, by="auto"):
    return Saved(analyse(activity, Method(by=by)))


def series(*activities, **display):
    *others, own = (summarise(saved(each)) for each in activities)
    keyed = [(str(number), each) for number, each in enumerate(others)]
    return Series.around("", own, own.likenesses[0], keyed, own.units(Display(**display)))


def sentence(*activities):
    return trend_sentence(Trend.of(series(*activities)))


def test_a_recording_has_one_fingerprint_whatever_its_name_packing_or_sport():
    content = fit_bytes(staircase())
    activity = read_activity(content, "a.fit")
    restored = from_document(to_document(saved(activity))).analysis.activity
    twins = (
        activity,
        read_activity(gzip.compress(content), "b.fit.gz"),
        activity.with_sport("cycling"),
        restored,
    )
    others = (read_activity(fit_bytes(staircase(), start=FIT_START + 1)), replace(activity, heart_rate=None))
    assert len(set(map(fingerprint, twins))) == 1
    assert len(set(map(fingerprint, (activity, *others)))) == 3


def test_a_summary_is_small_and_has_the_sentence_in_every_unit():
    summary = summarise(saved(repetitions(270, name="14211916346_ACTIVITY")))
    assert (summary.title, summary.date, summary.sport_name) == ("Run", "19 May 2024", "Running")
    assert summary.sentences["km pace"].startswith("4 × 1 km at 4:30 /km")
    assert summary.sentences["mi speed"].startswith("4 × 1 km at 8.3 mph")
    assert len(summary.model_dump_json()) < 1000
    assert Summary.parse(summary.model_dump(mode="json")) == summary


def test_sessions_are_alike_by_sport_and_length_of_repetition_not_by_count_or_pace():
    found = series(
        repetitions(280, count=6),
        repetitions(95, metres=400, count=8, week=1),
        repetitions(270, sport="cycling", week=2),
        steady(3, 140, week=3),
        repetitions(260, week=4),
    )
    assert found.own.likeness.title == "1 km repetitions"
    assert [each.key for each in found.members] == ["0", ""]
    assert found.neighbour.key == "0"


def test_a_mixed_session_is_like_those_of_either_of_its_lengths():
    work = [(270, 1000 / 270, 170), (90, 1.9, 130)] * 3 + [(95, 400 / 95, 175), (90, 1.9, 130)] * 4
    found = summarise(saved(stepped([(600, 2.4, 125), *work, (400, 2.2, 125)]))).likenesses
    assert [(each.title, len(each.efforts)) for each in found] == [
        ("1 km repetitions", 3),
        ("400 m repetitions", 4),
    ]


def test_the_summary_follows_a_correction():
    corrected = edited(saved(repetitions(270)), Edit(action="mark", at=700, repetition=False))
    assert len(summarise(corrected).likenesses[0].efforts) == 3


def test_each_session_is_held_against_the_one_before_and_a_twin_counts_once():
    first = repetitions(280, 170, count=5)
    (_, latest), (_, earlier) = series(first, first, repetitions(270, 172, week=2)).rows()
    assert list(latest.values()) == [
        *("2 Jun 2024", "4:30 /km", "10 s faster", "172 bpm", "2 bpm higher", "1.29 m/beat"),
        *("4:30", "4:30", "4:30", "4:30", "–"),
    ]
    assert (earlier["Pace change"], earlier["Rep 5"]) == ("–", "4:40")


def test_sessions_on_one_day_are_told_apart():
    found = series(repetitions(280), repetitions(270, week=0.01), repetitions(260, week=1))
    assert list(found.dates.values()) == ["19 May 2024 (1)", "19 May 2024 (2)", "26 May 2024"]


@pytest.mark.parametrize(
    ("speeds", "words"),
    [
        ((3.0, 3.1, 3.2, 3.3), "4 sessions over 3 weeks: speed for each beat rose 10%."),
        ((3.0, 2.85, 2.7), "3 sessions over 2 weeks: speed for each beat fell 10%."),
        ((3.0, 3.3, 2.9, 3.2), "4 sessions over 3 weeks: speed for each beat varied, with no clear trend."),
        (
            (3.0, 3.35, 3.3, 3.42, 3.42),
            "5 sessions over 4 weeks: speed for each beat was 14% higher in the last than in the first; "
            "too few sessions to be sure of a trend.",
        ),
        ((3.0, 3.01, 3.0), "3 sessions over 2 weeks: speed for each beat held level."),
        ((3.0, 3.15), "2 sessions over 7 days: speed for each beat was 5% higher in the second."),
    ],
)
def test_a_trend_is_claimed_only_where_the_sessions_agree(speeds, words):
    assert sentence(*(steady(speed, 140, week=week) for week, speed in enumerate(speeds))) == words


def test_a_trend_does_without_heart_rate_but_not_without_dates():
    runs = [steady(speed, 140, week=week) for week, speed in enumerate((3.0, 3.1, 3.2))]
    assert sentence(*(replace(each, heart_rate=None) for each in runs)).endswith(": speed rose 7%.")
    assert "needs two" in sentence(*(replace(each, start=None) for each in runs))


def test_repetitions_are_overlaid_from_their_own_starts():
    both = [saved(repetitions(seconds, pulse)) for seconds, pulse in ((260, 166), (280, 170))]
    likes = [summarise(each).likenesses[0] for each in both]
    pulse, pace = pair.overlaid_repetitions([each.analysis for each in both], likes, both[0].units)
    for side, (seconds, beats) in enumerate(((260, 166), (280, 170))):
        x, y = pace.bold[side]
        assert (x[0], x[-1], np.median(y)) == pytest.approx((0, seconds, seconds), abs=2)
        assert (np.median(pulse.bold[side][1]), len(pulse.faint[side])) == (beats, 4)


def test_any_two_are_segmented_by_one_method_that_suits_both():
    def signals(one, other):
        return [each.analysis.detection.signal for each in pair.by_same_method(one, other)]

    session, stairs = saved(repetitions(270)), saved(staircase())
    assert signals(session, stairs) == ["effort"] * 2
    assert signals(stairs, session) == ["heart-rate"] * 2
    assert signals(stairs, saved(staircase(heart_rate=None))) == ["pace"] * 2
    with pytest.raises(NpcpError, match="no readings in common"):
        signals(stairs, saved(read_activity(b"0.1\n0.5\n0.2\n" * 20)))


def test_the_simulated_season_is_labelled_and_holds_two_series():
    runs = season()
    assert all(each.simulated and "simulated" in each.name for each in runs)
    titles = [summarise(saved(each)).likenesses[0].title for each in runs]
    assert titles == ["1 km repetitions", "Steady runs"] * 6


def test_one_athletes_real_kilometre_sessions_are_found_together(shared):
    paths = sorted((shared / "workouts").glob("a25-*"), key=lambda path: "x1000m" in path.name)
    found = series(*map(read_file, paths))
    assert len(found.members) == sum("x1000m" in path.name for path in paths) == 7


def test_two_wholes_differ_by_the_figures_as_shown():
    one, other = saved(steady(3.0, 140)), saved(stepped([(1500, 4.0, 152)]))
    assert pair.whole_rows(one.analysis, other.analysis, one.units) == [
        ["Time", "30:00", "25:00", "5:00 longer"],
        ["Distance", "5.40 km", "6.00 km", "0.60 km shorter"],
        ["Pace", "5:33 /km", "4:10 /km", "1:23 slower"],
        ["Heart rate", "140 bpm", "152 bpm", "12 bpm lower"],
    ]
