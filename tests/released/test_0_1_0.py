"""All that docs/library.md listed in release 0.1.0 still works. These tests pass on that release too.

result-0.1.0.json is what it printed for conftest.py's session. Neither that nor the lists here ever change.
"""

import json
import zipfile
from operator import attrgetter
from pathlib import Path

import pytest

import npcp_core
from tests.released.comparison import assert_keeps_its_arguments, assert_kept, public

RECORDED = json.loads(Path(__file__).with_name("result-0.1.0.json").read_text(encoding="utf-8"))
RECORDED_FLAGS = "--by power --changepoints 8 --compare 0 --max-hr 200 --json"

CLASSES = "Activity Analysis Athlete Elbow Method NpcpError PathSegmentation PenaltyPath Segmentation"
SEARCH = "*, cost='nonparametric', quantiles=None, min_segment_length=1"
SIGNATURES = {
    "pelt": f"x, penalty, {SEARCH}",
    "crops": f"x, min_penalty=None, max_penalty=None, {SEARCH}",
    "nmcd": "x, max_changepoints=10, screening=False, *, penalty=None, window=None, min_segment_length=1",
    "simulate": "model, noise='normal', *, n=1000, seed=0, standardised=True",
    "detection_rates": "found, truth",
    "read_file": "path, choices=None",
    "read_activity": "data, name='', choices=None",
    "demo": "key",
    "analyse": "activity, method=Method(), athlete=Athlete()",
    "Analysis.compare": "self, pinned_count, count=None",
    **{
        f"Analysis.{name}": "self, count=None"
        for name in ("segmentation", "segments", "time_in_zones", "changes", "firmness", "intervals")
    },
}
# What to evaluate, the class of the result where that is public, and its attributes.
ATTRIBUTES = [
    ("pelt(x, 25)", "Segmentation", "changepoints cost"),
    ("nmcd(x)", "Segmentation", "changepoints cost"),
    ("crops(x)", "PenaltyPath", "segmentations elbow"),
    ("crops(x).segmentations[0]", "PathSegmentation", "changepoints cost min_penalty max_penalty"),
    ("crops(x).elbow", "Elbow", "fewest suggested most"),
    ("simulate(1)", None, "values changepoints"),
    ("detection_rates([5], [5])", None, "true_positive false_positive"),
    (
        "analysis",
        "Analysis",
        "activity method athlete warnings counts suggested detection.signal whole "
        "zones.max_heart_rate zones.max_source zones.note",
    ),
    ("analysis.detection.path", "PenaltyPath", "segmentations elbow"),
    ("analysis.segmentation()", "PathSegmentation", "changepoints"),
    ("analysis.zones.zones[0]", None, "name lower_bpm upper_bpm"),
    ("analysis.compare(0)", None, "kept added dropped moved"),
    ("analysis.intervals()", None, "roles repetitions measure fade_percent"),
    (
        "analysis.activity",
        "Activity",
        "name sport start timed simulated elapsed_s recorded_s laps_s max_heart_rate warnings questions "
        "time_s heart_rate speed_m_s distance_m elevation_m cadence power_w latitude longitude series",
    ),
    (
        "analysis.segments()[0]",
        None,
        "start end start_s end_s duration_s distance_m mean_heart_rate zone speed_m_s "
        "grade_adjusted_speed_m_s climb_m descent_m grade power_w cadence decoupling_percent "
        "cadence_lock mean_value",
    ),
    (
        "analysis.intervals().repetitions[0]",
        None,
        "start end duration_s distance_m speed_m_s power_w mean_heart_rate peak_heart_rate recovery_s "
        "heart_rate_drop",
    ),
]
FLAGS = [
    "--changepoints 0 --compare 0 --details --no-laps",
    *(f"--by {each}" for each in ("heart-rate", "pace", "power", "effort")),
    "--model nonparametric --min-penalty 30 --max-penalty 90 --quantiles 9 --min-segment 30",
    "--model slope --by effort",
    "--paper --zones paper --units km --speed pace --axis time --palette standard",
    "--zones five --max-hr 195 --units mi --speed speed --axis distance --palette colour-blind --laps",
    "--zones reserve --resting-hr 50",
    "--zones threshold --threshold-hr 170",
    "--zones custom --zone-limits 130,150,170",
    "--time-column Time --time-unit seconds --speed-unit m/s --distance-unit m --elevation-unit m",
    "--heart-rate-column HR --speed-column none --distance-column none --elevation-column none",
    "--cadence-column none --power-column Power --series-column none --track 1",
]


def test_every_name_is_exported():
    assert {*CLASSES.split(), *(name for name in SIGNATURES if "." not in name)} <= set(public())
    assert issubclass(npcp_core.NpcpError, ValueError)


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_argument_keeps_its_name_place_and_default(name):
    assert_keeps_its_arguments(name, SIGNATURES[name])


@pytest.mark.parametrize(("expression", "kind", "names"), ATTRIBUTES, ids=[row[0] for row in ATTRIBUTES])
def test_every_attribute_is_there(analysis, expression, kind, names):
    found = eval(expression, public(analysis=analysis, x=npcp_core.simulate(1, n=200).values))
    assert isinstance(found, getattr(npcp_core, kind) if kind else object)
    attrgetter(*names.split())(found)


def test_every_setting_and_named_option_is_taken():
    method = {
        "by": "pace",
        "model": "slope",
        "min_penalty": 1,
        "max_penalty": 2,
        "quantiles": 3,
        "min_segment_s": 4,
    }
    athlete = {"max_heart_rate": 190, "resting_heart_rate": 50, "threshold_heart_rate": 170}
    athlete |= {"zones": "custom", "zone_limits": (130, 150)}
    for kind, values in ((npcp_core.Method, method), (npcp_core.Athlete, athlete)):
        assert {name: getattr(kind(**values), name) for name in values} == values
    assert npcp_core.Method().by == "heart-rate"
    assert all(npcp_core.demo(key).simulated for key in ("hilly", "intervals", "progression"))
    for model, noise in ((1, "normal"), (2, "t3"), (3, "normal"), (1, "chi2-1"), (2, "chi2-3")):
        assert len(npcp_core.simulate(model, noise, n=500).values) == 500
    step = [each % 2 + 50 * (each >= 20) for each in range(40)]
    for cost in ("nonparametric", "nonparametric-full", "linear", "mean"):
        assert npcp_core.pelt(step, 20, cost=cost, min_segment_length=15).changepoints == (20,)


def test_a_question_comes_with_the_refusal_and_its_answer_is_taken(run):
    with zipfile.ZipFile("two.zip", "w") as archive:
        archive.write("session.csv", "a.csv")
        archive.write("session.csv", "b.csv")
    with pytest.raises(npcp_core.NpcpError) as refusal:
        npcp_core.read_file("two.zip")
    (question,) = refusal.value.questions
    assert (question.key, question.options, question.assumed) == ("member", ("a.csv", "b.csv"), None)
    assert npcp_core.read_file("two.zip", {"member": "b.csv"}).name == "b"
    found = json.loads(run("--member b.csv --json", "two.zip"))
    assert found["file"] == "two.zip"
    asked = {"key": "member", "prompt": question.prompt, "options": ["a.csv", "b.csv"], "assumed": "b.csv"}
    assert asked.items() <= found["questions"][0].items()


@pytest.mark.parametrize("flags", FLAGS)
def test_every_flag_is_taken(run, flags):
    assert "Duration" in run(flags)


def test_every_export_keeps_its_name(run):
    Path("out").mkdir()
    Path("out/session.png").touch()
    run("--by effort --export csv,png,svg,html,json --output out --overwrite --route")
    written = {path.name for path in Path("out").iterdir() if path.stat().st_size}
    assert written == {f"session.{end}" for end in ("segments.csv", "png", "svg", "html", "npcp.json")}


def test_every_key_of_the_json_keeps_its_meaning(run):
    assert_kept(RECORDED, json.loads(run(RECORDED_FLAGS)), "result")
