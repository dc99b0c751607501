import pytest

from npcp_core.activity.read import read_activity
from npcp_core.errors import NpcpError
from tests.activity.builders import zip_bytes


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b" \r\n", "empty"),
        (bytes(40_000), "empty"),
        (b"\x89PNG\r\n\x1a\n", "an image.*export"),
        (b"\xff\xd8\xff\xe0", "an image"),
        (b"\0\0\0\x18ftypheic", "photo or video"),
        (b"%PDF-1.7", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "Excel.*CSV"),
        (zip_bytes({"xl/workbook.xml": b"<workbook/>"}), "Excel.*CSV"),
        (zip_bytes({"doc.kml": b"<kml/>"}), "KMZ"),
        (zip_bytes({"apple_health_export/export.xml": b"<HealthData/>"}), "Apple Health.*HealthFit"),
        (b'<?xml version="1.0"?><!DOCTYPE HealthData [<!ELEMENT a ANY>]><HealthData/>', "Apple Health"),
        (b'{"heart_rate": [1, 2]}', "JSON"),
        (b"[120, 121]", "JSON"),
        (b"<!DOCTYPE html><html>Sign in</html>", "web page"),
        (b'<?xml version="1.0"?><!-- <gpx> --><kml/>', "KML"),
        (b"<workout_file/>", "workout plan"),
        (b"<invoice/>", "neither TCX nor GPX"),
        (b"7z\xbc\xaf'\x1c", "other than ZIP or GZ"),
        (b"[Params]\nVersion=106\n", "Polar HRM"),
        (bytes(range(256)) * 4, "not a FIT, TCX, GPX or CSV"),
        (b"Dear coach,\nit went well.\n", "no table"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_activity_is_refused_by_what_it_is(data, message):
    with pytest.raises(NpcpError, match=message):
        read_activity(data, "run.fit")
