import codecs
import json
import tracemalloc
from dataclasses import fields, replace
from datetime import UTC, datetime, timedelta, timezone
from functools import reduce
from operator import getitem
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.view.build import build_view
from npcp_core.activity.demos.catalogue import demo
from npcp_core.activity.limits import MAX_UPLOAD_BYTES
from npcp_core.activity.model import Join
from npcp_core.analysis import analyse
from npcp_core.changepoints.results import Segmentation
from npcp_core.command.result import result_for
from npcp_core.command.table import table_for
from npcp_core.corrections.model import Corrections, Mark
from npcp_core.errors import NpcpError, Question
from npcp_core.exports.formats import export
from npcp_core.saved.document import FORMAT_VERSION, Saved, from_document, is_saved, load, to_document
from npcp_core.saved.notes import Note
from npcp_core.saved.packing import pack
from npcp_core.settings import Display, Method
from tests.stepped import hill_run, stepped

SAMPLES = Path(__file__).parents[1] / "released" / "bd094d8"

VERSION_1 = Path(__file__).with_name("version-1.npcp.json")
VERSION_2 = Path(__file__).with_name("version-2.npcp.json")
VERSION_3 = Path(__file__).with_name("version-3.npcp.json")
INTERVALS = SAMPLES / "intervals.npcp.json"


def all_of_version_1():
    """What the kept file of version 1 was made from."""
    analysis = hill_run(
        name="Côte <b>",
        power_w=[200, np.nan, 320],
        cadence=[160, 164, 180],
        latitude=[-33.123456, -33.1, np.nan],
        longitude=[151.2, 151.234567, np.nan],
        pause=(450, 60),
        start=datetime(2024, 5, 6, 7, 8, 9, tzinfo=UTC),
        laps_s=(300.0, 660.5),
        joins=(Join(660.0, "walking"),),
        max_heart_rate=195.0,
        simulated=True,
        warnings=("A warning.",),
        questions=(Question("speed-unit", "Which unit?", ("m/s", "km/h"), "m/s"),),
    )
    notes = (Note(start=300, end=600, name="Hill", text="Two\nlines"),)
    return Saved(analysis, Display(units="mi", laps=True), chosen=2, pinned=1, notes=notes)


def everything():
    """What the kept file of version 2 was made from."""
    saved = all_of_version_1()
    before = saved.analysis
    activity = replace(
        before.activity,
        start=datetime(2024, 5, 6, 17, 8, 9, tzinfo=timezone(timedelta(hours=10))),
        joins=(Join(660.0, "running"),),
        threshold_heart_rate=172.0,
        resting_heart_rate=48.0,
        pool_length_m=22.86,
        pool_unit="yd",
    )
    path = replace(before.detection.path, segmentations=before.detection.path.segmentations[1:])
    analysis = replace(
        before,
        activity=activity,
        method=Method(by="auto"),
        detection=replace(before.detection, path=path),
        corrections=Corrections(
            fixed=[300], barred=[(700, 800)], marks=[Mark(start=300, end=600, repetition=True)]
        ),
    )
    return replace(saved, analysis=analysis, title="Hills <i> é")


def all_of_version_3():
    """What the kept file of version 3 was made from."""
    saved = everything()
    detection = replace(
        saved.analysis.detection,
        bend=1,
        off_path=(Segmentation((100, 300, 600), 990.0),),
        inherited=(Segmentation((50, 100, 300, 600), 980.0),),
    )
    corrections = saved.analysis.corrections.changed(plan="5 min @5:00")
    analysis = replace(saved.analysis, detection=detection, corrections=corrections)
    return replace(saved, analysis=analysis, chosen=3, comment="Into the\nwind", pinned_boundaries=(310,))


def assert_same(restored, saved):
    for field in fields(saved.analysis.activity):
        np.testing.assert_equal(*(getattr(each.analysis.activity, field.name) for each in (restored, saved)))
    assert str(restored.analysis.activity.start) == str(saved.analysis.activity.start)
    for name in ("detection", "method", "athlete", "corrections"):
        assert getattr(restored.analysis, name) == getattr(saved.analysis, name)
    for name in ("display", "chosen", "pinned", "notes", "title", "comment", "pinned_boundaries"):
        assert getattr(restored, name) == getattr(saved, name)


def test_a_file_of_version_1_opens_as_it_was_saved():
    assert_same(load(VERSION_1.read_bytes()), all_of_version_1())


def test_a_file_of_version_1_can_be_shown_and_saved_again_as_the_latest():
    opened = load(VERSION_1.read_bytes())
    assert [each["name"] for each in result_for(opened, "")["segments"]] == [None, "Hill", None]
    assert to_document(opened)["format_version"] == FORMAT_VERSION
    assert_same(from_document(to_document(opened)), opened)


def test_a_file_of_version_3_opens_as_it_was_saved():
    assert_same(load(VERSION_3.read_bytes()), all_of_version_3())


def test_a_file_of_version_2_opens_as_it_was_saved():
    assert_same(load(VERSION_2.read_bytes()), everything())


def test_every_field_of_an_activity_is_stored():
    stored = to_document(Saved(hill_run(series=[1, 2, 3], power_w=[1, 2, 3])))["activity"]
    unstored = {field.name for field in fields(hill_run().activity)} - {*stored, *stored["channels"]}
    assert unstored == {"cadence", "latitude", "longitude"}  # the channels that this run lacks


def test_everything_comes_back_exactly():
    assert_same(load(export(everything(), "json").content), everything())


@pytest.mark.parametrize("method", [Method(), Method(by="effort"), Method(by="pace", model="slope")])
def test_a_searched_run_comes_back_exactly(method):
    saved = Saved(analyse(demo("intervals"), method))
    assert_same(load(export(saved, "json").content), saved)


def test_a_plain_series_keeps_every_digit():
    values = np.random.default_rng(0).normal(size=80) * 1e-7
    saved = Saved(analyse(stepped([80], series=values, timed=False, sport=None)))
    assert_same(load(export(saved, "json").content), saved)


def test_a_browser_may_turn_whole_floats_into_integers():
    def as_javascript(text):
        return int(float(text)) if float(text).is_integer() else float(text)

    assert_same(from_document(json.loads(VERSION_2.read_bytes(), parse_float=as_javascript)), everything())


def test_a_saved_file_is_told_by_its_content_even_after_an_editor_has_had_it():
    edited = (
        codecs.BOM_UTF8 + b"\n" + json.dumps(to_document(everything()), indent=2, sort_keys=True).encode()
    )
    assert is_saved(edited)
    assert_same(load(edited), everything())
    assert is_saved(VERSION_1.read_bytes()[:100])
    assert not is_saved(b'{"format": "other"}')
    assert not is_saved(b'name,format\nrun,"npcp-analysis"')


def tampered(*changes, file=VERSION_2):
    document = json.loads(file.read_bytes())
    for (*parents, key), value in changes:
        reduce(getitem, parents, document)[key] = value
    return document


@pytest.mark.parametrize(
    ("place", "value", "said"),
    [
        (("format",), "other", "not a saved npcp analysis"),
        (("format_version",), FORMAT_VERSION + 1, "newer version"),
        (("format_version",), "1", "no known format version"),
        (("format_version",), 0, "no known format version"),
        (("title",), "x" * 201, "Title"),
        (("corrections", "fixed"), [600], "fixed boundary is missing"),
        (("corrections", "fixed"), [901], "outside the activity"),
        (("corrections", "barred"), [[600, 601]], "stretch that is barred"),
        (("corrections", "barred"), [[20, 10]], "end after it starts"),
        (("corrections", "marks", 0, "end"), 902, "outside the activity"),
        (("activity", "pool_unit"), "ft", "pool_unit"),
        (("chosen",), 900, "No segmentation can have 900"),
        (("athlete", "max_heart_rate"), 900, "Maximum heart rate"),
        (("notes", 0, "end"), 5000, "outside the activity"),
        (("activity", "samples"), 10**9, "samples"),
        (("activity", "samples"), 900, "wrong length"),
        (("activity", "time_s"), pack(np.zeros(901), 0), "times do not rise"),
        (("activity", "channels", "heart_rate"), pack(np.full(901, 999.0), 1), "impossible values"),
        (("activity", "channels", "distance_m"), pack(np.arange(901.0)[::-1], 2), "distance does not rise"),
        (("activity", "channels", "name"), "", "no known kind"),
        (("detection", "signal"), "series", "lacks what it was segmented by"),
        (("detection", "elbow", "most"), 9, "elbow is not on the path"),
        (("detection", "path", 1, "changepoints"), [600, 300], "out of order"),
        (("detection", "path", 1, "changepoints"), [300, 901], "outside the activity"),
        (("detection", "path", 1, "changepoints"), [600], "fewest changepoints to the most"),
        (("detection", "path", 1, "min_penalty"), 1e9, "ends before it starts"),
        (("detection", "path", 1, "cost"), float("nan"), "finite"),
    ],
)
def test_tampering_is_refused_with_its_cause(place, value, said):
    with pytest.raises(NpcpError, match=said):
        from_document(tampered((place, value)))


def test_a_forged_path_that_would_take_long_to_measure_is_refused():
    generator = np.random.default_rng(0)
    point = {"cost": 1, "min_penalty": 1, "max_penalty": 2}
    path = [
        {**point, "changepoints": sorted((1 + generator.choice(900, count, replace=False)).tolist())}
        for count in range(400)
    ]
    with pytest.raises(NpcpError, match="different segments"):
        from_document(tampered((("detection", "path"), path)))


@pytest.mark.parametrize("data", [b"", b"\xff\xfe\xfd", b"[" * 100_000, b"1" * 5000], ids=len)
def test_what_is_not_json_is_refused(data):
    with pytest.raises(NpcpError, match="not JSON"):
        load(data)


def test_a_file_cut_short_anywhere_is_refused():
    data = VERSION_1.read_bytes().strip()
    for length in range(len(data)):
        with pytest.raises(NpcpError, match="cut short"):
            load(data[:length])


def test_an_oversized_file_is_refused_by_its_size():
    with pytest.raises(NpcpError, match="50 MB"):
        load(VERSION_1.read_bytes().ljust(MAX_UPLOAD_BYTES + 1))


def places(node, above=()):
    children = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    for key, child in children:
        yield (*above, key)
        yield from places(child, (*above, key))


scalars = (
    st.sampled_from(
        [None, True, 0, 1, 2, 900, 10**30, 1e308, 5e-324, "", "\ud800", "linear", "effort", "pace"]
    )
    | st.integers()
    | st.floats()
    | st.text()
    | st.builds(
        lambda level, decimals: pack(np.full(901, level), decimals), st.floats(-300, 300), st.integers(0, 3)
    )
)
json_values = scalars | st.lists(scalars, max_size=3) | st.dictionaries(st.text(), scalars, max_size=2)


FILES = (VERSION_1, VERSION_2, VERSION_3, INTERVALS)
mutations = given(
    st.sampled_from([(file, place) for file in FILES for place in places(tampered(file=file))]), json_values
)


def assert_refused_or_shown(where, value):
    file, place = where
    try:
        saved = from_document(tampered((place, value), file=file))
    except NpcpError as refusal:
        words = str(refusal)
    else:
        words = ""
        assert build_view(saved)["path"]
        assert table_for(saved, details=True)
        assert json.dumps(result_for(saved, ""), allow_nan=False)
        assert export(saved, "csv").content
        assert export(saved, "json").content
    assert not any(theirs in words for theirs in ("Tuple", "after validation", "String should"))


@settings(max_examples=60)
@mutations
def test_a_mutated_document_is_refused_or_can_be_shown(where, value):
    assert_refused_or_shown(where, value)


@pytest.mark.sweep
@settings(max_examples=900)
@mutations
def test_many_more_mutated_documents_are_refused_or_can_be_shown(where, value):
    assert_refused_or_shown(where, value)


def lists_in(node):
    return [place for place in places(node) if isinstance(reduce(getitem, place, node), list)]


def test_every_list_that_is_too_long_is_refused_before_its_items_are_read():
    """An item that is read would take hundreds of bytes to refuse, on top of the list itself."""
    too_long = [{}] * 100_000
    for place in lists_in(tampered(file=VERSION_3)):
        document = tampered((place, too_long), file=VERSION_3)
        tracemalloc.start()
        try:
            with pytest.raises(NpcpError, match="at most"):
                from_document(document)
            peak = tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()
        assert peak < 2_000_000, place


def test_a_file_of_millions_of_values_is_refused_before_it_is_parsed(monkeypatch):
    data = json.dumps(tampered()).replace('"notes": [', '"notes": [' + "{}," * 3_000_000).encode()
    monkeypatch.setattr(json, "loads", None)
    with pytest.raises(NpcpError, match="more than 2,500,000 values"):
        load(data)


def test_a_plan_of_version_3_that_is_now_refused_moves_to_the_comment():
    document = json.loads((Path(__file__).parent / "version-3.npcp.json").read_text(encoding="utf-8"))
    document["corrections"]["plan"] = "20-25 min tempo"
    saved = from_document(to_document(from_document(document)))
    assert (saved.analysis.plan, saved.comment) == (None, "Into the\nwind\nPlan: 20-25 min tempo")
    assert saved.analysis.corrections.fixed == (300,)
