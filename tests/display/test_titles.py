from datetime import datetime

import pytest

from npcp_core.activity.model import Join
from npcp_core.display import summary
from npcp_core.display.titles import title
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from tests.stepped import hill_run

MORNING = datetime.fromisoformat("2024-03-10T07:30+01:00")


@pytest.mark.parametrize(
    "name",
    [
        "14211916346_ACTIVITY",
        "activity_123456789",
        "2024-03-10-07-30-12",
        "2024-03-10T07:30:12Z",
        "2024-03-10",
        "E3AG3012",
        "Move_2024_03_10_07_30_12_Running",
        "2024-03-10-073012-ELEMNT BOLT 1A2B-12-0",
        "3f2b8c1e-77aa-4d0e-9b1c-0a5e6f7d8c9b",
        "Activity",
        "Track 001",
    ],
)
def test_a_name_that_a_machine_made_is_no_title(name):
    assert title(Saved(hill_run(name=name, start=MORNING))) == "Morning run"


@pytest.mark.parametrize(
    "name", ["5k", "6x800", "Tempo 2024-03-10", "Track session", "MARATHON", "跑步", "🏃"]
)
def test_a_name_that_a_person_gave_is_kept(name):
    assert title(Saved(hill_run(name=name, start=MORNING))) == name


def test_the_users_own_title_comes_first_and_names_the_export():
    saved = Saved(hill_run(), title="2024")
    assert (title(saved), export(saved, "csv").file_name) == ("2024", "2024.segments.csv")


def test_an_export_with_a_plain_title_is_named_with_its_date():
    assert (
        export(Saved(hill_run(name="1", start=MORNING)), "fit").file_name == "Morning-run-2024-03-10.laps.fit"
    )


def test_a_simulated_run_is_labelled_once():
    assert title(Saved(hill_run(simulated=True))) == "Steps (simulated)"
    assert title(Saved(hill_run(simulated=True, name="Simulated hill"))) == "Simulated hill"


def test_three_sports_in_order_are_a_triathlon():
    joins = (Join(0, "swimming"), Join(200, "transition"), Join(300, "cycling"), Join(600, "running"))
    assert title(Saved(hill_run(name="1", sport="multisport", joins=joins))) == "Triathlon"


@pytest.mark.parametrize(
    ("start", "longitude", "expected", "date"),
    [
        ("2024-03-10T07:30+11:00", None, "Morning run", "10 March 2024"),
        ("2024-03-09T20:30Z", [151.2] * 3, "Morning run", "10 March 2024"),
        ("2024-03-10T02:30Z", [-122.4] * 3, "Evening run", "9 March 2024"),
        ("2024-03-09T20:30Z", None, "Run", "9 March 2024"),
    ],
)
def test_the_day_and_its_part_are_the_athletes_own(start, longitude, expected, date):
    analysis = hill_run(name="1", start=datetime.fromisoformat(start), longitude=longitude)
    assert (title(Saved(analysis)), summary.occasion(analysis)) == (expected, ["Running", date])


def test_a_series_whose_file_has_no_name_to_speak_of_is_titled_by_its_column():
    assert title(Saved(hill_run(name="export-20240310", series_name="Flow"))) == "Flow"
