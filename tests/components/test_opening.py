import gzip
import json

import pytest

from benchmarks.rig.client import upload
from components.answers.opening import Opening, add_activity, open_activity
from npcp_core import NpcpError
from npcp_core.activity.limits import MAX_UPLOAD_BYTES
from tests.activity.builders import fit_bytes
from tests.staircase import staircase


def packed(name, content):
    return Opening(**upload(name, content), packed=True)


def test_a_file_or_a_saved_analysis_is_the_same_when_packed():
    content = fit_bytes(staircase())
    plain = open_activity(Opening(**upload("run.fit", content)))
    added = add_activity(packed("run.fit", gzip.compress(content)))
    assert (added["key"], added["document"]["activity"]) == (plain["key"], plain["document"]["activity"])
    assert "view" not in added
    again = add_activity(packed("run.npcp.json", gzip.compress(json.dumps(plain["document"]).encode())))
    assert (again["own_settings"], again["document"]) == (True, plain["document"])
    assert again["key"] != plain["key"]


def test_unpacking_is_bounded_and_checked():
    sound = gzip.compress(b"1\n2\n3\n")
    for content in (sound[:-3], sound[:-8] + bytes(8), b"1\n2\n"):
        with pytest.raises(NpcpError, match="damaged or cut short"):
            add_activity(packed("run.csv", content))
    with pytest.raises(NpcpError, match="limit of 50 MB"):
        add_activity(packed("run.csv", gzip.compress(bytes(MAX_UPLOAD_BYTES + 1), 1)))
