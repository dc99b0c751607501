import base64
import json
from dataclasses import replace

import numpy as np
import pytest

from components.answers.measuring import Zoomed, measure
from components.figures.route import route_figure
from components.view.build import build_view
from npcp_core import Activity, Corrections, Method, analyse, demo
from npcp_core.saved.document import Saved, to_document
from npcp_core.settings import Display
from tests.staircase import LEVELS, staircase


def view_of(activity, **display):
    return build_view(Saved(analyse(activity), Display(**display)))


def values(channel):
    return np.frombuffer(base64.b64decode(channel["values"]), f"<f{channel['bytes']}")


def test_every_segmentation_tiles_the_activity():
    view = view_of(staircase())
    for point in view["path"]:
        segments = [view["segments"][index] for index in point["segments"]]
        assert [each["start"] for each in segments] + [1201] == [0] + [each["end"] for each in segments]
        assert len(segments) == point["count"] + 1


def test_the_true_segments_carry_their_means_and_zones():
    view = view_of(staircase())
    point = next(each for each in view["path"] if each["count"] == 3)
    assert point["colours"] == [0, 1, 2, 3]
    means = [view["segments"][index]["levels"][0][0] for index in point["segments"]]
    assert means == pytest.approx(LEVELS, abs=0.3)


@pytest.mark.parametrize(
    ("sport", "display", "unit", "value"),
    [
        ("running", {}, "/km", 1000 / 3),
        ("running", {"units": "mi"}, "/mi", 1609.344 / 3),
        ("running", {"speed": "speed"}, "km/h", 10.8),
        ("cycling", {}, "km/h", 10.8),
        ("swimming", {}, "/100 m", 100 / 3),
        ("rowing", {}, "/500 m", 500 / 3),
    ],
)
def test_speed_is_in_the_sports_own_unit(sport, display, unit, value):
    panels = view_of(staircase(sport=sport), **display)["panels"]
    panel = next(each for each in panels if each["key"] == "pace")
    assert panel["unit"] == unit
    assert values(panel) == pytest.approx(value)


def test_time_in_zones_is_counted_by_the_second_whatever_the_segments():
    # Every segment's mean is 150, in a zone where no second is spent.
    view = view_of(staircase(heart_rate=np.resize([120.0, 180.0], 1201), max_heart_rate=200))
    assert [time for time, _ in view["zones"]["times"]] == ["10:00", "0:00", "0:00", "10:00"]


def test_a_segment_with_few_readings_is_flagged():
    heart_rate = staircase().heart_rate.copy()
    heart_rate[960:] = np.nan
    segments = view_of(staircase(heart_rate=heart_rate))["segments"]
    flags = {(segment["start"], segment["end"]): segment["flag"] for segment in segments}
    assert (flags[600, 900], flags[900, 1201]) == ("", "heart rate for 1:00")


def test_the_line_across_a_pace_segment_is_the_pace_in_the_table():
    # The watch's speed says 4 m/s, and its distance says 3 m/s, which is 5:33 a kilometre.
    segment = view_of(staircase(heart_rate=None, speed_m_s=np.full(1201, 4.0)))["segments"][0]
    assert segment["levels"][0] == pytest.approx([333, 333], abs=0.5)
    assert "5:33 /km" in segment["cells"]


def test_even_a_constant_pace_has_two_ticks():
    assert len(view_of(staircase())["timeline"]["layout"]["yaxis2"]["tickvals"]) >= 2


def test_faster_is_up_on_the_pace_axis_and_its_ticks_are_clock_times():
    axis = view_of(staircase(speed_m_s=np.linspace(2.5, 5, 1201)))["timeline"]["layout"]["yaxis2"]
    assert axis["range"][0] > axis["range"][1]
    assert dict(zip(axis["tickvals"], axis["ticktext"], strict=True))[240] == "4:00"


def test_the_distance_axis_falls_back_to_time_where_there_is_no_distance():
    assert view_of(staircase(distance_m=None), axis="distance")["axes"][0]["key"] == "time"


@pytest.mark.parametrize("series", [[5.0, 5.0], [1e9, 1e9 + 1, 1e9 + 2], [0.0] * 50])
def test_a_tiny_or_constant_series_has_a_view_with_room_on_each_axis(series):
    view = view_of(Activity(name="bare", time_s=np.arange(len(series)), series=np.array(series), timed=False))
    assert values(view["panels"][0]).tolist() == series
    for figure, name in (("elbow", "xaxis"), ("elbow", "yaxis"), ("timeline", "yaxis")):
        low, high = view[figure]["layout"][name]["range"]
        assert low < high


def test_no_text_from_a_file_enters_a_figure():
    view = view_of(staircase(name="<a href=x>name", sport="<a href=x>sport"))
    assert "href" not in json.dumps([view["elbow"], view["timeline"]])


def test_the_route_keeps_its_proportions_far_north_and_across_the_date_line():
    longitude = (np.linspace(179.99, 180.01, 1201) + 180) % 360 - 180
    activity = replace(staircase(), latitude=np.linspace(59.995, 60.005, 1201), longitude=longitude)
    line = route_figure(activity, analyse(activity).segments(0), ["red"], ["1"])["data"][0]
    assert (line["x"][-1], line["y"][-1]) == pytest.approx((1112, 1112), abs=1)


def test_every_count_up_to_twenty_is_there_whether_or_not_it_is_on_the_path():
    analysis = analyse(demo("hilly"))
    points = build_view(Saved(analysis))["path"]
    assert [point["count"] for point in points[:21]] == list(range(21))
    assert not set(range(21)) <= set(analysis.counts)


@pytest.mark.parametrize("by", ["auto", "heart-rate"])
def test_which_segments_are_repetitions_is_sent_as_python_decides_it(by):
    analysis = analyse(demo("intervals"), Method(by=by, free_path=True))
    for point in build_view(Saved(analysis))["path"]:
        intervals = analysis.intervals(point["count"])
        assert point["work"] == (intervals and [role == "work" for role in intervals.roles])


def test_splits_and_a_zoom_have_the_figures_of_their_stretches():
    saved = Saved(analyse(staircase()))
    view = build_view(saved)
    cells = [view["segments"][place]["cells"][1:4] for place in view["splits"]["segments"]]
    assert (len(cells), cells[0]) == (4, ["5:33", "1.00 km", "5:33 /km"])
    zoomed = measure(Zoomed(document=to_document(saved), start=150, end=450))["cells"]
    assert zoomed[:3] == ["2:30", "5:00", "0.90 km"]
    assert "135 bpm" in zoomed


def test_a_plans_targets_have_room_on_the_pace_axis():
    def pace_range(plan):
        analysis = analyse(demo("intervals"), Method(by="auto"), corrections=Corrections(plan=plan))
        return build_view(Saved(analysis))["timeline"]["layout"]["yaxis2"]["range"]

    slowest, fastest = pace_range("6x3min @3:00")
    assert fastest < 175 < 390 < slowest <= pace_range("")[0]
