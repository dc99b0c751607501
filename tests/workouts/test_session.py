from dataclasses import replace

import numpy as np
import pytest

from npcp_core import Activity, Method, analyse, demo
from npcp_core.activity.model import Join
from npcp_core.settings import Display
from npcp_core.units import Units
from tests.stepped import stepped, with_path
from tests.workouts.sessions import alternate, analysed, main_set


def triathlon():
    sports = ["swimming", "transition", "cycling", "transition", "running"]
    activity = stepped([1500, 8, 4000, 60, 2501], speed_m_s=[1, 1, 10, 1, 4], heart_rate=[150] * 5)
    return replace(activity, sport="multisport", joins=tuple(map(Join, [0, 1500, 1508, 5508, 5568], sports)))


@pytest.mark.parametrize(
    ("activity", "kind", "summary"),
    [
        (
            stepped([3040, 3041], speed_m_s=[3.125] * 2, heart_rate=[144, 150]),
            "steady",
            "Steady 19 km, every km at 5:20 /km",
        ),
        (
            stepped([2000, 2001], speed_m_s=[2.6, 2.4], heart_rate=[150] * 2),
            "steady",
            "Steady 10 km, slower in the second half: 6:25, then 6:55 /km",
        ),
        (
            stepped([600, 600, 600, 600, 600], speed_m_s=[2.5, 3, 3.5, 4, 2.5]),
            "progression",
            "Progression over 9.3 km, from 6:40 to 4:10 /km",
        ),
        (
            stepped([1000, 1001], speed_m_s=[2.5, 2.5], grade=[0.06, 0]),
            "hilly",
            "Hilly 5 km run with one main climb, 150 m at 6%",
        ),
        (
            stepped([3601], speed_m_s=[8], power_w=[180], sport="cycling"),
            "steady",
            "Steady 28.8 km ride, hardest 20 min at 180 W",
        ),
        (
            stepped([1801], speed_m_s=[5 / 6], sport="swimming"),
            "steady",
            "Steady 1500 m swim, fastest 10 min at 2:00 /100 m",
        ),
        (
            stepped([900, 901], speed_m_s=[1.5, 1], sport="walking"),
            "other",
            "2.2 km walk, slower in the second half: 11:07, then 15:33 /km",
        ),
        (
            stepped([4801], heart_rate=[142], sport=None),
            "steady",
            "Steady 1 h 20 min, hardest 20 min at 142 bpm",
        ),
        (stepped([580, 580], series=[1, 2], timed=False), "other", "1,160 readings, with a mean of 1.5"),
        (stepped([301], speed_m_s=[0]), "other", "5 min run"),
        (
            triathlon(),
            "multisport",
            "Triathlon: 1500 m swim in 25:00, 40 km ride in 1:06:40, 10 km run in 41:40",
        ),
    ],
)
def test_an_outing_is_named(activity, kind, summary):
    session = with_path(activity).session
    assert (session.kind, session.summary, session.intervals) == (kind, summary, None)


def test_the_sentence_follows_the_units():
    session = with_path(stepped([2401], speed_m_s=[1609.344 / 480])).session
    assert (
        session.sentence(Units.choose(Display(units="mi"), "running"))
        == "Steady 5 mi, every mile at 8:00 /mi"
    )


@pytest.mark.parametrize(
    ("key", "signal"), [("intervals", "effort"), ("hilly", "heart-rate"), ("progression", "heart-rate")]
)
def test_each_demo_is_what_it_says_whatever_is_segmented(key, signal):
    automatic = analyse(demo(key), Method(by="auto"))
    assert (automatic.session.kind, automatic.detection.signal) == (key, signal)
    assert with_path(demo(key), [100]).session == automatic.session


@pytest.mark.parametrize("by", ["heart-rate", "pace", "effort", "auto"])
def test_no_segment_spans_two_legs(by):
    analysis = analyse(triathlon(), Method(by=by))
    assert not analysis.corrections
    for count in analysis.counts:
        assert {1500, 1508, 5508, 5568} <= set(analysis.segmentation(count).changepoints)


@pytest.mark.parametrize("size", [1, 2, 7, 61])
def test_the_shortest_activities_have_a_sentence(size):
    activity = Activity(name="", time_s=np.arange(size), heart_rate=np.full(size, 120.0))
    assert analyse(activity, Method(by="auto")).session.summary == f"{size - 1} s at 120 bpm"


def test_a_swims_pace_leaves_out_the_rests_at_the_wall():
    swim = stepped([400, 200, 900, 300, 101], speed_m_s=[1, 0, 1, 0, 1], sport="swimming")
    analysis = with_path(swim, [600, 1499, 1800])
    assert analysis.session.summary == "1400 m swim, fastest 10 min at 1:40 /100 m"
    assert [each.speed_m_s for each in analysis.segments()] == pytest.approx([1, 1, 0, 1], abs=0.01)
    assert with_path(replace(swim, sport="running")).whole.speed_m_s == pytest.approx(1401 / 1901)


def test_a_downhill_skier_is_given_a_speed():
    assert with_path(stepped([901], speed_m_s=[11], sport="alpine_skiing")).session.summary.endswith(
        "39.6 km/h"
    )


@pytest.mark.parametrize(
    ("steps", "kind", "summary"),
    [
        ([(1000, 3), (1500, 4), (1001, 3)], "tempo", "6 km at 4:10 /km, in a 12 km run"),
        ([(800, 2.5), (1000, 4), (801, 2.5)], "tempo", "4 km at 4:10 /km, in an 8 km run"),
        ([(3000, 3), (501, 4)], "fast-finish", "11 km run with a fast finish: 2 km at 4:10 /km"),
        (
            [(2500, 3.2), *alternate([(20, 60)] * 6, 4.2, 2)],
            "intervals",
            "Easy 8 km, then 6 strides of 20 s at 3:58 /km",
        ),
        (
            [(300, 1.4), *alternate([(120, 60)] * 8, 2.6, 1.4)],
            "intervals",
            "Run and walk: 8 × 2 min at 6:25 /km, 1 min walk",
        ),
        (main_set([(900, 3.9)] * 2, (300, 2.6)), "intervals", "2 × 15 min at 4:16 /km, 5 min jog"),
    ],
)
def test_a_structured_run_is_named(steps, kind, summary):
    session = analysed(steps).session
    assert (session.kind, session.summary) == (kind, summary)
    assert (session.block is None, session.intervals is None) == (kind == "intervals", kind != "intervals")


def test_a_block_held_by_power_is_given_as_a_time():
    session = analysed([(900, 150), (1200, 260), (601, 130)], "power_w", sport="cycling").session
    assert session.summary == "20 min at 260 W, in a 45 min ride"


def test_a_run_with_strides_is_not_called_easy_against_its_heart_rate():
    steps = [(2500, 3.2), *alternate([(20, 60)] * 6, 4.2, 2)]
    session = analysed(steps, heart_rate=[175] * len(steps), max_heart_rate=200).session
    assert session.summary.startswith("8 km run, then 6 strides")


def test_a_dated_series_is_named_by_its_span():
    dates = np.arange("1871", "1971", dtype="M8[Y]").astype("M8[s]")
    flow = stepped([50, 50], series=[1, 2], timed=False, dates=dates)
    assert with_path(flow).session.summary == "1871 to 1970, with a mean of 1.5"
