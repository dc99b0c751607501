import gzip
from dataclasses import replace

import numpy as np
import pytest

from npcp_core import Method, NpcpError, analyse, read_activity, read_file
from npcp_core.editing.saved_edits import Edit, edited
from npcp_core.following import pair
from npcp_core.following.series import commonest_title, dates_by_key, like_sessions, neighbour
from npcp_core.following.summary import Summary, fingerprint, summarise
from npcp_core.saved.document import Saved, from_document, to_document
from tests.activity.builders import FIT_START, fit_bytes
from tests.following.sessions import repetitions, steady, stepped
from tests.staircase import staircase


def saved(activity, by="auto"):
    return Saved(analyse(activity, Method(by=by)))


def series(*activities):
    """The sessions that are like the last, which is on view."""
    *others, own = (summarise(saved(each)) for each in activities)
    keyed = {"": own} | {str(number): each for number, each in enumerate(others)}
    return like_sessions(keyed, own.likenesses[0], own.sport)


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
    assert len(summary.model_dump_json()) < 1200
    assert Summary.parse(summary.model_dump(mode="json")) == summary


def test_sessions_are_alike_by_sport_and_length_of_repetition_not_by_count_or_pace():
    found = series(
        repetitions(280, count=6),
        repetitions(95, metres=400, count=8, week=1),
        repetitions(270, sport="cycling", week=2),
        steady(3, 140, week=3),
        repetitions(260, week=4),
    )
    assert commonest_title(found) == "1 km repetitions"
    assert [each.key for each in found] == ["0", ""]
    assert neighbour(found).key == "0"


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


def test_sessions_on_one_day_are_told_apart():
    found = series(repetitions(280), repetitions(270, week=0.01), repetitions(260, week=1))
    assert list(dates_by_key(found).values()) == ["19 May 2024 (1)", "19 May 2024 (2)", "26 May 2024"]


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


def test_one_athletes_real_kilometre_sessions_are_found_together(shared):
    paths = sorted((shared / "workouts").glob("a25-*"), key=lambda path: "x1000m" in path.name)
    found = series(*map(read_file, paths))
    assert len(found) == sum("x1000m" in path.name for path in paths) == 7


def test_two_wholes_differ_by_the_figures_as_shown():
    one, other = saved(steady(3.0, 140)), saved(stepped([(1500, 4.0, 152)]))
    assert pair.stretch_rows(one.analysis.whole, other.analysis.whole, one.units) == [
        ["Time", "30:00", "25:00", "5:00 longer"],
        ["Distance", "5.40 km", "6.00 km", "0.60 km shorter"],
        ["Pace", "5:33 /km", "4:10 /km", "1:23 slower"],
        ["Heart rate", "140 bpm", "152 bpm", "12 bpm lower"],
    ]
