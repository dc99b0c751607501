import zipfile
from contextlib import suppress

import fitdecode
import numpy as np
import pytest

from npcp_core.activity.formats.fit.channels import record_channels
from npcp_core.activity.formats.fit.frames import find_frames
from npcp_core.activity.formats.fit.messages import Messages
from tests.activity.builders import fit_bytes, small_run

FIELDS = (
    *("heart_rate", "speed", "enhanced_speed", "distance", "altitude", "enhanced_altitude"),
    *("cadence", "fractional_cadence", "power", "position_lat", "position_long"),
)


def plain_records(data):
    """Each record's own fields as fitdecode alone reads them, and those that it expands from others."""
    if not any(data[4:8]):
        data = data[:4] + len(data).to_bytes(4, "little") + data[8:]
    reader = fitdecode.FitReader(
        data,
        processor=None,
        check_crc=fitdecode.CrcCheck.DISABLED,
        error_handling=fitdecode.ErrorHandling.IGNORE,
    )
    found = []
    with suppress(fitdecode.FitEOFError):
        for frame in reader:
            if frame.frame_type == fitdecode.FIT_FRAME_DATA and frame.name == "record":
                native = (each for each in frame.fields if each.field_type != "devfield")
                found.append({(each.name, each.is_expanded): each.value for each in native})
    return found


def assert_same_as_fitdecode(data, label):
    messages, records = Messages(find_frames(data)), plain_records(data)

    def expected(*keys):
        values = (next((each[key] for key in keys if key in each), None) for each in records)
        return [value if isinstance(value, int | float) else np.nan for value in values]

    np.testing.assert_array_equal(
        messages.times("record"), expected(("timestamp", False), ("timestamp", True))
    )
    for name in FIELDS:
        np.testing.assert_array_equal(
            messages.column("record", name), expected((name, False)), f"{label} {name}"
        )
    if messages.size("record", "compressed_speed_distance") and np.isnan(expected(("speed", False))).all():
        channels = record_channels(messages)
        np.testing.assert_array_equal(channels["speed_m_s"], expected(("speed", True)))
        np.testing.assert_array_equal(channels["distance_m"], expected(("distance", True)))


def test_the_fast_path_agrees_with_fitdecode_in_both_byte_orders():
    for order in "<>":
        assert_same_as_fitdecode(fit_bytes(small_run(), order=order), order)


@pytest.mark.sweep
def test_the_fast_path_agrees_with_fitdecode_on_every_public_file(shared):
    files = {path.name: path.read_bytes() for path in (shared / "activities").glob("*.fit")}
    for path in (shared / "activities").glob("*.zip"):
        with zipfile.ZipFile(path) as archive:
            files[path.name] = archive.read(archive.namelist()[0])
    assert files
    for name, data in files.items():
        assert_same_as_fitdecode(data, name)
