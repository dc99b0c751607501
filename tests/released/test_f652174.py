"""All that release f652174 added to docs/library.md still works. These tests pass on that release too.

The folder f652174 contains what it printed and stored for generated runs. Neither that nor the lists here are
ever updated.

| File | Contains |
|---|---|
| result.json | The JSON result for RECORDED_FLAGS |
| intervals.npcp.json, intervals-result.json | A saved session with a plan, a note and a split; its result |
| corrected.npcp.json | A saved run with a note, a comment, and a pin from before a boundary was moved |
| damaged.npcp.json | What it wrote on opening an analysis that bd094d8 had kept |
| not-kept.json, kept.json | The browser's storage before and after the user agreed to keep activities |
| library.npcp-backup | The backup of kept.json |
"""

import json
from operator import attrgetter
from pathlib import Path

import pandas as pd
import pytest
from matplotlib.figure import Figure

import npcp_core
from components import serve
from components.factory import create_app
from tests.released.comparison import assert_keeps_its_arguments, assert_kept

SAMPLES = Path(__file__).with_name("f652174")
RECORDED_FLAGS = "--by auto --max-hr 200 --zone-limits 120-139,140-159 --plan 4x3min@3:42 --json"

SEARCH = "*, cost='nonparametric', quantiles=None, min_segment_length=1, fixed=None, barred=None"
SIGNATURES = {
    "segment_neighbourhood": f"x, changepoints, {SEARCH}",
    "series": "values, name=None",
    "elbow_figure": "source",
    "Analysis.causes": "self, count=None",
}
CAUSES = {"warm-up", "pace", "hill", "stop", "drift", "sensor", "unexplained"}
STEP = [each % 2 + 50 * (each >= 20) for each in range(40)]


def sample(name):
    return json.loads((SAMPLES / name).read_text(encoding="utf-8"))


def result_of_saved(run, name):
    Path("session.npcp.json").write_bytes((SAMPLES / name).read_bytes())
    return json.loads(run("--json", "session.npcp.json"))


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_argument_keeps_its_name_place_and_default(name):
    assert_keeps_its_arguments(name, SIGNATURES[name])


def test_any_count_that_fits_is_taken(analysis, run):
    assert npcp_core.segment_neighbourhood(STEP, 1).changepoints == (20,)
    count = next(each for each in range(analysis.suggested, 100) if each not in analysis.counts)
    assert len(analysis.segmentation(count).changepoints) == count
    assert len(json.loads(run(f"--by effort --changepoints {count} --json"))["segments"]) == count + 1


def test_the_story_and_the_causes_keep_their_fields():
    hilly = npcp_core.analyse(npcp_core.demo("hilly"))
    start_s, end_s, cause, text = attrgetter("start_s", "end_s", "cause", "text")(hilly.story[0])
    assert start_s <= end_s
    assert text
    assert {cause, *hilly.causes()} <= CAUSES
    assert len(hilly.causes()) == hilly.suggested


def test_a_dated_series_keeps_its_dates():
    dated = npcp_core.analyse(npcp_core.series(pd.Series(STEP, index=range(1901, 1941), name="Flow")))
    assert dated.activity.name == "Flow"
    assert {"start_date", "end_date", "cause"} <= set(npcp_core.segments_frame(dated).columns)
    assert "changepoint_dates" in npcp_core.path_frame(dated).columns


def test_a_plan_is_a_correction_and_adds_its_columns(analysis):
    corrections = npcp_core.Corrections(plan="4x3min @3:42")
    planned = npcp_core.analyse(analysis.activity, analysis.method, corrections=corrections)
    frame = npcp_core.repetitions_frame(planned)
    assert {"target", "miss"} <= set(frame.columns)
    assert list(frame["on_target"]) == [True] * 4
    assert (planned.corrections.plan, planned.session.block) == ("4x3min @3:42", None)


def test_the_elbow_is_drawn_for_an_analysis_and_for_a_path(analysis):
    for source in (analysis, analysis.detection.path):
        assert isinstance(npcp_core.elbow_figure(source), Figure)


def test_the_path_can_be_freed(run):
    assert npcp_core.Method(by="effort", free_path=True).free_path
    assert json.loads(run("--by effort --free-path --json"))["search"]["ends_fixed"] is False


def test_the_added_answers_about_a_file_are_taken(run):
    assert "Duration" in run("--gaps moving --distance-source speed")


def test_every_key_of_the_json_keeps_its_meaning(run):
    assert_kept(sample("result.json"), json.loads(run(RECORDED_FLAGS)), "result")


def test_a_saved_session_opens_with_its_plan_note_and_split(run):
    assert_kept(sample("intervals-result.json"), result_of_saved(run, "intervals.npcp.json"), "result")


def test_a_saved_run_opens_with_its_comment_and_the_pin_from_before_its_correction(run):
    found = result_of_saved(run, "corrected.npcp.json")
    assert [(each["start_s"], each["fixed"], each["name"]) for each in found["segments"]] == [
        (0, False, None),
        (300, False, "The hill"),
        (600, False, None),
        (890, True, None),
    ]
    assert (found["comment"], found["comparison"]["moved"]) == ("A good week", [[900, 890]])


@pytest.mark.parametrize("route", ["/", "/how-it-works", "/health"])
def test_every_route_answers(route):
    assert create_app().server.test_client().get(route).status_code == 200


def test_the_server_keeps_its_flags(capsys):
    with pytest.raises(SystemExit):
        serve.main(["--help"])
    assert {"--host", "--port", "--no-browser"} <= set(capsys.readouterr().out.split())
