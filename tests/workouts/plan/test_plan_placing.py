from dataclasses import replace
from itertools import accumulate

import numpy as np
import pytest

from npcp_core import Method, analyse
from npcp_core.analysis.workout import corrected
from npcp_core.corrections.model import Corrections, Mark
from npcp_core.display import plan as wording
from npcp_core.display.columns import columns_for
from npcp_core.editing.saved_edits import Edit, edited
from npcp_core.saved.document import Saved, from_document, to_document
from npcp_core.units import MISSING
from npcp_core.workouts.plan import placing
from npcp_core.workouts.plan.matching import Matcher
from npcp_core.workouts.plan.parser import parse
from npcp_core.workouts.plan.placing import place, recognise_with_plan
from npcp_core.workouts.recognise import recognise
from tests.following.sessions import stepped
from tests.workouts.simulator import WORKOUTS, outings, perform, untidy

WARM_UP, REST, COOL_DOWN = (600, 2.5, 125), (90, 2.0, 130), (400, 2.4, 125)


def session(*paces_s, metres=1000, **changes):
    """Repetitions at these seconds a kilometre. A pair gives one its own metres."""
    pairs = [each if isinstance(each, tuple) else (each, metres) for each in paces_s]
    work = [step for pace, own in pairs for step in ((round(pace * own / 1000), 1000 / pace, 170), REST)]
    return stepped([WARM_UP, *work[:-1], COOL_DOWN], **changes)


def planned(activity, text, **corrections):
    return analyse(activity, Method(by="auto"), corrections=Corrections(plan=text, **corrections))


def spans(activity, text, **corrections):
    """Where the plan is placed."""
    workout = corrected(activity, recognise_with_plan(activity, text), Corrections(**corrections))
    found = place(workout, text)
    return [(each.start, each.end) for each in found.placed]


def test_each_repetition_has_its_target_its_miss_and_its_band():
    analysis = planned(session(235, 238, 232, 240, 228, 225), "6x1km @3:55 r90s")
    outcome = analysis.plan
    assert wording.understood(outcome) == "6 × 1 km @ 3:55 /km, 90 s rest"
    assert wording.verdict(outcome) == "4 of 6 within 5 s of 3:55 /km; the last two were too fast"
    misses = ["on target", "3 s slow", "3 s fast", "5 s slow", "7 s fast", "10 s fast"]
    assert wording.cells(outcome, Saved(analysis).units) == [
        {"Target": "3:55 /km", "Miss": m} for m in misses
    ]
    band = wording.bands(outcome)[0]
    assert (band.start, band.end, band.low, band.high) == pytest.approx((600, 835, 1000 / 240, 1000 / 230))
    last = wording.record(outcome, analysis.activity)["repetitions"][-1]
    assert (last["target"], last["achieved"], last["miss"], last["on_target"]) == (
        {"low": 235, "high": 235, "unit": "s/km"},
        225,
        10,
        False,
    )


@pytest.mark.parametrize(
    ("paces_s", "verdict", "sentence"),
    [
        ([240] * 5, "5 of 6 done", "5 × 1 km"),
        ([240] * 7, "6 of 6 done; the last was added", "7 × 1 km"),
        ([240, 240, (240, 600), 240, 240, 240], "6 of 6 done; rep 3 was cut short", "5 × 1 km"),
    ],
)
def test_a_repetition_may_be_missed_added_or_cut_short(paces_s, verdict, sentence):
    analysis = planned(session(*paces_s), "6x1km")
    assert wording.verdict(analysis.plan) == verdict
    assert analysis.session.summary.startswith(sentence)
    assert len(analysis.session.intervals.repetitions) == len(paces_s)


def test_what_is_true_of_the_same_repetitions_is_said_in_one_clause():
    outcome = planned(session((220, 700), 240, 240, 240), "4x1km @4:00").plan
    assert wording.verdict(outcome) == "3 of 4 within 5 s of 4:00 /km; the first was too fast and cut short"


@pytest.mark.parametrize("text", ["6x400m", "6x800m", "6x1500m", "20x1km", "20 min tempo"])
def test_a_session_that_follows_another_plan_says_so_and_stays_as_recognised(text):
    activity = session(*[240] * 6)
    analysis = planned(activity, text)
    assert wording.verdict(analysis.plan) == "This activity does not follow the plan"
    assert (analysis.plan.results, wording.bands(analysis.plan)) == ((), [])
    assert analysis.session == planned(activity, "").session


@pytest.mark.parametrize("device", ["run", "road"])
def test_no_plan_is_found_in_outings_with_hills_and_stops(device):
    for name in ("hilly", "laps of a hill", "through a town, watch paused"):
        activity = perform(outings(2)[name], device, 2)
        assert [spans(activity, text) for text in ("6x400m", "4x4min", "3x1km", "8x60s")] == [[]] * 4


@pytest.mark.parametrize("device", ["run", "ride", "heart-rate"])
@pytest.mark.parametrize(
    ("name", "text", "count"),
    [
        ("3 sets of 8 × 40 s", "3x(8x40s r20s) r4min", 24),
        ("pyramid, 1 to 4 min", "1-2-3-4-3-2-1 min", 7),
        ("8 × 1 min uphill", "8x1min", 8),
        ("8 × 2 min, watch paused", "8x2min", 8),
    ],
)
def test_untidy_sessions_are_placed_on_any_device(name, text, count, device):
    assert len(spans(perform(untidy(WORKOUTS[name], 2), device, 2), text)) == count


def test_a_plan_does_not_retime_the_repetitions_that_were_recognised():
    activity = replace(perform(WORKOUTS["5 × 3 min"], "run", 3), laps=(), laps_s=())
    recognised = recognise(activity)
    assert recognise_with_plan(activity, "5x3min").work == recognised.work


def test_the_placing_keeps_to_fixed_boundaries_barred_stretches_and_marks():
    activity = session(*[240] * 4)
    usual = [(600 + 330 * index, 840 + 330 * index) for index in range(4)]
    assert spans(activity, "4x1km") == usual
    assert spans(activity, "4x1km", fixed=[610]) == [(610, 840), *usual[1:]]
    assert spans(activity, "4x1km", fixed=[790], barred=[(791, 880)]) == [(600, 790), *usual[1:]]
    assert spans(activity, "4x1km", marks=[Mark(start=930, end=1170, repetition=False)]) == [
        usual[0],
        *usual[2:],
    ]
    marked = planned(activity, "4x1km", marks=[Mark(start=50, end=80, repetition=True)]).plan
    assert [each.placed.planned for each in marked.results] == [None, 0, 1, 2, 3]


def test_marks_do_not_make_another_plan_count_as_followed():
    marks = [Mark(start=600, end=840, repetition=True)]
    assert spans(session(*[240] * 4), "4x400m", marks=marks) == []


def test_a_planned_distance_stands_in_where_none_was_recorded_and_is_marked():
    powers = session(240, 230, 250).speed_m_s * 70
    analysis = planned(session(240, 230, 250, speed_m_s=None, distance_m=None, power_w=powers), "3x1km @4:00")
    rows = wording.cells(analysis.plan, Saved(analysis).units)
    assert [(row["Planned distance"], row["Pace by plan"], row["Miss"]) for row in rows] == [
        ("1 km", "4:00 /km", "on target"),
        ("1 km", "3:50 /km", "10 s fast"),
        ("1 km", "4:10 /km", "10 s slow"),
    ]
    assert wording.verdict(analysis.plan).endswith("distances are the plan’s, since none was recorded")
    assert [each.distance_m for each in analysis.session.intervals.repetitions] == [None] * 3


@pytest.mark.parametrize("short", [3, 4, 5])
def test_two_sets_with_no_distance_are_placed_at_one_speed(short):
    run = session(*[240] * short, *[(240, 1200)] * 4, metres=400)
    activity = replace(run, speed_m_s=None, distance_m=None, power_w=run.speed_m_s * 70)
    results = planned(activity, "4x400 + 4x1200").plan.results
    assert [each.assumed_distance_m for each in results if each.planned] == [400] * min(short, 4) + [1200] * 4
    assert not planned(activity, "4x100 + 4x300").plan.followed


@pytest.mark.parametrize(
    ("target", "verdict"),
    [
        ("@3:45", "All 4 within 5 s of 3:45 /km"),
        ("@3:00", "All 4 within 4 s of 3:00 each"),
        ("@6:00", "All 4 within 8 s of 6:00 /mi"),
        ("@16 km/h", "All 4 within 0.3 km/h of 16 km/h"),
        ("@150-160bpm", "0 of 4 within 150–160 bpm; all were too hard"),
        ("@300W", "4 of 4 done; no power was recorded, so the target was not checked"),
    ],
)
def test_a_target_is_held_in_its_own_unit_and_a_bare_time_in_the_one_that_fits(target, verdict):
    assert wording.verdict(planned(session(*[225] * 4, metres=800), f"4x800m {target}").plan) == verdict


def test_a_watch_may_misjudge_the_distance_on_a_treadmill_but_not_outdoors():
    assert len(spans(session(*[280] * 4, metres=830, sub_sport="treadmill"), "4x1km")) == 4
    assert spans(session(*[280] * 4, metres=830), "4x1km") == []


def test_one_effort_is_a_block_or_the_whole_activity():
    tempo = planned(stepped([WARM_UP, (1200, 1000 / 270, 165), COOL_DOWN]), "20 min tempo @4:20")
    assert (tempo.session.block.start_s, tempo.session.block.end_s) == (600, 1800)
    assert wording.verdict(tempo.plan) == "10 s slower than 4:20 /km"
    race = planned(stepped([(1200, 1000 / 240, 175)]), "5k @4:00")
    assert (wording.verdict(race.plan), race.session.intervals) == ("Within 5 s of 4:00 /km", None)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("8 km tempo @4:05", "Stopped at 6.4 of 8 km; 10 s slower than 4:05 /km"),
        ("9 km tempo @4:15", "Stopped at 6.4 of 9 km; within 5 s of 4:15 /km"),
        ("35 min tempo", "Stopped at 27 of 35 min"),
        ("20 min tempo", "Did 27 min instead of 20 min"),
        ("4 km tempo", "Did 6.4 km instead of 4 km"),
    ],
)
def test_a_tempo_may_be_cut_short_or_run_on(text, verdict):
    tempo = planned(stepped([WARM_UP, (1640, 1000 / 255, 165), COOL_DOWN]), text)
    assert (tempo.session.block.start_s, tempo.session.block.end_s) == (600, 2240)
    assert wording.verdict(tempo.plan) == verdict
    assert not planned(stepped([(3600, 3.0, 140)]), text).plan.followed


def test_the_plan_is_saved_and_its_ends_are_the_segments():
    saved = edited(Saved(planned(session(*[240] * 3), "")), Edit(action="plan", text="4x4min @4:00"))
    restored = from_document(to_document(saved)).analysis
    assert wording.verdict(restored.plan) == "3 of 4 done; all 3 within 5 s of 4:00 /km"
    assert restored.session.summary.startswith("3 × 4 min")
    assert restored.segmentation().changepoints == (600, 840, 930, 1170, 1260, 1500)


@pytest.mark.parametrize("seconds", [2, 5, 40])
def test_an_activity_too_short_for_any_repetition_follows_no_plan(seconds):
    assert spans(stepped([(seconds, 3.0, 140)]), "200x20s") == []


def test_a_standstill_covers_no_planned_distance():
    activity = session(240, 240)
    still = replace(activity, distance_m=np.zeros(len(activity)), speed_m_s=np.full(len(activity), 1e-3))
    assert spans(still, "2x1km") == []


def test_a_plan_shows_repetitions_whose_rests_are_too_uneven_without_it():
    work = (120, 3.6, 140)
    activity = stepped([(900, 3, 140), work, (100, 3, 140), work, (400, 3, 140), work, (900, 3, 140)])
    assert (len(recognise(activity).work), len(spans(activity, "3x2min"))) == (2, 3)


def test_an_effort_that_the_plan_lacks_is_left_out():
    activity = session((260, 1600), *[240] * 4)
    assert (len(recognise(activity).work), len(spans(activity, "4x1km"))) == (5, 4)


def test_strides_are_repetitions_only_if_the_plan_has_them():
    activity = session(*[(200, 100)] * 3, *[240] * 4)
    assert [len(spans(activity, text)) for text in ("4x1km", "3x20s + 4x1km")] == [4, 7]
    assert len(recognise_with_plan(activity, "4x1km").strides) == 3


@pytest.mark.parametrize(("metres", "understood"), [(1609, "4 × 1 mile"), (250, "4 × 1 min")])
def test_of_two_readings_the_one_that_was_run_is_taken(metres, understood):
    outcome = planned(session(*[240] * 4, metres=metres), "4 x 1M").plan
    assert (outcome.followed, wording.understood(outcome)) == (True, understood)


@pytest.mark.parametrize(("minutes", "off_length"), [(10, []), (30, [-1]), (47, [0]), (60, [1])])
def test_an_easy_run_is_the_whole_activity_even_with_a_faster_part(minutes, off_length):
    activity = stepped([(20 * minutes, speed, 135) for speed in (2.8, 3.1, 2.8)])
    analysis = planned(activity, "45 min easy, HR under 145")
    assert [each.placed.off_length for each in analysis.plan.results] == off_length
    assert analysis.session == planned(activity, "").session


def test_a_length_is_the_whole_run_and_a_named_effort_is_its_block():
    activity = stepped([(600, 2.5, 125), (1250, 4.0, 165), (600, 2.5, 125)])
    assert spans(activity, "8 km") == [(0, len(activity))]
    assert spans(activity, "8 km tempo") == spans(activity, "8km with 5km at tempo") == [(600, 1850)]


def test_a_split_repetition_keeps_its_target_and_its_miss():
    saved = edited(Saved(planned(session(240, 230, 250), "3x1km @4:00")), Edit(action="add", at=1000))
    columns = {each.title: each for each in columns_for(saved.analysis, saved.units)}
    parts = saved.analysis.segments(saved.chosen)[3:6]
    assert [(columns["Target"].text(each), columns["Miss"].text(each)) for each in parts] == [
        *[("4:00 /km", "10 s fast")] * 2,
        (MISSING, MISSING),
    ]


def test_a_plan_is_sought_once_and_not_again_when_its_analysis_is_opened_or_edited(monkeypatch):
    searches, search = [], placing.sources_of
    monkeypatch.setattr(placing, "sources_of", lambda *given: searches.append(1) or search(*given))
    saved = from_document(to_document(Saved(planned(session(*[240] * 3), "3x1km"))))
    analysis = edited(saved, Edit(action="add", at=300)).analysis
    assert (analysis.plan.done, len(analysis.offered_counts) > 1, len(searches)) == (3, True, 1)


def test_removing_a_plan_takes_away_what_only_it_showed():
    saved = Saved(planned(session(*[(200, 100)] * 3, *[240] * 4), "3x20s + 4x1km"))
    assert len(edited(saved, Edit(action="plan", text="")).analysis.session.intervals.repetitions) == 4


def test_a_plan_shows_a_block_that_is_too_faint_without_it_unless_it_is_an_easy_run():
    activity = stepped([(200, 3, 140), (1130, 3.5, 145), (100, 3, 140)])
    blocks = [recognise_with_plan(activity, text).block for text in ("19 min tempo", "19 min easy")]
    assert (recognise(activity).block, *blocks) == (None, (200, 1320), None)


def test_a_planned_block_is_found_after_efforts_that_stand_out_more():
    surges = [(60, 4.8, 160), (60, 3, 140)] * 4
    activity = stepped([(900, 3, 140), *surges, (300, 3, 140), (1130, 3.9, 165), (700, 3, 140)])
    assert recognise(activity).block is None
    assert spans(activity, "19 min tempo") == [(1680, 2810)]


def test_a_set_with_short_rests_is_not_taken_for_a_planned_block():
    activity = stepped([WARM_UP, *[(240, 4.2, 170), (40, 3.0, 165)] * 4, COOL_DOWN])
    assert (len(recognise(activity).work), spans(activity, "18 min tempo")) == (4, [])


def test_one_whole_repetition_of_two_does_not_follow_the_plan():
    assert spans(stepped([WARM_UP, (600, 4, 165), COOL_DOWN]), "2x10min") == []


def test_a_session_of_repetitions_is_not_one_effort_of_its_total_length():
    assert spans(session(*[240] * 4), "7 km") == []


def test_a_sprint_may_be_some_seconds_off_its_length():
    activity = stepped([WARM_UP, *[(19, 5.5, 160), REST] * 6, COOL_DOWN])
    assert wording.verdict(planned(activity, "6x15s").plan) == "6 of 6 done"


def test_laps_of_the_planned_length_are_found_among_harder_and_easier_ones():
    steps = [(700, 3.0, 140), (120, 3.5, 160), (90, 2, 130), (120, 4.4, 170), (45, 3.9, 165), (50, 2, 130)]
    steps += [(120, 3.6, 160), (90, 2, 130), (120, 3.7, 160), COOL_DOWN]
    laps_s = tuple(map(float, accumulate(step[0] for step in steps[:-1])))
    found = spans(replace(stepped(steps), laps_s=laps_s), "4x2min")
    assert found == [(700, 820), (910, 1030), (1125, 1245), (1335, 1455)]


def test_an_added_repetition_counts_although_another_effort_is_left_out():
    assert len(spans(session((260, 1600), *[240] * 3, (260, 1600)), "2x1km")) == 3


def test_a_slower_stretch_of_the_planned_length_in_the_warm_up_is_no_added_repetition():
    steps = [WARM_UP, (240, 3.55, 150), (300, 2.5, 125), *[(240, 4.2, 170), REST] * 4, COOL_DOWN]
    assert len(spans(stepped(steps), "4x4min")) == 4


def test_efforts_that_are_only_part_of_a_plan_gain_less_from_it():
    activity = session(*[240] * 3)
    found = recognise(activity)
    work = tuple(found.trace.work(*span) for span in found.work)
    whole, half = (Matcher(activity, parse(text)).match(found.trace, work) for text in ("3x1km", "6x1km"))
    assert whole.log_odds > half.log_odds
