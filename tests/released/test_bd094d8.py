"""All that release bd094d8 added to docs/library.md still works. These tests pass on that release too.

The folder bd094d8 holds what it printed and stored for generated runs. Neither that nor the lists here are
ever updated.

| File | Holds |
|---|---|
| result.json | The JSON result for RECORDED_FLAGS |
| intervals.npcp.json, intervals-result.json | A saved interval session with a pin, and its JSON result |
| not-kept.json, kept.json | The browser's storage before and after the user agreed to keep activities |
| library.npcp-backup | The backup of kept.json |
"""

import json
import zipfile
from operator import attrgetter
from pathlib import Path

import pytest

import npcp_core
from tests.activity.builders import fit_bytes, small_run
from tests.released.comparison import assert_keeps_its_arguments, assert_kept, public

SAMPLES = Path(__file__).with_name("bd094d8")
RECORDED_FLAGS = "--by auto --max-hr 200 --change-at 5:00 --no-change 32:00-35:00 --sport running --json"

SEARCH = "*, cost='nonparametric', quantiles=None, min_segment_length=1, fixed=None, barred=None"
SIGNATURES = {
    "pelt": f"x, penalty, {SEARCH}",
    "crops": f"x, min_penalty=None, max_penalty=None, {SEARCH}",
    "analyse": "activity, method=Method(), athlete=Athlete(), corrections=Corrections()",
    "Analysis.labels": "self, count=None",
    "segments_frame": "analysis, count=None",
    "repetitions_frame": "analysis, count=None",
    "path_frame": "analysis",
    "timeline_figure": "analysis, count=None, *, units='km'",
}
ATTRIBUTES = {
    "analysis": "corrections.fixed corrections.barred corrections.marks session.kind session.summary",
    "analysis.session.intervals": "repetitions strides sets measure fade_percent",
    "analysis.intervals().sets[0]": "count by value",
    "analysis.activity": "threshold_heart_rate resting_heart_rate pool_length_m",
    "Mark(start=1, end=2, repetition=True)": "start end repetition",
    "NpcpError('')": "no_activity questions",
}
COLUMNS = {
    "segments_frame": "start_s end_s duration_s mean_heart_rate zone label role sport change firmness",
    "repetitions_frame": "start_s end_s duration_s distance_m speed_m_s recovery_s heart_rate_drop",
    "path_frame": "cost min_penalty max_penalty suggested changepoints_s",
}
SPORTS = "running walking hiking cycling swimming rowing cross_country_skiing generic"


def sample(name):
    return json.loads((SAMPLES / name).read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_argument_keeps_its_name_place_and_default(name):
    assert_keeps_its_arguments(name, SIGNATURES[name])


@pytest.mark.parametrize("expression", ATTRIBUTES)
def test_every_attribute_is_there(analysis, expression):
    found = eval(expression, public(analysis=analysis))
    assert attrgetter(*ATTRIBUTES[expression].split())(found)


@pytest.mark.parametrize("name", COLUMNS)
def test_every_frame_keeps_its_columns(analysis, name):
    assert set(COLUMNS[name].split()) <= set(getattr(npcp_core, name)(analysis).columns)


def test_the_suggestion_is_a_count_on_the_path_and_the_default(analysis):
    place = analysis.counts.index(analysis.suggested)
    assert analysis.detection.path.segmentations[place] == analysis.segmentation()
    assert analysis.labels()[:3] == ("Warm-up", "Rep 1", "Rest")
    assert sum(analysis.zones.by_second_s(analysis.activity)) == pytest.approx(2280, abs=1)


def test_corrections_are_met(analysis):
    mark = npcp_core.Mark(start=600, end=780, repetition=False)
    corrections = npcp_core.Corrections(fixed=[300], barred=[(1900, 2200)], marks=[mark])
    corrected = npcp_core.analyse(analysis.activity, analysis.method, corrections=corrections)
    for each in corrected.detection.path.segmentations:
        assert 300 in each.changepoints
        assert not [at for at in each.changepoints if 1900 <= at < 2200]
    assert [each.start for each in corrected.session.intervals.repetitions] == [900, 1200, 1500]


@pytest.mark.parametrize("sport", SPORTS.split())
def test_every_sport_is_taken(run, sport):
    assert json.loads(run(f"--sport {sport} --json"))["activity"]["sport"] in (sport, None)


def test_laps_archives_and_the_added_exports_are_taken(run):
    with zipfile.ZipFile("all.zip", "w") as archive:
        archive.writestr("lapped.fit", fit_bytes(small_run(600, laps_s=(123,))))
    found = json.loads(run("--member all --use-laps --export page,fit --json", "all.zip"))
    assert [(each["start_s"], each["fixed"]) for each in found["segments"][1:]] == [(123, True)]
    assert {path.name for path in Path().glob("lapped.*")} == {"lapped.page.html", "lapped.laps.fit"}


def test_every_key_of_the_json_keeps_its_meaning(run):
    assert_kept(sample("result.json"), json.loads(run(RECORDED_FLAGS)), "result")


def test_a_saved_interval_session_opens_on_the_same_segments_and_pin(run):
    Path("session.npcp.json").write_bytes((SAMPLES / "intervals.npcp.json").read_bytes())
    assert_kept(sample("intervals-result.json"), json.loads(run("--json", "session.npcp.json")), "result")
