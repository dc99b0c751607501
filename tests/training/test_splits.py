import pytest

from npcp_core.activity.model import Join
from npcp_core.settings import Display
from npcp_core.training.splits import MOST_SPLITS, splits
from npcp_core.units import Units
from tests.stepped import stepped


def ends(activity, units="km"):
    return [end for _, end in splits(activity, Units.for_activity(Display(units=units), activity))]


@pytest.mark.parametrize(("units", "expected"), [("km", [250, 750, 900]), ("mi", [555, 900])])
def test_splits_end_at_each_whole_unit_and_then_at_the_finish(units, expected):
    assert ends(stepped([250, 650], speed_m_s=[4, 2]), units) == expected


def test_a_few_metres_over_join_the_last_split():
    assert ends(stepped([503], speed_m_s=[4])) == [250, 503]


def test_each_leg_is_counted_from_its_start_in_its_own_length():
    joins = (Join(0, "swimming"), Join(250, "running"))
    race = stepped([250, 400], speed_m_s=[1, 4], sport="multisport", joins=joins)
    assert ends(race) == [100, 200, 250, 500, 650]


def test_there_are_no_splits_without_distance_and_never_too_many():
    assert ends(stepped([600], heart_rate=[140])) == []
    assert 100 < len(ends(stepped([60_000], speed_m_s=[12], sport="cycling"))) <= MOST_SPLITS
