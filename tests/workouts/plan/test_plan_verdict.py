import pytest

from npcp_core import Method, analyse
from npcp_core.corrections.model import Corrections
from npcp_core.display import plan as wording
from npcp_core.display.story import story_lines
from npcp_core.saved.document import Saved
from tests.following.sessions import stepped

WARM_UP, COOL_DOWN = (600, 2.5, 125), (400, 2.4, 125)


def outcome(steps, text):
    return analyse(stepped(steps), Method(by="auto"), corrections=Corrections(plan=text)).plan


def four_times(work_s, metres, rest_s):
    return [WARM_UP, *[(work_s, metres / work_s, 170), (rest_s, 2.0, 130)] * 4, COOL_DOWN]


@pytest.mark.parametrize(
    ("steps", "text", "understood", "other"),
    [
        (four_times(240, 1000, 90), "4x1km, 4:00", "4 × 1 km @ 4:00 /km", "4 × 1 km, 4 min rest"),
        (four_times(205, 1000, 240), "4x1km, 4:00", "4 × 1 km, 4 min rest", "4 × 1 km @ 4:00"),
        (four_times(390, 1609, 90), "4x1m", "4 × 1 mile", "4 × 1 min"),
        (four_times(60, 270, 90), "4x1M", "4 × 1 min", "4 × 1 mile"),
    ],
)
def test_the_activity_settles_two_readings_and_the_other_is_named(steps, text, understood, other):
    found = outcome(steps, text)
    assert (found.followed, wording.understood(found)) == (True, understood)
    assert wording.reading_note(found) == f"It could also mean {other}, which fits the activity less well."


def test_a_tempo_within_a_longer_run_is_checked_by_itself():
    found = outcome(
        [(720, 1000 / 360, 130), (2160, 1000 / 270, 165), (720, 1000 / 360, 135)], "12km with 8km at tempo"
    )
    assert (wording.verdict(found), wording.reading_note(found)) == (
        "Done as planned",
        "Passed over: “12km”.",
    )


@pytest.mark.parametrize(
    ("steps", "verdict"),
    [
        ([(2700, 3, 140)], "Averaged 140 bpm, under the limit of 145"),
        ([(2400, 3, 140), (300, 3, 149)], "Averaged 141 bpm, under the limit of 145, with 5 min above it"),
        ([(2700, 3, 151)], "Averaged 151 bpm, 6 bpm over the limit of 145, with 45 min above it"),
        ([(1800, 3, 140)], "Stopped at 30 of 45 min; averaged 140 bpm, under the limit of 145"),
    ],
)
def test_an_easy_run_is_checked_against_its_ceiling(steps, verdict):
    found = outcome(steps, "45 min easy, HR under 145")
    assert wording.verdict(found) == verdict
    (band,) = wording.bands(found)
    assert 100 < band.low < 140 < band.high == 145


def test_the_command_and_the_exports_list_what_was_passed_over():
    corrections = Corrections(plan="Week 3: 4x1km")
    saved = Saved(analyse(stepped(four_times(240, 1000, 90)), Method(by="auto"), corrections=corrections))
    assert story_lines(saved)[:2] == ["Plan: 4 × 1 km. 4 of 4 done.", "Passed over: “Week 3”."]
