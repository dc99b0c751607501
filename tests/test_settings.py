import pytest

from npcp_core import Athlete, Method, NpcpError


@pytest.mark.parametrize(
    ("record", "values", "named"),
    [
        (Method, {"quantiles": 0}, "Quantiles"),
        (Method, {"min_penalty": float("nan")}, "Lowest penalty"),
        (Method, {"min_penalty": 5, "max_penalty": 4}, "above the highest"),
        (Method, {"by": "cadence"}, "Segment by"),
        (Athlete, {"max_heart_rate": 20}, "Maximum heart rate must be at least 100"),
        (Athlete, {"zone_limits": [130, "abc"]}, "Each of the zone limits must be a number"),
        (Athlete, {"zone_limits": [150, 140]}, "must rise"),
        (Athlete, {"age": 40}, "age"),
    ],
)
def test_a_bad_setting_is_refused_by_name(record, values, named):
    with pytest.raises(NpcpError, match=named):
        record(**values)
