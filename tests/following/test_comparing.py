import gzip
import json
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import numpy as np
import pytest

from components.tools.compare import Following, follow
from npcp_core import Method, analyse
from npcp_core.corrections.model import Corrections
from npcp_core.editing.saved_edits import Edit, edited
from npcp_core.following.summary import Summary, summarise
from npcp_core.saved.document import Saved, to_document
from tests.following.sessions import repetitions, steady, stepped


def saved(activity, plan=""):
    return Saved(analyse(activity, Method(by="auto"), corrections=Corrections(plan=plan)))


def mixed(*work, week=0):
    """Repetitions of (seconds, seconds a kilometre)."""
    steps = [step for seconds, pace in work for step in ((seconds, 1000 / pace, 170), (90, 1.9, 130))]
    return stepped([(600, 2.4, 125), *steps[:-1], (400, 2.2, 125)], week=week)


def followed(own, sessions, **request):
    return follow(Following(document=to_document(own), sessions=sessions, **request))


def test_each_session_keeps_its_own_numbers_and_what_is_left_out_is_said():
    own = saved(mixed((480, 306), (240, 300), (240, 290), week=1), "8min + 2x4min")
    other = saved(mixed(*[(60, 240)] * 3, *[(240, 280)] * 3), "3x1min + 3x4min")
    reply = followed(own, {"other": summarise(other)}, other=to_document(other), other_key="other")

    assert column(reply, "Repetitions") == ["5:00 4:50 (without rep 1)", "4:40 4:40 4:40 (without reps 1–3)"]
    assert [row[0] for row in reply["pairing"]["table"]["rows"]] == ["2 and 4", "3 and 5", "6", "These"]
    assert reply["pairing"]["note"].endswith("another length: rep 1 of 26 May 2024; reps 1–3 of 19 May 2024.")


def test_a_session_stays_in_its_series_whatever_it_is_called():
    others = {
        str(week): summarise(saved(repetitions(140, metres=600, week=week), "4x600m")) for week in (0, 1)
    }
    by_distance = saved(repetitions(150, metres=600, week=2))
    by_time = saved(by_distance.analysis.activity, "4x2:30")
    moved = edited(by_distance, Edit(action="move", at=750, to=760))
    assert by_time.analysis.session.summary.startswith("4 × 2:30")
    for own in (by_distance, by_time, moved):
        reply = followed(own, others)
        trend = reply["trend"]
        assert (reply["kinds"][0][1], trend["keys"]) == ("600 m repetitions", ["", "1", "0"])
        assert "without" not in "".join(column(reply, "Repetitions"))
    assert followed(saved(repetitions(190, metres=800), "4x800m"), others)["trend"] is None


def test_long_blocks_of_different_lengths_are_not_taken_for_one_length():
    session = saved(mixed((2462, 300), (3155, 300)), "41:02 + 52:35").analysis
    sets = tuple(replace(each, by=None, value=None) for each in session.session.intervals.sets)
    session.__dict__["session"] = replace(
        session.session, intervals=replace(session.session.intervals, sets=sets)
    )
    assert [(like.by, len(like.efforts)) for like in summarise(Saved(session)).likenesses] == [(None, 2)]


def test_the_plan_names_the_session_and_the_search_has_its_words():
    tuesday = datetime(2024, 5, 21, 18, tzinfo=UTC)
    activity = repetitions(200, metres=800, count=7, start=tuesday, description="Windy, with the Club")
    summary = summarise(saved(activity, "8x800 @3:20"))
    assert summary.plan == "8 × 800 m in 3:20"
    assert summary.sentences["km pace"].startswith("7 × 800 m")
    assert summary.sentences["km pace"].endswith("(plan: 8 × 800 m in 3:20)")
    assert all(word in summary.search for word in ("7x800m", "Tuesday", "May", "Club"))
    assert summarise(saved(activity, "3x2km")).plan == ""

    trend = followed(saved(repetitions(210, metres=800, week=2)), {"other": summary})["trend"]
    assert trend["plans"] == ["", summary.plan]


def test_a_released_summary_still_joins_its_series():
    backup = Path(__file__).parents[1] / "released" / "bd094d8" / "library.npcp-backup"
    records = map(json.loads, gzip.decompress(backup.read_bytes()).splitlines()[1:])
    summaries = (Summary.parse(each["listing"]["summary"]) for each in records)
    old = next(each for each in summaries if each.likenesses and not each.likenesses[0].steady)
    old = old.model_copy(update={"start": datetime(2024, 5, 1, tzinfo=UTC)})
    own = mixed(*((each.seconds, 1000 / each.level) for each in old.likenesses[0].efforts))
    assert (old.version, sorted(followed(saved(own), {"old": old})["trend"]["keys"])) == (1, ["", "old"])


def followed_last(activities, **request):
    """Compare's reply for the last of these activities."""
    *others, own = map(saved, activities)
    return followed(own, {str(number): summarise(each) for number, each in enumerate(others)}, **request)


def column(reply, title):
    table = reply["trend"]["table"]
    return [row[table["titles"].index(title)] for row in table["rows"]]


def test_flat_and_hilly_runs_are_followed_together_and_each_point_names_its_run():
    runs = [steady(1000 / 300, 150 if week < 3 else 143, week=week) for week in range(6)]
    climb = steady(1000 / 300 * 3.6 / 4.685, 143, week=6)
    reply = followed_last([*runs, replace(climb, elevation_m=0.05 * climb.distance_m)])
    assert reply["trend"]["sentences"] == [
        "At 5:00 /km your heart rate is 7 bpm lower than between 19 May and 2 June."
    ]
    plot = reply["trend"]["plots"][0]
    *phases, points = plot["figure"]["data"]
    assert [each["y"][0] for each in phases] == pytest.approx([150, 143], abs=0.1)
    assert [plot["keys"][each] for each in points["customdata"]] == [*"012345", ""]
    assert column(reply, "Distance")[:2] == ["4.61 km", "6.00 km"]
    assert (reply["shortage"], reply["other_key"]) == ("", "5")


def test_too_few_runs_get_no_sentence_and_a_copy_or_a_run_left_out_does_not_count():
    runs = [steady(3, 140, week=week) for week in (0, 0, 1, 2, 3, 4)]
    assert followed_last(runs[:1])["shortage"] == "Add 5 more runs with heart rate to see a trend."
    assert followed_last(runs)["shortage"] == "Add 1 more run with heart rate to see a trend."
    reply = followed_last(runs, left_out=["3"])
    assert (reply["shortage"][:10], reply["trend"]["sentences"]) == ("Add 2 more", [])
    assert reply["trend"]["left_out"] == [False, False, True, False, False]
    assert reply["trend"]["plots"][0]["figure"]["data"][-1]["marker"]["symbol"].count("circle-open") == 1


def test_a_run_is_paired_with_the_last_one_of_a_like_length():
    runs = [stepped([(60 * minutes, 3, 140)], week=week) for week, minutes in enumerate((60, 30, 65))]
    assert followed_last(runs)["other_key"] == "0"
    assert followed_last(runs[1:])["other_key"] == "0"


def rested(week, low_bpm, seconds=90, speed=1.9):
    """4 × 1 km at 170 bpm, with rests at this heart rate."""
    work = [(250, 4.0, 170), (seconds, speed, low_bpm)] * 4
    return stepped([(600, 2.4, 125), *work[:-1], (400, 2.2, 125)], week=week)


def test_the_fall_of_heart_rate_is_followed_over_rests_of_one_length_and_kind():
    unlike = [rested(0.3, 100, seconds=180), rested(0.6, 100, speed=0)]
    reply = followed_last([*unlike, *(rested(week, 140 if week < 3 else 130) for week in range(6))])
    assert reply["trend"]["sentences"][1].startswith(
        "In rests like these, the fall in your heart rate is 10 bpm larger than "
    )
    assert [len(each["keys"]) for each in reply["trend"]["plots"]] == [8, 6]
    assert column(reply, "Fall in rests")[0] == "40 in 90 s"


def test_sessions_with_no_heart_rate_are_followed_by_their_pace():
    sessions = [replace(repetitions(280 - 12 * (week > 2), week=week), heart_rate=None) for week in range(6)]
    assert followed_last(sessions)["trend"]["sentences"][0].startswith("Your pace is 12 s faster than ")


def test_two_tempo_runs_are_paired_block_against_block():
    one, other = (
        saved(stepped([(900, easy, 130), (1200, 1000 / pace, 168), (600, easy, 135)], week=week))
        for week, easy, pace in ((1, 2.7, 255), (0, 2.75, 259))
    )
    pairing = followed(one, {"0": summarise(other)}, other=to_document(other), other_key="0")["pairing"]
    assert ["Pace", "4:15 /km", "4:19 /km", "4 s faster"] in pairing["table"]["rows"]
    assert pairing["figure"]["layout"]["xaxis"]["range"][1] == pytest.approx(1200, abs=15)


def test_two_dated_series_with_the_same_values_are_different_activities():
    activity = replace(steady(3, 140), timed=False)
    days = np.datetime64("2020-01-01") + np.arange(len(activity))
    prints = {summarise(saved(replace(activity, dates=each))).fingerprint for each in (days, days + 1)}
    assert len(prints) == 2
