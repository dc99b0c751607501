import gzip
import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from npcp_core.activity.read import read_activity, read_file
from npcp_core.errors import NpcpError
from tests.activity.builders import START, csv_bytes, fit_bytes, gpx_bytes, small_run, tcx_bytes

WRITERS = [fit_bytes, tcx_bytes, gpx_bytes, csv_bytes]


@pytest.mark.parametrize("write", WRITERS)
def test_every_format_gives_back_the_run_that_was_written(write):
    run = small_run()
    read = read_activity(write(run), "misleading.jpg")
    assert (read.sport, read.elapsed_s, read.recorded_s, read.questions) == ("running", 120, 120, ())
    for name in ("heart_rate", "elevation_m", "cadence", "power_w", "latitude", "longitude"):
        np.testing.assert_allclose(getattr(read, name), getattr(run, name), atol=1e-6)
    np.testing.assert_allclose(read.speed_m_s, 3, atol=0.05)
    np.testing.assert_allclose(read.distance_m, run.distance_m, atol=0.1)


@pytest.mark.parametrize("write", [fit_bytes, tcx_bytes, gpx_bytes])
def test_a_sound_file_has_its_date_and_no_warning(write):
    read = read_activity(write(small_run()))
    assert (read.start, read.warnings) == (START, ())


@pytest.mark.parametrize("write", [fit_bytes, tcx_bytes])
def test_laps_after_the_first_are_kept(write):
    assert read_activity(write(small_run(laps_s=(30, 75)))).laps_s == (30, 75)


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("marker", [0, 255])
def test_a_heart_rate_of_0_or_255_is_no_reading(write, marker):
    assert read_activity(write(small_run(heart_rate=np.full(121, float(marker))))).heart_rate is None
    mostly_150 = np.where(np.arange(121) % 10 == 5, marker, 150.0)
    assert read_activity(write(small_run(heart_rate=mostly_150))).mean_heart_rate == 150


@pytest.mark.parametrize(
    ("file_name", "name"),
    [
        ("C:\\runs\\Long run.FIT.gz", "Long run"),
        ("<img src=x onerror=alert(1)>.fit", "<img src=x onerror=alert(1)>"),
        ("two\nlines\x1b\u202e\udcff.fit", "two lines"),
        ("x" * 5000, "x" * 119 + "…"),
        ("", "Activity"),
    ],
)
def test_a_file_names_its_activity_in_one_short_line_of_plain_text(file_name, name):
    assert read_activity(gzip.compress(fit_bytes(small_run())), file_name).name == name


def test_an_activitys_own_name_comes_first_and_keeps_its_markup_as_text():
    run = replace(small_run(), name="<b>Hills</b> & more")
    assert read_activity(gpx_bytes(run), "export.gpx").name == "<b>Hills</b> & more"


def test_an_unknown_choice_is_refused_with_the_known_ones():
    with pytest.raises(NpcpError, match=r'no choice "colour".*time-column'):
        read_activity(csv_bytes(small_run()), choices={"colour": "red"})


def test_a_path_is_read_and_one_that_cannot_be_is_refused(tmp_path):
    (tmp_path / "run.fit").write_bytes(fit_bytes(small_run()))
    assert read_file(str(tmp_path / "run.fit")).name == "run"
    for path in (tmp_path / "absent.fit", tmp_path):
        with pytest.raises(NpcpError, match="cannot be opened"):
            read_file(path)


def test_a_reader_imports_only_the_library_that_it_needs(tmp_path):
    code = """
import sys
from npcp_core.activity.read import read_file
for path in sys.argv[1:]:
    read_file(path)
    print(*sorted({"lxml", "pandas"} & set(sys.modules)), end=";")
"""
    paths = [tmp_path / str(number) for number in range(4)]
    for path, write in zip(paths, (fit_bytes, csv_bytes, tcx_bytes, gpx_bytes), strict=True):
        path.write_bytes(write(small_run()))
    assert subprocess.check_output([sys.executable, "-c", code, *paths], text=True) == ";;lxml;lxml;"


def test_public_files_give_their_measured_values(shared):
    for known in json.loads((shared / "activities" / "manifest.json").read_text(encoding="utf-8")):
        path = shared / "activities" / known["file"]
        if known["expect"] == "refuse":
            with pytest.raises(NpcpError, match=r"course|workout|monitoring|settings|list"):
                read_file(path)
            continue
        read = read_file(path)
        assert read.elapsed_s == pytest.approx(known["elapsed_s"], abs=1), path.name
        assert read.mean_heart_rate == pytest.approx(known.get("hr_time_mean"), abs=0.5), path.name
        if distance := known.get("distance_m") or known.get("gps_distance_m"):
            assert read.total_distance_m == pytest.approx(distance, rel=0.02), path.name


def test_the_papers_series_is_a_heart_rate_with_no_times(shared):
    path = shared / "reference" / "paper_run.csv"
    read = read_file(path)
    assert not read.timed
    np.testing.assert_array_equal(read.heart_rate, np.loadtxt(path, skiprows=1))
