import pytest

from npcp_core.settings import Athlete
from npcp_core.training.zones import NEUTRAL_COLOURS, zones_for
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
        assert (found.index(limit - 0.01), found.index(limit)) == (below, below + 1)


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
