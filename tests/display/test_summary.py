import pytest

from npcp_core.activity.model import Join
from npcp_core.display import summary
from npcp_core.saved.document import Saved
from tests.stepped import hill_run, stepped, with_path


@pytest.mark.parametrize(
    ("athlete", "basis", "assumed"),
    [
        ({}, "a maximum heart rate of 190 bpm (assumed).", True),
        ({"max_heart_rate": 181}, "a maximum heart rate of 181 bpm.", False),
        ({"zones": "threshold"}, "a maximum heart rate of 190 bpm (assumed). No threshold", True),
        ({"zones": "threshold", "threshold_heart_rate": 165}, "a threshold heart rate of 165 bpm.", False),
        ({"zones": "custom", "zone_limits": (140,)}, "the limits given.", False),
    ],
)
def test_the_maximum_is_called_assumed_only_where_the_zones_rest_on_it(athlete, basis, assumed):
    analysis = with_path(stepped([60], heart_rate=[150]), **athlete)
    assert summary.zone_basis(analysis).startswith(f"Zones are based on {basis}")
    assert summary.rests_on_assumed_maximum(analysis) == assumed


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, ["Time", "Distance", "Pace", "Heart rate", "Climb"]),
        ({"sport": "cycling"}, ["Time", "Distance", "Speed", "Power", "Heart rate"]),
        ({"sport": "swimming", "power_w": None}, ["Time", "Distance", "Pace", "Heart rate"]),
        (
            {"sport": "multisport", "joins": (Join(0, "cycling"), Join(600, "running"))},
            ["Time", "Distance", "Heart rate", "Climb"],
        ),
    ],
)
def test_the_headline_has_at_most_five_figures_to_suit_the_sport(fields, expected):
    assert list(summary.headline(Saved(hill_run(**{"power_w": [200, 280, 320]} | fields)))) == expected


def test_the_headline_is_in_the_athletes_words():
    steady = with_path(stepped([900, 901], heart_rate=[140, 150], speed_m_s=[4, 4]))
    assert list(summary.headline(Saved(steady)).values()) == ["30:00", "7.20 km", "4:10 /km", "145 bpm"]


def test_a_threshold_from_the_file_is_said_to_be():
    analysis = with_path(stepped([60], heart_rate=[150], threshold_heart_rate=168), zones="threshold")
    assert "168 bpm is from the file" in summary.zone_basis(analysis)
    assert not summary.rests_on_assumed_maximum(analysis)


def test_going_above_the_maximum_is_said_where_the_zones_rest_on_it():
    activity = stepped([60, 75, 60], heart_rate=[190.4, 196, 150])
    said = summary.above_maximum(with_path(activity))
    assert said.startswith("Heart rate is above the maximum of 190 bpm for 1:15, and reaches 196.")
    assert summary.above_maximum(with_path(activity, max_heart_rate=196)) == ""
    assert summary.above_maximum(with_path(activity, zones="custom", zone_limits=(140,))) == ""


@pytest.mark.parametrize("chosen", [None, 2])
def test_a_segmentation_is_not_compared_with_itself(chosen):
    assert summary.comparison(Saved(hill_run(), chosen=chosen, pinned=2)) == []
    assert "Added: 10:00." in summary.comparison(Saved(hill_run(), chosen=chosen, pinned=1))


@pytest.mark.parametrize(
    ("standing_s", "expected"), [(20, ("Pace", "4:13 /km")), (300, ("Moving pace", "4:10 /km"))]
)
def test_the_pace_is_the_moving_pace_where_standing_would_distort_it(standing_s, expected):
    analysis = with_path(stepped([900, standing_s, 901], speed_m_s=[4, 0, 4]), signal="pace")
    assert list(summary.headline(Saved(analysis)).items())[2] == expected
