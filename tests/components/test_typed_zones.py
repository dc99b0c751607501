import pytest

from components.answers.revising import Revision
from npcp_core import NpcpError


def athlete(**typed):
    return Revision.parse({"document": {}, "athlete": typed}).athlete


@pytest.mark.parametrize(("text", "maximum"), [("40", 180), (" 185 ", 185), ("100", 100), ("", None)])
def test_a_number_under_100_is_an_age_and_any_other_a_maximum(text, maximum):
    assert athlete(maximum_or_age=text).max_heart_rate == maximum


@pytest.mark.parametrize(
    ("text", "words"),
    [("forty", "whole number"), ("9" * 5000, "whole number"), ("2", "age"), ("999", "at most 250")],
)
def test_anything_else_is_refused_in_words(text, words):
    with pytest.raises(NpcpError, match=words):
        athlete(maximum_or_age=text)


def test_zone_limits_may_be_text_or_numbers():
    assert athlete(zone_limits="120-139, 140-159, 160-179").zone_limits == (120, 140, 160)
    assert athlete(zone_limits=[130, 150]).zone_limits == (130, 150)
    with pytest.raises(NpcpError, match="rise"):
        athlete(zone_limits="150, 130")
