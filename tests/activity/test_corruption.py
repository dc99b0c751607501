import gzip

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from npcp_core.activity.read import read_activity
from npcp_core.activity.repair.sensors import POSSIBLE
from npcp_core.errors import NpcpError
from tests.activity.builders import csv_bytes, fit_bytes, gpx_bytes, small_run, tcx_bytes, zip_bytes

RUN = small_run(25, laps_s=(10,))
FILES = {"fit": fit_bytes(RUN), "tcx": tcx_bytes(RUN), "gpx": gpx_bytes(RUN), "csv": csv_bytes(RUN)}
FILES |= {"gz": gzip.compress(FILES["tcx"], mtime=0), "zip": zip_bytes({"run.fit": FILES["fit"]})}
TROUBLE = [b'"', b"\n", b",", b"<", b"&", b"-", b":", b"e308", b"nan", b"9" * 30, b"\xff" * 8, bytes(8)]

places = st.integers(0, 10_000)
edits = st.lists(
    st.tuples(places, st.integers(0, 12), st.binary(max_size=12) | st.sampled_from(TROUBLE)), max_size=4
)


def assert_activity_or_refusal(data):
    try:
        activity = read_activity(data)
    except NpcpError:
        return
    assert activity.time_s[0] == 0
    assert np.all(np.diff(activity.time_s) > 0)
    for name, (low, high) in POSSIBLE.items():
        if (values := getattr(activity, name)) is not None:
            assert len(values) == len(activity)
            assert low <= np.nanmin(values) <= np.nanmax(values) <= high, name
    if activity.distance_m is not None:
        assert activity.distance_m[0] == 0
        assert np.all(np.diff(activity.distance_m) >= 0)


@pytest.mark.parametrize("kind", FILES)
@settings(max_examples=80)
@given(edits=edits, cut=st.none() | places)
def test_a_corrupted_file_gives_a_sound_activity_or_our_own_error(kind, edits, cut):
    data = bytearray(FILES[kind])
    for place, length, replacement in edits:
        at = place % (len(data) + 1)
        data[at : at + length] = replacement
    assert_activity_or_refusal(bytes(data if cut is None else data[: cut % len(data)]))
