import math

import pytest

from npcp_core.errors import NpcpError
from npcp_core.settings import Athlete
from npcp_core.training.zones import NEUTRAL_COLOURS, max_heart_rate_for_age, zones_for
from tests.stepped import stepped


def zones(*, sport="running", in_file=None, **athlete):
    return zones_for(Athlete(**athlete), stepped([10], heart_rate=[120], sport=sport, max_heart_rate=in_file))


def limits(found):
    return [zone.lower_bpm for zone in found.zones[1:]]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, [140, 160, 180]),
        ({"zones": "five"}, [120, 140, 160, 180]),
        ({"zones": "reserve", "resting_heart_rate": 50}, [140, 155, 170, 185]),
        ({"zones": "threshold", "threshold_heart_rate": 160}, [136, 144, 152, 160]),
        ({"zones": "threshold", "threshold_heart_rate": 160, "sport": "cycling"}, [129.6, 144, 150.4, 160]),
        ({"zones": "custom", "zone_limits": (125, 150.5)}, [125, 150.5]),
    ],
)
def test_each_scheme_has_its_limits_and_each_limit_belongs_to_the_zone_above(settings, expected):
    found = zones(max_heart_rate=200, **settings)
    assert limits(found) == expected
    assert found.note == ""
    for below, limit in enumerate(expected):
        assert (found.index(math.ceil(limit) - 0.6), found.index(math.ceil(limit) - 0.4)) == (
            below,
            below + 1,
        )


def test_a_mean_on_a_limit_is_not_lost_to_rounding():
    assert zones(max_heart_rate=187).index(130.9 - 1e-12) == 1


def test_the_papers_zones_are_named_and_spanned():
    assert [(zone.name, zone.span) for zone in zones(max_heart_rate=187).zones] == [
        ("Recovery", "under 131 bpm"),
        ("Aerobic", "131–149 bpm"),
        ("Anaerobic", "150–168 bpm"),
        ("Peak", "from 169 bpm"),
    ]


@pytest.mark.parametrize(
    ("given", "in_file", "expected"),
    [(200, 180, (200, "athlete")), (None, 180, (180, "file")), (None, None, (190, "assumed"))],
)
def test_the_maximum_is_the_athletes_else_the_files_else_assumed(given, in_file, expected):
    found = zones(max_heart_rate=given, in_file=in_file)
    assert (found.max_heart_rate, found.max_source) == expected


@pytest.mark.parametrize(
    ("settings", "first_limit", "said"),
    [
        ({"zones": "reserve", "max_heart_rate": 200}, 144, "60 bpm is assumed"),
        ({"zones": "reserve", "max_heart_rate": 110, "resting_heart_rate": 115}, 90, "60 bpm is assumed"),
        ({"zones": "threshold", "max_heart_rate": 200}, 153, "180 bpm (90% of maximum) is assumed"),
        ({"zones": "custom", "max_heart_rate": 200}, 140, "four zones are used"),
    ],
)
def test_a_number_that_a_scheme_lacks_is_assumed_and_said(settings, first_limit, said):
    found = zones(**settings)
    assert limits(found)[0] == first_limit
    assert said in found.note


@pytest.mark.parametrize("palette", ["standard", "colour-blind"])
@pytest.mark.parametrize("count", range(2, 8))
def test_every_zone_has_a_colour_of_its_own(palette, count):
    found = zones(zones="custom", zone_limits=tuple(range(100, 99 + count)))
    assert len(set(found.colours(palette)) - {NEUTRAL_COLOURS[0]}) == count


@pytest.mark.parametrize("maximum", range(170, 201))
def test_each_whole_beat_counts_towards_the_zone_whose_span_names_it(maximum):
    found = zones(max_heart_rate=maximum)
    for place, zone in enumerate(found.zones[1:-1], start=1):
        first, last = map(int, zone.span.removesuffix(" bpm").split("–"))
        beats = stepped([1, 2, 4, 8], heart_rate=[first - 1, first - 0.4, last + 0.4, last + 1], timed=False)
        assert found.by_second_s(beats)[place - 1 : place + 2] == (1, 6, 8)


def test_time_in_zones_leaves_out_pauses_and_dropouts_and_ends_with_the_watch():
    activity = stepped([60, 30, 21], heart_rate=[120, float("nan"), 185], pause=(30, 500))
    assert zones().by_second_s(activity) == (60, 0, 0, 20)
    assert zones().by_second_s(stepped([60], power_w=[200])) == (0, 0, 0, 0)


@pytest.mark.parametrize(
    ("scheme", "field", "in_file", "given", "first_limits"),
    [
        ("reserve", "resting_heart_rate", 40, 50, (136, 140)),
        ("threshold", "threshold_heart_rate", 160, 180, (136, 153)),
    ],
)
def test_the_files_numbers_stand_in_for_the_athletes_and_are_said_to(
    scheme, field, in_file, given, first_limits
):
    activity = stepped([10], heart_rate=[120], **{field: in_file})
    files, own = (
        zones_for(Athlete(zones=scheme, max_heart_rate=200, **{field: each}), activity)
        for each in (None, given)
    )
    assert (limits(files)[0], limits(own)[0]) == first_limits
    assert f"{in_file} bpm is from the file" in files.note
    assert own.note == ""


def test_an_age_gives_a_maximum_and_an_impossible_one_is_refused():
    assert (max_heart_rate_for_age(40), max_heart_rate_for_age(25)) == (180, 190)
    with pytest.raises(NpcpError, match="between 5 and 100"):
        max_heart_rate_for_age(2)
