import pytest

from npcp_core.errors import NpcpError
from npcp_core.saved.notes import MAX_NOTES, Note, notes_on, with_note
from tests.stepped import stepped, with_path


def segment(start, end):
    return with_path(stepped([5000], heart_rate=[140]), [start, end]).segments()[1]


HILL = Note(start=100, end=200, name="Hill", text="Steep")


@pytest.mark.parametrize(
    ("start", "end", "shown"),
    [(100, 200, True), (110, 230, True), (100, 299, True), (100, 300, False), (200, 300, False)],
)
def test_a_note_follows_a_segment_that_overlaps_it_by_more_than_half(start, end, shown):
    assert notes_on([HILL], segment(start, end)) == ([HILL] if shown else [])


def test_the_best_overlap_wins():
    closer = Note(start=110, end=210, name="Closer")
    assert notes_on([HILL, closer], segment(112, 212)) == [closer]


def test_a_new_note_replaces_the_segments_own_and_no_other():
    other = Note(start=300, end=400, name="Flat")
    assert with_note([HILL, other], segment(105, 200), " Climb ", "") == (
        Note(start=105, end=200, name="Climb"),
        other,
    )


def test_an_empty_name_and_text_remove_the_note():
    assert with_note([HILL], segment(100, 200), "", " ") == ()


def test_too_long_a_name_and_too_many_notes_are_refused():
    with pytest.raises(NpcpError, match=r"Name.*100"):
        with_note([], segment(100, 200), "x" * 101, "")
    full = [Note(start=start, end=start + 1, name="x") for start in range(MAX_NOTES)]
    with pytest.raises(NpcpError, match="at most 1,000 notes"):
        with_note(full, segment(2000, 3000), "One more", "")
