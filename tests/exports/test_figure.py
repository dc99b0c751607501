import io
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from lxml import etree
from matplotlib.colors import to_hex
from matplotlib.image import imread

from npcp_core.corrections.model import Corrections
from npcp_core.exports.drawing import INK, as_png, as_svg
from npcp_core.exports.figure import FIXED_COLOUR, timeline_figure
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from npcp_core.settings import Display
from tests.stepped import hill_run, stepped, with_path

nan = np.nan


def drawn(axes, colour):
    (line,) = [line for line in axes.lines if line.get_color() == colour]
    return line.get_xdata(), line.get_ydata()


def titles(saved):
    return [axes.get_ylabel() for axes in timeline_figure(saved).axes]


def test_there_is_a_panel_for_each_channel_that_the_file_has():
    assert titles(Saved(hill_run())) == ["Heart rate, bpm", "Pace, min/km", "Elevation, m"]
    assert titles(Saved(hill_run(grade=None, sport="cycling"), Display(units="mi"))) == [
        "Heart rate, bpm",
        "Speed, mph",
    ]


def test_each_segment_is_drawn_in_its_zones_colour_under_its_mean():
    analysis = hill_run()
    top = timeline_figure(Saved(analysis)).axes[0]
    x, y = drawn(top, analysis.zones.colours("standard")[2])
    assert (x[0], x[-1], np.median(y)) == (300, 600, 165)
    levels = drawn(top, INK)[1]
    assert set(levels[~np.isnan(levels)]) == {130, 165, 185}


def test_a_mean_is_not_drawn_across_a_dropout_or_a_pause():
    activity = stepped([100, 100, 200], heart_rate=[120, nan, 120], pause=(300, 600))
    x, _ = drawn(timeline_figure(Saved(with_path(activity))).axes[0], INK)
    assert list(x[np.flatnonzero(np.isnan(x)) - 1]) == [99, 299, 999]


def test_the_distance_axis_is_in_the_athletes_units():
    bottom = timeline_figure(Saved(hill_run(), Display(axis="distance", units="mi"))).axes[-1]
    assert bottom.get_xlim() == pytest.approx((0, 2700 / 1609.344))


def test_a_long_line_is_thinned_but_keeps_its_peak_and_its_pause():
    heart_rate = np.full(50_000, 120.0)
    heart_rate[12_345] = 199
    analysis = with_path(stepped([50_000], heart_rate=heart_rate, pause=(30_000, 600)))
    x, y = drawn(timeline_figure(Saved(analysis)).axes[0], analysis.zones.colours("standard")[0])
    (gap,) = np.flatnonzero(np.isnan(y))
    assert len(y) < 5000
    assert (x[np.nanargmax(y)], np.nanmax(y), x[gap - 1], x[gap + 1]) == (12_345, 199, 29_999, 30_600)


def test_faster_is_higher_and_a_stop_does_not_flatten_the_pace():
    activity = stepped([300, 10, 300], heart_rate=[140] * 3, speed_m_s=[2.5, 0.25, 4])
    slowest, fastest = timeline_figure(Saved(with_path(activity))).axes[1].get_ylim()
    assert 200 < fastest < 250
    assert 400 < slowest < 600


@pytest.mark.parametrize("name", [r"$\oops{$ 5", "<script>--></svg>&", "跑步 🏃\x1b[2J\ud800"])
def test_a_name_stays_text(name):
    printable = name.encode(errors="replace").decode()
    figure = timeline_figure(Saved(hill_run(name=name), notes=(Note(start=0, end=300, name=printable),)))
    tags = {
        etree.QName(element).localname for element in etree.fromstring(as_svg(figure)).iter(etree.Element)
    }
    assert "path" in tags
    assert "script" not in tags
    assert not name.isascii() or name in [text.get_text() for text in figure.texts]


@pytest.mark.parametrize(
    "analysis",
    [
        pytest.param(with_path(stepped([1], heart_rate=[120])), id="one sample"),
        pytest.param(with_path(stepped([50], speed_m_s=[0.1]), signal="pace"), id="never moves"),
        pytest.param(with_path(stepped([50, 50], heart_rate=[120, nan]), [50], cost="linear"), id="dropout"),
        pytest.param(
            with_path(stepped([9, 9], series=[1e100, -1e100], timed=False), [9], signal="series"), id="huge"
        ),
    ],
)
def test_an_odd_activity_still_has_a_picture(analysis):
    image = imread(io.BytesIO(as_png(timeline_figure(Saved(analysis, Display(axis="distance", laps=True))))))
    assert image.shape[1] == 1760
    assert image.min() < 0.2


def test_threads_draw_what_one_thread_draws():
    views = [Saved(hill_run(name=f"Run {count}"), chosen=count) for count in (1, 2)]

    def draw(saved):
        return as_png(timeline_figure(saved))

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(draw, views)) == list(map(draw, views))


@pytest.mark.sweep
def test_a_figure_needs_no_home_folder_and_no_screen(tmp_path, request):
    home = tmp_path / "a file, in which not even root can make a folder"
    home.touch()
    environment = {
        key: value for key, value in os.environ.items() if not key.startswith(("XDG", "MPL", "DISPLAY"))
    }
    script = (
        "import sys; from npcp_core.exports.formats import export;"
        "from npcp_core.saved.document import Saved;"
        "from tests.stepped import hill_run;"
        "sys.stdout.buffer.write(export(Saved(hill_run()), 'png').content)"
    )
    environment["HOME"] = str(home)
    output = subprocess.check_output(
        [sys.executable, "-c", script], env=environment, cwd=request.config.rootpath
    )
    assert output.startswith(b"\x89PNG")


def test_a_fixed_boundary_looks_different_from_a_found_one():
    figure = timeline_figure(Saved(replace(hill_run(), corrections=Corrections(fixed=(600,)))))
    found, fixed = figure.axes[0].collections
    assert [[line[0, 0] for line in each.get_segments()] for each in (found, fixed)] == [[300], [600]]
    assert to_hex(fixed.get_color()[0]) == FIXED_COLOUR != to_hex(found.get_color()[0])
    assert figure.legends[0].get_texts()[-1].get_text() == "Fixed boundary"


def test_an_even_pace_still_has_two_ticks():
    assert len(timeline_figure(Saved(hill_run(speed_m_s=[3.3] * 3))).axes[1].get_yticks()) >= 2
