from npcp_core.activity.model import Join
from npcp_core.display.columns import columns_for
from npcp_core.display.rows import rows_for
from npcp_core.saved.document import Saved
from tests.stepped import hill_run, stepped, with_path
from tests.workouts.sessions import analysed, main_set


def last_row(analysis, *, basic):
    columns = columns_for(analysis, Saved(analysis).units)
    return {column.title: column.text(analysis.segments()[-1]) for column in columns if column.basic == basic}


def test_power_cadence_and_the_like_are_shown_on_demand():
    analysis = hill_run(grade=[0, 0, 0], power_w=[200, 280, 320], cadence=[160, 164, 180])
    assert list(last_row(analysis, basic=True)) == [
        "Start",
        "Duration",
        "Distance",
        "Pace",
        "Climb",
        "Heart rate",
        "Zone",
    ]
    assert last_row(analysis, basic=False) == {
        "Grade-adjusted pace": "4:10 /km",
        "Power": "320 W",
        "Cadence": "180 spm",
    }


def test_what_was_segmented_is_always_shown_and_what_is_absent_never():
    analysis = with_path(stepped([60, 61], power_w=[100, 250]), [60], signal="power")
    assert last_row(analysis, basic=True) == {"Start": "1:00", "Duration": "1:00", "Power": "250 W"}
    assert last_row(analysis, basic=False) == {}


def test_each_leg_of_a_race_is_in_its_own_units():
    joins = (Join(0, "swimming"), Join(300, "cycling"), Join(600, "running"))
    analysis = hill_run(sport="multisport", joins=joins, speed_m_s=[1, 10, 4], cadence=[30, 90, 180])
    text = {column.key: column.text for column in columns_for(analysis, Saved(analysis).units)}
    assert [
        [text[key](each) for key in ("sport", "distance", "speed", "cadence")] for each in analysis.segments()
    ] == [
        ["Swim", "300 m", "1:40 /100 m", "30 /min"],
        ["Ride", "3.00 km", "36.0 km/h", "90 rpm"],
        ["Run", "1.20 km", "4:10 /km", "180 spm"],
    ]
    assert (text["sport"](analysis.whole), text["speed"](analysis.whole)) == ("Several", "–")


def test_a_rest_has_one_length_which_includes_its_pause():
    steps = main_set([(180, 4.5)] * 4, rest=(60, 1.0))
    saved = Saved(analysed(steps, pause=(813, 100)))
    duration = next(each for each in columns_for(saved.analysis, saved.units) if each.key == "duration")
    rests = [(duration.text(row.segment), row.flag) for row in rows_for(saved) if row.label == "Rest"]
    assert rests == [("2:40", "1:40 paused"), ("1:00", ""), ("1:00", "")]
    assert [each.recovery_s for each in saved.analysis.session.intervals.repetitions] == [160, 60, 60, None]
