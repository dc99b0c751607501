"""Each boundary's range in an activity, and what every output says of it."""

import csv
import io
import math
from dataclasses import replace

import numpy as np
import pytest
from lxml import html
from matplotlib.collections import PolyCollection

from components.view.build import build_view
from npcp_core import Corrections, Method, NpcpError, analyse, demo, segments_frame, series, timeline_figure
from npcp_core.command.result import result_for
from npcp_core.command.table import table_for
from npcp_core.display.rows import rows_for
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from npcp_core.units import clock
from tests import naive
from tests.stepped import doubtful_run, stepped, with_path


def doubts(analysis):
    return [row.doubt for row in rows_for(Saved(analysis))]


def test_the_ranges_are_the_oracles_in_samples_that_include_a_dropout():
    known = np.round(140 + np.cumsum(np.random.default_rng(1).normal(0, 0.8, 400)))
    analysis = analyse(stepped([430], heart_rate=np.insert(known, 100, [np.nan] * 30)))
    samples = np.flatnonzero(np.isfinite(analysis.activity.heart_rate))
    changepoints = np.searchsorted(samples, analysis.segmentation().changepoints)
    expected = naive.boundary_ranges(known, changepoints, min_segment_length=20)
    assert [[each.first, each.last] for each in analysis.ranges()] == samples[list(expected)].tolist() != []


def test_a_fixed_boundary_has_no_range_and_no_range_ends_in_a_barred_stretch():
    corrections = Corrections(fixed=[1500], barred=[(100, 470)])
    analysis = analyse(demo("hilly"), corrections=corrections)
    for count, ranges in zip(analysis.counts, analysis.ranges_at(analysis.counts), strict=True):
        for at, found in zip(analysis.segmentation(count).changepoints, ranges, strict=True):
            assert (found is None) == (at == 1500)
            assert found is None or found.first <= at <= found.last
            assert found is None or not (100 <= found.first < 470 or 100 <= found.last < 470)


def test_the_ends_of_repetitions_are_fixed_but_a_coarser_segmentation_has_ranges():
    analysis = analyse(demo("intervals"), Method(by="auto"))
    assert analysis.ranges() == (None,) * 12
    assert sum(each is not None for each in analysis.ranges(13)) == 1
    assert None not in analysis.ranges(3)
    assert analysis.ranges_at([3, 13]) == [analysis.ranges(3), analysis.ranges(13)]


def test_a_saved_analysis_that_cannot_be_searched_again_has_no_ranges():
    assert replace(doubtful_run(), method=Method(by="power")).ranges() == (None,) * 4


def test_a_saved_boundary_between_two_others_with_no_reading_has_no_range():
    activity = stepped([100, 50, 100], heart_rate=[120, np.nan, 160])
    assert with_path(activity, [110, 130]).ranges() == (None, None)


def test_a_large_step_is_sharp_a_small_one_is_not_and_an_even_rise_is_gradual():
    analysis = doubtful_run()
    small = analysis.ranges()[1]
    minutes = math.ceil(max(1200 - small.first, small.last - 1200) / 60)
    assert minutes > 1
    assert doubts(analysis) == ["", "", f"within {minutes} min", "", "gradual"]


def test_a_boundary_that_fits_anywhere_between_near_neighbours_is_not_sharp():
    assert doubts(with_path(stepped([300], heart_rate=[140]), [100, 140, 180]))[2] == "within 1 min"


def test_a_series_with_no_times_is_sharp_only_to_the_sample():
    values = np.repeat([0.0, 9, 18], 100)
    values[199] = 13.5
    assert doubts(analyse(series(values), Method(model="slope"))) == ["", "", "within 1 sample"]


def test_every_output_gives_the_same_range_in_elapsed_time():
    analysis = doubtful_run(pause=(300, 100))
    saved, small, words = Saved(analysis), analysis.ranges()[1], doubts(analysis)[2]
    first_s, last_s = small.first + 100, small.last + 100

    segments = result_for(saved, "run")["segments"]
    assert (segments[0]["start_range_s"], segments[2]["start_range_s"]) == (None, [first_s, last_s])
    assert [each["gradual"] for each in segments] == [False] * 4 + [True]
    frame = segments_frame(analysis)
    assert frame.loc[3, ["earliest_start_s", "latest_start_s"]].tolist() == [first_s, last_s]
    assert frame["gradual"].tolist() == [False] * 4 + [True]
    rows = list(csv.DictReader(io.StringIO(export(saved, "csv").content.decode("utf-8-sig"))))
    assert rows[2]["Latest start (h:mm:ss)"] == f"0:{clock(last_s)}"
    assert [row["Gradual"] for row in rows] == [""] * 4 + ["yes"]
    assert any("21:40" in line and words in line for line in table_for(saved, details=False))
    assert f"about 21:40, {words}" in html.fromstring(export(saved, "html").content).text_content()

    ranges = build_view(saved)["ranges"]
    uncertain, gradual = (ranges["distinct"][place] for place in ranges["by_count"]["4"])
    assert uncertain == {"at": 1200, "first": small.first, "last": small.last, "doubt": words}
    assert (gradual["at"], gradual["doubt"]) == (2400, "gradual")

    drawn = timeline_figure(analysis).axes[0].collections
    (bands,) = (each for each in drawn if isinstance(each, PolyCollection))
    assert bands.get_paths()[0].get_extents().intervalx.tolist() == [first_s, last_s]
    assert [line[0, 0] for line in drawn[0].get_segments()] == [700, 1900]


def test_a_count_above_the_limit_names_the_limit():
    analysis = analyse(series(np.random.default_rng(0).normal(size=600)))
    with pytest.raises(NpcpError, match="at most 500 changepoints, not 501"):
        analysis.segmentation(501)
    with pytest.raises(NpcpError, match="shortest segment"):
        doubtful_run().segmentation(501)
