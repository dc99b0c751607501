import codecs
import csv
import io

import numpy as np
import pytest

from npcp_core import NpcpError, analyse, read_activity, series
from npcp_core.exports.spreadsheet import segments_csv, splits_csv
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from npcp_core.settings import Display
from tests.staircase import staircase
from tests.stepped import hill_run, stepped, with_path


def rows(saved):
    return list(csv.DictReader(io.StringIO(segments_csv(saved).decode("utf-8-sig"))))


def test_each_segment_is_a_row_of_plain_numbers_with_units_in_the_titles():
    _, climb, _ = rows(Saved(hill_run(), notes=(Note(start=300, end=600, name="Côte", text='A, "b"'),)))
    expected = {
        "Segment": "2",
        "Start (h:mm:ss)": "0:05:00",
        "Duration (h:mm:ss)": "0:05:00",
        "Distance (km)": "0.750",
        "Heart rate (bpm)": "165.0",
        "Zone": "Anaerobic",
        "Pace (h:mm:ss /km)": "0:06:40",
        "Decoupling (%)": "",
        "Name": "Côte",
        "Note": 'A, "b"',
        "Change": hill_run().changes()[0],
        "Label": "Climb",
        "Cause": "hill",
        "Firmness (%)": "100",
    }
    assert {title: climb[title] for title in expected} == expected


def test_the_units_and_the_segmentation_are_those_on_view():
    first, _ = rows(Saved(hill_run(), Display(units="mi", speed="speed"), chosen=1))
    assert (first["Distance (mi)"], first["Speed (mph)"]) == ("0.466", "5.59")


def test_a_plain_series_has_samples_and_a_mean():
    series = with_path(stepped([4, 6], series=[-1.5, 2], timed=False), [4], signal="series")
    assert [(row["Duration (samples)"], row["Mean"]) for row in rows(Saved(series))] == [
        ("4", "-1.5"),
        ("6", "2.0"),
    ]


def test_the_columns_of_earlier_releases_keep_their_places():
    assert [title.partition(" (")[0] for title in rows(Saved(hill_run()))[0]] == [
        *("Segment", "Start", "Duration", "Distance", "Heart rate", "Zone", "Pace", "Climb"),
        *("Grade-adjusted pace", "Decoupling", "Role", "Name", "Note", "Change", "Firmness", "Fixed"),
        *("Label", "Cause", "Earliest start", "Latest start", "Gradual"),
    ]


def test_a_dated_series_has_its_dates_and_its_name_as_text():
    dates = (np.datetime64("2020-11") + np.arange(10)).astype("M8[s]")
    activity = stepped([4, 6], series=[-1.5, 2], timed=False, dates=dates, series_name="=Sales")
    found = rows(Saved(with_path(activity, [4], signal="series")))
    assert [(row["Series"], row["Start date"], row["End date"]) for row in found] == [
        ("'=Sales", "2020-11", "2021-02"),
        ("'=Sales", "2021-03", "2021-08"),
    ]


def test_the_file_tells_excel_its_encoding():
    assert segments_csv(Saved(hill_run())).startswith(codecs.BOM_UTF8)


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize(
    "text", ["=1+1", "+1", "-1", "@A1", " =1", "\t=1", "\r=1", "a\n=1", "a;=1", 'a;"=1', "a,=1"]
)
def test_no_cell_is_a_formula_whichever_separator_the_spreadsheet_expects(text, separator):
    content = segments_csv(Saved(hill_run(), notes=(Note(start=0, end=300, name=text, text=text),)))
    cells = [cell for row in csv.reader(io.StringIO(content.decode()), delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


def test_the_table_of_segments_is_not_taken_for_an_activity():
    with pytest.raises(NpcpError, match="own table of segments"):
        read_activity(segments_csv(Saved(hill_run())))


@pytest.mark.parametrize(("units", "first"), [("km", "0:05:33"), ("mi", "0:08:56")])
def test_splits_have_a_row_for_each_kilometre_or_mile(units, first):
    content = splits_csv(Saved(analyse(staircase()), Display(units=units)))
    found = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    assert [row["Split"] for row in found] == (["1", "2", "3", "4"] if units == "km" else ["1", "2", "3"])
    assert found[0]["Duration (h:mm:ss)"] == first
    with pytest.raises(NpcpError):
        read_activity(content)


def test_splits_are_refused_with_no_distance():
    with pytest.raises(NpcpError, match="no distance"):
        splits_csv(Saved(analyse(series([1.0, 2.0] * 20))))
