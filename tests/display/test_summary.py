import pytest

from npcp_core.display import summary
from npcp_core.saved.document import Saved
from tests.stepped import hill_run, stepped, with_path


@pytest.mark.parametrize(
    ("athlete", "basis", "assumed"),
    [
        ({}, "a maximum heart rate of 190 bpm (assumed).", True),
        ({"max_heart_rate": 181}, "a maximum heart rate of 181 bpm (as given).", False),
        ({"zones": "threshold"}, "a maximum heart rate of 190 bpm (assumed). No threshold", True),
        ({"zones": "threshold", "threshold_heart_rate": 165}, "a threshold heart rate of 165 bpm.", False),
        ({"zones": "custom", "zone_limits": (140,)}, "the limits given.", False),
    ],
)
def test_the_maximum_is_called_assumed_only_where_the_zones_rest_on_it(athlete, basis, assumed):
    analysis = with_path(stepped([60], heart_rate=[150]), **athlete)
    assert summary.zone_basis(analysis).startswith(f"Zones are by {basis}")
    assert summary.rests_on_assumed_maximum(analysis) == assumed


def test_a_simulated_run_is_labelled_once():
    assert summary.title(hill_run(simulated=True)) == "Steps (simulated)"
    assert summary.title(hill_run(simulated=True, name="Simulated hill")) == "Simulated hill"


def test_a_steady_run_has_its_decoupling_in_the_headline():
    steady = with_path(stepped([900, 901], heart_rate=[140, 150], speed_m_s=[4, 4]))
    assert summary.headline(Saved(steady)) == {
        "Time": "30:00",
        "Distance": "7.20 km",
        "Pace": "4:10 /km",
        "Heart rate": "145 bpm",
        "Decoupling": "6.7%",
    }
