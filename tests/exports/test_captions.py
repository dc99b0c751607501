from npcp_core import demo
from npcp_core.activity.model import Join
from npcp_core.exports.captions import captions
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from tests.stepped import hill_run, with_path


def words(saved, width):
    per = width / len(saved.analysis.activity)
    return [text for _, text in sorted(captions(saved, lambda start, end: (start * per, end * per)).items())]


def test_repetitions_are_numbered_as_such_and_more_briefly_where_they_are_crowded():
    edges = [780 + 300 * repetition + offset for repetition in range(6) for offset in (0, 180)]
    saved = Saved(with_path(demo("intervals"), edges, signal="effort", cost="mean"))
    assert words(saved, 130) == ["Warm-up", *(f"Rep {number}" for number in range(1, 7)), "Cool-down"]
    assert words(saved, 25) == list("123456")
    assert words(saved, 15) == list("135")


def test_other_segments_have_the_tables_numbers_and_their_names():
    saved = Saved(hill_run(), notes=(Note(start=300, end=600, name="The long hill"),))
    first, _, last = saved.analysis.labels()
    assert words(saved, 130) == [f"1 {first}", "2 The long hill", f"3 {last}"]
    assert words(saved, 32)[1] == "2 The lo…"


def test_a_label_with_no_room_leaves_the_number():
    assert words(Saved(hill_run()), 25) == ["1", "2 Climb", "3"]


def test_a_race_has_its_legs():
    race = hill_run(sport="multisport", joins=(Join(0, "cycling"), Join(600, "running")))
    assert words(Saved(race), 130) == ["Ride", "Run"]
