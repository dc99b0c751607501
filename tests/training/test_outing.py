import pytest

from npcp_core.settings import Athlete, Display
from npcp_core.training.outing import outing_words
from npcp_core.training.segments import SegmentMeter
from npcp_core.training.zones import zones_for
from npcp_core.units import Units
from tests.stepped import stepped


@pytest.mark.parametrize(
    ("kind", "seconds", "fields", "expected"),
    [
        ("steady", [1251], {"speed_m_s": [4]}, "Steady 5 km, every km at 4:10 /km"),
        (
            "steady",
            [500, 260, 501],
            {"speed_m_s": [4, 1000 / 260, 4]},
            "Steady 5 km, every km between 4:10 and 4:20 /km",
        ),
        ("other", [500, 400, 501], {"speed_m_s": [4, 2.5, 4]}, "5 km run, with splits from 4:10 to 6:40 /km"),
        (
            "other",
            [800, 501],
            {"speed_m_s": [2.5, 4]},
            "4 km run, faster in the second half: 6:40, then 4:10 /km",
        ),
        ("other", [500, 300, 501], {"speed_m_s": [4, 0, 4]}, "4 km run with a stop of 5 min"),
        (
            "hilly",
            [500] * 4,
            {"speed_m_s": [2] * 4, "grade": [0.05, -0.05, 0.08, -0.08]},
            "Hilly 4 km run with 2 climbs, the biggest 79 m at 8%",
        ),
        (
            "other",
            [600, 600, 601],
            {"speed_m_s": [10] * 3, "power_w": [150, 220, 150], "sport": "cycling"},
            "18 km ride, hardest 10 min at 220 W",
        ),
        (
            "hilly",
            [900, 100, 900, 200, 900],
            {"speed_m_s": [2] * 5, "grade": [0.1, -0.05, 0.1, 0, 0.1]},
            "Hilly 6 km run with one main climb, 530 m at 9%",
        ),
        # An altimeter that gains 120 m in 100 s, and a position that runs away for a minute.
        (
            "other",
            [950, 100, 951],
            {"speed_m_s": [4] * 3, "grade": [0, 0.3, 0]},
            "8 km run, every km at 4:10 /km",
        ),
        ("other", [1200, 60, 400], {"speed_m_s": [3, 9, 3]}, "5.3 km run at 5:11 /km"),
        ("other", [301], {"speed_m_s": [4]}, "1.2 km run at 4:10 /km"),
    ],
)
def test_the_headline_says_something_of_the_shape(kind, seconds, fields, expected):
    activity = stepped(seconds, **fields)
    meter, units = (
        SegmentMeter(activity, zones_for(Athlete(), activity)),
        Units.for_activity(Display(), activity),
    )
    assert outing_words(kind, activity, meter, "power" if "power_w" in fields else "pace", units) == expected
