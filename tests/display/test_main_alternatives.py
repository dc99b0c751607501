import numpy as np

from npcp_core import Method, analyse, demo, series
from npcp_core.display.alternatives import main_alternatives
from npcp_core.saved.document import Saved
from tests.staircase import staircase


def described(activity, **method):
    return dict(main_alternatives(Saved(analyse(activity, Method(**method)))))


def test_each_alternative_names_only_the_changes_that_the_one_before_lacks():
    assert described(series(np.repeat([0.0, 9, 5], [60, 30, 30]))) == {
        1: "Shows a change at 60 (higher)",
        2: "Adds a change at 90 (lower)",
    }


def test_the_two_largest_changes_are_named_with_the_tables_words_and_the_rest_are_counted():
    analysis = analyse(demo("hilly"))
    found = main_alternatives(Saved(analysis))
    assert len(found) == 5
    assert analysis.suggested in dict(found)
    assert found[-1].adds.count(" bpm: ") == 2
    assert found[-1].adds.endswith(" smaller")


def test_an_interval_session_is_described_by_its_repetitions_and_then_by_pace():
    found = described(demo("intervals"), by="auto")
    assert found[12] == "Shows every repetition"
    finer = [words for count, words in found.items() if count > 12]
    assert finer
    assert all("(faster)" in words or "(slower)" in words for words in finer)


def test_a_search_by_pace_is_not_described_in_beats():
    assert not any("bpm" in words for words in described(staircase(), by="pace").values())


def test_a_constant_series_has_one_alternative():
    assert described(series([1.0] * 30)) == {0: "The whole as one segment"}
