import pytest

from npcp_core.errors import NpcpError
from npcp_core.zone_limits import parse_zone_limits


@pytest.mark.parametrize(
    "text",
    [
        "120,140,160",
        " 120; 140 / 160 bpm",
        "120-140-160",
        "120-139, 140-159, 160-179",
        "120 – 140, 140 – 160, 160+",
        "0-119 120-139 140-159 160-200",
        "Z1 <120, Z2 120 to 139, Z3 140 to 159, Z4 160+",
    ],
)
def test_limits_and_ranges_give_the_same_zones(text):
    assert parse_zone_limits(text) == (120, 140, 160)


def test_no_text_is_no_limits_and_fractions_are_kept():
    assert (parse_zone_limits("  "), parse_zone_limits("130.5")) == ((), (130.5,))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("120-139, 150-159", "ends at 139 bpm, but the next starts at 150"),
        ("120-145, 140-159", "ends at 145 bpm, but the next starts at 140"),
        ("139-120, 140-159", "must rise"),
        ("120, 140-159", "mix ranges with single numbers"),
        ("120-139", "One range"),
        ("70%, 80%", "must be numbers of beats"),
        ("-120", "must be numbers of beats"),
        ("1200140", "must be numbers of beats"),
    ],
)
def test_what_is_unclear_is_refused_with_the_cause(text, cause):
    with pytest.raises(NpcpError, match=cause):
        parse_zone_limits(text)
