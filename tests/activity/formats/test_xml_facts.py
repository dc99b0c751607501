"""What a TCX or GPX file says of its activity: the name, sport, zone and totals, and which track it is."""

from datetime import timedelta

import pytest

from npcp_core.activity.choices import Choices
from npcp_core.activity.formats.xml.gpx import read_gpx
from npcp_core.activity.formats.xml.tcx import read_tcx
from npcp_core.activity.read import read_activity
from npcp_core.activity.text import PIECE_BYTES
from tests.activity.builders import START, iso
from tests.activity.formats.writers import (
    gpx,
    gpx_points,
    gpx_track,
    in_zone,
    tcx,
    tcx_activity,
    tcx_lap,
    tcx_track,
)

START_S = START.timestamp()
POINTS = gpx_points(range(101))
RUNNER = "🏃\u200d♀\ufe0f"
SCOTLAND = "🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f"
NAMES = {
    "<![CDATA[Track & Field]]>": "Track & Field",
    "<![CDATA[R&D; <b> &amp; &#233;]]> & more": "R&D; <b> &amp; &#233; & more",
    "<![CDATA[a]]]]><![CDATA[>b <!ENTITY]]>": "a]]>b <!ENTITY",
    "Up & down, R&D; &amp;c. &amp;#233;": "Up & down, R&D; &c. &#233;",
    "Caf&#233; &#xE9;&#XE9; &#0000060;3 &#38; &#150;": "Café éé <3 & –",
    "Caf&eacute; &ndash; &Ouml;": "Café – Ö",
    "&#55357;&#xDE00; and half &#55357;": "😀 and half",
    "No&#0;&#27;&#x110000; controls&#x202e;": "No controls",
    "&#x1F3C3;&#8205;&#9792;&#65039;": RUNNER,
    f"{RUNNER} {SCOTLAND} \U0001fa77": f"{RUNNER} {SCOTLAND} \U0001fa77",
    "می\u200cدوم": "می\u200cدوم",
    "Hill <!-- & --> reps": "Hill reps",
    "\u200d \u200b": "file",
}


@pytest.mark.parametrize("written", NAMES, ids=range(len(NAMES)))
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_name_is_read_as_it_was_typed(written, encoding):
    data = gpx(gpx_track(POINTS, f"<name>{written}</name>")).decode().encode(encoding)
    read = read_activity(data, "file.gpx")
    assert (read.name, read.warnings) == (NAMES[written], ())


def test_a_name_is_the_same_wherever_the_file_is_cut_into_pieces():
    name = "<name>é & <![CDATA[🏃 <a> & <b> &amp;]]> &#55357;&#56832;</name>"
    before = gpx(gpx_track("", "<desc></desc>")).index(b"<trkseg>")
    for within in range(len(name.encode())):
        head = f"<desc>{'x' * (PIECE_BYTES - before - within)}</desc>{name}"
        read = read_gpx(gpx(gpx_track(gpx_points(range(3)), head)), Choices())
        assert (read.name, read.warnings) == ("é & 🏃 <a> & <b> &amp; 😀", []), within


ACTIVITY = tcx_activity(tcx_lap(iso(0), 100, 300, tcx_track(range(101))))


@pytest.mark.parametrize("start", [0, 200, -3 * 86400], ids=["at once", "soon after", "days before"])
@pytest.mark.parametrize("order", [1, -1], ids=["course last", "course first"])
def test_a_course_beside_a_tcx_activity_is_left_out(start, order):
    track = tcx_track(range(start, start + 400), speed=5)
    course = f"<Courses><Course><Name>Loop</Name>{tcx_lap(iso(start), 400, 2000)}{track}</Course></Courses>"
    read = read_activity(tcx(*[ACTIVITY, course][::order]))
    assert (read.elapsed_s, read.total_distance_m, read.sport, read.laps_s) == (100, 300, "running", ())
    assert read.warnings == ("The file also holds a course to follow, which was left out.",)


def bare(seconds, speed=5):
    return gpx_points(seconds, speed, inside=lambda second: "")


@pytest.mark.parametrize(
    "course",
    [
        '<rte><name>Plan</name><rtept lat="2" lon="2"><time>2020-01-01T00:00:00Z</time></rtept></rte>',
        gpx_track('<trkpt lat="2" lon="2"/><trkpt lat="2.1" lon="2"/>', "<name>Plan</name>"),
        gpx_track(bare(range(-90_000, -89_900)), "<name>Planned route</name>"),
        gpx_track(bare(range(120))),
    ],
    ids=["route", "track with no times", "named", "at the same time"],
)
def test_a_course_beside_a_gpx_activity_is_left_out(course):
    read = read_activity(gpx(course, gpx_track(POINTS, "<name>Mine</name>")))
    assert (read.name, read.elapsed_s, round(read.total_distance_m)) == ("Mine", 100, 300)


def test_a_further_track_without_the_strap_is_no_course():
    later = gpx_track(bare(range(101, 201), speed=3), "<name>Course à pied</name>")
    assert round(read_activity(gpx(gpx_track(POINTS), later)).total_distance_m) == 600


@pytest.mark.parametrize(
    ("head", "sport"),
    [
        ("<name>Run to the shops</name><type>cycling</type>", "cycling"),
        ("<name>Ride</name><type>running</type>", "running"),
        ("<name>Last run of the day</name><type>zorbing</type>", None),
        ("<type>53</type>", None),
        ("<name>Morning Run</name>", "running"),
        ("<type> </type>", "cycling"),
    ],
)
def test_a_stated_sport_wins_over_the_name_and_the_speed(head, sport):
    assert read_activity(gpx(gpx_track(gpx_points(range(101), speed=9), head))).sport == sport


@pytest.mark.parametrize(("plan", "sport"), [("", None), ("Cross-country skiing", "cross_country_skiing")])
def test_a_fast_tcx_of_another_sport_is_no_ride(plan, sport):
    lap = tcx_lap(iso(0), 100, 900, tcx_track(range(101), speed=9))
    training = f"<Training><Plan><Name>{plan}</Name></Plan></Training>"
    assert read_activity(tcx(tcx_activity(lap, training, sport="Other"))).sport == sport


ZONED = {
    "points": lambda spell: gpx(gpx_track(gpx_points(range(101), time=spell))),
    "no colon": lambda spell: gpx(
        gpx_track(
            gpx_points(range(101), time=lambda t: f"{spell(t)[:19]}.000{spell(t)[19:].replace(':', '')}")
        )
    ),
    "metadata": lambda spell: gpx(f"<metadata><time>{spell(0)}</time></metadata>", gpx_track(POINTS)),
    "lap": lambda spell: tcx(tcx_activity(tcx_lap(spell(0), 100, 300, tcx_track(range(101))))),
}


@pytest.mark.parametrize("place", ZONED)
@pytest.mark.parametrize(("hours", "day"), [(-9.5, 18), (13, 19), (0, 19)])
def test_the_start_is_shown_in_the_athletes_own_zone(place, hours, day):
    start = read_activity(ZONED[place](in_zone(hours))).start
    assert (start, start.utcoffset(), start.day) == (START, timedelta(hours=hours), day)


STEP = "<opentracks:distance>{step}</opentracks:distance>"
SO_FAR = "<cluetrust:distance>{so_far}</cluetrust:distance>"


@pytest.mark.parametrize("written", [STEP, STEP + SO_FAR, SO_FAR + STEP])
def test_the_steps_of_opentracks_are_summed(written):
    points = gpx_points(range(101), inside=lambda t: written.format(step=3.1 * bool(t), so_far=3.1 * t))
    read = read_activity(gpx(gpx_track(points)))
    assert (read.total_distance_m, read.warnings) == (310, ())


def test_a_gpx_tracks_totals_and_laps_are_passed_on():
    stats = "<x:TrackStatsExtension><x:Distance>305.5</x:Distance><x:TimerTime>99</x:TimerTime>"
    laps = "".join(
        f"<x:lap><x:startTime>{iso(t)}</x:startTime><x:elapsedTime>50</x:elapsedTime>"
        "<x:distance>150</x:distance></x:lap>"
        for t in (0, 50, 90_000)
    )
    track = gpx_track(POINTS, f"<extensions>{stats}</x:TrackStatsExtension></extensions>")
    read = read_gpx(gpx(track, f"<extensions>{laps}</extensions>"), Choices())
    assert read.session_totals == [(START_S, 99, 305.5)]
    assert (read.lap_totals, read.laps_s) == ([(START_S, 50, 150), (START_S + 50, 50, 150)], [START_S + 50])


def test_only_the_chosen_activitys_laps_are_passed_on():
    laps = tcx_lap(iso(86400), 40, 50, tcx_track(range(86400, 86440), speed=0))
    laps += tcx_lap("", 60, "75,5", tcx_track(range(86440, 86460), 0) + tcx_track(range(86480, 86500), 0))
    read = read_tcx(tcx(ACTIVITY, tcx_activity(laps)), Choices({"track": "2024-05-20 Running"}))
    assert read.lap_totals == [(START_S + 86400, 40, 50), (START_S + 86440, 60, 75.5)]
    assert (read.timer_s, read.restarts_s) == (100, [START_S + 86480])
