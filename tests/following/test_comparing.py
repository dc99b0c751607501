import gzip
import json
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from benchmarks import trends
from components.tools.compare import Following, follow
from npcp_core import Method, analyse
from npcp_core.corrections.model import Corrections
from npcp_core.editing.saved_edits import Edit, edited
from npcp_core.following.likeness import Effort, Likeness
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

    table = reply["trend"]["table"]
    ours, theirs = (dict(zip(table["titles"], row, strict=True)) for row in table["rows"])
    assert [ours[f"Rep {number}"] for number in (2, 3, 4)] == ["5:00", "4:50", "–"]
    assert [theirs[f"Rep {number}"] for number in (3, 4, 6)] == ["–", "4:40", "4:40"]
    assert (ours["Other lengths"], theirs["Other lengths"]) == ("Rep 1", "Reps 1–3")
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
        trend = followed(own, others)["trend"]
        assert (trend["title"], trend["keys"]) == ("600 m repetitions", ["", "1", "0"])
        assert "Other lengths" not in trend["table"]["titles"]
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
    assert all(word in summary.search for word in ("7x800", "8x800", "800", "tuesday", "club"))
    assert summarise(saved(activity, "3x2km")).plan == ""

    trend = followed(saved(repetitions(210, metres=800, week=2)), {"other": summary})["trend"]
    assert [row[trend["table"]["titles"].index("Plan")] for row in trend["table"]["rows"]] == [
        "–",
        summary.plan,
    ]


def test_a_released_summary_still_joins_its_series():
    backup = Path(__file__).parents[1] / "released" / "bd094d8" / "library.npcp-backup"
    records = map(json.loads, gzip.decompress(backup.read_bytes()).splitlines()[1:])
    summaries = (Summary.parse(each["listing"]["summary"]) for each in records)
    old = next(each for each in summaries if each.likenesses and not each.likenesses[0].steady)
    efforts = old.likenesses[0].efforts
    own = mixed(*((each.seconds, 1000 / each.level) for each in efforts))
    trend = followed(saved(own), {"old": old})["trend"]
    assert (old.version, sorted(trend["keys"])) == (1, ["", "old"])
    assert f"Rep {len(efforts)}" in trend["table"]["titles"]


@pytest.fixture(scope="module")
def trend_of():
    """The trend of steady runs ten days apart at these speeds, and then one at 3 m/s in October 2025."""
    last_day = datetime(2025, 10, 10, tzinfo=UTC)
    own = saved(steady(3.0, 140, start=last_day))
    summary = summarise(own)

    def trend(speeds, **request):
        sessions = {}
        for back, speed in enumerate(reversed(speeds), 1):
            effort = Effort(start=0, end=1800, level=float(speed), heart_rate=140)
            like = Likeness(**dict(summary.likenesses[0]) | {"efforts": (effort,)})
            changes = {"fingerprint": str(back), "start": last_day - timedelta(days=10 * back)}
            sessions[str(back)] = summary.model_copy(update=changes | {"likenesses": (like,)})
        return followed(own, sessions, **request)["trend"]

    return trend


def test_the_latest_phase_leads_and_each_is_drawn(trend_of):
    course = np.append(np.full(33, 3.0), np.linspace(3 / 1.18, 3, 16)[:-1])
    trend = trend_of(course * (1 + 0.002 * np.random.default_rng(0).standard_normal(48)))
    assert trend["sentence"] == (
        "Up 18% since May, after a drop of 15%. "
        "That is speed for each beat in the last 16 of 49 sessions over 16 months."
    )
    before, since, _ = trend["figures"][1]["data"]
    assert (before["x"][1][:10], since["x"][0][:10]) == ("2025-05-03", "2025-05-13")
    assert [*before["y"], *since["y"]] == pytest.approx(np.array([3, 3, 3 / 1.18, 3]) * 60 / 140, rel=0.01)
    assert trend_of([3.3] * 20 + [3.0] * 9)["sentence"].startswith("Down 9% in July, and level since.")


@pytest.mark.parametrize("count", [10, 50])
def test_noise_seldom_gets_a_phase_or_a_slope(count):
    for name in ("normal", "with outliers (t, 3)"):
        assert trends.false_rates(trends.NOISES[name], count, trials=150)[1] <= 0.04


def test_a_session_can_be_left_out_of_the_trend(trend_of):
    speeds = [2.7, 2.76, 3.6, 2.88, 2.94]
    assert trend_of(speeds)["sentence"].endswith("no clear trend.")
    trend = trend_of(speeds, left_out=["3"])
    assert trend["sentence"] == "5 sessions over 7 weeks (1 left out): speed for each beat rose 11%."
    assert [key for key, left_out in zip(trend["keys"], trend["left_out"], strict=True) if left_out] == ["3"]
    assert trend["figures"][1]["data"][-1]["marker"]["symbol"].count("circle-open") == 1
    assert "40" in trend_of([3.0] * 40, left_out=["40"])["keys"]


def test_two_dated_series_with_the_same_values_are_different_activities():
    activity = replace(steady(3, 140), timed=False)
    days = np.datetime64("2020-01-01") + np.arange(len(activity))
    prints = {summarise(saved(replace(activity, dates=each))).fingerprint for each in (days, days + 1)}
    assert len(prints) == 2
