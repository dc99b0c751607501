import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from npcp_core.workouts.plan.model import EACH, PACE_METRES, Easy, Group, Length, Plan, Step, Target
from npcp_core.workouts.plan.parser import parse, readings
from npcp_core.workouts.plan.roles import SLOWEST_PACES_S
from npcp_core.workouts.plan.tokens import PlanError
from npcp_core.workouts.plan.writing import write

LONG_LADDER = "-".join(map(str, range(100, 2200, 100)))
SPELLINGS = {
    "6 × 1 km @ 3:55, 90 s rest": ["6x1km @3:55 r90s", "6*1k at 3.55, R: 1:30", "6 X 1 KM @ 3'55 (90\")"],
    "6 × 1 km @ 3:55 /km, 90 s jog": ["6 × 1 km at 3:55 /km, 90 s jog", "6x1k 3:55min/km w/ 90sec jog rec"],
    "5 × 400 m + 4 × 300 m": [
        "5 × 400 m + 4 × 300 m",
        "5x400, 4x300",
        "400m x 5 then 300m x 4",
        "5x400s\n4x300",
    ],
    "2 × (10 × 1 min @ 310 W, 1 min rest)": ["2x(10x1min @310W) / 1min", "2 sets of 10x1' 310 watts r1"],
    "400-800-1200 m": ["400-800-1200", "400, 800, 1200 m", "400/800/1200", "400m – 800m – 1,200m"],
    "20 min tempo": ["20 min tempo", "tempo 20'", "20m tempo", "20:00 @ tempo pace"],
    "10 × 30 s, 30 s rest": ["10x30/30", "10 x 30s on 30s off", "10 reps of 30 seconds with 30 seconds rest"],
    "5 × 3 min hard, 2 min easy": ["5x(3min hard + 2min easy)", "5x3m hard, 2m easy"],
    "3 × (4 × 400 m in 1:12, 1 min rest), 3 min rest": ["3x4x400m in 72 (60s), 3min between sets"],
    "2 km warm-up + 3 × 1.5 km, 200 m jog + 2 km cool-down": ["2k wu, 3x1,5km / 200 jog, 2k cool down"],
    "8 km easy + 6 × 20 s strides": ["Easy 8 km, then 6 strides"],
    "4 × 2 miles @ 6:30–6:40 /mi, 2 min rest": ["4x2mi @ 6:40-6:30 per mile (2:00)"],
    "10 × 100 yd @ 1:30 /100 yd, 15 s rest": ["10x100y @1:30/100yd r15"],
    "6 × 800 m @ 5k pace, 400 m jog": ["6x800 @ 5K 400 jog"],
    "1-2-3-2-1 min @ 160–170 bpm": ["1-2-3-2-1min 160-170bpm"],
    "5 × 1609 m": ["5x1609m"],
    "6 × 1 km @ 3:50, 90 s rest": [
        "6x1km, 3:50, 90s",
        "6x1km (3:50) r90s",
        "6x1km r1.30 @3.50",
        "6x1k r90 (3:50)",
    ],
    "6 × 1 km @ 4:00, 2 min rest": ["6x1km, 4:00, 2:00", "6x1km (4:00) (2:00)", "6x1km, @4:00, 2min"],
    "6 × 1 km, 90 s rest": ["6x1km, 90s", "6x1km, 1:30", "6x1km (1:30)", "6x1km r1.5"],
    "6 × 1 km @ 3:55, 400 m rest": ["6x1km @3:55 / 400m", "6x1km @3:55/400m", "6x1km, 3:55, 400m"],
    "8 × 400 m @ 1:12, 200 m rest": ["8x400 @72 / 200m", "8x400, 72s, 200m", "8x400 (72) r200m"],
    "5 × 1 km @ 1:30 /400 m": ["5x1km @90/400m", "5x1km @ 1:30 / 400m"],
    "2 × (800-400-200 m)": ["2x800, 400, 200"],
    "2 × 3 min + 2-1 min": ["2x3min, 2min, 1min"],
    "8 × 400 m, 90 s rest": ["8x400, 90s", "8x400, 1:30"],
    "2 km warm-up + 6 × 1 km + 2 km cool-down": ["2km + 6x1km + 2km", "2k, 6x1k, 2k"],
    "2 km warm-up + 20 min tempo + 1 km cool-down": ["2km + 20min tempo + 1km"],
    "40 min warm-up + 6 × 100 m strides": ["40min + 6x100m strides"],
    "3 km @ 4:00 + 4 × 400 m": ["3km @4:00 + 4x400m"],
    "2 km + 2 × 1 km": ["2km + 2x1km"],
    "1 × 3 km + 4 × 400 m": ["1x3km + 4x400m"],
    "3-2-1 km + 4 × 200 m": ["3-2-1km + 4x200"],
    "800 m + 4 × 400 m + 800 m": ["800 + 4x400 + 800"],
    "45 min easy + 6 × 20 s strides": ["45 min easy with 6 x 20s strides", "45' easy w/ 6 strides"],
    "6 × 1 km @ 3:48–4:00": ["6x1km sub 4:00", "6x1km @ sub-4:00", "6x1km <4:00"],
    "6 × 1 km, rest": ["6x1km with full recovery", "6x1km, full rest"],
    "3 × 10 min threshold": ["3x10min @ T", "3x10min @ LT", "3x10' T pace", "3x10min, threshold"],
    "10 × 400 m on 2:00": ["10x400 on 2:00", "10x400m every 2 min"],
    "10 × 20 s, 40 s rest": ["10x20s every 1min"],
    "7 km tempo": ["11km with 7km at tempo", "Long run 11 km, last 7 at tempo", "Tempo: 7k (11 km total)"],
    "3 km easy + 7 km tempo + 1 km easy": [
        "11k: 3k easy, 7k tempo, 1k easy",
        "11k (3k easy, 7k tempo, 1k easy)",
    ],
    "4 × 5 min @ 280 W, 2 min easy": ["4x(5min @ 280W, 2min @ 140W)", "4x 5min 280W 90rpm, 2min 140W"],
    "7 × 2 min @ zone 5, 1 min easy": ["7x2min Z5, 1min Z2", "Main set 7x\n- 2m Z5 HR\n- 1m Z1 HR"],
    "3 × (2 min @ 105% + 2 min @ 95%)": ["3x(2min @ 105%, 2min @ 95%)"],
    "2 km easy + 6 km @ 4:15 + 2 km easy": ["2k @ 5:45, 6k @ 4:15, 2k @ 5:45"],
    "20 min @ 250 W + 5 × 30 s @ 450 W": ["20min @250W + 5x30s @450W"],
    "3 × 2 miles, 3 min rest": ["3 x 2M r3", "three 2-mile repeats, 3 min between", "3x2m, 3 min recovery"],
    "5 × 0.75 miles": ["5x3/4 mile", "5 x ¾ mi", "5 x 0.75m"],
    "5 × 1 mile threshold": ["5xmile at LT2", "5 x 1T"],
    "6 × 800 m @ 3:05–3:20": ["6x800m descending from 3:20 to 3:05", "6x800 (3:05-3:20)"],
    "5 × 1 km @ 4:00 /km, 2 min rest": ["5 x 1km - 4:00/km - 2 min"],
    "1600 m @ 6:00 + 800 m @ 2:50 + 400 m @ 1:20": ["1600 @ 6:00, 800 @ 2:50, 400 @ 80"],
    "2-3-4 km": ["2,3,4 km", "2km - 3km - 4km"],
    "5 × 3 min @ 4:05–4:15": ["5x3min @ 4:10 +/- 5s", "5x3min between 4:05 and 4:15", "5x3' @ 4:05-15"],
    "1 km @ 4:00 + 1 km @ 3:55 + 1 km @ 3:50": ["3x1km @ 4:00, 3:55, 3:50", "3x1km (4:00/3:55/3:50)"],
    "8 × 3 min, 1 min walk": [
        "Run 3 walk 1 x8",
        "Run three minutes, then walk for one minute. Repeat eight times.",
        "Repeat 8 times\nRun 3:00\nWalk\n1:00",
        "8 rounds: 3 min on, 1-2 min walk",
    ],
    "6 × 90 s, 2 min walk": ["Jog 90 sec, walk 2 min (x6)"],
    "5 × (2 min easy + 1 min hard)": ["5 x 2 min easy / 1 min hard"],
    "10 min warm-up + 4 × 800 m, 2 min jog + 1 km cool-down": [
        "**Warm-up:** 10 min + 4 strides\n**Main:** 4 x 800m\n**Recovery:** 2 min jog\n**Cool-down:** 1 km",
        "1. Warm up 10 min\n2. 4x\n- 800 m\n- 2 min jog\n3. Cool down 1 km",
    ],
    "45 min easy, under 145 bpm": [
        "45 min easy, HR under 145",
        "Easy 45', heart rate < 145",
        "45' E max 145bpm",
    ],
}


@pytest.mark.parametrize(("understood", "texts"), SPELLINGS.items())
def test_a_plan_is_read_in_the_spellings_that_people_use(understood, texts):
    assert [write(parse(text)) for text in texts] == [understood] * len(texts)
    assert parse(understood) == parse(texts[0])


@pytest.mark.parametrize(
    ("text", "passed_over"),
    [
        ("6x1km @3:55 r90s", ()),
        ("Week 3, club night: 6x1km, felt good", ("Week 3", "club night", "felt good")),
        ("12km with 8km tempo", ("12km",)),
        ("5x(4min @ 200W, 2min @ 90W)", ("@ 90W",)),
        ("6x800 in 3:00 (3:45/km) at the track", ("3:45/km", "at the track")),
        ("6x800m (0.5 mi) @ RPE 8, 2-3 min jog", ("0.5 mi", "@ RPE 8", "2-3 min")),
        ("5x1km, last 200m fast", ("200m fast",)),
    ],
)
def test_the_words_and_figures_that_play_no_part_are_listed(text, passed_over):
    assert parse(text).passed_over == passed_over


@pytest.mark.parametrize(
    ("text", "understood"),
    [
        ("6x1km r90s", ["6 × 1 km, 90 s rest"]),
        ("4x1M", ["4 × 1 mile", "4 × 1 min"]),
        ("5x3m", ["5 × 3 min", "5 × 3 miles"]),
        ("2x40m @200W", ["2 × 40 min @ 200 W", "2 × 40 m @ 200 W"]),
        ("6x1km, 4:00", ["6 × 1 km @ 4:00", "6 × 1 km, 4 min rest"]),
        ("5x(3min, 2min)", ["5 × (3-2 min)", "5 × 3 min, 2 min rest"]),
    ],
)
def test_a_text_with_two_meanings_has_two_readings_and_the_usual_one_is_first(text, understood):
    assert list(map(write, readings(text))) == understood


@pytest.mark.parametrize("text", [texts[0] for texts in SPELLINGS.values()])
def test_every_number_shows_in_the_reading_or_in_what_was_passed_over(text):
    plan = parse(text)
    for number in re.finditer(r"\d+", text):
        changed = f"{text[: number.start()]}{int(number[0]) + 1}{text[number.end() :]}"
        with suppress(PlanError):
            other = parse(changed)
            assert (other, other.passed_over) != (plan, plan.passed_over)


def test_sets_are_written_out_with_their_own_rests():
    repetitions = parse("2x(2x400m r60s + 1 mile @6:00/mi r2min) r5min").repetitions
    assert [each.length.value for each in repetitions] == [400, 400, 1609.344] * 2
    assert [each.rest.value for each in repetitions] == [60, 60, 300] * 2
    assert [each.target for each in repetitions[:3]] == [None, None, Target(360, 360, "/mi")]


@pytest.mark.parametrize(
    ("text", "part", "advice"),
    [
        ("6x1km or 5x1200", "or", "one plan"),
        ("4x4 r3min", "4", "its unit"),
        ("6-8x400m", "6-8x", "one figure for each count"),
        ("6x1km 3km", "3km", "r before a rest"),
        ("20-25 min tempo", "20-25 min", "one length"),
        ("6x1km @ 4:00, 3:55, 3:50", "@ 4:00, 3:55, 3:50", "one for each"),
        ("6x2min on 1:00", "on 1:00", "r before a rest"),
        ("30s on, 30s off for 10 min", "10 min", "Give a count"),
        ("20 min: 1 min on, 1 min off", "1 min on", "Give a count"),
        ("6x1km @8", "@8", "Give the target a unit"),
        ("3x9min (2min 95%, 1min 105%)", "2min 95%", "as a set"),
        ("6x1km @310", "@310", "Give the target a unit"),
        ("30s fast every 5 min", "every 5 min", "Give a count"),
        ("2x(5x400m", "(", "left open"),
        ("6x", "6x", "what is repeated"),
        ("2km warm-up", "2km warm-up", "no repetitions"),
        ("0x400m", "0", "from 1 to 200"),
        ("6x1s", "1s", "from 3 s"),
        ("9" * 400 + "x1km", "9" * 400, "from 1 to 200"),
        ("200x(200x(200x1km))", "200x(200x1km", "at most 200 repetitions"),
        ("150x20s + 150x20s", "150x20s", "at most 200 repetitions"),
        ("(" * 240 + "1km" + ")" * 240, "(", "nested at most 3 deep"),
        (LONG_LADDER, LONG_LADDER, "at most 20 different lengths"),
        ("1km+" * 200, "1km+" * 75, "at most 500 characters"),
    ],
)
def test_a_refusal_points_at_the_part_that_was_not_understood(text, part, advice):
    with pytest.raises(PlanError, match=advice) as refusal:
        parse(text)
    assert text[refusal.value.start : refusal.value.end] == part


times = st.integers(3, 7200).map(lambda seconds: Length(seconds, "s"))
distances = st.one_of(
    st.builds(Length, st.integers(100, 9999), st.just("m")),
    st.builds(Length, st.integers(11, 1000), st.just("yd")),
    st.builds(Length, st.integers(1, 80).map(lambda quarters: quarters / 4), st.sampled_from(["km", "mile"])),
)
rests = st.builds(Easy, times | distances, st.sampled_from(["rest", "jog", "walk", "float", "easy"]))


def targets(units, least, most):
    figures = st.lists(st.integers(least, most), min_size=1, max_size=2)
    return st.builds(lambda each, unit: Target(min(each), max(each), unit), figures, st.sampled_from(units))


def steps(rests):
    paces = [targets([unit], 10, SLOWEST_PACES_S.get(unit, 900)) for unit in (*PACE_METRES, "")]
    any_target = st.one_of(paces) | targets(["W", "bpm", "km/h", "mph"], 40, 60)
    intensities = st.sampled_from(
        ["", "", "tempo", "threshold", "hard", "uphill", "5k pace", "marathon pace", "zone 4", "95% FTP"]
    )
    return st.one_of(
        st.builds(Step, st.integers(1, 4), length, st.none() | target, intensities, rests)
        for length, target in ((times, any_target), (distances, any_target | targets([EACH], 10, 900)))
    )


def groups(parts):
    """A group of one repetition is written as a step. Its own rest needs every step to have one."""
    lists = st.lists(parts, min_size=1, max_size=2).filter(lambda each: len(each) > 1 or each[0].count > 1)
    return st.builds(Group, st.integers(2, 3), lists.map(tuple), rests)


parts = steps(st.none() | rests) | groups(steps(rests) | groups(steps(rests)))
plans = st.builds(
    lambda first, middle, last: Plan((*first, *middle, *last)),
    st.lists(st.builds(Easy, st.none() | times, st.just("warm-up")), max_size=1),
    st.lists(parts, min_size=1, max_size=3),
    st.lists(st.builds(Easy, distances, st.just("cool-down")), max_size=1),
).filter(lambda plan: len(plan.repetitions) <= 200 and len(write(plan)) <= 500)


@settings(max_examples=150)
@given(plans)
def test_a_plan_that_is_written_out_reads_back_the_same(plan):
    assert parse(write(plan)) == plan


PIECES = "6 400 1 3:55 1.5 x ( ) @ / - , + r m s km min W bpm jog easy in each tempo pace % wu strides"
PIECES += " on sub T 2km 6x : with last for sets repeat Z2 HR 1/2 mile ± foo week total M ² ٣ \n"


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*PIECES.split(" "), " ", " "]), max_size=14).map("".join))
def test_any_text_is_either_read_for_good_or_refused_with_a_place(text):
    try:
        plan = parse(text)
    except PlanError as error:
        place = error.start, error.end
    else:
        place = 0, 0
        assert parse(write(plan)).repetitions == plan.repetitions
    assert 0 <= place[0] <= place[1] <= len(text)
