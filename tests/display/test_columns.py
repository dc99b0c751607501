from npcp_core.display.columns import columns_for
from npcp_core.saved.document import Saved
from tests.stepped import hill_run, stepped, with_path


def last_row(analysis, *, basic):
    columns = columns_for(analysis, Saved(analysis).units)
    return {column.title: column.text(analysis.segments()[-1]) for column in columns if column.basic == basic}


def test_power_cadence_and_the_like_are_shown_on_demand():
    analysis = hill_run(grade=[0, 0, 0], power_w=[200, 280, 320], cadence=[160, 164, 180])
    assert list(last_row(analysis, basic=True)) == [
        "Start",
        "Duration",
        "Distance",
        "Heart rate",
        "Zone",
        "Pace",
        "Climb",
    ]
    assert last_row(analysis, basic=False) == {
        "Grade-adjusted pace": "4:10 /km",
        "Power": "320 W",
        "Cadence": "180 spm",
        "Decoupling": "–",
    }


def test_what_was_segmented_is_always_shown_and_what_is_absent_never():
    analysis = with_path(stepped([60, 61], power_w=[100, 250]), [60], signal="power")
    assert last_row(analysis, basic=True) == {"Start": "1:00", "Duration": "1:00", "Power": "250 W"}
    assert last_row(analysis, basic=False) == {}
