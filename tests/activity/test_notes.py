from npcp_core.activity.notes import needing_attention
from npcp_core.activity.read import read_activity
from tests.activity.builders import csv_bytes, fit_bytes
from tests.activity.repair import faults

RUN = faults.outing(step=5)


def test_ordinary_handling_needs_no_attention():
    activity = faults.with_wild_fixes(
        faults.with_elevation(faults.with_tram(RUN, 600, 300, 0), 0, 10), [30], 900
    )
    warnings = read_activity(csv_bytes(faults.with_distance_per_step(activity))).warnings
    assert (len(warnings), needing_attention(warnings)) == (5, [])


def test_lost_readings_and_notes_of_unknown_kinds_need_attention():
    warnings = read_activity(fit_bytes(faults.with_tram(RUN, 600, 900, 4000))[:-900]).warnings
    assert [each.split()[:3] for each in warnings if each not in needing_attention(warnings)] == [
        ["Left", "out", "1"]
    ]
    assert len(needing_attention([*warnings, "Something new."])) == 3
