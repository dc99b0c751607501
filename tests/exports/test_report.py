import base64
import csv
import gzip
import re
from dataclasses import replace
from functools import cache

import numpy as np
from lxml import html

from components.offline.page import page_html
from npcp_core import Method, analyse, demo, repetitions_frame, series
from npcp_core.command.table import table_for
from npcp_core.corrections.model import Corrections, Mark
from npcp_core.editing.saved_edits import Edit, edited
from npcp_core.exports.figure import timeline_figure
from npcp_core.exports.formats import export
from npcp_core.saved.document import Saved
from npcp_core.saved.notes import Note
from tests.stepped import hill_run

ROUTE = {"latitude": np.linspace(54, 54.02, 901), "longitude": np.linspace(-2.8, -2.79, 901)}


def report(saved, **options):
    return html.fromstring(export(saved, "html", **options).content)


def cells(page, table):
    """Each column's cells, by its title."""
    titles = page.xpath(f"//table[@class='{table}']/thead/tr/th")
    rows = page.xpath(f"//table[@class='{table}']/tbody/tr")
    return {title.text: [row[place].text_content() for row in rows] for place, title in enumerate(titles)}


@cache
def planned_session():
    return analyse(demo("intervals"), Method(by="auto"), corrections=Corrections(plan="6x3min @3:30"))


def test_the_report_holds_the_segments_with_their_causes_the_zones_and_the_comparison():
    page = report(Saved(hill_run(), pinned=1))
    segments = cells(page, "segments")
    titles = ("Start", "Duration", "Distance", "Heart rate", "Zone", "Pace")
    assert [segments[title][2] for title in titles] == [
        "10:00",
        "5:00",
        "1.20 km",
        "185 bpm",
        "Peak",
        "4:10 /km",
    ]
    assert (segments["Segment"][1], segments["Change and cause"][1]) == ("2 Climb", "+35 bpm: hill")
    assert [column[0] for column in cells(page, "zones").values()][:4] == [
        "Recovery",
        "under 140 bpm",
        "5:00",
        "33%",
    ]
    assert "Added: 10:00." in page.text_content()
    assert not re.search("probab|firm", page.text_content(), re.IGNORECASE)


def test_the_report_the_page_the_figure_and_the_command_tell_one_story_after_the_comment():
    saved = Saved(analyse(demo("hilly")), comment="Tired legs")
    story = [each.text for each in saved.analysis.story]
    assert story
    page = report(saved)
    assert [each.text for each in page.xpath("//*[@class='comment' or @class='sentence']|//li")] == [
        "Tired legs",
        saved.analysis.session.summary,
        *story,
    ]
    interactive = html.fromstring(page_html(saved, include_route=False))
    assert [each.text for each in interactive.get_element_by_id("story")] == ["Tired legs", *story]
    assert " ".join(story) in " ".join(text.get_text() for text in timeline_figure(saved).texts)
    assert set(story) <= set(table_for(saved, details=False))


def test_an_interval_session_has_one_table_and_keeps_its_repetitions_at_a_coarse_point():
    names = [f"Rep {number}" for number in range(1, 7)]
    page = report(Saved(planned_session()))
    segments = cells(page, "segments")
    assert "6 × 3 min" in page.text_content()
    assert segments["Segment"][1::2] == names
    assert not cells(page, "repetitions")

    repetitions = cells(report(Saved(planned_session(), chosen=1)), "repetitions")
    assert repetitions.pop("Repetition") == names
    assert set(repetitions["Duration"]) <= {"2:58", "2:59", "3:00", "3:01", "3:02"}
    assert {each.split()[1] for each in repetitions["Distance"]} == {"m"}
    assert repetitions == {title: segments[title][1::2] for title in repetitions}


def test_the_plan_and_its_misses_are_in_the_report_the_figure_the_spreadsheet_and_the_frame():
    saved = Saved(planned_session())
    page, figure = report(saved), timeline_figure(saved)
    segments = cells(page, "segments")
    paces_s = [60 * int(pace[0]) + int(pace[2:4]) for pace in segments["Pace"][1::2]]
    assert segments["Miss"][1::2] == [f"{pace_s - 210} s slow" for pace_s in paces_s]
    assert page.findtext(".//li").startswith("Plan: 6 × 3 min @ 3:30 /km. 0 of 6 within")
    assert page.findtext(".//li") in [text.get_text() for text in figure.texts]
    boxes = [
        each.get_paths()[0].get_extents() for each in figure.axes[1].collections if each.get_zorder() == 3
    ]
    assert [box.y0 < 210 < box.y1 for box in boxes] == [True] * 6

    rows = list(csv.DictReader(export(saved, "csv").content.decode().splitlines()))
    assert rows[0]["Plan"] == "6 × 3 min @ 3:30 /km"
    assert [(row["Target"], row["Miss"]) for row in rows[1::2]] == [
        ("3:30 /km", each) for each in segments["Miss"][1::2]
    ]
    assert repetitions_frame(saved.analysis)["miss"].tolist() == [210 - pace_s for pace_s in paces_s]


def test_the_footer_names_the_cost_and_says_in_what_sense_the_segments_are_the_best():
    def footer(analysis, count=None):
        return report(Saved(analysis, chosen=count)).findtext(".//footer")

    bump = analyse(series(np.repeat([0.0, 5, 0], 20), name="Flow"))
    assert re.match(r"Nonparametric cost of Flow, .* optimal for penalties", footer(bump, 2))
    assert "These segments are the best with 1 change." in footer(bump, 1)
    assert re.match(
        "Change-in-mean cost of effort: .* Given the recognised efforts’ ends", footer(planned_session())
    )
    assert "efforts’ ends" not in footer(planned_session(), 1)


def test_both_notes_outlast_a_join_in_every_export():
    notes = (
        Note(start=0, end=300, name="Flat", text="Easy"),
        Note(start=300, end=600, name="Hill", text="Windy"),
    )
    saved = Saved(analyse(hill_run().activity), chosen=2, notes=notes)
    joined = edited(saved, Edit(action="remove", at=300))
    assert timeline_figure(joined).axes[0].texts[0].get_text() == "1 Flat + Hill"
    for shown in (joined, replace(saved, chosen=0)):
        packed = html.fromstring(page_html(shown, include_route=False)).get_element_by_id("packed-content")
        for text in (
            report(shown).text_content(),
            export(shown, "csv").content.decode(),
            export(shown, "json").content.decode(),
            gzip.decompress(base64.b64decode(packed.text)).decode(),
        ):
            assert all(word in text for word in ("Flat", "Easy", "Hill", "Windy"))


def test_the_report_refers_to_nothing_outside_itself():
    page = report(Saved(hill_run(**ROUTE)), include_route=True)
    assert {link.partition(":")[0] for _, _, link, _ in page.iterlinks()} == {"data"}
    assert "default-src 'none'" in page.xpath("//meta[@http-equiv]/@content")[0]


def test_the_route_is_left_out_unless_asked_for():
    saved = Saved(hill_run(**ROUTE))
    assert report(saved).xpath("//img/@class") == ["timeline"]
    assert report(saved, include_route=True).xpath("//img/@class") == ["timeline", "route"]
    assert report(Saved(hill_run()), include_route=True).xpath("//img/@class") == ["timeline"]


def test_markup_in_names_notes_and_warnings_stays_text():
    markup = '</title></style>"><script>alert(1)</script>'
    analysis = hill_run(name=markup, sport=markup, warnings=(markup,))
    page = report(Saved(analysis, notes=(Note(start=0, end=300, name=markup, text=markup),)))
    assert not page.xpath("//script")
    assert page.findtext(".//title") == page.findtext(".//h1") == page.find_class("note")[0].text == markup


def test_the_report_leads_with_the_session_and_counts_zones_by_the_second():
    analysis = hill_run()
    page = report(Saved(analysis, chosen=0, pinned=0))
    assert page.find_class("sentence")[0].text == analysis.session.summary
    assert cells(page, "zones")["Time"] == ["5:00", "0:00", "5:00", "5:00"]
    assert "Comparison" not in page.text_content()


def test_the_report_and_the_spreadsheet_follow_the_corrections():
    marks = (Mark(start=0, end=300, repetition=True), Mark(start=600, end=901, repetition=True))
    saved = Saved(replace(hill_run(), corrections=Corrections(fixed=(300, 600), marks=marks)))
    page = report(saved)
    assert page.find_class("sentence")[0].text.startswith("2 × ")
    assert cells(page, "segments")["Segment"] == ["Rep 1", "Rest", "Rep 2"]
    assert cells(page, "segments")["Start"] == ["0:00", "5:00*", "10:00*"]
    rows = csv.DictReader(export(saved, "csv").content.decode().splitlines())
    assert [(row["Role"], row["Fixed"]) for row in rows] == [("Rep 1", ""), ("Rest", "yes"), ("Rep 2", "yes")]
