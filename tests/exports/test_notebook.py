import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from npcp_core import NpcpError, analyse, crops, demo, series
from npcp_core.activity.demos.simulator import simulate_run
from npcp_core.exports.notebook import (
    elbow_figure,
    path_frame,
    repetitions_frame,
    segments_frame,
    timeline_figure,
)
from tests.stepped import hill_run, with_path


def test_the_segments_are_numbered_rows_of_numbers():
    frame = segments_frame(hill_run())
    assert frame.loc[2, ["start_s", "distance_m", "mean_heart_rate", "zone"]].tolist() == [
        300,
        750,
        165,
        "Anaerobic",
    ]
    assert frame["power_w"].dtype == float
    assert frame["power_w"].isna().all()
    assert segments_frame(hill_run(), 1)["duration_s"].to_dict() == {1: 300, 2: 600}


def test_the_repetitions_have_the_same_columns_when_there_are_none():
    edges = [780 + 300 * repetition + offset for repetition in range(6) for offset in (0, 180)]
    frame = repetitions_frame(with_path(demo("intervals"), edges, signal="effort", cost="mean"))
    assert frame.index.tolist() == [1, 2, 3, 4, 5, 6]
    assert frame["start_s"].tolist() == pytest.approx(edges[::2], abs=5)
    none = repetitions_frame(hill_run(), 0)
    assert (len(none), none.dtypes.to_dict()) == (0, frame.dtypes.to_dict())


def test_the_path_is_by_count_with_changepoints_in_elapsed_seconds():
    frame = path_frame(hill_run(pause=(450, 100)))
    assert frame["changepoints_s"].to_dict() == {0: (), 1: (300,), 2: (300, 700)}
    assert frame["suggested"].tolist() == [False, False, True]
    assert frame["max_penalty"].tolist() == [np.inf, 100, 10]


def test_the_figure_shows_itself_in_a_notebook():
    figure = timeline_figure(hill_run(), 1, units="mi")
    assert figure.axes[1].get_ylabel() == "Pace, min/mi"
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_a_dated_series_keeps_its_dates_and_its_name():
    flow = pd.Series(np.repeat([1100.0, 850], [28, 72]), range(1871, 1971), name="Flow $\\oops{$")
    analysis = analyse(series(flow))
    frame = segments_frame(analysis, 1)
    assert frame["start_date"].dt.year.tolist() == [1871, 1899]
    assert frame["end_date"].dt.year.tolist() == [1898, 1970]
    assert path_frame(analysis).loc[1, "changepoint_dates"] == ("1899",)

    figure = timeline_figure(analysis)
    (axes,) = figure.axes
    ticks = {
        label.get_text(): place
        for label, place in zip(axes.get_xticklabels(), axes.get_xticks(), strict=True)
    }
    assert (axes.get_ylabel(), ticks["1900"]) == (flow.name, 29)
    assert elbow_figure(analysis).axes[0].get_ylabel() == f"Nonparametric cost of {flow.name}"
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_the_elbow_plots_a_paths_costs_and_an_analysis_adds_the_counts_that_no_penalty_selects():
    # One change gains little here and two gain much, so no penalty selects one.
    values = np.repeat([0.0, 5, 0], 20)
    path = crops(values)

    def marks(source):
        figure = elbow_figure(source)
        assert figure._repr_png_().startswith(b"\x89PNG")
        return {line.get_label(): dict(line.get_xydata()) for line in figure.axes[0].lines}

    none, two = (each.cost for each in path.segmentations)
    assert marks(path)["Best at some penalty"] == {0: none, 2: two}
    assert marks(path)["Suggested: 2 changes"] == {2: two}
    assert marks(analyse(series(values)))["Best with that many changes"][1] > (none + two) / 2
    with pytest.raises(NpcpError, match="analyse or crops"):
        elbow_figure(values)


def test_the_elbow_is_shaded_only_where_the_suggestion_comes_from_it():
    steady = simulate_run([(3600, 3.0)])
    sources = analyse(steady), analyse(series(steady.heart_rate)), crops(steady.heart_rate)
    assert [len(elbow_figure(each).axes[0].patches) for each in sources] == [0, 1, 1]


@pytest.mark.parametrize("function", [segments_frame, repetitions_frame, timeline_figure])
def test_a_count_that_does_not_fit_is_refused(function):
    with pytest.raises(NpcpError, match=r"7000|7,000"):
        function(hill_run(), 7000)


def test_nothing_slow_is_imported_until_it_is_called():
    script = """
import importlib, pkgutil, sys
import npcp_core.display, npcp_core.exports.formats, npcp_core.exports.notebook
for module in pkgutil.iter_modules(npcp_core.display.__path__, "npcp_core.display."):
    importlib.import_module(module.name)
print(sorted({"matplotlib", "pandas", "npcp_core.display.summary"} & set(sys.modules)))
"""
    assert (
        subprocess.check_output([sys.executable, "-c", script], text=True)
        == "['npcp_core.display.summary']\n"
    )


def test_a_plain_series_can_leave_out_the_columns_about_running():
    analysis = analyse(series(np.repeat([0.0, 5, 0], 20)))
    assert {"mean_heart_rate", "zone", "cadence_lock"} <= set(segments_frame(analysis))
    assert list(segments_frame(analysis, drop_empty=True)) == [
        *("start", "end", "start_s", "end_s", "duration_s", "mean_value", "firmness", "change"),
        *("earliest_start_s", "latest_start_s", "gradual"),
    ]
